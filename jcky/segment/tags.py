from jcky.japanese.tags import CONJUGATION_FORMS as CONJUGATION_FORMS  # MOVED
from jcky.japanese.tags import CONJUGATION_TYPES as CONJUGATION_TYPES  # MOVED
from jcky.japanese.tags import PARTS_OF_SPEECH as PARTS_OF_SPEECH  # MOVED
