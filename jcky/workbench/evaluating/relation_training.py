# MOVED
from typing import Any

from jcky.ranking.training import relation_lessons
from jcky.ranking.training import with_labeller as with_labeller
from jcky.ranking.training import with_relations as with_relations


def lessons(model: Any, parser: Any, *rest: Any) -> Any:
    return relation_lessons(model, parser.analyse, parser.compiled.cnf, *rest)
