"""A suite as gold data: its trees, for `jcky eval` to score and for `jcky train` to learn from."""

import os
import re
from collections.abc import Iterable, Iterator

from jcky.cky.brackets.locating import place
from jcky.cky.brackets.reading import Bracket, read_bracket
from jcky.cky.tree import Leaf, Tree
from jcky.corpus.gold import GoldSentence
from jcky.corpus.reading import Corpus, format_by_name
from jcky.errors import InputError
from jcky.files.reading import open_bytes, read_pieces, whole_lines
from jcky.parser import Parser
from jcky.ranking.teaching import SettledSentence
from jcky.workbench.suites.files import Case, read_cases

# An indented tree, as far as its first word or to the end of its first line.
_TREE = re.compile(r"\s+(?:\[[^\s\[\]]+(?:\[[^\]]*\])?(?:\s+|$))+(?P<word>[^\s\[\]\\]*)")
_COUNT = re.compile(r"(?:[0-9]+|\?) ?: ")


def is_suite(path: str, encoding: str | None) -> bool:
    """Tell whether a file is a suite: a sentence has a tree under it, or most have counts.

    A pipe is never one, since it cannot be read twice.
    """
    if not os.path.isfile(path) or format_by_name(path) or path.endswith(".gz"):
        return False
    sentence, counted, plain = "", 0, 0
    with open_bytes(path) as file:
        for _, line in whole_lines(read_pieces(file, encoding, path)):
            if sentence and (tree := _TREE.match(line)) and tree["word"] in sentence:
                return True
            if line[:1].strip() and not line.startswith(("#", "*")):
                sentence = line
                counted += bool(_COUNT.match(line))
                plain += not _COUNT.match(line)
    return counted > plain


def suite_corpus(path: str, encoding: str | None) -> Corpus:
    """Read the sentences of a suite that must parse, each with its first tree if it has any."""
    corpus = Corpus()
    for case in read_cases(path, encoding):
        try:
            corpus.sentences += [_gold_sentence(case)] if case.grammatical else []
        except InputError as error:
            corpus.damaged.append(error)
    return corpus


def _gold_sentence(case: Case) -> GoldSentence:
    """Return a case as a sentence of a corpus."""
    if tree := _placed_tree(read_bracket(case.trees[0]), case) if case.trees else None:
        words = tuple((word.start, word.end) for word in tree.leaves())
    else:
        words = tuple(word.span() for word in re.finditer(r"\S+", case.text))
    return GoldSentence(case.text, case.location, words, tree=tree)


def _placed_tree(bracket: Bracket, case: Case) -> Tree | None:
    """Return a tree with the offsets that its words have in the sentence, and no empty phrases."""
    stack: list[tuple[str, list[Tree | Leaf]]] = [("", [])]
    reached = 0
    for node in bracket.walk():
        if isinstance(node, Bracket):
            stack.append((node.label, []))
        elif isinstance(node, str):
            start, reached = _find_word(node, case, reached)
            stack[-1][1].append(Leaf(node, start, reached))
        else:
            label, children = stack.pop()
            if children:
                stack[-1][1].append(Tree(label, tuple(children), children[0].start, reached))
    return next((tree for tree in stack[0][1] if isinstance(tree, Tree)), None)


def _find_word(word: str, case: Case, reached: int) -> tuple[int, int]:
    """Return the offsets of the sentence's next word. Ruby and the like may stand inside it."""
    offsets = []
    for char in word:
        if not (found := re.compile(re.escape(char), re.IGNORECASE).search(case.text, reached)):
            problem = f"The tree has '{word}' where the sentence has not. Save the sentence again."
            raise InputError(problem, case.location)
        offsets.append(found.start())
        reached = found.end()
    return offsets[0], reached


def corrections(
    parser: Parser, cases: Iterable[Case]
) -> Iterator[tuple[Case, SettledSentence | InputError]]:
    """Yield each case that has trees, with what it can teach, or else with why it cannot."""
    for case in (each for each in cases if each.trees):
        try:
            yield case, _correction(parser, case)
        except InputError as error:
            yield case, InputError(error.message, case.location)


def _correction(parser: Parser, case: Case) -> SettledSentence:
    """Parse a case's sentence, and find its trees in the forest."""
    analysis = parser.analyse(case.text)
    brackets = map(read_bracket, case.trees)
    trees = [placed for each in brackets for placed in place(each, analysis.lattice, exact=True)]
    correction = SettledSentence(analysis.forest, trees)
    if not correction.right_parses(analysis.forest).roots:
        raise InputError(
            "No parse is this sentence's tree, so it is left out. `jcky test` says why."
        )
    return correction
