"""The spread lemma's chain as shapes. Over each state stands its population, with the carriers lit."""

from collections.abc import Iterator
from itertools import pairwise

from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.shapes import Label, Polygon, Rect, Shape
from binval_tui.export.drawing.text import Line, Type
from binval_tui.picture.charts.chain import KEY, KEY_TITLE, Chain
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Role, Tone

_ARROWHEAD_LENGTH = 18
_ARROW_GAP = 6  # between an arrow and a node
_FAINT_THICKNESS = 2
_LIT_THICKNESS = 6
_FAILURE_WIDTH = 1.2  # of another node's width
_KEY_HEIGHT = 1.5  # of the panel's type
_KEY_SWATCH_ROOM = 2.4  # of the key's type
_KEY_TYPE = 0.88  # of the panel's type


def chain_shapes(chain: Chain, area: Area, size: float, palette: Palette) -> Iterator[Shape]:
    """Draw the chain under its key. `size` is that of the panel's type."""
    yield from _key(area, _KEY_TYPE * size, palette)
    area = area._replace(y=area.y + _KEY_HEIGHT * size, height=area.height - _KEY_HEIGHT * size)
    tones = palette.tones
    half_width = min(2.3 * size, area.width / 24)
    height = 2 * size
    half_of_failure = _FAILURE_WIDTH * half_width
    xs = chain.places(area.x + half_width, area.x + area.width - half_of_failure)
    failure_left = xs[-1] - half_of_failure
    # The states stand in a row. The rail under them is the arrow that leads to the failure node.
    rail_y = area.y + area.height - height / 2
    row_y = rail_y - max(1.6 * height, 0.3 * area.height)
    reaches = [half_width if node.share else size for node in chain.nodes]
    for index, (x, next_x) in enumerate(pairwise(xs)):
        start = x + reaches[index] + _ARROW_GAP
        tip = next_x - reaches[index + 1] - _ARROW_GAP
        yield from _arrow(start, tip, row_y, chain.advance_tone(index), palette)
    failure_tone = chain.fail_tone(chain.focus)
    yield from _arrow(xs[0] - 1, failure_left - _ARROW_GAP, rail_y, Tone.FAINT, palette)
    yield from _arrow(xs[chain.focus] - 3, failure_left - _ARROW_GAP, rail_y, failure_tone, palette)
    box = Area(failure_left, rail_y - height / 2, 2 * half_of_failure, height)
    yield from _node(box, "failure", chain.failure_role, palette)
    for index, (x, node) in enumerate(zip(xs, chain.nodes, strict=True)):
        if node.share is None:
            yield Label(x, row_y + 0.1 * size, node.name, size, tones[Tone.MUTED], "middle")
            continue
        if index < len(xs) - 1:
            thickness = _thickness(chain.fail_tone(index))
            yield Rect(x - thickness / 2, row_y, thickness, rail_y - row_y, tones[chain.fail_tone(index)])
        bar_height = row_y - 0.7 * height - area.y
        colour = palette.colour(Role.FIXATED if node.share == 1 else Role.CARRIER)
        yield Rect(x - half_width, area.y, 2 * half_width, bar_height, palette.colour(Role.ZERO))
        yield Rect(
            x - half_width, area.y + (1 - node.share) * bar_height, 2 * half_width, node.share * bar_height, colour
        )
        box = Area(x - half_width, row_y - height / 2, 2 * half_width, height)
        yield from _node(box, node.name.strip("[]"), node.role, palette)
    yield Label(xs[-1], row_y + height / 2 + 1.1 * size, "success", size, tones[Tone.GOOD], "middle")
    advance = _label(chain.advance, chain.advance_tone(chain.focus), size, palette)
    middle = (xs[chain.focus] + xs[chain.focus + 1]) / 2
    yield from advance.shapes(middle - advance.width / 2, row_y - 0.8 * size)
    fail = _label(chain.fail, failure_tone, size, palette)
    yield from fail.shapes(xs[chain.focus] + 0.6 * size, rail_y - 1.2 * size)


def _key(area: Area, size: float, palette: Palette) -> Iterator[Shape]:
    """Say what the bars are, in the area's first line."""
    ink = palette.tones[Tone.MUTED]
    whole = text_width(KEY_TITLE, 1) + sum(text_width(words, 1) + _KEY_SWATCH_ROOM for words, _ in KEY)
    size = min(size, area.width / whole)
    baseline = area.y + size
    yield Label(area.x, baseline, KEY_TITLE, size, ink)
    x = area.x + text_width(KEY_TITLE, size)
    for words, share in KEY:
        role = Role.CARRIER if share else Role.ZERO
        yield Rect(x + size, area.y + 0.15 * size, size, size, palette.colour(role))
        x += _KEY_SWATCH_ROOM * size
        yield Label(x, baseline, words, size, ink)
        x += text_width(words, size)


def _thickness(tone: Tone) -> float:
    return _FAINT_THICKNESS if tone is Tone.FAINT else _LIT_THICKNESS


def _label(text: str, tone: Tone, size: float, palette: Palette) -> Line:
    if tone is Tone.FAINT:
        tone = Tone.MUTED
    return Line(pieces(text), Type(1.15 * size, palette.tones[tone]))


def _arrow(start: float, tip: float, y: float, tone: Tone, palette: Palette) -> Iterator[Shape]:
    colour = palette.tones[tone]
    thickness = _thickness(tone)
    yield Rect(start, y - thickness / 2, tip - start - _ARROWHEAD_LENGTH + 2, thickness, colour)
    base = tip - _ARROWHEAD_LENGTH
    yield Polygon(((tip, y), (base, y - 6 - thickness), (base, y + 6 + thickness)), colour)


def _node(box: Area, name: str, role: Role, palette: Palette) -> Iterator[Shape]:
    ink, paper = palette.roles[role]
    size = min(0.55 * box.height, 0.85 * box.width / text_width(name, 1, bold=True))
    yield Rect(*box, paper)
    yield Label.centred(box.x + box.width / 2, box.y + box.height / 2, name, size, ink, "middle", bold=True)
