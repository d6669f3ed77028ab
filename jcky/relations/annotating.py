"""A parse's dependencies and bunsetsu with their relations: named by rules, learnt, or `dep`."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from jcky.bunsetsu.attachments import (
    Bunsetsu,
    BunsetsuList,
    read_bunsetsu,
    skipped_markup,
    with_confidence,
)
from jcky.cky.analysis import Analysis
from jcky.cky.dependencies import Dependency
from jcky.cky.probabilities import ROOT
from jcky.cky.tree import Leaf, Tree
from jcky.relations.conventions import Label, first_heads_list
from jcky.relations.labeller import read_labeller
from jcky.relations.sentence import read_sentence
from jcky.segment.token import Token

Phrases = Sequence[Tree | Leaf]  # one parse, or the best phrases of a sentence with none

# The first prefix that fits decides. Universal tags also depend on context, so this is rough.
_UNIVERSAL_TAGS = {
    "名詞-固有名詞": "PROPN", "名詞-数詞": "NUM", "名詞": "NOUN", "代名詞": "PRON", "動詞": "VERB",
    "形容詞": "ADJ", "形状詞-助動詞語幹": "AUX", "形状詞": "ADJ", "連体詞": "DET", "副詞": "ADV",
    "接続詞": "CCONJ", "感動詞": "INTJ", "助動詞": "AUX", "助詞-接続助詞": "SCONJ",
    "助詞-準体助詞": "SCONJ", "助詞-終助詞": "PART", "助詞": "ADP", "接頭辞": "NOUN",
    "接尾辞-名詞的": "NOUN", "接尾辞": "PART", "補助記号": "SYM", "記号": "SYM",
}  # fmt: skip
_UNTOLD = ("dep", "punct", "root")


def labelled_dependencies(analysis: Analysis, phrases: Phrases) -> list[Dependency]:
    found = analysis.dependencies_of(phrases)
    if not analysis.labeller or not found:
        return list(map(unlearnt, found))
    words, labels = _learnt(analysis, phrases, found, read_bunsetsu(analysis, phrases))
    learnt = {
        each.token: Dependency(
            each.token, None if head == ROOT else words[head].token, each.phrase, *rest
        )
        for each, (head, *rest) in zip(words, first_heads_list(labels), strict=True)
    }
    return [learnt.get(each.token) or unlearnt(each) for each in found]


def labelled_bunsetsu(analysis: Analysis, phrases: Phrases) -> BunsetsuList:
    """With their confidence too. As in the tree, a member of a list depends on the next one."""
    found, bunsetsu = analysis.dependencies_of(phrases), read_bunsetsu(analysis, phrases)
    if analysis.labeller and found:
        words, labels = _learnt(analysis, phrases, found, bunsetsu)
        numbers = {token: number for number, each in enumerate(bunsetsu) for token in each.tokens}
        owners = [numbers[each.token] for each in words]
        relations = {
            owner: relation
            for owner, (head, relation, _) in zip(owners, labels, strict=True)
            if head != ROOT and owners[head] == bunsetsu[owner].head and relation not in _UNTOLD
        }
    else:
        named = {each.token: each.relation for each in found}
        relations = {
            at: named[each.head_token] for at, each in enumerate(bunsetsu) if each.head_token
        }
    labelled = [replace(each, relation=relations.get(at, "")) for at, each in enumerate(bunsetsu)]
    return BunsetsuList(with_confidence(analysis, labelled))


def unlearnt(dependency: Dependency) -> Dependency:
    """With what can be said without a model."""
    upos = _rough_upos(dependency.token)
    default = "punct" if upos == "PUNCT" else "dep"
    relation = (dependency.relation or default) if dependency.head else "root"
    return replace(dependency, relation=relation, upos=upos)


def _learnt(
    analysis: Analysis, phrases: Phrases, found: Sequence[Dependency], bunsetsu: Sequence[Bunsetsu]
) -> tuple[Sequence[Dependency], list[Label]]:
    """The tokens that are not markup, and a label for each."""
    if markup := skipped_markup(analysis, found):
        found = [each for each in found if each.token not in markup]
        bunsetsu = [
            replace(each, tokens=tuple(token for token in each.tokens if token not in markup))
            for each in bunsetsu
        ]
    return found, read_labeller(analysis.labeller).label(read_sentence(phrases, found, bunsetsu))


def _rough_upos(token: Token) -> str:
    if token.surface and all(unicodedata.category(char)[0] == "P" for char in token.surface):
        return "PUNCT"
    return next((tag for pos, tag in _UNIVERSAL_TAGS.items() if token.pos.startswith(pos)), "X")
