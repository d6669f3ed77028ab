"""The format `json`: one line of JSON for each sentence."""

import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from functools import lru_cache
from itertools import chain
from operator import attrgetter

from jcky.cky.tree import Leaf, Tree, traverse
from jcky.dependency.arguments.values import Predicate
from jcky.grammar.model import Features
from jcky.render.charts import Grid
from jcky.render.formats import Failure, Format, Origin, View
from jcky.render.wording import phrase_brackets, reason_for_command
from jcky.result import Result
from jcky.segment.token import Token

# JSON lets these stand, but a terminal or a reader of lines would act on them.
_UNSAFE = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_BUNSETSU_KEYS = ("text", "start", "end", "head", "confidence")
_PREDICATE_KEYS = ("text", "start", "end", "base", "voice")
_TAG_KEYS = Token.__slots__[3:]  # all but the surface and the offsets
_tags_of = attrgetter(*_TAG_KEYS)
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def dumps(value: object) -> str:
    """Return the value as JSON on one line, with Japanese left readable."""
    return _UNSAFE.sub(_unicode_escape, _encode(value))


# Tokens, dependencies and trees are most of the output. They are written from these pieces,
# which takes a fifth of the time that making dicts for `dumps` does.
_string = lru_cache(maxsize=16_384)(dumps)


def token_record(token: Token) -> dict[str, object]:
    """Return all the members of a token, by name."""
    return {name: getattr(token, name) for name in Token.__slots__}


def origin_record(origin: Origin) -> dict[str, object]:
    """Return the members that join a record back to its input: `line` and `id`."""
    return {"line": origin.line, "id": origin.id}


def render(result: Result, view: View) -> Iterator[str]:
    """Yield a sentence's line in pieces, since there may be more parses than fit in memory."""
    yield _left_open(_first_members(result, view))
    yield f', "tokens": [{", ".join(map(_token_json, result.tokens))}], '
    yield _left_open(_later_members(result, view)).removeprefix("{")
    if view.limit != 0 and _names_relations(result):
        yield f', "dependencies": [{", ".join(_dependencies_json(result, view.partial))}]'
    yield ', "parses": ['
    for number, tree in enumerate(view.trees(result)):
        parse = {"bracket": tree.bracket(features=view.features), "score": _finite(tree.score)}
        if result.ranked:
            parse["probability"] = result.probability(tree)
        nodes = _nodes_member([tree]) if view.flat else f'"tree": {tree_json(tree)}'
        yield f"{', ' if number else ''}{_left_open(parse)}, {nodes}}}"
    yield "]"
    if phrases := view.phrases(result):
        partial = {"bracket": phrase_brackets(phrases, features=view.features)}
        nodes = _nodes_member(phrases) if view.flat else _phrases_member(phrases)
        yield f', "partial": {_left_open(partial)}, {nodes}}}'
    yield "}\n"


def _left_open(record: Mapping[str, object]) -> str:
    """Return the record as JSON without its closing brace, so that more members can follow."""
    return dumps(record).removesuffix("}")


def _first_members(result: Result, view: View) -> dict[str, object]:
    """Return the members of a sentence's line that come before its tokens."""
    return {
        "text": result.text,
        "status": "parsed" if result.parsed else "rejected",
        "count": result.count,
        **origin_record(view.origin),
    }


def _later_members(result: Result, view: View) -> dict[str, object]:
    """Return the members of a sentence's line between its tokens and its dependencies."""
    unknown = () if result.parsed else result.unknown_words
    record: dict[str, object] = {"unknown_words": [word.word for word in unknown]}
    if not result.parsed:
        record["reason"] = reason_for_command(result)
    if result.grammar.is_weighted:
        record["log_weight"] = _finite(result.log_weight)
    if view.chart:
        record["chart"] = _cell_records(view.grid(result), view.chart_style.weights)
    if view.bunsetsu:
        found = result.bunsetsu(partial=view.partial)
        record["bunsetsu"] = [{key: getattr(each, key) for key in _BUNSETSU_KEYS} for each in found]
    if view.arguments:
        record["predicates"] = list(map(_predicate_record, result.predicates(partial=view.partial)))
    return record


def render_failure(failure: Failure) -> Iterator[str]:
    """Yield the line for input that could not be parsed at all, with the status "error"."""
    record: dict[str, object] = {
        "text": failure.text,
        "status": "error",
        "error": failure.message,
        **origin_record(failure.origin),
        "count": 0,
        "tokens": [],
        "parses": [],
    }
    yield dumps(record) + "\n"


