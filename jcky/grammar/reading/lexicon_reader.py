"""The entries of a YAML lexicon: words and token patterns."""

import re
from collections.abc import Iterator
from functools import lru_cache

from jcky.errors import GrammarError, Location, did_you_mean
from jcky.grammar.model import Terminal, Word
from jcky.grammar.patterns import FIELDS, IS_RUN, IS_TOKEN, Pattern, Step, Test, TokenPattern
from jcky.grammar.reading.feature_reader import NUMBER
from jcky.grammar.reading.named_patterns import check_steps
from jcky.grammar.reading.notation import read_weight
from jcky.grammar.reading.yaml_nodes import (
    List,
    Mapping,
    Node,
    Scalar,
    items_of,
    scalar_of,
    scalars_of,
    with_bars,
    without_nul,
)
from jcky.grammar.regexes import problem_of
from jcky.segment import language
from jcky.segment.analogy import Analogy
from jcky.text.characters import has_japanese, in_katakana, is_blank
from jcky.text.normalising import normalize, spelling

MAX_REPEAT = 300

WEIGHTED_WORD = re.compile(rf"(.*\S)\s*\[({NUMBER})\]")
_TOKEN_KEYS = (*FIELDS, "is", "any", "not")
_WORD_KEYS = ("weight", "examples", "previous", "next", "except")
_CHOOSING_KEYS = ("pos", "type", "lemma", "reading")
_TAGS = {
    "pos": ("part of speech", language.PARTS_OF_SPEECH),
    "type": ("conjugation type", language.CONJUGATION_TYPES),
    "form": ("conjugation form", language.CONJUGATION_FORMS),
}
_REPEATS = {"?": "0-1", "*": "0+", "+": "1+"}
_ANSWERS = {"yes": "yes", "true": "yes", "no": "no", "false": "no"}


def read_entries(value: Node) -> Iterator[tuple[Terminal, float, Location]]:
    """Yield each lexicon entry of one category, with its weight and its place."""
    if isinstance(value, Scalar) and value.text.strip() != "|":
        if re.search(r"\w, +\S|\w[、，]\s*[^\W\d]", value.text):
            items = re.sub(r"[、，]\s*", ", ", value.text.strip("「」［］"))
            raise GrammarError(
                f"'{value.text}' would be one word. Put a list in brackets: [{items}]. "
                "Inside the brackets, quote a word that has a comma.",
                value.location,
            )
        words = (Scalar(word.strip(), value.location) for word in with_bars(value.text).split("|"))
        value = List(tuple(words), value.location)
    for node in items_of(value):
        terminal, weight = _read_entry(node)
        yield terminal, weight, node.location


def read_named_pattern(node: Node) -> tuple[Step, ...]:
    """Read what stands under a name in `patterns`: one step, or a sequence."""
    if isinstance(node, Mapping) and (sequence := node.get("sequence")):
        _check_keys(node, ("sequence",))
        node = sequence
    if not items_of(node):
        raise GrammarError("This pattern is an empty list. Fill it, or remove it.", node.location)
    return tuple(map(_read_step, items_of(node)))


def read_analogy(word: Scalar, model: Node) -> Analogy:
    """Read one line of `like`: `バズる: 走る`, or `バズる: {word: きる, type: 五段}`."""
    if isinstance(model, List) or re.search(r"\w(?:, |、)\w", word.text):
        raise GrammarError(
            "`like` takes one new word a line, and then one known word: `バズる: 走る`.",
            word.location,
        )
    choice = {}
    if isinstance(model, Mapping):
        _check_keys(model, ("word", *_CHOOSING_KEYS))
        given = ((key.text, value) for key, value in model.pairs if key.text != "word")
        choice = {key: _read_value(key, scalar_of(value, f"one `{key}`")) for key, value in given}
        model = model.get("word") or Scalar("", model.location)
    known = scalar_of(model, "one word that the analyser knows, as in `バズる: 走る`")
    words = (_read_word(without_nul(each)) for each in (word, known))
    new, old = (normalize(each.text).text.strip() for each in words)
    return Analogy(new, old, word.location, **choice)


