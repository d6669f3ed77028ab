from jcky.dependency.bunsetsu import Bunsetsu as Bunsetsu  # MOVED
from jcky.dependency.bunsetsu import BunsetsuList as BunsetsuList  # MOVED
from jcky.dependency.bunsetsu import doubt_of as doubt_of  # MOVED
from jcky.dependency.bunsetsu import read_bunsetsu as read_bunsetsu  # MOVED
from jcky.dependency.bunsetsu import with_confidence as with_confidence  # MOVED
