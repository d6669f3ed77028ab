"""A parse as the nouns and predicates in it, and what each depends on.

A unit is nearly a bunsetsu. But a predicate keeps the endings that are bunsetsu of their own (高く
ない), a bracket is apart from its noun, and a verb that has dependents is no postposition.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.cky.tree import Leaf, Tree
from jcky.dependency.bunsetsu import Cut, Group
from jcky.japanese.endings import (
    COPULAS,
    Ending,
    Marker,
    continues_predicate,
    end_of_predicate,
    read_ending,
    read_marker,
)
from jcky.japanese.frame_keys import OTHER_KIND, verbs_of_stem
from jcky.japanese.frames import Key, Noun, frame_of, noun_of, predicate_at, word_key
from jcky.japanese.nouns import seems_person
from jcky.japanese.tags import NOUNS, STEM_PARTS
from jcky.japanese.words import (
    TOPIC_PARTICLES,
    is_case_particle,
    is_content,
    is_mark,
    is_opening_bracket,
    is_prefix,
    is_verb,
)
from jcky.segment.token import Token

VERB, ADJECTIVE, COPULA = "verb", "adjective", "copula"
BARE = "bare"  # a noun whose copula is left unsaid: 首都は東京。
UNKNOWN = "unknown"  # the tag of a noun that the dictionary lacks, which is often a name

# What the bundled grammar calls its words. The tree knows better than the tags what a word is used
# as. In a grammar with other names, the tags decide.
_NOUN_CATEGORIES, _VERBAL_NOUN, _ADJECTIVAL_NOUN = ("N", "Pron"), "VN", "AN"
_COPULA_CATEGORY, _PARTICLE_CATEGORY = "Cop", "P"
_ADVERB_CATEGORIES = ("Adv", "Conj")  # some start with a pronoun: いつも, それでは


class Nominal(NamedTuple):
    """A noun, or a clause that is used as one."""

    start: int
    end: int
    noun: Noun  # as frames know it
    lemma: str  # the same, but that a counter keeps its own: 年, 人
    tag: str
    marker: Marker


class Verbal(NamedTuple):
    """A predicate."""

    start: int
    stem_end: int
    end: int
    key: Key
    kind: str  # VERB, ADJECTIVE, COPULA or BARE
    ending: Ending
    is_one_step: bool = False  # whether it is a 一段 verb or 来る, whose られる may be potential


class Unit(NamedTuple):
    """A phrase with a noun, a predicate, both (学生だ, 泳ぐのが) or neither."""

    head: int  # the unit that it depends on
    nominal: Nominal | None
    verbal: Verbal | None
    has_comma: bool
    relation: str  # as its rule names it
    places: tuple[int, ...]  # the offset of each token


class _Word(NamedTuple):
    """A word of the tree, and the category above it."""

    leaf: Leaf
    category: str


def read_units(cut: Cut) -> list[Unit]:
    """Return the units of a parse, in the order of the sentence."""
    words = _words(cut)
    groups, asides = _regrouped(cut, words)
    owners = {each.token.start: at for at, group in enumerate(groups) for each in group}
    phrases = [_Phrase([each.token for each in group], words) for group in groups]
    tops = list(map(cut.top, groups))
    heads = [
        ROOT if top.head is None or at in asides else owners[top.head.start]
        for at, top in enumerate(tops)
    ]
    nominals = [phrase.nominal(top.token) for phrase, top in zip(phrases, tops, strict=True)]
    below: list[list[Marker]] = [[] for _ in range(len(groups) + 1)]  # the last is the root's
    for head, nominal in zip(heads, nominals, strict=True):
        below[head] += [nominal.marker] if nominal else []
    return [
        Unit(
            heads[at],
            nominals[at],
            phrase.verbal(below[at], tops[at].token),
            phrase.has_comma,
            tops[at].relation,
            tuple(token.start for token in phrase.tokens),
        )
        for at, phrase in enumerate(phrases)
    ]


def _words(cut: Cut) -> dict[int, _Word]:
    """Return the word that each token belongs to, by the token's offset."""
    words = {}
    for top in cut.phrases:
        for tree in top.subtrees() if isinstance(top, Tree) else ():
            for child in tree.children:
                if isinstance(child, Leaf):
                    word = _Word(child, tree.label)
                    for token in child.tokens:
                        words[token.start] = word
    return words


def _regrouped(cut: Cut, words: Mapping[int, _Word]) -> tuple[list[Group], set[int]]:
    """Return the tokens of each unit, and the numbers of the units that head a bracket."""
    groups: list[Group] = []
    owners: dict[int, int] = {}
    asides = set()

    def add(at: int, group: Group) -> None:
        groups[at] += group
        owners.update((each.token.start, at) for each in group)

    for group in _split_groups(cut):
        if cut.leans_left(group):
            head = cut.top(group).head
            assert head is not None
            end = _end_of_bracket(cut, group, head)
            add(owners[head.start], group[end:])
            group = group[:end]
            asides |= {len(groups)} if group else set()
        elif groups and _continues(cut, groups[-1], group, words):
            add(len(groups) - 1, group)
            continue
        if group:
            groups.append([])
            add(len(groups) - 1, group)
    return groups, asides


