"""Which categories a grammar leads to, which it fails to define, and which features they take."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from jcky.errors import Location
from jcky.grammar.features import atoms, is_variable, unify
from jcky.grammar.model import Category, Features, Grammar, Rule, Word
from jcky.grammar.patterns import Pattern

WORD_FIELDS = ("surface", "lemma", "base")

_GRAMMATICAL_TERM = re.compile(
    r"\w*(名|動|形容|形状|副|助|接続|連体|感動|[前後]置|冠|数)詞[句節]?|(主|述|目的|修飾)[語部]"
    r"|(名|动|形容|副|助|介|代|量|连|数)词(短语)?|[主谓宾定状补]语"
    r"|(명|대명|동|형용|부|조|관형)사[구절]?|(주|서술|목적)어"
    r"|<\w[\w-]+>|(?i:\w+[_-](phrase|clause)|[nvap]p|det|adj|adv|aux|conj|prep|pron|noun|verb|article|determiner|adjective|adverb"
    r"|preposition|pronoun|particle)"
)


def categories_in(rule: Rule) -> list[str]:
    return [symbol.name for symbol in rule.rhs if isinstance(symbol, Category)]


def unreachable_from(grammar: Grammar, starts: Sequence[Category]) -> set[str]:
    below: dict[str, list[str]] = defaultdict(list)
    for rule in grammar.rules:
        below[rule.lhs.name] += categories_in(rule)
    reached: set[str] = set()
    stack = [category.name for category in starts]
    while stack:
        if (name := stack.pop()) not in reached:
            reached.add(name)
            stack += below[name]
    return set(grammar.categories) - reached


def agree(first: Features, second: Features) -> bool:
    return unify(first, second, {}) is not None


def grouped(categories: Iterable[Category]) -> dict[str, list[Category]]:
    """By name, each once."""
    by_name: dict[str, list[Category]] = {}
    for category in dict.fromkeys(categories):
        by_name.setdefault(category.name, []).append(category)
    return by_name


def unmatched(categories: Iterable[Category], others: Iterable[Category]) -> list[Category]:
    """Those that agree with none of the others, each once."""
    by_name = grouped(others)
    return [
        category
        for category in dict.fromkeys(categories)
        if not any(agree(category.features, o.features) for o in by_name.get(category.name, ()))
    ]


def feature_values(categories: Iterable[Category]) -> dict[str, list[str]]:
    """The values that these give each feature, in the order written."""
    values: dict[str, dict[str, None]] = defaultdict(dict)
    for category in categories:
        for name, value in atoms(category.features):
            values[name].update({} if is_variable(value) else {value: None})
    return {name: list(found) for name, found in values.items()}


def words_named(entry: Rule) -> list[str]:
    """A lexicon entry's word, or those that its pattern of one token lists."""
    terminal = entry.rhs[0]
    if isinstance(terminal, Word):
        return [terminal.text]
    if not isinstance(terminal, Pattern) or len(terminal.steps) > 1:
        return []
    tests = terminal.steps[0].pattern.wanted_tests()
    return [word for test in tests if test.field in WORD_FIELDS for word in test.values]


def is_grammatical_term(word: str) -> bool:
    return bool(_GRAMMATICAL_TERM.fullmatch(word))


def bare_symbols(grammar: Grammar) -> set[tuple[str, Location | None]]:
    """The names that stand in rules without quotes, be they categories or words, and where."""
    return {
        (symbol.name, rule.location)
        for draft in grammar.drafts
        for rule in draft.rules
        for symbol in rule.rhs
        if isinstance(symbol, Category)
    }


def category_lookalikes(grammar: Grammar) -> list[tuple[str, Rule]]:
    """Symbols that are read as words for want of a rule, but are written as the categories are.

    Each comes with a rule that has it. Those in a category's list of words are left out, and so
    are the lines that loading has doubts about.
    """
    bare, doubted = bare_symbols(grammar), {doubt.location for doubt in grammar.doubts}
    phrasal = {rule.lhs.name for rule in grammar.rules if not rule.is_lexical}
    styles = Counter(map(writing_style, phrasal or grammar.categories))
    sizes = Counter(rule.lhs.name for rule in grammar.rules)

    def is_alike(word: str, rule: Rule) -> bool:
        script, case = style = writing_style(word)
        if rule.lhs.name in phrasal:  # words are written in lower case and in hiragana too
            is_telling = case in ("Lu", "Lo") and script != "HIRAGANA"
        else:
            is_telling = case == "Lu"
        return 3 * styles[style] >= styles.total() and (is_telling or is_grammatical_term(word))

    return [
        (symbol.text, rule)
        for rule in grammar.rules
        if (rule.lhs.name in phrasal or sizes[rule.lhs.name] == 1) and rule.location not in doubted
        for symbol in rule.rhs
        if isinstance(symbol, Word)
        and (symbol.text, rule.location) in bare
        and is_alike(symbol.text, rule)
    ]


def writing_style(name: str) -> tuple[str, str]:
    """The script and the case of its first letter, or of the first hiragana that it has."""
    letter = next((letter for letter in name if "ぁ" <= letter <= "ゖ"), name[0])
    return unicodedata.name(letter, "").partition(" ")[0], unicodedata.category(letter)
