"""Each key, declared once. The footer, the help, the palette and the manual's table all derive from here."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from binval_tui.controller import saving
from binval_tui.controller.actions import files as opening
from binval_tui.controller.actions import run as moving
from binval_tui.controller.actions import settings, what_if
from binval_tui.controller.actions import view as looking
from binval_tui.controller.controller import Controller
from binval_tui.controller.jobs import Effect
from binval_tui.model.algorithm.moves import Crossover
from binval_tui.controller.modes import meets_goal

_EITHER = re.compile(r"\{([\w ]+)\|([\w ]+)\}")
_LOOKS, _MOVES, _CHANGES = Effect


class Key(NamedTuple):
    """`names` are the terminal library's, with commas between keys that do the same.

    A pair has a space in `shown` and in `names`, and {this|that} in `does`. Its action takes a direction, 1 or −1.
    """

    shown: str
    names: str
    does: str
    action: Callable[..., None] | None  # None if the terminal itself acts on it
    effect: Effect = _LOOKS
    hint: str = ""  # its word in the footer
    rank: int = 0  # the lowest are the last to leave a narrow footer

    @property
    def help(self) -> str:
        return _EITHER.sub(lambda either: f"{either[1]} or {either[2].lower()}", self.does)

    def ways(self) -> Iterator[tuple[str, str, str]]:
        """For each way: what it does, its key as shown, and that key's name."""
        for way, (shown, names) in enumerate(zip(self.shown.split(), self.names.split(), strict=True), 1):
            yield _EITHER.sub(f"\\{way}", self.does), shown, names.split(",")[0]


def _jump(letter: str, target: str, hint: str = "", rank: int = 0) -> Key:
    pair = f"{letter} {letter.upper()}"
    return Key(pair, pair, f"{{Next|Previous}} {target}", partial(moving.jump, target=target), _MOVES, hint, rank)


def _panel(letter: str, does: str, hint: str = "", rank: int = 0) -> Key:
    return Key(letter, letter, does, partial(looking.toggle_panel, key=letter), _CHANGES, hint, rank)


_PAGE = "{Next|Previous} stop or line; past the script, event"
_BRACKETS = "right_square_bracket left_square_bracket"
_ZOOM = Key("z Z", "z Z", "Zoom {out|in}", looking.zoom, _LOOKS, "zoom", 9)
_BLOCK = _jump("b", "finished block")._replace(names="b,greater_than_sign B,less_than_sign")

KEYS: dict[str, tuple[Key, ...]] = {
    "Move": (
        Key("→ ←", "right left", "One generation {forwards|back}", moving.step, _MOVES, "step", 1),
        Key("PgDn PgUp", "pagedown pageup", _PAGE, moving.page, _MOVES, "stop", 2),
        Key("space", "space", "Play or pause", moving.play, _MOVES, "play", 3),
        Key("+ -", "plus,equals_sign minus", "Play {faster|slower}", moving.change_speed),
        Key("!", "exclamation_mark", "Pause on failures when playing, or not", moving.pause_on_failures),
        _jump("e", "event", "event", 4),
        _jump("m", "macro step's end", "macro step", 10),
        _jump("i", "interference", "interference", 11),
        _jump("d", "destruction", "destruction", 12),
        _BLOCK,
        Key("n N", "n N", "{Next|Previous} move that only one of two runs accepts", moving.to_disagreement, _MOVES),
        Key("End Home", "end home", "The run's {end|start}", moving.to_either_end, _MOVES),
        Key("g", "g", "Go to a generation", moving.ask_for_generation, _MOVES),
        Key("Escape", "escape", "Cancel a long computation", Controller.cancel),
    ),
    "Look": (
        Key("v", "v", "Slow motion: a generation in three beats", moving.slow_motion, _CHANGES),
        Key("p", "p", "Presenter view", looking.present, _LOOKS, "present", 8),
        _panel("t", "Theory: the lemmas, and the proof page by page", "theory", 7),
        _panel("c", "Coupling: the block as a lazy EA"),
        _panel("2", "Versus: a second run beside this one"),
        _panel("y", "Was that just luck? This run among many"),
        Key("Tab shift+Tab", "tab shift+tab", "The panel's {next|previous} page", looking.turn_page, _CHANGES),
        _ZOOM,
        Key("l h", "l,shift+right h,shift+left", "Scroll {right|left}", looking.scroll_sideways),
        Key("↓ ↑", "down,j up,k", "Scroll {down|up}", looking.scroll_down),
        Key("f", "f", "Follow the current block again", looking.follow),
        Key("a", "a", "Theme: dark, light or contrast", looking.next_theme),
    ),
    "Change": (
        Key("o", "o", "Open a preset or file", opening.pick, _CHANGES, "open", 5),
        Key("s", "s", "Settings", settings.edit, _CHANGES),
        Key("r", "r", "A new seed", settings.reseed, _CHANGES),
        Key("] [", _BRACKETS, "{Longer|Shorter} blocks, on the same run", settings.lengthen, _CHANGES),
        Key("w", "w", "What if: make the next move by hand", what_if.begin, _CHANGES, "what if", 6),
        Key("u", "u", "Undo a what-if, a new seed or new settings", settings.undo, _CHANGES),
        Key("ctrl+s", "ctrl+s", "Save as a scenario", saving.save, _CHANGES),
        Key("x", "x", "Export figures", saving.export, _CHANGES),
    ),
    "Program": (
        Key("?", "question_mark", "Help", looking.open_help, _LOOKS, "help"),
        Key("ctrl+p", "ctrl+p", "Command palette", None),
        Key("ctrl+z", "ctrl+z", "Suspend to the shell, except on Windows", None),
        Key("q", "q", "Quit; so does ctrl+c", Controller.quit, _LOOKS, "quit"),
    ),
}
RUN_KEYS = tuple(key for group in KEYS.values() for key in group)


