"""What the help lists for the present run: its keys, the signs of its grid, and its events.

The manual's tables of keys come from the same lines.
"""

from collections.abc import Iterable
from itertools import takewhile

from binval_tui.controller.keys import HELP_GROUPS, Key, keymap
from binval_tui.controller.state import AppState
from binval_tui.controller.viewport import LENS, OVERVIEW
from binval_tui.model.proof.phases import Event, why_never
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.legend import SHARE_OF_ONES, Swatch, swatches_of

_EVERYDAY = keymap(*(key for group in ("Move", "Look", "Change", "Program") for key in HELP_GROUPS[group]))
# With their opposites, these make eight lines.
_MAIN_KEYS = ("right", "left", "pagedown", "pageup", "space", "e", "E", "P", "s", "o", "q")


def key_sections(state: AppState) -> dict[str, list[tuple[str, str]]]:
    """The lines of the keys that apply, under their headings. The eight that most people need come first."""
    main = [_EVERYDAY[name] for name in _MAIN_KEYS]
    if state.arrows_walk_stops:
        main[:2] = (key for key in HELP_GROUPS["With --arrows stops"] if key.names[0].startswith("shift"))
    groups: dict[str, list[Key]] = {"Main keys": main}
    for heading, keys in HELP_GROUPS.items():
        groups[heading] = [key for key in keys if key.applies(state) and key not in main]
    return {heading: help_lines(keys) for heading, keys in groups.items() if keys}


def help_lines(keys: Iterable[Key]) -> list[tuple[str, str]]:
    """The labels and the words of each line of the help. A key and its opposite share a line."""
    lines: list[tuple[str, str]] = []
    for key in keys:
        if key.is_opposite:
            label, does = lines.pop()
            lines.append((f"{label} {key.label}", _either(does, key.does)))
        else:
            lines.append((key.label, key.does))
    return lines


def _either(one: str, other: str) -> str:
    """Say what two phrases share only once: "Play faster or slower"."""
    first, second = one.split(), other.split()
    start = _shared_words(first, second)
    end = _shared_words(first[::-1], second[::-1])
    return " ".join([*first[: len(first) - end], "or", " ".join(second[start:]).lower()])


def _shared_words(first: list[str], second: list[str]) -> int:
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False))))


def markdown_tables() -> str:
    lines = []
    for group, keys in HELP_GROUPS.items():
        lines += ["", f"| {group} | |", "| --- | --- |"]
        lines += [f"| `{labels.replace(' ', '` `')}` | {does} |" for labels, does in help_lines(keys)]
    return "\n".join([*lines, "", ""])


def swatches(state: AppState) -> list[Swatch]:
    return [swatch for swatch in swatches_of(state.scene) if swatch is not SHARE_OF_ONES or _has_shades(state)]


def events(state: AppState) -> list[Event]:
    return [event for event in EVENT_STYLES if not why_never(event, state.scene.settings)]


def signs(state: AppState) -> dict[str, str]:
    """The meanings of the signs that the grid at its present zoom, the timeline and the log can show."""
    grid, settings, found = state.visible.grid, state.scene.settings, {}
    if grid and grid.zoom == LENS:
        found["12 ×"] = "One row for 12 neighbours in rank that agree on the block."
        found["…"] = "A folded part of a long block."
    if grid and (_has_shades(state) or grid.rows):
        found["4-9  :"] = "One row for these ranks; ranks that are left out."
    if grid and len(grid.positions) < settings.n:
        found["◀D  ▶C"] = "This mark lies out of view, to the left or right."
        found["■  ◆"] = "On the strip under the grid: the part in view, and the first bit not fixated."
    if settings.has_phases:
        found["bright"] = "The cells of the current block are the brightest."
        found["━  ─"] = "On the timeline: a spread phase, a flip phase."
        found["32+"] = "In the log: bit 32 and others."
    return found | {"900+": "On the timeline: the run goes on past generation 900."}


def _has_shades(state: AppState) -> bool:
    return state.visible.grid is not None and state.visible.grid.zoom in (LENS, OVERVIEW)
