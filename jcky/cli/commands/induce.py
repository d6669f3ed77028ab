"""jcky induce"""

import os

import click

from jcky.cli import console
from jcky.corpus.reading import read_corpus
from jcky.errors import InputError, Location
from jcky.files.writing import write_whole
from jcky.render.reports.induced import induced_lines
from jcky.render.terminal.cells import counted
from jcky.workbench.inducing.annotation import Recipe
from jcky.workbench.inducing.induction import induce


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
def command(
    treebanks: tuple[str, ...],
    path: str,
    plain: bool,
    no_parent: bool,
    no_function_tags: bool,
    no_markers: bool,
    markov: int | None,
    no_markov: bool,
    no_patterns: bool,
) -> None:
    """Read a weighted grammar off a treebank.

    TREEBANK is a file of Penn brackets, plain or gzip, or a folder of them.
    """
    if markov is not None and (plain or no_markov):
        raise click.UsageError("--markov contradicts --no-markov and --plain. Give one of them.")
    recipe = Recipe(
        parent=not (plain or no_parent),
        function_tags=not (plain or no_function_tags),
        markers=not (plain or no_markers),
        markov=None if plain or no_markov else 1 if markov is None else markov,
        patterns=not no_patterns,
    )
    trees = [each.tree for name in treebanks for each in read_corpus(name) if each.tree]
    if not trees:
        raise InputError("There are no trees. Give Penn brackets.", Location(treebanks[0]))
    grammar = induce(trees, recipe)
    lines = induced_lines(grammar, (os.path.basename(os.path.abspath(name)) for name in treebanks))
    write_whole(path, (f"{line}\n" for line in lines))
    rules, words = (sum(map(len, each.values())) for each in (grammar.rules, grammar.words))
    console.note(
        f"Wrote {path}: {counted(rules, 'rule')} and {counted(words, 'word')} from "
        f"{counted(len(trees), 'tree')}. Use it with -g {path}."
    )
