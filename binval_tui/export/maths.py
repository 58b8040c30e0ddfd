"""Text with LaTeX between $ signs, typeset by Matplotlib's mathtext, which is imported on first use."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from binval_tui.export.shapes import Formula, Label, Shape, font_file, text_width
from binval_tui.picture.formulas import FormulaError, Piece, pieces, readable, tidied

_UNIT = 100  # the size at which a formula is set, once
# What LaTeX knows, in the words of mathtext.
_ALIASES = {"le": r"\leq", "ge": r"\geq", "tfrac": r"\frac", "implies": r"\Rightarrow", "iff": r"\Leftrightarrow"}
_ALIASES |= {"land": r"\wedge", "lor": r"\vee", "lnot": r"\neg", "gets": r"\leftarrow", "displaystyle": ""}
_ALIASES |= {"ne": r"\neq", "lvert": "|", "rvert": "|", "limits": ""}
_ALIASES |= dict.fromkeys(("textrm", "textbf", "textit", "textsc"), r"\text")
_ALIASES |= dict.fromkeys(("big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "Bigg"), "")


class Glyph(NamedTuple):
    font: str  # its file
    character: str
    size: float
    x: float
    y: float  # upwards from the baseline


class Typeset(NamedTuple):
    """In units of the type's size."""

    width: float
    glyphs: Sequence[Glyph]
    rules: Sequence[tuple[float, ...]]  # x, y, width and height


def _for_mathtext(latex: str) -> str:
    latex = re.sub(r"(?<=[\w}')])\s*(?=\\(?:ln|log|exp)\b)", r"\\,", tidied(latex))  # as LaTeX sets them apart
    return "$" + re.sub(r"\\([a-zA-Z]+)", lambda command: _ALIASES.get(command[1], command[0]), latex) + "$"


def _font() -> Any:
    from matplotlib.font_manager import FontProperties

    return FontProperties(fname=font_file(bold=False), size=_UNIT, math_fontfamily="dejavusans")


@lru_cache(maxsize=1024)
def typeset(latex: str) -> Typeset:
    """Raises FormulaError."""
    from matplotlib.mathtext import MathTextParser

    try:
        parsed: Any = MathTextParser("path").parse(_for_mathtext(latex), 72, _font())
    except (ValueError, RecursionError) as error:
        unknown = re.search(r"Unknown symbol: (\\\w+)", str(error))
        raise FormulaError(
            f"{unknown[1]} is not known to exports" if unknown else "exports cannot typeset it"
        ) from None
    glyphs = [
        Glyph(font.fname, chr(code), size / _UNIT, x / _UNIT, y / _UNIT) for font, size, code, *_, x, y in parsed.glyphs
    ]
    return Typeset(parsed.width / _UNIT, glyphs, [tuple(value / _UNIT for value in rule) for rule in parsed.rects])


def path_of(latex: str) -> Any:
    """At a size of 100, and with y upwards."""
    from matplotlib.textpath import TextPath

    return TextPath((0, 0), _for_mathtext(latex), _UNIT, _font())


@lru_cache(maxsize=1024)
def outline(latex: str) -> str:
    """As the data of an SVG path. A browser would lack the fonts."""
    letters = {1: "M", 2: "L", 3: "Q", 4: "C"}
    segments: Any = path_of(latex).iter_segments(simplify=False)
    return "".join(
        letters[code] + " ".join(f"{value:.0f}" for value in points) if code in letters else "Z"
        for points, code in segments
    )


def _showable(text: str) -> Iterator[Piece]:
    for piece in pieces(text):
        try:
            if piece.is_formula:
                typeset(piece.text)
            yield piece
        except FormulaError:
            yield Piece(readable(f"${piece.text}$"))


def _width(piece: Piece, size: float, bold: bool) -> float:
    return typeset(piece.text).width * size if piece.is_formula else text_width(piece.text, size, bold)


def width_of(text: str, size: float, bold: bool = False) -> float:
    return sum(_width(piece, size, bold) for piece in _showable(text))


def lines_of(text: str, size: float, width: float, bold: bool = False) -> list[list[Piece]]:
    """Lines break between words, and never inside a formula."""
    lines: list[list[Piece]] = [[]]
    used = 0.0
    for piece in _showable(text):
        for word in [piece] if piece.is_formula else map(Piece, re.findall(r"\S+(?: = \S+)?\s*|\s+", piece.text)):
            if lines[-1] and used + _width(word._replace(text=word.text.rstrip()), size, bold) > width + 1:
                lines.append([])
                used = 0
            used += _width(word, size, bold)
            if lines[-1] and not (word.is_formula or lines[-1][-1].is_formula):
                word = Piece(lines[-1].pop().text + word.text)
            lines[-1].append(word)
    return lines if text else []


def line_shapes(line: Iterable[Piece], start: Label) -> Iterator[Shape]:
    """In the place and style of this label."""
    x = start.x
    for piece in line:
        if piece.is_formula:
            yield Formula(x, start.y, piece.text, start.size, start.colour)
        else:
            # Browsers drop a space at the start of a text, so it goes into the position.
            space = piece.text.removesuffix(piece.text.lstrip())
            yield start._replace(x=x + text_width(space, start.size, start.bold), text=piece.text.strip())
        x += _width(piece, start.size, start.bold)
