"""Mistakes of those who are new to grammars, or to YAML."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from jcky.cky.words.lattice import build_lattice
from jcky.cky.words.matching import Lexicon
from jcky.diagnosis.lists import joins_nothing, list_advice, lists_as_sequences
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.model import Grammar, Rule, Word
from jcky.grammar.patterns import Pattern
from jcky.segment.tags import PARTS_OF_SPEECH
from jcky.segment.token import Segmenter, tokenize
from jcky.workbench.checking.findings import Finding
from jcky.workbench.inspecting.usage import (
    agree,
    bare_symbols,
    categories_in,
    category_lookalikes,
    grouped,
    is_grammatical_term,
    words_named,
    writing_style,
)

_SHOWN_ENTRIES = 3


def reversed_entries(grammar: Grammar, unreachable: set[str]) -> list[Rule]:
    """`猫: N`: nothing leads to the left side, and the right side is written as a category is."""
    names = {word for word, _ in category_lookalikes(grammar)} | set(grammar.categories)
    used = {bare_name(s) for r in grammar.rules if r.lhs.name not in unreachable for s in r.rhs}
    return [
        rule
        for rule in grammar.rules
        if rule.lhs.name in unreachable
        and len(rule.rhs) == 1
        and (name := bare_name(rule.rhs[0])) in names & used
        and (
            writing_style(name) != writing_style(rule.lhs.name)
            or (is_grammatical_term(name) and not is_grammatical_term(rule.lhs.name))
        )
    ]


def reversed_lexicon(entries: list[Rule]) -> Iterator[Finding]:
    words: dict[str, list[str]] = defaultdict(list)
    for rule in entries:
        words[bare_name(rule.rhs[0])].append(rule.lhs.name)
    if entries:
        turned = [f"`{name}: [{', '.join(found)}]`" for name, found in words.items()]
        message = (
            "The lexicon is the wrong way round: it has word: category. Put the category first: "
            f"{', '.join(turned[:_SHOWN_ENTRIES])}{', …' * (len(turned) > _SHOWN_ENTRIES)}."
        )
        yield Finding("reversed-lexicon", entries[0].lhs.name, message, entries[0].location)


def undefined_lookalikes(grammar: Grammar) -> Iterator[Finding]:
    """Names are written as categories are too, so one that stands among words is let pass."""
    told = set()
    for word, rule in category_lookalikes(grammar):
        is_likely = (
            is_grammatical_term(word) or categories_in(rule) or (word.isupper() and len(word) > 1)
        )
        if word not in told and word != "I" and (is_likely or (word.isupper() and rule.rhs[1:])):
            told.add(word)
            message = (
                f"{word} has no rule, so `{rule}` reads it as a word, but it is probably a "
                "category. Give it rules or words, or quote it if it is a word."
            )
            yield Finding("undefined", word, message, rule.location)


def tags_as_words(grammar: Grammar, own: Sequence[Rule]) -> Iterator[Finding]:
    """`N: 名詞` in a lexicon, if the category has nothing else."""
    bare = bare_symbols(grammar)
    tags = {
        rule: word
        for rule in own
        if rule.is_lexical and (word := bare_name(rule.rhs[0])) in PARTS_OF_SPEECH
        if (word, rule.location) not in bare and word not in grammar.categories
    }
    with_more = {rule.lhs.name for rule in grammar.rules if rule not in tags} if tags else set()
    used = {name for rule in grammar.rules for name in categories_in(rule)}
    for rule, tag in tags.items():
        if rule.lhs.name in used - with_more:
            message = (
                f"`{rule}` reads {tag} as a word. For any word of that part of speech, write "
                f"`{rule.lhs}: {{pos: {tag}}}`."
            )
            yield Finding("misread", tag, message, rule.location)


def lists_for_sequences(grammar: Grammar) -> Iterator[Finding]:
    """Any one list may be meant. A grammar with no sequence at all parses only single words."""
    for rule in lists_as_sequences(grammar) if joins_nothing(grammar) else ():
        yield Finding("list-for-sequence", rule.lhs.name, list_advice(rule), rule.location)


def alike_entries(cnf: Cnf, own: Sequence[Rule], segmenter: Segmenter) -> Iterator[Finding]:
    """One word in two variants of a category whose features do not contradict each other."""
    heads, lexicon = (
        grouped(r.lhs for r in cnf.grammar.rules if r.is_lexical),
        Lexicon(cnf, segmenter),
    )
    rivals = {
        head: {
            other
            for other in heads[head.name]
            if other != head and agree(head.features, other.features)
        }
        for head in {rule.lhs for rule in own if rule.is_lexical}
    }
    for rule in (rule for rule in own if rule.is_lexical and rivals[rule.lhs]):
        examples = rule.rhs[0].examples if isinstance(rule.rhs[0], Pattern) else ()
        for word in (*words_named(rule), *examples):
            entries = {entry.lhs: entry for entry in _entries_for(word, cnf, lexicon, segmenter)}
            twin = next((entries[head] for head in entries if head in rivals[rule.lhs]), None)
            if twin and rule.lhs in entries:
                rivals[rule.lhs].discard(twin.lhs)  # once for each pair
                rivals.get(twin.lhs, set()).discard(rule.lhs)
                message = (
                    f"{word} is both {rule.lhs} and {twin.lhs} ({twin.location}), so its trees "
                    "come twice and print alike. Remove one, or give both the same features."
                )
                yield Finding("alike-entries", word, message, rule.location)


def _entries_for(word: str, cnf: Cnf, lexicon: Lexicon, segmenter: Segmenter) -> list[Rule]:
    lattice = build_lattice(word, tokenize(segmenter, word), lexicon.skips)
    whole = (m for item, m in lexicon.match(lattice).items() if item[1:] == (0, lattice.size))
    return [rule for match in whole if (rule := cnf.productions[match.production].source)]


def bare_name(symbol: object) -> str:
    return symbol.text if isinstance(symbol, Word) else getattr(symbol, "name", "")
