"""Rough bunsetsu, found from tags alone, and what can be said of each.

Stored models are frozen to all that is here. They refer to the fields of `Chunk` by name, and to
their values by hash, so no field may ever get another value. That is why this module has its own
groups of tags and its own idea of a function word, and does not follow `japanese/words.py` or the
bunsetsu of `dependency/`, which are free to improve. Add a new field instead.
"""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

from jcky.cky.words.lattice import Lattice
from jcky.japanese.bunsetsu import POSTPOSITION_VERBS
from jcky.japanese.nouns import ANIMATE, noun_category
from jcky.japanese.tags import NOUNS
from jcky.text.normalising import spelling

_FUNCTION = (
    "助詞", "助動詞", "補助記号", "形状詞-助動詞語幹", "名詞-助動詞語幹", "接尾辞-形容詞的",
    "接尾辞-動詞的",
)  # fmt: skip
_BOUND_NOUNS = ("助詞-準体助詞", "形状詞-助動詞語幹")  # 泳ぐ の(が), 夢の よう(な)
_HELPING = ("動詞-非自立可能", "形容詞-非自立可能")
_NOMINAL = (
    "名詞", "接頭辞", "記号", "接尾辞-名詞的", "接尾辞-形状詞的", "形状詞-一般", "補助記号-一般",
)  # fmt: skip
_NOBODY = -1  # the neighbour of a token that has none
_NO_CUT = "", "", ""
PREDICATES = ("verb", "adjective", "copula")
_NOUN_TYPES = {
    "副詞可能": "time", "助数詞": "count", "数詞": "count", "サ変": "deed", "固有": "name",
    "代名詞": "pronoun",
}  # fmt: skip
# Nouns that do the work of conjunctions, and the verbs of compound postpositions by their particle.
_FORMAL_NOUNS = {*"事物為時所際訳筈方上後前中内他侭頃間", "場合", "積もり", "通り"}
_POSTPOSITIONS = dict.fromkeys(POSTPOSITION_VERBS, "に") | dict.fromkeys(
    ("言う", "為る", "共"), "と"
)
_SPOKEN = {"てる", "ちゃう", "とく", "って", "けれど", "？", "！"}
# For `sense`, which only older models use.
_PERSON_ENDINGS = (
    *"人者員生師達友母父兄姉弟妹子妻夫族親士君様女男民客氏王私僕俺彼誰", "さん", "ちゃん", "子供",
    "貴方", "我々",
)  # fmt: skip
_PLACE_ENDINGS = tuple("国県府都市区町村州島山川湖海駅港園校館院寺店所場室地域屋")


class Chunk(NamedTuple):
    """A head word and the function words after it: roughly a bunsetsu."""

    lemma: str = ""
    pos: str = ""
    kind: str = ""  # noun, verb, adjective, copula, or another part of speech
    sense: str = ""  # person, place, time or quantity, as far as tags and suffixes tell
    last: str = ""  # the last character of the head word
    first: str = ""  # the lemma that the compound starts with
    first_pos: str = ""
    script: str = ""
    word: str = ""  # the whole compound
    particle: str = ""  # the last function word, or else how the head is conjugated
    ending: str = ""  # the particle and the comma after it
    tail: str = ""  # the last few function words
    voice: str = ""  # the first function word: れる, する, いる
    role: str = ""  # how a predicate ends, whatever its words: before a noun, finally, or neither
    marks: str = ""  # commas, brackets and full stops
    marker: str = ""  # the particle, with the one before it: には is not は
    closing: str = ""  # the marker and the comma after it
    type: str = ""  # a finer kind: time, count, name, passive, postposition
    use: str = ""  # what it can attach as: adnominal, clause, topic, case, bare, compound or last
    category: str = ""  # of a noun, by the dictionary; otherwise the part of speech
    animate: str = ""
    # Of a noun with another right after it, where the parse may cut a compound: 三人|図書館.
    follower: str = ""  # the other's lemma
    follower_kind: str = ""  # its part of speech and category
    seam: str = ""  # the script and length of the two words


