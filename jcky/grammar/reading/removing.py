"""Taking what `remove:` names out of the rules of other files."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from jcky.errors import GrammarError, did_you_mean
from jcky.grammar.model import Category, Grammar, Rule, Symbol, Word
from jcky.grammar.patterns import Pattern
from jcky.grammar.reading.draft import Draft, Removal
from jcky.text.normalising import spelling

_NEAREST = 5
_WORD_FIELDS = ("surface", "lemma", "base")

_Rules = dict[tuple[int, int], Rule]  # by the number of the draft, and the rule's number in it


def remove(grammar: Grammar, drafts: Sequence[Draft]) -> Grammar:
    """What is left of the grammar of these drafts, in which words are told from categories."""
    rules = tuple(_rules_left(drafts))
    removed = frozenset(grammar.categories).difference(rule.lhs.name for rule in rules)
    start = tuple(category for category in grammar.start if category.name not in removed)
    if not start:
        raise GrammarError(
            f"`remove` leaves nothing of the start symbol {grammar.start[0]}. Remove less, or "
            "name another with `start:`.",
            next(removal.location for draft in drafts for removal in draft.removals),
        )
    return replace(
        grammar, rules=rules, start=start, inline=grammar.inline - removed, removed=removed
    )


def _rules_left(drafts: Sequence[Draft]) -> list[Rule]:
    written = {(d, r): rule for d, each in enumerate(drafts) for r, rule in enumerate(each.rules)}
    left = dict(written)
    reached: set[int] = set()
    for number, draft in enumerate(drafts):
        targets = _targets(drafts, number) if draft.removals else set()
        reached |= targets
        for removal in draft.removals:
            included = {place: rule for place, rule in written.items() if place[0] in targets}
            for place in _named(removal, included):
                if place in left and (rest := _without_word(left[place], removal)):
                    left[place] = rest
                else:
                    left.pop(place, None)
    defined = {rule.lhs.name for rule in written.values()}
    while needy := _needing(defined - {rule.lhs.name for rule in left.values()}, left):
        for place, name in needy.items():
            if place[0] not in reached:
                raise GrammarError(
                    f"`{left[place]}` needs {name}, of which `remove` leaves nothing. "
                    f"Give {name} a rule, or delete this one.",
                    left[place].location,
                )
            del left[place]
    return list(left.values())


def _targets(drafts: Sequence[Draft], number: int) -> set[int]:
    """The files that this one includes, and those read before it that do not include it."""
    chain = drafts[number].chain
    return {
        at
        for at, draft in enumerate(drafts)
        if (draft.file not in chain if at < number else draft.included_by[: len(chain)] == chain)
    }


def _needing(gone: set[str], rules: _Rules) -> dict[tuple[int, int], str]:
    """An optional symbol stays as it is written, since a ranking model knows a rule by its text."""
    return {
        place: symbol.name
        for place, rule in rules.items()
        for at, symbol in enumerate(rule.rhs)
        if isinstance(symbol, Category) and symbol.name in gone and at not in rule.optional
    }


def _named(removal: Removal, rules: _Rules) -> _Rules:
    """Features may be left out, unless that is how some rule is written."""
    item = removal.item
    if isinstance(item, Category):
        found = {place: rule for place, rule in rules.items() if _fits(item, rule.lhs)}
    else:
        found = {place: rule for place, rule in rules.items() if _is_rule(item, rule)}
        exact = {place: r for place, r in found.items() if _features(r) == _features(item)}
        found = exact or found
    if not found:
        raise _matches_nothing(removal, list(rules.values()))
    return found


def _features(rule: Rule) -> list[object]:
    return [s.features if isinstance(s, Category) else () for s in (rule.lhs, *rule.rhs)]


def _is_rule(item: Rule, rule: Rule) -> bool:
    return (
        _fits(item.lhs, rule.lhs)
        and (len(item.rhs), item.optional) == (len(rule.rhs), rule.optional)
        and all(map(_fits, item.rhs, rule.rhs))
    )


def _fits(named: Symbol, symbol: Symbol) -> bool:
    if isinstance(symbol, Category):
        return (
            isinstance(named, Category)
            and spelling(named.name) == spelling(symbol.name)
            and set(named.features) <= set(symbol.features)
        )
    return named == symbol or _word(named) in _words(symbol)


def _word(named: Symbol) -> str:
    if isinstance(named, Category):
        return "" if named.features else spelling(named.name)
    return spelling(named.text) if isinstance(named, Word) else ""


def _words(symbol: Word | Pattern) -> Iterator[str]:
    """A word, or those that a pattern of one token lists."""
    if isinstance(symbol, Word):
        yield spelling(symbol.text)
    elif len(symbol.steps) == 1:
        for test in symbol.steps[0].pattern.tests:
            yield from test.values if test.field in _WORD_FIELDS else ()


def _without_word(rule: Rule, removal: Removal) -> Rule | None:
    """What is left of a pattern that lists several words when one is removed."""
    if isinstance(removal.item, Category) or not rule.is_lexical:
        return None
    pattern, word = rule.rhs[0], _word(removal.item.rhs[0])
    if not isinstance(pattern, Pattern) or not word:
        return None
    (step,) = pattern.steps
    tests = tuple(
        test._replace(values=tuple(value for value in test.values if value != word))
        if test.field in _WORD_FIELDS
        else test
        for test in step.pattern.tests
    )
    if not all(test.values for test in tests):
        return None
    steps = (step._replace(pattern=step.pattern._replace(tests=tests)),)
    examples = tuple(example for example in pattern.examples if spelling(example) != word)
    return replace(rule, rhs=(replace(pattern, steps=steps, examples=examples),))


def _matches_nothing(removal: Removal, rules: list[Rule]) -> GrammarError:
    item, location = removal
    if not rules:
        return GrammarError(
            "`remove` takes rules out of other files, and this one includes none. "
            "Add `include:`, or name this file after the other with -g.",
            location,
        )
    name = (item if isinstance(item, Category) else item.lhs).name
    own = [rule for rule in rules if rule.lhs.name == name]
    message = f"`{item}` is not in what is included."
    if not own:
        message += f" {name} is no category there.{did_you_mean(name, (r.lhs.name for r in rules))}"
    elif isinstance(item, Rule) and len(item.rhs) == 1 and any(map(_has_pattern, own)):
        message += (
            f" If a token pattern matches the word, remove that entry, as `- {name}: PATTERN`, "
            "and write it again under `lexicon` with `not:`."
        )
    nearest = "".join(f"\n  {text}" for text in _nearest(item, own or rules))
    return GrammarError(f"{message} The nearest rules are:{nearest}", location)


def _has_pattern(rule: Rule) -> bool:
    return rule.is_lexical and isinstance(rule.rhs[0], Pattern)


def _nearest(item: Category | Rule, rules: list[Rule]) -> list[str]:
    from difflib import get_close_matches

    # A word that stands alone is nearest to the entries that have it.
    having = [
        str(r)
        for r in rules
        if isinstance(item, Category) and r.is_lexical and _fits(item, r.rhs[0])
    ]
    texts = dict.fromkeys(map(str, rules))
    return having[:_NEAREST] or get_close_matches(str(item), texts, _NEAREST, cutoff=0)
