"""Short Japanese sentences, cut out of a corpus's long ones.

In long written sentences the main subject takes は, so が nearly always belongs to the nearest
predicate. A model that has seen only those puts 猫が under 黒い in 猫が黒い魚を食べた.
"""

import random
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate

from jcky.corpus.gold import GoldBunsetsu, GoldSentence
from jcky.errors import InputError
from jcky.japanese.nouns import LIVING, noun_category
from jcky.japanese.words import is_case_particle, is_verb
from jcky.segment.token import Token

Tokenize = Callable[[str], Sequence[Token]]

_SIZES = 4, 6  # in bunsetsu
_PER_VERB, _PER_ADJECTIVE = 2, 4  # sentences for a subject; adjectives have few
_NEIGHBOUR = 4  # how much likelier a bunsetsu is kept if it stands right before its head
_NEEDLESS_COMMA = re.compile("(?<=[はがをにでもらて])[、,]$")
_BRACKET = re.compile("[「」『』（）()“”]")


def shortened(tokenize: Tokenize, sentences: Iterable[GoldSentence]) -> Iterator[GoldSentence]:
    """Yield short sentences cut from the long ones around each subject, with は replaced by が."""
    for gold in (each for each in sentences if len(each.bunsetsu) > _SIZES[1]):
        chooser = random.Random(gold.text)
        texts = [_NEEDLESS_COMMA.sub("", gold.text[b.start : b.end].strip()) for b in gold.bunsetsu]
        heads = [each.head for each in gold.bunsetsu]
        for subject in _subjects(tokenize, texts, heads):
            if kept := _choose_around(subject, texts, heads, chooser):
                parts = [texts[at][:-1] + "が" if at == subject else texts[at] for at in kept]
                ends = accumulate(map(len, parts))
                place: dict[int | None, int] = {at: number for number, at in enumerate(kept)}
                bunsetsu = (
                    GoldBunsetsu(end - len(part), end, place.get(heads[at]))
                    for at, part, end in zip(kept, parts, ends, strict=True)
                )
                yield GoldSentence("".join(parts), gold.location, bunsetsu=tuple(bunsetsu))


def _subjects(
    tokenize: Tokenize, texts: Sequence[str], heads: Sequence[int | None]
) -> Iterator[int]:
    """Yield each bunsetsu to build a sentence around, once for each sentence to be made.

    They are nouns with が in an inner clause, and people or animals with は whose verb has no が.
    The two kinds keep each other in check.
    """
    taken = {head for text, head in zip(texts, heads, strict=True) if text.endswith("が")}
    for at, (text, head) in enumerate(zip(texts, heads, strict=True)):
        if head is None or not text.endswith(("が", "は")):
            continue
        if len(words := _tokens_of(tokenize, text)) < 2:
            continue
        (noun, particle), of_verb = words[-2:], _is_verbal(_tokens_of(tokenize, texts[head]))
        is_alive = noun_category(noun.lemma, noun.pos) in LIVING
        if is_case_particle(particle) and heads[head] is not None:
            yield from [at] * (_PER_VERB if of_verb else _PER_ADJECTIVE)
        # Before a copula or an adjective, が would change the meaning: he, and nobody else.
        elif particle.surface == "は" and is_alive and of_verb and head not in taken:
            yield from [at] * _PER_VERB


def _tokens_of(tokenize: Tokenize, text: str) -> Sequence[Token]:
    """Return the tokens of a text, or none if it is past a limit."""
    try:
        return tokenize(text)
    except InputError:  # past a limit
        return ()


def _is_verbal(words: Sequence[Token]) -> bool:
    """Tell whether the first word that conjugates is a verb: so in 勉強する, not in 学生である."""
    return next((is_verb(word) for word in words if word.conj_form), False)


def _choose_around(
    subject: int, texts: Sequence[str], heads: Sequence[int | None], chooser: random.Random
) -> list[int]:
    """Choose the bunsetsu of a short sentence, or none if they would not make one.

    They are the subject, all above it, and some of what depends on those.
    """
    kept, size = [subject], chooser.randint(*_SIZES)
    while (head := heads[kept[-1]]) is not None and head > kept[-1]:
        kept.append(head)
    others = [at for at, text in enumerate(texts) if not text.endswith("は")]
    while len(kept) < size and (free := [a for a in others if a not in kept and heads[a] in kept]):
        kept += chooser.choices(free, [_NEIGHBOUR if heads[at] == at + 1 else 1 for at in free])
    fits = _SIZES[0] <= len(kept) <= size and len(texts) - 1 in kept
    return sorted(kept) if fits and not any(_BRACKET.search(texts[at]) for at in kept) else []
