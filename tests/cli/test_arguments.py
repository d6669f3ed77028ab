"""Finding the command among the arguments."""

import click
import pytest

from jcky.cli import COMMANDS, cli, load_command
from tests.support import run


def command_and_arguments(*arguments):
    """What the group makes of the arguments. No command runs."""
    seen = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(click.Group, "parse_args", lambda _group, _context, args: seen.extend(args))
        cli.make_context("jcky", list(arguments))
    return seen


def test_an_output_file_may_have_the_name_of_a_command(tmp_path):
    done = run("-o", "test", "parse", "-g", "japanese-basic", "行く", cwd=tmp_path)
    assert done.returncode == 0
    assert (tmp_path / "test").read_text("utf-8").startswith("Words: 行く")


@pytest.mark.parametrize("name", COMMANDS)
def test_no_options_value_is_taken_for_the_command_and_no_flag_hides_it(name):
    for option in load_command(name).params:
        for spelling in option.opts if isinstance(option, click.Option) else ():
            before = [spelling] if option.is_flag else [spelling, "check"]
            assert command_and_arguments(*before, name) == [name, *before]


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("-g test", "repl -g test"),
        ("--model train --split", "repl --model train --split"),
        ("--output=test parse test", "parse --output=test test"),
        ("-n1 parse", "parse -n1"),
        ("-g -o parse", "parse -g -o"),
        ("--no-such-option parse", "parse --no-such-option"),
    ],
)
def test_the_command_goes_first_and_is_the_repl_if_none_is_named(given, meant):
    assert command_and_arguments(*given.split()) == meant.split()
