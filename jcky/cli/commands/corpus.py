"""The commands that learn from a corpus or measure against one: eval, train and induce."""

import heapq
import os
import sys
from array import array
from dataclasses import replace
from typing import NamedTuple

import click

from jcky.cli import console
from jcky.cli.corpora import check_output, open_corpus, short_name
from jcky.cli.help import Command
from jcky.cli.options import (
    format_option,
    jobs_option,
    protect_inputs,
    setup_options,
    split_option,
    tells_if_unwritten,
)
from jcky.corpus.gold import GoldSentence
from jcky.errors import InputError, JckyError, Location
from jcky.files.writing import write_whole
from jcky.parser import Parser
from jcky.ranking import training
from jcky.ranking.calibration import calibrated, set_aside
from jcky.ranking.learning import Example
from jcky.ranking.model import Model, load_model
from jcky.ranking.teaching import SettledSentence, teach
from jcky.ranking.templates import TEMPLATES
from jcky.render.data.json import dumps
from jcky.render.reports.evaluation import evaluation_lines, evaluation_record
from jcky.render.reports.places import place
from jcky.text.characters import visible
from jcky.text.plurals import counted
from jcky.workbench.evaluation import Evaluation, Outcome, evaluate
from jcky.workbench.inducing.induction import InductionSettings, induce, induced_lines
from jcky.workbench.setup import Setup
from jcky.workbench.suites.files import Case, read_cases
from jcky.workbench.suites.gold import corrections, is_suite
from jcky.workbench.suites.running import has_saved_tree_first


@click.command("eval", cls=Command, examples=["jcky eval gold.conllu --worst 5"])
@click.argument("corpora", metavar="CORPUS...", nargs=-1, required=True)
@click.option(
    "--worst",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="List the N sentences with the most mistakes.",
)
@click.option(
    "--gold-words", is_flag=True, help="Give the parser the corpus's words, not raw text."
)
@click.option(
    "--max-words",
    type=click.IntRange(min=1),
    metavar="N",
    help="Score only the sentences that have up to N words in the corpus.",
)
@split_option
@format_option("text", "json")
@jobs_option
@setup_options()
def eval_command(
    corpora: tuple[str, ...],
    worst: int,
    gold_words: bool,
    max_words: int | None,
    split: bool,
    format_name: str,
    jobs: int,
    setup: Setup,
) -> None:
    """Measure how well a grammar parses a corpus.

    It reports how many sentences parse, and how fast. If the corpus is annotated, it also reports
    how many heads, brackets and arguments are right.

    CORPUS is a file or a folder. It may hold CoNLL-U, KNP, MeCab or CaboCha output, Penn brackets,
    a suite, or one sentence on each line, and it may be compressed with gzip. Several corpora are
    scored one by one, and then in total.
    """
    parser = setup.parser()
    total = Evaluation()
    for name in corpora:
        corpus = open_corpus(name, setup.encoding, split=split)
        if split and not corpus.is_plain:
            raise click.UsageError(f"--split is for running text, and {name} is already cut up.")
        sentences = _up_to_length(corpus.sentences, max_words)
        own = Evaluation(damaged=len(corpus.damaged), lifted=corpus.lifted)
        failed = []
        outcomes = evaluate(parser, sentences, jobs, gold_words=gold_words)
        for outcome in console.track(outcomes, "Parsing", len(sentences)):
            own = own.adding(outcome)
            if outcome.error:
                console.error(f"{outcome.gold.location}: {outcome.error}")
            if worst and (outcome.mistakes or outcome.crossings or not outcome.parsed):
                failed.append(outcome)
        listed = heapq.nlargest(worst, failed, key=_badness)
        if format_name == "json":
            console.write_lines([dumps(evaluation_record(name, own, listed))])
        else:
            heading = [f"{visible(name)}:"] if len(corpora) > 1 else []
            console.write_lines([*heading, *evaluation_lines(own, listed)])
        total += own
    if len(corpora) > 1 and format_name == "json":
        console.write_lines([dumps(evaluation_record("total", total, ()) | {"total": True})])
    elif len(corpora) > 1:
        console.write_lines(["Total:", *evaluation_lines(total, ())])
    sys.exit(console.BAD_INPUT if total.errors or total.damaged else 0)


def _up_to_length(sentences: list[GoldSentence], most: int | None) -> list[GoldSentence]:
    """Return the sentences that have at most so many gold words, or all if `most` is None."""
    return [each for each in sentences if most is None or len(each.words) <= most]


def _badness(outcome: Outcome) -> tuple[int, bool]:
    """Return the key that orders sentences for --worst: most mistakes first, then no parse."""
    return len(outcome.mistakes) + len(outcome.crossings), not outcome.parsed


