"""A handout on sheets of A4, as many items to a sheet as fit."""

from collections.abc import Iterable, Iterator, Sequence

from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.export.pages.blocks import A4, LEFT, SMALL_SIZE, Block, BlockSetter, moved_down
from binval_tui.export.pages.figure import MIDDLE, Figure, Heading
from binval_tui.export.pages.handout import HandoutItem, HandoutSection
from binval_tui.export.pages.margins import progress_shapes, section_shapes
from binval_tui.picture.layout.area import Area
from binval_tui.picture.overview.headline import headline_of
from binval_tui.picture.palette import Palette, Tone
from binval_tui.picture.scene import Scene

_TOP = 100
_BOTTOM = A4.height - 110
_ITEM_GAP = 56
_HEAD_AREA = Area(x=LEFT, y=24, width=MIDDLE.width, height=67)
_PROGRESS_Y = A4.height - 92
_NUMBER_BASELINE = A4.height - 50


class Sheets:
    """Fills sheets from the top. Each method yields the sheets that it has completed."""

    def __init__(self, palette: Palette, *, with_notes: bool) -> None:
        self._palette = palette
        self._with_notes = with_notes
        self._shapes: list[Shape] = []
        self._y = float(_TOP)
        self._sheet_count = 0
        self._latest_scene: Scene | None = None
        self._headings: list[Heading] = []
        self._latest_section: HandoutSection | None = None
        self._part = ""  # the heading of the part that the sheet belongs to
        self._latest_title = ""  # an item does not repeat it

    def add(
        self, section: HandoutSection, item: HandoutItem, scene: Scene, heading: Heading | None
    ) -> Iterator[Figure]:
        """Add an item. A part starts a sheet, as do the answers and any chapter that belongs to no part.

        The first sheet starts with the talk's title and its cover, and the next chapter follows on the same sheet.
        """
        setter = BlockSetter(scene, self._palette)
        cover = setter.cover()
        opening: list[Block] = []
        if section is not self._latest_section:
            opening = self._opening(section, setter, cover)
            follows_cover = self._latest_scene is not None and self._latest_scene.is_cover
            if not self._continues_part(section) and not follows_cover:
                yield from self.finish()
            self._latest_section = section
            self._latest_title = setter.scenario_title
        content = [] if cover else list(setter.item(item))
        if self._with_notes:
            content += setter.notes()
        yield from self._add_blocks(setter, opening, content, heading, section.part)

    def _continues_part(self, section: HandoutSection) -> bool:
        if self._latest_section is None or not section.part:
            return False
        return section.part == self._latest_section.part

    def _opening(self, section: HandoutSection, setter: BlockSetter, cover: Sequence[Block]) -> list[Block]:
        """Return the blocks that stand before the first item of a section."""
        blocks: list[Block] = []
        if self._latest_section is None:
            blocks += setter.talk_title()
        if cover:
            return [*blocks, *cover]
        if self._continues_part(section):
            return [*blocks, *setter.chapter_head(with_title=True)]
        blocks += setter.part_title(section.part)
        blocks += setter.chapter_head(with_title=setter.scenario_title != section.part)
        return blocks

    def _add_blocks(
        self, setter: BlockSetter, opening: list[Block], content: list[Block], heading: Heading | None, part: str
    ) -> Iterator[Figure]:
        """Add an item's blocks, on one sheet if possible. Its title is set if it is new, or at the top of a sheet."""
        title = headline_of(setter.scene).title
        is_new_title = title != self._latest_title
        self._latest_title = title
        titled_blocks = [*opening, *setter.item_title(), *content]
        blocks = titled_blocks if is_new_title else [*opening, *content]
        height = sum(block.height for block in blocks)
        fits_on_a_new_sheet = height <= _BOTTOM - _TOP
        if self._y + height > _BOTTOM and fits_on_a_new_sheet:
            yield from self.finish()
        starts_sheet = not self._shapes and not opening
        if heading:
            self._headings.append(heading)
        yield from self._place(titled_blocks if starts_sheet else blocks, setter.scene, part)

    def _place(self, blocks: Iterable[Block], scene: Scene, part: str) -> Iterator[Figure]:
        """Put the blocks of an item one under the other, on as many sheets as they need."""
        for block in blocks:
            if self._y + block.height > _BOTTOM:
                yield from self.finish()
            self._shapes += moved_down(block.shapes, self._y)
            self._y += block.height
            self._latest_scene = scene
            self._part = part
        self._y += _ITEM_GAP

    def finish(self) -> Iterator[Figure]:
        """End the sheet, if anything is on it."""
        if self._latest_scene and self._shapes:
            self._sheet_count += 1
            shapes = [Rect(*A4, self._palette.background), *self._shapes, *self._margins(self._latest_scene)]
            yield Figure(self._latest_scene, shapes, words=(), headings=self._headings, crop=A4)
            self._shapes = []
            self._headings = []
        self._y = _TOP

    def _margins(self, last_scene: Scene) -> Iterator[Shape]:
        """Draw the section, the sheet's number, and the progress up to its last item."""
        palette = self._palette
        headline = headline_of(last_scene)
        yield from section_shapes(self._part or headline.section, _HEAD_AREA, palette)
        yield from progress_shapes(headline, LEFT, LEFT + MIDDLE.width, _PROGRESS_Y, palette)
        number = str(self._sheet_count)
        yield Label(A4.width / 2, _NUMBER_BASELINE, number, SMALL_SIZE, palette.tones[Tone.MUTED], "middle")