class _ChunkToken:
    """A token without its place, so that what follows from it can be kept for other sentences."""

    def __init__(self, surface: str, pos: str, lemma: str, conj_form: str) -> None:
        self.surface, self.pos, self.lemma, self.conj_form = surface, pos, lemma, conj_form
        self.lower = lemma.lower()
        self.is_mark = not surface[0].isalnum() and unicodedata.category(surface[0])[0] == "P"
        # A function word only ever hangs on a neighbour, which leaves nothing to rank.
        self.is_function = self.is_mark or pos.startswith(_FUNCTION)
        self.is_nominal = pos.startswith(_NOMINAL)
        self.is_noun_suffix = pos.startswith("接尾辞-名詞的")
        self.is_helping = pos.startswith(_HELPING)
        self.sense, self.category = _sense(lemma, pos), noun_category(lemma, pos)


_chunk_token = lru_cache(maxsize=16_384)(_ChunkToken)


class _Ending(NamedTuple):
    """What the tokens after a head say of its chunk."""

    kind: str
    particle: str
    ending: str
    tail: str
    voice: str
    marks: str
    marker: str
    closing: str
    type: str
    use: str
    role: str


class Chunker:
    """Finds and describes the chunks of one sentence. Tokens are known by their numbers."""

    def __init__(self, lattice: Lattice) -> None:
        self._lattice = lattice
        self._words = [_chunk_token(t.surface, t.pos, t.lemma, t.conj_form) for t in lattice.tokens]
        self._after = [following[0] if following else _NOBODY for following in lattice.following]
        self._before = [_NOBODY] * len(self._words)
        for at, after in enumerate(self._after):
            if after != _NOBODY:
                self._before[after] = at
        self._chunks: list[Chunk | None] = [None] * len(self._words)

    def ranked(self, bound_nouns: bool) -> list[bool]:
        """Tell for each token whether a model has a say in what it depends on."""
        also = _BOUND_NOUNS if bound_nouns else ()
        return [not word.is_function or word.pos in also for word in self._words]

    def style(self) -> str:
        """Tell how the sentence is put: `polite`, `spoken` or `written`."""
        lemmas = {word.lemma for word in self._words}
        if "です" in lemmas or "ます" in lemmas:
            return "polite"
        is_spoken = lemmas & _SPOKEN or "助詞-終助詞" in [word.pos for word in self._words]
        return "spoken" if is_spoken else "written"

    def chunk(self, head: int) -> Chunk:
        """Return the chunk of any token that a parse takes for a head."""
        return self._chunks[head] or self._describe(head, self._trailing(head))

    def heads(self) -> list[int]:
        """Return the tokens that head a chunk, from left to right."""
        heads = []
        at = 0 if self._words else _NOBODY
        while at != _NOBODY:
            after = self._after[at]
            if self._word(at).is_function or self._joins(at, after):
                at = after
            else:
                heads.append(at)
                self._describe(at, trailing := self._trailing(at))
                at = self._after[trailing[-1]] if trailing else after
        return heads

    def _word(self, at: int) -> _ChunkToken:
        return self._words[at]

    def _joins(self, left: int, right: int) -> bool:
        """Tell whether two tokens are parts of one compound."""
        if _NOBODY in (left, right) or not self._word(right).is_nominal:
            return False
        return self._word(left).is_nominal or self._word(right).is_noun_suffix

    def _trailing(self, head: int) -> list[int]:
        """Return the function words, helping verbs and marks that follow a head in its chunk."""
        found, at = [], head
        while (after := self._after[at]) != _NOBODY:
            word = self._word(after)
            if word.pos == "補助記号-括弧開":
                break
            if not (word.is_function or _helps(self._word(at), word)):
                break
            found.append(at := after)
        return found

    def _describe(self, head: int, trailing: list[int]) -> Chunk:
        """Build the chunk of a head and the tokens that trail it, and keep it."""
        first, tokens = head, self._lattice.tokens
        while self._joins(self._before[first], first):
            first = self._before[first]
        own, opener = self._word(head), self._word(first)
        text = spelling(self._lattice.plain(tokens[first].start, tokens[head].end))
        is_last = self._after[trailing[-1] if trailing else head] == _NOBODY
        end = _ending(own.pos, own.conj_form, is_last, *[self._words[at] for at in trailing])
        kind, particle, ending, tail, voice, marks, marker, closing, finer, use, role = end
        if own.lemma in _FORMAL_NOUNS and first == head and kind == "noun":
            finer = "formal"
        elif own.lemma in _POSTPOSITIONS and self._is_postposition(head, end):
            marker, closing, finer = own.lemma + marker, own.lemma + closing, "postposition"
            use = "case" if use == "clause" else use
        cut = _NO_CUT
        if not trailing and self._joins(head, self._after[head]):
            use, cut = "compound", _cut_between(own, self._word(self._after[head]))
        last = text[-1:]
        # Chunk(…) would take twice as long, and keywords longer still.
        chunk = self._chunks[head] = tuple.__new__(Chunk, (
            own.lower, own.pos, kind, own.sense, last, opener.lower, opener.pos,
            _script(text[:1]) + _script(last), text, particle, ending, tail, voice, role, marks,
            marker, closing, finer, use, own.category or own.pos,
            "yes" if own.category in ANIMATE else "", cut[0], cut[1], cut[2],
        ))  # fmt: skip
        return chunk

    def _is_postposition(self, head: int, end: _Ending) -> bool:
        """Tell whether a verb is part of a compound postposition, as in について and という.

        In についている it is a verb, and so it is in とし without て.
        """
        lemma, before = self._word(head).lemma, self._before[head]
        if before == _NOBODY or self._word(before).surface != _POSTPOSITIONS[lemma]:
            return False
        is_bare = end.particle in ("連体", "連用", "終止")
        return end.use != "last" and end.voice in ("", "り") and not (lemma == "為る" and is_bare)


