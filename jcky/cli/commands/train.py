"""`jcky train`: a ranking model, learnt from corpora."""

from array import array
from dataclasses import replace

import click

from jcky.cli import console
from jcky.cli.corpora import check_output, open_corpus, short_name
from jcky.cli.options import RANKING, jobs_option, protect_inputs, setup_options
from jcky.corpus.gold import GoldSentence
from jcky.errors import InputError, Location
from jcky.files.writing import write_whole
from jcky.parser import Parser
from jcky.ranking import training
from jcky.ranking.calibration import calibrated, set_aside
from jcky.ranking.learning import Example
from jcky.ranking.model import Model
from jcky.ranking.shortening import shortened
from jcky.ranking.templates import TEMPLATES
from jcky.render.wording import counted
from jcky.workbench.setup import Setup


@click.command("train")
@click.argument("corpora", metavar="CORPUS...", nargs=-1, required=True)
@click.option("-o", "--output", "path", metavar="FILE", required=True, help="The model to write.")
@click.option(
    "--epochs",
    type=click.IntRange(1, 1000),
    default=training.EPOCHS,
    show_default=True,
    metavar="N",
    help="Passes over the corpora.",
)
@click.option("--seed", type=int, default=0, show_default=True, help="Sets the order of sentences.")
@click.option("--about", metavar="TEXT", help="Credit and licence, to keep in the model.")
@click.option("--no-relations", is_flag=True, help="Learn no UD relations, which is faster.")
@jobs_option
@setup_options(without=RANKING)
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

    CORPUS is a file or a folder of CoNLL-U, KNP or CaboCha output; name one twice to give it twice
    the weight. Use the model with --model FILE, or with `model: FILE` in the grammar.
    """
    setup = replace(setup, no_model=True)
    parser = setup.parser()
    protect_inputs(path, (), setup, parser.grammar)
    sentences = [sentence for name in corpora for sentence in _read_gold(name, setup.encoding)]
    check_output(path, sentences)
    if not parser.grammar.has_heads:
        console.warn(
            f"{parser.grammar.name} marks no heads, so each rule's {parser.grammar.head} "
            "child counts as its head. Mark others with ^."
        )
    about = about or f"Trained on {', '.join(map(short_name, corpora))}."
    annotated = [] if no_relations else training.with_relations(sentences)
    sentences, unseen = set_aside(sentences)
    examples = _ranking_examples(parser, sentences, jobs)
    if annotated and not examples:  # nothing to rank, but relations can still be learnt
        model = Model(TEMPLATES, array("b", [0, 0]), 1.0, about)
    else:
        console.note(f"Learning from the {len(examples):,} that have more than one parse.")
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
            f"Calibrating probabilities on {len(unseen):,} sentences left out of training."
        )
        model = calibrated(model, analyse, cnf, unseen, jobs)
    if annotated:
        console.note(f"Learning relations from {counted(len(annotated), 'sentence')}.")
        lessons = training.relation_lessons(model, analyse, cnf, annotated, jobs)
        lessons = console.track(lessons, "Parsing", len(annotated))
        model = training.with_labeller(model, lessons, seed)
    data = model.to_bytes()
    write_whole(path, [data])
    console.note(f"Wrote {path} ({len(data) / 1000:,.0f} kB). Use it with --model {path}.")


def _ranking_examples(parser: Parser, sentences: list[GoldSentence], jobs: int) -> list[Example]:
    """Parse the sentences and short ones cut from them, and return those with parses to rank."""
    short = list(shortened(parser.tokenize, sentences))
    more = f", and {len(short):,} short ones cut from them" if short else ""
    console.note(f"Parsing {counted(len(sentences), 'sentence')}{more}.")
    sentences = sentences + short
    found = training.ranking_examples(parser.analyse, parser.compiled.cnf, sentences, jobs)
    return [example for example in console.track(found, "Parsing", len(sentences)) if example]


def _read_gold(name: str, encoding: str | None) -> list[GoldSentence]:
    """Read the sentences of a corpus, which must have gold heads."""
    sentences = open_corpus(name, encoding).sentences
    if not any(sentence.attachments for sentence in sentences):
        raise InputError(
            "The corpus has no gold heads. Give CoNLL-U, KNP or CaboCha output with dependencies.",
            Location(name),
        )
    return sentences
