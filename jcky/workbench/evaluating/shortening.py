"""Short Japanese sentences, cut out of a corpus's long ones.

In long written sentences the main subject takes は, so が nearly always belongs to the nearest
predicate. A model that has seen only those puts 猫が under 黒い in 猫が黒い魚を食べた.
"""

import random
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from jcky.corpus.gold import Bunsetsu, GoldSentence
from jcky.errors import InputError
from jcky.japanese.nouns import noun_category
from jcky.parser import Parser
from jcky.segment.token import Token

_SIZES = 4, 6  # in bunsetsu
_PER_VERB, _PER_ADJECTIVE = 2, 4  # sentences for a subject; adjectives have few
_NEIGHBOUR = 4  # how much likelier a bunsetsu is kept if it stands right before its head
_NEEDLESS_COMMA = re.compile("(?<=[はがをにでもらて])[、,]$")
_BRACKET = re.compile("[「」『』（）()“”]")


def shortened(parser: Parser, sentences: Iterable[GoldSentence]) -> Iterator[GoldSentence]:
    """Sentences around each subject near the root, with は replaced by が."""
    for gold in sentences:
        chooser = random.Random(gold.text)
        texts = [_NEEDLESS_COMMA.sub("", gold.text[b.start : b.end].strip()) for b in gold.bunsetsu]
        heads = [each.head for each in gold.bunsetsu]
        for subject in _subjects(parser, texts, heads):
            if kept := _around(subject, texts, heads, chooser):
                parts = [texts[at][:-1] + "が" if at == subject else texts[at] for at in kept]
                ends = accumulate(map(len, parts))
                place: dict[int | None, int] = {at: number for number, at in enumerate(kept)}
                bunsetsu = (
                    Bunsetsu(end - len(part), end, place.get(heads[at]))
                    for at, part, end in zip(kept, parts, ends, strict=True)
                )
                yield GoldSentence("".join(parts), gold.location, bunsetsu=tuple(bunsetsu))


def _subjects(parser: Parser, texts: Sequence[str], heads: Sequence[int | None]) -> Iterator[int]:
    """Nouns with が in an inner clause, and people or animals with は whose verb has no が.

    The two kinds keep each other in check. Each subject comes once for each sentence to be made.
    """
    taken = {head for text, head in zip(texts, heads, strict=True) if text.endswith("が")}
    for at, (text, head) in enumerate(zip(texts, heads, strict=True)):
        if head is None or not text.endswith(("が", "は")):
            continue
        if len(words := _words(parser, text)) < 2:
            continue
        (noun, particle), of_verb = words[-2:], _is_verb(_words(parser, texts[head]))
        is_alive = noun_category(noun.lemma, noun.pos) in ("人", "動物")
        if particle.pos == "助詞-格助詞" and heads[head] is not None:
            yield from [at] * (_PER_VERB if of_verb else _PER_ADJECTIVE)
        # Before a copula or an adjective, が would change the meaning: he, and nobody else.
        elif particle.surface == "は" and is_alive and of_verb and head not in taken:
            yield from [at] * _PER_VERB


def _words(parser: Parser, text: str) -> Sequence[Token]:
    try:
        return parser.tokenize(text)
    except InputError:  # past a limit
        return ()


def _is_verb(words: Sequence[Token]) -> bool:
    """勉強する is one, and 学生である is not."""
    return next((word.pos.startswith("動詞") for word in words if word.conj_form), False)


def _around(
    subject: int, texts: Sequence[str], heads: Sequence[int | None], chooser: random.Random
) -> list[int]:
    """The subject, all above it, and some of what depends on those. Empty if they do not fit."""
    kept, size = [subject], chooser.randint(*_SIZES)
    while (head := heads[kept[-1]]) is not None and head > kept[-1]:
        kept.append(head)
    others = [at for at, text in enumerate(texts) if not text.endswith("は")]
    while len(kept) < size and (free := [a for a in others if a not in kept and heads[a] in kept]):
        kept += chooser.choices(free, [_NEIGHBOUR if heads[at] == at + 1 else 1 for at in free])
    fits = _SIZES[0] <= len(kept) <= size and len(texts) - 1 in kept
    return sorted(kept) if fits and not any(_BRACKET.search(texts[at]) for at in kept) else []
