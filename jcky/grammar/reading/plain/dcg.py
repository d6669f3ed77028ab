"""Prolog's definite clause grammars: `np(N) --> det(N), n(N) ; [she].`"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from jcky.errors import GrammarError, Location
from jcky.grammar.model import Category, Doubt, Rule, Symbol, Word
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.linking import check_size

_MAX_DEPTH = 30
_MAX_ALTERNATIVES = 10_000  # of one clause, with its parentheses multiplied out

_AFTER_ARGUMENT = (("mark", ","), ("mark", ")"))
_TOKEN = re.compile(
    r"""(?P<space>\s+|%.*|/\*[\s\S]*?\*/)
      | (?P<quoted>'(?:[^'\\\n]|\\.|'')*')
      | (?P<string>"(?:[^"\\\n]|\\.)*")
      | (?P<variable>[A-Z_]\w*)
      | (?P<atom>\d+\.\d+|\w+)
      | (?P<end>\.(?=[\s%]|\Z))
      | (?P<mark>-->|:-|\S)""",
    re.VERBOSE,
)


class _Token(NamedTuple):
    kind: str
    text: str
    location: Location


def read_dcg(text: str, file: str) -> Draft:
    rules: list[Rule] = []
    doubts: dict[str, Doubt] = {}  # the first of each kind
    for tokens in _clauses(text, file):
        if _is_rule(tokens):
            clause = _Clause(tokens)
            rules += clause.rules()
            check_size(len(rules), tokens[0].location)
            if clause.left_out:
                message = (
                    "Arguments that are not atoms or variables, such as a tree being built, are "
                    "left out, so they block no parse."
                )
                doubts.setdefault("argument", Doubt(clause.left_out, message))
        elif tokens[0].text not in (
            ":-",
            "?",
        ):  # a directive or a query says nothing about the language
            message = "Clauses without --> are Prolog and not rules, and are skipped."
            doubts.setdefault("clause", Doubt(tokens[0].location, message))
    names = [rule.lhs.name for rule in rules]
    start = [(Category("s" if "s" in names else name), Location(file)) for name in names[:1]]
    return Draft(
        file,
        _without_arities(rules),
        True,
        tuple(start),
        syntax="dcg",
        doubts=tuple(doubts.values()),
    )


def arities(text: str) -> dict[str, int]:
    """How many arguments each name has."""
    clauses = (each for each in _clauses(text, "") if _is_rule(each))
    rules = (rule for clause in clauses for rule in _Clause(clause).rules())
    return {c.name: int(str(c.features[-1][1])) for rule in rules for c in rule.categories()}


def goal_text(category: Category, arity: int) -> str:
    """`n(_, sg)` for `n[arg2=sg]`."""
    features = {name: str(value) for name, value in category.features}
    values = (features.get(f"arg{at + 1}", "?_") for at in range(int(features.get("arity", arity))))
    arguments = ", ".join(map(_argument_text, values))
    return f"{category.name}({arguments})" if arguments else category.name


def _argument_text(value: str) -> str:
    if value.startswith("?"):
        return value[1].upper() + value[2:]
    return value if re.fullmatch(r"[^\WA-Z_]\w*", value) else str(Word(value))


def _is_rule(tokens: list[_Token]) -> bool:
    return any(token[:2] == ("mark", "-->") for token in tokens)


def _clauses(text: str, file: str) -> Iterator[list[_Token]]:
    """Each with its full stop."""
    tokens, line = [], 1
    for found in _TOKEN.finditer(text):
        kind, written = found.lastgroup or "", found[0]
        if kind in ("quoted", "string"):
            written = re.sub(r"\\(.)|'(')", lambda each: each[1] or each[2], written[1:-1])
        if kind != "space":
            tokens.append(_Token(kind, written, Location(file, line)))
        if kind == "end":
            yield tokens
            tokens = []
        line += found[0].count("\n")
    if tokens:
        raise GrammarError(
            "This clause does not end with a full stop. Add one.", tokens[0].location
        )


def _without_arities(rules: list[Rule]) -> tuple[Rule, ...]:
    """To Prolog np and np(N) are two things. `arity` stays where it tells them apart."""
    arities = defaultdict(set)
    for category in (category for rule in rules for category in rule.categories()):
        arities[category.name].add(category.features[-1])

    def plain(category: Category) -> Category:
        is_needed = len(arities[category.name]) > 1
        return category if is_needed else Category(category.name, category.features[:-1])

    return tuple(rule.with_categories(plain) for rule in rules)


class _Clause:
    def __init__(self, tokens: list[_Token]) -> None:
        self.left_out: Location | None = None  # of an argument that is no feature
        self._tokens = tokens
        self._at = 0

    def rules(self) -> list[Rule]:
        lhs = self._category()
        self._expect("-->")
        bodies = self._choice(0)
        if self._next.kind != "end":
            raise self._unexpected("a comma or a full stop")
        return [Rule(lhs, body, location=self._tokens[0].location) for body in bodies]

    def _choice(self, depth: int) -> list[tuple[Symbol, ...]]:
        bodies = self._sequence(depth)
        while self._skip(";") or self._skip("|"):
            bodies += self._sequence(depth)
        return bodies

    def _sequence(self, depth: int) -> list[tuple[Symbol, ...]]:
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
        while not self._skip("]"):
            if self._next.kind == "variable":
                raise self._variable_word()
            if self._next.kind == "end" or not self._next.text.strip():
                raise self._unexpected("a word")
            yield Word(self._take().text)
            if not self._skip(",") and self._next.text != "]":
                raise self._unexpected("a comma or ]")

    def _variable_word(self) -> GrammarError:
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
        if self._next.kind not in ("atom", "quoted") or not self._next.text:
            raise self._unexpected("a name in lower case")
        name, values = re.sub(r"[\s\[|]", "_", self._take().text), []
        if self._skip("("):
            values.append(self._argument())
            while self._skip(","):
                values.append(self._argument())
            self._expect(")")
        features = sorted((f"arg{at}", value) for at, value in enumerate(values, 1) if value)
        return Category(name, (*features, ("arity", str(len(values)))))

    def _argument(self) -> str:
        """Its value as a feature; empty if it says nothing."""
        tokens, depth = [], 0
        while self._next.kind != "end" and (depth or self._next[:2] not in _AFTER_ARGUMENT):
            tokens.append(token := self._take())
            depth += (token.text in "([{") - (token.text in ")]}") if token.kind == "mark" else 0
        if not tokens:
            raise self._unexpected("an argument")
        if len(tokens) > 1:
            self.left_out = self.left_out or tokens[0].location
            return ""
        kind, text, _ = tokens[0]
        return text if kind != "variable" else "" if text == "_" else f"?{text}"

    @property
    def _next(self) -> _Token:
        return self._tokens[self._at]

    def _take(self) -> _Token:
        self._at += 1
        return self._tokens[self._at - 1]

    def _skip(self, mark: str) -> bool:
        found = self._next[:2] == ("mark", mark)
        self._at += found
        return found

    def _expect(self, mark: str) -> None:
        if not self._skip(mark):
            raise self._unexpected(mark)

    def _unexpected(self, wanted: str) -> GrammarError:
        return GrammarError(
            f"Expected {wanted} here, not '{self._next.text}'. A DCG rule looks like "
            "`np(N) --> det, n(N) ; [she].`",
            self._next.location,
        )
