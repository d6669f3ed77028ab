"""Grammars typed with a Japanese keyboard or a word processor, put into the marks that were meant.

A mark changes only where it cannot be a word: `[。, 、]` and `S: A 、 B` stay as they are, and so
does all that is quoted. No line is added or removed.
"""

import re
from collections.abc import Iterator

_QUOTED_OR_COMMENT = re.compile(
    r"""((?<![^\s\[{,:：|｜、>→])(?:'(?:[^']|'')*'|"(?:[^"\\]|\\.)*")|(?<!\S)#.*)"""
)
_CURLY_QUOTES = re.compile(r"(?<![^\s\[,:：|｜、>→])[‘’“”]([^‘’“”\s,'|]+)[‘’“”](?![^\s\],|｜、])")
_BULLET = re.compile(r"[－−ー・]\s+|・(?=\w)|-\u3000")
_KEY = re.compile(
    r"""(?!- )([^\s:：\[{'"#]+?(?:\[[^\[\]]*\])?)"""
    r"""\s*(?:：|:[\t\u3000\xa0]|→|-+>|:(?=[^\0-\x7f]))\s*"""
)
_FIELD = re.compile(r"((?:[{,、，]|^- )\s*[a-z]+)(?:\s*：\s*|:[\u3000\xa0])")
_BAR = re.compile(r"(?<=[^\s\[,:{])(\s*)｜(?=\s*[^\s\],}])")
_COMMA = re.compile(r"(?<=[\w\]}?\0])[、，](\s*)(?=[\w{\[^\0])")
_ARROW = re.compile(r"^([^>→'\"]*?)(?:[-－−ー―]+＞|[－−ー―]+>|＞|⇒|⟶|➡\ufe0f?)")
_FEATURES = re.compile(r"(?<=\w)[\[［](?:[^\[\]［］]*[=＝]|[-+－＋]\w)[^\[\]［］]*[\]］]")
_WEIGHT = re.compile(r"(?<=[^\s:,|>→\[-])\s*[\[［]\d*[.．]?\d+[\]］]")
_HEAD_OR_OPTIONAL = re.compile(r"(?<![^\s\[,|>→])＾(?=[\w\0])|(?<=[A-Za-z\]\0])？(?![^\s,、|\]])")
_ASCII = str.maketrans("［］＝？＾＋－．、，０１２３４５６７８９", "[]=?^+-.,,0123456789")


def plain_yaml(text: str) -> str:
    """Return a YAML grammar's text with ASCII marks in place of the keyboard's."""
    return "\n".join(_yaml_lines(text.split("\n")))


def plain_rule(line: str) -> str:
    """Return one line of a plain-text grammar with ASCII marks. It must have no indentation."""
    if line.startswith("＃"):
        return ""
    line = _CURLY_QUOTES.sub(r"'\1'", re.sub("^％", "%", re.sub("^｜", "|", line)))
    if not line.startswith("|") and "->" not in line and "→" not in line:
        line = _ARROW.sub(r"\1->", line, count=1)
    parts = _QUOTED_OR_COMMENT.split(line)
    bare = _with_ascii_notation("\0".join(parts[::2]), in_rules=True)
    return _with_quoted(re.sub(r"(?<=[^\s>→|])(\s*)｜(?=\s*[^\s|])", r"\1|", bare), parts[1::2])


def _yaml_lines(lines: list[str]) -> Iterator[str]:
    """Yield each line with ASCII marks. A line that is only a comment comes out empty."""
    depth, in_rules = 0, False  # of the brackets that are open
    for line in lines:
        body = line.lstrip(" \t\u3000\xa0")
        indent = "".join(" " if c in " \xa0" else "  " for c in line[: len(line) - len(body)])
        if not body or body.startswith(("#", "＃ ", "＃\u3000")) or (not depth and body[0] == "＃"):
            yield ""
            continue
        if not depth:
            body = _line_start(body.rstrip(), is_top=not indent)
            in_rules = in_rules if indent or body[0] == "-" else body.startswith("rules")
        parts = _QUOTED_OR_COMMENT.split(_CURLY_QUOTES.sub(r"'\1'", body))
        bare = "\0".join(parts[::2])
        if "regex" not in bare:
            bare = _with_ascii_notation(_BAR.sub(r"\1|", bare), in_rules=in_rules)
        bare = re.sub(r"[\t\u3000\xa0]", " ", _FIELD.sub(r"\1: ", bare))
        bare = _with_ascii_commas(bare, depth, in_rules)
        depth = max(depth + _brackets_opened(bare), 0)
        yield indent + _with_quoted(bare, parts[1::2])


def _line_start(body: str, *, is_top: bool) -> str:
    """Return the line with an ASCII dash, colon and outer brackets."""
    if bullet := _BULLET.match(body):
        head, value = "- ", body[bullet.end() :]
    elif (key := _KEY.match(body)) and not (is_top and key[0].rstrip()[-1] in ">→"):
        head, value = f"{key[1]}: ", body[key.end() :]
    elif plain := re.match(r"- +|[^:]*: +", body):
        head, value = plain[0], body[plain.end() :]
    else:
        return body
    if len(value) > 2 and value[0] + value[-1] in ("［］", "｛｝") and value[1] != " ":
        value = value.translate(str.maketrans("［］｛｝", "[]{}"))
    return head + value


def _with_ascii_notation(bare: str, *, in_rules: bool) -> str:
    """Put features, weights, heads and optional symbols into ASCII.

    か？ may be a word, and stays.
    """
    for marks in (_FEATURES, _WEIGHT, _HEAD_OR_OPTIONAL) if in_rules else (_FEATURES, _WEIGHT):
        bare = marks.sub(lambda found: found[0].translate(_ASCII), bare)
    return bare


def _with_ascii_commas(bare: str, depth: int, in_rules: bool) -> str:
    """Replace 、 by a comma between two items in brackets, of which `depth` are open at first."""
    counted = 0

    def comma(found: re.Match[str]) -> str:
        """Return the mark to put in place of one 、, given the brackets that are open there."""
        nonlocal depth, counted
        depth, counted = depth + _brackets_opened(bare[counted : found.start()]), found.start()
        before, after = bare[found.start() - 1], bare[found.end()]
        is_number = before.isdigit() and after.isdigit() and not in_rules
        ends_word = in_rules and found[1] and before > "\x7f"  # [NP は、 VP]
        return ", " if depth > 0 and not is_number and not ends_word else found[0]

    return _COMMA.sub(comma, bare)


def _brackets_opened(text: str) -> int:
    """Return how many more brackets the text opens than it closes."""
    return text.count("[") + text.count("{") - text.count("]") - text.count("}")


def _with_quoted(bare: str, quoted: list[str]) -> str:
    """Put the quoted parts back where NULs stand for them."""
    return "".join(a + b for a, b in zip(bare.split("\0"), [*quoted, ""], strict=True))