@click.command("train", cls=Command, examples=["jcky train -g my.yaml gold.conllu -o my.model"])
@click.argument("corpora", metavar="CORPUS...", nargs=-1, required=True)
@click.option("-o", "--output", "path", metavar="FILE", required=True, help="The model to write.")
@tells_if_unwritten
@click.option(
    "--epochs",
    type=click.IntRange(1, 1000),
    default=training.EPOCHS,
    show_default=True,
    metavar="N",
    help="Go through the corpora N times.",
)
@click.option(
    "--seed",
    type=int,
    default=0,
    show_default=True,
    metavar="K",
    help="The seed for shuffling the sentences.",
)
@click.option("--about", metavar="TEXT", help="Store this credit or licence in the model.")
@click.option(
    "--no-relations",
    is_flag=True,
    help="Learn only to rank parses, and not relations or arguments. This is faster.",
)
@jobs_option
@setup_options()
def train_command(
    corpora: tuple[str, ...],
    path: str,
    epochs: int,
    seed: int,
    about: str | None,
    no_relations: bool,
    jobs: int,
    setup: Setup,
) -> None:
    """Learn a model that puts the best parse first.

    CORPUS is a file or a folder of CoNLL-U, KNP, CaboCha's output or Penn brackets. Name a corpus
    twice to give it twice the weight. Use the model with --model FILE, or with `model: FILE` in the
    grammar.

    CORPUS may also be a suite with trees. The model then learns to put those trees first. If you
    give only suites, it starts from the grammar's model, or from --model, and changes that as
    little as possible.
    """
    unranked = replace(setup, model=None, no_model=True)
    parser = unranked.parser()
    protect_inputs(path, (), unranked, parser.grammar)
    suites = [name for name in corpora if is_suite(name, setup.encoding)]
    if setup.model and len(suites) < len(corpora):
        raise click.UsageError("Only suites can be taught to a --model. Give no other corpus.")
    sentences = [sentence for name in corpora for sentence in _read_gold(name, setup.encoding)]
    check_output(path, sentences)
    names = ", ".join(map(short_name, corpora))
    base = None if setup.no_model else setup.model or parser.grammar.model
    if base and len(suites) == len(corpora):
        console.note(f"Starting from {place(Location(base))}.")
        model = load_model(base)
        credit = f"Taught {names}."
        about = about or (model.about if credit in model.about else f"{model.about} {credit}")
        model = replace(model, about=about.strip())
    else:
        if base and os.path.isfile(base):
            console.warn(
                "The new model starts from nothing, and will know only your "
                f"{counted(len(sentences), 'sentence')}. Using it replaces "
                f"{place(Location(base))}. To teach that model instead, give only suites "
                "with trees."
            )
        settings = _Settings(epochs, seed, about or f"Trained on {names}.", no_relations, jobs)
        model = _trained(parser, sentences, settings)
    if suites:
        cases = [
            case for name in dict.fromkeys(suites) for case in read_cases(name, setup.encoding)
        ]
        model = _taught(model, parser, cases, _parser_in_use(setup, parser))
    data = model.to_bytes()
    write_whole(path, [data])
    console.note(f"Wrote {path} ({len(data) / 1000:,.0f} kB). Use it with --model {path}.")


class _Settings(NamedTuple):
    """The options of `train` that say how to train."""

    epochs: int
    seed: int
    about: str
    no_relations: bool
    jobs: int


def _trained(parser: Parser, sentences: list[GoldSentence], settings: _Settings) -> Model:
    """Train a model from nothing: its weights, its temperature and its relations."""
    epochs, seed, about, no_relations, jobs = settings
    if not parser.grammar.has_heads:
        console.warn(
            f"{parser.grammar.name} marks no heads, so each rule's {parser.grammar.head} "
            "child counts as its head. Mark others with ^."
        )
    annotated = [] if no_relations else training.with_labels(sentences)
    sentences, unseen = set_aside(sentences)
    examples = _ranking_examples(parser, sentences, jobs)
    if annotated and not examples:  # nothing to rank, but relations can still be learnt
        model = Model(TEMPLATES, array("b", [0, 0]), 1.0, about)
    else:
        have = "has" if len(examples) == 1 else "have"
        count = counted(len(examples), "sentence")
        console.note(f"Learning from the {count} that {have} more than one parse.")
        model = training.train(
            examples,
            epochs=epochs,
            seed=seed,
            about=about,
            watch=lambda steps: console.track(steps, "Learning", len(steps)),
        )
    analyse, cnf = parser.analyse, parser.compiled.cnf
    if unseen:
        console.note(
            f"Calibrating probabilities on {counted(len(unseen), 'sentence')} left out of training."
        )
        model = calibrated(model, analyse, cnf, unseen, jobs)
    if annotated:
        count = counted(len(annotated), "sentence")
        console.note(f"Learning relations and arguments from {count}.")
        lessons = training.label_lessons(model, analyse, cnf, annotated, unseen, jobs)
        lessons = console.track(lessons, "Parsing", len(annotated))
        model = training.with_labellers(model, lessons, seed)
    return model


def _parser_in_use(setup: Setup, unranked: Parser) -> Parser:
    """Return the parser with the model that it has had until now, if that model can be read."""
    try:
        return setup.parser(unranked.grammar, unranked.segmenter)
    except JckyError:  # the grammar may name the very model that is being made
        return unranked


