"""An explanation as text."""

from collections.abc import Iterator, Sequence

from jcky.cky.tree import Tree
from jcky.diagnosis.near_misses import NearMiss
from jcky.diagnosis.phrases import Phrase, shorten
from jcky.render.reports.places import place
from jcky.render.terminal.cells import columns, styled
from jcky.render.wording import percent
from jcky.segment.token import Token
from jcky.text.characters import visible
from jcky.text.plurals import counted
from jcky.workbench.correcting.corrections import Correction
from jcky.workbench.explaining.choices import Choice
from jcky.workbench.explaining.explanation import Explanation
from jcky.workbench.explaining.miscuts import Miscut
from jcky.workbench.explaining.unknown_words import UnknownWord
from jcky.workbench.fixing.fixes import Fix, SideEffect

_SHOWN_LABELS = 8
_SHOWN_EFFECTS = 8
_EXPECT_HINT = "If the sentence is right, name a phrase that it should have with --expect."
_LIKE_HINT = (
    "If the analyser has cut new words into pieces, add each under `like:`, as バズる: 走る."
)
_LONGEST_TREE = 100  # in characters; of a longer one, only the part that a fix changes is shown


def explanation_lines(
    explanation: Explanation, colour: bool = False, *, sought_fixes: bool = True
) -> Iterator[str]:
    """Yield the lines of an explanation: the verdict with its cause, the advice, and the details.

    Without `sought_fixes`, nothing is said of fixes, not even that there are none.
    """
    if explanation.count:
        verdict, style = f"Accepted: {counted(explanation.count, 'parse')}.", "green"
    else:
        verdict, style = "Rejected: no parse.", "red"
    yield f"{styled(verdict, style, colour)} {visible(cause_text(explanation))}".rstrip()
    sections = [*_advice_sections(explanation, sought_fixes), *_detail_sections(explanation)]
    yield from _section_lines(sections, colour)


def cause_text(explanation: Explanation) -> str:
    """Return the cause in plain words. If there is no advice, the reason follows it."""
    has_advice = explanation.corrections or explanation.miscut or explanation.sentences
    reason = "" if has_advice or explanation.fixes else explanation.reason
    return f"{explanation.summary} {reason}".strip()


def detail_lines(explanation: Explanation) -> Iterator[str]:
    """Yield the lines that follow the advice. Each section starts with an empty one."""
    return _section_lines(list(_detail_sections(explanation)), colour=False)


def _section_lines(sections: Sequence[list[str]], colour: bool) -> Iterator[str]:
    """Yield each section as an empty line, its heading, and its indented lines."""
    for heading, *lines in sections:
        yield ""
        yield styled(visible(heading), "bold", colour)
        yield from ("\t".join(map(visible, f"  {line}".split("\t"))) for line in lines)


def _advice_sections(explanation: Explanation, sought_fixes: bool) -> Iterator[list[str]]:
    """Yield each piece of advice, the best first, as its heading and then its lines."""
    for number, correction in enumerate(explanation.corrections, 1):
        heading = f"{'Note' if explanation.count else 'Correction'} {number}"
        yield [f"{heading}: {change_text(correction)}", correction.why, correction.text]
    if explanation.sentences:
        advice = "Parse them one by one. `jcky parse --split` cuts a line at each full stop."
        yield [advice, *map(shorten, explanation.sentences)]
    if explanation.miscut:
        yield [f"Misread: {explanation.miscut.text}", *miscut_lines(explanation.miscut)]
    for number, fix in enumerate(explanation.fixes, 1):
        yield _fix_section(fix, number, explanation)
    if sought_fixes and lacks_fix(explanation):
        hint = [] if explanation.expectation else [_EXPECT_HINT]
        is_tagged = any(token.pos for word in explanation.unknown_words for token in word.tokens)
        yield ["No good fix found.", *([_LIKE_HINT] if is_tagged else []), *hint]


def lacks_fix(explanation: Explanation) -> bool:
    """Tell whether a rejection is left with no advice, although the grammar may be at fault."""
    may_be_grammar = explanation.cause in (None, "grammar")
    return bool(explanation.phrases) and may_be_grammar and not explanation.fixes


def change_text(correction: Correction) -> str:
    """Return what a correction changes: 書きた → 書いた."""
    return f"{shorten(correction.wrong)} → {shorten(correction.right)}"


def miscut_lines(miscut: Miscut) -> Iterator[str]:
    """Yield the wrong cut, the better one, and the segmenter with which the sentence parses."""

    def cut(tokens: Sequence[Token]) -> str:
        """Write tokens with their parts of speech."""
        return " | ".join(f"{t.surface} ({t.pos.partition('-')[0] or 'no tag'})" for t in tokens)

    yield f"It was read as {cut(miscut.tokens)}."
    yield f"It parses as {cut(miscut.better)}."
    if miscut.segmenter:
        yield f"The sentence parses with the segmenter {miscut.segmenter}: -s {miscut.segmenter}"


