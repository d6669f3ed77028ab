"""Mistakes of those who are new to grammars, or to YAML."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from jcky.grammar.bundled import is_bundled
from jcky.grammar.lint.findings import Finding
from jcky.grammar.model import Category, Grammar, Rule, Word
from jcky.grammar.usage import bare_symbols, categories_in
from jcky.segment.language import PARTS_OF_SPEECH
from jcky.text.characters import is_hiragana

_SHOWN_ENTRIES = 3
_MOST_ITEMS = 5
_NAMES_OF_SENTENCE = ("s", "sentence", "文", "句子", "문장")

# Words that name a category, in several of the languages that grammars are written in.
_GRAMMATICAL_TERM = re.compile(
    r"\w*(名|動|形容|形状|副|助|接続|連体|感動|[前後]置|冠|数)詞[句節]?|(主|述|目的|修飾)[語部]"
    r"|(名|动|形容|副|助|介|代|量|连|数)词(短语)?|[主谓宾定状补]语"
    r"|(명|대명|동|형용|부|조|관형)사[구절]?|(주|서술|목적)어"
    r"|<\w[\w-]+>|(?i:\w+[_-](phrase|clause)|[nvap]p|det|adj|adv|aux|conj|prep|pron|noun|verb|article|determiner|adjective|adverb"
    r"|preposition|pronoun|particle)"
)


def reversed_entries(grammar: Grammar, unreachable: set[str]) -> list[Rule]:
    """Return the rules that look like lexicon entries the wrong way round: `猫: N`.

    Nothing leads to the left side of such a rule, and its right side is written as a category is.
    """
    names = {word for word, _ in category_lookalikes(grammar)} | set(grammar.categories)
    used = {bare_name(s) for r in grammar.rules if r.lhs.name not in unreachable for s in r.rhs}
    return [
        rule
        for rule in grammar.rules
        if rule.lhs.name in unreachable
        and len(rule.rhs) == 1
        and (name := bare_name(rule.rhs[0])) in names & used
        and (
            writing_style(name) != writing_style(rule.lhs.name)
            or (is_grammatical_term(name) and not is_grammatical_term(rule.lhs.name))
        )
    ]


def reversed_lexicon(entries: list[Rule]) -> Iterator[Finding]:
    """Report the reversed entries in one finding, which shows them turned round."""
    words: dict[str, list[str]] = defaultdict(list)
    for rule in entries:
        words[bare_name(rule.rhs[0])].append(rule.lhs.name)
    if entries:
        turned = [f"`{name}: [{', '.join(found)}]`" for name, found in words.items()]
        more = ", …" if len(turned) > _SHOWN_ENTRIES else ""
        message = (
            "The lexicon is the wrong way round: it has word: category. Put the category first: "
            f"{', '.join(turned[:_SHOWN_ENTRIES])}{more}."
        )
        yield Finding("reversed-lexicon", entries[0].lhs.name, message, entries[0].location)


def undefined_lookalikes(grammar: Grammar) -> Iterator[Finding]:
    """Report words that are probably categories with no rule.

    Proper names are written as categories are too, so one that stands among words is let pass.
    """
    told = set()
    for word, rule in category_lookalikes(grammar):
        is_likely = (
            is_grammatical_term(word) or categories_in(rule) or (word.isupper() and len(word) > 1)
        )
        if word not in told and word != "I" and (is_likely or (word.isupper() and rule.rhs[1:])):
            told.add(word)
            message = (
                f"{word} has no rule, so `{rule}` reads it as a word, but it is probably a "
                "category. Give it rules or words, or quote it if it is a word."
            )
            yield Finding("undefined", word, message, rule.location)


def tags_as_words(grammar: Grammar, own: Sequence[Rule]) -> Iterator[Finding]:
    """Report `N: 名詞` in a lexicon, where `{pos: 名詞}` was meant and N has nothing else."""
    bare = bare_symbols(grammar)
    tags = {
        rule: word
        for rule in own
        if rule.is_lexical and (word := bare_name(rule.rhs[0])) in PARTS_OF_SPEECH
        if (word, rule.location) not in bare and word not in grammar.categories
    }
    with_more = {rule.lhs.name for rule in grammar.rules if rule not in tags} if tags else set()
    used = {name for rule in grammar.rules for name in categories_in(rule)}
    for rule, tag in tags.items():
        if rule.lhs.name in used - with_more:
            message = (
                f"`{rule}` reads {tag} as a word. For any word of that part of speech, write "
                f"`{rule.lhs}: {{pos: {tag}}}`."
            )
            yield Finding("misread", tag, message, rule.location)


def plus_signs(grammar: Grammar, own: Sequence[Rule]) -> Iterator[Finding]:
    """Report `S: NP + VP`, in which + is read as a word. In `E: E + T` it is one."""
    bare = bare_symbols(grammar)
    for rule in own:
        parts, marks = rule.rhs[::2], {bare_name(symbol) for symbol in rule.rhs[1::2]}
        if marks not in ({"+"}, {"＋"}) or (marks.pop(), rule.location) not in bare:
            continue
        names = (rule.lhs.name, *map(bare_name, parts))
        if any(map(is_grammatical_term, names)) or any(map(_is_one_kana, parts)):
            message = (
                f"`{rule}` reads + as a word. Put only spaces between symbols: "
                f"{' '.join(bare_name(part) or str(part) for part in parts)}. "
                "Quote the + if it is a word."
            )
            yield Finding("misread", "+", message, rule.location)


def _is_one_kana(symbol: object) -> bool:
    """Tell whether a symbol is a word of one hiragana, as most particles are."""
    return isinstance(symbol, Word) and len(symbol.text) == 1 and is_hiragana(symbol.text)


def bare_name(symbol: object) -> str:
    """Return a word's text or a category's name, and "" for a pattern."""
    return symbol.text if isinstance(symbol, Word) else getattr(symbol, "name", "")


def lists_for_sequences(grammar: Grammar) -> Iterator[Finding]:
    """Report `S: [NP, VP]` for `S: NP VP`, where the list can hardly be meant.

    That is so if the grammar has no sequence at all, and so parses only single words. It is also so
    if the list is all that a sentence can be, and its items are named as parts of one are, or if
    it has a particle between two categories.
    """
    sizes = Counter(rule.lhs.name for rule in grammar.rules)
    for rule in lists_as_sequences(grammar):
        is_whole_category = sizes[rule.lhs.name] == len(rule.rhs)
        is_sentence = is_whole_category and rule.lhs.name.casefold() in _NAMES_OF_SENTENCE
        has_parts = all(is_grammatical_term(bare_name(symbol)) for symbol in rule.rhs)
        has_particle = any(
            isinstance(before, Category) and _is_one_kana(word) and isinstance(after, Category)
            for before, word, after in zip(rule.rhs, rule.rhs[1:], rule.rhs[2:], strict=False)
        )
        if joins_nothing(grammar) or (is_sentence and has_parts) or has_particle:
            yield Finding("list-for-sequence", rule.lhs.name, list_advice(rule), rule.location)


def lists_as_sequences(grammar: Grammar) -> list[Rule]:
    """Return each short list of single symbols in the user's YAML as a sequence rule."""
    own = {d.file for d in grammar.drafts if d.syntax == "yaml" and not is_bundled(d.file)}
    lists: dict[Category, list[Rule]] = defaultdict(list)
    for rule in grammar.rules if own else ():
        if rule.location and rule.location.file in own:
            lists[rule.lhs].append(rule)
    return [
        Rule(lhs, tuple(rule.rhs[0] for rule in rules), location=rules[0].location)
        for lhs, rules in lists.items()
        if 1 < len(rules) <= _MOST_ITEMS
        and all(len(rule.rhs) == 1 for rule in rules)
        and not all(rule.is_lexical for rule in rules)
    ]


