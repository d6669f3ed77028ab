"""What loads, but perhaps not as its writer meant: mostly notation that is read as a word."""

import re
from collections.abc import Iterator, Sequence

from jcky.errors import Location
from jcky.grammar.lint.findings import Finding, misread
from jcky.grammar.model import EPSILON, Category, Draft, Grammar, Rule, Word
from jcky.grammar.patterns import IS_RUN, IS_TOKEN, TEXT_FIELDS, Pattern, Step
from jcky.text.characters import has_japanese

_OTHER_MARKS = "(){}*+,;（）｛｝＊＋「」？＾"
_OTHER_EPSILONS = ("ɛ", "∊", "∈", "λ", "∅", "eps", "epsilon", "<eps>", "<epsilon>", "<empty>")
_GLUED_WORD = re.compile(r"""\w*('\w+'|"\w+")\w*""")


def doubts_of_drafts(drafts: Sequence[Draft], defined: set[str]) -> Iterator[Finding]:
    """Report what the readers doubted, and bare symbols that were not meant as words."""
    is_unspaced = all(len(name.rstrip("'0123456789")) == 1 for name in defined) and all(
        len(rule.rhs) < 2 for draft in drafts for rule in draft.rules
    )
    for draft in drafts:
        yield from draft.doubts
        by_line: dict[Location, str] = {}  # one a line is enough
        for rule in draft.rules if draft.undefined(defined) else ():
            bare = [str(s) for s in rule.rhs if isinstance(s, Category) and s.name not in defined]
            if bare and rule.location and not by_line.get(rule.location):
                messages = (
                    _list_advice(bare, defined) if len(bare) == len(rule.rhs) else "",
                    *(_unspaced_advice(name, defined) for name in bare if is_unspaced),
                    *(_notation_advice(name, rule, defined, draft) for name in bare),
                )
                by_line[rule.location] = next(filter(None, messages), "")
        yield from (misread(message, place) for place, message in by_line.items() if message)


def doubts_of_names(drafts: Sequence[Draft], defined: set[str]) -> Iterator[Finding]:
    """Report a pattern's name that stands without `is`, and so is read as a word.

    The drafts must still have their names, not yet written out.
    """
    names = {
        named.name
        for draft in drafts
        for named in draft.patterns
        if named.name not in _spelt_words(named.steps)
    }
    for draft in drafts if names else ():
        for named in draft.patterns:
            for name in sorted(names & _spelt_words(named.steps)):
                yield _name_as_word(name, named.location)
        doubtful = names - _names_beside_counted_words(draft)
        for rule in draft.rules:
            for name in sorted(doubtful & _bare_words(rule, defined, draft)):
                yield _name_as_word(name, rule.location or Location(draft.file))


def _names_beside_counted_words(draft: Draft) -> set[str]:
    """Return the names that a weighted lexicon uses with `is`, as one from a treebank does.

    Its writer knows the notation, and its words were counted in a text, where any word may stand.
    """
    entries = [rule for rule in draft.rules if rule.is_lexical]
    if all(entry.weight == 1 for entry in entries):
        return set()
    steps = [step for named in draft.patterns for step in named.steps]
    steps += [step for e in entries if isinstance(p := e.rhs[0], Pattern) for step in p.steps]
    return _values_of(steps, (IS_TOKEN, IS_RUN))


def _bare_words(rule: Rule, defined: set[str], draft: Draft) -> set[str]:
    """Return the words of a rule that may have been meant as the names of patterns."""
    if rule.is_lexical and isinstance(entry := rule.rhs[0], Pattern):
        return _spelt_words([*entry.steps, *map(Step, filter(None, (entry.previous, entry.next)))])
    words = {s.text if isinstance(s, Word) else str(s) for s in rule.rhs} - defined
    return words & {named.name for named in draft.patterns}  # another file's name may be a word


def _spelt_words(steps: Sequence[Step]) -> set[str]:
    """Return the words that these steps spell out in their fields, at any depth."""
    return _values_of(steps, TEXT_FIELDS)


