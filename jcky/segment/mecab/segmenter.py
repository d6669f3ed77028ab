"""MeCab with any dictionary in UniDic's or IPADIC's layout, and with user dictionaries."""

import os
import shlex
import threading
from collections.abc import Sequence
from typing import TYPE_CHECKING

from jcky.errors import Location, SegmenterError
from jcky.segment.mecab.dictionaries import Dictionary, join_fields, path_for_mecab, read_dictionary
from jcky.segment.mecab.ipadic import ipadic_tokens
from jcky.segment.mecab.new_words import analogy_dict
from jcky.segment.mecab.unidic import Tagger, tag_with_unidic_lite, unidic_tokens
from jcky.segment.mecab.user_dicts import in_utf8, misfit, read_user_dict, write_compiled
from jcky.segment.names import MECAB, folder_of, require, starting
from jcky.segment.token import Token

if TYPE_CHECKING:
    from jcky.segment.analogy import Analogy
    from jcky.segment.mecab.user_dicts import UserDict

# A discarded tagger leaks its dictionary mapping, so each is made once and kept.
TAGGERS: "dict[tuple[Dictionary, tuple[UserDict, ...]], Tagger]" = {}
_LOCK = threading.Lock()


class MecabSegmenter:
    """Segments with MeCab. `name` is unidic, ipadic or mecab:DIR."""

    def __init__(self, name: str, user_dicts: "tuple[UserDict, ...]" = ()) -> None:
        self.name = name
        self._files = system_dictionary(name), user_dicts
        self._tag = _shared_tagger(*self._files)

    def __getstate__(self) -> tuple[object, ...]:
        return self.name, self._files

    def __setstate__(self, state: "tuple[str, tuple[Dictionary, tuple[UserDict, ...]]]") -> None:
        self.name, self._files = state
        self._tag = _shared_tagger(*self._files)

    def segment(self, text: str) -> list[Token]:
        if self._files[0].header.layout == "UniDic":
            return unidic_tokens(text, self._tag)
        return ipadic_tokens(text, self._tag(text))


def share_user_dicts(
    paths: Sequence[str], names: Sequence[str]
) -> "dict[str, tuple[UserDict, ...]]":
    """Read user dictionaries, and return those that fit each of the segmenters that is MeCab."""
    systems = {name: system_dictionary(name).header for name in names if _is_mecab(name)}
    if not systems:
        raise SegmenterError(
            f"User dictionaries are for MeCab, not for {' or '.join(names)}. "
            f"Use the segmenter unidic, ipadic or {MECAB}DIR."
        )
    users = [read_user_dict(path) for path in dict.fromkeys(paths)]
    layouts = {system.layout for system in systems.values()}
    users = [u if u.is_certain or u.layout in layouts else u._replace(layout=None) for u in users]
    for user in users:
        reasons = {name: misfit(user, system) for name, system in systems.items()}
        if all(reasons.values()):
            why = "; nor ".join(f"{name}: {reason}" for name, reason in reasons.items())
            raise SegmenterError(
                f"The user dictionary does not fit {why}. Use the segmenter that it was made for.",
                Location(user.path),
            )
    return {
        name: tuple(user for user in users if not misfit(user, system))
        for name, system in systems.items()
    }


def learn_new_words(like: "Sequence[Analogy]", name: str) -> "tuple[UserDict, ...]":
    """Make a user dictionary of a grammar's `like` words, or none if the segmenter is not MeCab."""
    return (analogy_dict(like, system_dictionary(name)),) if _is_mecab(name) else ()


def _is_mecab(name: str) -> bool:
    return name in ("unidic", "ipadic") or name.startswith(MECAB)


def system_dictionary(name: str) -> Dictionary:
    """Return the system dictionary of a MeCab segmenter, in UTF-8."""
    if name.startswith(MECAB):
        system = read_dictionary(folder_of(name))
        if system.header.charset == "utf-8":
            return system
        return in_utf8(system)
    require(name)
    if name == "ipadic":
        with starting(name):
            import ipadic

            return read_dictionary(ipadic.DICDIR)
    return read_dictionary(_unidic_lite_folder())


def _unidic_lite_folder() -> str:
    import unidic_lite

    return os.path.realpath(str(unidic_lite.DICDIR))


def _shared_tagger(system: Dictionary, users: "tuple[UserDict, ...]") -> Tagger:
    """Return the one tagger for these dictionaries, which is opened at its first use."""
    if not users and system.folder == _unidic_lite_folder():
        return tag_with_unidic_lite
    key = system, tuple(user._replace(path="") for user in users)
    with _LOCK:
        if key not in TAGGERS:
            TAGGERS[key] = _open_with(system, users) if users else _open(system)
        return TAGGERS[key]


def _open_with(system: Dictionary, users: "tuple[UserDict, ...]") -> Tagger:
    """Start MeCab with user dictionaries.

    It gets copies, since it dies if a file that it has mapped is rebuilt.
    """
    from tempfile import TemporaryDirectory

    with TemporaryDirectory(prefix="jcky-", ignore_cleanup_errors=True) as folder:
        names = [f"{number}.dic" for number in range(len(users))]
        for user, name in zip(users, names, strict=True):
            write_compiled(user, system, os.path.join(folder, name))
        with path_for_mecab(folder) as path:
            # MeCab reads the list as a line of CSV, so a path with a comma needs quotes.
            return _open(system, "-u", join_fields([os.path.join(path, name) for name in names]))


def _open(system: Dictionary, *options: str) -> Tagger:
    """Start MeCab with a system dictionary, and return a tagger that threads may share."""
    import fugashi

    try:
        with path_for_mecab(system.folder) as folder:
            # Without -r MeCab looks for a system-wide mecabrc.
            options = ("-r", os.path.join(folder, "dicrc"), "-d", folder, *options)
            tagger = fugashi.GenericTagger(shlex.join(options))
    except RuntimeError as error:
        said = str(error).strip("-\n ").rpartition("\n")[2].rpartition("] ")[2]
        raise SegmenterError(
            f"MeCab cannot load the dictionary ({said}). Build or get it again.",
            Location(system.folder),
        ) from None
    lock = threading.Lock()

    def in_turn(text: str) -> list[tuple[str, str]]:
        with lock:  # a tagger gives wrong results when threads share it
            # Nodes point into MeCab's memory, which the next call overwrites: copy at once.
            return [(node.surface, node.feature_raw) for node in tagger(text)]

    return in_turn
