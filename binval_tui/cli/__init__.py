"""The commands. Each imports its heavy parts only when it runs."""

import difflib
import glob
import os
import re
import sys
from collections import Counter
from itertools import pairwise
from typing import Annotated, Any

import typer
from typer.core import TyperGroup, TyperOption

from binval_tui.cli import play
from binval_tui.cli.help import CommandWithHelp, ProgramWithHelp
from binval_tui.cli.names import NAMES
from binval_tui.cli.output import (
    BAD_INPUT_EXIT_CODE,
    BadInputError,
    discard_output,
    is_closed_pipe,
    prepare_streams,
    tell,
)
from binval_tui.export.selection import ExportError
from binval_tui.scenario.files import user_path
from binval_tui.scenario.presets import BUILT_IN
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.reading.flags import flag
from binval_tui.scenario.reading.keys import KEYS
from binval_tui.sweep.error import SweepError

_HELP_FLAGS = ["--help", "-h"]
_LEAST_TYPO_SIMILARITY = 0.75  # a word that is this similar to a command's name counts as a typo


class _Command(CommandWithHelp):
    """Warns of a repeated flag that takes one value. It is no error, as a script may override its own flags."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        occurrences = Counter(argument.partition("=")[0] for argument in args)
        for parameter in self.params:
            takes_one_value = isinstance(parameter, TyperOption) and not (parameter.multiple or parameter.is_flag)
            name = parameter.opts[0]
            if takes_one_value and occurrences[name] > 1:
                tell(f"warning: {name} is repeated, but takes one value. Only the last counts.")
        return super().parse_args(ctx, args)


def _print_version(*, is_requested: bool) -> None:
    if is_requested:
        from importlib.metadata import version

        print(f"binval-tui {version('binval-tui')}")
        raise typer.Exit


def _program(
    *,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Watch the (μ+1) EA optimise BinVal, the way its runtime proof sees it.

    With no command it plays: `binval-tui` opens the first preset, and `binval-tui SCENARIO` a file or preset.
    """


def app_for(command: str | None = None) -> typer.Typer:
    """Build the program. For `play` it has that command alone, so that the app's start waits for no other."""
    app = typer.Typer(
        cls=ProgramWithHelp,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": _HELP_FLAGS},
    )
    app.callback()(_program)
    if command == "play":
        app.command("play", cls=_Command)(play.play)
        return app
    from binval_tui.cli.commands import COMMANDS

    for name, function in COMMANDS.items():
        app.command(name, cls=_Command)(function)
    return app


def _respelled(argument: str) -> str:
    """Correct the spelling of a flag.

    Users may spell a flag like its key in a file, or with the dash that slides make of two hyphens.
    """
    match = re.fullmatch(r"(?:--|[–—])([^=]+)(=.*)?", argument)
    if not match:
        return argument
    name, value = match.groups(default="")
    key = KEYS.find(name)
    if key:
        return flag(key) + value
    return argument


def _with_wildcards_expanded(arguments: list[str]) -> list[str]:
    """Expand * and ?, which the shells of Windows leave to the program. A file to write is never a pattern."""
    expanded = []
    for previous, argument in pairwise(["", *arguments]):
        has_wildcard = "*" in argument or "?" in argument
        if has_wildcard and previous != "--out" and not os.path.exists(argument):
            expanded += _matching_paths(argument) or [argument]
        else:
            expanded.append(argument)
    return expanded


def _matching_paths(argument: str) -> list[str]:
    pattern = os.fspath(user_path(argument)).replace("[", "[[]")  # a [ is part of the name
    return sorted(glob.glob(pattern, recursive=True))  # noqa: PTH207, as a pattern may be absolute


def _flags_without_value() -> set[str]:
    """Collect the flags of all commands that take no value."""
    program = typer.main.get_command(app_for())
    assert isinstance(program, TyperGroup)
    flags = set(_HELP_FLAGS)
    for command in (program, *program.commands.values()):
        for parameter in command.params:
            if isinstance(parameter, TyperOption) and parameter.is_flag:
                flags.update(parameter.opts)
    return flags


def _index_of_command(arguments: list[str]) -> int | None:
    """Find the first name of a command that is not the value of a flag."""
    if set(NAMES).isdisjoint(arguments):  # so that the app's start does not wait for the other commands
        return None
    switches = _flags_without_value()
    words = enumerate(arguments)
    for index, word in words:
        if word in NAMES:
            return index
        takes_next_word = word.startswith("-") and "=" not in word and word not in switches
        if takes_next_word:
            next(words, None)  # skip the flag's value
    return None


def _with_command(arguments: list[str]) -> list[str]:
    """Return the arguments with a command first: the one that they name, or else `play`.

    The program's own --help and --version stay as they are, and `help X` becomes `X --help`.
    """
    if not arguments:
        return ["play"]
    first, *rest = arguments
    if first == "help":
        return [*rest[:1], "--help"]
    if first.startswith("-"):
        index = _index_of_command(arguments)
        if index is not None:
            return [arguments[index], *arguments[:index], *arguments[index + 1 :]]
    if first in (*NAMES, *_HELP_FLAGS, "--version"):
        return arguments
    _refuse_mistyped_command(first)
    return ["play", *arguments]


def _refuse_mistyped_command(word: str) -> None:
    """Raise BadInputError if the word names no preset and no file, and is close to a command's name."""
    is_unknown_word = word.isalpha() and not BUILT_IN.find(word) and not os.path.exists(word)
    if not is_unknown_word:
        return
    suggestions = difflib.get_close_matches(word.lower(), NAMES, n=1, cutoff=_LEAST_TYPO_SIMILARITY)
    if suggestions:
        raise BadInputError(f'there is no command, file or preset "{word}". Did you mean "{suggestions[0]}"?')


def _run(arguments: list[str]) -> None:
    respelled = [_respelled(argument) for argument in arguments]
    expanded = _with_wildcards_expanded(respelled)
    words = _with_command(expanded)
    app = app_for(command=words[0])
    app(words, prog_name="binval-tui")


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        arguments = sys.argv[1:]
    prepare_streams()
    try:
        try:
            _run(arguments)
        finally:
            sys.stdout.flush()  # a failure of this last write is handled below, too
    except (ScenarioError, ExportError, SweepError, BadInputError) as error:
        tell(str(error))
        sys.exit(BAD_INPUT_EXIT_CODE)
    except OSError as error:
        discard_output()
        if is_closed_pipe(error):
            sys.exit(0)
        tell(f"{error.filename or 'output'}: {error.strerror or error}")
        sys.exit(1)
