"""The sentence under several segmenters: their words, and the best tree that each leads to."""

from dataclasses import replace
from functools import lru_cache

from jcky.errors import JckyError
from jcky.parser import Parser
from jcky.render.escaping import escape
from jcky.render.page.comparison import cuts_table
from jcky.result import Result
from jcky.segment.catalogue import installed_analysers, list_segmenters
from jcky.text.characters import is_blank
from jcky.web.answers.markup import Answer, figure_of, framed
from jcky.web.questions import Question
from jcky.web.snapshots import Snapshot, grammar_of, parser_of
from jcky.workbench.comparing.sentence import compare_sentence


def compare(question: Question) -> Answer:
    """The grammar's own comes first. Until the page chooses, the others are the analysers."""
    own, text = parser_of(question.edited), question.request.sentence
    listed = [each for each in list_segmenters() if each.name != own.segmenter.name]
    usual = {*installed_analysers()} - {own.segmenter.name} or {"script", "lexicon"}
    wanted = question.request.segmenters or usual
    chosen = [each.name for each in listed if each.installed and each.name in wanted]
    offered = [
        {"name": each.name, "chosen": each.name in chosen, "install": each.install}
        for each in listed
    ]
    answer = {"own": own.segmenter.name, "offered": offered, "html": ""}
    if is_blank(text):
        return answer
    parsers, errors = [own], ""
    for name in chosen:
        try:
            parsers.append(_parser(question.edited, name))
        except JckyError as error:
            errors += f'<p class="bad">{escape(f"{name}: {error}")}</p>'
    table = "".join(cuts_table(compare_sentence(text, parsers), tags=True))
    return answer | {"html": errors + table + _trees(parsers, text)}


@lru_cache(maxsize=12)
def _parser(snapshot: Snapshot, name: str) -> Parser:
    return replace(snapshot.setup, segmenter=name, user_dicts=()).parser(grammar_of(snapshot))


def _trees(parsers: list[Parser], text: str) -> str:
    """Each different best tree is drawn once."""
    groups: dict[str, tuple[Result, list[str]]] = {}
    for parser in parsers:
        try:
            result = parser.parse(text)
        except JckyError:  # past a limit, as the table says
            continue
        outcome = str(result.best() or result.reason)
        groups.setdefault(outcome, (result, []))[1].append(parser.segmenter.name)
    figures = [
        (result, figure_of(", ".join(names), result, result.best()))
        for result, names in groups.values()
    ]
    hint = "Orange marks what the first lacks." if len(figures) > 1 else "It is the same under all."
    return (
        f'<div class="bar"><h3>Best tree</h3>'
        f'<span class="hint">{hint}</span></div><div class="figures-row">'
        + "".join(framed(result, figure, figures[0][1]) for result, figure in figures)
        + "</div>"
    )