def _hinted(hints: dict[str, str]) -> tuple[Key, ...]:
    """The same keys, with other words in the footer."""
    return tuple(key._replace(hint=hints.get(key.shown, key.hint)) for key in RUN_KEYS)


_NO_EVENTS = {"e E": "", "m M": "", "i I": "", "d D": ""}
_VERSUS_KEYS = _hinted(_NO_EVENTS | {"n N": "only one accepts", "z Z": ""})
_PHASELESS_KEYS = _hinted(_NO_EVENTS | {"t": "", "2": "versus"})

_EDITING = (
    Key("↓ ↑", "down,j up,k", "Choose the parent", what_if.choose_parent, hint="parent"),
    Key("End Home", "end home", "Choose the {worst|fittest} as the parent", what_if.choose_either_end),
    Key("→ ←", "right,l left,h", "Point at a bit", what_if.point, hint="bit"),
    Key("Tab shift+Tab", "tab shift+tab", "Point a block further", what_if.point_by_blocks, hint="block", rank=2),
    Key("space", "space,f", "Flip that bit, or flip it back", what_if.flip, hint="flip"),
)
WHAT_IF_KEYS = (
    *_EDITING,
    Key("Enter", "enter", "Make this move, and go on from there", what_if.commit, hint="do it"),
    Key("Escape", "escape", "Leave the run as it was", what_if.leave, hint="cancel"),
    _ZOOM,
    Key("q", "q", "Quit", Controller.quit),
)
_ANSWERING = (
    Key("Enter", "enter", "Hand the move in, and see whether it meets the goal", what_if.hand_in, hint="check"),
    Key("PgDn PgUp", "pagedown pageup", "{The solution|The stop before}", what_if.page, hint="solution"),
    Key("Escape", "escape", "Back to the usual keys; w tries again", what_if.leave, hint="leave", rank=1),
)
_LOOKING = tuple(key._replace(hint="") for key in RUN_KEYS if key.shown in ("?", "p", "a", "o", "q", "z Z"))
CHALLENGE_KEYS = (*_EDITING, *_ANSWERING, *_LOOKING)
_GO_ON = Key("Enter", "enter", "Once the goal is met: go on", partial(what_if.page, direction=1), hint="go on")
_SOLVED_KEYS = (*_EDITING, _GO_ON, _ANSWERING[1]._replace(hint=""), _ANSWERING[2], *_LOOKING)
_MATE = Key(
    "m M", "m M", "With crossover: the {next|previous} rank as the mate, or none", what_if.choose_mate, hint="mate"
)
_TAKE = Key("space", "space,f", "With a mate: take that bit from it, or not", what_if.flip, hint="take")
# Clickers send b or a full stop for "blank", and B under caps lock.
_BLANK = Key("b", "b,B,full_stop", "Blank the screen; so does a full stop. Any key brings it back", looking.blank)
_BLOCK_PRESENTING = _BLOCK._replace(shown="> <", names="greater_than_sign less_than_sign")
ALL_GROUPS = KEYS | {
    "In presenter view, these keys differ": (_BLANK, _BLOCK_PRESENTING),
    "In a what-if": (*WHAT_IF_KEYS, _MATE, _TAKE),
    "At a challenge, these keys differ": (_ANSWERING[0], _GO_ON, *_ANSWERING[1:]),
}


def keys_in_force(app: Controller) -> tuple[Key, ...]:
    keys = _keys_of_the_mode(app)
    return (_BLANK, *(_BLOCK_PRESENTING if key == _BLOCK else key for key in keys)) if app.presenting else keys


def _keys_of_the_mode(app: Controller) -> tuple[Key, ...]:
    if not app.draft:
        return _VERSUS_KEYS if app.scene.second else RUN_KEYS if app.scene.settings.has_phases else _PHASELESS_KEYS
    keys: tuple[Key, ...] = WHAT_IF_KEYS
    if app.scene.slide.goal:
        is_solved = app.draft.is_handed_in and meets_goal(app.scene, app.draft.move)
        keys = _SOLVED_KEYS if is_solved else CHALLENGE_KEYS
    if isinstance(app.draft.move, Crossover):
        keys = tuple(_TAKE if key.names == _TAKE.names else key for key in keys)
    return (_MATE, *keys) if app.scene.settings.crossover else keys


def press(app: Controller, name: str) -> None:
    if app.is_blank:
        app.is_blank = False
        return
    for key in keys_in_force(app):
        ways = key.names.split()
        for direction, names in zip((1, -1), ways, strict=False):
            if name in names.split(","):
                if key.action and (app.job is None or app.job.gives_way_to(key.effect)):
                    key.action(app, *([direction] if len(ways) == 2 else []))
                return


def markdown_tables() -> str:
    lines = []
    for group, keys in ALL_GROUPS.items():
        lines += ["", f"| {group} | |", "| --- | --- |"]
        lines += [f"| {' '.join(f'`{name}`' for name in key.shown.split())} | {key.help} |" for key in keys]
    return "\n".join([*lines, "", ""])
