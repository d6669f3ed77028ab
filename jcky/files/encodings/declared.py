"""Finding the codec that a name, or the first bytes of a file, call for."""

import codecs

from jcky.errors import InputError
from jcky.text.characters import MARK_ERRORS, is_damaged

HEAD = 4096  # how many bytes at the start of a file UTF-16 is told by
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
    """Return Python's codec for an encoding that the user named, or None if none was named."""
    if not encoding:
        return None
    try:
        codec = codecs.lookup(_ALIASES.get(encoding.lower(), encoding)).name
        b"a\xff".decode(codec, MARK_ERRORS)  # base64, idna and the like fail here
        if not is_wide(codec) and not _keeps_ascii(codec):
            raise LookupError
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding '{encoding}' that jcky reads. "
            "Try utf-8, utf-16, cp932, euc-jp, cp1252 or cp1250."
        ) from None
    return _SUPERSETS.get(codec, codec)


def _keeps_ascii(codec: str) -> bool:
    """Tell whether ASCII stands for itself, as it does not in EBCDIC, UTF-7 or unicode_escape."""
    sample = "\\n +-~{\n"
    decoded = sample.encode().decode(codec, "replace")
    return decoded[:1] == "\\" and decoded[len(sample) - 1 :] == "\n"


def is_wide(codec: str) -> bool:
    """Tell whether the codec is UTF-16 or UTF-32, in which even ASCII takes several bytes."""
    return codec.startswith(("utf-16", "utf-32"))


def marked_codec(head: bytes, named: str | None) -> tuple[str | None, int]:
    """Return the codec that a file's first bytes call for, and the size of its byte-order mark.

    The codec is None if there is no mark, and the bytes are not UTF-16 or UTF-32.
    """
    # Lines that end in a single byte are not UTF-16 or UTF-32, whatever the file starts with.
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
        if named.endswith(("-le", "-be")):
            return named, 0
        if named == "utf-32":
            return "utf-32-le", 0
    elif is_utf8 or has_byte_lines or (named and b"\0" not in head):
        return None, 0
    from jcky.files.encodings.detector import wide_codec  # slow to import, and seldom needed

    return wide_codec(head) or ("utf-16-le" if named == "utf-16" else None), 0