def _values_of(steps: Sequence[Step], fields: Sequence[str]) -> set[str]:
    """Return the values that these steps give the fields, at any depth."""
    parts = [step.pattern for step in steps]
    for part in parts:
        parts += (*part.exclusions, *part.choices)
    return {v for part in parts for test in part.tests if test.field in fields for v in test.values}


def _name_as_word(name: str, location: Location) -> Finding:
    """Return the finding for a pattern's name that is read as a word."""
    return misread(
        f"'{name}' is read as a word here. For the pattern of that name, write {{is: {name}}}, "
        "under `lexicon` or `patterns`. If it is a word, rename the pattern.",
        location,
    )


def doubts_of_meanings(grammar: Grammar) -> Iterator[Finding]:
    """Report rules that ask for a value of a feature which only builds meaning."""
    if grammar.kinds_of_values <= {str}:
        return
    from jcky.grammar.recipes import Meanings  # few grammars have any

    meanings = Meanings(grammar)
    for rule in grammar.schemata or grammar.rules:
        if (name := next(meanings.asked_for(rule), None)) and rule.location:
            yield misread(
                f"`{rule}` asks for a value of {name}, but {name} builds meaning, and so never "
                "blocks a parse. Put what must agree in a feature of its own.",
                rule.location,
            )


def _list_advice(symbols: list[str], defined: set[str]) -> str:
    """Return advice if the symbols look like a list of words, and else "".

    Such lists are `cats, dogs` and `が / を`. Between single letters or numbers, as in `a / b`, a
    mark is a word.
    """
    written = " ".join(symbols)
    marks = ", |; | / |," if re.search(r"[^\W\d]{2}", written) else ", "
    words = re.split(" ?[,，、・/／] " if has_japanese(written) else marks, written)
    if (
        len(words) < 2
        or defined.intersection(words)
        or not all(re.fullmatch(r"\w[\w'-]*", word) for word in words)
    ):
        return ""
    return (
        f"`{written}` is read as one sequence. Put | between words that are alternatives: "
        f"{' | '.join(words)}. Quote a mark that is a word."
    )


def _unspaced_advice(name: str, defined: set[str]) -> str:
    """Return advice if a name looks like symbols with no spaces, as in `S -> aSb`, and else ""."""
    longest_first = sorted((each for each in defined if len(each) > 1), key=len, reverse=True)
    letters = re.findall("|".join([*map(re.escape, longest_first), "[A-Z]'*", "."]), name)
    if len(letters) < 2 or defined.isdisjoint(letters) or _GLUED_WORD.fullmatch(name):
        return ""
    return (
        f"'{name}' is read as one word. Put spaces between the symbols of every rule: "
        f"{' '.join(letters)}. To parse letters that have no spaces between them, use -s chars."
    )


def _notation_advice(written: str, rule: Rule, defined: set[str], draft: Draft) -> str:
    """Return advice if a symbol looks like another tool's notation, and else "".

    `(Adj)`, `PP*` and `「が」` are symbols of their own here, which is seldom what was meant.
    """
    name = written.strip(_OTHER_MARKS)
    advice = f"write {name}? for an optional one, and a recursive rule for a repeated one."
    if name in defined:
        return (
            f"'{written}' is not the category {name}. Put spaces between symbols and | between "
            f"alternatives; {advice}"
        )
    is_wrapped = written[0] in "(（" and written[-1] in ")）"
    if name != written and name.isalnum() and (is_wrapped or has_japanese(name)):
        return f"'{written}' is not the word {name}. Quote it if its marks are part of it; {advice}"
    if written in _OTHER_EPSILONS and len(rule.rhs) == 1:
        return f"'{written}' is not the empty alternative. Write {EPSILON}, or quote the word."
    if draft.quotes_words and _GLUED_WORD.fullmatch(written):
        return f"{written} is read as one symbol. Put spaces around the quoted word."
    return ""
