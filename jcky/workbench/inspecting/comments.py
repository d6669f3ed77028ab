"""What a grammar's files say beside their rules: comments, and patterns as they were written."""

import os
import re

from jcky.errors import JckyError, Location
from jcky.files.reading import read_text

_TRAILING = re.compile(r"\s+#\s+(.*)")
_KEY_ALONE = re.compile(r"\s+[^\s#-][^#]*[:：]\s*(#.*)?")
_BEFORE_VALUE = re.compile(r"\s*(?:- |[^{]*?:\s+(?=[{\[&*]))?")


class Sources:
    """Each file is read once. One that cannot be read has no comments."""

    def __init__(self, encoding: str | None = None) -> None:
        self._encoding = encoding
        self._files: dict[str, list[str]] = {}

    def above(self, location: Location | None) -> str:
        """The comment lines over a rule, or over the name of the list that it starts."""
        lines = self._up_to(location)[:-1]
        after_key = ""
        if lines and (key := _KEY_ALONE.fullmatch(lines[-1])):
            after_key, lines = (key[1] or "").lstrip("# "), lines[:-1]
        comments: list[str] = []
        while lines and lines[-1].lstrip().startswith("#"):
            comments.insert(0, lines.pop().strip().lstrip("# "))
        return " ".join([*comments, after_key] if lines else [after_key]).strip()  # not the title

    def beside(self, location: Location | None) -> str:
        found = _TRAILING.search("".join(self._up_to(location)[-1:]))
        return found[1].strip() if found else ""

    def value(self, location: Location | None) -> str:
        """The YAML value that starts on this line, on one line."""
        if not location or not (lines := self._lines(location.file)[location.line - 1 :]):
            return ""
        parts = [_BEFORE_VALUE.sub("", lines[0], count=1)]
        for line in lines[1:]:
            if _indent(line) <= _indent(lines[0]):
                break
            parts.append(line.strip())
        parts = [_TRAILING.sub("", f" {part}").strip() for part in parts]
        if parts[0].startswith(tuple("{[&*")):
            return " ".join(parts)
        listed = "".join(
            f" {part}" if part.startswith("- ") else f", {part}" for part in parts if part
        )
        return f"{{{listed[2:]}}}"  # a mapping with a line for each key

    def meaning(self, feature: str, files: list[str]) -> str:
        """From a comment such as `# case    subject or object`, in the first file with one."""
        legend = re.compile(rf"^# {re.escape(feature)}  +(.*(?:\n#    +.*)*)", re.MULTILINE)
        found = (legend.search("\n".join(self._lines(file))) for file in files)
        return next((re.sub(r"\n# +", " ", each[1]) for each in found if each), "")

    def _up_to(self, location: Location | None) -> list[str]:
        return self._lines(location.file)[: location.line] if location else []

    def _lines(self, file: str) -> list[str]:
        if file not in self._files:
            try:
                text = read_text(file, self._encoding) if os.path.isfile(file) else ""
            except JckyError:
                text = ""
            self._files[file] = text.split("\n")
        return self._files[file]


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip()) if line.strip() else 0