def _split_groups(cut: Cut) -> Iterator[Group]:
    """Yield the groups without markup, cut before a verb that only looks like a postposition.

    Such is the する of 彼を手本として, which has an object.
    """
    pairs = pairwise(cut.words)
    has_phrase = {
        noun.head.start
        for noun, after in pairs
        if noun.head and after.token.surface in ("が", "を") and after.head == noun.token
    }
    for group in cut.groups:
        group = [each for each in group if each.token not in cut.markup] if cut.markup else group
        for at in range(2, len(group)):
            before, token = group[at - 1].token, group[at].token
            follows_noun = is_case_particle(before) and not any(
                each.token.conj_form for each in group[:at]
            )
            if is_verb(token) and follows_noun and token.start in has_phrase:
                yield group[:at]
                group = group[at:]
                break
        yield group


def _end_of_bracket(cut: Cut, group: Group, head: Token) -> int:
    """Return how many tokens of a group stand in a bracket that opens after `head`."""
    top = cut.top(group).token
    between = (each.token for each in cut.found if head.start < each.token.start < top.start)
    if not any(map(is_opening_bracket, between)):
        return 0
    ends = (at + 1 for at, each in enumerate(group) if each.token.pos == "補助記号-括弧閉")
    return max(ends, default=0)


def _continues(cut: Cut, before: Group, group: Group, words: Mapping[int, _Word]) -> bool:
    """Tell whether a group is the rest of the word or of the predicate before it."""
    first = group[0].token
    word = words.get(first.start)
    if word and word.leaf.start < first.start and word.category in _NOUN_CATEGORIES:
        return True
    tokens = [each.token for each in group]
    is_ending = continues_predicate([each.token for each in before], tokens)
    return is_ending and cut.top(before).head in tokens


