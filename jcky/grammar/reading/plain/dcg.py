"""Prolog's definite clause grammars: `np(N) --> det(N), n(N) ; [she].`"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from jcky.errors import GrammarError, Location
from jcky.grammar.features.values import constant, is_variable
from jcky.grammar.lint.findings import Finding, misread
from jcky.grammar.model import Category, Draft, Rule, Symbol, Word
from jcky.grammar.reading.linking import check_size

_MAX_DEPTH = 30
_MAX_ALTERNATIVES = 10_000  # of one clause, with its parentheses multiplied out

_AFTER_ARGUMENT = (("mark", ","), ("mark", ")"))
# A character's code may end in a backslash of its own, which does not escape what follows it.
_CLOSED_CODE = r"(?:x[0-9a-fA-F]+|[0-7]+)\\"
_IN_QUOTES = rf"\\(?:{_CLOSED_CODE}|(?!{_CLOSED_CODE})[\s\S])"
_TOKEN = re.compile(
    rf"""(?P<space>\s+|%.*|/\*[\s\S]*?\*/)
      | (?P<quoted>'(?:[^'\\\n]|{_IN_QUOTES}|'')*')
      | (?P<string>"(?:[^"\\\n]|{_IN_QUOTES}|"")*")
      | (?P<atom>\d+\.\d+|\w+)
      | (?P<end>\.(?=[\s%]|\Z))
      | (?P<mark>-->|:-|\S)""",
    re.VERBOSE,
)
_ESCAPE = r"""\\(?:
      (?P<hex>x[0-9a-fA-F]+\\? | u[0-9a-fA-F]{4} | U[0-9a-fA-F]{8})
    | (?P<octal>[0-7]+\\?)
    | (?P<nothing>c\s* | \n)
    | (?P<letter>.)
)"""
_ESCAPED_LETTERS = dict(zip("abefnrstv", "\a\b\x1b\f\n\r \t\v", strict=True))


class _PrologToken(NamedTuple):
    """A piece of Prolog text. Its kind is `variable`, or the name of a group in `_TOKEN`."""

    kind: str
    text: str
    location: Location


def read_dcg(text: str, file: str) -> Draft:
    """Read the grammar rules of a Prolog file as a draft. Other clauses are skipped."""
    rules: list[Rule] = []
    doubts: dict[str, Finding] = {}  # the first of each kind
    for tokens in _clauses(text, file):
        if _is_rule(tokens):
            clause = _Clause(tokens)
            rules += clause.rules()
            check_size(len(rules), tokens[0].location)
            doubts = clause.doubts | doubts
        elif tokens[0].text not in (":-", "?"):  # directives and queries go without a warning
            message = "Clauses without --> are Prolog and not rules, and are skipped."
            doubts.setdefault("clause", misread(message, tokens[0].location))
    names = [rule.lhs.name for rule in rules]
    start = [(Category("s" if "s" in names else name), Location(file)) for name in names[:1]]
    return Draft(
        file,
        _without_arities(rules),
        True,
        tuple(start),
        syntax="dcg",
        doubts=tuple(sorted(doubts.values(), key=lambda doubt: doubt.location or Location(file))),
    )


def arities(text: str) -> dict[str, int]:
    """Return how many arguments each category of a Prolog file has."""
    clauses = (each for each in _clauses(text, "") if _is_rule(each))
    rules = (rule for clause in clauses for rule in _Clause(clause).rules())
    return {c.name: int(str(c.features[-1][1])) for rule in rules for c in rule.categories()}


def goal_text(category: Category, arity: int) -> str:
    """Write a category as Prolog does: `n(_, sg)` for `n[arg2=sg]`."""
    features = dict(category.features)
    values = (features.get(f"arg{at + 1}", "?_") for at in range(int(features.get("arity", arity))))
    arguments = ", ".join(map(_argument_text, values))
    return f"{category.name}({arguments})" if arguments else category.name


def _argument_text(value: str) -> str:
    """Write a feature's value as a Prolog variable or atom."""
    if is_variable(value):
        return value[1].upper() + value[2:]
    if re.fullmatch(r"[^\W_]\w*", value) and not value[0].isupper():
        return value
    return "'" + value.replace("\\", "\\\\").replace("'", "''") + "'"


def _is_rule(tokens: list[_PrologToken]) -> bool:
    """Tell whether a clause is a grammar rule, which has `-->`."""
    return any(token[:2] == ("mark", "-->") for token in tokens)


