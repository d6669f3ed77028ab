"""The words of `like:` as a user dictionary.

A new word gets a copy of each entry of its model, with its own stem. The context ids stay, so MeCab
weighs it against the other ways to cut a sentence just as it would the model.
"""

from collections.abc import Iterator, Sequence

from jcky.errors import SegmenterError
from jcky.japanese.words import CITATION_ENDINGS
from jcky.segment.analogy import Analogy
from jcky.segment.mecab.dictionaries import Dictionary, Entry, Lookup, join_fields
from jcky.segment.mecab.forms import LONGEST_ENDING, Form, forms_of, lookup_in
from jcky.segment.mecab.unidic import split_fields
from jcky.segment.mecab.user_dicts import Row, UserDict
from jcky.segment.token import Token
from jcky.text.characters import in_katakana, is_hiragana

# A reading whose cost is within so much of the likeliest's is its rival. Taking the wrong
# conjugation spoils every form, so there a rarer reading counts too, and in kana any does.
_RIVAL, _RIVAL_CONJUGATION = 1000, 4000

# The user has said that the word exists, so it is as likely as a common one, whatever its model.
_COST = 3000

_IRREGULAR = ("する", "ずる", "くる")  # of サ行変格 and カ行変格: the stem changes too


def analogy_dict(analogies: Sequence[Analogy], system: Dictionary) -> UserDict:
    """Return a user dictionary with every form of each new word."""
    rows = (Row(each.location.line, row) for each in analogies for row in _entries(each, system))
    return UserDict(analogies[0].location.file, system.header.layout, rows=tuple(rows))


def _entries(analogy: Analogy, system: Dictionary) -> Iterator[Entry]:
    """Yield an entry for each form of one new word, or raise an error if its model is no use."""
    if " " in analogy.word:
        raise SegmenterError(
            f"'{analogy.word}' has a space, and MeCab always cuts there. List it under `lexicon`.",
            analogy.location,
        )
    analogy = _without_citation_ending(analogy, system)
    if analogy.model in _IRREGULAR or (analogy.model == "来る" and "来" not in analogy.word):
        raise SegmenterError(
            f"{analogy.model} has no stem to replace. Name a longer word. A noun that takes する "
            "is added as a noun: `朝活: 勉強`.",
            analogy.location,
        )
    model = _intended_reading(analogy, system)
    ending = _ending(model.token)
    old, new = analogy.model.removesuffix(ending), analogy.word.removesuffix(ending)
    if not _can_follow(analogy, model):
        raise SegmenterError(
            f"{analogy.word} cannot conjugate as {analogy.model} does, which needs a stem and "
            f"the ending {ending}. Give both words in their dictionary forms, with one ending.",
            analogy.location,
        )
    forms = [model]
    if ending:  # UniDic has 走れる under the lemma 走る, so the potential comes too
        forms = [
            form
            for form in forms_of(system, old, LONGEST_ENDING)
            if _lexeme(form) == _lexeme(model) and form.token.base.startswith(old)
            if form.token.conj_type == model.token.conj_type or form.token.base != analogy.model
        ]
        _check_conjugates(analogy, forms)
    saving = max(int(model.entry.cost) - _COST, 0)
    for entry, token in forms:
        surface, base = (new + each.removeprefix(old) for each in (entry.surface, token.base))
        features = _features(entry, system, analogy.word, surface, base)
        yield Entry(surface, entry.left, entry.right, str(int(entry.cost) - saving), features)


def _without_citation_ending(analogy: Analogy, system: Dictionary) -> Analogy:
    """Take する, だ or な off both words, since it is a token of its own.

    So `朝活する: 勉強する` adds 朝活.
    """
    word, model = analogy.word, analogy.model
    if any(form.token.base == model for form in forms_of(system, model, 0)):
        return analogy
    for ending in CITATION_ENDINGS:
        if word[1:].endswith(ending) and model[1:].endswith(ending):
            return analogy._replace(
                word=word.removesuffix(ending), model=model.removesuffix(ending)
            )
    return analogy


def _check_conjugates(analogy: Analogy, forms: Sequence[Form]) -> None:
    """Raise an error if the model lacks some forms, as いい does, which takes them from よい."""
    conjugates = forms[0].token.pos.startswith(("動詞", "形容詞"))
    if conjugates and not any(form.token.conj_form.startswith("仮定形") for form in forms):
        raise SegmenterError(
            f"{analogy.model} is irregular, and would not give {analogy.word} all its forms. "
            "Name a regular word, such as 高い, 走る or 食べる.",
            analogy.location,
        )


