from jcky.workbench.generating import DEFAULT_LENGTH as DEFAULT_LENGTH  # MOVED
from jcky.workbench.generating import MAX_LENGTH as MAX_LENGTH  # MOVED
from jcky.workbench.generating import Generated as Generated  # MOVED
from jcky.workbench.generating import all_sentences as all_sentences  # MOVED
from jcky.workbench.generating import random_sentences as random_sentences  # MOVED
