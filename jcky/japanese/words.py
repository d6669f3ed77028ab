"""What kind of word a token is, by its tags. A token with no tags is of no kind.

"Function word" can mean several things, so each has a name of its own here:

- `is_particle_or_auxiliary`: the function words of school grammar (付属語).
- `is_function_word`: those of a bunsetsu, which include suffixes.
- `is_content`: all but the first kind and punctuation, so a token that can head a word.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from jcky.text.normalising import spelling

if TYPE_CHECKING:
    from jcky.segment.token import Token

# The marks that end a sentence or a clause. A grammar skips them unless it says otherwise.
PUNCTUATION = "。、，．！？.,!?"

TOPIC_PARTICLES = ("は", "も")
TOPIC_KINDS = ("は係", "も係")  # the same, as `word_kind` gives them
PASSIVE_AUXILIARIES = frozenset({"れる", "られる"})
# A dictionary cites some words with one of these, which is a token of its own: 勉強する, 静かだ.
CITATION_ENDINGS = ("する", "だ", "な")
# What the bundled grammar calls a quotation: 行くと, 来ないって. Stored grammars and their models
# rely on it. A grammar that has another name can mark the child as `ccomp:` to the same effect.
QUOTATION_CATEGORY = "CP"

_PARTICLES_AND_AUXILIARIES = ("助詞", "助動詞")
_PUNCTUATION_TAG = "補助記号"
_NOT_CONTENT = (*_PARTICLES_AND_AUXILIARIES, _PUNCTUATION_TAG)
_FUNCTION_WORDS = (*_PARTICLES_AND_AUXILIARIES, "接尾辞", "形状詞-助動詞語幹", "名詞-助動詞語幹")


def is_particle_or_auxiliary(token: Token) -> bool:
    """Tell whether the token is a particle, such as が, or an auxiliary, such as た."""
    return token.pos.startswith(_PARTICLES_AND_AUXILIARIES)


def is_function_word(token: Token) -> bool:
    """Tell whether the token leans on the word before it: a particle, an auxiliary or a suffix."""
    return token.pos.startswith(_FUNCTION_WORDS)


def is_content(token: Token) -> bool:
    """Tell whether the token can head a word: it is no particle, auxiliary or punctuation."""
    return not token.pos.startswith(_NOT_CONTENT)


def is_part_of_content_word(token: Token) -> bool:
    """Tell whether the token is a content word or its affix: お, 客 and さん, but not そう."""
    is_suffix = token.pos.startswith("接尾辞")
    return not is_mark(token) and (is_suffix or not is_function_word(token))


def is_punctuation(token: Token) -> bool:
    """Tell whether the analyser tagged the token as punctuation or a sign."""
    return token.pos.startswith(_PUNCTUATION_TAG)


def is_mark(token: Token) -> bool:
    """Tell whether the token is punctuation, a sign or markup, by its tag or by its spelling."""
    if token.pos.startswith(_PUNCTUATION_TAG):
        return True
    return not token.surface.isalnum() and not any(map(str.isalnum, spelling(token.surface)))


def is_opening_bracket(token: Token) -> bool:
    """Tell whether the analyser took the token for an opening bracket or quotation mark."""
    return token.pos == "補助記号-括弧開"


def is_case_particle(token: Token) -> bool:
    """Tell whether the token is a particle such as が, を or に."""
    return token.pos.startswith("助詞-格助詞")


def ends_phrase(token: Token) -> bool:
    """Tell whether the token is a case or topic particle, which closes a noun's phrase."""
    return is_case_particle(token) or token.pos.startswith("助詞-係助詞")


def is_verb(token: Token) -> bool:
    """Tell whether the token is a verb, be it a main verb or a helping one."""
    return token.pos.startswith("動詞")


def is_helping(token: Token) -> bool:
    """Tell whether the token is a verb or an adjective that can help another: いる, ない."""
    return token.pos.startswith(("動詞-非自立可能", "形容詞-非自立可能"))


def is_common_noun(token: Token) -> bool:
    """Tell whether the token is a noun that is no name and no number."""
    return token.pos.startswith("名詞-普通名詞")


def is_noun_suffix(token: Token) -> bool:
    """Tell whether the token is a suffix that makes a noun, such as さん or 性."""
    return token.pos.startswith("接尾辞-名詞的")


def is_prefix(token: Token) -> bool:
    """Tell whether the token is a prefix, such as お or 第."""
    return token.pos.startswith("接頭辞")


def is_compound(tokens: Iterable[Token]) -> bool:
    """Tell whether the tokens are all nouns and their affixes, and so one word: 飛行+機."""
    return all(
        token.pos.startswith(("名詞", "接頭辞")) or is_noun_suffix(token) for token in tokens
    )


def word_kind(token: Token) -> str:
    """Return the lemma of a particle, an auxiliary, a helping verb or a mark, or else the tag.

    A particle also has the first letter of its class: は係, が格. Stored models rely on this.
    """
    if token.pos.startswith("助詞"):
        return token.lemma + token.pos.partition("-")[2][:1]
    if token.pos.startswith(("助動詞", "動詞-非自立可能")) or is_mark(token):
        return token.lemma
    return token.pos
