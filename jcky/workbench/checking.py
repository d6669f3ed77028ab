"""`jcky check`: the checks of `grammar/lint/`, and those that must match words."""

from collections.abc import Iterator, Sequence

from jcky.cky.words.lattice import build_lattice
from jcky.cky.words.matching import Lexicon
from jcky.grammar.bundled import own_rules
from jcky.grammar.choosing import choose_segmenter
from jcky.grammar.compiling.cnf import Cnf, to_cnf
from jcky.grammar.lint.checks import all_findings
from jcky.grammar.lint.findings import Finding
from jcky.grammar.model import Grammar, Rule
from jcky.grammar.patterns import Pattern
from jcky.grammar.reading.linking import start_categories
from jcky.grammar.usage import agree, grouped, words_named
from jcky.segment.token import Segmenter, tokenize
from jcky.workbench.examples import wrong_examples


def check_grammar(
    grammar: Grammar,
    *,
    segmenter: str | Segmenter | None = None,
    start: str | Sequence[str] | None = None,
) -> tuple[Finding, ...]:
    """Return the grammar's mistakes, by file and line. It may be too broken for a `Parser`."""
    segmenter = choose_segmenter(grammar, segmenter, ())
    starts, cnf = start_categories(grammar, start), to_cnf(grammar)
    own = own_rules(grammar)
    of_words = [*_alike_entries(cnf, own, segmenter), *wrong_examples(own, segmenter)]
    return all_findings(cnf, starts, segmenter, of_words)


def _alike_entries(cnf: Cnf, own: Sequence[Rule], segmenter: Segmenter) -> Iterator[Finding]:
    """Report a word that is in two variants of a category whose features do not conflict."""
    heads = grouped(rule.lhs for rule in cnf.grammar.rules if rule.is_lexical)
    lexicon = Lexicon(cnf, segmenter)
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
    """Return the lexicon entries that match the whole of a word."""
    lattice = build_lattice(word, tokenize(segmenter, word), lexicon.skips)
    whole = (m for item, m in lexicon.match(lattice).items() if item[1:] == (0, lattice.size))
    return [rule for match in whole if (rule := cnf.productions[match.production].source)]
