from jcky.workbench.inspecting import CategoryDescription as CategoryDescription  # MOVED
from jcky.workbench.inspecting import describe_categories as describe_categories  # MOVED
