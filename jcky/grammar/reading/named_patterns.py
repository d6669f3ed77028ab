"""Writing out `{is: name}`, once all the files that may define the name have been read."""

from collections.abc import Sequence
from dataclasses import replace

from jcky.errors import GrammarError, Location, did_you_mean
from jcky.grammar.model import Draft, NamedPattern, Rule
from jcky.grammar.patterns import FIELDS, IS_RUN, IS_TOKEN, Pattern, Step, Test, TokenPattern

MAX_DEPTH = 30  # of names within names
MAX_PARTS = 2000  # of one pattern written out: a few names can stand for billions


def write_out_names(drafts: Sequence[Draft]) -> list[Draft]:
    """Return the drafts with token patterns in place of their names."""
    names = _Names(drafts)
    for draft in drafts:
        for named in draft.patterns:
            names.steps_of(named.name, draft, named.location)  # one that is not used is checked too
    return [names.draft(draft) if draft.uses_names else draft for draft in drafts]


def check_steps(steps: Sequence[Step], location: Location | None) -> None:
    """Raise an error if every step is optional, so that the pattern could match no token at all."""
    if not any(step.least for step in steps):
        raise GrammarError(
            "This pattern asks for no token. Give it a step that must match, and make the "
            "category optional with `X?` instead.",
            location,
        )


class _Names:
    """The named patterns of all drafts. Each is written out once, when it is first needed."""

    def __init__(self, drafts: Sequence[Draft]) -> None:
        self._definitions: dict[str, list[tuple[Draft, NamedPattern]]] = {}
        for draft in drafts:
            for named in draft.patterns:
                self._definitions.setdefault(named.name, []).append((draft, named))
        self._written_out: dict[tuple[str, str], tuple[Step, ...]] = {}  # by file and name
        self._open: list[tuple[str, str]] = []

    def draft(self, draft: Draft) -> Draft:
        """Return the draft with the names in its rules and removals written out."""
        removals = tuple(
            each._replace(item=self._write_out_rule(each.item, draft))
            if isinstance(each.item, Rule)
            else each
            for each in draft.removals
        )
        rules = tuple(self._write_out_rule(rule, draft) for rule in draft.rules)
        return draft._replace(rules=rules, removals=removals, uses_names=False)

    def _write_out_rule(self, rule: Rule, draft: Draft) -> Rule:
        """Return the rule with the names in its pattern written out, if it has one."""
        if not rule.is_lexical or not isinstance(pattern := rule.rhs[0], Pattern):
            return rule
        steps = self._write_out_steps(pattern.steps, draft, rule.location)
        check_steps(steps, rule.location)
        previous, following = (
            self._write_out_token(neighbour, draft, rule.location) if neighbour else None
            for neighbour in (pattern.previous, pattern.next)
        )
        return replace(
            rule, rhs=(replace(pattern, steps=steps, previous=previous, next=following),)
        )

    def steps_of(self, name: str, user: Draft, location: Location | None) -> tuple[Step, ...]:
        """Return the steps that a name stands for in the file `user`, written out."""
        if (user.file, name) not in self._written_out:
            draft, named = self._nearest_definition(name, user, location)
            key = draft.file, name
            if key not in self._written_out:
                self._enter(key, named.location)
                steps = self._write_out_steps(named.steps, draft, named.location)
                _check_size(steps, named)
                self._written_out[self._open.pop()] = steps
            self._written_out[user.file, name] = self._written_out[key]
        return self._written_out[user.file, name]

    def _nearest_definition(
        self, name: str, user: Draft, location: Location | None
    ) -> tuple[Draft, NamedPattern]:
        """Return the definition of a name that is nearest to `user` in the tree of includes.

        So a new name changes no grammar that it extends.
        """
        if name not in self._definitions:
            fix = did_you_mean(name, self._definitions) or " Define it under `patterns:`."
            raise GrammarError(f"No pattern is named '{name}'.{fix}", location)
        return min(
            self._definitions[name],
            key=lambda found: (
                -len(set(user.chain) & set(found[0].chain)),
                len(found[0].chain),
            ),
        )

    def _enter(self, key: tuple[str, str], location: Location) -> None:
        """Note that a name is being written out. Refuse a circle, or too deep a nest."""
        if key in self._open:
            cycle = " -> ".join(name for _, name in (*self._open[self._open.index(key) :], key))
            raise GrammarError(
                f"A pattern is defined by itself: {cycle}. Rename it, or use `repeat`.", location
            )
        if len(self._open) >= MAX_DEPTH:
            raise GrammarError(f"Named patterns nest past the limit of {MAX_DEPTH}.", location)
        self._open.append(key)

    def _write_out_steps(
        self, steps: tuple[Step, ...], draft: Draft, location: Location | None
    ) -> tuple[Step, ...]:
        """Return the steps with their names written out."""
        return tuple(each for step in steps for each in self._write_out_step(step, draft, location))

    def _write_out_step(
        self, step: Step, draft: Draft, location: Location | None
    ) -> tuple[Step, ...]:
        """Return the steps that one step stands for: several, if it names a sequence."""
        names, rest = _split_off_names(step.pattern)
        if not names or names.field != IS_RUN or len(names.values) > 1:
            return (step._replace(pattern=self._write_out_token(step.pattern, draft, location)),)
        run = self.steps_of(names.values[0], draft, location)
        rest = self._write_out_token(rest, draft, location)
        return tuple(each._replace(pattern=_intersection(each.pattern, rest)) for each in run)

    def _write_out_token(
        self, pattern: TokenPattern, draft: Draft, at: Location | None
    ) -> TokenPattern:
        """Return the pattern of one token with its names written out, at any depth."""
        names, rest = _split_off_names(pattern)
        rest = TokenPattern(
            rest.tests,
            tuple(self._write_out_token(each, draft, at) for each in rest.exclusions),
            tuple(self._write_out_token(each, draft, at) for each in rest.choices),
        )
        if not names:
            return rest
        named = tuple(self._one_token(name, draft, at) for name in names.values)
        return _intersection(named[0] if len(named) == 1 else TokenPattern((), (), named), rest)

    def _one_token(self, name: str, draft: Draft, location: Location | None) -> TokenPattern:
        """Return the pattern of a name that has to stand for exactly one token."""
        first, *others = self.steps_of(name, draft, location)
        if others or first.repeat != "1":
            raise GrammarError(
                f"One token is described here, but '{name}' is a sequence or has `repeat`. "
                "Name a pattern of one token. For a choice of tokens, write {any: [a, b]}.",
                location,
            )
        return first.pattern


