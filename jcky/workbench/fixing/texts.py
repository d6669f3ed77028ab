from jcky.workbench.fixing.fixes import own_draft as own_draft  # MOVED
from jcky.workbench.fixing.fixes import yaml_text as yaml_text  # MOVED
