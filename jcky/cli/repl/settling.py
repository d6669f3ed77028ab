"""The REPL's commands that lead from many parses to one, and back."""

import unicodedata
from collections.abc import Sequence

from jcky import answers
from jcky.answers import Narrowing, Parses
from jcky.cli import console
from jcky.cli.repl import explaining
from jcky.cli.repl.paging import free_rows
from jcky.cli.repl.session import Session
from jcky.dependency.bunsetsu import Bunsetsu
from jcky.errors import InputError
from jcky.text.plurals import counted

_QUESTIONS = 3


def ask(session: Session, sentence: str) -> None:
    """Show the questions that lead to one parse of this sentence, or of the last one."""
    session.result_for(sentence)
    session.is_asking = True
    _show_what_is_left(session)


def _show_what_is_left(session: Session) -> None:
    """Show the one tree that is left, or else the questions or the explanation once more."""
    kept = session.parses.kept
    session.options = []
    if kept.count < 2:
        session.show(kept)
        if kept.parsed:
            console.note("One tree is left. :save SUITE keeps it.")
    elif session.is_asking:
        _show_questions(session)
    else:
        explaining.show_explanation(session, kept)


def _show_questions(session: Session) -> None:
    """Show the questions on the parses that are left, and remember their answers for :pick."""
    from jcky.render.reports.questions import questions_listing
    from jcky.render.terminal.bunsetsu import why_not_likeliest

    whole, kept, view = session.parses.whole, session.parses.kept, session.view
    questions, best = answers.questions(session.parses, _QUESTIONS), kept.best()
    drawn = questions.bunsetsu_in(best) if best and questions.open_heads else ()
    remark = why_not_likeliest(drawn, view)
    lines, session.options = questions_listing(questions, view, free_rows() - len(remark))
    session.drop_pages()
    console.write_lines([*lines[: len(drawn)], *remark, *lines[len(drawn) :]])
    if questions.open_heads:
        advice = "Type :pick N, or :attach a c to join a to c."
    else:
        advice = "Type :pick N." if lines else "No bracket tells them apart."
    console.note(f"{kept.count:,} of {counted(whole.count, 'parse')} left. {advice}")


def pick(session: Session, argument: str) -> None:
    """Keep the parses that fit the answers with these numbers, as they were last listed."""
    parses, options = session.parses, session.options
    if not options:
        raise InputError("There are no choices to pick from. :ask lists them, if there are any.")
    by_number = {str(number): option for number, option in enumerate(options, 1)}
    numbers = unicodedata.normalize("NFKC", argument).replace(",", " ").split()
    if not numbers or not all(number in by_number for number in numbers):
        raise InputError(f"Write :pick and a number from 1 to {len(options)}.")
    for number in numbers:
        parses = answers.pick(parses, by_number[number])
    _go_on_with(session, parses)


def attach(session: Session, argument: str) -> None:
    """Keep the parses in which one bunsetsu goes with another, or list one's possible heads."""
    from jcky.render.reports.questions import head_listing

    questions, names = answers.questions(session.parses, _QUESTIONS), argument.split()
    if not (best := session.parses.kept.best()):
        raise InputError("The sentence has no parse, so nothing can be attached. Try :explain.")
    if len(names) not in (1, 2):
        raise InputError("Name a bunsetsu and its head, by letter or by text: :attach a c.")
    bunsetsu = questions.bunsetsu_in(best)
    dependent, *head = (_bunsetsu_named(name, bunsetsu) for name in names)
    asked = [each for each in questions.heads_in(best) if each.bunsetsu == dependent]
    chosen = [option.attachment for option in asked[0].options if [option.head] == head]
    if chosen:
        session.is_asking = True
        _go_on_with(session, answers.pick(session.parses, tuple(chosen)))
        return
    if head:
        texts = bunsetsu[dependent].text, bunsetsu[head[0]].text
        console.error(f"No parse that is left has {' going with '.join(texts)}.")
    session.is_asking, session.options = True, []
    for each in asked:
        lines, options = head_listing(each, each.options, session.view, len(session.options) + 1)
        console.write_lines(lines)
        session.options += options


def _bunsetsu_named(name: str, bunsetsu: Sequence[Bunsetsu]) -> int:
    """Return the index of the bunsetsu that has this letter, or else this text in it."""
    from jcky.render.reports.questions import letter

    letters = [letter(at) for at in range(len(bunsetsu))]
    if (plain := unicodedata.normalize("NFKC", name)) in letters:
        return letters.index(plain)
    found = [at for at, each in enumerate(bunsetsu) if name == each.text]
    found = found or [at for at, each in enumerate(bunsetsu) if name in each.text]
    if len(found) == 1:
        return found[0]
    if found:
        which = " or ".join(f"{letters[at]} for {bunsetsu[at].text}" for at in found)
        raise InputError(f"Several bunsetsu have '{name}'. Write {which}.")
    raise InputError(f"No bunsetsu is '{name}'. Their letters in :ask are a to {letters[-1]}.")


def require(session: Session, bracket: str) -> None:
    """Keep the parses that have this bracket."""
    _go_on_with(session, answers.narrow(session.parses, Narrowing(require=(bracket,))))


def forbid(session: Session, bracket: str) -> None:
    """Drop the parses that have this bracket."""
    _go_on_with(session, answers.narrow(session.parses, Narrowing(forbid=(bracket,))))


def _go_on_with(session: Session, narrowed: Parses) -> None:
    """Go on with the narrowed parses, and show them. If none is left, change nothing."""
    for warning in narrowed.warnings:
        console.warn(warning)
    if not narrowed.kept.parsed:
        before = counted(session.parses.kept.count, "parse")
        raise InputError(f"That would leave none of the {before}, so nothing has changed.")
    session.narrow_to(narrowed)
    _show_what_is_left(session)


def undo(session: Session, _: str) -> None:
    """Take back the last narrowing, or else the last fix.

    A fix starts the sentence afresh, so any narrowing is later than the last fix.
    """
    if session.undo_narrowing():
        _show_what_is_left(session)
    elif session.applied:
        explaining.undo_last_fix(session)
    else:
        raise InputError("There is nothing to undo.")
