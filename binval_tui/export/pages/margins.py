"""What stands in the margins of every page: the title and the section at the top, and the progress at the bottom."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.export.drawing.text import Line, Type, height_of, stacked
from binval_tui.picture.formulas import pieces, readable
from binval_tui.picture.layout.area import Area
from binval_tui.picture.overview.headline import Headline
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.scene import Scene

_TITLE_SIZES = (36, 33, 30, 27, 25, 22, 19, 16)
_SECTION_SIZES = (25, 22, 19, 16)
_SECTION_SHARE = 0.3  # of the width, at most
_GAP_BEFORE_SECTION = 40
_MOST_CHARACTERS = 1000  # which is more than any page has room for
_COUNT_SIZE = 18
_BAR_HEIGHT = 6
_TRACK_HEIGHT = 2
_GAP_BEFORE_COUNT = 16
_BASELINE_SHARE = 0.75  # of the area's height, from its top
_CACHED_TEXTS = 64


def without_own_title(scene: Scene) -> Scene:
    """Return the scene without the title of its picture or proof page, since the page's title takes that place."""
    if scene.diagram:
        return replace(scene, panel=[[replace(scene.diagram, title="")]])
    if scene.proof_page:
        return replace(scene, panel=[[replace(scene.proof_page, headline="")]])
    return scene


def title_and_section(headline: Headline, area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw the title on the left and the section on the right, each as large as fits."""
    section = _section_lines(headline.section, area, palette)
    section_width = max((line.width + _GAP_BEFORE_SECTION for line in section), default=0)
    styles = tuple(Type(size, palette.tones[Tone.TEXT], bold=True) for size in _TITLE_SIZES)
    title = _fit_lines(headline.title, styles, area.width - section_width, area.height, has_latex=headline.has_latex)
    yield from stacked(title, area.x, _top_of(title, area))
    yield from section_shapes(headline.section, area, palette)


def section_shapes(section: str, area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw the section, at the right end of the area."""
    lines = _section_lines(section, area, palette)
    top = _top_of(lines, area)
    for line in lines:
        yield from line.shapes(area.x + area.width - line.width, top + line.ascent)
        top += line.height


def progress_shapes(headline: Headline, left: float, right: float, middle: float, palette: Palette) -> Iterator[Shape]:
    """Draw a thin bar with the count beside it, or nothing without a script."""
    if not headline.total:
        return
    last_count = count_of(headline._replace(number=headline.total))
    width = right - left - text_width(last_count, _COUNT_SIZE) - _GAP_BEFORE_COUNT
    yield Rect(left, middle - _TRACK_HEIGHT / 2, width, _TRACK_HEIGHT, palette.tones[Tone.FAINT])
    if headline.number:
        filled_width = width * headline.number / headline.total
        yield Rect(left, middle - _BAR_HEIGHT / 2, filled_width, _BAR_HEIGHT, bar_colour(palette))
    yield Label.centred(right, middle, count_of(headline), _COUNT_SIZE, palette.tones[Tone.MUTED], "end")


def count_of(headline: Headline) -> str:
    return f"{headline.number} / {headline.total}"


def bar_colour(palette: Palette) -> str:
    return palette.roles[Role.CARRIER].paper


def _section_lines(section: str, area: Area, palette: Palette) -> Sequence[Line]:
    styles = tuple(Type(size, palette.tones[Tone.MUTED]) for size in _SECTION_SIZES)
    return _fit_lines(section, styles, _SECTION_SHARE * area.width, area.height, has_latex=False)


@lru_cache(maxsize=_CACHED_TEXTS)  # a title holds for many pages
def _fit_lines(text: str, styles: tuple[Type, ...], width: float, height: float, *, has_latex: bool) -> Sequence[Line]:
    """Break the text into lines, in the first style that fits.

    If none fits, spell its formulas as plain text in the smallest style, and cut what is still too much with "…".
    """
    if not text:
        return []
    if len(text) <= _MOST_CHARACTERS:
        for style in styles:
            lines = style.lines(pieces(text, has_latex=has_latex), width)
            if height_of(lines) <= height:
                return lines
    smallest_style = styles[-1]
    words = readable(text[:_MOST_CHARACTERS], has_latex=has_latex)
    lines = smallest_style.lines([words], width - smallest_style.width("…"))
    most_lines = int(height / lines[0].height)
    shown_lines = lines[:most_lines]
    is_cut = len(lines) > most_lines or len(text) > _MOST_CHARACTERS
    if is_cut:
        shown_lines[-1] = Line([*shown_lines[-1].pieces, "…"], smallest_style)
    return shown_lines


def _top_of(lines: Sequence[Line], area: Area) -> float:
    """Return the y at which the lines start. A single line has the same baseline at any size, if it has room."""
    spare_height = area.height - height_of(lines)
    if len(lines) != 1:
        return area.y + spare_height
    baseline = _BASELINE_SHARE * area.height
    return area.y + max(0, min(spare_height, baseline - lines[0].ascent))
