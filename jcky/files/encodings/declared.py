"""The codec that a name or the first bytes of a file call for."""

import codecs

from jcky.errors import InputError
from jcky.files.streams import HEAD
from jcky.text.characters import MARK_ERRORS, is_damaged

_CONTROLS = bytes([*range(9), *range(14, 27)])  # no text has them, but halves of UTF-16 may be
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# Files that go by these names hold Windows' additions too, such as ① and ’.
_SUPERSETS = {"shift_jis": "cp932", "iso8859-1": "cp1252", "utf-8-sig": "utf-8"}
_ALIASES = {"windows-31j": "cp932", "x-sjis": "cp932", "euc": "euc_jp", "jis": "iso2022_jp"}


def codec_named(encoding: str | None) -> str | None:
    if not encoding:
        return None
    try:
        codec = codecs.lookup(_ALIASES.get(encoding.lower(), encoding)).name
        b"a\xff".decode(codec, MARK_ERRORS)  # base64, idna and the like fail here
        if not is_wide(codec) and b"\\n +-~{\n".decode(codec, "replace")[::7] != "\\\n":
            raise LookupError
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding '{encoding}' that jcky reads. "
            "Try utf-8, utf-16, cp932, euc-jp, cp1252 or cp1250."
        ) from None
    return _SUPERSETS.get(codec, codec)


def is_wide(codec: str) -> bool:
    """Whether even ASCII takes several bytes."""
    return codec.startswith(("utf-16", "utf-32"))


def marked_codec(head: bytes, named: str | None) -> tuple[str | None, int]:
    """The codec that a file's first bytes call for, and the length of its byte-order mark."""
    has_byte_lines = head.endswith(b"\n") and b"\0" not in head
    for mark, codec in _BOMS.items():
        if head.startswith(mark) and not (is_wide(codec) and has_byte_lines and len(head) < HEAD):
            return codec, len(mark)
    is_utf8 = head.translate(None, _CONTROLS) == head and not is_damaged(
        codecs.utf_8_decode(head, "surrogateescape")[0]
    )
    if named and is_wide(named):
        if has_byte_lines or (is_utf8 and (b"\n" in head or not head.isascii())):
            return None, 0
        if named.endswith("e") or named == "utf-32":
            return named if named.endswith("e") else "utf-32-le", 0
    elif is_utf8 or has_byte_lines or (named and b"\0" not in head):
        return None, 0
    from jcky.files.encodings.detector import wide_codec

    return wide_codec(head) or ("utf-16-le" if named == "utf-16" else None), 0
