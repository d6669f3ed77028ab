"""Grammars read off the Keyaki Treebank: their accuracy, and their speed beside NLTK's.

Exits 1 if a target is missed.
"""

import math
import sys
import warnings
from collections.abc import Iterator, Sequence
from functools import reduce

import jcky
from benchmarks.measuring import corpora, report, report_ratio, timed
from jcky.corpus.gold import GoldSentence
from jcky.corpus.reading import read_corpus
from jcky.grammar.model import Category
from jcky.text.normalising import spelling
from jcky.workbench.evaluation import Evaluation, evaluate
from jcky.workbench.inducing.induction import InductionSettings, induce, induced_lines

MOST_WORDS = 25
NLTK_LENGTHS = (4, 6, 8, 10, 12)  # one sentence of each, since NLTK takes minutes over long ones
PLAIN = {"parent": False, "function_tags": False, "markers": False, "markov": None}


def parser_of(train: Sequence[GoldSentence], settings: InductionSettings) -> jcky.Parser:
    """Read a grammar off the trees, and return a parser for it."""
    grammar = induce([each.tree for each in train], settings)
    return jcky.Parser(jcky.read_grammar("\n".join(induced_lines(grammar, ["Keyaki"]))))


def scored(parser: jcky.Parser, dev: Sequence[GoldSentence], gold_words: bool) -> tuple[float, str]:
    """Return the F1 of brackets, and a line with the other figures."""
    outcomes = evaluate(parser, dev, gold_words=gold_words)
    total = reduce(Evaluation.adding, outcomes, Evaluation())
    return total.brackets.f1, (
        f"F1 {total.brackets.f1:.1f} on {total.sentences} sentences, {total.coverage:.1f}% parsed, "
        f"{total.sentences_per_second:.0f} a second"
    )


def accuracy(train: Sequence[GoldSentence], dev: Sequence[GoldSentence]) -> Iterator[bool]:
    """Check the default grammar's F1, and print that of its variants."""
    parser = parser_of(train, InductionSettings())
    f1, figures = scored(parser, dev, gold_words=True)
    yield report("Default grammar, given the words", figures, "75", f1 >= 75)
    with warnings.catch_warnings():  # that the patterns over tags will match nothing
        warnings.simplefilter("ignore", jcky.GrammarWarning)
        untagged = jcky.Parser(parser.grammar, segmenter="whitespace")
    print("The same with no analyser:", scored(untagged, dev, gold_words=True)[1], flush=True)
    print("Default grammar, raw text:", scored(parser, dev, gold_words=False)[1], flush=True)
    plain = parser_of(train, InductionSettings(**PLAIN))
    print("Plain grammar, given the words:", scored(plain, dev, gold_words=True)[1], flush=True)


def viterbi(train: Sequence[GoldSentence], dev: Sequence[GoldSentence]) -> Iterator[bool]:
    """Compare the speed with NLTK's Viterbi parser.

    Both get the same plain PCFG, and must find parses of the same probability.
    """
    import nltk

    def symbol(ours: object) -> object:
        return nltk.Nonterminal(ours.name) if isinstance(ours, Category) else ours.text

    parser = parser_of(train, InductionSettings(**PLAIN, patterns=False))
    rules = [
        nltk.ProbabilisticProduction(symbol(r.lhs), list(map(symbol, r.rhs)), prob=r.weight)
        for r in parser.grammar.rules
    ]
    peer = nltk.ViterbiParser(nltk.PCFG(symbol(parser.grammar.start[0]), rules), max_time=None)
    known = set(parser.grammar.words)
    sentences = (list(map(spelling, each.surfaces)) for each in dev)
    by_length = {len(words): words for words in sentences if known.issuperset(words)}
    chosen = [by_length[length] for length in NLTK_LENGTHS]
    ours, found = timed(lambda: [parser.parse(words).best().score for words in chosen])
    theirs, wanted = timed(lambda: [math.log(next(peer.parse(words)).prob()) for words in chosen])
    if not all(map(math.isclose, found, wanted)):
        sys.exit(f"The parsers disagree: {found} against NLTK's {wanted}.")
    what = f"Best parses of {len(chosen)} sentences, {len(rules):,} rules and words"
    yield report_ratio(what, ours, "NLTK's ViterbiParser", theirs, 100)


def main() -> None:
    folder = corpora()
    train, dev = (list(read_corpus(folder / f"keyaki/{n}.psd.gz")) for n in ("train", "dev"))
    dev = [each for each in dev if len(each.words) <= MOST_WORDS]
    met = [*accuracy(train, dev), *viterbi(train, dev)]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
