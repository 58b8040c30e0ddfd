"""A scene for a phone and a screen reader: its parts one above the other, with the words as HTML that reflows."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from html import escape

from binval_tui.export.drawing.chain import chain_shapes
from binval_tui.export.drawing.diagram import diagram_shapes
from binval_tui.export.drawing.grid import GridFigure
from binval_tui.export.formats import markup
from binval_tui.picture.charts.chain import Chain
from binval_tui.picture.charts.layers import Diagram
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.moment import Moment
from binval_tui.picture.overview.headline import headline_of
from binval_tui.picture.overview.status import Status, facts_of
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import Part, ProofPage, Steps, Strings, Table, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.captions import banners, settings_line

_WIDTH = 700  # of a drawing that fills a phone
_TYPE_SIZE = 27
_CHAIN_TYPE_SIZE = 0.7 * _TYPE_SIZE
_FULL_HEIGHT = 640  # of a drawing that stands alone
_PROOF_FIGURE_HEIGHT = 520
_PART_HEIGHT = 320  # of a drawing among other parts
_MOST_DIGITS = 71  # that a slide shows in a row
_DIGIT_WIDTH = 22
_GRID_LABELS_WIDTH = 180
_GRID_HEAD_HEIGHT = 110
_GRID_ROW_HEIGHT = 50
_MOVE_ROWS = 4


@dataclass(frozen=True)
class NarrowLayout:
    """Writes a scene as HTML. It yields small pieces, since most of them recur from frame to frame."""

    scene: Scene
    palette: Palette

    def html(self) -> Iterator[str]:
        scene = self.scene
        headline = headline_of(scene)
        yield f'<p class="section">{escape(headline.section)}</p>'
        if scene.is_cover:
            yield '<div class="cover">'
        yield '<h1 dir="auto">'
        yield from markup.words(pieces(headline.title, has_latex=headline.has_latex))
        settings = " · ".join(settings_line(scene.settings, scene.hidden))
        yield f'</h1><p class="small">{escape(settings)}</p>'
        if not (scene.diagram or scene.proof_page):
            yield from self._status()
        if not scene.panel:
            yield from self._grid(scene)
        for section in scene.panel:
            for part in section:
                yield from self._part(part)
        if scene.is_cover:
            yield "</div>"
        yield '<div class="facts">'
        for text, role, _ in banners(scene, presenting=True):
            yield self._chip(text, role)
        yield "</div>"

    def _chip(self, text: str, role: Role) -> str:
        ink, paper = self.palette.roles[role]
        return f'<b class="chip" style="color:{ink};background:{paper}">{escape(text)}</b>'

    def _status(self) -> Iterator[str]:
        status = Status(facts_of(self.scene))
        yield '<div class="facts">'
        yield from (self._chip(lamp.text, lamp.role) for lamp in status.lamps if lamp.is_lit)
        for reading in status.readings.values():
            if reading.value is not None:
                yield f"<span>{escape(reading.name)} <b>{reading.text}</b></span>"
        if status.note:
            yield f"<span>{escape(status.note.text)}</span></div>"
        else:
            yield "</div>"

    def _part(self, part: Part) -> Iterator[str]:
        match part:
            case Text() if part.text and not part.for_app:
                yield from self._text("p", part)
            case Steps():
                yield from self._steps(part)
            case ProofPage():
                yield from self._proof_page(part)
            case Table():
                yield from self._table(part)
            case Diagram():
                yield from self._diagram(part)
            case Chain():
                shapes = chain_shapes(part, Area(0, 0, _WIDTH, _PART_HEIGHT), _CHAIN_TYPE_SIZE, self.palette)
                yield from markup.drawing(shapes, "The chain of states")
            case Strings():
                yield from self._text("p", part.title)
                yield from self._grid(part.moment, part)

    def _proof_page(self, page: ProofPage) -> Iterator[str]:
        yield from self._part(Text(page.caveat, Tone.DESTRUCTION))
        for section in page.figure:
            for part in section:
                yield from self._part(part)
        for result in page.known_results:
            if result.is_used:
                yield from self._part(Text(f"{result.name}: {result.formula}", Tone.MUTED))
        latest_line = page.steps.latest
        if latest_line is None:
            yield from self._steps(page.steps)
        else:
            yield from self._steps(Steps([page.steps.lines[latest_line]], reveal=1))

    def _text(self, tag: str, text: Text, *, is_display: bool = False) -> Iterator[str]:
        weight = ";font-weight:bold" if text.bold else ""
        yield f'<{tag} dir="auto" style="color:{self.palette.tones[text.tone]}{weight}">'
        yield from markup.words(pieces(text.text), is_display=is_display)
        yield f"</{tag}>"

    def _grid(self, moment: Moment, excerpt: Strings | None = None) -> Iterator[str]:
        """Draw the grid, wide enough for the digits that a slide would show."""
        columns = len(excerpt.positions) if excerpt else moment.settings.n
        width = _WIDTH
        if columns <= _MOST_DIGITS:
            width = max(_WIDTH, _GRID_LABELS_WIDTH + _DIGIT_WIDTH * columns)
        rows = moment.settings.mu + _MOVE_ROWS
        height = min(_FULL_HEIGHT, _GRID_HEAD_HEIGHT + _GRID_ROW_HEIGHT * rows)
        figure = GridFigure(moment, self.palette, Area(0, 0, width, height), excerpt)
        return markup.drawing(figure.shapes(with_empty_rows=False), "The population")

    def _diagram(self, diagram: Diagram) -> Iterator[str]:
        """Draw a diagram with its columns of charts one above the other."""
        if diagram.title and not self.scene.diagram:
            yield f"<p><b>{escape(diagram.title)}</b></p>"
        height = self._chart_height()
        for column in diagram.columns:
            one_column = replace(diagram, columns=[column], title="")
            shapes = diagram_shapes(one_column, Area(0, 0, _WIDTH, height), _TYPE_SIZE, self.palette)
            yield from markup.drawing(shapes, diagram.title or "A chart")

    def _chart_height(self) -> int:
        if self.scene.diagram:
            return _FULL_HEIGHT
        if self.scene.proof_page:
            return _PROOF_FIGURE_HEIGHT
        return _PART_HEIGHT

    def _steps(self, steps: Steps) -> Iterator[str]:
        for index, step in enumerate(steps.lines[: steps.shown]):
            if index == steps.latest:
                yield '<div class="step latest">'
            else:
                yield '<div class="step">'
            yield from self._text("p", Text(step.claim), is_display=True)
            for text in (Text(step.reason, Tone.MUTED), Text(step.value, Tone.FLIP)):
                if text.text:
                    yield from self._text("small", text)
            yield "</div>"

    def _table(self, table: Table) -> Iterator[str]:
        yield '<div class="pans"><table><tr>'
        for heading in table.headings:
            yield from self._text("th", Text(heading, Tone.MUTED))
        for index, row in enumerate(table.rows):
            yield "<tr>"
            for cell in row:
                yield from self._text("td", cell)
            if table.notes:
                yield f'<tr><td colspan="{len(row)}">'
                yield from self._text("small", Text(table.notes[index], Tone.MUTED))
        yield "</table></div>"
