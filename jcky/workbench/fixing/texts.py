"""A fix as text, in the syntax of the file of the user's own that it belongs in."""

import os
import re
from collections.abc import Sequence
from typing import NamedTuple

from jcky.errors import JckyError
from jcky.files.reading import read_text
from jcky.grammar.model import Category, Grammar, Rule, Symbol, Word
from jcky.grammar.patterns import Pattern
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.loading import bundled_grammars, is_bundled
from jcky.grammar.reading.plain.dcg import arities, goal_text
from jcky.grammar.writing import weight_text, yaml_item, yaml_key
from jcky.workbench.fixing.additions import Addition, Like

_ARROW = re.compile(r"^(?:\[[^\]\n]*\]|[^#%\[\n])*?( ?(?:-+>|→|::=|(?<!=)>) ?)", re.MULTILINE)
_BARE_WORD = re.compile(r"\w[\w'-]*|[、。「」・]")


class YamlItem(NamedTuple):
    section: str
    key: str
    value: str

    @classmethod
    def of(cls, addition: Addition, grammar: Grammar) -> "YamlItem":
        if isinstance(addition, Like):
            return cls("like", *addition)
        section = "lexicon" if addition.is_lexical else "rules"
        return cls(section, yaml_key(addition.lhs), yaml_item(addition, grammar.categories))

    def line(self, *more: str) -> str:
        """With more values of the same key, if there are any."""
        is_word = self.section == "lexicon" and not self.value.startswith("{")
        values = ", ".join((self.value, *more))
        return f"{self.key}: [{values}]" if is_word or more else f"{self.key}: {values}"


def own_draft(grammar: Grammar, additions: Sequence[Addition]) -> Draft | None:
    """The first file that is not bundled and has rules of the category, or else any such."""
    own = [draft for draft in grammar.drafts if not is_bundled(draft.file)]
    if not all(map(_fits_plain_text, additions)):
        own = [draft for draft in own if draft.syntax == "yaml"]
    names = {addition.lhs.name for addition in additions if isinstance(addition, Rule)}
    with_category = (d for d in own if any(rule.lhs.name in names for rule in d.rules))
    return next(with_category, own[0] if own else None)


def fix_text(grammar: Grammar, additions: Sequence[Addition]) -> str:
    """A whole grammar file. If the grammar is all bundled it includes that, and can stand alone."""
    draft = own_draft(grammar, additions)
    if draft and draft.syntax != "yaml":
        # A line or two are too little to tell the other syntaxes by.
        named = [f"%syntax {draft.syntax}"] * (draft.syntax not in ("arrows", "nltk"))
        lines = [plain_line(each, draft) for each in additions if isinstance(each, Rule)]
        return "".join(f"{line}\n" for line in (*named, *lines))
    is_all_bundled = grammar.drafts and all(is_bundled(each.file) for each in grammar.drafts)
    included = [f"include: {included_names(grammar, '')}\n"] if is_all_bundled else []
    return "".join([*included, yaml_text(additions, grammar)])


def yaml_text(additions: Sequence[Addition], grammar: Grammar) -> str:
    sections: dict[str, dict[str, list[YamlItem]]] = {}
    for item in (YamlItem.of(addition, grammar) for addition in additions):
        sections.setdefault(item.section, {}).setdefault(item.key, []).append(item)
    lines = []
    for section, keys in sections.items():
        lines.append(f"{section}:")
        lines += [
            f"  {first.line(*(item.value for item in more))}" for first, *more in keys.values()
        ]
    return "".join(f"{line}\n" for line in lines)


def included_names(grammar: Grammar, folder: str) -> str:
    """The value of `include:` that gives a file in this folder the whole grammar."""
    names = {path: name for name, path in bundled_grammars().items()}
    roots = [draft.file for draft in grammar.drafts if not draft.included_by]
    written = [names.get(file) or _quoted(os.path.relpath(file, folder or ".")) for file in roots]
    return written[0] if len(written) == 1 else f"[{', '.join(written)}]"


def plain_line(rule: Rule, draft: Draft) -> str:
    """With the file's own arrow, quotes and place for weights."""
    if draft.syntax == "dcg":
        return _clause(rule, arities(_source(draft.file)))
    found = _ARROW.search(_source(draft.file))
    arrow = found[1] if found else " -> " if draft.syntax in ("arrows", "nltk") else "\t"
    symbols = ("^" * (at == rule.head) + _plain(s, draft) for at, s in enumerate(rule.rhs))
    line = f"{rule.lhs}{arrow}{' '.join(symbols)}"
    if draft.syntax == "weight-first":
        return f"{rule.weight:g}\t{line}"
    if draft.syntax == "weight-last":
        return f"{line}{arrow if arrow.isspace() else ' '}{rule.weight:g}"
    return line + weight_text(rule.weight)


def _plain(symbol: Symbol, draft: Draft) -> str:
    if not isinstance(symbol, Word):
        return str(symbol)
    is_bare = not draft.quotes_words and _BARE_WORD.fullmatch(symbol.text)
    return symbol.text if is_bare else str(symbol)


def _clause(rule: Rule, arity: dict[str, int]) -> str:
    head, *goals = (
        goal_text(s, arity.get(s.name, 0)) if isinstance(s, Category) else f"[{s}]"
        for s in (rule.lhs, *rule.rhs)
    )
    return f"{head} --> {', '.join(goals)}."


def _source(file: str) -> str:
    try:
        return read_text(file) if os.path.isfile(file) else ""
    except JckyError:
        return ""


def _quoted(path: str) -> str:
    is_plain = re.fullmatch(r"[\w./-]+", path)
    return path if is_plain else "'" + path.replace("'", "''") + "'"


def _fits_plain_text(addition: Addition) -> bool:
    return isinstance(addition, Rule) and not any(isinstance(s, Pattern) for s in addition.rhs)
