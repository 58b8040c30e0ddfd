"""The help of the program and of each command.

Typer's own help changes between releases. Some releases show Python's types, and wrap our names in more brackets. So we
write the lines, and Typer's formatter only lays them out.
"""

import inspect
from typing import Any, get_args

from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption

from binval_tui.cli.output import emit

_MOST_FLAG_COLUMNS = 22


class CommandWithHelp(TyperCommand):
    """A command whose help and usage line are the same with every Typer."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = [parameter for parameter in self.params if isinstance(parameter, TyperArgument)]
        return ["[OPTIONS]", *map(_spelling, arguments)]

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
    for heading, rows in _sections(command, ctx).items():
        if rows:
            with formatter.section(heading):
                formatter.write_dl(rows, col_max=_MOST_FLAG_COLUMNS)
    emit(formatter.getvalue().splitlines())


def _sections(command: TyperCommand | TyperGroup, ctx: Any) -> dict[str, list[tuple[str, str]]]:
    """Return the rows under each heading of the help. A row is a name and its description."""
    sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}  # these two come first
    for parameter in command.get_params(ctx):
        row = (_spelling(parameter), _description(parameter, command))
        sections.setdefault(_heading(parameter), []).append(row)
    if isinstance(command, TyperGroup):
        sections["Commands"] = []
        for name, subcommand in command.commands.items():
            summary, *_ = _paragraphs(subcommand.help)
            sections["Commands"].append((name, summary))
    return sections


def _paragraphs(docstring: str | None) -> list[str]:
    return inspect.cleandoc(docstring or "").split("\n\n")


def _heading(parameter: Any) -> str:
    if isinstance(parameter, TyperArgument):
        return "Arguments"
    if isinstance(parameter, TyperOption) and parameter.rich_help_panel:
        return parameter.rich_help_panel
    return "Options"


def _spelling(parameter: Any) -> str:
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
