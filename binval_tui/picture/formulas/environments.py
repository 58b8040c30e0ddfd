"""Reading the environments, which are all tables. `read_row` reads the mathematics of a cell."""

from collections.abc import Callable

from binval_tui.picture.formulas.error import FormulaError
from binval_tui.picture.formulas.tokens import Tokens
from binval_tui.picture.formulas.tree import Fenced, Node, Row, Table

# For each environment: its brackets, and the alignment of its columns.
_TABLES = {
    **dict.fromkeys(("matrix", "smallmatrix", "gather", "gathered", "multline", "equation"), ("", "", "c")),
    **dict.fromkeys(("aligned", "align", "split", "alignat", "alignedat"), ("", "", "rl")),
    **dict.fromkeys(("array", "subarray"), ("", "", "")),
    **dict.fromkeys(("cases", "dcases"), ("{", "", "l")),
    "rcases": ("", "}", "l"),
    "pmatrix": ("(", ")", "c"),
    "bmatrix": ("[", "]", "c"),
    "Bmatrix": ("{", "}", "c"),
    "vmatrix": ("|", "|", "c"),
    "Vmatrix": ("‖", "‖", "c"),
}


def environment(tokens: Tokens, read_row: Callable[..., Row]) -> Node:
    r"""Read from after a \begin to the end of its \end."""
    name = tokens.name(r"\begin")
    if name.removesuffix("*") not in _TABLES:
        raise FormulaError(f"the environment {name} is not known")
    left, right, alignment = _TABLES[name.removesuffix("*")]
    if not alignment or name.removesuffix("*").endswith("at"):
        columns = tokens.name(rf"\begin{{{name}}}")
        if not (alignment := alignment or columns) or set(alignment) - set("lcr"):
            raise FormulaError(f"the columns of {name} can only be l, c and r")
    is_equations = _TABLES[name.removesuffix("*")][2] == "rl"
    table = Table(cells(tokens, read_row, r"\end", is_equations), alignment, is_equations, name.startswith("multline"))
    if (ended := tokens.name(r"\end")) != name:
        raise FormulaError(rf"\begin{{{name}}} is closed by \end{{{ended}}}")
    return Fenced(left, (table,), right) if left or right else table


def cells(
    tokens: Tokens, read_row: Callable[..., Row], end: str, is_equations: bool = False
) -> tuple[tuple[Row, ...], ...]:
    lines: list[list[Row]] = [[]]
    while True:
        if is_equations and len(lines[-1]) % 2:  # it goes on from the cell before, so a first + is no sign
            tokens.put_back("{", "}")
        lines[-1].append(read_row("&", "\\\\", end))
        if (token := tokens.take()) == end:
            return tuple(map(tuple, lines[:-1] if lines[1:] and lines[-1] == [()] else lines))
        if token == "\\\\":
            lines.append([])
            if tokens.is_next_at_once("["):
                tokens.name(token, "[", "]")