def _detail_sections(explanation: Explanation) -> Iterator[list[str]]:
    """Yield what the table shows of a rejection, or the choices between several parses."""
    if explanation.sentences:  # its phrases are those sentences
        return
    if wanted := explanation.expectation:
        yield [f"Expected {wanted.bracket}", wanted.message, *_near_miss_lines(wanted.near_misses)]
    yield from map(_unknown_word_section, explanation.unknown_words)
    if explanation.phrases:
        yield ["Fewest phrases:", *columns([_phrase_row(phrase) for phrase in explanation.phrases])]
    is_explained = explanation.unknown_words or explanation.clears_grammar or wanted
    if explanation.near_misses and not is_explained:
        yield ["Closest rules:", *_near_miss_lines(explanation.near_misses)]
    if wanted:
        return
    number = 1
    for choice in explanation.choices:
        yield _choice_section(choice, number)
        number += len(choice.sides)
    if explanation.count > 1 and not explanation.choices:
        yield ["No bracket tells these parses apart.", "`jcky check` looks for the cause."]


def _unknown_word_section(word: UnknownWord) -> list[str]:
    """Return the section on one unknown word: how it was read, and what nearly took it."""
    lines = [f"Unknown word: {word.word}"]
    lines += [f"Read as {_token_as_pattern(token)}" for token in word.tokens if token.pos]
    lines += word.notes
    return lines


def _fix_section(fix: Fix, number: int, explanation: Explanation) -> list[str]:
    """Return the section on one fix: its text, and what came of trying it."""
    doubt = ", if the sentence is right" if explanation.corrections else ""
    lines = [f"Fix {number}{doubt}: {fix.summary}"]
    lines += (f"    {line}" for line in fix.text.splitlines())
    if fix.nearest_rule:
        where = f"  ({place(fix.location)})" if fix.location else ""
        lines.append(f"Nearest rule: {fix.nearest_rule}{where}")
    lines.append(f"Tried: {counted(fix.count, 'parse')}. {_changed_part(fix, explanation)}")
    return [*lines, *(() if fix.side_effects is None else _side_effect_lines(fix.side_effects))]


def _changed_part(fix: Fix, explanation: Explanation) -> str:
    """Return a fix's tree, or if that is long, a short phrase of it at the place that failed."""
    if len(fix.tree) <= _LONGEST_TREE or not fix.best:
        return fix.tree
    places = [explanation.miscut, *explanation.unknown_words, *explanation.phrases[1:]]
    at = next((each.start for each in places if each), None)
    around: list[Tree] = [
        t for t in fix.best.subtrees() if at is not None and t.start <= at < t.end
    ]
    short = next((str(tree) for tree in around if len(str(tree)) <= _LONGEST_TREE), "")
    return f"… {short} …" if short else ""


def _side_effect_lines(effects: Sequence[SideEffect]) -> Iterator[str]:
    """Yield lines on what a fix changes in a suite. Sentences that start to fail come first."""
    broken = sum(effect.passed and not effect.passes for effect in effects)
    changed = counted(len(effects), "sentence")
    yield f"In the suite: {changed} would change, and {broken:,} would start to fail."
    verdicts = {(True, False): "fails", (False, True): "passes"}
    rows = [
        (
            f"  {verdicts.get((e.passed, e.passes), 'changes')}",
            f"{e.old_count:,} -> {e.count:,}",
            e.text,
        )
        for e in sorted(effects, key=lambda effect: effect.passes - effect.passed)
    ]
    yield from columns(rows[:_SHOWN_EFFECTS])
    if len(rows) > _SHOWN_EFFECTS:
        yield f"  and {len(rows) - _SHOWN_EFFECTS:,} more; -f json lists all."


def _token_as_pattern(token: Token) -> str:
    """Write a token's analysis as a pattern that the lexicon could have for it."""
    fields = {
        "pos": token.pos,
        "lemma": token.lemma,
        "type": token.conj_type,
        "form": token.conj_form,
        "reading": token.reading,
        "unknown": "yes" if token.unknown else "",
    }
    return "{" + ", ".join(f"{name}: {value}" for name, value in fields.items() if value) + "}"


def _phrase_row(phrase: Phrase) -> tuple[str, str, str]:
    """Return a phrase's cells: its lowest label, its text, and its other labels."""
    first, *rest = phrase.labels or ("-",)
    if len(rest) > _SHOWN_LABELS:
        rest[_SHOWN_LABELS:] = ["…"]
    return first, visible(shorten(phrase.text)), f"also {', '.join(rest)}" if rest else ""


def _near_miss_lines(misses: Sequence[NearMiss]) -> Iterator[str]:
    """Yield two lines for each near miss: the rule with its place, and what went wrong."""
    for miss in misses:
        yield f"{miss.rule}  ({place(miss.location)})" if miss.location else miss.rule
        yield f"  {miss.message}"


def _choice_section(choice: Choice, first_number: int) -> list[str]:
    """Return the section on one choice, with its sides numbered from `first_number`.

    The numbers run on through all choices, so that one number picks one side.
    """
    mark = "best" if choice.ranked else "first"
    rows = [
        (
            f"{number}.",
            percent(side.probability, 0) if choice.ranked else "",
            counted(side.count, "parse"),
            mark if side.best else "",
            side.bracket,
        )
        for number, side in enumerate(choice.sides, first_number)
    ]
    if choice.others:
        parses = counted(choice.others, "parse")
        rows.append(("", "", parses, mark if choice.best_in_others else "", "in other ways"))
    filled = zip(*filter(any, zip(*rows, strict=True)), strict=True)  # no column that is empty
    return [
        f"{choice.label or 'The start symbol'} over {shorten(choice.text)}:",
        *columns([*filled]),
    ]
