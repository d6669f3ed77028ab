# MOVED
from typing import Any

from jcky.ranking import calibration
from jcky.ranking.calibration import set_aside as set_aside


def calibrated(model: Any, parser: Any, *rest: Any) -> Any:
    return calibration.calibrated(model, parser.analyse, parser.compiled.cnf, *rest)
