"""Rough bunsetsu, found from tags alone, and what can be said of each.

Stored models refer to the fields of `Chunk` by name, so a field's meaning never changes.
"""

import unicodedata
from typing import NamedTuple

from jcky.cky.words.lattice import Lattice
from jcky.segment.token import Token
from jcky.text.normalising import spelling

_FUNCTION = (
    "助詞", "助動詞", "補助記号", "形状詞-助動詞語幹", "名詞-助動詞語幹", "接尾辞-形容詞的",
    "接尾辞-動詞的",
)  # fmt: skip
_HELPING = ("動詞-非自立可能", "形容詞-非自立可能")
_NOMINAL = (
    "名詞", "接頭辞", "記号", "接尾辞-名詞的", "接尾辞-形状詞的", "形状詞-一般", "補助記号-一般",
)  # fmt: skip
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


class Chunker:
    def __init__(self, lattice: Lattice) -> None:
        self._lattice = lattice
        self._tokens = lattice.tokens
        self._after = [following[0] if following else None for following in lattice.following]
        self._before = {after: at for at, after in enumerate(self._after) if after is not None}
        self._chunks: dict[int, Chunk] = {}

    def chunk(self, head: int) -> Chunk:
        """The chunk of any token that a parse takes for a head."""
        if head not in self._chunks:
            self._chunks[head] = self._describe(head)
        return self._chunks[head]

    def heads(self) -> list[int]:
        """The tokens that head a chunk, from left to right."""
        heads = []
        at = 0 if self._tokens else None
        while at is not None:
            after = self._after[at]
            if is_function_word(self._tokens[at]) or self._joins(at, after):
                at = after
            else:
                heads.append(at)
                at = self._after[[at, *self._trailing(at)][-1]]
        return heads

    def _joins(self, left: int | None, right: int | None) -> bool:
        """Whether two tokens are parts of one compound."""
        if left is None or right is None:
            return False
        one, other = self._tokens[left].pos, self._tokens[right].pos
        return other.startswith("接尾辞-名詞的") or (
            one.startswith(_NOMINAL) and other.startswith(_NOMINAL)
        )

    def _trailing(self, head: int) -> list[int]:
        found, at = [], head
        while (after := self._after[at]) is not None:
            token = self._tokens[after]
            if token.pos == "補助記号-括弧開":
                break
            if not (is_function_word(token) or _helps(self._tokens[at], token)):
                break
            found.append(at := after)
        return found

    def _role(self, final: Token, last: int) -> str:
        """The analyser's own choice between 終止形 and 連体形 is not to be trusted."""
        if not final.conj_form.startswith(("終止形", "連体形")):
            return "連用" if final.conj_form.startswith("連用形") else ""
        return "終止" if self._after[last] is None else "連体"

    def _describe(self, head: int) -> Chunk:
        token = self._tokens[head]
        first = head
        while self._joins(self._before.get(first), first):
            first = self._before[first]
        trailing = [self._tokens[at] for at in self._trailing(head)]
        words = [each for each in trailing if not _is_mark(each)]
        marks = "".join(dict.fromkeys(_mark(each) for each in trailing if _is_mark(each))).strip(
            "."
        )
        final = words[-1] if words else token
        particle = _name(final) if words else token.conj_form[:2]
        word = spelling(self._lattice.plain(self._tokens[first].start, token.end))
        return Chunk(
            lemma=token.lemma.lower(),
            pos=token.pos,
            kind=_kind(token, words),
            sense=_sense(token),
            last=word[-1:],
            first=self._tokens[first].lemma.lower(),
            first_pos=self._tokens[first].pos,
            script=_script(word[:1]) + _script(word[-1:]),
            word=word,
            particle=particle,
            ending=particle + ("," if "," in marks else ""),
            tail=" ".join([each.lemma for each in words[-3:]] + [final.conj_form[:2]]),
            voice=" ".join(each.lemma for each in words[:2] if each.conj_form),
            role=self._role(final, [head, *self._trailing(head)][-1]) or particle,
            marks=marks,
        )


def is_function_word(token: Token) -> bool:
    """Whether the token only ever hangs on a neighbour, which leaves nothing to rank."""
    return token.pos.startswith(_FUNCTION) or _is_mark(token)


def _helps(before: Token, token: Token) -> bool:
    """Whether a verb or adjective carries on the predicate before it: 読んで いる, 勉強 する."""
    if not token.pos.startswith(_HELPING):
        return False
    if before.pos.startswith(_NOMINAL):
        return token.lemma in ("為る", "出来る")
    if before.pos.startswith("助詞-接続助詞"):
        return before.lemma == "て"
    return before.conj_form.startswith("連用形") and before.surface != "に"


def _kind(head: Token, words: list[Token]) -> str:
    if head.pos.startswith("動詞") or (words and words[0].lemma in ("為る", "出来る")):
        return "verb"
    if head.pos.startswith(("形容詞", "形状詞", "接尾辞-形状詞的")):
        return "adjective"
    if any(word.pos == "助動詞" for word in words):
        return "copula"
    return "noun" if head.pos.startswith((*_NOMINAL, "代名詞")) else head.pos


def _sense(token: Token) -> str:
    if not token.pos.startswith(("名詞", "代名詞", "接尾辞-名詞的")):
        return ""
    if "人名" in token.pos or token.lemma.endswith(_PERSON_ENDINGS):
        return "person"
    if "地名" in token.pos or token.lemma.endswith(_PLACE_ENDINGS):
        return "place"
    if "副詞可能" in token.pos:
        return "time"
    return "quantity" if "数詞" in token.pos else "thing"


def _name(word: Token) -> str:
    if word.pos.startswith(("動詞", "形容詞")) or word.lemma in (
        "れる",
        "られる",
        "せる",
        "させる",
    ):
        return word.conj_form[:2]  # as a main verb would be
    conjunctive = word.pos == "助詞-接続助詞"
    return word.lemma + word.conj_form[:2] + ("+" if conjunctive else "")


def _is_mark(token: Token) -> bool:
    return not token.surface[0].isalnum() and unicodedata.category(token.surface[0])[0] == "P"


def _mark(token: Token) -> str:
    if spelling(token.surface) in "、,":
        return ","
    return ")" if token.pos == "補助記号-括弧閉" else "."


def _script(char: str) -> str:
    if char.isascii():
        return "0" if char.isdigit() else "A" if char.isupper() else "a"
    return "あ" if "ぁ" <= char <= "ゟ" else "ア" if "ァ" <= char <= "ヿ" else "漢"
