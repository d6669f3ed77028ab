"""An evaluation as text and as JSON."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from jcky.corpus.argument_scoring import KINDS
from jcky.render.terminal.cells import columns
from jcky.text.characters import visible
from jcky.text.plurals import counted
from jcky.workbench.evaluation import Evaluation, Outcome

_RATES = ("precision", "recall", "f1")
_UNIVERSAL = {
    "upos": "have the right tag",
    "uas": "have the right head",
    "las": "have the right head and relation",
}


def evaluation_lines(total: Evaluation, worst: Sequence[Outcome]) -> Iterator[str]:
    """Yield the mistakes of the worst sentences, and then a table of the totals."""
    for outcome in worst:
        yield from map(visible, _outcome_lines(outcome))
        yield ""
    have = "has" if total.sentences == 1 else "have"
    rows = [
        (
            "Coverage",
            f"{total.coverage or 0:.1f}%",
            f"{total.parsed:,} of {counted(total.sentences, 'sentence')} {have} a full parse",
        )
    ]
    if total.attachments:
        of_all = f"of {total.attachments:,} bunsetsu"
        rows.append(("Attachment", f"{total.attachment:.1f}%", f"{total.attached:,} {of_all}"))
        rows.append(("Best in forest", f"{total.oracle:.1f}%", f"{total.reachable:,} {of_all}"))
    rows += [
        (name.upper(), f"{score.f1:.2f}%", f"F1: {score.correct:,} of {score.gold:,} words {has}")
        for name, has in _UNIVERSAL.items()
        if (score := getattr(total.universal, name)).gold
    ]
    if total.arguments.total.gold:
        rows += _argument_rows(total)
    if total.trees:
        score = total.brackets
        rows += [
            (
                "No crossing",
                f"{total.no_crossing:.1f}%",
                f"{total.uncrossed:,} of {counted(total.trees, 'sentence')}",
            ),
            (
                "Precision",
                f"{score.precision:.1f}%",
                f"{score.correct:,} of {counted(score.found, 'labelled bracket')} found",
            ),
            (
                "Recall",
                f"{score.recall:.1f}%",
                f"{score.correct:,} of {counted(score.gold, 'gold bracket')}",
            ),
            ("F1", f"{score.f1:.1f}%", ""),
        ]
    if total.damaged:
        rows.append(("Damaged", f"{total.damaged:,}", "skipped, and in no figure above"))
    if total.lifted:
        rows.append(("Left out", f"{total.lifted:,}", "lifted out of other sentences' brackets"))
    if total.sentences_per_second:
        rows.append(
            ("Speed", f"{total.sentences_per_second:,.0f}", "sentences a second of CPU time")
        )
    yield from columns(rows)


def evaluation_record(
    corpus: str, total: Evaluation, worst: Sequence[Outcome]
) -> dict[str, object]:
    """Return a corpus's totals and its worst sentences as JSON values."""
    universal = {name: getattr(total.universal, name) for name in _UNIVERSAL}
    return {
        "corpus": corpus,
        **asdict(total),
        "coverage": total.coverage,
        "attachment": total.attachment,
        "oracle": total.oracle,
        "no_crossing": total.no_crossing,
        **{rate: getattr(total.brackets, rate) if total.trees else None for rate in _RATES},
        **{name: each.f1 if each.gold else None for name, each in universal.items()},
        "argument_f1": {
            kind: score.f1 if (score := getattr(total.arguments, kind)).gold else None
            for kind in ("total", *KINDS)
        },
        "sentences_per_second": total.sentences_per_second,
        "worst": [
            {
                "text": outcome.gold.text,
                "file": outcome.gold.location.file,
                "line": outcome.gold.location.line,
                "status": "error" if outcome.error else "parsed" if outcome.parsed else "rejected",
                "attachments": outcome.gold.attachments,
                "attached": outcome.attached,
                "reachable": outcome.reachable,
                "mistakes": [asdict(mistake) for mistake in outcome.mistakes],
                "crossings": [asdict(crossing) for crossing in outcome.crossings],
            }
            for outcome in worst
        ],
    }


def _argument_rows(total: Evaluation) -> Iterator[tuple[str, str, str]]:
    """Yield the row of all the arguments, and one for each kind of them."""
    for kind in ("total", *KINDS):
        score = getattr(total.arguments, kind)
        name, what = ("Arguments", " が, を and に") if kind == "total" else (f"  {kind}", "")
        counts = f"{score.correct:,} of {score.gold:,}{what}; {score.found:,} found"
        yield name, f"{score.f1:.1f}%", f"F1: {counts}"


def _outcome_lines(outcome: Outcome) -> Iterator[str]:
    """Yield one sentence with its place, and each thing that its best parse has wrong."""
    yield f"{outcome.gold.location}: {outcome.gold.text}"
    if not outcome.parsed:
        yield f"  {outcome.error or 'No parse.'}"
    elif outcome.gold.attachments:
        yield (
            f"  {outcome.attached} of {outcome.gold.attachments} attached; "
            f"the best parse in the forest has {outcome.reachable}."
        )
    for mistake in outcome.mistakes:
        yield f"  {mistake.bunsetsu} -> {mistake.found or '(nothing)'}  should be  {mistake.gold}"
    for crossing in outcome.crossings:
        yield f"  {crossing.found}  crosses  {crossing.gold}"
