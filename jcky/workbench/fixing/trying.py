"""Trying a fix: loading the grammar with it, parsing the sentence, and saying what came of it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from jcky.cky.words.lattice_reader import LatticeReader
from jcky.diagnosis.rule_matching import name_of
from jcky.errors import JckyError, LimitError
from jcky.grammar.model import Grammar, Rule
from jcky.grammar.reading.loading import extend_grammar
from jcky.grammar.usage import is_wide, words_named
from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.analogy import Analogy
from jcky.segment.registry import create_segmenter
from jcky.workbench.fixing.fixes import Addition, Fix, Kind, fix_text
from jcky.workbench.fixing.new_rules import nearest_rule
from jcky.workbench.fixing.word_forms import forms_named, takes_all_forms, word_of


def try_additions(
    parser: Parser,
    old: Result,
    additions: tuple[Addition, ...],
    accept: Callable[[Result], bool] = bool,
) -> Fix | None:
    """Load the grammar with the additions and parse the sentence. Return the fix if it works.

    `accept` may ask more of the new result than that it has a parse. Additions that bring a new
    cycle of rules are no fix.
    """
    grammar, text = parser.grammar, fix_text(parser.grammar, additions)
    try:
        extended = extend_grammar(grammar, text)
        fixed = parser.with_grammar(_for_sentence(extended, parser, old.text))
        result = fixed.parse(old.text)
    except LimitError:
        raise
    except JckyError:  # such as a segmenter that cannot learn words
        return None
    if not (best := result.best()) or not accept(result):
        return None
    if len(fixed.compiled.cnf.cycles) > len(parser.compiled.cnf.cycles):
        return None
    kinds, summaries = zip(*describe_changes(grammar, additions), strict=True)
    model = _nearest_to(grammar, additions[-1])
    return Fix(
        kinds[-1],
        "; ".join(summaries),
        text,
        result.count,
        str(best),
        str(model) if model else None,
        model.location if model else None,
        additions=additions,
        best=best,
    )


def _for_sentence(grammar: Grammar, parser: Parser, text: str) -> Grammar:
    """Return a wide grammar without the classes of words that the sentence has no word of.

    It gives the sentence the same parses, and is converted to CNF in a fraction of the time.
    """
    if not is_wide(parser.grammar):
        return grammar
    segmenter, lexicon = parser.segmenter, parser.compiled.lexicon
    if grammar.like != parser.grammar.like:
        segmenter = create_segmenter(segmenter.name, grammar.words, like=grammar.like)
    lattices = LatticeReader(segmenter, lexicon, parser.limits).lattices(text)
    productions = parser.compiled.cnf.productions
    found = (productions[m.production].source for t in lattices for m in lexicon.match(t).values())
    used, old = {rule.lhs for rule in found if rule}, set(parser.grammar.rules)
    kept = (r for r in grammar.rules if not r.is_lexical or r.lhs in used or r not in old)
    return replace(grammar, rules=tuple(kept))


def describe_changes(grammar: Grammar, additions: Sequence[Addition]) -> list[tuple[Kind, str]]:
    """Return the kind of each change that a fix makes, and a few words that say what it does.

    Entries for several forms of one word are told as one.
    """
    groups: dict[object, list[Addition]] = {}
    for each in additions:
        key = word_of(each) if isinstance(each, Rule) and each.is_lexical else each
        groups.setdefault(key, []).append(each)
    return [_describe_group(grammar, group) for group in groups.values()]


def _describe_group(grammar: Grammar, group: Sequence[Addition]) -> tuple[Kind, str]:
    """Describe one addition, or the entries of one word with the number of forms that they have."""
    entries = [each for each in group if isinstance(each, Rule) and each.is_lexical]
    forms = {form for entry in entries for form in forms_named(entry)}
    if len(forms) > 1:
        return "word", f"add {word_of(entries[0])} to {entries[0].lhs.name}, in {len(forms)} forms"
    kind, summary = _describe_one(grammar, group[0])
    return kind, f"{summary}, in this form only" if forms and kind == "word" else summary


def _describe_one(grammar: Grammar, addition: Addition) -> tuple[Kind, str]:
    """Return the kind of one addition, and a few words that say what it does."""
    if isinstance(addition, Analogy):
        return "like", f"add {addition.word} as a word like {addition.model}"
    name, model = addition.lhs.name, _nearest_to(grammar, addition)
    if addition.is_lexical:
        word = word_of(addition)
        entries = [r for r in grammar.rules if r.lhs.name == name and r.is_lexical]
        is_known = any(word in words_named(rule) for rule in entries)
        if takes_all_forms(addition):
            if is_known:
                return "forms", f"let {name} have every form of {word}"
            return "word", f"add {word} to {name}, in all its forms"
        if is_known:
            return "feature", f"let {word} be {addition.lhs} too"
        return "word", f"add {word} to {addition.lhs}"
    if model and list(map(name_of, model.rhs)) == list(map(name_of, addition.rhs)):
        return "feature", f"allow other features in a rule of {name}"
    return "rule", f"add a rule for {name}"


def _nearest_to(grammar: Grammar, addition: Addition) -> Rule | None:
    """Return the grammar's rule that a new rule is most like; None for a word."""
    if isinstance(addition, Analogy) or addition.is_lexical:
        return None
    return nearest_rule(grammar, addition)
