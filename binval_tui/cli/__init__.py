"""The commands. Each imports its heavy parts only when it runs."""

import difflib
import glob
import os
import re
import sys
from collections import Counter
from typing import Annotated, Any

import typer
from typer.core import TyperGroup, TyperOption

from binval_tui.cli import play
from binval_tui.cli.help import CommandWithHelp, ProgramWithHelp
from binval_tui.cli.names import NAMES
from binval_tui.cli.output import BadInputError, discard_output, is_closed_pipe, prepare_streams, tell
from binval_tui.export.selection import ExportError
from binval_tui.scenario.files import user_path
from binval_tui.scenario.presets import BUILT_IN
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.reading.flags import flag
from binval_tui.scenario.reading.reader import KEYS
from binval_tui.sweep.error import SweepError

_HELP_FLAGS = ["--help", "-h"]
_LEAST_LIKENESS = 0.75  # of a word to a command's name, for it to count as a typo
_BAD_INPUT_STATUS = 2


class _Command(CommandWithHelp):
    """Warns of a repeated flag that takes one value. It is no error, as a script may override its own flags."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        given = Counter(argument.partition("=")[0] for argument in args)
        for each in self.params:
            takes_one_value = isinstance(each, TyperOption) and not (each.multiple or each.is_flag)
            if takes_one_value and given[each.opts[0]] > 1:
                tell(f"warning: {each.opts[0]} is repeated, but takes one value. Only the last counts.")
        return super().parse_args(ctx, args)


def _print_version(*, wanted: bool) -> None:
    if wanted:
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

    It may be spelled like its key, or with the dash that slides make of two hyphens.
    """
    match = re.fullmatch(r"(?:--|[–—])([^=]+)(=.*)?", argument)
    if not match:
        return argument
    name, value = match.groups(default="")
    if key := KEYS.find(name):
        return flag(key) + value
    return argument


def _with_wildcards_expanded(arguments: list[str]) -> list[str]:
    """Expand * and ?, which the shells of Windows leave to the program. A file to write is never a pattern."""
    expanded = []
    for before, argument in zip(["", *arguments], arguments, strict=False):
        matches = []
        if re.search(r"[*?]", argument) and before != "--out" and not os.path.exists(argument):
            pattern = os.fspath(user_path(argument)).replace("[", "[[]")  # a [ is part of the name
            matches = sorted(glob.glob(pattern, recursive=True))  # noqa: PTH207, as a pattern may be absolute
        expanded += matches or [argument]
    return expanded


def _flags_without_value() -> set[str]:
    """Collect the flags of all commands that take no value."""
    program = typer.main.get_command(app_for())
    assert isinstance(program, TyperGroup)
    parameters = [parameter for command in (program, *program.commands.values()) for parameter in command.params]
    switches = [each for each in parameters if isinstance(each, TyperOption) and each.is_flag]
    names = {name for switch in switches for name in switch.opts}
    return names.union(_HELP_FLAGS)


def _index_of_command(arguments: list[str]) -> int | None:
    """Find the first name of a command that is not the value of a flag."""
    if set(NAMES).isdisjoint(arguments):  # so that the app's start does not wait for the other commands
        return None
    without_value = _flags_without_value()
    words = enumerate(arguments)
    for index, word in words:
        if word in NAMES:
            return index
        takes_next_word = word.startswith("-") and "=" not in word and word not in without_value
        if takes_next_word:
            next(words, None)
    return None


def _with_command(arguments: list[str]) -> list[str]:
    """Return the arguments with a command first: the one that they name, or else `play`.

    The program's own --help and --version stay as they are, and `help X` becomes `X --help`.
    """
    first = arguments[0] if arguments else ""
    if first == "help":
        return [*arguments[1:2], "--help"]
    index = _index_of_command(arguments) if first.startswith("-") else None
    if index is not None:
        return [arguments[index], *arguments[:index], *arguments[index + 1 :]]
    if first in (*NAMES, *_HELP_FLAGS, "--version"):
        return arguments
    is_unknown_word = first.isalpha() and not BUILT_IN.find(first) and not os.path.exists(first)
    if is_unknown_word:
        meant = difflib.get_close_matches(first.lower(), NAMES, n=1, cutoff=_LEAST_LIKENESS)
        if meant:
            raise BadInputError(f'there is no command, file or preset "{first}". Did you mean "{meant[0]}"?')
    return ["play", *arguments]


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        arguments = sys.argv[1:]
    prepare_streams()
    try:
        try:
            respelled = [_respelled(argument) for argument in arguments]
            words = _with_command(_with_wildcards_expanded(respelled))
            app_for(words[0])(words, prog_name="binval-tui")
        finally:
            sys.stdout.flush()
    except (ScenarioError, ExportError, SweepError, BadInputError) as error:
        tell(str(error))
        sys.exit(_BAD_INPUT_STATUS)
    except OSError as error:
        discard_output()
        if is_closed_pipe(error):
            sys.exit(0)
        tell(f"{error.filename or 'output'}: {error.strerror or error}")
        sys.exit(1)
