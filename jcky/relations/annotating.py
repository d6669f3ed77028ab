# MOVED
from jcky.dependency.relations.labeller import labelled_bunsetsu as labelled_bunsetsu
from jcky.dependency.relations.labeller import labelled_dependencies as labelled_dependencies
from jcky.dependency.relations.labeller import with_default_labels

unlearnt = with_default_labels
