"""What a colour means, and which colour that is in each theme. The hues are Okabe and Ito's colour-blind-safe set."""

import colorsys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum, auto
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np


class Role(IntEnum):
    """What a cell stands for, which gives its colours. It is an integer only so that NumPy can hold it."""

    ZERO = auto()  # these three lie in the current block
    ONE = auto()
    FIXATED = auto()
    ZERO_AHEAD = auto()  # these three lie right of the current block
    ONE_AHEAD = auto()
    FIXATED_AHEAD = auto()
    FINISHED = auto()
    CARRIER = auto()
    FLIPPED = auto()
    DECIDING = auto()
    INTERFERENCE = auto()
    DESTRUCTION = auto()
    COLLATERAL = auto()
    SHADE_0 = auto()  # a cell for many bits, by how many eighths of them are ones
    SHADE_1 = auto()
    SHADE_2 = auto()
    SHADE_3 = auto()
    SHADE_4 = auto()
    SHADE_5 = auto()
    SHADE_6 = auto()
    SHADE_7 = auto()
    SHADE_8 = auto()


_EIGHTHS_IN_ALL = 8
SHADES = tuple(Role[f"SHADE_{eighths}"] for eighths in range(_EIGHTHS_IN_ALL + 1))


class Tone(StrEnum):
    """What a text or a line stands for, which gives its colour."""

    TEXT = auto()
    MUTED = auto()
    FAINT = auto()
    DIM = auto()  # frames, and what the tour has not explained yet
    FLIP = auto()
    SPREAD = auto()
    GOOD = auto()
    DECIDING = auto()
    INTERFERENCE = auto()
    DESTRUCTION = auto()
    COLLATERAL = auto()
    POINTED = auto()


class Tint(NamedTuple):
    """A pale form of a colour, for the background of other things."""

    of: Tone | Role


_DARK_TINT = (0.15, 0.65)  # lightness and saturation
_LIGHT_TINT = (0.89, 0.6)
_YELLOWEST_HUE = 0.2  # on a scale of 0 to 1; a dark tint of a lower hue would be brown or olive, so it is grey
_LEAST_SATURATION = 0.25  # a colour with less counts as a grey
_FULL_CHANNEL = 255

Paint: TypeAlias = Tone | Role | Tint  # a role stands for the colour of its cells


class Theme(StrEnum):
    DARK = auto()
    LIGHT = auto()
    CONTRAST = auto()


class Colours(NamedTuple):
    ink: str
    paper: str


@dataclass(frozen=True, eq=False)
class Palette:
    is_dark: bool
    background: str
    panel: str
    tones: Mapping[Tone, str]
    roles: Mapping[Role, Colours]  # of all but the shades
    has_shades: bool = True  # without them, the overview needs glyphs
    shade_ends: tuple[str, str] | None = None  # the shades for no ones and all ones; None for those of 0 and 1

    @cached_property
    def cells(self) -> Mapping[int, Colours]:
        """The colours of each role, shades included."""
        cells = {role.value: colours for role, colours in self.roles.items()}
        for eighths, role in enumerate(SHADES):
            paper = self.shade(eighths / _EIGHTHS_IN_ALL)
            cells[role.value] = Colours(self.tones[Tone.TEXT], paper)
        return cells

    @property
    def band(self) -> Colours:
        """The colours of a slide's title."""
        if self.is_dark:
            return self.roles[Role.ONE_AHEAD]
        return self.roles[Role.FLIPPED]

    def shade(self, share: float) -> str:
        """Return the colour for this share of ones."""
        if self.shade_ends is None:
            zeros_colour = self.roles[Role.ZERO_AHEAD].paper
            ones_colour = self.roles[Role.ONE].paper
        else:
            zeros_colour, ones_colour = self.shade_ends
        if not self.has_shades:
            return zeros_colour
        return blend(zeros_colour, ones_colour, share)

    def colour(self, paint: Paint) -> str:
        if isinstance(paint, Tone):
            return self.tones[paint]
        if isinstance(paint, Tint):
            full_colour = self.colour(paint.of)
            return self._tint(full_colour) if self.has_shades else full_colour
        return self.roles[paint].paper

    def _tint(self, colour: str) -> str:
        """Return a clear colour of the same hue, close to the background. A blend with the background is too grey."""
        red, green, blue = (channel / _FULL_CHANNEL for channel in _channels_of(colour))
        hue, _, saturation = colorsys.rgb_to_hls(red, green, blue)
        turns_brown = self.is_dark and hue < _YELLOWEST_HUE
        if turns_brown or saturation < _LEAST_SATURATION:
            return self.roles[Role.ZERO].paper
        lightness, saturation = _DARK_TINT if self.is_dark else _LIGHT_TINT
        channels = colorsys.hls_to_rgb(hue, lightness, saturation)
        return _hex_colour(round(_FULL_CHANNEL * channel) for channel in channels)

    def ink(self, paint: Tone | Role) -> str:
        """Return the colour of text in this tone, or of text on this role's cells."""
        if isinstance(paint, Tone):
            return self.tones[paint]
        return self.roles[paint].ink


