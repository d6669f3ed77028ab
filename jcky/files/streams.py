from jcky.files.encodings.declared import HEAD as HEAD  # MOVED
from jcky.files.reading import file_ending

ending = file_ending  # MOVED