def _split_off_names(pattern: TokenPattern) -> tuple[Test | None, TokenPattern]:
    """Return a pattern's `is` test, or None, and the rest of the pattern."""
    if pattern.tests and pattern.tests[-1].field in (IS_TOKEN, IS_RUN):
        return pattern.tests[-1], pattern._replace(tests=pattern.tests[:-1])
    return None, pattern


def _intersection(one: TokenPattern, other: TokenPattern) -> TokenPattern:
    """Return a pattern for the tokens that match both.

    No field stands in it twice, so that it can be written and read again.
    """
    if not any(other):
        return one
    taken = {test.field for test in one.tests}
    tests = (*one.tests, *(test for test in other.tests if test.field not in taken))
    rest = TokenPattern(tuple(t for t in other.tests if t.field in taken), (), other.choices)
    if one.choices:
        choices = tuple(_intersection(choice, rest) for choice in one.choices)
    else:
        choices = (rest,) if rest.tests else rest.choices
    return TokenPattern(
        tuple(sorted(tests, key=lambda test: FIELDS.index(test.field))),
        one.exclusions + other.exclusions,
        choices,
    )


def _check_size(steps: tuple[Step, ...], named: NamedPattern) -> None:
    """Raise an error if a name stands for more patterns than the limit."""
    parts = [step.pattern for step in steps]
    for part in parts:
        parts += (*part.exclusions, *part.choices)
        if len(parts) > MAX_PARTS:
            raise GrammarError(
                f"The pattern '{named.name}' stands for more than the limit of {MAX_PARTS:,} "
                "patterns. Give a field a list of values in place of a list of patterns.",
                named.location,
            )
