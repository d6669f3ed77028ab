"""Taking what `remove:` names out of the rules of other files."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from jcky.errors import GrammarError, did_you_mean
from jcky.grammar.model import Category, Grammar, Rule, Symbol, Word
from jcky.grammar.patterns import Pattern, Step
from jcky.grammar.reading.draft import Draft, Removal
from jcky.segment.mecab.unidic import UnidicSegmenter
from jcky.segment.token import Token, plain_token
from jcky.text.normalising import spelling

_NEAREST = 5
_WIDEST = 200
_CONTEXTS = (("", ""), ("猫", ""), ("", "が"), ("食べ", ""), ("食べた", ""))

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
            whole, patterns = _named(removal.item, included), _patterns_with(removal.item, included)
            if not whole and not patterns:
                raise _matches_nothing(removal, list(included.values()))
            for place in patterns.keys() & left:
                left[place] = _excepting(left[place], removal.item)
            for place in whole:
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


def _named(item: Category | Rule, rules: _Rules) -> _Rules:
    """Features may be left out, unless that is how some rule is written."""
    if isinstance(item, Category):
        return {place: rule for place, rule in rules.items() if _fits(item, rule.lhs)}
    found = {place: rule for place, rule in rules.items() if _is_rule(item, rule)}
    return {place: r for place, r in found.items() if _features(r) == _features(item)} or found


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
    return named == symbol or (isinstance(symbol, Word) and _word(named) == spelling(symbol.text))


def _word(named: Symbol) -> str:
    if isinstance(named, Category):
        return "" if named.features else spelling(named.name)
    return spelling(named.text) if isinstance(named, Word) else ""


def _patterns_with(item: Category | Rule, rules: _Rules) -> _Rules:
    """All the token patterns of a category, if the item is a word that one of them may match."""
    if isinstance(item, Category) or len(item.rhs) != 1 or not (word := _word(item.rhs[0])):
        return {}
    if any(rule.lhs.name == word for rule in rules.values()) and not item.is_lexical:
        return {}
    own = {place: r for place, r in rules.items() if _fits(item.lhs, r.lhs) and _has_pattern(r)}
    patterns = [rule.rhs[0] for rule in own.values() if isinstance(rule.rhs[0], Pattern)]
    readings = list(_readings(word)) if own else []
    return own if any(_covers(p.steps, tokens) for p in patterns for tokens in readings) else {}


def _readings(word: str) -> Iterator[list[Token]]:
    """The word's tokens in several contexts, since MeCab tags it by its neighbours."""
    yield [plain_token(word, 0, len(word))]
    for before, after in _CONTEXTS:
        tokens = UnidicSegmenter().segment(before + word + after)
        yield [token for token in tokens if len(before) <= token.start < len(before + word)]


def _covers(steps: Sequence[Step], tokens: Sequence[Token]) -> bool:
    ends = {0}
    for pattern, least, most in steps:
        fits = [pattern.matches(token) for token in tokens]
        ends = {
            end
            for start in ends
            for end in range(start + least, min(start + (most or len(fits)), len(fits)) + 1)
            if all(fits[start:end])
        }
    return len(tokens) in ends


def _excepting(rule: Rule, item: Category | Rule) -> Rule:
    pattern = rule.rhs[0]
    assert isinstance(pattern, Pattern)
    assert isinstance(item, Rule)
    word = _word(item.rhs[0])
    examples = tuple(example for example in pattern.examples if spelling(example) != word)
    changed = replace(pattern, examples=examples, exceptions=(*pattern.exceptions, word))
    return replace(rule, rhs=(changed,))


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
    if isinstance(item, Rule) and (others := _categories_with(item, rules)):
        message += f" The word can be removed from: {', '.join(others)}."
    nearest = "".join(f"\n  {text}" for text in _nearest(item, own or rules))
    return GrammarError(f"{message} The nearest rules are:{nearest}", location)


def _categories_with(item: Rule, rules: list[Rule]) -> list[str]:
    numbered = {(0, at): rule for at, rule in enumerate(rules)}
    names = dict.fromkeys(rule.lhs.name for rule in rules if _has_pattern(rule))
    return [n for n in names if _patterns_with(replace(item, lhs=Category(n)), numbered)]


def _has_pattern(rule: Rule) -> bool:
    return rule.is_lexical and isinstance(rule.rhs[0], Pattern)


def _nearest(item: Category | Rule, rules: list[Rule]) -> list[str]:
    """By their names alone, since features and patterns would outweigh those."""
    from difflib import SequenceMatcher

    def names(rule: Rule) -> str:
        return " ".join(
            _word(Category(s.name) if isinstance(s, Category) else s) for s in (rule.lhs, *rule.rhs)
        )

    wanted = item.name if isinstance(item, Category) else names(item)
    ranked = sorted(rules, key=lambda rule: -SequenceMatcher(None, wanted, names(rule)).ratio())
    texts = dict.fromkeys(map(str, ranked))
    return [text if len(text) < _WIDEST else f"{text[:_WIDEST]}…" for text in texts][:_NEAREST]
