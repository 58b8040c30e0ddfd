"""The layouts of the screen. Each cuts its regions off the edges, and the stage gets what is left."""

from dataclasses import dataclass

from textual.geometry import NULL_REGION, Region, Size

from binval_tui.picture.grid.cells import move_row_count
from binval_tui.picture.grid.window import GridSpec
from binval_tui.picture.overview.status import facts_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import View
from binval_tui.tui.drawing import cell_sizes
from binval_tui.tui.drawing.cell_sizes import SPACED_DIGIT_COLUMNS
from binval_tui.tui.drawing.frames import FRAME_COLUMNS, FRAME_LINES

_ROOMY_SCREEN = Size(100, 30)  # from here on, the facts get panes of their own
_LARGE_SCREEN = Size(160, 48)
_SIDE_WIDTH = 29
_LARGE_SIDE_WIDTH = 42
_CARD_LINES = 4
_LARGE_CARD_LINES = 5
_LEAST_TIMELINE_LINES = 2
_PLAIN_TIMELINE_LINES = 3
_LEAST_STAGE_LINES = 13  # a slide keeps these, however long its words are
_LEAST_PANEL_LINES = 24  # a panel keeps these before a timeline is added
_SPARE_LINES_FOR_A_TIMELINE = 2 * _PLAIN_TIMELINE_LINES  # under a panel
_MOST_ROWS_WANTED = 12
_LENS_ROWS = 6  # enough for a larger population, which the lens shows
_TITLE_PADDING_LINES = 2
_LARGE_MARGIN_COLUMNS = 6
_ROOMY_MARGIN_COLUMNS = 2
_SCREEN_LINES_PER_TIMELINE_LINE = 5


@dataclass(frozen=True)
class Layout:
    """Where everything goes. The stage holds the population or a panel."""

    header: Region
    stage: Region
    card: Region
    footer: Region
    status_line: Region = NULL_REGION
    side: Region = NULL_REGION
    timeline: Region = NULL_REGION
    progress: Region = NULL_REGION


class _FreeSpace:
    """The part of the screen that has not been given away yet."""

    def __init__(self, size: Size) -> None:
        self.region = size.region

    def cut_top(self, lines: int) -> Region:
        cut_region, self.region = self.region.split_horizontal(min(lines, self.region.height))
        return cut_region

    def cut_bottom(self, lines: int) -> Region:
        self.region, cut_region = self.region.split_horizontal(max(0, self.region.height - lines))
        return cut_region

    def cut_right(self, columns: int) -> Region:
        self.region, cut_region = self.region.split_vertical(max(0, self.region.width - columns))
        return cut_region

    def cut_margins(self, columns: int) -> None:
        self.region = self.region.shrink((0, columns, 0, columns))


def ordinary(size: Size, scene: Scene, card_lines: int) -> Layout:
    """Lay out the screen outside presenter view. `card_lines` is the height that the present words need."""
    if scene.slide.view is not View.GRID:
        return _with_panel(size, card_lines)
    if _has_room_for_panes(size, size.width, scene):
        return _wide(size, scene, card_lines)
    return _compact(size, scene, card_lines)


def _compact(size: Size, scene: Scene, card_lines: int) -> Layout:
    """Lay out the facts in one line, over a population of the full width."""
    free_space = _FreeSpace(size)
    header = free_space.cut_top(1)
    status_line = free_space.cut_top(1)
    footer = free_space.cut_bottom(1)
    timeline, card = _cut_timeline_and_card(free_space, size, card_lines, _population_lines(scene))
    return Layout(header, free_space.region, card, footer, status_line=status_line, timeline=timeline)


def _wide(size: Size, scene: Scene, card_lines: int) -> Layout:
    """Lay out the block, the macro steps and the events in panes beside the population."""
    free_space = _FreeSpace(size)
    header = free_space.cut_top(1)
    footer = free_space.cut_bottom(1)
    timeline, card = _cut_timeline_and_card(free_space, size, card_lines, _population_lines(scene))
    side = free_space.cut_right(_side_width(size))
    return Layout(header, free_space.region, card, footer, side=side, timeline=timeline)


def _with_panel(size: Size, card_lines: int) -> Layout:
    """Lay out the facts in one line, over a panel that gets the timeline's room unless there is plenty."""
    free_space = _FreeSpace(size)
    header = free_space.cut_top(1)
    status_line = free_space.cut_top(1)
    footer = free_space.cut_bottom(1)
    spare_lines = free_space.region.height - card_lines - _LEAST_PANEL_LINES
    has_timeline = spare_lines >= _SPARE_LINES_FOR_A_TIMELINE
    timeline = free_space.cut_bottom(_PLAIN_TIMELINE_LINES if has_timeline else 0)
    wanted_lines = max(card_lines, _CARD_LINES)
    card = free_space.cut_bottom(_card_height(free_space, wanted_lines))
    return Layout(header, free_space.region, card, footer, status_line=status_line, timeline=timeline)


