# MOVED
from typing import Any

from jcky.ranking.training import _BITS as _BITS
from jcky.ranking.training import EPOCHS as EPOCHS
from jcky.ranking.training import ranking_examples
from jcky.ranking.training import train as train


def examples(parser: Any, *rest: Any) -> Any:
    return ranking_examples(parser.analyse, parser.compiled.cnf, *rest)