def _intended_reading(analogy: Analogy, system: Dictionary) -> Form:
    """Return the one reading of the model word that is meant, or raise an error that lists them."""
    found = forms_of(system, analogy.model, 0)
    readings: dict[tuple[str, str], Form] = {}  # words with the same tags make the same model
    listed = [form for form in found if form.token.base == analogy.model]
    for form in listed:
        if _is_chosen(analogy, form.token):
            readings.setdefault((form.token.pos, form.token.conj_type), form)
    if not readings:
        raise _unknown_model_error(analogy, listed or found, system)
    likely = _likely_readings([*readings.values()], lookup_in(system))
    best, *rivals = [form for form in likely if _can_follow(analogy, form)] or likely[:1]
    if rivals:
        raise _choice_error(f"{analogy.model} has several readings.", analogy, [best, *rivals])
    return best


def _likely_readings(readings: list[Form], lookup: Lookup) -> list[Form]:
    """Return the likeliest of the readings, and those that are likely enough to rival it."""
    readings = [form for form in readings if not _is_minor(form.token)] or readings
    best = readings[0]
    is_kana = is_hiragana(best.entry.surface)

    def is_rival(form: Form) -> bool:
        gap = lookup.cost_alone(form.entry) - lookup.cost_alone(best.entry)
        if form.token.conj_type == best.token.conj_type:
            return gap < _RIVAL
        return gap < _RIVAL_CONJUGATION or (is_kana and bool(best.token.conj_type))

    return list(filter(is_rival, readings))


def _is_chosen(analogy: Analogy, token: Token) -> bool:
    """Tell whether a reading has the tags, the lemma and the sound that the analogy asks for."""
    tags = ((analogy.pos, token.pos), (analogy.type, token.conj_type))
    return (
        all(f"{tag}-".startswith(f"{wanted}-") for wanted, tag in tags if wanted)
        and analogy.lemma in ("", token.lemma)
        and analogy.reading in ("", token.reading)
    )


def _is_minor(token: Token) -> bool:
    """Tell whether it is a reading that few would think of: 本 as a prefix, or a classical verb."""
    return token.pos.startswith(("接頭辞", "接尾辞", "記号")) or token.conj_type.startswith("文語")


def _ending(token: Token) -> str:
    """Return the part of the dictionary form that conjugates."""
    if not token.conj_type:
        return ""
    is_irregular = "変格" in token.conj_type and token.base.endswith(_IRREGULAR)
    return token.base[-2:] if is_irregular else token.base[-1]


def _can_follow(analogy: Analogy, model: Form) -> bool:
    """Tell whether the new word is a stem followed by the model's ending."""
    ending = _ending(model.token)
    return analogy.word.endswith(ending) and analogy.word != ending


def _lexeme(form: Form) -> tuple[str, str]:
    """Return what all forms of one word share: its part of speech and its lemma."""
    return form.token.pos, form.token.lemma


def _features(entry: Entry, system: Dictionary, lemma: str, surface: str, base: str) -> str:
    """Return an entry's line of features with the new word's spellings in it.

    A reading is only known for a word in kana.
    """
    fields = split_fields(entry.features)
    reading = in_katakana(surface)
    reading = reading if all("ァ" <= char <= "ー" for char in reading) else "*"
    if system.header.layout == "IPADIC":
        return join_fields([*fields[:6], base, reading, reading])
    return join_fields([*fields[:6], "*", lemma, surface, reading, base, "*", "*"])


def _unknown_model_error(
    analogy: Analogy, near: Sequence[Form], system: Dictionary
) -> SegmenterError:
    """Make the error for a model word that the dictionary lacks, with near words to choose from."""
    model = analogy.model
    if near and near[0].token.base == model:
        return _choice_error(f"No reading of {model} has these tags.", analogy, near)
    message = f"The model word {model} is not a word of the dictionary in its dictionary form."
    if any(form.token.base == analogy.word for form in forms_of(system, analogy.word, 0)):
        message += f" If it is the new word, it comes first: `{model}: {analogy.word}`."
    # A conjugated word starts with a form of its verb, and a compound ends with its head.
    is_conjugated = is_hiragana(model[-1])
    parts = [model[:-cut] if is_conjugated else model[cut:] for cut in range(1, len(model))]
    near = next(filter(None, (near, *(forms_of(system, part, 0) for part in parts))), ())
    near = [form for form in near if _can_follow(analogy, form)]
    near = [form for form in near if form.token.conj_type or not is_conjugated]
    if not near:
        return SegmenterError(
            f"{message} Name one that `jcky tokenize` shows as one known token, such as 走る, "
            "高い, 勉強, 猫 or 東京.",
            analogy.location,
        )
    return _choice_error(message, analogy, near)


def _choice_error(message: str, analogy: Analogy, forms: Sequence[Form]) -> SegmenterError:
    """Make an error that lists a line of `like:` for each of the readings."""
    lines: dict[str, str] = {}
    for _, token in forms:
        tags = f"pos: {token.pos}"
        if token.conj_type:
            tags += f", type: {token.conj_type}"
        lines.setdefault(f"{analogy.word}: {{word: {token.base}, {tags}}}", token.lemma)
    listing = "".join(f"\n  {line}  # {lemma}" for line, lemma in lines.items())
    return SegmenterError(f"{message} Choose one:{listing}", analogy.location)
