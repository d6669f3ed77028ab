"""One token for each character, for formal languages such as `baaba`."""

import unicodedata

from jcky.segment.token import Token, plain_token


class CharSegmenter:
    name = "chars"

    def segment(self, text: str) -> list[Token]:
        tokens: list[Token] = []
        for at, char in enumerate(text):
            if unicodedata.combining(char) and tokens and tokens[-1].end == at:
                tokens[-1] = plain_token(text, tokens[-1].start, at + 1)  # an accent on its letter
            elif char != " ":
                tokens.append(plain_token(text, at, at + 1))
        return tokens
