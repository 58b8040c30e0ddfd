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
_LONGEST_TEXT = 1000  # characters, which is more than any page has room for
_COUNT_SIZE = 18
_BAR_HEIGHT = 6
_TRACK_HEIGHT = 2
_GAP_BEFORE_COUNT = 16


def without_own_title(scene: Scene) -> Scene:
    """Return the scene without the title of its picture or proof page, since the page's title takes that place."""
    if scene.picture:
        return replace(scene, panel=[[replace(scene.picture, title="")]])
    if scene.proof_page:
        return replace(scene, panel=[[replace(scene.proof_page, headline="")]])
    return scene


def title_and_section(headline: Headline, area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw the title on the left and the section on the right, each as large as fits."""
    section = _section_lines(headline.section, area, palette)
    taken = max((line.width + _GAP_BEFORE_SECTION for line in section), default=0)
    styles = tuple(Type(size, palette.tones[Tone.TEXT], bold=True) for size in _TITLE_SIZES)
    title = _fitted(headline.title, styles, area.width - taken, area.height, has_latex=headline.has_latex)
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
    widest_count = text_width(count_of(headline._replace(number=headline.total)), _COUNT_SIZE)
    width = right - left - widest_count - _GAP_BEFORE_COUNT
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
    return _fitted(section, styles, _SECTION_SHARE * area.width, area.height, has_latex=False)


@lru_cache(maxsize=64)  # a title holds for many pages
def _fitted(text: str, styles: tuple[Type, ...], width: float, height: float, *, has_latex: bool) -> Sequence[Line]:
    """Break the text into lines, in the first style that fits.

    If none fits, spell its formulas as plain text in the smallest style, and cut what is still too much with "…".
    """
    if not text:
        return []
    if len(text) <= _LONGEST_TEXT:
        for style in styles:
            lines = style.lines(pieces(text, has_latex=has_latex), width)
            if height_of(lines) <= height:
                return lines
    smallest = styles[-1]
    words = readable(text[:_LONGEST_TEXT], has_latex=has_latex)
    lines = smallest.lines([words], width - smallest.width("…"))
    kept = lines[: int(height / lines[0].height)]
    if kept != lines or len(text) > _LONGEST_TEXT:
        kept[-1] = Line([*kept[-1].pieces, "…"], smallest)
    return kept


def _top_of(lines: Sequence[Line], area: Area) -> float:
    """Return the y at which the lines start. A single line has the same baseline at any size, if it has room."""
    spare = area.height - height_of(lines)
    if len(lines) != 1:
        return area.y + spare
    baseline = 0.75 * area.height
    return area.y + max(0, min(spare, baseline - lines[0].ascent))
