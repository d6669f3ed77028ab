"""A word's case frame, as `jcky rules` shows it."""

from collections.abc import Iterator

from jcky.japanese.frames import ACTIVE, BOTH
from jcky.render.terminal.cells import columns, styled
from jcky.text.characters import visible
from jcky.text.plurals import counted
from jcky.workbench.case_frames import FrameDescription

_LEAST_SHARE = 0.02  # of a case that is shown, though the word does not take it
_SHOWN_KINDS, _SHOWN_NOUNS = 2, 5


def frame_lines(frame: FrameDescription, colour: bool) -> Iterator[str]:
    """Yield what the word is, the cases that it takes, and a table of the phrases that it had."""
    yield styled(visible(frame.word), "bold", colour) + visible(_identity(frame))
    if frame.categories:
        yield visible(f"It is a word of {', '.join(frame.categories)}.")
    yield f"Takes: {', '.join(each.case for each in frame.cases if each.takes)}"
    if not frame.phrases:
        yield "No phrase was counted with it. `like:` can give it the frame of another word."
        return
    rows = [
        (
            each.case,
            f"{each.share:5.0%}",
            ", ".join(each.kinds[:_SHOWN_KINDS]),
            ", ".join(each.nouns[:_SHOWN_NOUNS]),
        )
        for each in frame.cases
        if each.takes or each.share >= _LEAST_SHARE
    ]
    yield from ("", styled(f"From {counted(frame.phrases, 'phrase')}:", "bold", colour))
    yield from (f"  {line}" for line in columns([("Case", "Share", "Kinds", "Nouns"), *rows]))


def _identity(frame: FrameDescription) -> str:
    """Return what follows the word in the title, such as ", the passive of 言う"."""
    facts = []
    if frame.form != ACTIVE:
        facts.append(f"the {frame.form} of {frame.base}")
    elif frame.word != frame.base:
        facts.append(f"a form of {frame.base}")
    if frame.like:
        facts.append(f"like {frame.like}")
    if frame.transitivity and frame.form == ACTIVE:
        facts.append("transitive or not" if frame.transitivity == BOTH else frame.transitivity)
    return "".join(f", {fact}" for fact in facts)
