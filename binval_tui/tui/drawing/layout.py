"""Where each pane goes, from 80×24 up to a wall and down to nothing."""

from dataclasses import dataclass

from textual.geometry import NULL_REGION, Region, Size

from binval_tui.picture.cells import move_rows
from binval_tui.picture.scene import Scene
from binval_tui.picture.status import facts_of
from binval_tui.picture.window import GridSpec
from binval_tui.scenario.views import View
from binval_tui.tui.drawing.zoom import margins, widest

_OVER_THE_ROWS = 3
_GRID_LINES = _OVER_THE_ROWS + 1  # beside those of the population and the move, which have a gap between them
_MOST_ROWS_WANTED, _LENS_ROWS = 12, 5
_LEAST_GRID, _PANEL_LINES = 11, 15
_SHORT_LEGEND = 54
_LEGEND_WIDTH, _BEFORE_LEGEND = 11, 4  # of a column beside the grid


@dataclass(frozen=True)
class TextNeeds:
    """The lines that the narration needs. The first two hold for a whole lecture, so that the grid stands still."""

    least: int
    ideal: int
    now: int


@dataclass(frozen=True)
class Layout:
    header: Region
    status: Region
    main: Region
    legend: Region
    log: Region
    narration: Region
    timeline: Region
    footer: Region
    steady_height: int  # the main pane's, but for an unusually long text


def margin(size: Size) -> int:
    return 1 if size.width < 100 else 2


def arrange(size: Size, scene: Scene, text: TextNeeds, footer: int, presenting: bool) -> Layout:
    """Place the panes. The grid and the words come first, with a blank line between them and before the timeline."""
    (width, height), settings, panel = size, scene.settings, scene.slide.view is not View.GRID
    left, gap = margin(size), 1 if height >= 30 else 0
    inner = width - 2 * left
    header = 0 if presenting else 1
    status = 5 if height >= (36 if presenting else 56) and width >= 120 else 3
    if is_large := bool(scene.picture or scene.proof_page):  # it gets the room
        status = 0 if presenting and scene.is_as_scripted else 3 if height >= 52 else 1
    status = status if facts_of(scene) else 0
    top = header + status + 2 * gap
    room = height - top - 2 - (1 if presenting else 0)  # for the main pane, the legend, the words and the timeline
    spec = GridSpec.of(scene)
    wanted = _PANEL_LINES if panel else _grid_lines(spec, move_rows(settings), inner, room - text.least - 5)
    timeline = 0 if presenting or (panel and height < 34) else _timeline_lines(room - text.least - wanted, height)
    timeline = min(timeline, 2) if is_large else timeline
    spare = room - _with_gap(timeline) - wanted - text.least
    legend = 2 if spare >= 2 and not panel and not scene.hidden else 0  # it would name things early
    has_legend_line = legend > 0
    lines = text.least + max(0, min(text.ideal - text.least, spare - legend))
    steady = room - _with_gap(timeline) - legend - lines
    if text.now > lines:  # the legend gives way first, then the timeline, and then the grid
        legend = legend if room - _with_gap(timeline) - legend - text.now >= wanted else 0
        timeline = timeline if room - _with_gap(timeline) - text.now >= min(steady, wanted) - 1 else 0
        lines = max(lines, min(text.now, room - _with_gap(timeline) - min(steady, wanted - 1, _LEAST_GRID)))
    main = room - _with_gap(timeline) - legend - lines
    above_text = 0 if is_large and height < 34 else 1  # the line of the banners is mostly blank there
    main += 1 - above_text

    # Without blocks there are no events to log.
    log = _log_width(spec, inner) if spec.has_blocks and not presenting and not panel else 0
    beside = log + 2 if log else 0
    legend_at = Region(left, top + main + legend - 1, inner, 1) if legend else NULL_REGION
    if not (has_legend_line or panel or presenting):  # it stands beside the grid, or else in a short line under it
        if (
            not log
            and not settings.crossover
            and _cell_width(spec, inner) > 1
            and _leaves_room(spec, inner, _BEFORE_LEGEND + _LEGEND_WIDTH)
        ):
            beside, down = _BEFORE_LEGEND + _LEGEND_WIDTH, _OVER_THE_ROWS + max(0, main - wanted) // 2
            legend_at = Region(left + inner - _LEGEND_WIDTH, top + down, _LEGEND_WIDTH, main - down + 1)
        else:
            lowered = 1 if timeline else 0  # the words move into the gap before the timeline
            width_of_line = min(inner, _SHORT_LEGEND)
            legend_at = Region(left + inner - width_of_line, top + main + lowered, width_of_line, 1)
            above_text += lowered
    return Layout(
        header=Region(0, 0, width, header),
        status=Region(left, header + gap, inner, status),
        main=Region(left, top, inner - beside, main),
        legend=legend_at,
        log=Region(left + inner - log, top, log, main) if log else NULL_REGION,
        narration=Region(left, top + main + legend + above_text, inner, lines),
        timeline=Region(left, height - 1 - timeline, inner, timeline),
        footer=Region(0, height - footer, width, footer),
        steady_height=steady,
    )


def _with_gap(lines: int) -> int:
    return lines + 1 if lines else 0


def _cell_width(spec: GridSpec, width: int) -> int:
    return widest(spec, width - margins(spec))


def _grid_lines(spec: GridSpec, move_lines: int, width: int, affordable: int) -> int:
    """The lines that the grid would like, with cells two high if that can be afforded."""
    cell, mu, others = _cell_width(spec, width), spec.mu, _GRID_LINES + move_lines
    if cell >= 3 and others + 2 * mu <= affordable:
        return others + 2 * mu
    return others + (mu if cell and mu <= _MOST_ROWS_WANTED else _LENS_ROWS)


def _timeline_lines(spare: int, height: int) -> int:
    if spare < 7 or height < 34:
        return 1 if spare < 3 else 2
    return 4 if height < 52 else 6


def _log_width(spec: GridSpec, width: int) -> int:
    """The width of the log, or 0 where it would make the cells too narrow for brackets."""
    log = 26 if width < 136 else 30
    return log if width >= 106 and _leaves_room(spec, width, log + 2) else 0


def _leaves_room(spec: GridSpec, width: int, taken: int) -> bool:
    """Can the grid give up these columns, and keep its cells as they are or wide enough for brackets?"""
    return _cell_width(spec, width - taken) >= min(3, _cell_width(spec, width))