def tree_json(tree: Tree | Leaf) -> str:
    """Return the tree as nested JSON objects.

    It is written piece by piece, because `json` recurses and a tree may be very deep.
    """
    pieces: list[str] = []
    comma = ""
    for node in traverse(tree):
        if node is None:
            pieces.append("]}")
            comma = ", "
            continue
        offsets = f'"start": {node.start}, "end": {node.end}'
        if isinstance(node, Leaf):
            pieces.append(f'{comma}{{"word": {_string(node.word)}, {offsets}}}')
            comma = ", "
        else:
            label, features = _string(node.label), _features_member(node.features)
            pieces.append(f'{comma}{{"label": {label}, {offsets}{features}, "children": [')
            comma = ""
    return "".join(pieces)


@lru_cache(maxsize=4096)
def _features_member(features: Features) -> str:
    """Return the JSON member "features" after a comma, or nothing if there are none."""
    return f', "features": {dumps(dict(features))}' if features else ""


def _token_json(token: Token) -> str:
    """Return `token_record` as JSON."""
    place = f'"start": {token.start}, "end": {token.end}'
    return f'{{"surface": {_string(token.surface)}, {place}, {_tags_json(_tags_of(token))}'


@lru_cache(maxsize=16_384)
def _tags_json(values: tuple[object, ...]) -> str:
    """Return the end of a token's JSON object, given the members that follow its offsets."""
    return dumps(dict(zip(_TAG_KEYS, values, strict=True))).removeprefix("{")


def _predicate_record(predicate: Predicate) -> dict[str, object]:
    """Return the public members of a predicate and of its arguments, by name."""
    record = {key: getattr(predicate, key) for key in _PREDICATE_KEYS}
    return record | {"arguments": list(map(asdict, predicate.arguments))}


def _names_relations(result: Result) -> bool:
    """Tell whether the grammar or its model gives names to dependencies."""
    return bool(result.analysis.labeller) or any(rule.relations for rule in result.grammar.rules)


def _dependencies_json(result: Result, partial: bool) -> Iterator[str]:
    """Yield an object for each token of the best parse, with the index of its head or -1."""
    found, text = result.dependencies(partial=partial), result.text
    indexes = {id(each.token): at for at, each in enumerate(found)}
    for each in found:
        token = each.token
        yield (
            f'{{"text": {_string(text[token.start : token.end])}, '
            f'"start": {token.start}, "end": {token.end}, '
            f'"lemma": {_string(token.lemma)}, "base": {_string(token.base)}, '
            f'"head": {indexes[id(each.head)] if each.head else -1}, '
            f'"relation": {_string(each.relation)}, "upos": {_string(each.upos)}}}'
        )


def _phrases_member(phrases: Iterable[Tree | Leaf]) -> str:
    """Return the JSON member "phrases": the phrases of a partial parse as nested objects."""
    return f'"phrases": [{", ".join(map(tree_json, phrases))}]'


def _nodes_member(trees: Iterable[Tree | Leaf]) -> str:
    """Return the JSON member "nodes": the trees as one list, in which each node names its parent.

    This is for readers that cannot follow deep nesting.
    """
    records: list[dict[str, object]] = []
    above: list[int | None] = [None]
    for node in chain.from_iterable(map(traverse, trees)):
        if node is None:
            above.pop()
            continue
        place = {"start": node.start, "end": node.end, "parent": above[-1]}
        if isinstance(node, Leaf):
            records.append({"word": node.word, **place})
        else:
            above.append(len(records))
            features = {"features": dict(node.features)} if node.features else {}
            records.append({"label": node.label, **place, **features})
    return f'"nodes": {dumps(records)}'


def _cell_records(grid: Grid, weights: bool) -> list[dict[str, object]]:
    """Return a record for each filled cell of the chart: its offsets, labels and any weights."""
    records = []
    for (first, last), entries in grid.cells.items():
        record: dict[str, object] = {"start": grid.words[first].start, "end": grid.words[last].end}
        record["labels"] = [entry.label for entry in entries]
        if weights:
            record["log_weights"] = [_finite(entry.log_weight or 0.0) for entry in entries]
        records.append(record)
    return records


def _finite(score: float) -> float | None:
    """Return the score, or None if it is infinite, which JSON cannot write."""
    return score if math.isfinite(score) else None


def _unicode_escape(found: re.Match[str]) -> str:
    """Return the JSON escape of the matched character. A lone surrogate becomes U+FFFD."""
    code = ord(found[0])
    return f"\\u{0xFFFD if 0xD800 <= code <= 0xDFFF else code:04x}"


FORMAT = Format(result=render, failure=render_failure, tells_verdict=True, has_relations=True)
