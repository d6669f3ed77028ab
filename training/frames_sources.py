"""The sentences that case frames are counted from, each with the arcs that are sure."""

import gzip
import pickle
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate, islice, pairwise
from pathlib import Path
from typing import NamedTuple

from jcky import JckyError, Parser, Token, Tree
from jcky.corpus.gold import GoldSentence, Span
from jcky.corpus.penn_reader import read_penn, split_label
from jcky.corpus.reading import read_corpus
from jcky.dependency.bunsetsu import read_bunsetsu, with_confidence
from jcky.japanese.bunsetsu import tokens_in_expressions
from jcky.japanese.frame_keys import Key, predicate_at
from jcky.japanese.words import is_case_particle, is_helping, is_prefix
from training.keyaki import open_trees

PARSED = ("tanaka",)
# Parsing these too would take ten times as long, so only what needs no parse is counted from them.
UNPARSED = ("captions", "keigo", "chat")
_BATCH = 10_000  # sentences that are saved together


SURE = 0.9  # the share of the parses that an arc needs

_PHRASE_LABELS = ("PP", "CP")
_PREDICATE_TAGS = ("VB", "ADJI", "ADJN")

Parse = list[tuple[tuple[Token, ...], int, float]]  # each bunsetsu, its head, and how sure that is


class Sentence(NamedTuple):
    """A sentence's tokens, and its arcs: the tokens of a phrase, and those of its head."""

    tokens: Sequence[Token]
    arcs: Sequence[tuple[range, range]]


def set_aside(corpora: Path) -> set[str]:
    """Return the sentences that are kept for measuring, and so must not be counted."""
    texts = {gold.text for gold in read_corpus(corpora / "everyday/dev.psd.gz")}
    for name in ("chat", "tanaka"):
        texts.update((corpora / name / "sentences.txt").read_text(encoding="utf-8").splitlines())
    texts.update(raw_lines(corpora, "keigo")[4::5])
    return set(map(letters, texts))


def letters(text: str) -> str:
    """Return the text without spaces and marks, in which copies of one sentence may differ."""
    return "".join(filter(str.isalnum, text))


def parsed_sentences(corpora: Path, saved: Path) -> Iterator[Sentence]:
    """Yield jcky's parses of the plain text. They are read from `saved`, or made and put there."""
    if not saved.exists():
        unfinished = saved.with_suffix(".part")
        parses = _parse(_raw_texts(corpora, PARSED))
        with unfinished.open("wb") as file:
            while batch := list(islice(parses, _BATCH)):
                pickle.dump(batch, file)
        unfinished.rename(saved)
    with saved.open("rb") as file:
        while file.peek(1):
            yield from map(_with_sure_arcs, pickle.load(file))


def unparsed_sentences(corpora: Path) -> Iterator[Sentence]:
    """Yield the sentences of the text that is not parsed, with the arcs that are sure even so."""
    parser = Parser("japanese")
    for text in _raw_texts(corpora, UNPARSED):
        tokens = parser.tokenize(text)
        yield Sentence(tokens, list(evident_arcs(tokens)))


def evident_arcs(tokens: Sequence[Token]) -> Iterator[tuple[range, range]]:
    """Yield the arc of each phrase that is next to a verb, or has only one predicate after it."""
    particles = [
        at for at, t in enumerate(tokens[:-1]) if is_case_particle(t) or t.lemma in ("って", "まで")
    ]
    heads = list(predicates(tokens)) if particles else []
    fixed = {token.start for token in tokens_in_expressions(tokens)} if heads else set()
    heads = [(at, key) for at, key in heads if tokens[at].start not in fixed]
    for at in particles:
        particle, end = tokens[at], at + (2 if tokens[at + 1].pos == "助詞-係助詞" else 1)
        later = [(head, key) for head, key in heads if head >= end]
        if not later or particle.start in fixed or tokens[end].pos.startswith(("助詞", "助動詞")):
            continue
        head, key = later[0]
        is_next = all(map(is_prefix, tokens[end:head]))
        # An adjective may only modify what follows it, and と may only join two nouns.
        is_beside_verb = is_next and (particle.lemma == "が" or not key.base.endswith(("い", "だ")))
        if is_beside_verb or (len(later) == 1 and particle.lemma != "と"):
            yield range(max(at - 2, 0), end), range(head, head + 1)


def predicates(tokens: Sequence[Token]) -> Iterator[tuple[int, Key]]:
    """Yield the place and the key of each predicate, but not of a verb that only helps one."""
    before = None
    for at, token in enumerate(tokens):
        key = predicate_at(tokens, at)
        if key and not (at and is_helping(token) and (before or tokens[at - 1].lemma == "て")):
            yield at, key
        before = key


