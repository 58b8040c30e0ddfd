"""Where each pane goes, from 80×24 up to a wall and down to nothing."""

from dataclasses import dataclass

from textual.geometry import NULL_REGION, Region, Size

from binval_tui.model.algorithm.settings import Settings
from binval_tui.tui.drawing.zoom import gutter_width, width_needed

_WIDE_LOG = 26
_GRID_LINES = 6  # beside the population's: three over it, and three of the move
_PANEL_LINES = 15


@dataclass(frozen=True)
class TextNeeds:
    """In lines. The first two hold for a whole lecture, so that the grid stands still from stop to stop."""

    least: int
    ideal: int
    now: int


@dataclass(frozen=True)
class Layout:
    header: Region
    status: Region
    main: Region
    log: Region
    narration: Region
    timeline: Region
    footer: Region
    steady_height: int  # the main pane's, but for an unusually long text


def margin(size: Size) -> int:
    return 1 if size.width < 100 else 2


def arrange(size: Size, settings: Settings, text: TextNeeds, footer: int, presenting: bool, panel: bool) -> Layout:
    width, height = size
    left, gap = margin(size), int(height >= 28)
    inner = width - 2 * left
    header = 0 if presenting else 1
    status = 5 if height >= (34 if presenting else 46) and width >= 120 else 3
    timeline = 0 if presenting or (panel and height < 34) else 3 if height < 28 else 5 if height < 44 else 6
    top = header + status + 2 * gap
    room = height - top - gap - (timeline and timeline + gap) - 1

    wanted = _PANEL_LINES if panel else min(settings.mu, 12) + _GRID_LINES + 1
    lines = text.least if presenting and not gap else max(text.least, min(text.ideal, room - wanted))
    steady = room - lines
    if text.now > lines:
        fewest = min(steady, settings.mu + _GRID_LINES, _GRID_LINES + 5)
        if timeline > 2 and room - text.now < min(steady, wanted) - 1:  # the grid gives one line, then the timeline
            room, timeline = room + 1, timeline - 1
        if room - text.now < fewest:
            room, timeline = room + (timeline and timeline + gap), 0
        lines = min(text.now, room - fewest)
    main = room - lines

    log = 0 if presenting or panel or width < 70 else _log_width(settings, width)
    log_end = width - left * (width >= 100)
    return Layout(
        header=Region(0, 0, width, header),
        status=Region(left, header + gap, inner, status),
        main=Region(left, top, log_end - log - 2 * left if log else inner, main),
        log=Region(log_end - log, top, log, main) if log else NULL_REGION,
        narration=Region(left, top + main + gap, inner, lines),
        timeline=Region(left, height - 1 - timeline, inner, timeline),
        footer=Region(0, height - footer, width, footer),
        steady_height=steady,
    )


def _log_width(settings: Settings, width: int) -> int:
    """The grid comes first: a narrow screen gives it what it needs for cells two wide."""
    if width >= 140:
        return _WIDE_LOG + 4
    spare = width - 2 - gutter_width(settings.mu) - width_needed(settings, settings.n, 2)
    return _WIDE_LOG if width >= 100 or spare >= _WIDE_LOG + settings.n else 16 if 16 <= spare < 21 else 21
