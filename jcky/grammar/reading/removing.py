"""Taking what `remove:` names out of the rules of other files."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from jcky.errors import GrammarError, did_you_mean
from jcky.grammar.bundled import outline, retired_rules
from jcky.grammar.features import is_variable
from jcky.grammar.lint.findings import Finding, misread
from jcky.grammar.model import Category, Draft, Grammar, Removal, Rule, Symbol, Word
from jcky.grammar.patterns import Pattern, Step
from jcky.segment.language import TAGGING_CONTEXTS, TAGGING_SEGMENTER
from jcky.segment.registry import create_segmenter
from jcky.segment.token import Segmenter, Token, plain_token
from jcky.text.normalising import spelling

_NEAREST = 5
_WIDEST = 160

_Rules = dict[tuple[int, int], Rule]  # by the number of the draft, and the rule's number in it
_Analyser = Callable[[], Segmenter]  # started only if a word is removed from token patterns


def remove(grammar: Grammar, drafts: Sequence[Draft]) -> Grammar:
    """Return the grammar without what its drafts name under `remove:`.

    In the drafts, words must already be told from categories.
    """
    analyser = cache(lambda: create_segmenter(TAGGING_SEGMENTER, like=grammar.like))
    rules, doubts = _rules_left(drafts, analyser)
    removed = frozenset(grammar.categories).difference(rule.lhs.name for rule in rules)
    start = tuple(category for category in grammar.start if category.name not in removed)
    if not start:
        raise GrammarError(
            f"`remove` leaves nothing of the start symbol {grammar.start[0]}. Remove less, or "
            "name another with `start:`.",
            next(removal.location for draft in drafts for removal in draft.removals),
        )
    return replace(
        grammar,
        rules=tuple(rules),
        start=start,
        inline=grammar.inline - removed,
        removed=removed,
        doubts=(*grammar.doubts, *doubts),
    )


def _rules_left(drafts: Sequence[Draft], analyser: _Analyser) -> tuple[list[Rule], list[Finding]]:
    """Apply every removal, then drop the rules that need a category of which nothing is left.

    Return the rules, and a doubt for each removal of a rule that an earlier release had.
    """
    written = {(d, r): rule for d, each in enumerate(drafts) for r, rule in enumerate(each.rules)}
    left = dict(written)
    reached: set[int] = set()
    doubts = []
    for number, draft in enumerate(drafts):
        targets = _drafts_in_reach(drafts, number) if draft.removals else set()
        reached |= targets
        for removal in draft.removals:
            included = {place: rule for place, rule in written.items() if place[0] in targets}
            whole = _rules_named(removal.item, included)
            patterns = _patterns_with(removal.item, included, analyser)
            if not whole and not patterns:
                if not _is_retired(removal.item, [drafts[at].file for at in targets]):
                    raise _matches_nothing(removal, included, analyser)
                doubts.append(_no_longer_there(removal))
            for place in patterns.keys() & left:
                left[place] = _excepting(left[place], removal.item)
            for place in whole:
                left.pop(place, None)
    defined = {rule.lhs.name for rule in written.values()}
    while needy := _rules_needing(defined - {rule.lhs.name for rule in left.values()}, left):
        for place, name in needy.items():
            if place[0] not in reached:
                raise GrammarError(
                    f"`{left[place]}` needs {name}, of which `remove` leaves nothing. "
                    f"Give {name} a rule, or delete this one.",
                    left[place].location,
                )
            del left[place]
    return list(left.values()), doubts


def _is_retired(item: Category | Rule, files: Sequence[str]) -> bool:
    """Tell whether an earlier release of the bundled ones among these files had such a rule."""
    return isinstance(item, Rule) and outline(item) in retired_rules(files)


def _no_longer_there(removal: Removal) -> Finding:
    """Return the doubt about removing a rule that has since been changed or dropped."""
    assert isinstance(removal.item, Rule)
    return misread(
        f"`{outline(removal.item)}` is no longer in the bundled grammar as it is written here, so "
        f"nothing was removed. `jcky rules {removal.item.lhs.name}` shows today's rules.",
        removal.location,
    )


def _drafts_in_reach(drafts: Sequence[Draft], number: int) -> set[int]:
    """Return the numbers of the drafts that this one's removals apply to.

    They are the files that it includes, and those read before it that do not include it.
    """
    chain = drafts[number].chain
    return {
        at
        for at, draft in enumerate(drafts)
        if (draft.file not in chain if at < number else draft.included_by[: len(chain)] == chain)
    }


def _rules_needing(gone: set[str], rules: _Rules) -> dict[tuple[int, int], str]:
    """Return each rule that needs a category which is `gone`, with that category's name.

    An optional symbol is not needed. It stays as it is written, since a ranking model knows a rule
    by its text.
    """
    return {
        place: symbol.name
        for place, rule in rules.items()
        for at, symbol in enumerate(rule.rhs)
        if isinstance(symbol, Category) and symbol.name in gone and at not in rule.optional
    }


def _rules_named(item: Category | Rule, rules: _Rules) -> _Rules:
    """Return the rules that an item of `remove` names.

    The item may leave features out. If a rule has exactly the item's features, only it is named.
    """
    if isinstance(item, Category):
        return {place: rule for place, rule in rules.items() if _fits(item, rule.lhs)}
    found = {place: rule for place, rule in rules.items() if _names_rule(item, rule)}
    features = _features_of_symbols(item)
    exact = {place: rule for place, rule in found.items() if _features_of_symbols(rule) == features}
    return exact or found


def _features_of_symbols(rule: Rule) -> list[object]:
    """Return the features of each symbol of a rule, the left side first."""
    return [s.features if isinstance(s, Category) else () for s in (rule.lhs, *rule.rhs)]


def _names_rule(item: Rule, rule: Rule) -> bool:
    """Tell whether the item fits the rule, symbol for symbol."""
    return (
        _fits(item.lhs, rule.lhs)
        and (len(item.rhs), item.optional) == (len(rule.rhs), rule.optional)
        and all(map(_fits, item.rhs, rule.rhs))
    )


def _fits(named: Symbol, symbol: Symbol) -> bool:
    """Tell whether a symbol of an item is this symbol of a rule, perhaps with fewer features."""
    if isinstance(symbol, Category):
        return (
            isinstance(named, Category)
            and spelling(named.name) == spelling(symbol.name)
            and set(named.features) <= set(symbol.features)
        )
    return named == symbol or (
        isinstance(symbol, Word) and _as_word(named) == spelling(symbol.text)
    )


def _as_word(named: Symbol) -> str:
    """Return the spelling of a symbol that could be a word, and else ""."""
    if isinstance(named, Category):
        return "" if named.features else spelling(named.name)
    return spelling(named.text) if isinstance(named, Word) else ""


def _patterns_with(item: Category | Rule, rules: _Rules, analyser: _Analyser) -> _Rules:
    """Return all token patterns of the item's category, if one of them may match its word."""
    if isinstance(item, Category) or len(item.rhs) != 1 or not (word := _as_word(item.rhs[0])):
        return {}
    if any(rule.lhs.name == word for rule in rules.values()) and not item.is_lexical:
        return {}
    own = {place: r for place, r in rules.items() if _fits(item.lhs, r.lhs) and _has_pattern(r)}
    patterns = [rule.rhs[0] for rule in own.values() if isinstance(rule.rhs[0], Pattern)]
    readings = list(_taggings(word, analyser())) if own else []
    may_match = any(_steps_match(p.steps, tokens) for p in patterns for tokens in readings)
    return own if may_match else {}