def _clauses(text: str, file: str) -> Iterator[list[_PrologToken]]:
    """Yield the tokens of each clause, with its full stop."""
    tokens, line = [], 1
    for found in _TOKEN.finditer(text):
        kind, written = found.lastgroup or "", found[0]
        if kind == "atom" and (written[0] == "_" or written[0].isupper()):
            kind = "variable"
        if kind != "space":
            tokens.append(_PrologToken(kind, written, Location(file, line)))
        if kind == "end":
            yield tokens
            tokens = []
        line += found[0].count("\n")
    if tokens:
        raise GrammarError(
            "This clause does not end with a full stop. Add one.", tokens[0].location
        )


def _unquoted(token: _PrologToken) -> _PrologToken:
    """Return a quoted atom or a string without its quotes, and with its escapes read."""
    if token.kind not in ("quoted", "string"):
        return token
    quote = token.text[0]

    def character(found: re.Match[str]) -> str:
        """Return what an escape or a doubled quote stands for."""
        if found["letter"]:
            return _ESCAPED_LETTERS.get(found["letter"], found["letter"])
        if not found["hex"] and not found["octal"]:
            return "" if found["nothing"] else quote
        digits, base = (found["hex"][1:], 16) if found["hex"] else (found["octal"], 8)
        code = int(digits.rstrip("\\"), base)
        if not 0 < code <= sys.maxunicode or 0xD800 <= code <= 0xDFFF:
            raise GrammarError(
                f"{found[0][:20]} is no character that a text can have. Write the character "
                "itself, or \\\\ for a backslash.",
                token.location,
            )
        return chr(code)

    text = re.sub(f"{_ESCAPE}|{quote}{quote}", character, token.text[1:-1], flags=re.VERBOSE)
    return token._replace(text=text)


def _without_arities(rules: list[Rule]) -> tuple[Rule, ...]:
    """Drop the feature `arity`, except where it tells np from np(N), as Prolog does."""
    arities = defaultdict(set)
    for category in (category for rule in rules for category in rule.categories()):
        arities[category.name].add(category.features[-1])

    def plain(category: Category) -> Category:
        """Return the category without `arity`, if its name has only one."""
        is_needed = len(arities[category.name]) > 1
        return category if is_needed else Category(category.name, category.features[:-1])

    return tuple(rule.with_categories(plain) for rule in rules)


