from jcky.corpus.scoring import is_preterminal as is_preterminal  # MOVED
