"""A parse as the nouns and predicates in it, and what each depends on.

A unit is nearly a bunsetsu. But a predicate keeps the endings that are bunsetsu of their own (高く
ない), a bracket is apart from its noun, and a verb that has dependents is no postposition.
"""

from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.dependency.cut import Cut, Group, tokens_of
from jcky.dependency.nodes import Node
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
_COPULA_MARKER = Marker("だ")
_MARKERS_OF_SUBJECTS = ("が", "とは", "って", *TOPIC_PARTICLES)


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


def read_units(cut: Cut) -> list[Unit]:
    """Return the units of a parse, in the order of the sentence."""
    groups, owners, asides = _regrouped(cut)
    phrases = [_Phrase(group) for group in groups]
    tops = [cut.top(group) for group in groups]
    heads, nominals = [], []
    below: list[list[Marker]] = [[] for _ in range(len(groups) + 1)]  # the last is the root's
    for at in range(len(groups)):
        phrase, top = phrases[at], tops[at]
        heads.append(head := ROOT if top.head is None or at in asides else owners[top.head])
        nominals.append(nominal := phrase.nominal(top.token))
        if nominal is not None:
            below[head].append(nominal.marker)
    units = []
    for at in range(len(groups)):
        phrase, top = phrases[at], tops[at]
        verbal, places = phrase.verbal(below[at], top.token), [node.start for node in phrase.nodes]
        units.append(
            Unit(heads[at], nominals[at], verbal, phrase.has_comma, top.relation, tuple(places))
        )
    return units


def _regrouped(cut: Cut) -> tuple[list[Group], dict[Node, int], set[int]]:
    """Return the nodes of each unit, each node's unit, and the units that head a bracket."""
    groups: list[Group] = []
    owners: dict[Node, int] = {}
    asides = set()
    for group in _split_groups(cut):
        if cut.leans_left(group):
            head = cut.top(group).head
            assert head is not None
            end = _end_of_bracket(cut, group, head)
            _add_to_group(groups, owners, owners[head], group[end:])
            group = group[:end]
            asides |= {len(groups)} if group else set()
        elif groups and _continues(cut, groups[-1], group):
            _add_to_group(groups, owners, len(groups) - 1, group)
            continue
        if group:
            groups.append([])
            _add_to_group(groups, owners, len(groups) - 1, group)
    return groups, owners, asides


def _add_to_group(groups: list[Group], owners: dict[Node, int], at: int, nodes: Group) -> None:
    """Add nodes to the group that has this number."""
    groups[at] += nodes
    for node in nodes:
        owners[node] = at


def _split_groups(cut: Cut) -> list[Group]:
    """Return the groups without markup, cut before a verb that only looks like a postposition.

    Such is the する of 彼を手本として, which has an object.
    """
    has_phrase = set()
    for at in range(1, len(cut.words)):
        noun, after = cut.words[at - 1], cut.words[at]
        if after.head is noun and after.token.surface in ("が", "を"):
            has_phrase.add(noun.head)
    groups = []
    for group in cut.groups:
        group = cut.without_markup(group)
        for at in range(2, len(group)):
            node = group[at]
            if node in has_phrase and is_verb(node.token) and _ends_in_case(tokens_of(group[:at])):
                groups.append(group[:at])
                group = group[at:]
                break
        groups.append(group)
    return groups


def _ends_in_case(tokens: list[Token]) -> bool:
    """Tell whether the tokens are a noun with a case particle."""
    return is_case_particle(tokens[-1]) and not any(token.conj_form for token in tokens)


def _end_of_bracket(cut: Cut, group: Group, head: Node) -> int:
    """Return how many tokens of a group stand in a bracket that opens after `head`."""
    top = cut.top(group)
    between = [node.token for node in cut.nodes.all if head.start < node.start < top.start]
    if not any(map(is_opening_bracket, between)):
        return 0
    ends = [at + 1 for at, node in enumerate(group) if node.token.pos == "補助記号-括弧閉"]
    return max(ends, default=0)


def _continues(cut: Cut, before: Group, group: Group) -> bool:
    """Tell whether a group is the rest of the word or of the predicate before it."""
    first = group[0]
    is_inside_word = first.leaf is not None and first.leaf.start < first.start
    if is_inside_word and first.category in _NOUN_CATEGORIES:
        return True
    return cut.top(before).head in group and continues_predicate(tokens_of(before), first.token)


