"""The answer to each question that the command line, the REPL and the page can be asked.

All three call these functions, and differ only in how they show what comes back. Each function
imports its part of the workbench when it runs, so that `jcky parse` starts without any of it.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from jcky.cky.tree import Tree
from jcky.grammar.compiling.cnf import to_cnf
from jcky.grammar.model import Grammar
from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.registry import create_segmenters, start_problem
from jcky.segment.token import Segmenter
from jcky.workbench.setup import Setup

if TYPE_CHECKING:
    from jcky.cky.brackets.query import Query
    from jcky.cky.brackets.searching import Hit
    from jcky.grammar.compiling.strict import StrictCnf
    from jcky.workbench import Explanation, Finding, Generated, SuiteReport
    from jcky.workbench.explaining.causes import Advice
    from jcky.workbench.inspecting import Description
    from jcky.workbench.settling.questions import Answer, Questions
    from jcky.workbench.suites.files import Case, Saved
    from jcky.workbench.suites.running import Trial


_ROUNDING = 1e-9  # a sum of probabilities may fall short of its true value by this share


# Questions about a sentence


class Narrowing(NamedTuple):
    """The brackets that a parse must have, and those that it must not have."""

    require: tuple[str, ...] = ()
    forbid: tuple[str, ...] = ()


class Parses(NamedTuple):
    """All the parses of a sentence, and those that the user has narrowed them to."""

    whole: Result
    kept: Result
    warnings: tuple[str, ...] = ()  # about brackets that no parse could have


def parse(parser: Parser, text: str, narrowing: Narrowing | None = None) -> Parses:
    """Parse a sentence, and keep the parses that fit the brackets."""
    result = parser.parse(text)
    parses = Parses(result, result)
    return parses if narrowing is None else narrow(parses, narrowing)


def narrow(parses: Parses, narrowing: Narrowing) -> Parses:
    """Keep, of the parses that are left, those that fit the brackets."""
    brackets = (*narrowing.require, *narrowing.forbid)
    if not brackets:
        return parses
    from jcky.workbench import narrowing as tool

    kept = tool.narrow(parses.kept, require=narrowing.require, forbid=narrowing.forbid)
    doubts = (tool.doubt_about(bracket, kept) for bracket in brackets)
    return Parses(parses.whole, kept, tuple(filter(None, doubts)))


def check_narrowing(parser: Parser, narrowing: Narrowing) -> None:
    """Refuse a bracket with an unknown label, feature or value, before any sentence is parsed."""
    if brackets := (*narrowing.require, *narrowing.forbid):
        from jcky.cky.brackets.checking import checked_condition

        for text in brackets:
            checked_condition(text, parser.compiled.cnf, parser.compiled.start)


def query(parser: Parser, text: str) -> "Query":
    """Read a query for `find`. One that the parser's trees could never match is an error."""
    from jcky.cky.brackets.query import compile_query

    return compile_query(text, parser.compiled.cnf, parser.compiled.start, parser.segmenter)


def doubts_about_query(parser: Parser, text: str) -> list[str]:
    """Say why a query that has no errors may still not find what its writer means."""
    from jcky.cky.brackets.doubts import doubts_about

    return doubts_about(
        text, parser.grammar, parser.segmenter, lambda word: parser.parse(word).best()
    )


class Found(NamedTuple):
    """What a search found in one sentence."""

    hits: tuple["Hit", ...]
    unlikely: int  # how many more were left out for their low probability


def find(result: Result, wanted: "Query", min_probability: float = 0.0) -> Found:
    """Find the phrases of a sentence's best parse that match a query."""
    from jcky.cky.brackets.searching import find_hits

    hits = find_hits(wanted, result.analysis)
    likely = tuple(hit for hit in hits if hit.probability >= min_probability * (1 - _ROUNDING))
    return Found(likely, len(hits) - len(likely))


def questions(parses: Parses, limit: int) -> "Questions":
    """Return what is open between the parses that are left, as up to `limit` questions."""
    from jcky.workbench.settling.questions import Questions

    return Questions(parses.kept, limit)


def pick(parses: Parses, answer: "Answer") -> Parses:
    """Keep, of the parses that are left, those that fit the answer to a question."""
    from jcky.workbench.settling.questions import take_answer

    return Parses(parses.whole, take_answer(parses.kept, answer))


def explain(
    parser: Parser, result: Result, *, expect: str | None = None, **limits: int
) -> "Explanation":
    """Say why a sentence has no parse, or so many, or lacks the tree that `expect` describes.

    `limits` are the `limit` and `fixes` of `jcky.workbench.explain`.
    """
    from jcky import workbench

    return workbench.explain(parser, result, expect=expect, **limits)


