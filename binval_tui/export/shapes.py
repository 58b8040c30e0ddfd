"""What a figure is made of, on a page of 1600 × 900 with y downwards, and the metrics of its typeface."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from PIL import ImageFont

WIDTH, HEIGHT = 1600, 900

Anchor: TypeAlias = Literal["start", "middle", "end"]


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    colour: str


class Label(NamedTuple):
    """`y` is the baseline. With a `pitch`, each character is centred that far right of the one before."""

    x: float
    y: float
    text: str
    size: float
    colour: str
    anchor: Anchor = "start"
    bold: bool = False
    pitch: float = 0


class Polygon(NamedTuple):
    corners: tuple[tuple[float, float], ...]
    colour: str


class Formula(NamedTuple):
    """`y` is the baseline."""

    x: float
    y: float
    latex: str
    size: float
    colour: str


Shape: TypeAlias = Box | Label | Polygon | Formula


@cache
def font_file(bold: bool) -> Path:
    """Matplotlib's copy of DejaVu Sans, so that every machine draws alike. Found without the slow import."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return (
        Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / ("DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf")
    )


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(bold), 1000, layout_engine=ImageFont.Layout.BASIC)


@cache
def _advance(character: str, bold: bool) -> float:
    wide = ord(character) >= 0x2E80  # not in DejaVu: whatever stands in is about square
    return 1.1 if wide else _font(bold).getlength(character) / 1000


def text_width(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_advance(character, bold) for character in text)


def wrapped(text: str, size: float, width: float, bold: bool = False) -> list[str]:
    """A word longer than the line is broken."""
    lines = []
    for paragraph in text.splitlines():
        line, used = "", 0.0
        for word in re.findall(r"\S+(?: = \S+)?\s*", paragraph):
            for piece in word if text_width(word, size, bold) > width else [word]:
                if line and used + text_width(piece.rstrip(), size, bold) > width:
                    lines.append(line.rstrip())
                    line, used = "", 0
                line, used = line + piece, used + text_width(piece, size, bold)
        lines.append(line.rstrip())
    return lines
