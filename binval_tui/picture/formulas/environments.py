"""Reading the environments, which are all tables."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from binval_tui.picture.formulas.error import FormulaError
from binval_tui.picture.formulas.tokens import STRETCHABLE_LENGTH, Tokens
from binval_tui.picture.formulas.tree import Array, CellRelation, Fenced, Node, NodeRow

ALIGNMENT_OPTION = re.compile("[lcr]?")
_POSITION_OPTION = re.compile("[tcb]?")


class _Environment(NamedTuple):
    layout: CellRelation
    alignment: str  # empty if an argument gives it
    left: str = ""
    right: str = ""


_ENVIRONMENTS = {
    **dict.fromkeys(("gather", "gathered", "equation"), _Environment(CellRelation.LINES, "c")),
    **dict.fromkeys(("aligned", "align", "split"), _Environment(CellRelation.EQUATIONS, "rl")),
    **dict.fromkeys(("alignat", "alignedat"), _Environment(CellRelation.TOUCHING_EQUATIONS, "rl")),
    "multline": _Environment(CellRelation.ONE_FORMULA, "c"),
    **dict.fromkeys(("array", "subarray"), _Environment(CellRelation.ARRAY, "")),
    **dict.fromkeys(("cases", "dcases"), _Environment(CellRelation.LINES, "l", left="{")),
    "rcases": _Environment(CellRelation.LINES, "l", right="}"),
    **dict.fromkeys(("matrix", "smallmatrix"), _Environment(CellRelation.MATRIX, "c")),
    "pmatrix": _Environment(CellRelation.MATRIX, "c", "(", ")"),
    "bmatrix": _Environment(CellRelation.MATRIX, "c", "[", "]"),
    "Bmatrix": _Environment(CellRelation.MATRIX, "c", "{", "}"),
    "vmatrix": _Environment(CellRelation.MATRIX, "c", "|", "|"),
    "Vmatrix": _Environment(CellRelation.MATRIX, "c", "‖", "‖"),
}
_ENVIRONMENTS_WITH_POSITION = ("aligned", "alignedat", "gathered", "array")


@dataclass(frozen=True)
class TableReader:
    """Reads the arguments and the cells of tables."""

    tokens: Tokens
    read_maths: Callable[..., NodeRow]  # reads up to one of the given tokens
    read_text: Callable[[], NodeRow]  # reads up to the end of the cell
    take_tag: Callable[[], NodeRow]  # returns the tag of the line just read

    def environment(self) -> Node:
        r"""Read from after a \begin to the end of its \end."""
        name = self.tokens.read_name(r"\begin")
        unstarred_name = name.removesuffix("*")
        if unstarred_name not in _ENVIRONMENTS:
            raise FormulaError(f"the environment {name} is not known")
        environment = _ENVIRONMENTS[unstarred_name]
        position = None
        if unstarred_name in _ENVIRONMENTS_WITH_POSITION:  # as in amsmath, any other […] starts the first cell
            position = self.tokens.take_matching_option(_POSITION_OPTION)
        alignment = self._alignment(name, environment)
        cells = self.cells(r"\end", environment.layout, has_text=name.endswith("cases*"))
        end_name = self.tokens.read_name(r"\end")
        if end_name != name:
            raise FormulaError(rf"\begin{{{name}}} is closed by \end{{{end_name}}}")
        table = Array(cells, alignment, environment.layout)
        if position:
            table = replace(table, position=position)
        if environment.left or environment.right:
            return Fenced(environment.left, (table,), environment.right)
        return table

    def _alignment(self, name: str, environment: _Environment) -> str:
        """Read the argument that describes the columns, if the environment has one."""
        begin = rf"\begin{{{name}}}"
        if environment.layout is CellRelation.ARRAY:
            columns = self.tokens.read_name(begin)
            if not re.fullmatch("[lcr]+", columns):
                raise FormulaError(f"the columns of {name} can only be l, c and r")
            return columns
        if environment.layout is CellRelation.TOUCHING_EQUATIONS:
            pair_count = self.tokens.read_name(begin)
            if not pair_count.isdecimal():
                raise FormulaError(f"{begin} needs the number of its pairs of columns, such as {{2}}")
        if name.endswith("matrix*") and self.tokens.is_directly_next("["):
            return self.tokens.read_option(begin, ALIGNMENT_OPTION, "l, c or r") or environment.alignment
        return environment.alignment

    def cells(self, end: str, layout: CellRelation, *, has_text: bool = False) -> tuple[tuple[NodeRow, ...], ...]:
        """Read all lines, and the token that ends them. With `has_text`, only the first column is mathematics."""
        lines: list[list[NodeRow]] = [[]]
        while True:
            line = lines[-1]
            # The second cell of a pair continues the first. An empty {} in front keeps a leading + from being a sign.
            is_second_of_pair = layout.has_pairs and len(line) % 2 == 1
            if is_second_of_pair:
                self.tokens.put_back("{", "}")
            if has_text and line:
                line.append(self.read_text())
            else:
                line.append(self.read_maths("&", "\\\\", end))
            token = self.tokens.take()
            if token == "&":
                continue
            line[-1] += self.take_tag()
            if token == end:
                break
            self._skip_arguments_of_break(layout)
            lines.append([])
        # A \\ at the very end starts no new line.
        ends_in_empty_line = lines[-1] == [()]
        if ends_in_empty_line and len(lines) > 1:
            lines.pop()
        return tuple(tuple(line) for line in lines)

    def _skip_arguments_of_break(self, layout: CellRelation) -> None:
        r"""Skip the star and the length of \\*[2pt]. Only an array takes the length after a space."""
        if self.tokens.is_directly_next("*"):
            self.tokens.take()
        if self.tokens.is_directly_next("["):
            self.tokens.read_option("\\\\", STRETCHABLE_LENGTH, "a length, such as 2pt")
        elif layout is CellRelation.ARRAY:
            self.tokens.take_matching_option(STRETCHABLE_LENGTH)
