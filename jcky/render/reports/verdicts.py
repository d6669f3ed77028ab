"""What a comparison of segmenters comes to, in words that the terminal and the page share."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from jcky.render.wording import truncated
from jcky.segment.token import Token
from jcky.text.plurals import counted
from jcky.workbench.comparison import (
    Contrast,
    CorpusComparison,
    Cut,
    Difference,
    Segmentation,
    SegmenterSummary,
    SentenceComparison,
)
from jcky.workbench.comparison.readings import Arc, Reading, own_arcs

_SENTENCES, _WORDS, _DISAGREEMENTS, _ARCS = 2, 5, 3, 3  # the most examples of each
_LONGEST_SENTENCE = 36

_Item = TypeVar("_Item")

Section = tuple[str, list[str]]  # a heading and its lines

# What decides between segmenters, in order: a figure that is better when higher, and its words.
# These are filled in with the figure, and with the summary of a segmenter that has it.
_MEASURES: tuple[tuple[Callable[[SegmenterSummary], float], str], ...] = (
    (lambda each: each.score.f1 if each.score else 0.0, "the best word F1, {0:.1f}"),
    (lambda each: each.coverage or 0.0, "the most sentences with a parse, {0:.1f}%"),
    (
        lambda each: -round(each.unknown * each.words / 100),
        "the fewest unknown words, {0:,} of {1.words:,} ({1.unknown:.1f}%)",
    ),
)


def install_hint(segmenter: str, command: str) -> str:
    """Say what to install, when there is no other analyser to compare this one with."""
    return f"There is no other analyser to compare {segmenter} with. To get some, run: {command}"


def cuts_text(cuts: Sequence[Cut]) -> str:
    """Write each way to cut a text, with the segmenters that offer it in brackets."""
    return "  ".join(f"{'|'.join(cut.words)} ({', '.join(cut.segmenters)})" for cut in cuts)


def own_tag(token: Token) -> str:
    """Return the analyser's own tag, unless it says no more than the one in UniDic's terms."""
    return "" if token.tag.replace(",", "-").startswith(token.pos) else token.tag


def merged(found: Sequence[Segmentation], *, tags: bool) -> list[Segmentation]:
    """Return one segmentation, with all their names, for those that would be shown alike."""

    def look_alike(first: Segmentation, second: Segmentation) -> bool:
        own, other = (
            [(token.pos, own_tag(token)) for token in each.tokens] for each in (first, second)
        )
        return first.is_like(second) and first.count == second.count and (own == other or not tags)

    return [replace(group[0], segmenter=_names(group)) for group in _groups(found, look_alike)]


def _groups(items: Iterable[_Item], alike: Callable[[_Item, _Item], bool]) -> list[list[_Item]]:
    """Put the items in groups of those that are alike, in the order of their first members."""
    groups: list[list[_Item]] = []
    for item in items:
        if group := next((each for each in groups if alike(each[0], item)), None):
            group.append(item)
        else:
            groups.append([item])
    return groups


def _names(group: Iterable[Segmentation | SegmenterSummary]) -> str:
    """Return the names of a group's segmenters, with commas between them."""
    return ", ".join(each.segmenter for each in group)


def _some(items: Sequence[str], most: int, separator: str = ", ") -> str:
    """Join the first few items, and say how many more there are."""
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return separator.join(items[:most]) + more


# One sentence


def sentence_verdict(comparison: SentenceComparison) -> Iterator[str]:
    """Yield what decides between the segmenters for one sentence: parses, heads, unknown words."""
    found = comparison.segmentations
    if len(found) < 2:
        return
    parsed = [each for each in found if each.count]
    if rejected := [each for each in found if each.count == 0]:
        yield f"It has a parse only with {_names(parsed)}." if parsed else "None gives it a parse."
    groups = _groups(parsed, lambda first, second: _reading(first).arcs == _reading(second).arcs)
    if len(groups) == 1 and len(parsed) > 1:
        yield f"{'Those' if rejected else 'All'} give it the same bunsetsu and heads."
    elif len(groups) > 1:
        yield "The bunsetsu or their heads differ:"
        readings = [_reading(group[0]) for group in groups]
        for group, reading in zip(groups, readings, strict=True):
            arcs = sorted({arc for other in readings for arc in own_arcs(reading, other)})
            texts = [_arc_text(arc, comparison.text) for arc in arcs]
            yield f"  {_names(group)}: {_some(texts, _ARCS, '; ')}"
    for group in _groups(found, lambda first, second: first.unknown_words == second.unknown_words):
        if words := group[0].unknown_words:
            yield f"Unknown to {_names(group)}: {_some(words, _WORDS)}"


