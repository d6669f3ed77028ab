"""One way to fix: a new rule, found by a best-first search over the phrases in the table.

A new rule is put together from symbols as other rules write them, features and variables included.
It then gets the head and the weight that its nearest relatives have.
"""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import partial, reduce
from itertools import count, islice, product
from operator import or_

from jcky.cky.table import Span, positions
from jcky.diagnosis.rule_matching import Key, KeyedRow, Name, RuleMatcher, name_of
from jcky.grammar.features import instantiate, is_variable
from jcky.grammar.model import Category, Grammar, Rule, Symbol, Word
from jcky.grammar.usage import agree, categories_in, grouped, unmatched
from jcky.japanese.inflection import continues_predicate
from jcky.japanese.words import is_function_word, is_helping, is_mark
from jcky.limits import check_time
from jcky.segment.token import Token
from jcky.text.normalising import spelling
from jcky.workbench.fixing import tuning
from jcky.workbench.fixing.gaps import Gap, Gaps, OpenedGrammar, Proposal

_Symbols = tuple[Symbol, ...]
_Shape = tuple[Category, _Symbols]  # the two sides of a rule
_Reach = dict[int, int]  # for each start, the ends as bits


# How like the grammar's own rules a new one is


class _Counts:
    """Counts of what was seen in each context, smoothed as Witten and Bell do it."""

    def __init__(self) -> None:
        self._seen: dict[Hashable, dict[Hashable, float]] = defaultdict(dict)
        self._totals: dict[Hashable, float] = defaultdict(float)

    def add(self, contexts: Iterable[Hashable], outcome: Hashable, share: float) -> None:
        """Count an outcome, `share` times, in each of the contexts."""
        for context in contexts:
            self._seen[context][outcome] = self._seen[context].get(outcome, 0) + share
            self._totals[context] += share

    def chance(self, contexts: Iterable[Hashable], outcome: Hashable, unseen: float) -> float:
        """Return the chance of an outcome, given ever narrower contexts and its chance in none.

        Each context is trusted as far as it repeats itself.
        """
        chance = unseen
        for seen, total in ((self._seen[c], self._totals[c]) for c in contexts if c in self._seen):
            trust = total / (total + tuning.DISTRUST * len(seen))
            chance = trust * seen.get(outcome, 0) / total + (1 - trust) * chance
        return chance