def _read_entry(node: Node) -> tuple[Terminal, float]:
    """Read a word, a token pattern or a sequence, and its weight."""
    if isinstance(node, List):
        return _read_pattern(node.items, Mapping((), node.location)), 1.0
    if isinstance(node, Scalar):
        if weighted := WEIGHTED_WORD.fullmatch(node.text):
            bare = Scalar(weighted[1], node.location)
            return _read_word(bare), read_weight(weighted[2], node.location)
        return _read_word(node), 1.0
    weight_node = node.get("weight")
    weight = (
        read_weight(scalar_of(weight_node, "a weight").text, node.location) if weight_node else 1
    )
    if word := node.get("word"):
        _check_keys(node, ("word", "weight"))
        return _read_word(word), weight
    if sequence := node.get("sequence"):
        _check_keys(node, ("sequence", *_WORD_KEYS))
        return _read_pattern(items_of(sequence), node), weight
    _check_keys(node, (*_TOKEN_KEYS, "repeat", *_WORD_KEYS, "word", "sequence"))
    step = Mapping(
        tuple(pair for pair in node.pairs if pair[0].text not in _WORD_KEYS), node.location
    )
    return _read_pattern((step,), node), weight


def _read_word(node: Node) -> Word:
    """Read a word, which must be visible."""
    text = scalar_of(node, "a word").text
    if is_blank(text):
        raise GrammarError("This word is invisible. Remove it.", node.location)
    return Word(text)


def _read_pattern(step_nodes: tuple[Node, ...], entry: Mapping) -> Pattern:
    """Read a pattern from its steps, and from the keys of its `entry` such as `next`."""
    steps = tuple(map(_read_step, step_nodes))
    check_steps(steps, entry.location)
    previous, following, examples = map(entry.get, ("previous", "next", "examples"))
    exceptions = entry.get("except")
    return Pattern(
        steps,
        _read_token_pattern(previous) if previous else None,
        _read_token_pattern(following) if following else None,
        tuple(word.text for word in scalars_of(examples, "a word")) if examples else (),
        tuple(spelling(w.text) for w in scalars_of(exceptions, "a word")) if exceptions else (),
    )


def _read_step(node: Node) -> Step:
    """Read one step of a sequence: a token pattern, and how often it repeats."""
    pattern = _read_token_pattern(node, also=("repeat",))
    repeat = node.get("repeat") if isinstance(node, Mapping) else None
    if repeat is None:
        tests = (t._replace(field=IS_RUN) if t.field == IS_TOKEN else t for t in pattern.tests)
        return Step(pattern._replace(tests=tuple(tests)))
    text = scalar_of(repeat, "a number of tokens").text
    if found := re.fullmatch(r"([0-9]{1,3})(?:(\+)|-([0-9]{1,3}))?", text):
        least, most = int(found[1]), None if found[2] else int(found[3] or found[1])
        if most is None or max(least, 1) <= most <= MAX_REPEAT:
            return Step(pattern, least, most)
    raise GrammarError(f"`repeat` is '{text}'. Write 0-1, 0+, 1+, 2 or the like.", repeat.location)


@lru_cache(maxsize=256)  # aliases bring the same node again and again
def _read_token_pattern(node: Node, also: tuple[str, ...] = ()) -> TokenPattern:
    """Read the pattern of one token. The keys in `also` are allowed, and left to the caller."""
    if isinstance(node, List):
        raise GrammarError(
            "One token is described here, so a list does not fit. For a choice, give a field "
            "several values, as in {surface: [が, を]}, or write {any: [が, {pos: 名詞}]}.",
            node.location,
        )
    if not isinstance(node, Mapping):
        return _bare_word(scalar_of(node, "a word or a {field: value} pattern"))
    _check_keys(node, (*_TOKEN_KEYS, *also))
    tests = tuple(_read_test(field, value) for field in FIELDS if (value := node.get(field)))
    if names := node.get("is"):
        tests += (Test(IS_TOKEN, tuple(name.text for name in _read_values("is", names))),)
    excluded, chosen = node.get("not"), node.get("any")
    if chosen and not items_of(chosen):
        raise GrammarError("`any` has an empty list, which nothing matches.", chosen.location)
    choices = tuple(map(_read_token_pattern, items_of(chosen))) if chosen else ()
    exclusions = tuple(map(_read_token_pattern, items_of(excluded))) if excluded else ()
    if not tests and not exclusions and not choices:
        raise GrammarError(
            "This pattern has no field. Give it one, such as {pos: 名詞}.", node.location
        )
    return TokenPattern(tests, exclusions, choices)


def _bare_word(word: Scalar) -> TokenPattern:
    """Return the pattern of a token that is spelt as this word, unless it looks like a slip."""
    text = word.text
    if text in language.PARTS_OF_SPEECH:
        raise GrammarError(
            f"A bare value here is a word, so '{text}' is not the part of speech. "
            f"Write {{pos: {text}}}, or {{surface: {text}}} for the word.",
            word.location,
        )
    if len(text) > 1 and has_japanese(text[-2]) and (repeat := _REPEATS.get(spelling(text[-1]))):
        raise GrammarError(
            f"'{text}' would be one token. Write {{surface: {text[:-1]}, repeat: {repeat}}}.",
            word.location,
        )
    return TokenPattern((_read_test("surface", word),))


