"""Strict CNF as a listing with each rule's history, and as a grammar that loads again."""

import math
import textwrap
from collections.abc import Iterable, Iterator

from jcky.grammar.compiling.strict import History, StrictCnf, StrictRule, as_grammar
from jcky.grammar.model import EPSILON, Grammar, Terminal, Word
from jcky.render.terminal.cells import pad, width
from jcky.text.characters import visible

_WIDEST_ALIGNED_RULE = 44


def cnf_lines(cnf: StrictCnf, grammar: Grammar) -> Iterator[str]:
    """Yield the listing of `jcky cnf`: the rules with their histories, and then the symbols."""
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
    """Return the CNF as the data that `-f json` prints."""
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
    """Write the CNF as a YAML grammar that accepts the same sentences as `grammar`."""
    from jcky.grammar.writing import yaml_lines  # the other formats need no YAML library

    return "".join(f"{line}\n" for line in yaml_lines(as_grammar(cnf, grammar, segmenter)))


def _rule_text(rule: StrictRule, grammar: Grammar) -> str:
    """Write a rule with an arrow, and with its weight if the grammar has weights."""
    text = f"{rule.lhs} -> {rule.terminal or ' '.join(rule.rhs) or EPSILON}"
    return f"{text} [{rule.weight:.6g}]" if grammar.is_weighted else text


def _history_text(history: History) -> str:
    """Write the comment that says which of the grammar's rules a strict rule came from."""
    if history.units:
        return "via " + ", ".join((*history.units, history.source))
    return f"from {history.source}" if " -> " in history.source else history.source


def _wrapped(symbols: Iterable[str]) -> list[str]:
    """Return the symbols as indented lines of up to 80 characters."""
    return textwrap.wrap(
        " ".join(symbols),
        width=80,
        initial_indent="  ",
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def _terminal_text(terminal: Terminal) -> str:
    """Return a word without quotes, or a pattern as it is shown."""
    return terminal.text if isinstance(terminal, Word) else str(terminal)
