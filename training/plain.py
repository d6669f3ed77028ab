"""Print sentences of plain text in KNP format, to teach where a row of nouns is cut.

Plain text has no heads, but many short sentences have only one likely parse. Two kinds are kept:

- One with a compound, as it is. It shows that those nouns are one word: 期末テスト.
- One in which が, を or は stands between two nouns, without that particle. It shows that those
  nouns are two phrases: 財布(を)電車に忘れた.
"""

import random
import sys
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path

import jcky
from jcky.corpus.gold import GoldBunsetsu, GoldSentence
from jcky.errors import Location
from jcky.japanese.words import is_common_noun, is_compound
from training.examples import knp_lines_of_heads
from training.frames_sources import letters, raw_lines, set_aside

SURE = 0.8  # the share that the best parse must have, by the grammar's weights alone
LONGEST = 32  # characters
# For each file, how many sentences of each kind to keep: with a compound, and with a cut.
WANTED = {"chat": (4000, 2500), "tanaka": (1000, 1500), "keigo": (500, 100)}


def lines_to_learn_from(corpora: Path, name: str) -> list[str]:
    """Return the short lines of a raw file in a fixed random order, but for those set aside."""
    measured, lines = set_aside(corpora), set(raw_lines(corpora, name))
    kept = sorted(line for line in lines if len(line) <= LONGEST and letters(line) not in measured)
    return random.Random(0).sample(kept, len(kept))


def examples(parser: jcky.Parser, lines: Sequence[str], name: str) -> Iterator[GoldSentence]:
    """Yield the wanted numbers of sentences with a compound and of sentences with a cut."""
    compounds, cuts = WANTED[name]
    for number, line in enumerate(lines, 1):
        if not (compounds or cuts):
            break
        result, location = parser.parse(line), Location(name, number)
        if not (best := result.best()) or result.probability(best) < SURE:
            continue
        bunsetsu = result.bunsetsu()
        if any(0 <= each.head < at for at, each in enumerate(bunsetsu)):
            continue
        texts, heads = [each.text for each in bunsetsu], [each.head for each in bunsetsu]
        if cuts and (at := _droppable(bunsetsu)) is not None:
            cuts -= 1
            yield _sentence([*texts[:at], texts[at][:-1], *texts[at + 1 :]], heads, location)
        if compounds and result.count > 1 and any(map(_has_compound, bunsetsu)):
            compounds -= 1
            yield _sentence(texts, heads, location)


def _droppable(bunsetsu: Sequence[jcky.Bunsetsu]) -> int | None:
    """Return the first bunsetsu whose particle alone parts two nouns, if there is one."""
    for at, (one, other) in enumerate(pairwise(bunsetsu)):
        *words, particle = one.tokens
        is_between_nouns = words and is_compound([words[-1], other.tokens[0]])
        if is_between_nouns and particle.surface in ("が", "を", "は"):
            return at
    return None


def _has_compound(bunsetsu: jcky.Bunsetsu) -> bool:
    """Tell whether a common noun in the bunsetsu stands right after another noun."""
    pairs = pairwise(bunsetsu.tokens)
    return any(is_compound(pair) and is_common_noun(pair[1]) for pair in pairs)


def _sentence(texts: Sequence[str], heads: Sequence[int], location: Location) -> GoldSentence:
    """Make a gold sentence of these bunsetsu."""
    spans = pairwise(accumulate(map(len, texts), initial=0))
    bunsetsu = (
        GoldBunsetsu(*span, None if head < 0 else head)
        for span, head in zip(spans, heads, strict=True)
    )
    return GoldSentence("".join(texts), location, bunsetsu=tuple(bunsetsu))


if __name__ == "__main__":
    unranked = jcky.Parser("japanese", model=False)
    for source in WANTED:
        for example in examples(unranked, lines_to_learn_from(Path(sys.argv[1]), source), source):
            if not any(map(str.isspace, example.text)):  # the format cannot hold a space
                print(*knp_lines_of_heads(example), sep="\n")