def _taught(model: Model, parser: Parser, cases: list[Case], before: Parser) -> Model:
    """Teach a model a suite's trees. Say how many come first, and how many did with `before`."""
    usable: dict[Case, SettledSentence] = {}
    for case, found in corrections(parser, cases):
        if isinstance(found, InputError):
            console.warn(found)
        else:
            usable[case] = found
    if not usable:
        raise InputError("There is nothing to learn from: the grammar gives none of the trees.")
    taught = teach(model, parser.compiled.cnf, list(usable.values()))
    for case, is_right in zip(usable, taught.is_right, strict=True):
        if not is_right:
            console.warn(
                f"{case.location}: This tree still does not come first. Another one contradicts "
                "it, or the model cannot see how it differs: then give its rule a weight."
            )
    were_first = sum(has_saved_tree_first(case, before.parse(case.text)) for case in usable)
    console.note(
        f"Trees that come first: {sum(taught.is_right):,} of {len(usable):,}, "
        f"and {were_first:,} before."
    )
    return taught.model


def _ranking_examples(parser: Parser, sentences: list[GoldSentence], jobs: int) -> list[Example]:
    """Parse the sentences, and return those with parses to rank."""
    console.note(f"Parsing {counted(len(sentences), 'sentence')}.")
    found = training.ranking_examples(parser.analyse, parser.compiled.cnf, sentences, jobs)
    return [example for example in console.track(found, "Parsing", len(sentences)) if example]


def _read_gold(name: str, encoding: str | None) -> list[GoldSentence]:
    """Read the sentences of a corpus, which must have gold heads or trees."""
    sentences = open_corpus(name, encoding).sentences
    if not any(sentence.attachments or sentence.tree for sentence in sentences):
        raise InputError(
            "The corpus has no gold heads. Give CoNLL-U, KNP or CaboCha output with dependencies, "
            "Penn brackets, or a suite with trees.",
            Location(name),
        )
    return sentences


@click.command("induce", cls=Command, examples=["jcky induce trees.mrg -o induced.yaml"])
@click.argument("treebanks", metavar="TREEBANK...", nargs=-1, required=True)
@click.option("-o", "--output", "path", metavar="FILE", required=True, help="The grammar to write.")
@tells_if_unwritten
@click.option(
    "--plain",
    is_flag=True,
    help="Keep the treebank's rules as they are, with no features or helper categories.",
)
@click.option("--no-parent", is_flag=True, help="Do not mark a phrase with its parent's label.")
@click.option("--no-function-tags", is_flag=True, help="Treat NP-SBJ as any other NP.")
@click.option(
    "--no-markers",
    is_flag=True,
    help="Do not mark phrases with the commonest words, as in PP[last=が].",
)
@click.option(
    "--markov",
    type=click.IntRange(0, 9),
    metavar="N",
    help="Cut a long rule into steps that each remember N sisters.  [default: 1]",
)
@click.option("--no-markov", is_flag=True, help="Keep long rules whole.")
@click.option("--no-patterns", is_flag=True, help="Add no token patterns for unknown words.")
@click.option(
    "--encoding",
    metavar="NAME",
    help="The encoding to use, such as cp932, if jcky cannot detect it.",
)
def induce_command(
    treebanks: tuple[str, ...],
    path: str,
    plain: bool,
    no_parent: bool,
    no_function_tags: bool,
    no_markers: bool,
    markov: int | None,
    no_markov: bool,
    no_patterns: bool,
    encoding: str | None,
) -> None:
    """Make a weighted grammar from the trees of a treebank.

    TREEBANK is a file of Penn brackets, or a folder of such files. They may be compressed with
    gzip. The grammar is written as YAML.
    """
    if markov is not None and (plain or no_markov):
        raise click.UsageError("--markov contradicts --no-markov and --plain. Give one of them.")
    if os.path.splitext(path)[1].lower() in (".cfg", ".pcfg", ".fcfg"):
        raise click.UsageError(f"The grammar is YAML, and {path} would be read as plain text.")
    sisters = 1 if markov is None else markov
    settings = InductionSettings(
        parent=not (plain or no_parent),
        function_tags=not (plain or no_function_tags),
        markers=not (plain or no_markers),
        markov=None if plain or no_markov else sisters,
        patterns=not no_patterns,
    )
    sentences = [each for name in treebanks for each in _read_treebank(name, encoding)]
    check_output(path, sentences)
    trees = [each.tree for each in sentences if each.tree]
    grammar = induce(trees, settings)
    lines = induced_lines(grammar, map(short_name, treebanks))
    write_whole(path, (f"{line}\n" for line in lines))
    rules, words = (sum(map(len, each.values())) for each in (grammar.rules, grammar.words))
    console.note(
        f"Wrote {path}: {counted(rules, 'rule')} and {counted(words, 'word')} from "
        f"{counted(len(trees), 'tree')}. Use it with -g {path}."
    )


def _read_treebank(name: str, encoding: str | None) -> list[GoldSentence]:
    """Read the sentences of a corpus, which must have trees."""
    sentences = open_corpus(name, encoding).sentences
    if not any(sentence.tree for sentence in sentences):
        raise InputError(
            "There are no trees here. Give Penn brackets, such as (S (NP cats) (VP sleep)).",
            Location(name),
        )
    return sentences
