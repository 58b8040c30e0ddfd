"""Which word of a line is the command."""

import json
from pathlib import Path

import pytest
import typer
from typer.core import TyperOption

from binval_tui import cli
from binval_tui.cli.names import NAMES
from tests.helpers import command

COMMANDS = typer.main.get_command(cli.app_for()).commands
OPTIONS = [each for name in NAMES for each in COMMANDS[name].params if isinstance(each, TyperOption)]


@pytest.mark.parametrize(
    "line", ["--view theory", "--view=theory", "--ascii --view theory rls", "--n 9 --view theory --present"]
)
def test_a_view_named_like_a_command_opens_the_app(line):
    assert "play needs a terminal" in command(*line.split()).err


@pytest.mark.parametrize("flag", ["--view", "--theme", "--seed", "--fitness", "--veiw"])
@pytest.mark.parametrize("value", ["steps", "notes"])
def test_a_bad_value_is_not_taken_for_a_command(flag, value):
    assert command(flag, value) == command("play", flag, value)


@pytest.mark.parametrize("line", ["--json summary --seed 3", "--seed 3 --json summary", "--seed=3 summary --json"])
def test_flags_may_come_before_the_command(line):
    assert json.loads(command(*line.split()).out)["settings"]["seed"] == 3


def test_the_command_may_follow_a_value_that_names_another():
    assert command("--view", "theory", "export", "rls", "--at", 0, "--out", "theory.svg").code == 0
    assert Path("theory.svg").exists()


def test_the_command_may_follow_a_value_with_its_own_name():
    assert command("--out", "presets", "rls", "presets").code == 0
    assert Path("presets").read_text(encoding="utf-8") == command("presets", "rls").out


def test_a_flag_takes_a_value_in_every_command_or_in_none():
    switches = {name for each in OPTIONS if each.is_flag for name in each.opts}
    assert switches.isdisjoint(name for each in OPTIONS if not each.is_flag for name in each.opts)
