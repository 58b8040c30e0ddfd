"""A handout on sheets of A4, as many items to a sheet as fit."""

from collections.abc import Iterable, Iterator

from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.export.pages.blocks import A4, LEFT, SMALL_SIZE, Block, BlockSetter, moved_down
from binval_tui.export.pages.figure import MIDDLE, Figure, Heading
from binval_tui.export.pages.handout import HandoutItem, Section
from binval_tui.export.pages.margins import progress_shapes, section_shapes
from binval_tui.picture.layout.area import Area
from binval_tui.picture.overview.headline import headline_of
from binval_tui.picture.palette import Palette, Tone
from binval_tui.picture.scene import Scene

_TOP = 100
_BOTTOM = A4.height - 110
_BETWEEN_ITEMS = 56
_HEAD = Area(LEFT, 24, MIDDLE.width, 67)
_PROGRESS_Y = A4.height - 92
_NUMBER_BASELINE = A4.height - 50


class Sheets:
    """Fills sheets from the top. Each method yields the sheets that it has completed."""

    def __init__(self, palette: Palette, *, with_notes: bool) -> None:
        self._palette = palette
        self._with_notes = with_notes
        self._shapes: list[Shape] = []
        self._y = float(_TOP)
        self._count = 0
        self._scene: Scene | None = None
        self._headings: list[Heading] = []
        self._section: Section | None = None
        self._part = ""  # that the sheet belongs to
        self._title = ""  # of the latest item

    def add(self, section: Section, item: HandoutItem, scene: Scene, heading: Heading | None) -> Iterator[Figure]:
        """Add an item. A heading starts a sheet, as do the answers and any chapter that stands under no heading.

        The first sheet starts with the talk's title and its cover, and the next chapter follows on the same sheet.
        """
        setter = BlockSetter(scene, self._palette)
        before = self._section
        cover = setter.cover()
        opening: list[Block] = []
        if not before:
            opening += setter.talk_title()
        if section is not before:
            continues_part = before and section.part and section.part == before.part
            new_part = "" if continues_part else section.part
            opening += cover or setter.opening(new_part)
            self._title = setter.scenario_title
            follows_cover = self._scene and self._scene.is_cover
            if not continues_part and not follows_cover:
                yield from self.finish()
        self._section = section
        content: list[Block] = []
        if not cover:
            content += setter.item(item)
        if self._with_notes:
            content += setter.notes()
        title = headline_of(scene).title
        titled = [*opening, *setter.title(), *content]
        blocks = titled
        if title == self._title:
            blocks = [*opening, *content]
        self._title = title
        height = _height_of(blocks)
        fits_on_a_new_sheet = height <= _BOTTOM - _TOP
        if self._y + height > _BOTTOM and fits_on_a_new_sheet:
            yield from self.finish()
        if not (self._shapes or opening):  # each sheet starts with a title
            blocks = titled
        if heading:
            self._headings.append(heading)
        yield from self._place(blocks, scene, section.part)

    def _place(self, blocks: Iterable[Block], scene: Scene, part: str) -> Iterator[Figure]:
        """Put the blocks of an item one under the other, on as many sheets as they need."""
        for block in blocks:
            if self._y + block.height > _BOTTOM:
                yield from self.finish()
            self._shapes += moved_down(block.shapes, self._y)
            self._y += block.height
            self._scene = scene
            self._part = part
        self._y += _BETWEEN_ITEMS

    def finish(self) -> Iterator[Figure]:
        """End the sheet, if anything is on it."""
        if self._scene and self._shapes:
            self._count += 1
            shapes = [Rect(*A4, self._palette.background), *self._shapes, *self._margins(self._scene)]
            yield Figure(self._scene, shapes, (), headings=self._headings, crop=A4)
            self._shapes = []
            self._headings = []
        self._y = _TOP

    def _margins(self, last: Scene) -> Iterator[Shape]:
        """Draw the section, the sheet's number, and the progress up to its last item."""
        palette = self._palette
        headline = headline_of(last)
        yield from section_shapes(self._part or headline.section, _HEAD, palette)
        yield from progress_shapes(headline, LEFT, LEFT + MIDDLE.width, _PROGRESS_Y, palette)
        yield Label(A4.width / 2, _NUMBER_BASELINE, str(self._count), SMALL_SIZE, palette.tones[Tone.MUTED], "middle")


def _height_of(blocks: Iterable[Block]) -> float:
    return sum(block.height for block in blocks)