class _Phrase:
    """The tokens of one unit, and its stem: the word that its particles and endings follow."""

    def __init__(self, nodes: Group) -> None:
        self.nodes = nodes
        self.tokens = tokens_of(nodes)
        self.has_comma = self.tokens[-1].pos == "補助記号-読点"
        self._last = -1  # the last token of the stem, if there is one
        self._category, self._start = "", 0
        self._marked, self._marker = -1, _COPULA_MARKER  # the last answer of `_marker_after`
        self._find_stem()
        self._is_noun = self._last >= 0 and self._is_used_as_noun()

    def _find_stem(self) -> None:
        """Set the stem's last token, its category and its offset."""
        tokens, first = self.tokens, 0
        while not _can_be_stem(tokens[first]):
            if (first := first + 1) == len(tokens):
                return
        node = self.nodes[first]
        self._last, self._category, word = first, node.category, node.leaf
        self._start = node.start if word is None else word.start
        for at in range(first + 1, len(tokens)):
            before, token = tokens[at - 1], tokens[at]
            if word is not None and token.start < word.end:
                is_stem = self._category in _NOUN_CATEGORIES or _can_be_stem(token)
                self._last = at if is_stem else self._last
            elif self._last == at - 1 and _is_stem_part(token) and _is_stem_part(before):
                self._last = at
            else:
                break

    def nominal(self, top: Token) -> Nominal | None:
        """Return the unit's noun, if it has one. `top` is the token that heads the unit."""
        if self._last < 0:
            return None
        is_noun = self._is_noun and top.pos != "助詞-準体助詞"
        last = self._last if is_noun else self._end_of_clause(top)
        if last is None:
            return None
        token = self.tokens[last]
        marker = _COPULA_MARKER if self._has_copula(last) else self._marker_after(last)
        noun = noun_of(token)
        if noun.kind == OTHER_KIND and seems_person(token.lemma, token.pos):
            noun = noun._replace(kind="人")
        lemma = token.lemma if "助数詞" in token.pos else noun.lemma
        tag = UNKNOWN if token.unknown and "数詞" not in token.pos else token.pos
        return Nominal(self._start, token.end, noun, lemma, tag, marker)

    def verbal(self, below: list[Marker], top: Token) -> Verbal | None:
        """Return the unit's predicate, if it has one. `below` marks the nouns that depend on it."""
        if self._last < 0 or not (found := self._key_and_kind(below)):
            return None
        key, kind = found
        stem = self.tokens[self._last]
        rest = [stem, *[token for token in self.tokens[self._last + 1 :] if not is_mark(token)]]
        if top.pos == "助詞-準体助詞":
            rest = rest[: rest.index(top) + 1] if top in rest else rest
        if not stem.conj_form:  # the dictionary form of a compound has all its parts
            lead = [t for t in self.tokens[: self._last] if t.start >= self._start]
            lead = lead[1:] if kind == VERB and lead and lead[0].lemma == "御" else lead
            if lead:
                key = key._replace(base="".join([token.surface for token in lead]) + key.base)
        first = self.tokens[0]
        start = first.start if is_prefix(first) else self._start
        is_one_step = stem.conj_type.startswith(("上一段", "下一段", "カ行変格"))
        end = end_of_predicate(rest)
        end += [token.lemma for token in rest[end : end + 1]] in (["て"], ["ば"], ["たり"])
        return Verbal(start, stem.end, rest[end - 1].end, key, kind, read_ending(rest), is_one_step)

    def _is_used_as_noun(self) -> bool:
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
            return self.tokens.index(top) if top in [self.tokens[at] for at in words] else None
        last = self.tokens[words[-1]] if words else top
        if words and is_case_particle(last) and last.surface in ("が", "を"):
            return words[-2] if len(words) > 1 else self._last
        return None

    def _has_copula(self, last: int) -> bool:
        """Tell whether the copula follows a token. Its で and に are spelt as the particles are."""
        for node in self.nodes[last + 1 :]:
            token, category = node.token, node.category
            if category == _COPULA_CATEGORY or token.pos == "形状詞-助動詞語幹":
                return True
            is_particle = category == _PARTICLE_CATEGORY or token.surface in ("で", "に")
            if token.lemma in COPULAS and not is_particle:
                return True
        return False

    def _key_and_kind(self, below: list[Marker]) -> tuple[Key, str] | None:
        """Return the key and the kind of the unit's predicate, or None if it has none."""
        stem = self.tokens[self._last]
        if self._is_noun and not self._is_verb_stem():
            if self._has_copula(self._last):
                return _as_noun(stem), COPULA
            return self._without_ending(below)
        key = predicate_at(self.tokens, self._last)
        if self._category == _VERBAL_NOUN:
            is_polite = self._last > 0 and self.tokens[self._last - 1].lemma == "御"
            if is_polite and (verb := _verb_of_stem(stem)):
                return (key or verb)._replace(base=verb.base, names=verb.names), VERB
            if key is None or key.base.endswith("だ"):
                return _as_verb(stem), VERB
        if key is None:
            is_adjective = self._category == _ADJECTIVAL_NOUN or stem.lemma == "同じ"
            key = (word_key(stem) or _as_noun(stem)) if is_adjective else None
        if key is None:
            return None
        is_adjective = stem.pos.startswith("形容詞") or key.base.endswith("だ")
        return key, ADJECTIVE if is_adjective and stem.lemma != "無い" else VERB  # as ありません is

    def _without_ending(self, below: list[Marker]) -> tuple[Key, str] | None:
        """Return the key and the kind of a noun that its dependents show to be a predicate."""
        stem = self.tokens[self._last]
        if "サ変" in stem.pos and "を" in [marker.case for marker in below]:
            return _as_verb(stem), VERB
        particles = self._marker_after(self._last).words
        is_quality = "形状詞" in stem.pos or stem.lemma.startswith("最")
        if (particles == "の" and is_quality) or (particles == "で" and self.has_comma):
            return _as_noun(stem), BARE  # 最大の 都市; 学生で、: the particle stands for the copula
        subjects = [marker for marker in below if marker.words.endswith(_MARKERS_OF_SUBJECTS)]
        return (_as_noun(stem), BARE) if subjects and particles in ("", "と", "か") else None

    def _marker_after(self, last: int) -> Marker:
        """Return the particles after a token. They are read once, since most units ask twice."""
        if self._marked != last:
            self._marked, self._marker = last, read_marker(self.tokens[last + 1 :])
        return self._marker


def _as_noun(token: Token) -> Key:
    """Return the key of a noun that is used as a predicate."""
    return Key(f"{token.base or token.surface}だ", ("だ",))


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