def _reading(parsed: Segmentation) -> Reading:
    """Return the reading of a segmentation that was parsed."""
    assert parsed.reading is not None
    return parsed.reading


def _arc_text(arc: Arc, text: str) -> str:
    """Write a bunsetsu with an arrow to its head."""
    span, head = arc
    return f"{text[slice(*span)]} → {text[slice(*head)] if head else '(root)'}"


def difference_groups(comparison: SentenceComparison) -> list[tuple[str, list[Difference]]]:
    """Return the differences under their headings: first those that change the parse."""
    is_parsed = sum(each.reading is not None for each in comparison.segmentations) > 1
    groups = []
    for changes, title in ((True, "Changing the parse"), (False, "Leaving the parse as it is")):
        if own := [each for each in comparison.differences if each.changes_parse == changes]:
            number = counted(len(own), "difference")
            groups.append((f"{title}, {number}" if is_parsed else number, own))
    return groups


# Many sentences


def alike_groups(comparison: CorpusComparison) -> list[list[SegmenterSummary]]:
    """Group the segmenters that give every sentence the same words and bunsetsu."""
    alike = {(c.first.segmenter, c.second.segmenter) for c in comparison.contrasts if c.alike}
    return _groups(comparison.segmenters, lambda a, b: (a.segmenter, b.segmenter) in alike)


def group_names(comparison: CorpusComparison) -> dict[str, str]:
    """Return the name of each group of alike segmenters, by the name of its first."""
    groups = ([each.segmenter for each in group] for group in alike_groups(comparison))
    return {names[0]: " = ".join(names) for names in groups}


def corpus_verdict(comparison: CorpusComparison) -> str:
    """Say which segmenter to choose for these sentences, and why; nothing if there is just one."""
    left, names = [group[0] for group in alike_groups(comparison)], group_names(comparison)
    if len(comparison.segmenters) < 2 or not comparison.sentences:
        return ""
    if all(each.coverage == 0 and not each.score for each in left):
        return (
            "No sentence has a parse with any of these segmenters. Try `jcky explain` on one, "
            "or compare only the words with --no-parse."
        )
    if len(left) == 1:
        return "Any will do for this text: they all cut it alike."
    reasons = []
    for measure, reason in _MEASURES:
        top = max(map(measure, left))
        if len(best := [each for each in left if measure(each) == top]) < len(left):
            left = best
            reasons.append(reason.format(abs(top), best[0]))
    if not reasons:
        return "No figure decides for this text. Choose by the cuts that you prefer."
    chosen = " or ".join(names[each.segmenter] for each in left)
    return f"Choose {chosen} for this text: {', and among those '.join(reasons)}."


def contrast_sections(comparison: CorpusComparison) -> Iterator[Section]:
    """Yield what decides between each pair of segmenters that do not cut alike."""
    names = group_names(comparison)
    for contrast in comparison.contrasts:
        pair = contrast.first.segmenter, contrast.second.segmenter
        if all(name in names for name in pair) and (lines := list(_contrast_lines(contrast))):
            yield " against ".join(names[name] for name in pair), lines


def _contrast_lines(contrast: Contrast) -> Iterator[str]:
    """Yield the sentences that only one parses, its unknown words, and what changes the parse."""
    for each in (contrast.first, contrast.second):
        if each.only_parsed:
            yield f"Only {each.segmenter} parses {counted(len(each.only_parsed), 'sentence')}:"
            shown = each.only_parsed[:_SENTENCES]
            yield from (f"  {truncated(text, _LONGEST_SENTENCE)}" for text in shown)
    for each in (contrast.first, contrast.second):
        if each.only_unknown:
            yield f"Unknown only to {each.segmenter}: {_some(each.only_unknown, _WORDS)}"
    if contrast.other_bunsetsu:
        yield f"The bunsetsu or heads differ in {counted(contrast.other_bunsetsu, 'sentence')}."
    if contrast.disagreements:
        yield "Cuts that change the parse:"
        for found in contrast.disagreements[:_DISAGREEMENTS]:
            yield f"  {found.count:,}  {cuts_text(found.cuts)}"


def conventions_title(comparison: CorpusComparison) -> str:
    """Return the heading of the disagreements that come last."""
    is_parsed = sum(each.coverage is not None for each in comparison.segmenters) > 1
    return "Commonest disagreements" + (" that leave the parse as it is" if is_parsed else "")
