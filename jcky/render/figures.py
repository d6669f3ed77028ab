from jcky.render.layout import Figure as Figure  # MOVED
from jcky.render.layout import figures as figures  # MOVED
