from jcky.japanese.words import is_function_word as is_function_word  # MOVED
from jcky.japanese.words import is_mark as is_mark  # MOVED
