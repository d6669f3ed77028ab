"""`jcky induce`: a grammar read off a treebank."""

import os

import click

from jcky.cli import console
from jcky.cli.corpora import check_output, open_corpus, short_name
from jcky.corpus.gold import GoldSentence
from jcky.errors import InputError, Location
from jcky.files.writing import write_whole
from jcky.render.wording import counted
from jcky.workbench.inducing.annotation import InductionSettings
from jcky.workbench.inducing.induction import induce, induced_lines


@click.command("induce")
@click.argument("treebanks", metavar="TREEBANK...", nargs=-1, required=True)
@click.option("-o", "--output", "path", metavar="FILE", required=True, help="The YAML to write.")
@click.option("--plain", is_flag=True, help="The treebank's own rules: no features, no helpers.")
@click.option("--no-parent", is_flag=True, help="Do not mark a phrase with its parent.")
@click.option("--no-function-tags", is_flag=True, help="Treat NP-SBJ as any other NP.")
@click.option("--no-markers", is_flag=True, help="Give the commonest words no rules of their own.")
@click.option(
    "--markov",
    type=click.IntRange(0, 9),
    metavar="N",
    help="Let each child of a long rule depend on N sisters.  [default: 1]",
)
@click.option("--no-markov", is_flag=True, help="Keep long rules whole.")
@click.option("--no-patterns", is_flag=True, help="Add no token patterns for unknown words.")
@click.option("--encoding", metavar="NAME", help="The treebank's, if its bytes do not tell it.")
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
    """Read a weighted grammar off a treebank.

    TREEBANK is a file of Penn brackets, plain or gzip, or a folder of them.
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
