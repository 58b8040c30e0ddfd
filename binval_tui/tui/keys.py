"""Each key, declared once. The bindings, the footer, the help, the palette and the docs' table all derive from here."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from textual.binding import Binding, BindingType

_EITHER = re.compile(r"\{(\w+)\|(\w+)\}")


class Key(NamedTuple):
    """`keys` are Textual's names. `back` holds the keys and action of the other way; `does` then has {this|that}."""

    shown: str
    keys: str
    action: str
    does: str
    back: tuple[str, str] | None = None
    hint: str = ""  # its word in the footer
    rank: int = 0  # the lowest are the last to leave a narrow footer

    @property
    def help(self) -> str:
        return _EITHER.sub(lambda either: f"{either[1]} or {either[2].lower()}", self.does)

    def commands(self) -> Iterator[tuple[str, str, str]]:
        """For each way: what it does, its key, and its action."""
        actions = [self.action, *(self.back[1:] if self.back else ())]
        for way, (shown, action) in enumerate(zip(self.shown.split(), actions, strict=False), 1):
            yield _EITHER.sub(f"\\{way}", self.does), shown, action


def _jump(letter: str, target: str, hint: str = "", rank: int = 0) -> Key:
    action, back = f"jump({target!r}, 1)", (letter.upper(), f"jump({target!r}, -1)")
    return Key(f"{letter} {letter.upper()}", letter, action, f"{{Next|Previous}} {target}", back, hint, rank)


KEYS: dict[str, tuple[Key, ...]] = {
    "Move": (
        Key("→ ←", "right", "step(1)", "One generation {forwards|back}", ("left", "step(-1)"), "step", 1),
        Key(
            "PgDn PgUp",
            "pagedown",
            "page(1)",
            "{Next|Previous} stop; past the script, event",
            ("pageup", "page(-1)"),
            "stop",
            2,
        ),
        Key("space", "space", "play", "Play or pause", None, "play", 3),
        Key("+ -", "plus,equals_sign", "speed(1)", "Play {faster|slower}", ("minus", "speed(-1)")),
        Key("!", "exclamation_mark", "pause_on_failures", "Pause on failures when playing, or not"),
        _jump("e", "event", "event", 4),
        _jump("m", "macro step's end", "macro step", 10),
        _jump("i", "interference", "interference", 11),
        _jump("d", "destruction", "destruction", 12),
        _jump("b", "finished block"),
        Key("End Home", "end", "end", "The run's {end|start}", ("home", "home")),
        Key("g", "g", "go_to", "Go to a generation"),
        Key("Escape", "escape", "cancel", "Cancel a long computation"),
    ),
    "Look": (
        Key("v", "v", "slow_motion", "Slow motion: a generation in three beats"),
        Key("p", "p", "present", "Presenter view", None, "present", 8),
        Key("t", "t", "panel('theory')", "Theory: the lemmas beside the run", None, "theory", 7),
        Key("c", "c", "panel('coupling')", "Coupling: the block as a lazy EA"),
        Key("Tab", "tab", "tab(1)", "The panel's {next|previous} page", ("shift+tab", "tab(-1)")),
        Key("z Z", "z", "zoom(1)", "Zoom {out|in}", ("Z", "zoom(-1)"), "zoom", 9),
        Key("l h", "l,shift+right", "pan(1, 0)", "Scroll {right|left}", ("h,shift+left", "pan(-1, 0)")),
        Key("↓ ↑", "down,j", "pan(0, 1)", "Scroll {down|up}", ("up,k", "pan(0, -1)")),
        Key("f", "f", "follow", "Follow the current block again"),
        Key("a", "a", "app.next_theme", "Theme: dark, light or contrast"),
    ),
    "Change": (
        Key("o", "o", "open", "Open a preset or file", None, "open", 5),
        Key("s", "s", "settings", "Settings"),
        Key("r", "r", "reseed", "A new seed"),
        Key(
            "] [",
            "right_square_bracket",
            "lengthen(1)",
            "{Longer|Shorter} blocks, on the same run",
            ("left_square_bracket", "lengthen(-1)"),
        ),
        Key("w", "w", "what_if", "What if: make the next move by hand", None, "what if", 6),
        Key("u", "u", "undo", "Undo a what-if"),
        Key("ctrl+s", "ctrl+s", "save", "Save as a scenario"),
        Key("x", "x", "export", "Export figures"),
    ),
    "Program": (
        Key("?", "question_mark", "help", "Help", None, "help"),
        Key("ctrl+p", "ctrl+p", "app.command_palette", "Command palette"),
        Key("ctrl+z", "ctrl+z", "app.suspend_process", "Suspend to the shell, except on Windows"),
        Key("q", "q", "app.quit", "Quit; so does ctrl+c", None, "quit"),
    ),
}
RUN_KEYS = tuple(key for group in KEYS.values() for key in group)

WHAT_IF_KEYS = (
    Key("↓ ↑", "down,j", "parent(1)", "Choose the parent", ("up,k", "parent(-1)"), "parent"),
    Key("→ ←", "right,l", "point(1)", "Point at a bit", ("left,h", "point(-1)"), "bit"),
    Key("Tab", "tab", "point_by_blocks(1)", "Point a block further", ("shift+tab", "point_by_blocks(-1)"), "block", 2),
    Key("space", "space,f", "flip", "Flip that bit, or flip it back", None, "flip"),
    Key("Enter", "enter", "commit", "Make this move, and go on from there", None, "do it"),
    Key("Escape", "escape", "leave", "Leave the run as it was", None, "cancel"),
    Key("z Z", "z", "zoom(1)", "Zoom {out|in}", ("Z", "zoom(-1)"), "zoom", 3),
    Key("q", "q", "app.quit", "Quit"),
)


def bindings(keys: tuple[Key, ...]) -> list[BindingType]:
    pairs = (pair for key in keys for pair in ((key.keys, key.action), key.back) if pair)
    return [Binding(names, action, show=False, priority=True) for names, action in pairs]


def all_groups() -> dict[str, tuple[Key, ...]]:
    return KEYS | {"In a what-if": WHAT_IF_KEYS}


def markdown_tables() -> str:
    return (
        "".join(
            f"\n| {group} | |\n| --- | --- |\n"
            + "".join(f"| {' '.join(f'`{name}`' for name in key.shown.split())} | {key.help} |\n" for key in keys)
            for group, keys in all_groups().items()
        )
        + "\n"
    )
