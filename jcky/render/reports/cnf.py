"""Strict CNF as a listing with each rule's history, and as a grammar that loads again."""

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator

from jcky.errors import GrammarError
from jcky.grammar.compiling.strict import History, StrictCnf, StrictRule
from jcky.grammar.model import EPSILON, Grammar, Terminal, Word
from jcky.grammar.reading.yaml_reader import FORMAT
from jcky.grammar.writing import entry_record, weight_text
from jcky.render.terminal.cells import pad, width
from jcky.text.characters import visible

_WIDEST_ALIGNED_RULE = 44


def cnf_lines(cnf: StrictCnf, grammar: Grammar) -> Iterator[str]:
    yield f"Start: {visible(', '.join(cnf.start))}"
    yield f"\nRules ({len(cnf.rules)}):"
    texts = [visible(_rule_text(rule, grammar)) for rule in cnf.rules]
    margin = min(max(map(width, texts)), _WIDEST_ALIGNED_RULE)
    for rule, text in zip(cnf.rules, texts, strict=True):
        notes = [visible(_history_text(history)) for history in rule.histories]
        if rule.history_count > len(notes):
            notes.append(f"{rule.history_count:,} histories in all")
        for number, note in enumerate(notes):
            yield f"  {pad('' if number else text, margin)}  # {note}"
    for title, symbols in (("Nonterminals", cnf.nonterminals), ("Terminals", cnf.terminals)):
        yield f"\n{title} ({len(symbols)}):"
        yield from _wrapped(visible(str(symbol)) for symbol in symbols)


def cnf_record(cnf: StrictCnf) -> dict[str, object]:
    rules = [
        {
            "lhs": rule.lhs,
            "rhs": list(rule.rhs),
            "terminal": _terminal_text(rule.terminal) if rule.terminal else None,
            "weight": rule.weight if math.isfinite(rule.weight) else None,
            "history_count": rule.history_count,
            "histories": [{"units": list(h.units), "source": h.source} for h in rule.histories],
        }
        for rule in cnf.rules
    ]
    terminals = [_terminal_text(terminal) for terminal in cnf.terminals]
    return {
        "start": cnf.start,
        "rules": rules,
        "nonterminals": cnf.nonterminals,
        "terminals": terminals,
    }


def cnf_yaml(cnf: StrictCnf, grammar: Grammar, segmenter: str) -> str:
    import yaml

    rules: dict[str, list[object]] = defaultdict(list)
    lexicon: dict[str, list[object]] = defaultdict(list)
    default_head = 0 if grammar.head == "first" else 1
    for rule in cnf.rules:
        weight = rule.weight if grammar.is_weighted else 1
        if not math.isfinite(weight):
            raise GrammarError(
                f"The weights of the unit chains below {rule.lhs} add up to more than a number "
                "can hold. Scale the grammar's weights down."
            )
        if rule.terminal:
            lexicon[rule.lhs].append(entry_record(rule.terminal, weight))
        else:
            symbols = (
                "^" * (at == rule.head != default_head) + name for at, name in enumerate(rule.rhs)
            )
            rules[rule.lhs].append((" ".join(symbols) or EPSILON) + weight_text(weight))
    # A word that only dead rules used still decides how text is cut and what is skipped.
    kept = set(cnf.terminals)
    if unused := [entry_record(Word(word), 1) for word in grammar.words if Word(word) not in kept]:
        name = "Unused"
        while name in cnf.nonterminals:
            name += "_"
        lexicon[name] = unused
    document = {
        "format": FORMAT,
        "segmenter": segmenter,
        "start": list(cnf.start),
        **({} if grammar.ignore is None else {"ignore": list(grammar.ignore)}),
        "head": grammar.head,
        "rules": dict(rules),
        "lexicon": dict(lexicon),
    }
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    return yaml.dump(
        document,
        Dumper=dumper,
        allow_unicode=True,
        sort_keys=False,
        default_flow_style=None,
        width=1 << 20,
    )


def _rule_text(rule: StrictRule, grammar: Grammar) -> str:
    text = f"{rule.lhs} -> {rule.terminal or ' '.join(rule.rhs) or EPSILON}"
    return f"{text} [{rule.weight:.6g}]" if grammar.is_weighted else text


def _history_text(history: History) -> str:
    if history.units:
        return "via " + ", ".join((*history.units, history.source))
    return f"from {history.source}" if " -> " in history.source else history.source


def _wrapped(symbols: Iterable[str]) -> list[str]:
    return textwrap.wrap(
        " ".join(symbols),
        width=80,
        initial_indent="  ",
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def _terminal_text(terminal: Terminal) -> str:
    return terminal.text if isinstance(terminal, Word) else str(terminal)