def joins_nothing(grammar: Grammar) -> bool:
    """Tell whether no rule of the grammar has two symbols or more."""
    return all(len(rule.rhs) < 2 for rule in grammar.rules)


def list_advice(sequence: Rule) -> str:
    """Say how to write as a sequence what was written as a list."""
    symbols = [bare_name(s) if _is_one_kana(s) else str(s) for s in sequence.rhs]
    return (
        f"`{sequence.lhs}: [{', '.join(symbols)}]` is {len(symbols)} alternatives. "
        f"For a sequence, write `{sequence.lhs}: {' '.join(symbols)}`."
    )


def category_lookalikes(grammar: Grammar) -> list[tuple[str, Rule]]:
    """Return symbols that are read as words for want of a rule, but look like categories.

    Each comes with a rule that has it. Those in a category's list of words are left out, and so are
    the lines that loading has doubts about.
    """
    bare, doubted = bare_symbols(grammar), {doubt.location for doubt in grammar.doubts}
    phrasal = {rule.lhs.name for rule in grammar.rules if not rule.is_lexical}
    styles = Counter(map(writing_style, phrasal or grammar.categories))
    sizes = Counter(rule.lhs.name for rule in grammar.rules)

    def is_alike(word: str, rule: Rule) -> bool:
        """Tell whether the word is written as the grammar's categories are."""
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


def is_grammatical_term(word: str) -> bool:
    """Tell whether a word is a usual name for a category, such as NP, noun or 動詞句."""
    return bool(_GRAMMATICAL_TERM.fullmatch(word))


def writing_style(name: str) -> tuple[str, str]:
    """Return the script and the case of a name's first letter, or of its first hiragana."""
    letter = next(filter(is_hiragana, name), name[0])
    return unicodedata.name(letter, "").partition(" ")[0], unicodedata.category(letter)
