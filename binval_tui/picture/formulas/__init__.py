"""Text with LaTeX in it. `parser` reads each formula once; `linear`, `stacking` and the exports show its tree."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from binval_tui.picture.formulas.error import FormulaError

if TYPE_CHECKING:
    from binval_tui.picture.formulas.tree import NodeRow

_CLOSERS = {"$$": "$$", "$": "$", r"\(": r"\)", r"\[": r"\]"}
# The later columns of cases* are text, and so may hold dollar signs.
_STARRED_CASES = r"\\(?P<edge>begin|end)\s*\{[dr]?cases\*\}"
# What matters for finding where a formula starts and ends: cases*, escapes, dollars and braces.
_MARKS = re.compile(_STARRED_CASES + r"|\\.|\$\$?|[{}]", re.DOTALL)
_DEPTH_CHANGES = {"{": 1, "begin": 1, "}": -1, "end": -1}
_CACHED_TEXTS = 1024


class TypedFormula(NamedTuple):
    """A formula as it was typed. `closer` is empty if it is never closed."""

    opener: str
    latex: str
    closer: str

    def __str__(self) -> str:
        return "".join(self)

    def parse(self) -> "Formula":
        """Read the formula into its tree. Raises FormulaError."""
        from binval_tui.picture.formulas.parser import parse  # on use, since most screens have no formula

        if not self.closer:
            raise FormulaError(self._unclosed_reason())
        is_display = self.opener in ("$$", r"\[")
        return Formula(parse(self.latex), is_display=is_display)

    def _unclosed_reason(self) -> str:
        has_passed_closer = _CLOSERS[self.opener] in self.latex
        if has_passed_closer and self.latex.count("{") > self.latex.count("}"):
            return "a { is not closed"
        if self.latex.count(r"\begin") > self.latex.count(r"\end"):
            return r"a \begin has no \end"
        return rf"its {self.opener} has no partner. Close the formula, or write \$ for a dollar sign"


class Formula(NamedTuple):
    row: "NodeRow"
    is_display: bool = False

    def text(self, *, ascii_only: bool = False) -> str:
        from binval_tui.picture.formulas.linear import linear

        return linear(self.row, ascii_only=ascii_only)


Piece: TypeAlias = str | Formula


def split(text: str) -> Iterator[str | TypedFormula]:
    r"""Cut a text into words and formulas. Among the words, \$ is a dollar sign."""
    position = 0
    while mark := _next_opener_or_dollar(text, position):
        yield text[position : mark.start()]
        if mark.group() == r"\$":
            yield "$"
            position = mark.end()
        else:
            formula = _formula_starting_at(text, mark)
            yield formula
            position = mark.start() + len(str(formula))
    yield text[position:]


def _next_opener_or_dollar(text: str, start: int) -> re.Match[str] | None:
    for mark in _MARKS.finditer(text, start):
        if mark.group() in _CLOSERS or mark.group() == r"\$":
            return mark
    return None


def _formula_starting_at(text: str, opener: re.Match[str]) -> TypedFormula:
    """Take a formula up to its first closer. Closers in braces or in cases* do not count, as text there may hold $."""
    closer = _CLOSERS[opener.group()]
    depth = 0
    for mark in _MARKS.finditer(text, opener.end()):
        delimiter = mark["edge"] or mark.group()  # only the \begin and \end of cases* have an edge
        depth += _DEPTH_CHANGES.get(delimiter, 0)
        if mark.group().startswith(closer) and depth <= 0:
            return TypedFormula(opener.group(), text[opener.end() : mark.start()], closer)
    return TypedFormula(opener.group(), text[opener.end() :], closer="")


@lru_cache(maxsize=_CACHED_TEXTS)
def pieces(text: str, *, has_latex: bool = True) -> tuple[Piece, ...]:
    """Split a text into words and parsed formulas. A formula that cannot be shown stays as it was typed."""
    if not has_latex:
        return (text,) if text else ()
    merged: list[Piece] = []
    for piece in map(_as_piece, split(text)):
        if isinstance(piece, str) and merged and isinstance(merged[-1], str):
            merged[-1] += piece
        elif piece:
            merged.append(piece)
    return tuple(merged)


def _as_piece(part: str | TypedFormula) -> Piece:
    """Parse the part if it is a formula. Return it as it was typed if that fails."""
    if isinstance(part, str):
        return part
    try:
        return part.parse()
    except FormulaError:
        return str(part)


@lru_cache(maxsize=_CACHED_TEXTS)
def readable(text: str, *, ascii_only: bool = False, has_latex: bool = True) -> str:
    """Return the text with each formula written on one line, as a terminal can show it."""
    parts = []
    for piece in pieces(text, has_latex=has_latex):
        if isinstance(piece, str):
            parts.append(piece)
        else:
            parts.append(piece.text(ascii_only=ascii_only))
    return "".join(parts)
