"""Words that the lexicon lacks, why its patterns pass them by, and the line that would add each."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from jcky.cky.table import Table
from jcky.cky.tree import Leaf
from jcky.diagnosis.phrases import unknown_compounds
from jcky.errors import JckyError, Location
from jcky.files.reading import read_text
from jcky.grammar.model import Grammar, Rule, Word
from jcky.grammar.patterns import Pattern, Test
from jcky.grammar.usage import WORD_FIELDS
from jcky.segment.token import Token
from jcky.text.normalising import spelling
from jcky.workbench.fixing.fixes import Fix, line_edit, own_draft, yaml_entry
from jcky.workbench.fixing.word_forms import word_of

_MAX_WORDS = 20
_MAX_NOTES = 3
_LONGEST_CONDITION = 60  # in characters; a longer one is easier to read in its file


@dataclass(frozen=True, slots=True)
class UnknownWord:
    """A word that no entry covers, with the analyser's reading of it in `tokens`.

    Its categories and its line come from the fixes that only add entries, and are empty without.
    """

    word: str
    start: int
    end: int
    tokens: tuple[Token, ...]
    categories: tuple[str, ...]  # in which it lets the sentence parse, best first
    line: str  # a line of grammar that adds it to the first of those
    location: Location | None  # of that line; None if the user has no file of their own
    replaces: bool  # whether the line takes the place of the one at `location`, or follows it
    notes: tuple[str, ...]  # such as patterns that only its neighbours kept from matching


def describe_unknown(table: Table, fixes: Sequence[Fix]) -> tuple[UnknownWord, ...]:
    """Describe each unknown word of a sentence, with the entries that these fixes have for it."""
    grammar = table.cnf.grammar
    leaves = [table.leaf_over(span) for span in unknown_compounds(table)]
    words = {leaf.word: leaf for leaf in reversed(leaves)}
    lexical = [
        f.additions for f in fixes if all(isinstance(a, Rule) and a.is_lexical for a in f.additions)
    ]
    entries = [entry for additions in lexical for entry in additions if isinstance(entry, Rule)]
    files: dict[str, list[str]] = {}
    described = []
    for word in sorted(words.values(), key=lambda leaf: leaf.start)[:_MAX_WORDS]:
        own = [entry for entry in entries if _is_for(entry, word)]
        categories = tuple(dict.fromkeys(str(entry.lhs) for entry in own))
        line = _line_that_adds(own[0], grammar, files) if own else ("", None, False)
        notes = (*_notes_on_forms(word, grammar), *_notes_on_neighbours(word, grammar))[:_MAX_NOTES]
        described.append(
            UnknownWord(word.word, word.start, word.end, word.tokens, categories, *line, notes)
        )
    return tuple(described)


def _is_for(entry: Rule, word: Leaf) -> bool:
    """Tell whether an entry names the word, as it is spelt or by its dictionary form."""
    spellings = (word.word, *(token.base for token in word.tokens))
    return spelling(word_of(entry)).casefold() in {spelling(s).casefold() for s in spellings}


def _line_that_adds(
    entry: Rule, grammar: Grammar, files: dict[str, list[str]]
) -> tuple[str, Location | None, bool]:
    """Return the line of grammar that adds an entry, its place, and whether it replaces a line.

    `files` keeps each file's lines as edited so far, so that a second edit keeps the first.
    """
    draft = own_draft(grammar, [entry])
    if draft and os.path.isfile(draft.file):
        try:
            lines = files.setdefault(draft.file, read_text(draft.file).split("\n"))
        except JckyError:
            lines = []
        if lines and (edit := line_edit(lines, entry, draft, grammar)):
            if edit.replaces:
                lines[edit.number - 1] = edit.text
            return edit.text, Location(draft.file, edit.number), edit.replaces
    return f"  {yaml_entry(entry, grammar).line()}", None, False


def _notes_on_forms(word: Leaf, grammar: Grammar) -> Iterator[str]:
    """Yield a note for each category that has the word, but only in other forms or tags.

    For example: V has 走る, but only in 終止形.
    """
    base = word.tokens[0].base if word.tokens[0].conj_form else word.word
    listed = (rule.lhs.name for rule in grammar.rules if rule.rhs == (Word(base),))
    for name in dict.fromkeys(listed) if base != word.word else ():
        yield f"It is a form of {base}, which {name} has only as it is spelt there"
    wanted: dict[tuple[str, str], list[Test]] = {}
    for rule in grammar.rules if len(word.tokens) == 1 else ():
        pattern, token = rule.rhs[0] if rule.is_lexical else None, word.tokens[0]
        if isinstance(pattern, Pattern) and len(pattern.steps) == 1:
            tests = pattern.steps[0].pattern.tests
            failed = [test for test in tests if not test.holds(token)]
            names_it = any(test.field in WORD_FIELDS and test not in failed for test in tests)
            if names_it and len(failed) == 1 and failed[0].field not in WORD_FIELDS:
                wanted.setdefault((rule.lhs.name, failed[0].field), []).append(failed[0])
    for (name, field), failed in wanted.items():
        values = " or ".join(dict.fromkeys(value for test in failed for value in test.values))
        how = "in" if field == "form" else f"with {field}:"
        yield f"{name} has {word.tokens[0].base or word.word}, but only {how} {values}"


def _notes_on_neighbours(word: Leaf, grammar: Grammar) -> Iterator[str]:
    """Yield a note for each pattern that would take the word beside other neighbours."""
    for rule in grammar.rules:
        pattern = rule.rhs[0] if rule.is_lexical else None
        if not isinstance(pattern, Pattern) or not (pattern.previous or pattern.next):
            continue
        required = [step for step in pattern.steps if step.least]
        tests = required[0].pattern.wanted_tests() if len(required) == 1 else []
        is_for_kin = any(
            t.field in ("pos", "lemma") and any(map(t.holds, word.tokens)) for t in tests
        )
        if is_for_kin and any(map(required[0].pattern.matches, word.tokens)):
            sides = (("after", pattern.previous), ("before", pattern.next))
            where = " and ".join(f"{side} {neighbour}" for side, neighbour in sides if neighbour)
            if len(where) > _LONGEST_CONDITION:
                where = "beside certain other words"
            yield f"{rule.lhs} takes it only {where} ({rule.location})"
