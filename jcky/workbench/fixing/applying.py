"""Writing a fix to a file of the user's own, and taking that back. No bundled file is changed."""

import os
import re
from dataclasses import dataclass, field

from jcky.errors import InputError, Location
from jcky.files.reading import decode_document, read_bytes
from jcky.files.writing import write_whole
from jcky.grammar.model import Grammar
from jcky.grammar.reading.draft import Draft
from jcky.grammar.writing import yaml_key
from jcky.workbench.fixing.fixes import Fix
from jcky.workbench.fixing.line_edits import line_edit
from jcky.workbench.fixing.texts import included_names, own_draft, yaml_text

_LINE = re.compile(r"([^\r\n]*)(\r\n?|\n|$)")


@dataclass(frozen=True, slots=True)
class FileChange:
    """If `before` is None the file is new. It includes the grammar, and takes its place."""

    path: str
    before: bytes | None = field(repr=False)
    after: bytes = field(repr=False)


def apply_fix(
    grammar: Grammar, fix: Fix, *, new_file: str | None = None, encoding: str | None = None
) -> FileChange:
    """Add the fix to the grammar's own file. Start a new one if it has none, or one is named."""
    if not grammar.drafts or not all(os.path.isfile(draft.file) for draft in grammar.drafts):
        raise InputError("The grammar is not in a file. Save it as one, and load that.")
    draft = None if new_file else own_draft(grammar, fix.additions)
    if draft:
        change = _edited(draft, grammar, fix, encoding)
    else:
        name = os.path.splitext(os.path.basename(grammar.files[0]))[0]
        change = _started(new_file or f"my-{name}.yaml", grammar, fix)
    write_whole(change.path, [change.after])
    return change


def undo_fix(change: FileChange) -> None:
    """Give the file its old bytes, or remove a new one, unless it has been edited since."""
    if not os.path.isfile(change.path) or read_bytes(change.path) != change.after:
        raise InputError(
            "The file has changed since the fix was written, so it is left as it is. "
            "Take the fix out in your editor.",
            Location(change.path),
        )
    if change.before is not None:
        write_whole(change.path, [change.before])
        return
    try:
        os.remove(change.path)
    except OSError as error:
        raise InputError(
            f"Cannot remove the file: {error.strerror}.", Location(change.path)
        ) from None


def _started(path: str, grammar: Grammar, fix: Fix) -> FileChange:
    if not path.lower().endswith((".yaml", ".yml")):
        raise InputError(
            "A file that includes a grammar is YAML. End its name in .yaml.", Location(path)
        )
    if os.path.lexists(path):
        raise InputError(
            "The file exists already. Load it as the grammar, or name a new file.", Location(path)
        )
    text = extension_text(grammar, os.path.dirname(path)) + yaml_text(fix.additions, grammar)
    return FileChange(path, None, text.encode())


def extension_text(grammar: Grammar, folder: str) -> str:
    """The start of a file in this folder that includes the grammar, and takes its place."""
    text = f"include: {included_names(grammar, folder)}\n"
    if not any(draft.start for draft in grammar.drafts):  # or a new category might become it
        text += f"start: {yaml_key(grammar.start[0])}\n"
    return text


def _edited(draft: Draft, grammar: Grammar, fix: Fix, encoding: str | None) -> FileChange:
    """The file keeps its encoding, its line endings and every line but one for each addition."""
    before = read_bytes(draft.file)
    codec = decode_document(before, draft.file, encoding).codec
    text = before.decode(codec, "replace")
    mark = "\ufeff" * text.startswith("\ufeff")
    pairs = [(found[1], found[2]) for found in _LINE.finditer(text.removeprefix(mark)) if found[0]]
    lines, endings = [line for line, _ in pairs], [ending for _, ending in pairs]
    usual = next(filter(None, endings), "\n")
    for addition in fix.additions:
        if not (edit := line_edit(lines, addition, draft, grammar)):
            raise _not_editable(draft, "jcky cannot tell where in this file the fix belongs")
        longer = edit.applied_to(lines)
        endings[edit.number : edit.number] = [usual] * (len(longer) - len(lines))
        lines = longer
    endings[:-1] = [ending or usual for ending in endings[:-1]]
    try:
        after = (mark + "".join(map(str.__add__, lines, endings))).encode(codec)
        is_faithful = text.encode(codec) == before
    except UnicodeEncodeError:
        is_faithful = False
    if not is_faithful:
        raise _not_editable(draft, f"The file and the fix cannot both be written in {codec}")
    return FileChange(draft.file, before, after)


def _not_editable(draft: Draft, reason: str) -> InputError:
    return InputError(
        f"{reason}. Add the fix in your editor, or name a new .yaml file for it.",
        Location(draft.file),
    )