class RuleShapes:
    """A model of the grammar's rules, which gives a new rule a cost.

    The cost is a surprisal in two parts: a bigram model of the right sides, and their lengths.
    """

    def __init__(self, opened: OpenedGrammar) -> None:
        rules = _without_aliases(opened.rules, opened.unreachable)
        starts, unmade = opened.compiled.start_categories, opened.unmade
        shapes = dict(shape for r in rules if not r.is_lexical for shape in _written_out(r))
        self._names, self._features, self._lengths = _Counts(), _Counts(), _Counts()
        for (lhs, rhs), share in shapes.items():
            self._lengths.add((None, lhs.name), len(rhs), share)
            for before, symbol in zip((None, *rhs), rhs, strict=False):
                self._names.add(_contexts(lhs, before), name_of(symbol), share)
                self._features.add(_contexts(lhs, before, name_of(symbol)), symbol, share)
        children = dict.fromkeys([*starts, *(symbol for _, rhs in shapes for symbol in rhs)])
        taken = [child for child in children if isinstance(child, Category)]
        heads = list(dict.fromkeys(rule.lhs for rule in rules))
        unused, barren = unmatched(heads, taken), set(unmade) - set(unmatched(unmade, heads))
        bare = [Category(category.name) for category in (*heads, *unmade)]
        symbols = [*taken, *unused, *bare]  # those that a new rule may have
        self._symbols, self._cnf = grouped(symbols), opened.compiled.cnf
        self._written_as: dict[int, list[Category]] = {}
        self._unused, self._awaiting = set(unused), {category.name for category in unused}
        self.left_costs = _left_costs(shapes, [h for h in heads if h not in self._unused])
        self.left_costs |= {
            lhs: tuning.DERIVES_NOTHING_COST if lhs in barren else 0.0 for lhs in unmade
        }
        self._any_category = 1 / (len(set(bare)) + 1)
        self._any_word = self._any_category * (
            tuning.NEW_WORD_CHANCE if len(taken) < len(children) else tuning.FIRST_WORD_CHANCE
        )
        self._right_sides = {rhs for _, rhs in shapes}
        self._with_features = {symbol.name for symbol in symbols if symbol.features}
        self._chances: dict[tuple[str, Symbol | None, Name], float] = {}

    def written_as(self, nonterminal: int) -> list[Category]:
        """Return the symbols, as the grammar's rules write them, that a nonterminal agrees with."""
        if nonterminal not in self._written_as:
            name, features = self._cnf.category(nonterminal) or Category("")
            symbols = self._symbols.get(name, ())
            self._written_as[nonterminal] = [s for s in symbols if agree(s.features, features)]
        return self._written_as[nonterminal]

    def least_cost(self, lhs: Category, before: Symbol | None, name: Name) -> float:
        """Return the lowest `step_cost` that any symbol of this name can have."""
        chance = self._name_chance(lhs, before, name)
        return _cost_of_chance(
            max(chance, tuning.UNUSED_CATEGORY_CHANCE) if name in self._awaiting else chance
        )

    def step_cost(self, lhs: Category, before: Symbol | None, symbol: Symbol) -> float:
        """Return the cost of one more symbol on the right side, after the symbol `before`."""
        name = name_of(symbol)
        chance = self._name_chance(lhs, before, name)
        if name in self._with_features:
            chance *= self._features.chance(
                _contexts(lhs, before, name), symbol, tuning.NEW_FEATURES_CHANCE
            )
        is_awaited = symbol in self._unused
        return _cost_of_chance(max(chance, tuning.UNUSED_CATEGORY_CHANCE) if is_awaited else chance)

    def end_cost(self, lhs: Category, rhs: _Symbols) -> float:
        """Return the cost of ending a rule after these symbols."""
        chance = self._lengths.chance((None, lhs.name), len(rhs), tuning.NEW_LENGTH_CHANCE)
        cost = -tuning.LENGTH_WEIGHT * math.log(chance)
        if len(rhs) > 1 and rhs in self._right_sides:
            cost += tuning.SAME_RIGHT_SIDE_COST
        if not self._unused.isdisjoint(rhs):
            cost += tuning.FINDS_A_USE_COST
        return cost

    def _name_chance(self, lhs: Category, before: Symbol | None, name: Name) -> float:
        """Return the chance that the next symbol has this name, whatever its features."""
        key = lhs.name, before, name
        if (chance := self._chances.get(key)) is None:
            unseen = self._any_category if isinstance(name, str) else self._any_word
            unseen = tuning.OWN_CATEGORY_CHANCE if name == lhs.name else unseen
            chance = self._chances[key] = self._names.chance(_contexts(lhs, before), name, unseen)
        return chance


def _cost_of_chance(chance: float) -> float:
    """Return the cost of a child that has this chance. It is always above 0."""
    return max(tuning.CHILD_COST - math.log(chance), tuning.LEAST_STEP_COST)


def _contexts(lhs: Category, before: Symbol | None, name: Name | None = None) -> list[Hashable]:
    """Return the contexts in which a symbol is counted, from the widest to the narrowest."""
    return [(name,), (name, lhs.name), (name, None, before), (name, lhs.name, before)]


def _left_costs(shapes: dict[_Shape, float], heads: Sequence[Category]) -> dict[Category, float]:
    """Return the cost of each category as a new rule's left side: lower if it has many rules."""
    rules: dict[Category, float] = defaultdict(float)
    for (lhs, _), share in shapes.items():
        rules[lhs] += share
    total = sum(rules.values()) + 1
    return {
        lhs: tuning.RULE_COST
        - tuning.FEW_RULES_WEIGHT * math.log((rules[lhs] + tuning.FIRST_RULE_COUNT) / total)
        for lhs in heads
    }


def _written_out(rule: Rule) -> Iterator[tuple[_Shape, float]]:
    """Yield the rule with each choice of its optional symbols, and that choice's share."""
    choices = (((s,), ()) if at in rule.optional else ((s,),) for at, s in enumerate(rule.rhs))
    sides = list(islice(product(*choices), tuning.MOST_OPTIONAL_CHOICES))
    for side in sides:
        yield (rule.lhs, tuple(symbol for part in side for symbol in part)), 1 / len(sides)


