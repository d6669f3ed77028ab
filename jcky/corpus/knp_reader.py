"""The KNP format of the Kyoto corpora."""

from collections.abc import Iterable, Iterator

from jcky.corpus.gold import Bunsetsu, GoldSentence
from jcky.errors import InputError, Location


def read_knp(lines: Iterable[tuple[int, str]], name: str) -> Iterator[GoldSentence]:
    block: list[str] = []
    first = 0
    for number, line in lines:
        if not line.strip():
            continue
        if not block:
            first = number
        block.append(line)
        if line.strip() == "EOS":
            yield _sentence(block, Location(name, first))
            block = []
    if block:
        raise InputError("The last sentence has no EOS line. Add one.", Location(name, first))


def _sentence(block: list[str], location: Location) -> GoldSentence:
    import rhoknp

    try:
        phrases = rhoknp.Sentence.from_knp("\n".join(block) + "\n", post_init=False).phrases
        read = [
            ([word.text for word in phrase.morphemes], phrase.parent_index) for phrase in phrases
        ]
    except Exception as error:  # rhoknp has no error family of its own
        raise InputError(
            f"The sentence that starts here is not in KNP format ({error}). Mend or remove it.",
            location,
        ) from None
    text = ""
    words, bunsetsu = [], []
    for number, (surfaces, head) in enumerate(read):
        if head is None or not -1 <= head < len(read):
            raise InputError(
                f"Bunsetsu {number} of the sentence that starts here has the head {head}. "
                "Name another of its bunsetsu, or -1.",
                location,
            )
        start = len(text)
        for surface in surfaces:
            if not surface.isspace():
                words.append((len(text), len(text) + len(surface)))
            text += surface
        bunsetsu.append(Bunsetsu(start, len(text), None if head < 0 else head))
    return GoldSentence(text, location, tuple(words), tuple(bunsetsu))