def blend(start: str, end: str, share: float) -> str:
    """Return the colour that lies this share of the way from `start` to `end`."""
    channels = zip(bytes.fromhex(start[1:]), bytes.fromhex(end[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in channels).hex()


def _channels_of(colour: str) -> list[int]:
    """Return the red, green and blue of a colour such as "#10141b"."""
    return list(bytes.fromhex(colour.removeprefix("#")))


def _hex_colour(channels: Iterable[int]) -> str:
    return "#" + bytes(channels).hex()


_BLACK = "#000000"
_WHITE = "#ffffff"
_VGA_LIGHT_GREY = "#aaaaaa"
_VGA_DARK_GREY = "#555555"
_XTERM_CUBE_LEVELS = (0, 95, 135, 175, 215, 255)
_XTERM_GREY_LEVELS = range(8, 239, 10)

_DARK = Palette(
    is_dark=True,
    background="#10141b",
    panel="#1b212c",
    tones={
        Tone.TEXT: "#e6ebf2",
        Tone.MUTED: "#97a1b3",
        Tone.FAINT: "#68738a",
        Tone.DIM: "#394356",
        Tone.FLIP: "#5cb3ec",
        Tone.SPREAD: "#f0d750",
        Tone.GOOD: "#2fc99a",
        Tone.DECIDING: "#b3a3ff",
        Tone.INTERFERENCE: "#e08cc4",
        Tone.DESTRUCTION: "#f27a36",
        Tone.COLLATERAL: "#d2b08a",
        Tone.POINTED: _WHITE,
    },
    roles={
        Role.ZERO: Colours("#b4bdcc", "#2a3242"),
        Role.ONE: Colours("#0b1118", "#5cb3ec"),
        Role.FIXATED: Colours(_WHITE, "#00805e"),
        Role.ZERO_AHEAD: Colours("#7b8598", "#1b212c"),
        Role.ONE_AHEAD: Colours("#dbe8f4", "#2f5f86"),
        Role.FIXATED_AHEAD: Colours("#c4e4d8", "#0a5a46"),
        Role.FINISHED: Colours("#8fc7b3", "#0d4538"),
        Role.CARRIER: Colours("#0b1118", "#f0d750"),
        Role.FLIPPED: Colours("#0b1118", "#e6ebf2"),
        Role.DECIDING: Colours(_WHITE, "#6446d6"),
        Role.INTERFERENCE: Colours("#0b1118", "#e08cc4"),
        Role.DESTRUCTION: Colours("#0b1118", "#f26f26"),
        Role.COLLATERAL: Colours("#0b1118", "#d2b08a"),
    },
)

_LIGHT = Palette(
    is_dark=False,
    background=_WHITE,
    panel="#eef1f5",
    tones={
        Tone.TEXT: "#161b24",
        Tone.MUTED: "#556074",
        Tone.FAINT: "#808b9e",
        Tone.DIM: "#c3cad6",
        Tone.FLIP: "#0a66a8",
        Tone.SPREAD: "#7d6200",
        Tone.GOOD: "#00714f",
        Tone.DECIDING: "#5436c9",
        Tone.INTERFERENCE: "#a02078",
        Tone.DESTRUCTION: "#b44200",
        Tone.COLLATERAL: "#80592c",
        Tone.POINTED: "#c8102e",
    },
    roles={
        Role.ZERO: Colours("#39424f", "#dde2ea"),
        Role.ONE: Colours("#0b1118", "#4aa5e3"),
        Role.FIXATED: Colours(_WHITE, "#00785a"),
        Role.ZERO_AHEAD: Colours("#6d7788", "#f1f3f7"),
        Role.ONE_AHEAD: Colours("#24475f", "#b9dcf5"),
        Role.FIXATED_AHEAD: Colours("#12483a", "#93d3bd"),
        Role.FINISHED: Colours("#2b6554", "#bfe5d8"),
        Role.CARRIER: Colours("#0b1118", "#f6d735"),
        Role.FLIPPED: Colours(_WHITE, "#2a3242"),
        Role.DECIDING: Colours(_WHITE, "#6446d6"),
        Role.INTERFERENCE: Colours(_WHITE, "#b02f86"),
        Role.DESTRUCTION: Colours("#0b1118", "#f26f26"),
        Role.COLLATERAL: Colours("#0b1118", "#d2b08a"),
    },
)

_CONTRAST = Palette(
    is_dark=True,
    background=_BLACK,
    panel="#1c1c1c",
    tones={
        Tone.TEXT: _WHITE,
        Tone.MUTED: "#dadada",
        Tone.FAINT: "#a8a8a8",
        Tone.DIM: "#6c6c6c",
        Tone.FLIP: "#87d7ff",
        Tone.SPREAD: "#ffff00",
        Tone.GOOD: "#00ffaf",
        Tone.DECIDING: "#d7afff",
        Tone.INTERFERENCE: "#ffafd7",
        Tone.DESTRUCTION: "#ff8700",
        Tone.COLLATERAL: "#d7af87",
        Tone.POINTED: _WHITE,
    },
    roles={
        Role.ZERO: Colours(_WHITE, "#303030"),
        Role.ONE: Colours(_BLACK, "#87d7ff"),
        Role.FIXATED: Colours(_BLACK, "#00af87"),
        Role.ZERO_AHEAD: Colours("#c6c6c6", "#121212"),
        Role.ONE_AHEAD: Colours(_WHITE, "#005faf"),
        Role.FIXATED_AHEAD: Colours(_WHITE, "#005f3f"),
        Role.FINISHED: Colours(_WHITE, "#004b32"),
        Role.CARRIER: Colours(_BLACK, "#ffff00"),
        Role.FLIPPED: Colours(_BLACK, _WHITE),
        Role.DECIDING: Colours(_WHITE, "#5f00d7"),
        Role.INTERFERENCE: Colours(_BLACK, "#ffafd7"),
        Role.DESTRUCTION: Colours(_BLACK, "#ff8700"),
        Role.COLLATERAL: Colours(_BLACK, "#d7af87"),
    },
)

PALETTES = {Theme.DARK: _DARK, Theme.LIGHT: _LIGHT, Theme.CONTRAST: _CONTRAST}


@cache
def dimmed(palette: Palette) -> Palette:
    """Return the palette for what the tour has not explained yet: one dim ink on the panel's background."""
    ink = palette.tones[Tone.DIM]
    roles = dict.fromkeys(palette.roles, Colours(ink, palette.panel))
    return replace(palette, tones=dict.fromkeys(Tone, ink), roles=roles)


def in_256_colours(palette: Palette) -> Palette:
    """Round a palette to xterm's colours. The terminal library would round dark greys to black and white to lilac."""
    xterm_greys = [(level, level, level) for level in _XTERM_GREY_LEVELS]
    xterm_cube = product(_XTERM_CUBE_LEVELS, repeat=3)  # red, green and blue
    xterm_colours = np.array([*xterm_cube, *xterm_greys])

    def nearest(colour: str) -> str:
        distances = np.square(xterm_colours - _channels_of(colour)).sum(axis=1)
        channels = xterm_colours[distances.argmin()]
        return _hex_colour(channels.tolist())

    tones = {tone: nearest(colour) for tone, colour in palette.tones.items()}
    roles = {role: Colours(nearest(ink), nearest(paper)) for role, (ink, paper) in palette.roles.items()}
    # The shades are grey, since that is the one even scale that xterm has.
    if palette.is_dark:
        shade_ends = ("#1c1c1c", "#bcbcbc")
        # These dark greens would round to greys.
        roles[Role.FIXATED_AHEAD] = roles[Role.FIXATED_AHEAD]._replace(paper="#005f5f")
        roles[Role.FINISHED] = roles[Role.FINISHED]._replace(paper="#005f00")
    else:
        shade_ends = ("#eeeeee", "#4e4e4e")
    background = nearest(palette.background)
    return Palette(palette.is_dark, background, nearest(palette.panel), tones, roles, shade_ends=shade_ends)


def without_colour(palette: Palette) -> Palette:
    """Return a palette in black, white and grey. Ones are inverted and zeros are not; glyphs tell the rest."""
    ink = _WHITE if palette.is_dark else _BLACK
    paper = _BLACK if palette.is_dark else _WHITE
    plain = Colours(ink, paper)
    inverted = Colours(paper, ink)
    grey = Colours(_BLACK, _VGA_LIGHT_GREY)
    roles = dict.fromkeys(palette.roles, inverted)
    roles |= dict.fromkeys((Role.ZERO, Role.ZERO_AHEAD), plain)
    roles |= dict.fromkeys((Role.ONE_AHEAD, Role.FIXATED_AHEAD, Role.FINISHED), grey)
    tones = dict.fromkeys(Tone, ink)
    tones[Tone.DIM] = _VGA_DARK_GREY if palette.is_dark else _VGA_LIGHT_GREY
    return Palette(palette.is_dark, paper, paper, tones, roles, has_shades=False)


def in_sixteen_colours(palette: Palette) -> Palette:
    """Return a palette of the terminal's own colours, by their VGA values. Rounding would merge hues."""
    base = without_colour(palette)
    if palette.is_dark:
        tones = {
            Tone.FLIP: "#55ffff",
            Tone.SPREAD: "#ffff55",
            Tone.GOOD: "#55ff55",
            Tone.INTERFERENCE: "#ff55ff",
            Tone.DESTRUCTION: "#ff5555",
        }
        grey = _VGA_LIGHT_GREY
    else:  # xterm's yellow and green are too pale on white
        tones = {
            Tone.FLIP: "#0000aa",
            Tone.SPREAD: "#aa00aa",
            Tone.GOOD: "#0000aa",
            Tone.INTERFERENCE: "#aa00aa",
            Tone.DESTRUCTION: "#aa0000",
        }
        grey = _VGA_DARK_GREY
    tones |= dict.fromkeys((Tone.MUTED, Tone.FAINT), grey)
    papers = {
        Role.ONE: "#55ffff",
        Role.FIXATED: "#55ff55",
        Role.ONE_AHEAD: "#00aaaa",
        Role.FIXATED_AHEAD: "#00aa00",
        Role.FINISHED: "#00aa00",
        Role.CARRIER: "#ffff55",
        Role.INTERFERENCE: "#ff55ff",
        Role.DESTRUCTION: "#ff5555",
        Role.COLLATERAL: "#aaaaaa",
    }
    roles = {role: Colours(_BLACK, paper) for role, paper in papers.items()}
    roles[Role.DECIDING] = Colours(_WHITE, "#0000aa")
    return replace(base, tones={**base.tones, **tones}, roles={**base.roles, **roles})