def _check_keys(node: Mapping, allowed: tuple[str, ...]) -> None:
    """Raise an error at the first key that is not allowed."""
    for key, value in node.pairs:
        if key.text in allowed:
            continue
        fix = did_you_mean(key.text, allowed)
        if isinstance(value, Scalar) and not value.text:
            fix = (
                " Put a space after each colon, and several values in brackets: pos: [名詞, 動詞]."
            )
        raise GrammarError(
            f"'{key.text}' is not a field here.{fix} The fields are: {', '.join(allowed)}.",
            key.location,
        )


def _read_values(field: str, node: Node) -> list[Scalar]:
    """Read the one or more values of a field."""
    values = scalars_of(node, f"a value for `{field}`")
    if not values:
        raise GrammarError(f"`{field}` has an empty list, which nothing matches.", node.location)
    return values


def _read_test(field: str, node: Node) -> Test:
    """Read a field and its values as a test of a token."""
    values = _read_values(field, node)
    if field == "regex" and isinstance(node, List) and len(values) == 1:
        raise GrammarError(
            f"YAML reads [{values[0].text}] as a list. Put the regular expression in quotes, "
            "with no list around it.",
            node.location,
        )
    return Test(field, tuple(_read_value(field, value) for value in values))


def _read_value(field: str, value: Scalar) -> str:
    """Check one value of a field, and return it in the form in which it is compared."""
    text = value.text
    if field in _TAGS:
        return _read_tag(field, value)
    if field == "takes":
        return _read_case(value)
    if field == "unknown":
        if text.lower() not in _ANSWERS:
            raise GrammarError(f"`unknown` is '{text}'. Write yes or no.", value.location)
        return _ANSWERS[text.lower()]
    if field == "regex":
        if problem := problem_of(text):
            raise GrammarError(f"'{text}' is not a regular expression: {problem}.", value.location)
        return text
    if len(choices := re.split(r"(?<=\w)\s*\|\s*(?=\w)", text)) > 1:
        raise GrammarError(
            f"'{text}' would be one value. Put several in brackets: [{', '.join(choices)}].",
            value.location,
        )
    if field == "lemma" and has_japanese(text[0]):
        text = text.partition("-")[0]  # pasted from a dictionary with its gloss: 私-代名詞
    return _read_reading(value) if field == "reading" else spelling(text)


def _read_case(value: Scalar) -> str:
    """Return a value of `takes`. It is an error if it is no case."""
    if value.text in language.CASES:
        return value.text
    named = re.findall("|".join(language.CASES), value.text)
    fix = f" Put several in brackets: [{', '.join(named)}]." if len(named) > 1 else ""
    raise GrammarError(
        f"'{value.text}' is not a case.{fix} The cases are: {', '.join(language.CASES)}.",
        value.location,
    )


def _read_reading(value: Scalar) -> str:
    """Return a `reading` in katakana. It is an error if it has no kana."""
    reading = in_katakana(spelling(value.text))
    if not any("ァ" <= char <= "ヿ" for char in reading):
        raise GrammarError(
            f"The reading '{value.text}' is not in kana. Write it as `jcky tokenize` shows it.",
            value.location,
        )
    return reading


def _read_tag(field: str, value: Scalar) -> str:
    """Return a value of `pos`, `type` or `form`. If it is no tag, say which was probably meant."""
    kind, known = _TAGS[field]
    if value.text in known:
        return value.text
    other_fields = [other for other, (_, names) in _TAGS.items() if value.text in names]
    longer = sorted(tag for tag in known if tag.endswith(f"-{value.text}"))
    renamed = language.OTHER_NAMES.get(value.text.lower(), "")
    parts = re.split(r"[\s|,]+", value.text)
    if len(parts) > 1 and known.issuperset(parts):
        fix = f" Put several in brackets: [{', '.join(parts)}]."
    elif (stem := value.text.rstrip("-*,")) in known:
        fix = f" Did you mean '{stem}'? A tag matches all those below it."
    elif not known.isdisjoint(re.findall(r"\w+", renamed)):
        fix = f" Did you mean '{renamed}'?"
    elif longer:
        fix = f" Did you mean '{longer[0]}'?"
    elif other_fields:
        fix = f" Did you mean `{other_fields[0]}: {value.text}`?"
    else:
        fix = did_you_mean(value.text, sorted(known), cutoff=0.5)  # one of two kanji is wrong
    top_level = ", ".join(sorted(tag for tag in known if "-" not in tag))
    fix = fix or f" Tags start with: {top_level}."
    raise GrammarError(
        f"'{value.text}' is not a {kind} of {language.TAG_SET}.{fix}",
        value.location,
    )
