from jcky.render.wording import percent as percent  # MOVED
from jcky.render.wording import weight as weight  # MOVED