def gold_sentences(corpora: Path) -> Iterator[Sentence]:
    """Yield the sentences of the training treebanks, with their annotators' heads."""
    parser, left_out = Parser("japanese"), set_aside(corpora)
    for gold in _treebanks(corpora):
        if letters(gold.text) not in left_out:
            yield _without_expressions(_over_tokens(_gold_arcs(gold), parser.tokenize(gold.text)))


def _without_expressions(sentence: Sentence) -> Sentence:
    """Leave out the arcs inside fixed expressions, such as という, which some treebanks cut."""
    fixed = {token.start for token in tokens_in_expressions(sentence.tokens)}
    arcs = [
        arc for arc in sentence.arcs if arc[1] and sentence.tokens[arc[1][0]].start not in fixed
    ]
    return sentence._replace(arcs=arcs)


def _treebanks(corpora: Path) -> Iterator[GoldSentence]:
    """Read the training treebanks, as far as their terms let counts be bundled."""
    for name in ("wac/train.knp.gz", "gsd/train.conllu.gz", "everyday/train.psd.gz"):
        yield from read_corpus(corpora / name)
    for tree in open_trees(str(corpora / "keyaki/train.psd.gz")):
        yield from read_penn(list(enumerate(tree.splitlines())), "keyaki")


def _gold_arcs(gold: GoldSentence) -> Iterator[tuple[Span, Span]]:
    """Yield the span of each phrase and of its head. In a tree, that is its clause's predicate."""
    for each in gold.bunsetsu:
        if each.head is not None:
            head = gold.bunsetsu[each.head]
            yield (each.start, each.end), (head.start, head.end)
    for node in gold.tree.walk() if gold.tree else ():
        if isinstance(node, Tree) and node.label.startswith("IP"):
            children = [(split_label(c.label)[0], c) for c in node.children if isinstance(c, Tree)]
            for head in [child for tag, child in children if tag in _PREDICATE_TAGS][:1]:
                for tag, child in children:
                    if tag in _PHRASE_LABELS:
                        yield (child.start, child.end), (head.start, head.end)


def _over_tokens(arcs: Iterable[tuple[Span, Span]], tokens: Sequence[Token]) -> Sentence:
    """Return a sentence whose arcs count tokens, given arcs that count characters."""
    starts = [token.start for token in tokens]

    def places(span: Span) -> range:
        return range(bisect_left(starts, span[0]), bisect_left(starts, span[1]))

    return Sentence(tokens, [(places(phrase), places(head)) for phrase, head in arcs])


def _with_sure_arcs(parse: Parse) -> Sentence:
    """Return a parsed sentence with only the arcs that nearly all its parses have."""
    cuts = accumulate((len(tokens) for tokens, _, _ in parse), initial=0)
    places = [range(*pair) for pair in pairwise(cuts)]
    arcs = [
        (places[number], places[head])
        for number, (_, head, confidence) in enumerate(parse)
        if head > number and confidence >= SURE
    ]
    return Sentence([token for tokens, _, _ in parse for token in tokens], arcs)


def raw_lines(corpora: Path, name: str) -> list[str]:
    """Read the lines of one file of plain text."""
    with gzip.open(corpora / f"raw/{name}.txt.gz", "rt", encoding="utf-8") as file:
        return [line.rstrip("\n") for line in file]


def _raw_texts(corpora: Path, names: Sequence[str]) -> Iterator[str]:
    """Yield each sentence of each file once, unless it is set aside."""
    left_out = set_aside(corpora)
    for name in names:
        lines = {letters(line): line for line in reversed(raw_lines(corpora, name))}
        yield from (line for key, line in lines.items() if key not in left_out)


def _parse(texts: Iterable[str]) -> Iterator[Parse]:
    """Yield the best parse of each text. One with no case particle or no parse stays one phrase."""
    parser = Parser("japanese")
    for text in texts:
        try:
            tokens = parser.tokenize(text)
            analysis = parser.analyse(text) if any(map(is_case_particle, tokens)) else None
            if analysis and analysis.best:
                found = with_confidence(analysis, read_bunsetsu(analysis, [analysis.best]))
                yield [(_shared(b.tokens), b.head, b.confidence or 0.0) for b in found]
            else:
                yield [(_shared(tokens), -1, 0.0)]
        except JckyError:  # past a limit
            continue


def _shared(tokens: Sequence[Token]) -> tuple[Token, ...]:
    """Return the tokens without their offsets, so that equal words are stored once."""
    return tuple(_first_seen(replace(token, start=0, end=0)) for token in tokens)


@cache
def _first_seen(token: Token) -> Token:
    """Return the first token that was equal to this one."""
    return token