def _taggings(word: str, segmenter: Segmenter) -> Iterator[list[Token]]:
    """Yield the word's tokens in several contexts, since an analyser tags it by its neighbours."""
    yield [plain_token(word, 0, len(word))]
    for before, after in TAGGING_CONTEXTS:
        tokens = segmenter.segment(before + word + after)
        yield [token for token in tokens if len(before) <= token.start < len(before + word)]


def _steps_match(steps: Sequence[Step], tokens: Sequence[Token]) -> bool:
    """Tell whether the steps match exactly these tokens."""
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
    """Return a pattern's rule with the item's word as an exception, and no longer an example."""
    pattern = rule.rhs[0]
    assert isinstance(pattern, Pattern)
    assert isinstance(item, Rule)
    word = _as_word(item.rhs[0])
    examples = tuple(example for example in pattern.examples if spelling(example) != word)
    changed = replace(pattern, examples=examples, exceptions=(*pattern.exceptions, word))
    return replace(rule, rhs=(changed,))


def _matches_nothing(removal: Removal, included: _Rules, analyser: _Analyser) -> GrammarError:
    """Return the error for a removal that names nothing, with what it may have meant."""
    item, location = removal
    rules = list(included.values())
    if not rules:
        return GrammarError(
            "`remove` takes rules out of other files, and this one includes none. "
            "Add `include:`, or name this file after the other with -g.",
            location,
        )
    lhs = item if isinstance(item, Category) else item.lhs
    names = list(dict.fromkeys(rule.lhs.name for rule in rules))
    message, meant = f"`{item}` is not in what is included.", [lhs.name]
    symbols = item.rhs if isinstance(item, Rule) else (item,)
    if lhs.name not in names:
        message += f" {lhs.name} is no category there.{did_you_mean(lhs.name, names)}"
        meant = [name for name in names if name.lower() == lhs.name.lower()]
    if isinstance(item, Category) and meant:
        if sources := _sources_of(item, rules):
            message += f" Its features come from its children: try {' or '.join(sources)}."
    elif len(symbols) == 1 and (word := _as_word(symbols[0])) and word not in names:
        entries = (Rule(Category(name), symbols) for name in names)
        having = [
            e for e in entries if _rules_named(e, included) or _patterns_with(e, included, analyser)
        ]
        if having:
            message += f" The word can be removed from: {', '.join(e.lhs.name for e in having)}."
            if not meant:
                message += f" Write `{having[0].lhs} -> {word}`."
                meant = [entry.lhs.name for entry in having]
    pool = [rule for rule in rules if rule.lhs.name in meant] or rules
    nearest = "".join(f"\n  {text}" for text in _nearest_rules(item, pool))
    return GrammarError(f"{message} The nearest rules are:{nearest}", location)