def presenting(size: Size, scene: Scene, card_lines: int, title_lines: int) -> Layout:
    """Lay out a slide: its title on top and its progress at the bottom, with no events and no timeline."""
    is_roomy = size.height >= _ROOMY_SCREEN.height
    free_space = _FreeSpace(size)
    header = free_space.cut_top(_title_band_lines(size, title_lines))
    free_space.cut_margins(slide_margin(size))
    progress = free_space.cut_bottom(1)
    footer = free_space.cut_bottom(1)
    gap = 1 if is_roomy and scene.slide.view.shows_the_move else 0  # over the banners
    wanted_lines = max(card_lines, _CARD_LINES - gap)
    card = free_space.cut_bottom(_card_height(free_space, wanted_lines))
    free_space.cut_bottom(gap)
    side = NULL_REGION
    status_line = NULL_REGION
    has_facts_for_panes = scene.slide.view is View.GRID and len(facts_of(scene)) > 1  # besides the generation
    if has_facts_for_panes and _has_room_for_panes(size, free_space.region.width, scene):
        side = free_space.cut_right(_side_width(size))
    elif facts_of(scene) and not (scene.diagram or scene.proof_page):
        status_line = free_space.cut_top(1)
    return Layout(header, free_space.region, card, footer, status_line=status_line, side=side, progress=progress)


def page(size: Size, title_lines: int, *, presenting: bool) -> Layout:
    """Lay out a page of words: a slide whose stage has all the room. Outside presenter view, the keys come last."""
    free_space = _FreeSpace(size)
    header = free_space.cut_top(_title_band_lines(size, title_lines))
    if presenting:
        free_space.cut_margins(slide_margin(size))
        progress = free_space.cut_bottom(1)
        footer = free_space.cut_bottom(1)
    else:
        footer = free_space.cut_bottom(1)
        free_space.cut_margins(slide_margin(size))
        progress = free_space.cut_bottom(1)
    return Layout(header, free_space.region, NULL_REGION, footer, progress=progress)


def cover(size: Size, *, presenting: bool) -> Layout:
    """Lay out a talk's cover. In presenter view it has the whole screen, and a notice lies over its last line."""
    free_space = _FreeSpace(size)
    footer = free_space.cut_bottom(1)
    stage = size.region if presenting else free_space.region
    return Layout(header=NULL_REGION, stage=stage, card=NULL_REGION, footer=footer)


def slide_margin(size: Size) -> int:
    """Return the number of blank columns on either side of a slide."""
    if size.width >= _LARGE_SCREEN.width:
        return _LARGE_MARGIN_COLUMNS
    if size.width >= _ROOMY_SCREEN.width:
        return _ROOMY_MARGIN_COLUMNS
    return 1


def _title_band_lines(size: Size, title_lines: int) -> int:
    if size.height >= _ROOMY_SCREEN.height:
        return title_lines + _TITLE_PADDING_LINES
    return title_lines


def _card_height(free_space: _FreeSpace, wanted_lines: int) -> int:
    """Return how many lines the card gets. Words that do not fit go on further pages."""
    most_lines = max(_CARD_LINES, free_space.region.height - _LEAST_STAGE_LINES)
    return min(wanted_lines, most_lines)


def _cut_timeline_and_card(
    free_space: _FreeSpace, size: Size, card_lines: int, stage_lines: int
) -> tuple[Region, Region]:
    """Cut off the timeline and the card. A long card takes lines from the timeline, so the population stays put."""
    usual_card_lines = _LARGE_CARD_LINES if size.height >= _LARGE_SCREEN.height else _CARD_LINES
    spare_lines = free_space.region.height - usual_card_lines - stage_lines
    usual_timeline_lines = max(_LEAST_TIMELINE_LINES, min(spare_lines, _ideal_timeline_lines(size)))
    shared_lines = usual_card_lines + usual_timeline_lines
    timeline_lines = shared_lines - max(usual_card_lines, card_lines)
    if timeline_lines < _LEAST_TIMELINE_LINES:
        timeline_lines = 0
    timeline = free_space.cut_bottom(timeline_lines)
    card = free_space.cut_bottom(shared_lines - timeline_lines)
    return timeline, card


def _ideal_timeline_lines(size: Size) -> int:
    if size.height < _ROOMY_SCREEN.height:
        return _PLAIN_TIMELINE_LINES
    return size.height // _SCREEN_LINES_PER_TIMELINE_LINE


def _population_lines(scene: Scene) -> int:
    """Return the height that the population's pane needs for rows of one line."""
    settings = scene.settings
    rows = settings.mu
    if rows > _MOST_ROWS_WANTED:
        rows = _LENS_ROWS
    return FRAME_LINES + cell_sizes.LOW_RULER_LINES + rows + move_row_count(settings)


def _side_width(size: Size) -> int:
    is_large = size.width >= _LARGE_SCREEN.width and size.height >= _LARGE_SCREEN.height
    return _LARGE_SIDE_WIDTH if is_large else _SIDE_WIDTH


def _has_room_for_panes(size: Size, width: int, scene: Scene) -> bool:
    """Tell whether panes fit beside the population in this width, without being the reason that its digits touch."""
    if size.width < _ROOMY_SCREEN.width or size.height < _ROOMY_SCREEN.height:
        return False
    if not scene.settings.has_phases:
        return False
    spec = GridSpec.of(scene)
    room = width - FRAME_COLUMNS - cell_sizes.margin_width(spec)
    cell_width_alone = cell_sizes.widest_cell(spec, room)
    cell_width_beside_panes = cell_sizes.widest_cell(spec, room - _side_width(size))
    return cell_width_beside_panes >= SPACED_DIGIT_COLUMNS or cell_width_alone < SPACED_DIGIT_COLUMNS
