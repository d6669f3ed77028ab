"""jcky as a spaCy pipeline. No other module imports spaCy.

All the work is done in the pipeline's tokenizer, since the parse has a say in what the tokens are.
"""

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import spacy
import srsly
from spacy.language import Language
from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from jcky.cky.tree import Leaf, Tree
from jcky.dependency.arguments.values import Argument, Predicate
from jcky.dependency.heads import Dependency, flat_dependencies
from jcky.dependency.nodes import one_path
from jcky.dependency.relations.labeller import with_default_labels
from jcky.errors import LimitError
from jcky.grammar.reading.loading import DEFAULT_GRAMMAR
from jcky.parser import Parser
from jcky.segment.token import Token, plain_token, tokenize
from jcky.text.characters import check_readable, is_blank, unmasked
from jcky.text.locating import locate_sentences
from jcky.workbench.saving import SavableParser, make_parser, read_files, read_folder, write_folder

TOKENIZER = "jcky.Tokenizer.v1"  # also the name of the entry point in pyproject.toml

_PIECE = 10_000  # characters of an overlong sentence that the segmenter is given at once
_NOUNS = ("NOUN", "PROPN", "PRON", "NUM")
_INSIDE_CHUNK = ("compound", "nummod", "amod", "det")
# MeCab would stop at NUL, and take the others for marks. The escape character starts markup.
_CONTROLS = re.compile("[\0-\x08\x0e-\x1a\x7f]")
_HOW_TO_RAISE = " In a pipeline, the argument `limits=jcky.Limits(...)` sets the limits."

_Record = Sequence[Any]  # strings, numbers and lists of those, which is all that spaCy can store


class _Parse(NamedTuple):
    """What the parser found in one sentence. Offsets count from the sentence's start."""

    dependencies: Sequence[Dependency]
    bunsetsu: Sequence[tuple[int, int]] = ()
    phrases: Sequence[Tree | Leaf] = ()  # the best parse, or the best phrases if there is none
    predicates: Sequence[Predicate] = ()
    reason: str = ""


class _Word(NamedTuple):
    """A token of a `Doc`. It names itself and its head by their offsets in the whole text."""

    start: int
    end: int
    head: int
    dep: str
    pos: str
    token: Token  # for its tags


def pipeline(grammar: Any, **parser_options: Any) -> Language:
    """Return a Japanese `Language` whose tokenizer parses with this grammar."""
    nlp = spacy.blank("ja", config={"nlp": {"tokenizer": {"@tokenizers": TOKENIZER}}})
    nlp.tokenizer = Tokenizer(nlp.vocab, make_parser(grammar, **parser_options))
    return nlp


def create_tokenizer() -> Callable[[Language], "Tokenizer"]:
    """Return what spaCy calls to make the tokenizer that a pipeline's config names."""

    def create(nlp: Language) -> Tokenizer:
        nlp.max_length = sys.maxsize  # that limit is for the memory of spaCy's own models
        nlp.vocab.get_noun_chunks = noun_chunks
        return Tokenizer(nlp.vocab)

    return create


class Tokenizer:
    """Turns a whole document into a parsed `Doc`. spaCy saves and loads it with its pipeline."""

    def __init__(self, vocab: Vocab, savable: SavableParser | None = None) -> None:
        self.vocab = vocab
        if savable:
            self._savable = savable

    @cached_property
    def _savable(self) -> SavableParser:
        """The default parser. It is made late, since `spacy.load` puts another in its place."""
        return make_parser(DEFAULT_GRAMMAR)

    def __call__(self, text: str) -> Doc:
        readable = _CONTROLS.sub(" ", text)
        check_readable(readable)  # spaCy cannot hold a lone surrogate
        parser = self._savable.parser
        parses = {start: _parse(parser, each) for start, each in locate_sentences(readable)}
        words = [word for start, parse in parses.items() for word in _words(parse, start)]
        doc = _make_doc(self.vocab, text, _with_gaps(words, text))
        # A blank text has a sentence in spaCy, and none here.
        for sentence, (start, parse) in zip(doc.sents, parses.items(), strict=False):
            _store(parse, sentence, start - sentence.start_char)
        doc.spans["bunsetsu"] = [span for sentence in doc.sents for span in _bunsetsu(sentence)]
        return doc

    def to_disk(self, path: str | Path, **_: object) -> None:
        write_folder(Path(path), self._savable.files())

    def from_disk(self, path: str | Path, **_: object) -> "Tokenizer":
        self._savable = read_folder(Path(path))
        return self

    def to_bytes(self, **_: object) -> bytes:
        return bytes(srsly.msgpack_dumps(self._savable.files()))

    def from_bytes(self, data: bytes, **_: object) -> "Tokenizer":
        self._savable = read_files(srsly.msgpack_loads(data))
        return self