def notes(parser: Parser, result: Result) -> "Advice":
    """Find what looks wrong in a sentence that parses. `explain` gives these notes too."""
    from jcky.workbench.explaining.causes import notes_on

    with result.analysis.clock.step():
        return notes_on(parser, result)


def add_side_effects(
    parser: Parser, explanation: "Explanation", cases: Sequence["Case"]
) -> "Explanation":
    """Return the explanation with what each of its fixes would change in a suite."""
    if not cases:
        return explanation
    from jcky.workbench.suites.running import side_effects_in

    return replace(explanation, fixes=side_effects_in(cases, parser, explanation.fixes))


class Lineup(NamedTuple):
    """The segmenters that a comparison can use, and why any others cannot start."""

    segmenters: tuple[Segmenter, ...]
    problems: tuple[str, ...]


def segmenters_to_compare(setup: Setup, grammar: Grammar, names: Sequence[str]) -> Lineup:
    """Start the named segmenters, each with the grammar's words and the dictionaries that fit."""
    problems = {name: start_problem(name) for name in names}
    working = [name for name, problem in problems.items() if not problem]
    user_dicts = setup.user_dicts if working else ()  # a dictionary that fits none is an error
    made = create_segmenters(working, grammar.words, user_dicts=user_dicts, like=grammar.like)
    by_name = {segmenter.name: segmenter for segmenter in made}
    return Lineup(tuple(by_name.values()), tuple(filter(None, problems.values())))


# Questions about a grammar


def check(setup: Setup, grammar: Grammar) -> tuple["Finding", ...]:
    """Find the mistakes in a grammar, under the setup's segmenter and start symbols."""
    from jcky.workbench import check_grammar

    return check_grammar(grammar, segmenter=setup.segmenter_for(grammar), start=setup.start)


def cnf(parser: Parser, names: Sequence[str] = ()) -> "StrictCnf":
    """Return the parser's grammar in strict Chomsky normal form, or only the named symbols' rules.

    Meanings are left out, or a phrase would need one category for each meaning that it can have.
    """
    from jcky.grammar.compiling.strict import strict_cnf
    from jcky.grammar.recipes import without_meanings
    from jcky.workbench.inspecting import part_of_cnf

    has_meanings = bool(parser.grammar.kinds_of_values - {str})
    converted = to_cnf(without_meanings(parser.grammar)) if has_meanings else parser.compiled.cnf
    whole = strict_cnf(converted, converted.variants(*parser.compiled.start_categories))
    return part_of_cnf(whole, parser.grammar, names)


def rules(setup: Setup, grammar: Grammar, names: Sequence[str]) -> tuple["Description", ...]:
    """Describe the named categories of a grammar, or all; and the case frames of named words."""
    from jcky.workbench.inspecting import describe_names

    return describe_names(grammar, names, encoding=setup.encoding)


def generate(
    parser: Parser,
    number: int | None,
    *,
    every: bool = False,
    seed: int | None = None,
    **limits: int,
) -> Iterator["Generated"]:
    """Yield up to `number` sentences of the grammar: random ones, or `every` one, shortest first.

    `limits` may have the `max_length` of a sentence.
    """
    from jcky.workbench import all_sentences, random_sentences

    if every:
        return islice(all_sentences(parser, **limits), number)
    return islice(random_sentences(parser, seed=seed, **limits), number)


# Questions about a suite


def test(
    setup: Setup,
    parser: Parser,
    suite: str,
    cases: Sequence["Case"],
    *,
    against: Parser | None = None,
    update: bool = False,
    jobs: int = 1,
    watch: Callable[[Iterable["Trial"]], Iterable["Trial"]] = iter,
) -> "SuiteReport":
    """Run the cases of a suite, and report on them. `watch` sees each one as it finishes."""
    from jcky.workbench.suites.running import run_cases, sum_up

    trials = run_cases(parser, cases, against=against, update=update, jobs=jobs)
    return sum_up(parser, suite, watch(trials), setup.encoding)


class SuiteEntry(NamedTuple):
    """What a suite keeps of a sentence."""

    text: str
    parses: int  # how many it has in all
    tree: str | None


def suite_entry(parses: Parses, tree: Tree | None) -> SuiteEntry:
    """Return what a suite should keep of a sentence, given the parse that the user chose."""
    from jcky.workbench.suites.running import suite_tree

    whole = parses.whole
    return SuiteEntry(whole.text, whole.count, suite_tree(whole, tree) if tree else None)


def save(setup: Setup, suite: str, entry: SuiteEntry) -> "Saved":
    """Save a sentence to a suite file, in place of any older entry. The file is made if need be."""
    from jcky.workbench.suites.files import save_case

    return save_case(suite, entry.text, entry.parses, entry.tree, setup.encoding)
