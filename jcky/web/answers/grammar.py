"""The grammar's text: what `check` finds in it, an extension of it, and a merge of two edits."""

import os

from jcky.grammar.choosing import choose_segmenter
from jcky.web.answers.markup import Answer, located
from jcky.web.merging import merge
from jcky.web.questions import Question
from jcky.web.snapshots import grammar_of
from jcky.workbench.checking.checks import check_grammar
from jcky.workbench.fixing.applying import extension_text

_MOST_FINDINGS = 200


def check(question: Question) -> Answer:
    grammar, setup = grammar_of(question.edited), question.edited.setup
    segmenter = choose_segmenter(grammar, setup.segmenter, setup.user_dicts)
    findings = check_grammar(grammar, segmenter=segmenter, start=setup.start)
    shown = [located(each.message, each.location) for each in findings[:_MOST_FINDINGS]]
    return {"findings": shown, "more": len(findings) - len(shown)}


def extension(question: Question) -> str:
    hint = "# Add to the included grammar under rules:, lexicon:, like: and remove:.\n"
    return hint + extension_text(grammar_of(question.edited), os.curdir)


def merged(question: Question) -> Answer:
    request = question.request
    text, clashes = merge(request.base, request.text, request.theirs)
    return {"text": text, "clashes": clashes}
