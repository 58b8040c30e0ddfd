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
if _unlisted_groups := set(HELP_GROUPS).difference(*KEY_PAGES.values()):
    raise LookupError(f"no page of the help has the keys for {_unlisted_groups.pop()}")


def main_keys(state: AppState) -> list[tuple[str, str]]:
    """Return the eight lines of keys that most people need."""
    step_keys = ("right", "left")
    if state.arrows_walk_stops:
        step_keys = ("shift+right", "shift+left")
    explanation_key = "t" if state.scene.settings.has_phases else "2"  # the theory, or else a second run
    names = ("pagedown", "pageup", *step_keys, "space", "P", explanation_key, "o", "s", "q")
    keys = keymap_of(replace(state, mode=Stepping()))
    return help_lines(keys[name] for name in names)


def key_sections(state: AppState) -> dict[str, list[tuple[str, str]]]:
    """Return the lines of all keys that apply, under their headings."""
    sections = {}
    for heading, keys in HELP_GROUPS.items():
        applicable_keys = [key for key in keys if key.applies(state)]
        if applicable_keys:
            sections[heading] = help_lines(applicable_keys)
    return sections


def help_lines(keys: Iterable[Key]) -> list[tuple[str, str]]:
    """Return the labels and the words of each line of the help. A key and its opposite share a line."""
    lines: list[tuple[str, str]] = []
    for key in keys:
        if key.is_opposite:
            label, description = lines.pop()
            lines.append((f"{label} {key.label}", _join_with_or(description, key.description)))
        else:
            lines.append((key.label, key.description))
    return lines


def _join_with_or(first_phrase: str, second_phrase: str) -> str:
    """Join two phrases with "or", and give their shared words only once: "Play faster or slower"."""
    first_words = first_phrase.split()
    second_words = second_phrase.split()
    shared_at_start = _count_shared_words(first_words, second_words)
    shared_at_end = _count_shared_words(first_words[::-1], second_words[::-1])
    head = first_words[: len(first_words) - shared_at_end]
    tail = " ".join(second_words[shared_at_start:]).lower()
    return " ".join([*head, "or", tail])


def _count_shared_words(first: list[str], second: list[str]) -> int:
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
        for labels, description in help_lines(keys):
            code_spans = " ".join(f"`{label}`" for label in labels.split(" "))
            lines.append(f"| {code_spans} | {description} |")
    return "\n".join([*lines, "", ""])


def swatches(state: AppState) -> list[Swatch]:
    return [swatch for swatch in swatches_of(state.scene) if swatch is not SHARE_OF_ONES or _has_shades(state)]


def events(state: AppState) -> list[Event]:
    return [event for event in EVENT_STYLES if not why_never(event, state.scene.settings)]


def signs(state: AppState) -> dict[str, str]:
    """Return the meanings of the signs that the grid at its present zoom, the timeline and the log can show."""
    grid = state.visible.grid
    settings = state.scene.settings
    meanings = {}
    if grid and grid.zoom == LENS:
        meanings["12 ×"] = "One row for 12 neighbours in rank that agree on the block."
        meanings["…"] = "A folded part of a long block."
    if grid and (_has_shades(state) or grid.rows):
        meanings["4-9  :"] = "One row for these ranks; ranks that are left out."
    if grid and len(grid.positions) < settings.n:
        meanings["◀D  ▶C"] = "This mark lies out of view, to the left or right."
        meanings["■  ◆"] = "On the strip under the grid: the part in view, and the first bit not fixated."
    if settings.has_phases:
        meanings["bright"] = "The cells of the current block are the brightest."
        meanings["I  D  ▃"] = "On the timeline: an interference, a destruction, or a bar for several failures."
        meanings["32+"] = "Among the events: bit 32 and others."
    meanings["900+"] = "On the timeline: the run goes on past generation 900."
    return meanings


def _has_shades(state: AppState) -> bool:
    return state.visible.grid is not None and state.visible.grid.zoom in (LENS, OVERVIEW)