def _sources_of(item: Category, rules: list[Rule]) -> list[str]:
    """Return the children from which a category gets the features that the item names.

    For `PP[case=o]` that is `P[case=o]`, given the rule `PP[case=?c] -> NP P[case=?c]`.
    """
    children = (
        Category(child.name, tuple((name, value) for name, its in child.features if its == passed))
        for rule in rules
        if rule.lhs.name == item.name
        for feature, value in item.features
        if is_variable(passed := dict(rule.lhs.features).get(feature, ""))
        for child in rule.categories()[1:]
        if child.name != item.name
    )
    return [f"`{child}`" for child in dict.fromkeys(children) if child.features]


def _has_pattern(rule: Rule) -> bool:
    """Tell whether the rule is a lexicon entry with a token pattern."""
    return rule.is_lexical and isinstance(rule.rhs[0], Pattern)


def _nearest_rules(item: Category | Rule, rules: list[Rule]) -> list[str]:
    """Return the texts of the few rules that are most like the item.

    Only names are compared, since features and patterns would outweigh them.
    """
    from difflib import SequenceMatcher

    def names(rule: Rule) -> str:
        """Return the names and words of a rule as one text."""
        return " ".join(
            _as_word(Category(s.name) if isinstance(s, Category) else s)
            for s in (rule.lhs, *rule.rhs)
        )

    wanted = item.name if isinstance(item, Category) else names(item)
    ranked = sorted(rules, key=lambda rule: -SequenceMatcher(None, wanted, names(rule)).ratio())
    texts = dict.fromkeys(map(str, ranked))
    return [text if len(text) < _WIDEST else f"{text[:_WIDEST]}…" for text in texts][:_NEAREST]
