"""Decoding a file line by line, in whichever encoding it proves to have.

This is for encodings in which ASCII is itself. The detector is imported only when a line needs
it: it is slow to import, and UTF-8 does without it.
"""

import codecs
import re
from collections.abc import Callable, Sequence
from itertools import islice

from jcky.errors import InputError, Location
from jcky.text.characters import MARK_ERRORS, UNDECODED, is_damaged

_SAMPLE_LINES = 200
_SAMPLE_BYTES = 1000  # of each line
_GUESSED = (
    "The text is read as EUC-JP, but may be in a Chinese or Korean encoding. "
    "Name the right one with --encoding: euc-jp, gbk or cp949."
)
_JIS = "iso2022_jp_ext"


class LineDecoder:
    """Decodes the lines of one file. It settles on a codec at the first line that needs one."""

    def __init__(
        self, name: str, named: str | None, warn: Callable[[str], None] | None = None
    ) -> None:
        self._name = name
        self._warn = warn  # is told, once, if the encoding is no more than a guess
        self._named = named
        self._codecs: list[str] = []  # several, as long as they have read every line alike
        self._unfinished: codecs.IncrementalDecoder | None = None
        self._has_jis = False

    @property
    def codec(self) -> str:
        """The codec that the lines so far point to."""
        if self._codecs:
            return self._codecs[0]
        return _JIS if self._has_jis else self._named or "utf-8"

    def decode_all(self, data: bytes) -> list[str]:
        """Decode every line of a whole file. Bad bytes in a # comment become U+FFFD."""
        lines = data.split(b"\n")
        is_comment = [line.lstrip().startswith(b"#") for line in lines]
        content = b"\n".join(line for line, skip in zip(lines, is_comment, strict=True) if not skip)
        self._codecs = ["utf-8"] if _shows_utf8(content) else self._settle(lines, 0)
        texts = []
        for at, line in enumerate(lines):
            if is_comment[at]:  # published grammars have Latin-1 names there, which do no harm
                self._has_jis |= _is_jis(line)
                texts.append(line.decode(_JIS if _is_jis(line) else self.codec, "replace"))
            else:
                texts.append(self.decode(lines, at, at + 1, True))
        return texts

    def decode(self, lines: Sequence[bytes], at: int, number: int, ends_line: bool) -> str:
        """Decode `lines[at]`, which is line `number` of the file, or a piece of it.

        The lines after it are those that have arrived. They help to tell the encoding.
        """
        data = lines[at]
        decoder = self._unfinished
        if decoder is None:
            if data.isascii() and b"\x1b" not in data:
                return data.decode()
            codec = self._codec_for(lines, at, number)
            decoder = codecs.getincrementaldecoder(codec)(_error_handler(codec))
        self._unfinished = None if ends_line else decoder
        try:
            text = decoder.decode(data, ends_line)
        except UnicodeError:  # an escape sequence that never ends
            self._unfinished = None
            return UNDECODED
        # Python's CP932 lets through the single bytes that the encoding leaves undefined.
        return re.sub("[\x80\uf8f0-\uf8f3]", UNDECODED, text) if self.codec == "cp932" else text

    def _codec_for(self, lines: Sequence[bytes], at: int, number: int) -> str:
        """Choose the codec of `lines[at]`.

        Raise an error if two plausible codecs read the line differently.
        """
        data = lines[at]
        if data.isascii():
            self._has_jis |= _is_jis(data)
            if self._named and self._named.startswith("iso2022") and self._named != "iso2022_jp":
                return self._named
            return _JIS if _is_jis(data) else "utf-8"
        if self._codecs == ["utf-8"]:
            return "utf-8"
        self._codecs = self._codecs or self._settle(lines, at)
        if self._codecs in ([], ["utf-8"]) or self._is_stray_utf8(data):
            return "utf-8"
        if self._named:
            return self._named
        from jcky.files.encodings.detector import likely_codecs, may_be_foreign

        if len(self._decodings(data)) > 1 and "utf-8" not in self._codecs:
            self._codecs = likely_codecs(_sample(lines, at), self._codecs) or self._codecs
        if len(decodings := self._decodings(data)) > 1:
            raise _ambiguity_error(decodings, Location(self._name, number))
        if self._warn and self.codec == "euc_jp":
            if may_be_foreign(_sample(lines, at)):
                self._warn(f"{Location(self._name, number)}: {_GUESSED}")
            self._warn = None
        return "ascii" if self._is_stray(data) else self._codecs[0]  # ASCII marks it as bad

    def _is_stray(self, data: bytes) -> bool:
        """Tell whether the line is in another encoding, and would be garbled in the file's."""
        from jcky.files.encodings.detector import fits, likely_codecs

        if self.codec == "euc_jp":  # it is strict enough to refuse such a line itself
            return False
        part = data[:_SAMPLE_BYTES]
        return not any(fits(part, codec) for codec in self._codecs) and bool(likely_codecs([part]))

    def _is_stray_utf8(self, data: bytes) -> bool:
        """Tell whether the line is UTF-8, as it may be where two files were joined.

        In a Japanese encoding, characters of two bytes prove nothing.
        """
        is_latin = self.codec.startswith(("cp125", "iso8859"))
        return _shows_utf8(data) and (is_latin or max(_utf8_prefix(data)) >= "\u0800")

    def _decodings(self, data: bytes) -> dict[str, str]:
        """Map each text that the line may be to the likeliest codec that gives it."""
        from jcky.files.encodings.detector import read_as

        return {read_as(data, codec): codec for codec in reversed(self._codecs)}

    def _settle(self, lines: Sequence[bytes], at: int) -> list[str]:
        """Return the codecs that the lines from `at` on may be in; none if they are not text."""
        sample = _sample(lines, at)
        if not sample:
            return []
        # Only a line that was cut short may end within a character.
        ended = (line + b"\n" if len(line) < _SAMPLE_BYTES else line for line in sample)
        texts = list(map(_utf8_prefix, ended))
        bad = sum(map(is_damaged, texts))
        if sum(map(_shows_utf8, sample)) >= max(bad, 1):
            return ["utf-8"]
        if self._named:
            errors = _error_handler(self._named)
            fits = not any(is_damaged(line.decode(self._named, errors)) for line in sample)
            return [self._named if bad or fits else "utf-8"]
        from jcky.files.encodings.detector import likely_codecs

        if not bad:
            is_rare = any("ƀ" <= char < "Ά" and char not in "șțȘȚ" for char in "".join(texts))
            return ["utf-8", *(likely_codecs(sample, ["euc_jp"]) if is_rare else ())]
        return likely_codecs([line for line in sample if not _shows_utf8(line)])