def _without_aliases(rules: Sequence[Rule], unreachable: set[str]) -> list[Rule]:
    """Leave out the rules of unreachable categories that only rename reachable ones.

    No rule has lost such a category, so none should be made for it.
    """
    aliases = {
        rule.lhs.name
        for rule in rules
        if len(rule.rhs) == 1 and not unreachable.issuperset(categories_in(rule))
    }
    aliases &= unreachable - {rule.lhs.name for rule in rules if len(rule.rhs) != 1}
    return [rule for rule in rules if rule.lhs.name not in aliases]


# The search


class _NewRuleMatcher(RuleMatcher):
    """Finds the sequences of symbols in a table that a new rule could join.

    A symbol stands only where a phrase agrees with its features, and never over no words. A
    function word may stand as a word of the rule, unless it is a piece of a conjugated word.
    """

    def __init__(self, gaps: Gaps, shapes: RuleShapes) -> None:
        super().__init__(gaps.table)
        self.gaps = gaps
        self.shapes = shapes
        everywhere = {at: 1 << at for at in range(gaps.table.lattice.size)}
        self._reach: dict[_Symbols, _Reach] = {(): everywhere}
        self._after: dict[_Symbols, dict[Name, list[Symbol]]] = {}

    def key_of(self, symbol: Symbol) -> Key:
        """Return the symbol itself, since its features decide where it stands."""
        return symbol

    def read_row(self, start: int) -> KeyedRow:
        """Read the symbols that start at a position, and the tokens that do, with their ends."""
        row: KeyedRow = {}
        for nonterminal, ends in self.table.rows[start].items():
            for symbol in self.shapes.written_as(nonterminal):
                row[symbol] = row.get(symbol, 0) | ends
        lattice = self.table.lattice
        for at, (first, end) in enumerate(lattice.spans):
            if first == start < end and _may_be_literal(lattice.tokens, at):
                row[Word(spelling(lattice.surface(start, end)))] = 1 << end
        return row

    def can_be_empty(self, symbol: Symbol) -> bool:
        """Return false, since a new rule joins only phrases that have words."""
        return False

    def reach(self, symbols: _Symbols) -> _Reach:
        """Return every place where the symbols stand side by side. Variables are not checked."""
        if symbols not in self._reach:
            shorter = self.reach(symbols[:-1]).items()
            onward = ((start, self.step(ends, symbols[-1])) for start, ends in shorter)
            self._reach[symbols] = {start: ends for start, ends in onward if ends}
        return self._reach[symbols]

    def after(self, symbols: _Symbols) -> dict[Name, list[Symbol]]:
        """Return the symbols that stand right after these somewhere, by name."""
        if symbols not in self._after:
            ends = positions(reduce(or_, self.reach(symbols).values(), 0))
            by_name = self._after[symbols] = {}
            for symbol in dict.fromkeys(key for at in ends for key in self.row(at)):
                assert not isinstance(symbol, str)
                by_name.setdefault(name_of(symbol), []).append(symbol)
        return self._after[symbols]

    def phrases(self, rule: Rule, span: Span) -> Iterator[Category]:
        """Return the first phrases that a rule makes over a span."""
        made = (
            Category(rule.lhs.name, instantiate(rule.lhs.features, bindings))
            for path in self.paths(rule, range(len(rule.rhs)), span)
            for bindings in self.readings(path)
        )
        return islice(made, tuning.MOST_READINGS)


def _may_be_literal(tokens: Sequence[Token], at: int) -> bool:
    """Tell whether a linguist might spell the token out in a rule, as they do が, か or する."""
    token, pairs = tokens[at], (tokens[max(at - 1, 0) : at + 1], tokens[at : at + 2])
    is_piece = any(len(pair) == 2 and continues_predicate(*pair) for pair in pairs)
    if is_piece or (token.conj_form and token.surface != token.base):
        return False
    return not token.pos or is_function_word(token) or is_helping(token) or is_mark(token)


