"""The spread lemma's chain as shapes. Over each state stands its population, with the carriers lit."""

from collections.abc import Iterator
from itertools import pairwise

from binval_tui.export.drawing.fonts import size_to_fill, text_width
from binval_tui.export.drawing.shapes import Label, Polygon, Rect, Shape
from binval_tui.export.drawing.text import Line, Type
from binval_tui.picture.charts.chain import KEY_ENTRIES, KEY_TITLE, Chain
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Role, Tone

# In units of the page.
_ARROWHEAD_LENGTH = 18
_ARROWHEAD_FLARE = 6  # on either side, beyond the arrow's thickness
_SHAFT_OVERLAP = 2  # with the arrowhead, to leave no crack
_ARROW_GAP = 6  # between an arrow and a node
_FAINT_THICKNESS = 2
_LIT_THICKNESS = 6

# In units of the size of the panel's type.
_KEY_HEIGHT = 1.5
_KEY_SCALE = 0.88
_NODE_HALF_WIDTH = 2.3
_NODE_HEIGHT = 2
_ELLIPSIS_DROP = 0.1
_SUCCESS_DROP = 1.1  # from the last node's bottom to the baseline
_ARROW_LABEL_SCALE = 1.15
_ADVANCE_RISE = 0.8  # of the label's baseline over its arrow
_FAIL_RISE = 1.2
_FAIL_INDENT = 0.6

# In units of the size of the key's type.
_SWATCH_ROOM = 2.4
_SWATCH_TOP = 0.15

# In units of a node's height or width.
_LEAST_RAIL_DROP = 1.6
_BAR_RISE = 0.7  # of a bar's bottom over the middle of its node
_FAILURE_WIDTH = 1.2
_NAME_HEIGHT = 0.55
_NAME_WIDTH = 0.85

_RAIL_DROP_SHARE = 0.3  # of the chain's height
_LEAST_HALF_NODES_ACROSS = 24


def chain_shapes(chain: Chain, area: Area, size: float, palette: Palette) -> Iterator[Shape]:
    """Draw the chain under its key. `size` is that of the panel's type."""
    yield from _key(area, _KEY_SCALE * size, palette)
    key_height = _KEY_HEIGHT * size
    chain_area = area._replace(y=area.y + key_height, height=area.height - key_height)
    figure = _ChainFigure(chain, chain_area, size, palette)
    yield from figure.advance_arrows()
    yield from figure.rail()
    yield from figure.states()
    yield from figure.labels()