def noun_chunks(text: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """Yield each noun with the compounds, numbers, adjectives and determiners right before it.

    spaCy's own rule for Japanese leaves out objects, and takes in whole relative clauses.
    """
    label, words = text.doc.vocab.strings.add("NP"), list(text)
    chunks: list[tuple[int, int, int]] = []
    free = len(text.doc)  # where the chunk on the right starts
    for noun in reversed(words):
        if noun.pos_ in _NOUNS and noun.i < free:
            edges = [each.left_edge.i for each in noun.lefts if _is_in_chunk(each)]
            free = max(min(edges, default=noun.i), words[0].i)
            free += text.doc[free].is_space  # white space at the start depends on the first word
            chunks.append((free, noun.i + 1, label))
    yield from reversed(chunks)


def _is_in_chunk(word: Any) -> bool:
    """Tell whether a word that depends on a later noun is part of that noun's chunk.

    UD Japanese calls an adjective a clause. It is part of the chunk if it has no phrase of its own.
    """
    if word.dep_ == "acl" and word.pos_ == "ADJ":
        return all(each.dep_ in ("advmod", "compound") for each in word.lefts)
    return word.dep_ in _INSIDE_CHUNK


def _parse(parser: Parser, sentence: str) -> _Parse:
    """Parse a sentence, in part if need be. One that is past a limit is only cut into tokens."""
    try:
        result = parser.parse(sentence)
        best = result.best()
        return _Parse(
            result.dependencies(partial=True) or _flat_dependencies(parser, sentence),
            [(each.start, each.end) for each in result.bunsetsu(partial=True)],
            [best] if best else result.partial(),
            result.predicates(partial=True),
            result.reason,
        )
    except LimitError as error:
        return _Parse(_flat_dependencies(parser, sentence), reason=error.message + _HOW_TO_RAISE)


def _flat_dependencies(parser: Parser, sentence: str) -> list[Dependency]:
    """Cut a sentence of any length into tokens, which all depend on one word."""
    tokens = [
        replace(token, start=at + token.start, end=at + token.end)
        for at in range(0, len(sentence), _PIECE)
        for token in tokenize(parser.segmenter, sentence[at : at + _PIECE])
    ]
    tokens = one_path(tokens) or [plain_token(sentence, 0, len(sentence))]
    return list(map(with_default_labels, flat_dependencies(tokens, parser.grammar.head)))


def _words(parse: _Parse, offset: int) -> Iterator[_Word]:
    """Yield the words of the sentence that starts at `offset`.

    One character may be read as several tokens, as ﬁ is. A `Doc` can hold only one of them, so
    what depends on another goes to the root.
    """
    found = {each.token: each for each in parse.dependencies}
    root = next((token for token, each in found.items() if not each.head), next(iter(found)))
    tokens = one_path([token for token in found if token.start < token.end], [root])
    kept = set(tokens)
    for token in tokens:
        each = found[token]
        head = each.head if each.head and each.head in kept and each.head != token else root
        head, dep = (root, "ROOT") if token is root else (head, each.relation)
        pos = each.upos if each.upos in UNIVERSAL_TAGS else "X"
        yield _Word(offset + token.start, offset + token.end, offset + head.start, dep, pos, token)


def _with_gaps(words: list[_Word], text: str) -> list[_Word]:
    """Return the words, and one more for each stretch of the text that they leave out.

    As everywhere in spaCy, one space after a word belongs to that word.
    """
    if not words:
        return [_gap(text, 0, len(text), 0)._replace(dep="ROOT")] if text else []
    first = words[0].start
    filled = [_gap(text, 0, first, first)] if first else []
    for word, end in zip(words, [*(word.start for word in words[1:]), len(text)], strict=True):
        filled.append(word)
        if (start := word.end + text.startswith(" ", word.end)) < end:
            filled.append(_gap(text, start, end, word.start))
    return filled


def _gap(text: str, start: int, end: int, head: int) -> _Word:
    """Return a word for what the parser passed over: white space, or characters such as NUL."""
    pos, tag = ("SPACE", "空白") if is_blank(text[start:end]) else ("X", "")
    return _Word(start, end, head, "dep", pos, replace(plain_token(text, start, end), pos=tag))


def _make_doc(vocab: Vocab, text: str, words: list[_Word]) -> Doc:
    """Make the `Doc` of words that cover the text. spaCy reads the sentences off their heads."""
    numbers = {word.start: number for number, word in enumerate(words)}
    forms = [text[word.start : word.end] for word in words]
    bounds = pairwise([*numbers, len(text)])
    doc = Doc(
        vocab,
        words=forms,
        spaces=[word.end < end for word, (_, end) in zip(words, bounds, strict=True)],
        lemmas=[word.token.base or form for word, form in zip(words, forms, strict=True)],
        tags=[word.token.pos for word in words],
        pos=[word.pos for word in words],
        morphs=[_morph(word.token) for word in words],
        heads=[numbers[word.head] for word in words],
        deps=[word.dep for word in words],
    )
    for token, word in zip(doc, words, strict=True):
        token.norm_ = word.token.lemma or token.text
    return doc


def _morph(token: Token) -> str:
    """Write a token's inflection and reading as spaCy's own Japanese tokenizer does."""
    inflection = ";".join(filter(None, (token.conj_type, token.conj_form)))
    values = {"Inflection": inflection, "Reading": token.reading}
    return "|".join(f"{key}={re.sub('[=|]', '_', value)}" for key, value in values.items() if value)


def _key(sentence: Span) -> tuple[str, str, int, int]:
    """Return a sentence's key in `user_data`. spaCy moves keys of this shape with their spans."""
    return "._.", "jcky", sentence.start_char, sentence.end_char


def _store(parse: _Parse, sentence: Span, shift: int) -> None:
    """Keep what the extensions need. `shift` is the length of the blanks before the first word."""
    sentence.doc.user_data[_key(sentence)] = {
        "phrases": [_node_records(phrase, shift) for phrase in parse.phrases],
        "predicates": [_predicate_record(each, shift) for each in parse.predicates],
        "bunsetsu": [(start + shift, end + shift) for start, end in parse.bunsetsu],
        "reason": unmasked(parse.reason),
    }


def _stored(span: Span, name: str) -> Any:
    """Return one of the things that `_store` kept, or None if the span is no sentence."""
    return span.doc.user_data.get(_key(span), {}).get(name)


def _node_records(phrase: Tree | Leaf, shift: int) -> list[_Record]:
    """Return a record for each node, parents first. A flat list is never too deep to store."""
    records: list[_Record] = []
    for node in phrase.walk() if isinstance(phrase, Tree) else [phrase]:
        span = node.start + shift, node.end + shift
        if isinstance(node, Leaf):
            records.append((unmasked(node.word), *span))
        else:
            features = [(name, str(value)) for name, value in node.features]
            details = len(node.children), features, node.head, node.score, node.relations
            records.append((node.label, *span, *details))
    return records


def _read_phrase(records: Sequence[_Record], sentence: str) -> Tree | Leaf:
    """Build a phrase again from the records of its nodes."""
    built: list[Tree | Leaf] = []
    for name, start, end, *details in reversed(records):
        if not details:
            built.append(Leaf(name, start, end))
            continue
        size, pairs, head, score, relations = details
        children, features = tuple([built.pop() for _ in range(size)]), tuple(map(tuple, pairs))
        built.append(
            Tree(name, children, start, end, features, head, score, sentence, tuple(relations))
        )
    return built[0]


def _predicate_record(predicate: Predicate, shift: int) -> _Record:
    """Return the fields of a predicate and of its arguments."""

    def place(each: Predicate | Argument) -> dict[str, Any]:
        return {"text": unmasked(each.text), "start": each.start + shift, "end": each.end + shift}

    arguments = tuple(replace(each, **place(each)) for each in predicate.arguments)
    stem_end = predicate.stem_end + shift
    return astuple(replace(predicate, arguments=arguments, stem_end=stem_end, **place(predicate)))


def _read_predicate(record: _Record) -> Predicate:
    """Build a predicate again from its record."""
    predicate = Predicate(*record)
    arguments: Sequence[Any] = predicate.arguments
    return replace(predicate, arguments=tuple(Argument(*each) for each in arguments))


def _phrases(span: Span) -> tuple[Tree | Leaf, ...]:
    """Return a sentence's best parse, or its best phrases if it has none."""
    return tuple(_read_phrase(each, span.text) for each in _stored(span, "phrases") or ())


def _tree(span: Span) -> Tree | Leaf | None:
    """Return a sentence's best parse, or None if it has none or the span is no sentence."""
    return _phrases(span)[0] if _reason(span) == "" else None


def _partial(span: Span) -> tuple[Tree | Leaf, ...]:
    """Return the phrases of a sentence that has no parse, and nothing for any other span."""
    return _phrases(span) if _reason(span) else ()


def _predicates(span: Span) -> tuple[Predicate, ...]:
    """Return who does what in a sentence."""
    return tuple(map(_read_predicate, _stored(span, "predicates") or ()))


def _bunsetsu(span: Span) -> list[Span]:
    """Return a sentence's bunsetsu. They are kept by offset, so merging tokens does no harm."""
    doc, offset = span.doc, span.start_char
    return [
        doc.char_span(offset + start, offset + end, alignment_mode="expand")
        for start, end in _stored(span, "bunsetsu") or ()
    ]


def _reason(span: Span) -> Any:
    """Return why a sentence has no parse: "" if it has one, None if the span is no sentence."""
    return _stored(span, "reason")


spacy.registry.tokenizers.register(TOKENIZER, func=create_tokenizer)
Span.set_extension("tree", getter=_tree, force=True)
Span.set_extension("partial", getter=_partial, force=True)
Span.set_extension("predicates", getter=_predicates, force=True)
Span.set_extension("bunsetsu", getter=_bunsetsu, force=True)
Span.set_extension("reason", getter=_reason, force=True)
