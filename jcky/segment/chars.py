"""One token for each character, for formal languages such as `baaba`."""

from jcky.segment.token import Token, plain_token


class CharSegmenter:
    name = "chars"

    def segment(self, text: str) -> list[Token]:
        return [plain_token(text, at, at + 1) for at, char in enumerate(text) if char != " "]
