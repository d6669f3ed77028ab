from jcky.corpus.scoring import Alignment as Alignment  # MOVED
from jcky.corpus.scoring import is_punctuation as is_punctuation  # MOVED
