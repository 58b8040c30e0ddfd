"""The help of the program and of each command.

Typer's own changes between releases, and some show Python's types and wrap our names in more brackets. So we write the
lines, and Typer's formatter only lays them out.
"""

import inspect
from typing import Any, get_args

from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption

from binval_tui.cli.output import emit

_WIDEST_FLAG_COLUMN = 22


class CommandWithHelp(TyperCommand):
    """A command whose help and usage line are the same with every Typer."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return ["[OPTIONS]", *(_name(each) for each in self.params if isinstance(each, TyperArgument))]

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _print_help(self, ctx)


class ProgramWithHelp(TyperGroup):
    """The program, whose help also lists the commands."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _print_help(self, ctx)


def _print_help(command: TyperCommand | TyperGroup, ctx: Any) -> None:
    """Print the help like any other output. Typer would send UTF-8 to a terminal that has only ASCII."""
    formatter = ctx.make_formatter()
    command.format_usage(ctx, formatter)
    for paragraph in _paragraphs(command.help):
        formatter.write_paragraph()
        formatter.write_text(paragraph)
    sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
    for parameter in command.get_params(ctx):
        row = (_name(parameter), _description(parameter, command))
        sections.setdefault(_heading(parameter), []).append(row)
    if isinstance(command, TyperGroup):
        sections["Commands"] = [(name, _paragraphs(each.help)[0]) for name, each in command.commands.items()]
    for heading, rows in sections.items():
        if rows:
            with formatter.section(heading):
                formatter.write_dl(rows, col_max=_WIDEST_FLAG_COLUMN)
    emit(formatter.getvalue().splitlines())


def _paragraphs(docstring: str | None) -> list[str]:
    return inspect.cleandoc(docstring or "").split("\n\n")


def _heading(parameter: Any) -> str:
    if isinstance(parameter, TyperArgument):
        return "Arguments"
    if isinstance(parameter, TyperOption) and parameter.rich_help_panel:
        return parameter.rich_help_panel
    return "Options"


def _name(parameter: Any) -> str:
    """Spell an argument or a flag as one types it, like `[SCENARIO]` or `--out FILE`."""
    if isinstance(parameter, TyperArgument):
        return parameter.metavar or ""
    flags = ", ".join(sorted(parameter.opts, key=len))
    return flags if parameter.is_flag else f"{flags} {parameter.metavar}"


def _description(parameter: Any, command: Any) -> str:
    if isinstance(parameter, TyperArgument):  # Typer 0.20 loses an argument's help beside Click 8.5
        annotation = inspect.signature(command.callback).parameters[parameter.name or ""].annotation
        _, declaration = get_args(annotation)
        return str(declaration.help)
    if parameter.required:
        return f"{parameter.help} Required."
    if isinstance(parameter.default, str):
        return f"{parameter.help} Default: {parameter.default}."
    return str(parameter.help)
