"""One offline web page that steps through the figures."""

import json
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files
from itertools import groupby
from string import Template

from binval_tui.export import svg
from binval_tui.export.figure import WORDS_TOP, Figure
from binval_tui.export.selection import Heading
from binval_tui.export.shapes import WIDTH
from binval_tui.picture.captions import caption_beside, narration
from binval_tui.picture.palette import Palette, Tone


class Page:
    """Most of a frame is in the one before, so each element is stored once and frames list theirs by number."""

    def __init__(self) -> None:
        self._elements: dict[str, int] = {}
        self._frames: list[dict[str, object]] = []

    def add(self, figure: Figure) -> None:
        elements: Iterable[str] = map(svg.element, figure.picture())
        numbers = [self._elements.setdefault(element, len(self._elements)) for element in elements]
        scene = figure.scene
        self._frames.append(
            {
                "generation": scene.generation,
                "elements": numbers,
                "narration": narration(scene),
                "caption": caption_beside(scene),
            }
        )

    def text(self, title: str, palette: Palette, contents: Sequence[Heading]) -> str:
        record = {"elements": list(self._elements), "frames": self._frames}
        data = json.dumps(record, separators=(",", ":"))
        return Template(files("binval_tui.export").joinpath("page.html").read_text(encoding="utf-8")).substitute(
            title=escape(title),
            data=data.replace("<", "\\u003c"),  # so that no text can close the script element
            contents=_contents(contents),
            view_box=f"0 0 {WIDTH} {WORDS_TOP}",
            fonts=svg.FONTS,
            scheme="dark" if palette.is_dark else "light",
            background=palette.background,
            panel=palette.panel,
            text=palette.tones[Tone.TEXT],
            muted=palette.tones[Tone.MUTED],
            accent=palette.tones[Tone.FLIP],
        )


def _contents(contents: Sequence[Heading]) -> str:
    if not contents:
        return ""
    lines = []
    for part, headings in groupby(contents, lambda heading: heading.part):
        lines.append(f"<h2>{escape(part)}</h2>")
        lines += [
            f'<button type="button" data-frame="{each.frame + 1}">{escape(each.title)}</button>' for each in headings
        ]
    return f'<details id="contents"><summary>Contents</summary><div>{"".join(lines)}</div></details>'
