"""What kind of thing a noun names, by the categories of the JUMAN dictionary."""

from functools import cache
from pathlib import Path

from jcky.japanese.tags import NOUNS

ANIMATE = ("人", "動物", "組織・団体")  # what can act: people, animals and organisations

# Where UniDic's tags say it.
_BY_TAG = {"人名": "人", "地名": "場所-その他", "数詞": "数量"}
_TITLES = ("さん", "ちゃん", "様", "達")  # suffixes that only follow a person
_TRADES = tuple("人者師士匠工員官民客夫婦僧主翁婆娘児")  # 庭師, 活字工
_PEOPLE = ("皆", "誰", "自分", "彼奴", "其奴", "此奴", "奴", "等", "共", "君", "氏", "殿", "連中")


def noun_category(lemma: str, pos: str) -> str:
    """Return the kind of thing that a noun names, such as 人 or 動物.

    It is empty for abstract nouns, unknown nouns and all other words.
    """
    if not pos.startswith(NOUNS):
        return ""
    for tag, name in _BY_TAG.items():
        if tag in pos:
            return name
    if pos.startswith("接尾辞") and lemma in _TITLES:
        return "人"
    return "" if "固有名詞" in pos else _categories_by_lemma().get(lemma, "")


def seems_person(lemma: str, pos: str) -> bool:
    """Tell whether a noun that has no category names a person, by its ending or as a pronoun."""
    if lemma in _PEOPLE:
        return True
    return lemma.endswith(_TRADES) and (len(lemma) > 1 or pos.startswith("接尾辞"))


@cache
def _categories_by_lemma() -> dict[str, str]:
    """Read the category of each noun from the list beside this module."""
    found: dict[str, str] = {}
    for line in Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            name, *lemmas = line.split(" ")
            found.update(dict.fromkeys(lemmas, name))
    return found
