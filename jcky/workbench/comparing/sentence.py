from jcky.workbench.comparison import Column as Column  # MOVED
from jcky.workbench.comparison import Cut as Cut  # MOVED
from jcky.workbench.comparison import Segmentation as Segmentation  # MOVED
from jcky.workbench.comparison import SentenceComparison as SentenceComparison  # MOVED
from jcky.workbench.comparison import compare_sentence as compare_sentence  # MOVED
from jcky.workbench.comparison import line_up as line_up  # MOVED
