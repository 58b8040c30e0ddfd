"""One offline web page that steps through the figures."""

import json
from collections.abc import Container, Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template

from binval_tui.export.drawing.shapes import WIDTH
from binval_tui.export.formats import markup, svg
from binval_tui.export.formats.narrow import NarrowLayout
from binval_tui.export.pages.contents import Contents, ContentsEntry
from binval_tui.export.pages.figure import WORDS_TOP, Figure, narration_pieces
from binval_tui.export.pages.margins import bar_colour, count_of
from binval_tui.picture import formulas
from binval_tui.picture.events import EVENT_STYLES, EventStyle
from binval_tui.picture.formulas import Formula, Piece
from binval_tui.picture.grid.legend import LEGEND, Swatch, swatches_of
from binval_tui.picture.layout.area import Area
from binval_tui.picture.overview.headline import Headline, headline_of, talk_title
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.captions import caption_beside
from binval_tui.picture.words.terms import TERMS
from binval_tui.scenario.views import View

_BRACKET_CLASSES = {"[": "boxed", "(": "sides", ">": "rules"}  # what a figure has in place of a cell's brackets


class WebPage:
    """Writes the web page. Frames share most elements, so each is stored once and referred to by number."""

    def __init__(self, path: Path, title: str, palette: Palette, *, with_notes: bool) -> None:
        self._path = path
        self._title = title
        self._palette = palette
        self._with_notes = with_notes
        self._elements: dict[str, int] = {}
        self._frames: list[dict[str, object]] = []
        self._contents = Contents()
        self._swatches: set[Swatch] = set()
        self._box = Area(0, 0, WIDTH, WORDS_TOP)
        self._header = ""

    def add(self, figure: Figure) -> None:
        for heading in figure.headings:
            self._contents.add(heading, len(self._frames) + 1)
        if figure.crop:
            self._box = figure.crop
        else:
            self._box = self._box._replace(height=max(self._box.height, figure.words_top))
            self._header = talk_title(figure.scene)
        if not figure.scene.is_page:
            self._swatches.update(swatches_of(figure.scene))
        self._frames.append(self._frame_record(figure))

    def _frame_record(self, figure: Figure) -> dict[str, object]:
        """Store a figure's elements, and return what the page's script needs to show it."""
        scene = figure.scene
        is_bare = figure.crop is not None
        pieces: Sequence[Piece] = ()
        caption = ""
        if not is_bare:
            pieces = narration_pieces(scene)
            caption = caption_beside(scene)
        frame: dict[str, object] = {
            "generation": scene.generation,
            "name": _name(scene),
            "elements": self._store_all(map(markup.element, figure.body)),
            "narration": "".join(piece if isinstance(piece, str) else piece.text() for piece in pieces),
            "caption": caption,
        }
        if any(isinstance(piece, Formula) for piece in pieces):
            frame["pieces"] = [self._words_or_number(part) for part in markup.in_parts(pieces)]
        if not is_bare:
            frame["narrow"] = self._store_all(NarrowLayout(scene, self._palette).html())
            frame["progress"] = self._store_all(_progress(headline_of(scene)))
        if self._with_notes and scene.slide.notes:
            note_pieces = formulas.pieces(scene.slide.notes, has_latex=scene.lecture.scenario.has_latex)
            frame["notes"] = self._store_all(markup.words(note_pieces))
        return frame

    def _words_or_number(self, piece: Piece) -> str | int:
        """Return words as they are, and for a formula the number of its element."""
        if isinstance(piece, str):
            return piece
        return self._store(markup.formula(piece))

    def _store(self, element: str) -> int:
        """Store an element unless it is known, and return its number."""
        return self._elements.setdefault(element, len(self._elements))

    def _store_all(self, elements: Iterable[str]) -> list[int]:
        return [self._store(element) for element in elements]

    def close(self) -> None:
        self._path.write_bytes(self._html().encode())

    def _html(self) -> str:
        palette = self._palette
        record = {"elements": list(self._elements), "frames": self._frames}
        data = json.dumps(record, separators=(",", ":"))
        template = files(__package__).joinpath("web_page.html").read_text(encoding="utf-8")
        header = ""
        if self._header:
            header = f'<header dir="auto">{escape(self._header)}</header>'
        return Template(template).substitute(
            title=escape(self._title),
            header=header,
            data=data.replace("<", "\\u003c"),  # so that no text can close the script element
            contents=_menu(self._contents.entries),
            glossary=_glossary(self._swatches, palette),
            latest=palette.roles[Role.CARRIER].paper,
            bar=bar_colour(palette),
            view_box=svg.view_box(self._box),
            fonts=svg.FONTS,
            scheme="dark" if palette.is_dark else "light",
            background=palette.background,
            panel=palette.panel,
            text=palette.tones[Tone.TEXT],
            muted=palette.tones[Tone.MUTED],
            accent=palette.tones[Tone.FLIP],
        )


def _name(scene: Scene) -> str:
    """Return what a screen reader calls the body of a frame."""
    if scene.is_page:
        return formulas.readable(scene.slide.title, has_latex=True)
    if scene.diagram and scene.diagram.title:
        return scene.diagram.title
    if scene.proof_page:
        return scene.proof_page.headline
    if not scene.panel:
        return "The population"
    if scene.slide.view is View.BOARD:
        return "The board"
    return f"The {scene.slide.view} panel"


def _progress(headline: Headline) -> Iterator[str]:
    if headline.total:
        yield f'<span class="bar"><span style="width:{headline.number / headline.total:.1%}"></span></span>'
        yield count_of(headline)


def _glossary(swatches: Container[Swatch], palette: Palette) -> str:
    """Return HTML that explains the frames' colours, the terms and the events, as the app's help does."""

    def sample(swatch: Swatch) -> str:
        ink, paper = palette.cells[swatch.role]
        bracket = swatch.face[0]
        digit = swatch.face[1]
        classes = "cell"
        if bracket in _BRACKET_CLASSES:
            classes += f" {_BRACKET_CLASSES[bracket]}"
        return f'<span class="{classes}" style="color:{ink};--paper:{paper}">{digit}</span>'

    def event_name(event: str, style: EventStyle) -> str:
        return f'<span style="color:{palette.tones[style.tone]}">{escape(style.glyph)} {event}</span>'

    shown_swatches = [swatch for swatch in LEGEND if swatch in swatches]
    sections = {
        "Legend": [(sample(swatch), swatch.meaning_in_figures or swatch.meaning) for swatch in shown_swatches],
        "Terms": [(escape(term), meaning) for term, meaning in TERMS.items()],
        "Events": [(event_name(event, style), style.meaning) for event, style in EVENT_STYLES.items()],
    }
    parts = []
    for heading, rows in sections.items():
        entries = "".join(f"<dt>{term}</dt><dd>{escape(meaning)}</dd>" for term, meaning in rows)
        parts.append(f"<h2>{heading}</h2><dl>{entries}</dl>")
    return "".join(parts)


def _menu(entries: Sequence[ContentsEntry]) -> str:
    """Return the contents, with one button for each frame that they name."""
    if not entries:
        return ""
    lines = []
    for entry, next_entry in zip(entries, [*entries[1:], None], strict=True):
        line = escape(entry.name)
        is_last_for_its_frame = next_entry is None or next_entry.page != entry.page
        if is_last_for_its_frame:
            line = f'<button type="button" data-frame="{entry.page}">{line}</button>'
        if entry.is_part:
            line = f"<h2>{line}</h2>"
        lines.append(line)
    return f'<details id="contents"><summary>Contents</summary><div>{"".join(lines)}</div></details>'
