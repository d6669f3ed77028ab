from jcky.workbench.evaluation import Evaluation as Evaluation  # MOVED
from jcky.workbench.evaluation import Outcome as Outcome  # MOVED
from jcky.workbench.evaluation import evaluate as evaluate  # MOVED
