"""Why the sentence has no parse, and the fixes, each as an edit that the page can make."""

import os
import re
from collections.abc import Iterator
from functools import lru_cache

from jcky.errors import Location
from jcky.grammar.model import Grammar
from jcky.render.escaping import escape
from jcky.render.page.parts import cards
from jcky.render.reports.explanation import explanation_lines
from jcky.render.reports.places import place
from jcky.render.terminal.cells import counted
from jcky.web.answers.markup import Answer, link
from jcky.web.questions import Question
from jcky.web.snapshots import Snapshot, parser_of
from jcky.workbench.explaining.explanation import Explanation, explain
from jcky.workbench.fixing.fixes import Fix
from jcky.workbench.fixing.line_edits import line_edit
from jcky.workbench.fixing.texts import own_draft, yaml_text
from jcky.workbench.suites.files import read_cases
from jcky.workbench.suites.side_effects import side_effects_in


def explanation(question: Question) -> Answer:
    found = _explained(question.edited, question.request.sentence)
    grammar = parser_of(question.edited).grammar
    edits = [_edit(fix, grammar, dict(question.edited.texts)) for fix in found.fixes]
    _, *paragraphs = "\n".join(explanation_lines(found, sought_fixes=False)).split("\n\n")
    html = "".join(_fixes(found))
    if paragraphs:
        html += '<div class="bar"><h3>Why there is no parse</h3></div>\n'
        html += _with_links("".join(cards(paragraphs)), grammar)
    return {"html": html, "edits": edits}


def effects(question: Question) -> Answer:
    """What each fix would do to the suites. It comes after the fixes, since it takes longer."""
    found = _explained(question.edited, question.request.sentence)
    encoding = question.edited.setup.encoding
    cases = [case for suite in question.suites for case in read_cases(suite, encoding)]
    fixes = side_effects_in(cases, parser_of(question.edited), found.fixes) if cases else ()
    return {"effects": [_effect(fix) for fix in fixes]}


@lru_cache(maxsize=2)
def _explained(snapshot: Snapshot, text: str) -> Explanation:
    return explain(parser_of(snapshot), text)


def _edit(fix: Fix, grammar: Grammar, texts: dict[str, str]) -> Answer:
    """A file's whole new text; or, if no file can take the fix, lines for a new extension."""
    extension = {"lines": yaml_text(fix.additions, grammar)}
    if not (draft := own_draft(grammar, fix.additions)):
        return extension
    path = os.path.realpath(draft.file)
    lines, line = texts[path].split("\n"), 0
    for addition in fix.additions:
        if not (edit := line_edit(lines, addition, draft, grammar)):
            return extension
        longer = edit.applied_to(lines)
        lines, line = longer, edit.number + len(longer) - len(lines)
    return {"file": path, "text": "\n".join(lines), "line": line}


def _fixes(found: Explanation) -> Iterator[str]:
    if not found.phrases:
        return
    yield '<div class="bar"><h3>Fixes</h3><span class="hint">'
    yield "Each was tried." if found.fixes else "No small change gave the sentence a parse."
    yield '</span></div>\n<div class="fixes">\n'
    for number, fix in enumerate(found.fixes):
        summary = escape(fix.summary[0].upper() + fix.summary[1:])
        lines = (line for line in fix.text.splitlines() if not line.startswith("include:"))
        yield f'<div class="fix"><h4>{summary}</h4><button type="button" class="primary" '
        yield f'data-fix="{number}" aria-label="Apply: {summary}">Apply</button>'
        yield '<pre lang="ja">' + "\n".join(map(escape, lines)) + "</pre>"
        if fix.nearest_rule and fix.location:
            yield f'<p class="hint">Like {escape(fix.nearest_rule)} {link(fix.location)}</p>'
        tried = escape(f"{counted(fix.count, 'parse')}: {fix.tree}")
        yield f'<p class="tried hint" lang="ja" title="{tried}">{tried}</p>'
        yield '<p class="effect hint"></p></div>\n'
    yield "</div>\n"


def _effect(fix: Fix) -> Answer:
    changed = fix.side_effects or ()
    broken = [effect.text for effect in changed if effect.passed and not effect.passes]
    many = counted(len(changed), "sentence") if changed else "nothing"
    message = f"In the suite, {many} would change"
    if broken:
        message += f" and {len(broken):,} would start to fail, such as {broken[0]}"
    return {"message": message if broken else f"{message}.", "breaks": bool(broken)}


def _with_links(html: str, grammar: Grammar) -> str:
    """A report names a rule's place as (file:line)."""
    files = {escape(place(Location(file))): file for file in grammar.files}
    places = re.compile(rf"\(({'|'.join(map(re.escape, files))}):([0-9]{{1,9}})\)")
    return places.sub(lambda found: link(Location(files[found[1]], int(found[2]))), html)
