"""What the help says: what the app is for, and the present run's keys, signs and events.

The manual's tables of keys come from the same lines.
"""

from collections.abc import Iterable
from dataclasses import replace

from binval_tui.controller.keys import HELP_GROUPS, Key, keymap_of
from binval_tui.controller.modes import Stepping
from binval_tui.controller.state import AppState
from binval_tui.controller.viewport import LENS, OVERVIEW
from binval_tui.model.proof.phases import Event, why_never
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.grid.legend import SHARE_OF_ONES, Swatch, swatches_of

PURPOSE = (
    "Watch a population of bit strings evolve until every bit is a 1.",
    "This is the (μ+1) EA, a simple evolutionary algorithm, on the function BinVal. The screen shows each run as the "
    "proof of Belder, Lengler and Ravi sees it, so that you can see why it takes as long as it does.",
)

# The groups of keys on each page.
KEY_PAGES = {
    "Move": ("Move",),
    "Look": ("Look",),
    "Change": ("Change", "Program"),
    "Modes": ("In presenter view", "With --arrows stops", "In a what-if", "At a challenge"),
}
if _unlisted := set(HELP_GROUPS).difference(*KEY_PAGES.values()):
    raise LookupError(f"no page of the help has the keys for {_unlisted.pop()}")


def main_keys(state: AppState) -> list[tuple[str, str]]:
    """Return the eight lines of keys that most people need."""
    steps = ("right", "left")
    if state.arrows_walk_stops:
        steps = ("shift+right", "shift+left")
    explanation = "t" if state.scene.settings.has_phases else "2"
    names = ("pagedown", "pageup", *steps, "space", "P", explanation, "o", "s", "q")
    keys = keymap_of(replace(state, mode=Stepping()))
    return help_lines(keys[name] for name in names)


def key_sections(state: AppState) -> dict[str, list[tuple[str, str]]]:
    """Return the lines of all keys that apply, under their headings."""
    groups = {heading: [key for key in keys if key.applies(state)] for heading, keys in HELP_GROUPS.items()}
    return {heading: help_lines(keys) for heading, keys in groups.items() if keys}


def help_lines(keys: Iterable[Key]) -> list[tuple[str, str]]:
    """Return the labels and the words of each line of the help. A key and its opposite share a line."""
    lines: list[tuple[str, str]] = []
    for key in keys:
        if key.is_opposite:
            label, does = lines.pop()
            lines.append((f"{label} {key.label}", _either(does, key.does)))
        else:
            lines.append((key.label, key.does))
    return lines


def _either(one: str, other: str) -> str:
    """Join two phrases with "or", and give their shared words only once: "Play faster or slower"."""
    first = one.split()
    second = other.split()
    start = _shared_words(first, second)
    end = _shared_words(first[::-1], second[::-1])
    without_shared_end = first[: len(first) - end]
    without_shared_start = " ".join(second[start:]).lower()
    return " ".join([*without_shared_end, "or", without_shared_start])


def _shared_words(first: list[str], second: list[str]) -> int:
    """Count the words with which both lists begin."""
    shared = 0
    for one, other in zip(first, second, strict=False):
        if one != other:
            break
        shared += 1
    return shared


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
    """Return the meanings of the signs that the grid at its present zoom, the timeline and the log can show."""
    grid = state.visible.grid
    settings = state.scene.settings
    found = {}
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
        found["I  D  ▃"] = "On the timeline: an interference, a destruction, or a bar for several failures."
        found["32+"] = "Among the events: bit 32 and others."
    return found | {"900+": "On the timeline: the run goes on past generation 900."}


def _has_shades(state: AppState) -> bool:
    return state.visible.grid is not None and state.visible.grid.zoom in (LENS, OVERVIEW)
