"""Entries for a word that conjugates, written so that they cover its other forms too."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from jcky.grammar.model import Category, Rule
from jcky.grammar.patterns import Pattern, Step, Test, TokenPattern
from jcky.grammar.usage import words_named
from jcky.japanese.inflection import AUXILIARY, HELPING_VERB, TE, name_of_form
from jcky.segment.token import Token
from jcky.text.normalising import spelling
from jcky.workbench.correcting.words import spelt_as, usual_forms_of_word

_PLAIN_STEM = "連用形-一般"


def token_pattern(token: Token, forms: Sequence[str] = ()) -> Pattern:
    """Return a pattern for the token's word: in these forms, or else in all that it has."""
    field, word = ("lemma", token.base) if token.conj_form else ("surface", token.surface)
    tests = [Test("pos", (token.pos.partition("-")[0],)), Test(field, (spelling(word),))]
    if forms:
        tests.insert(1, Test("form", tuple(form.partition("+")[0] for form in forms)))
    return Pattern((Step(TokenPattern(tuple(tests))),))


def pattern_with_endings(tokens: Sequence[Token]) -> Pattern:
    """Return a pattern for the first token's word in any form, with the endings that it may have.

    Those are auxiliaries, and also て and helping verbs if these tokens have one: 読ん + で + いる.
    """
    word = Step(TokenPattern((Test("lemma", (spelling(tokens[0].base),)),)))
    ending = TokenPattern((Test("pos", (AUXILIARY,)),))
    if not all(map(ending.matches, tokens[1:])):
        helper = TokenPattern((Test("pos", (AUXILIARY, HELPING_VERB)),))
        ending = TokenPattern((), choices=(helper, TokenPattern((Test("lemma", (TE,)),))))
    return Pattern((word, Step(ending, 0, None)))


def word_of(entry: Rule) -> str:
    """Return the word that a new entry adds, as it is spelt or in its dictionary form."""
    (terminal,) = entry.rhs
    first = Pattern(terminal.steps[:1]) if isinstance(terminal, Pattern) else terminal
    return words_named(replace(entry, rhs=(first,)))[0]


def takes_all_forms(entry: Rule) -> bool:
    """Tell whether an entry names a word by its dictionary form, and asks for no one form."""
    steps = entry.rhs[0].steps if isinstance(entry.rhs[0], Pattern) else ()
    fields = {test.field for step in steps for test in step.pattern.tests}
    return "lemma" in fields and "form" not in fields


def forms_named(entry: Rule) -> set[str]:
    """Return the forms that an entry's pattern asks for."""
    steps = entry.rhs[0].steps if isinstance(entry.rhs[0], Pattern) else ()
    tests = (test for step in steps for test in step.pattern.tests if test.field == "form")
    return {value for test in tests for value in test.values}


def entries_for_forms(entry: Rule, token: Token, known: Sequence[Rule]) -> list[Rule]:
    """Return the entries that the forms of a new word need, if its class parts the forms.

    `entry` is for the token's own form, and `known` are the class's entries. Each other form gets
    the features that a known word has in that form, if that word conjugates alike.
    """
    model = next(_models(entry.lhs, token, known), ())

    def variants(form: Token) -> set[Category]:
        """Return the variants of the class that the model has in this form."""
        twins = [each for each in model if each.conj_form == form.conj_form]
        twins = twins or [each for each in model if name_of_form(each) == name_of_form(form)]
        return {rule.lhs for twin in twins for rule in known if _takes(rule, twin)}

    # Where one form has several values, as `after` has, the sentence has chosen among them.
    others = {feature for lhs in variants(token) for feature in lhs.features}
    others -= set(entry.lhs.features)
    chosen = {feature for feature in entry.lhs.features if feature[0] in dict(others)}
    suited = [rule for rule in known if chosen.issubset(rule.lhs.features)]
    forms = {entry.lhs: {token.conj_form}}
    for form in usual_forms_of_word(token):
        if form.conj_form != token.conj_form and not any(_takes(rule, form) for rule in suited):
            for lhs in sorted(variants(form)):
                if chosen.issubset(lhs.features):
                    forms.setdefault(lhs, set()).add(form.conj_form)
    _part_stems(forms, keep=(entry.lhs, token.conj_form))
    return [
        replace(entry, lhs=lhs, rhs=(token_pattern(token, sorted(each)),))
        for lhs, each in forms.items()
    ]


def _part_stems(forms: dict[Category, set[str]], keep: tuple[Category, str]) -> None:
    """Take the plain 連用形 out of a variant that has the 音便形, if it has a variant of its own.

    The model's entry may ask for any 連用形, but た follows only とっ, and ます only とり.
    """
    euphonic = [lhs for lhs, own in forms.items() if any("音便" in form for form in own)]
    if any(_PLAIN_STEM in own for lhs, own in forms.items() if lhs not in euphonic):
        for lhs in euphonic:
            if (lhs, _PLAIN_STEM) != keep:
                forms[lhs].discard(_PLAIN_STEM)


def _models(category: Category, token: Token, known: Sequence[Rule]) -> Iterator[Sequence[Token]]:
    """Yield the forms of each word that the category names, and that conjugates as the token."""
    wanted = set(category.features)
    for rule in known:
        for word in words_named(rule) if wanted <= set(rule.lhs.features) else ():
            for other in spelt_as(word):
                is_alike = other.conj_type[:2] == token.conj_type[:2] and other.pos == token.pos
                if is_alike and other.lemma != token.lemma:
                    yield usual_forms_of_word(other)


def _takes(entry: Rule, token: Token) -> bool:
    """Tell whether an entry names the token's word, and matches this form of it anywhere."""
    pattern = entry.rhs[0]
    if not isinstance(pattern, Pattern) or pattern.previous or pattern.next:
        return False
    is_named = not {token.lemma, token.base}.isdisjoint(words_named(entry))
    return is_named and pattern.steps[0].pattern.matches(token)