def propose_rules(gaps: Gaps, shapes: RuleShapes) -> Iterator[Proposal]:
    """Propose the rules that are most like the grammar's own, and that may give a parse."""
    matcher = _NewRuleMatcher(gaps, shapes)
    unknown = {Word(spelling(word.word)) for word in gaps.table.unknown_words()}
    for cost, lhs, rhs in islice(_likeliest_rules(matcher), tuning.MOST_RULES):
        check_time()
        words, lone = [s for s in rhs if isinstance(s, Word)], _lone_variables((lhs, *rhs))
        is_mostly_words = 2 * len(words) > len(rhs)
        if not rhs or rhs == (lhs,) or is_mostly_words or any(v in lone for _, v in lhs.features):
            continue
        cost += shapes.end_cost(lhs, rhs) + tuning.LONE_VARIABLE_COST * len(lone)
        cost += sum(
            tuning.UNKNOWN_WORD_IN_RULE_COST if word in unknown else tuning.KNOWN_WORD_IN_RULE_COST
            for word in words
        )
        yield from _proposals_for(matcher, Rule(lhs, rhs), cost)


def _likeliest_rules(matcher: _NewRuleMatcher) -> Iterator[tuple[float, Category, _Symbols]]:
    """Yield the two sides of each rule whose right side is in the table, cheapest first.

    Each comes with its cost so far, without that of its end. The next symbol is chosen in two
    steps, its name and then its features, since most names never come up.
    """
    shapes, ticket = matcher.shapes, count()
    # Each has its priority, a ticket that breaks ties, a cost, a rule, and perhaps its next name.
    agenda: list[tuple[float, int, float, Category, _Symbols, Name | None]] = [
        (cost, next(ticket), cost, lhs, (), None) for lhs, cost in shapes.left_costs.items()
    ]
    heapq.heapify(agenda)
    while agenda:
        _, _, cost, lhs, rhs, chosen = heapq.heappop(agenda)
        last = rhs[-1] if rhs else None
        if chosen is not None:
            for symbol in matcher.after(rhs)[chosen]:
                onward = cost + shapes.step_cost(lhs, last, symbol)
                heapq.heappush(agenda, (onward, next(ticket), onward, lhs, (*rhs, symbol), None))
            continue
        yield cost, lhs, rhs
        for name in matcher.after(rhs) if len(rhs) < tuning.MOST_CHILDREN else ():
            least = cost + shapes.least_cost(lhs, last, name)
            heapq.heappush(agenda, (least, next(ticket), cost, lhs, rhs, name))


def _proposals_for(matcher: _NewRuleMatcher, rule: Rule, cost: float) -> Iterator[Proposal]:
    """Propose a rule once for each gap that it fills; or, if it fills none, for repeated use."""
    gaps, reach, name = matcher.gaps, matcher.reach(rule.rhs), rule.lhs.name
    key = (name, *map(name_of, rule.rhs))
    missing = {at: ends & gaps.missing.ends[at].get(name, 0) for at, ends in reach.items()}
    if spans := sorted(_spans_of(missing), key=lambda span: span[1] - span[0]):
        additions = partial(_as_additions, gaps, rule)
        for span in spans[: tuning.MOST_SPANS]:
            width = tuning.WIDTH_WEIGHT * math.log((span[1] - span[0]) / len(rule.rhs))
            if gap := _gap_filled(matcher, rule, span):
                yield Proposal(cost + width, key, additions, gap)
        return
    present = matcher.reach((rule.lhs,))
    new = (ends & ~present.get(at, 0) & gaps.ends_reaching_seam(at) for at, ends in reach.items())
    if places := sum(map(bool, new)):
        cost += tuning.SEVERAL_PLACES_COST if places > 1 else tuning.WITHIN_ITSELF_COST
        if len(rule.rhs) == 1:
            cost += tuning.RENAMING_COST
        yield Proposal(cost, key, partial(_additions_if_repeated, matcher, rule))


def _gap_filled(matcher: _NewRuleMatcher, rule: Rule, span: Span) -> Gap | None:
    """Return the rule's phrase over a span if it has the features that a parse needs there."""
    wanted = list(map(set, matcher.gaps.missing.variants(rule.lhs.name, span)))
    fitting = (c for c in matcher.phrases(rule, span) if any(w <= set(c.features) for w in wanted))
    return next(((category, span) for category in fitting), None)