def _cut_between(left: _ChunkToken, right: _ChunkToken) -> tuple[str, str, str]:
    """Return the fields `follower`, `follower_kind` and `seam` for two nouns in a row."""
    scripts = _script(left.surface[-1]) + _script(right.surface[0])
    seam = f"{scripts}{min(len(left.surface), 3)}{min(len(right.surface), 3)}"
    return right.lemma, right.pos + right.category, seam


@lru_cache(maxsize=4096)
def _ending(head_pos: str, head_form: str, is_last: bool, *trailing: _ChunkToken) -> _Ending:
    """Work out what the tokens after a head say of its chunk."""
    words = [each for each in trailing if not each.is_mark]
    marks = "".join(dict.fromkeys([_mark_class(each) for each in trailing if each.is_mark])).strip(
        "."
    )
    form = words[-1].conj_form if words else head_form
    particle = _particle_name(words[-1]) if words else form[:2]
    kind, comma = _kind(head_pos, words), "," if "," in marks else ""
    role = (form and _role(form, is_last)) or particle
    marker = f"{words[-2].surface} {particle}" if _ends_in_pair(words) else particle
    return _Ending(
        kind=kind,
        particle=particle,
        ending=particle + comma,
        tail=" ".join([each.lemma for each in words[-3:]] + [form[:2]]),
        voice=" ".join([each.lemma for each in words[:2] if each.conj_form]),
        marks=marks,
        marker=marker,
        closing=marker + comma,
        type=_type(kind, head_pos, words),
        use="last" if is_last else _use(kind, role),
        role=role,
    )


def _ends_in_pair(words: list[_ChunkToken]) -> bool:
    """Tell whether the last two words work as one: に は, の で, よう に."""
    if len(words) < 2 or words[-1].pos.startswith(("動詞", "形容詞")):
        return False
    return words[-2].pos.startswith(("助詞", "形状詞")) or words[-2].surface in ("で", "に")