def _error_handler(codec: str) -> str:
    """Return the name of the handler for bytes that the codec does not know."""
    if codec == "euc_jp" or codec.startswith("iso2022_jp"):
        from jcky.files.encodings.detector import WINDOWS_ERRORS

        return WINDOWS_ERRORS
    return "surrogateescape" if codec == "utf-8" else MARK_ERRORS


def _sample(lines: Sequence[bytes], at: int) -> list[bytes]:
    """Return the first lines from `at` on that are not ASCII, each cut to a size to judge by."""
    telling = (line for line in islice(lines, at, None) if not line.isascii())
    return [_telling_part(line) for line in islice(telling, _SAMPLE_LINES)]


def _telling_part(line: bytes) -> bytes:
    """Return a short line whole, or the part of a long one where it stops being ASCII."""
    if len(line) <= _SAMPLE_BYTES:
        return line
    first = next(at for at, byte in enumerate(line) if byte > 0x7F)
    return line[max(first - 20, 0) :][:_SAMPLE_BYTES]


def _ambiguity_error(decodings: dict[str, str], location: Location) -> InputError:
    """Return an error that shows each way to read a line, around where they first differ."""
    same = next(
        (at for at, own in enumerate(zip(*decodings, strict=False)) if len(set(own)) > 1), 0
    )
    start = max(same - 15, 0)
    ways = [
        f"'{text[start : same + 15].strip()}' with --encoding {codec.replace('_', '-')}"
        for text, codec in reversed(decodings.items())
    ]
    return InputError(
        f"The bytes do not tell the encoding. This line has {', or '.join(ways)}. "
        "Name the right one.",
        location,
    )


def _utf8_prefix(data: bytes) -> str:
    """Decode UTF-8 that may end within a character."""
    return codecs.utf_8_decode(data, "surrogateescape", False)[0]


def _is_jis(data: bytes) -> bool:
    """Tell whether a line has the escape sequences of ISO-2022-JP."""
    return (b"\x1b$" in data or b"\x1b(I" in data) and data.isascii()


def _shows_utf8(data: bytes) -> bool:
    """Tell whether the bytes are UTF-8 beyond chance. One kanji of EUC-JP may be too: 猫 is ǭ."""
    text = _utf8_prefix(data)
    if is_damaged(text) or text.isascii():
        return False
    if any(char >= "\u0800" for char in text):
        return True
    return bool(re.search(r"[A-Za-z][^\0-\x7f]|[^\0-\x7f][a-z]|[>:,|] *ε", text))
