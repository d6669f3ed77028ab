"""Several segmenters at once."""

from collections.abc import Iterable

from jcky.segment.token import Segmenter, Token


class UnionSegmenter:
    """Offers the parser the tokens of every member. One analysis of one span is offered once."""

    def __init__(self, members: Iterable[Segmenter]) -> None:
        self._members = tuple(members)
        self.name = "+".join(member.name for member in self._members)

    def segment(self, text: str) -> list[Token]:
        distinct: dict[tuple[object, ...], Token] = {}
        for member in self._members:
            for token in member.segment(text):
                analysis = token.pos, token.lemma, token.base, token.conj_type, token.conj_form
                key = token.start, token.end, *analysis, token.reading, token.unknown
                distinct.setdefault(key, token)
        return sorted(distinct.values(), key=lambda token: (token.start, token.end))
