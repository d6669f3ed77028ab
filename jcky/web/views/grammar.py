"""The grammar's text: what `check` finds in it, an extension of it, and a merge of two edits."""

import os

from jcky import answers
from jcky.web.merging import merge
from jcky.web.questions import Question, grammar_of
from jcky.web.views.markup import Reply, message_at
from jcky.workbench.fixing.fixes import extension_text

_MOST_FINDINGS = 200


def check(question: Question) -> Reply:
    """List the mistakes in the edited grammar, each with its place."""
    findings = answers.check(question.edited.setup, grammar_of(question.edited))
    shown = [message_at(each.message, each.location) for each in findings[:_MOST_FINDINGS]]
    return {"findings": shown, "more": len(findings) - len(shown)}


def extension(question: Question) -> str:
    """Return the text of a new file that includes the grammar, ready to be added to."""
    hint = "# Add to the included grammar under rules:, lexicon:, like: and remove:.\n"
    return hint + extension_text(grammar_of(question.edited), os.curdir)


def merged(question: Question) -> Reply:
    """Merge the page's edits of a file with those that were made on disk."""
    request = question.request
    text, clashes = merge(request.base, request.text, request.theirs)
    return {"text": text, "clashes": clashes}
