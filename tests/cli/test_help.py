import contextlib
import io
import re

import pytest
import typer

from binval_tui import cli
from binval_tui.cli.names import NAMES
from tests.helpers import command

ARGUMENTS = dict.fromkeys(NAMES, "[SCENARIO]") | {
    "play": "[SCENARIO]...",
    "export": "[SCENARIO]...",
    "check": "SCENARIO...",
    "notes": "[TALK]",
    "presets": "[NAME]",
    "plot": "FILE.csv",
    "schema": "",
    "sweep": "",
}
LEFTOVERS = re.compile(r"<\w|\[\[|\]\]|[{}]|\b(None|False|TEXT|BOOLEAN)\b")


def words_of(*arguments):
    outcome = command(*arguments)
    assert (outcome.code, outcome.err) == (0, "")
    return " ".join(outcome.out.split())


@pytest.mark.parametrize("name", NAMES)
def test_a_command_explains_each_flag_and_argument_without_types(name):
    words = words_of(name, "--help")
    assert not LEFTOVERS.search(words)
    for parameter in typer.main.get_command(cli.app_for()).commands[name].params:
        flags = [each for each in parameter.opts if each.startswith("--")]
        row = " ".join(filter(None, [*flags, parameter.metavar, parameter.help]))
        assert row.replace(" ", "") in words.replace(" ", "")  # a line may break at a hyphen


@pytest.mark.parametrize("name", NAMES)
def test_the_usage_line_is_the_same_in_help_and_in_an_error(name):
    usage = f"Usage: binval-tui {name} [OPTIONS] {ARGUMENTS[name]}".strip()
    assert command(name, "--help").out.splitlines()[0] == usage
    error = re.sub(r"\x1b\[[\d;]*m", "", command(name, "--nonsense").err)
    assert error.splitlines()[0].strip() == usage


def test_the_program_lists_its_commands():
    assert not LEFTOVERS.search(words_of("--help"))
    listed = command("--help").out.partition("Commands:")[2]
    assert tuple(re.findall(r"^  (\w+)  +[A-Z]", listed, re.MULTILINE)) == NAMES


def test_help_explains_an_argument():
    assert "Arguments: FILE.csv A sweep's results." in words_of("plot", "--help")


def test_a_terminal_with_only_ascii_gets_the_help_spelled_out():
    class Terminal(io.BytesIO):
        def isatty(self):
            return True

    terminal = Terminal()
    stream = io.TextIOWrapper(terminal, encoding="ascii")
    with contextlib.redirect_stdout(stream), pytest.raises(SystemExit):
        cli.main(["--help"])
    assert "Watch the (mu+1) EA" in terminal.getvalue().decode("ascii")


def test_help_gives_defaults_and_says_what_is_required():
    words = words_of("find", "--help")
    assert "How many seeds to print. Default: 5." in words
    assert words.count("Required.") == 1