class _Phrase:
    """The tokens of one unit, and its stem: the word that its particles and endings follow."""

    def __init__(self, tokens: Sequence[Token], words: Mapping[int, _Word]) -> None:
        self.tokens = tokens
        self.has_comma = tokens[-1].pos == "補助記号-読点"
        self._words = words
        content = (at for at, token in enumerate(tokens) if _can_be_stem(token))
        self._last = first = next(content, -1)  # the last token of the stem
        self._category, self._start = "", tokens[first].start
        if first < 0:
            return
        word = words.get(self._start)
        if word:
            self._category, self._start = word.category, word.leaf.start
        for at in range(first + 1, len(tokens)):
            before, token = tokens[at - 1], tokens[at]
            if word and token.start < word.leaf.end:
                is_stem = self._category in _NOUN_CATEGORIES or _can_be_stem(token)
                self._last = at if is_stem else self._last
            elif self._last == at - 1 and _is_stem_part(before) and _is_stem_part(token):
                self._last = at
            else:
                break

    def nominal(self, top: Token) -> Nominal | None:
        """Return the unit's noun, if it has one. `top` is the token that heads the unit."""
        if self._last < 0:
            return None
        is_noun = self._is_noun() and top.pos != "助詞-準体助詞"
        last = self._last if is_noun else self._end_of_clause(top)
        if last is None:
            return None
        token = self.tokens[last]
        marker = Marker("だ") if self._has_copula(last) else read_marker(self.tokens[last + 1 :])
        noun = noun_of(token)
        if noun.kind == OTHER_KIND and seems_person(token.lemma, token.pos):
            noun = noun._replace(kind="人")
        lemma = token.lemma if "助数詞" in token.pos else noun.lemma
        tag = UNKNOWN if token.unknown and "数詞" not in token.pos else token.pos
        return Nominal(self._start, token.end, noun, lemma, tag, marker)

    def verbal(self, below: Sequence[Marker], top: Token) -> Verbal | None:
        """Return the unit's predicate, if it has one. `below` marks the nouns that depend on it."""
        if self._last < 0 or not (found := self._key_and_kind(below)):
            return None
        key, kind = found
        stem = self.tokens[self._last]
        rest = [stem, *(token for token in self.tokens[self._last + 1 :] if not is_mark(token))]
        if top.pos == "助詞-準体助詞":
            rest = rest[: rest.index(top) + 1] if top in rest else rest
        if not stem.conj_form:  # the dictionary form of a compound has all its parts
            lead = [t for t in self.tokens[: self._last] if t.start >= self._start]
            lead = lead[1:] if kind == VERB and lead and lead[0].lemma == "御" else lead
            key = key._replace(base="".join(token.surface for token in lead) + key.base)
        first = self.tokens[0]
        start = first.start if is_prefix(first) else self._start
        is_one_step = stem.conj_type.startswith(("上一段", "下一段", "カ行変格"))
        end = end_of_predicate(rest)
        end += [token.lemma for token in rest[end : end + 1]] in (["て"], ["ば"], ["たり"])
        return Verbal(start, stem.end, rest[end - 1].end, key, kind, read_ending(rest), is_one_step)

    def _is_noun(self) -> bool:
        """Tell whether the stem is used as a noun."""
        if self._category in _NOUN_CATEGORIES:
            return True
        if self._category in (_VERBAL_NOUN, _ADJECTIVAL_NOUN, *_ADVERB_CATEGORIES):
            return False
        return self.tokens[self._last].pos.startswith(NOUNS) and not self._is_verb_stem()

    def _is_verb_stem(self) -> bool:
        """Tell whether the stem is a noun that する or the like follows."""
        key = predicate_at(self.tokens, self._last)
        return key is not None and not key.base.endswith("だ")

    def _end_of_clause(self, top: Token) -> int | None:
        """Return the last token of a clause that is used as a noun: 泳ぐの(が), 来るか(を)."""
        words = [
            at for at in range(self._last + 1, len(self.tokens)) if not is_mark(self.tokens[at])
        ]
        if top.pos == "助詞-準体助詞":
            return next((at for at in words if self.tokens[at] == top), None)
        last = self.tokens[words[-1]] if words else top
        if words and is_case_particle(last) and last.surface in ("が", "を"):
            return words[-2] if len(words) > 1 else self._last
        return None

    def _has_copula(self, last: int) -> bool:
        """Tell whether the copula follows a token. Its で and に are spelt as the particles are."""
        for token in self.tokens[last + 1 :]:
            category = word.category if (word := self._words.get(token.start)) else ""
            if category == _COPULA_CATEGORY or token.pos == "形状詞-助動詞語幹":
                return True
            is_particle = category == _PARTICLE_CATEGORY or token.surface in ("で", "に")
            if token.lemma in COPULAS and not is_particle:
                return True
        return False

    def _key_and_kind(self, below: Sequence[Marker]) -> tuple[Key, str] | None:
        """Return the key and the kind of the unit's predicate, or None if it has none."""
        stem = self.tokens[self._last]
        as_noun = Key(f"{stem.base or stem.surface}だ", ("だ",))
        if self._is_noun() and not self._is_verb_stem():
            if self._has_copula(self._last):
                return as_noun, COPULA
            return self._without_ending(below, as_noun)
        key = predicate_at(self.tokens, self._last)
        if self._category == _VERBAL_NOUN:
            is_polite = self._last > 0 and self.tokens[self._last - 1].lemma == "御"
            if is_polite and (verb := _verb_of_stem(stem)):
                return (key or verb)._replace(base=verb.base, names=verb.names), VERB
            if key is None or key.base.endswith("だ"):
                return _as_verb(stem), VERB
        if key is None:
            is_adjective = self._category == _ADJECTIVAL_NOUN or stem.lemma == "同じ"
            key = (word_key(stem) or as_noun) if is_adjective else None
        if key is None:
            return None
        is_adjective = stem.pos.startswith("形容詞") or key.base.endswith("だ")
        return key, ADJECTIVE if is_adjective and stem.lemma != "無い" else VERB  # as ありません is

    def _without_ending(self, below: Sequence[Marker], as_noun: Key) -> tuple[Key, str] | None:
        """Return the key and the kind of a noun that its dependents show to be a predicate."""
        stem = self.tokens[self._last]
        if "サ変" in stem.pos and any(marker.case == "を" for marker in below):
            return _as_verb(stem), VERB
        particles = read_marker(self.tokens[self._last + 1 :]).words
        is_quality = "形状詞" in stem.pos or stem.lemma.startswith("最")
        if (particles == "の" and is_quality) or (particles == "で" and self.has_comma):
            return as_noun, BARE  # 最大の 都市; 学生で、: the particle may stand for the copula
        is_final = particles in ("", "と", "か")
        subjects = ("が", "とは", "って", *TOPIC_PARTICLES)
        has_subject = any(marker.words.endswith(subjects) for marker in below)
        return (as_noun, BARE) if is_final and has_subject else None


def _as_verb(token: Token) -> Key:
    """Return the key of a noun that is used as a verb, with no する after it."""
    key = word_key(token) if "サ変" in token.pos else None
    return key or Key(f"{token.base}する", (f"{token.lemma}する",))


def _verb_of_stem(token: Token) -> Key | None:
    """Return the key of the known verb that a noun is the stem of, if any: 読む for 読み."""
    frame = frame_of(Key("", verbs_of_stem(token.surface)))
    return Key(frame.name, (frame.name,)) if frame.is_known else None


def _can_be_stem(token: Token) -> bool:
    return bool(token.pos) and is_content(token) and not is_prefix(token)


def _is_stem_part(token: Token) -> bool:
    return token.pos.startswith(STEM_PARTS) and not token.conj_form and "助動詞" not in token.pos