def _type(kind: str, pos: str, words: list[_ChunkToken]) -> str:
    """Return a chunk's `type`, which refines its `kind`: time, count, name, passive and so on."""
    if kind == "noun":
        names = [name for tag, name in _NOUN_TYPES.items() if tag in pos]
        return names[0] if names else kind
    if kind == "verb" and {"れる", "られる"} & {word.lemma for word in words}:
        return "passive"
    return pos if pos in _BOUND_NOUNS or pos.startswith("形状詞") else kind


def _use(kind: str, role: str) -> str:
    """Return what a chunk can attach as: adnominal, clause, topic, case or bare."""
    if role in ("連体", "の") or kind == "連体詞":
        return "adnominal"
    if kind in PREDICATES:
        return "clause"
    return "topic" if role in ("は", "も") else "case" if role else "bare"


def _role(form: str, is_last: bool) -> str:
    """Return how a predicate ends: 連用, 終止, 連体, or empty for any other form.

    The place in the sentence decides between the last two, since the analyser is often wrong.
    """
    if not form.startswith(("終止形", "連体形")):
        return "連用" if form.startswith("連用形") else ""
    return "終止" if is_last else "連体"


def _helps(before: _ChunkToken, word: _ChunkToken) -> bool:
    """Tell whether a word carries on the predicate before it: 読んで いる, 勉強 する."""
    if not word.is_helping:
        return False
    if before.is_nominal:
        return word.lemma in ("為る", "出来る")
    if before.pos.startswith("助詞-接続助詞"):
        return before.lemma == "て"
    return before.conj_form.startswith("連用形") and before.surface != "に"


def _kind(pos: str, words: list[_ChunkToken]) -> str:
    """Return a chunk's `kind`: verb, adjective, copula, noun, or else its head's tag."""
    if pos.startswith("動詞") or (words and words[0].lemma in ("為る", "出来る")):
        return "verb"
    if pos.startswith(("形容詞", "形状詞", "接尾辞-形状詞的")):
        return "adjective"
    if "助動詞" in [word.pos for word in words]:
        return "copula"
    return "noun" if pos.startswith((*_NOMINAL, "代名詞")) else pos


def _sense(lemma: str, pos: str) -> str:
    """Guess what a noun names from its tag and its ending: person, place, time and so on."""
    if not pos.startswith(NOUNS):
        return ""
    if "人名" in pos or lemma.endswith(_PERSON_ENDINGS):
        return "person"
    if "地名" in pos or lemma.endswith(_PLACE_ENDINGS):
        return "place"
    if "副詞可能" in pos:
        return "time"
    return "quantity" if "数詞" in pos else "thing"


def _particle_name(word: _ChunkToken) -> str:
    """Return what a chunk's last function word is called as its `particle`."""
    if word.pos.startswith(("動詞", "形容詞")) or word.lemma in (
        "れる",
        "られる",
        "せる",
        "させる",
    ):
        return word.conj_form[:2]  # as a main verb would be
    conjunctive = word.pos == "助詞-接続助詞"
    return word.lemma + word.conj_form[:2] + ("+" if conjunctive else "")


def _mark_class(word: _ChunkToken) -> str:
    """Return , for a comma, ) for a closing bracket, and . for any other mark."""
    if spelling(word.surface) in "、,":
        return ","
    return ")" if word.pos == "補助記号-括弧閉" else "."


@lru_cache(maxsize=4096)
def _script(char: str) -> str:
    """Return one character that stands for this one's script: 0, A, a, あ, ア or 漢."""
    if char.isascii():
        return "0" if char.isdigit() else "A" if char.isupper() else "a"
    return "あ" if "ぁ" <= char <= "ゟ" else "ア" if "ァ" <= char <= "ヿ" else "漢"