class _ChainFigure:
    """The states stand in a row. The rail under them is the arrow that leads to the failure node."""

    def __init__(self, chain: Chain, area: Area, size: float, palette: Palette) -> None:
        self.chain = chain
        self.size = size
        self.palette = palette
        self.top = area.y
        self.half_width = min(_NODE_HALF_WIDTH * size, area.width / _LEAST_HALF_NODES_ACROSS)
        self.node_height = _NODE_HEIGHT * size
        self.failure_half_width = _FAILURE_WIDTH * self.half_width
        self.xs = chain.places(area.x + self.half_width, area.x + area.width - self.failure_half_width)
        self.rail_y = area.y + area.height - self.node_height / 2
        self.row_y = self.rail_y - max(_LEAST_RAIL_DROP * self.node_height, _RAIL_DROP_SHARE * area.height)

    def advance_arrows(self) -> Iterator[Shape]:
        half_widths = [self.half_width if node.share else self.size for node in self.chain.nodes]
        for index, (x, next_x) in enumerate(pairwise(self.xs)):
            start = x + half_widths[index] + _ARROW_GAP
            tip = next_x - half_widths[index + 1] - _ARROW_GAP
            yield from _arrow(start, tip, self.row_y, self.chain.advance_tone(index), self.palette)

    def rail(self) -> Iterator[Shape]:
        """Draw the whole rail faintly, over it the stretch from the state in focus, and the failure node."""
        chain = self.chain
        tip = self.xs[-1] - self.failure_half_width - _ARROW_GAP
        rail_start = self.xs[0] - _FAINT_THICKNESS / 2
        focus_start = self.xs[chain.focus] - _LIT_THICKNESS / 2
        yield from _arrow(rail_start, tip, self.rail_y, Tone.FAINT, self.palette)
        yield from _arrow(focus_start, tip, self.rail_y, chain.fail_tone(chain.focus), self.palette)
        box = self._node_box(self.xs[-1], self.rail_y, self.failure_half_width)
        yield from _node(box, "failure", chain.failure_role, self.palette)

    def states(self) -> Iterator[Shape]:
        """Draw each state with its line down to the rail and its bar of carriers."""
        tones = self.palette.tones
        for index, (x, node) in enumerate(zip(self.xs, self.chain.nodes, strict=True)):
            if node.share is None:  # it stands for the states that are left out
                baseline = self.row_y + _ELLIPSIS_DROP * self.size
                yield Label(x, baseline, node.name, self.size, tones[Tone.MUTED], "middle")
                continue
            can_fail = index < len(self.xs) - 1
            if can_fail:
                tone = self.chain.fail_tone(index)
                thickness = _thickness(tone)
                yield Rect(x - thickness / 2, self.row_y, thickness, self.rail_y - self.row_y, tones[tone])
            box = self._node_box(x, self.row_y, self.half_width)
            yield from self._bar(box, node.share)
            yield from _node(box, node.name.strip("[]"), node.role, self.palette)

    def labels(self) -> Iterator[Shape]:
        """Draw "success" under the last state, and the labels of the two arrows that leave the state in focus."""
        chain = self.chain
        size = self.size
        success_baseline = self.row_y + self.node_height / 2 + _SUCCESS_DROP * size
        yield Label(self.xs[-1], success_baseline, "success", size, self.palette.tones[Tone.GOOD], "middle")
        focus_x = self.xs[chain.focus]
        arrow_middle = (focus_x + self.xs[chain.focus + 1]) / 2
        advance_label = _label(chain.advance, chain.advance_tone(chain.focus), size, self.palette)
        yield from advance_label.shapes(arrow_middle - advance_label.width / 2, self.row_y - _ADVANCE_RISE * size)
        fail_label = _label(chain.fail, chain.fail_tone(chain.focus), size, self.palette)
        yield from fail_label.shapes(focus_x + _FAIL_INDENT * size, self.rail_y - _FAIL_RISE * size)

    def _node_box(self, x: float, y: float, half_width: float) -> Area:
        return Area(x - half_width, y - self.node_height / 2, 2 * half_width, self.node_height)

    def _bar(self, node_box: Area, carrier_share: float) -> Iterator[Rect]:
        height = self.row_y - _BAR_RISE * self.node_height - self.top
        carriers_top = self.top + (1 - carrier_share) * height
        role = Role.FIXATED if carrier_share == 1 else Role.CARRIER
        yield Rect(node_box.x, self.top, node_box.width, height, self.palette.colour(Role.ZERO))
        yield Rect(node_box.x, carriers_top, node_box.width, carrier_share * height, self.palette.colour(role))


def _key(area: Area, largest_size: float, palette: Palette) -> Iterator[Shape]:
    """Say what the bars are, in the area's first line."""
    ink = palette.tones[Tone.MUTED]
    entry_widths = [text_width(words, size=1) + _SWATCH_ROOM for words, _ in KEY_ENTRIES]
    width_at_size_one = text_width(KEY_TITLE, size=1) + sum(entry_widths)
    size = min(largest_size, area.width / width_at_size_one)
    baseline = area.y + size
    yield Label(area.x, baseline, KEY_TITLE, size, ink)
    x = area.x + text_width(KEY_TITLE, size)
    for words, share in KEY_ENTRIES:
        role = Role.CARRIER if share else Role.ZERO
        yield Rect(x + size, area.y + _SWATCH_TOP * size, size, size, palette.colour(role))
        x += _SWATCH_ROOM * size
        yield Label(x, baseline, words, size, ink)
        x += text_width(words, size)


def _thickness(tone: Tone) -> float:
    return _FAINT_THICKNESS if tone is Tone.FAINT else _LIT_THICKNESS


def _label(text: str, tone: Tone, size: float, palette: Palette) -> Line:
    if tone is Tone.FAINT:
        tone = Tone.MUTED
    return Line(pieces(text), Type(_ARROW_LABEL_SCALE * size, palette.tones[tone]))


def _arrow(start: float, tip: float, y: float, tone: Tone, palette: Palette) -> Iterator[Shape]:
    colour = palette.tones[tone]
    thickness = _thickness(tone)
    yield Rect(start, y - thickness / 2, tip - start - _ARROWHEAD_LENGTH + _SHAFT_OVERLAP, thickness, colour)
    base = tip - _ARROWHEAD_LENGTH
    top = y - _ARROWHEAD_FLARE - thickness
    bottom = y + _ARROWHEAD_FLARE + thickness
    yield Polygon(((tip, y), (base, top), (base, bottom)), colour)


def _node(box: Area, name: str, role: Role, palette: Palette) -> Iterator[Shape]:
    ink, paper = palette.roles[role]
    size = min(_NAME_HEIGHT * box.height, size_to_fill(name, _NAME_WIDTH * box.width, bold=True))
    yield Rect(*box, paper)
    yield Label.centred(box.x + box.width / 2, box.y + box.height / 2, name, size, ink, "middle", bold=True)
