"""One offline web page that steps through the figures."""

import json
from html import escape
from importlib.resources import files
from itertools import groupby
from pathlib import Path
from string import Template

from binval_tui.export import svg
from binval_tui.export.figure import WORDS_TOP, Figure, Heading, narration_pieces
from binval_tui.export.shapes import WIDTH
from binval_tui.export.text import Line, Type
from binval_tui.picture.area import Area
from binval_tui.picture.captions import caption_beside
from binval_tui.picture.formulas import Formula
from binval_tui.picture.palette import Palette, Tone

_SIZE = 100  # of the type in a formula's own little picture
_WIDEST_FORMULA = 20 * _SIZE


class Page:
    """Writes the web page. Frames share most elements, so each is stored once and frames list theirs by number."""

    def __init__(self, path: Path, title: str, palette: Palette) -> None:
        self._path, self._title, self._palette = path, title, palette
        self._elements: dict[str, int] = {}
        self._frames: list[dict[str, object]] = []
        self._contents: dict[int, Heading] = {}
        self._box = Area(0, 0, WIDTH, WORDS_TOP)

    def add(self, figure: Figure) -> None:
        if figure.heading:
            self._contents[len(self._frames)] = figure.heading
        self._box = figure.crop or self._box
        pieces = () if figure.crop else narration_pieces(figure.scene)
        frame: dict[str, object] = {
            "generation": figure.scene.generation,
            "elements": [self._number_of(svg.element(shape)) for shape in figure.picture],
            "narration": "".join(piece if isinstance(piece, str) else piece.text() for piece in pieces),
            "caption": "" if figure.crop else caption_beside(figure.scene),
        }
        if any(isinstance(piece, Formula) for piece in pieces):
            parts = (part for piece in pieces for part in Type(_SIZE).in_parts(piece, _WIDEST_FORMULA))
            frame["pieces"] = [part if isinstance(part, str) else self._number_of(_picture(part)) for part in parts]
        self._frames.append(frame)

    def _number_of(self, element: str) -> int:
        return self._elements.setdefault(element, len(self._elements))

    def close(self) -> None:
        self._path.write_bytes(self._text().encode())

    def _text(self) -> str:
        palette = self._palette
        record = {"elements": list(self._elements), "frames": self._frames}
        data = json.dumps(record, separators=(",", ":"))
        return Template(files("binval_tui.export").joinpath("page.html").read_text(encoding="utf-8")).substitute(
            title=escape(self._title),
            data=data.replace("<", "\\u003c"),  # so that no text can close the script element
            contents=_contents(self._contents),
            view_box=svg.view_box(self._box),
            fonts=svg.FONTS,
            scheme="dark" if palette.is_dark else "light",
            background=palette.background,
            panel=palette.panel,
            text=palette.tones[Tone.TEXT],
            muted=palette.tones[Tone.MUTED],
            accent=palette.tones[Tone.FLIP],
        )


def _picture(formula: Formula) -> str:
    """A formula as an SVG element that stands in a line of text."""
    line = Line([formula], Type(_SIZE, "currentColor"))
    width, box = line.type.width(formula), line.type.typeset(formula)
    height, depth = (box.height + box.depth) * _SIZE, box.depth * _SIZE
    style = f"width:{width / _SIZE:.2f}em;vertical-align:{-depth / _SIZE:.2f}em"
    elements = "".join(map(svg.element, line.shapes(0, height - depth)))
    return f'<svg viewBox="0 0 {width:.0f} {height:.0f}" style="{style}" role="img">{elements}</svg>'


def _contents(contents: dict[int, Heading]) -> str:
    if not contents:
        return ""
    lines = []
    for part, frames in groupby(contents, lambda frame: contents[frame].part):
        lines += [f"<h2>{escape(part)}</h2>"] if part else []
        for frame in frames:
            lines.append(f'<button type="button" data-frame="{frame + 1}">{escape(contents[frame].title)}</button>')
    return f'<details id="contents"><summary>Contents</summary><div>{"".join(lines)}</div></details>'
