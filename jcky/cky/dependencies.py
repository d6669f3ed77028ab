from jcky.dependency.heads import Dependency as Dependency  # MOVED
from jcky.dependency.heads import dependencies as dependencies  # MOVED
from jcky.dependency.heads import flat_dependencies  # MOVED
from jcky.dependency.heads import head_token as head_token  # MOVED
from jcky.dependency.heads import one_path as one_path  # MOVED

flat = flat_dependencies  # MOVED