def _as_additions(gaps: Gaps, rule: Rule) -> tuple[Rule, ...]:
    """Return the rule with its head and its weight, as the one addition of a fix."""
    return (_finished_rule(gaps.opened.grammar, rule.lhs, rule.rhs),)


def _additions_if_repeated(matcher: _NewRuleMatcher, rule: Rule) -> tuple[Rule, ...]:
    """Return the rule's additions if it gives a parse by applying in several places, or nothing."""
    before = None
    for _ in range(tuning.MOST_NESTINGS):
        spans = _spans_of(matcher.reach(rule.rhs))
        if spans == before:
            break
        made = [(category, span) for span in spans for category in matcher.phrases(rule, span)]
        gaps = matcher.gaps.supposing(made)
        if gaps.parsed:
            return _as_additions(gaps, rule)
        before, matcher = spans, _NewRuleMatcher(gaps, matcher.shapes)
    return ()


def _spans_of(reach: _Reach) -> list[Span]:
    """List the spans that a reach holds."""
    return [(start, end) for start, ends in reach.items() for end in positions(ends)]


# Finishing a rule


def _lone_variables(symbols: Sequence[Symbol]) -> set[str]:
    """Return the variables that stand only once among the symbols, and so tie nothing together."""
    features = (f for symbol in symbols if isinstance(symbol, Category) for f in symbol.features)
    uses = Counter(value for _, value in features if is_variable(value))
    return {variable for variable, count in uses.items() if count == 1}


def _finished_rule(grammar: Grammar, lhs: Category, rhs: _Symbols) -> Rule:
    """Make the rule as a user would write it: with a weight and a head, and no lone variables."""
    lone = _lone_variables((lhs, *rhs))
    rhs = tuple(
        Category(s.name, tuple(f for f in s.features if f[1] not in lone))
        if isinstance(s, Category)
        else s
        for s in rhs
    )
    # A construction that the grammar has done without is as rare as the rarest that it has.
    weights = (rule.weight for rule in grammar.rules if rule.lhs.name == lhs.name)
    return Rule(lhs, rhs, min([1.0, *filter(None, weights)]), _head_for(grammar, Rule(lhs, rhs)))


def nearest_rule(grammar: Grammar, new: Rule) -> Rule | None:
    """Return the category's rule whose right side is most like the new one's.

    Return None if none of its rules shares a symbol with it.
    """
    names = list(map(name_of, new.rhs))

    def likeness(rule: Rule) -> tuple[float, int]:
        """Return how like the new rule one is: by names, and then with features."""
        kept = [
            name
            for at, name in enumerate(map(name_of, rule.rhs))
            if name in names or at not in rule.optional
        ]
        same = len({rule.lhs, *rule.rhs} & {new.lhs, *new.rhs})
        return SequenceMatcher(None, kept, names).ratio(), same

    rules = (rule for rule in grammar.rules if rule.lhs.name == new.lhs.name)
    best = max(rules, key=likeness, default=None)
    return best if best and likeness(best)[0] else None


def _head_for(grammar: Grammar, new: Rule) -> int | None:
    """Return the place of the new rule's head, or None if it needs no mark.

    The head is that of the nearest rule, or else the symbol that most often is a head.
    """
    if not grammar.has_heads:
        return None

    def default_head(rule: Rule) -> int:
        """Return the place of a rule's head if it has no mark."""
        return 0 if grammar.head == "first" else len(rule.rhs) - 1

    def head_name(rule: Rule) -> object:
        """Return the name of the symbol that heads a rule."""
        return name_of(rule.rhs[default_head(rule) if rule.head is None else rule.head])

    branching = [rule for rule in grammar.rules if len(rule.rhs) > 1]
    uses = Counter(name_of(symbol) for rule in branching for symbol in rule.rhs)
    heads, model = Counter(map(head_name, branching)), nearest_rule(grammar, new)

    def headship(at: int) -> tuple[bool, float, bool]:
        """Return how good a head the new rule's symbol at this place is; the higher, the better."""
        name = name_of(new.rhs[at])
        share = (heads[name] + 0.5) / (uses[name] + 1)
        return bool(model and head_name(model) == name), share, at == default_head(new)

    head = max(range(len(new.rhs)), key=headship)
    return None if head == default_head(new) else head
