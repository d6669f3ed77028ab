"""What is wrong with the sentence: why it has no parse, or what looks wrong although it parses.

Each fix of the grammar is an edit that the page can make.
"""

import os
import re
from collections.abc import Iterator
from functools import lru_cache

from jcky import answers
from jcky.errors import Location
from jcky.grammar.model import Grammar
from jcky.render.escaping import escape
from jcky.render.page.html import report_cards
from jcky.render.reports.explanation import (
    change_text,
    detail_lines,
    lacks_fix,
    miscut_lines,
)
from jcky.render.reports.places import place
from jcky.text.plurals import counted
from jcky.web.questions import Question, Snapshot, parser_of
from jcky.web.views.markup import Reply, heading, place_button
from jcky.workbench import Explanation, Fix
from jcky.workbench.explaining.causes import Advice
from jcky.workbench.fixing.fixes import own_draft, with_additions, yaml_text
from jcky.workbench.suites.files import read_cases


def explanation(question: Question) -> Reply:
    """Show why the sentence has no parse, and give the edit that each fix stands for."""
    found = _explained(question.edited, question.request.sentence)
    grammar = parser_of(question.edited).grammar
    edits = [_edit_for(fix, grammar, dict(question.edited.texts)) for fix in found.fixes]
    paragraphs = "\n".join(["", *detail_lines(found)]).split("\n\n")[1:]
    html = "".join([*_cause_html(found), *_fixes_html(found)])
    if paragraphs:
        html += heading("Why there is no parse")
        html += _with_place_buttons("".join(report_cards(paragraphs)), grammar)
    return {"html": html, "edits": edits}


def notes(question: Question) -> Reply:
    """Show what looks like a mistake in a sentence that parses. Most sentences have nothing."""
    parser = parser_of(question.edited)
    result = answers.parse(parser, question.request.sentence).kept
    return {"html": "".join(_cause_html(answers.notes(parser, result))) if result.parsed else ""}


def effects(question: Question) -> Reply:
    """Say what each fix would do to the suites. The page asks last, since it takes longest."""
    found = _explained(question.edited, question.request.sentence)
    encoding = question.edited.setup.encoding
    cases = [case for suite in question.suites for case in read_cases(suite, encoding)]
    if not cases:
        return {"effects": []}
    fixes = answers.add_side_effects(parser_of(question.edited), found, cases).fixes
    return {"effects": [_effect_message(fix) for fix in fixes]}


@lru_cache(maxsize=2)
def _explained(snapshot: Snapshot, text: str) -> Explanation:
    """Explain a sentence. The cache saves a second search for fixes when `effects` runs."""
    parser = parser_of(snapshot)
    return answers.explain(parser, answers.parse(parser, text).kept)


def _edit_for(fix: Fix, grammar: Grammar, texts: dict[str, str]) -> Reply:
    """Return the edit that applies a fix.

    That is a file's whole new text; or, if no file can take the fix, lines for a new extension.
    """
    extension = {"lines": yaml_text(fix.additions, grammar)}
    if not (draft := own_draft(grammar, fix.additions)):
        return extension
    path = os.path.realpath(draft.file)
    if not (edited := with_additions(texts[path], fix.additions, draft, grammar)):
        return extension
    text, line = edited
    return {"file": path, "text": text, "line": line}


def _cause_html(found: Explanation | Advice) -> Iterator[str]:
    """Yield the cause, and a card for each piece of advice that leaves the grammar as it is."""
    cards = [(change_text(each), [each.why, each.text]) for each in found.corrections]
    if found.miscut:
        cards.append((f"Misread: {found.miscut.text}", list(miscut_lines(found.miscut))))
    if found.sentences:
        cards.append(("Parse them one by one", list(found.sentences)))
    if found.summary:
        yield f'<p class="cause" lang="ja"><strong>{escape(found.summary)}</strong></p>\n'
    if cards:
        yield '<div class="fixes">\n'
        for title, lines in cards:
            body = "".join(f'<p lang="ja">{escape(line)}</p>' for line in lines)
            yield f'<div class="fix advice"><h4 lang="ja">{escape(title)}</h4>{body}</div>\n'
        yield "</div>\n"


def _fixes_html(found: Explanation) -> Iterator[str]:
    """Yield a card for each fix, with a button that applies it."""
    if not found.fixes and not lacks_fix(found):
        return
    hint = "Each was tried." if found.fixes else "No good fix was found."
    if found.corrections:
        hint = "Only if the sentence is right as it is."
    yield heading("Fixes", hint) + '<div class="fixes">\n'
    for number, fix in enumerate(found.fixes):
        summary = escape(fix.summary[0].upper() + fix.summary[1:])
        lines = (line for line in fix.text.splitlines() if not line.startswith("include:"))
        yield f'<div class="fix"><h4>{summary}</h4><button type="button" class="primary" '
        yield f'data-fix="{number}" aria-label="Apply: {summary}">Apply</button>'
        yield '<pre lang="ja">' + "\n".join(map(escape, lines)) + "</pre>"
        if fix.nearest_rule and fix.location:
            like = f"Like {escape(fix.nearest_rule)} {place_button(fix.location)}"
            yield f'<p class="hint">{like}</p>'
        tried = escape(f"{counted(fix.count, 'parse')}: {fix.tree}")
        yield f'<p class="tried hint" lang="ja" title="{tried}">{tried}</p>'
        yield '<p class="effect hint"></p></div>\n'
    yield "</div>\n"


def _effect_message(fix: Fix) -> Reply:
    """Say how many sentences a fix would change, and whether any would fail."""
    changed = fix.side_effects or ()
    broken = [effect.text for effect in changed if effect.passed and not effect.passes]
    many = counted(len(changed), "sentence") if changed else "nothing"
    message = f"In the suite, {many} would change"
    if broken:
        message += f" and {len(broken):,} would start to fail, such as {broken[0]}"
    return {"message": message if broken else f"{message}.", "breaks": bool(broken)}


def _with_place_buttons(html: str, grammar: Grammar) -> str:
    """Turn each `(file:line)` in a report into a button that shows that line."""
    files = {escape(place(Location(file))): file for file in grammar.files}
    places = re.compile(rf"\(({'|'.join(map(re.escape, files))}):([0-9]{{1,9}})\)")
    return places.sub(lambda found: place_button(Location(files[found[1]], int(found[2]))), html)
