"""What else in a suite a fix would change."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace

from jcky.errors import InputError
from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench.fixing.fixes import Fix, SideEffect, fixed_parser
from jcky.workbench.suites.changes import change
from jcky.workbench.suites.files import Case
from jcky.workbench.suites.running import problems, suite_cases


def with_side_effects(
    parser: Parser,
    fixes: Sequence[Fix],
    suite: str | os.PathLike[str],
    *,
    encoding: str | None = None,
) -> tuple[Fix, ...]:
    """The fixes, each with the sentences of the suite that it would gain, lose or change."""
    return side_effects_in(suite_cases(os.fspath(suite), encoding), parser, fixes)


def side_effects_in(cases: Sequence[Case], parser: Parser, fixes: Sequence[Fix]) -> tuple[Fix, ...]:
    parsers = [fixed_parser(parser, fix.text) for fix in fixes]
    effects: list[list[SideEffect]] = [[] for _ in fixes]
    for case in cases if fixes else ():
        try:
            old = parser.parse(case.text)
            for found, fixed in zip(effects, parsers, strict=True):
                found += _effect(case, old, fixed.parse(case.text))
        except InputError:  # past a limit, which `jcky test` reports
            continue
    pairs = zip(fixes, effects, strict=True)
    return tuple(replace(fix, side_effects=tuple(found)) for fix, found in pairs)


def _effect(case: Case, old: Result, new: Result) -> Iterator[SideEffect]:
    if change(old, new):
        passed, passes = (not problems(case, result) for result in (old, new))
        yield SideEffect(case.text, case.location, old.count, new.count, passed, passes)