class _Clause:
    """Reads one grammar rule by recursive descent. A body is one alternative's symbols."""

    def __init__(self, tokens: list[_PrologToken]) -> None:
        self.doubts: dict[str, Finding] = {}  # the first of each kind
        self._tokens = list(map(_unquoted, tokens))
        self._at = 0

    def rules(self) -> list[Rule]:
        """Read the clause as one rule for each alternative."""
        lhs = self._category()
        self._expect("-->")
        bodies = self._choice(0)
        if self._next.kind != "end":
            raise self._unexpected("a comma or a full stop")
        return [Rule(lhs, body, location=self._tokens[0].location) for body in bodies]

    def _choice(self, depth: int) -> list[tuple[Symbol, ...]]:
        """Read sequences that have `;` or `|` between them, and return all their bodies."""
        bodies = self._sequence(depth)
        while self._skip(";") or self._skip("|"):
            bodies += self._sequence(depth)
        return bodies

    def _sequence(self, depth: int) -> list[tuple[Symbol, ...]]:
        """Read parts that have commas between them, and return every way to join their bodies."""
        bodies = self._part(depth)
        while self._skip(","):
            parts = self._part(depth)
            if len(bodies) * len(parts) > _MAX_ALTERNATIVES:
                raise GrammarError(
                    f"The clause has more than the limit of {_MAX_ALTERNATIVES:,} alternatives. "
                    "Give its choices rules of their own.",
                    self._next.location,
                )
            bodies = [body + part for body in bodies for part in parts]
        return bodies

    def _part(self, depth: int) -> list[tuple[Symbol, ...]]:
        """Read a category, a list of words, a string or a choice in parentheses."""
        if depth < _MAX_DEPTH and self._skip("("):
            bodies = self._choice(depth + 1)
            self._expect(")")
            return bodies
        if self._skip("["):
            return [tuple(self._words())]
        if self._next.kind == "string":
            return [tuple(map(Word, self._take().text.split()))]
        if self._next.kind == "mark" and self._next.text in "{!\\":
            what = {"{": "A goal in braces", "!": "A cut"}.get(self._next.text, "A negation")
            raise GrammarError(
                f"{what} is Prolog code, which jcky does not run. Remove it. Write words as rules, "
                "such as `n(sg) --> [cat].`, and agreement as a shared variable.",
                self._next.location,
            )
        return [(self._category(),)]

    def _words(self) -> Iterator[Word]:
        """Read the words of a list, from after its opening bracket."""
        while not self._skip("]"):
            if self._next.kind == "variable" and not self._passes_as_atom():
                raise self._variable_word()
            if self._next.kind == "end":
                raise self._unexpected("a word")
            word = self._take()
            if word.text.strip():
                yield Word(word.text)
            else:
                message = f"{word.text!r} is no word, and is read as nothing. Write [] for that."
                self.doubts.setdefault("blank", misread(message, word.location))
            if not self._skip(",") and self._next.text != "]":
                raise self._unexpected("a comma or ]")

    def _passes_as_atom(self) -> bool:
        """Tell whether a variable that is next may stand for a word or a name, and warn if so.

        One such as Él or ＮＰ may: few writers know that Prolog takes these for variables too.
        """
        _, text, location = self._next
        if self._next.kind != "variable" or text[0].isascii():
            return False
        message = f"To Prolog, {text} is a variable. It is read as '{text}'; put it in quotes."
        self.doubts.setdefault("capital", misread(message, location))
        return True

    def _variable_word(self) -> GrammarError:
        """Return the error for a variable that stands in a list of words."""
        name = self._next.text
        has_goal = any(token[:2] == ("mark", "{") for token in self._tokens)
        return GrammarError(
            f"[{name}] is a variable, and jcky does not run the goal in braces that gives it "
            "words. Write each word as a rule, such as `n(sg) --> [cat].`"
            if has_goal
            else f"[{name}] is a variable. If it is a word, quote it: ['{name}'].",
            self._next.location,
        )

    def _category(self) -> Category:
        """Read a name and its arguments, which become the features `arg1`, `arg2` and so on."""
        is_name = self._next.kind in ("atom", "quoted") or self._passes_as_atom()
        if not is_name or not self._next.text:
            raise self._unexpected("a name in lower case")
        name, values = re.sub(r"[\s\[|]", "_", self._take().text), []
        if self._skip("("):
            values.append(self._argument())
            while self._skip(","):
                values.append(self._argument())
            self._expect(")")
        features = sorted((f"arg{at}", v) for at, v in enumerate(values, 1) if v is not None)
        return Category(name, (*features, ("arity", str(len(values)))))

    def _argument(self) -> str | None:
        """Read an argument as a feature's value. It is None for `_` and for a compound term."""
        tokens, depth = [], 0
        while self._next.kind != "end" and (depth or self._next[:2] not in _AFTER_ARGUMENT):
            tokens.append(token := self._take())
            if token.kind == "mark" and token.text in "([{":
                depth += 1
            elif token.kind == "mark" and token.text in ")]}":
                depth -= 1
        if not tokens:
            raise self._unexpected("an argument")
        if len(tokens) > 1:
            message = (
                "Arguments that are not atoms or variables, such as a tree being built, are "
                "left out, so they block no parse."
            )
            self.doubts.setdefault("argument", misread(message, tokens[0].location))
            return None
        kind, text, _ = tokens[0]
        if kind != "variable":
            return constant(text)
        return None if text == "_" else f"?{text}"

    @property
    def _next(self) -> _PrologToken:
        """The token that is read next."""
        return self._tokens[self._at]

    def _take(self) -> _PrologToken:
        """Pass the next token, and return it."""
        self._at += 1
        return self._tokens[self._at - 1]

    def _skip(self, mark: str) -> bool:
        """Pass the mark if it is next, and tell whether it was."""
        found = self._next[:2] == ("mark", mark)
        if found:
            self._at += 1
        return found

    def _expect(self, mark: str) -> None:
        """Pass the mark, which has to be next."""
        if not self._skip(mark):
            raise self._unexpected(mark)

    def _unexpected(self, wanted: str) -> GrammarError:
        """Return the error for a next token that is not what was `wanted`."""
        return GrammarError(
            f"Expected {wanted} here, not '{self._next.text}'. A DCG rule looks like "
            "`np(N) --> det, n(N) ; [she].`",
            self._next.location,
        )
