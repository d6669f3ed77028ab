"""The sentence under several segmenters: their words, and the best tree that each leads to."""

from functools import lru_cache

from jcky import answers
from jcky.errors import JckyError, SegmenterError
from jcky.parser import Parser
from jcky.render.escaping import escape
from jcky.render.page.comparison import sentence_parts
from jcky.render.reports.verdicts import install_hint
from jcky.render.wording import reason_for_command
from jcky.result import Result
from jcky.segment.catalogue import installed_analysers, list_segmenters
from jcky.text.characters import is_blank
from jcky.web.questions import Question, Snapshot, parser_of
from jcky.web.views.markup import Reply, figure_html, figure_of, heading
from jcky.workbench.comparison import compare_sentence, missing_analysers


def compare(question: Question) -> Reply:
    """Show the sentence's words and best tree under each chosen segmenter.

    The grammar's own comes first. Until the page chooses, the others are the installed analysers.
    """
    own, text = parser_of(question.edited), question.request.sentence
    listed = [each for each in list_segmenters() if each.name != own.segmenter.name]
    wanted = question.request.segmenters or installed_analysers()
    chosen = [each.name for each in listed if each.installed and each.name in wanted]
    offered = [
        {"name": each.name, "chosen": each.name in chosen, "install": each.install}
        for each in listed
    ]
    install = missing_analysers()
    hint = install_hint(own.segmenter.name, install) if install and not chosen else ""
    remarks = f'<p class="decides">{escape(hint)}</p>' if hint else ""
    reply = {"own": own.segmenter.name, "offered": offered, "install": install, "html": remarks}
    if is_blank(text):
        return reply
    parsers = [own]
    for name in chosen:
        try:
            parsers.append(_parser_with(question.edited, name))
        except JckyError as error:
            remarks += f'<p class="bad">{escape(f"{name}: {error}")}</p>'
    compared = "".join(sentence_parts(compare_sentence(text, parsers), tags=True))
    return reply | {"html": remarks + compared + _best_trees_html(parsers, text)}


@lru_cache(maxsize=12)
def _parser_with(snapshot: Snapshot, name: str) -> Parser:
    """Make the grammar's parser with the segmenter of this name."""
    setup, own = snapshot.setup, parser_of(snapshot)
    # The user's dictionaries must fit some segmenter of the line-up, and they fit its own.
    names = [setup.segmenter or own.grammar.segmenter, name]
    segmenters, problems = answers.segmenters_to_compare(setup, own.grammar, names)
    if problems:
        raise SegmenterError(problems[0])
    return setup.parser(own.grammar, segmenters[-1])


def _best_trees_html(parsers: list[Parser], text: str) -> str:
    """Draw each different best tree once, with the names of the segmenters that lead to it."""
    groups: dict[str, tuple[Result, list[str]]] = {}
    for parser in parsers:
        try:
            result = answers.parse(parser, text).kept
        except JckyError:  # past a limit, as the table says
            continue
        outcome = str(result.best() or reason_for_command(result))
        groups.setdefault(outcome, (result, []))[1].append(parser.segmenter.name)
    figures = [
        (result, figure_of(", ".join(names), result, result.best()))
        for result, names in groups.values()
    ]
    hint = "Orange marks what the first lacks." if len(figures) > 1 else "It is the same under all."
    hint = hint if len(parsers) > 1 else ""
    row = "".join(figure_html(result, figure, figures[0][1]) for result, figure in figures)
    return f'{heading("Best tree", hint)}<div class="figures-row">{row}</div>'
