"""Each key of the main screen, declared once. The footer, the help, the palette and the manual derive from here."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from binval_tui.controller.actions import files, opening, run, saving, settings, stops, talks, view, what_if
from binval_tui.controller.challenges import meets_goal
from binval_tui.controller.modes import AtChallenge, InWhatIf, Playing
from binval_tui.controller.state import Action, AppState, Effect
from binval_tui.model import limits
from binval_tui.model.algorithm.moves import Crossover
from binval_tui.scenario.views import PanelGroup

LOOKS = Effect.LOOKS
MOVES = Effect.MOVES
CHANGES = Effect.CHANGES

_LABELS = {
    "right": "→",
    "left": "←",
    "down": "↓",
    "up": "↑",
    "shift+right": "shift+→",
    "shift+left": "shift+←",
    "pagedown": "PgDn",
    "pageup": "PgUp",
    "end": "End",
    "home": "Home",
    "escape": "Escape",
    "enter": "Enter",
    "tab": "Tab",
    "shift+tab": "shift+Tab",
    "plus": "+",
    "minus": "-",
    "exclamation_mark": "!",
    "question_mark": "?",
    "right_square_bracket": "]",
    "left_square_bracket": "[",
    "greater_than_sign": ">",
    "less_than_sign": "<",
    "right_curly_bracket": "}",
    "left_curly_bracket": "{",
}


class Hint(NamedTuple):
    """A key's entry in the footer. The lowest ranks are the last to leave a narrow footer."""

    word: str
    rank: int = 0
    applies: Callable[[AppState], bool] = lambda _: True
    label: str | None = None  # None for the key's own label


class Key(NamedTuple):
    names: tuple[str, ...]  # as Textual has them; the first is the one that is shown
    description: str
    action: Action | None  # None if the terminal acts on it
    effect: Effect = LOOKS
    hint: Hint | None = None
    is_opposite: bool = False  # of the key before it, with which it shares a line of the help
    applies: Callable[[AppState], bool] = lambda _: True  # whether the help lists the key

    @property
    def label(self) -> str:
        return _LABELS.get(self.names[0], self.names[0])


def keymap(*keys: Key) -> dict[str, Key]:
    """Index the keys by their names. Raises ValueError if a name is bound twice."""
    by_name: dict[str, Key] = {}
    for key in keys:
        for name in key.names:
            if name in by_name:
                raise ValueError(
                    f'the key {name} is bound to both "{by_name[name].description}" and "{key.description}"'
                )
            by_name[name] = key
    return by_name


def _opposite(names: tuple[str, ...], does: str, action: Action, effect: Effect = LOOKS) -> Key:
    return Key(names, does, action, effect, is_opposite=True)


def _listed_if(applies: Callable[[AppState], bool], *keys: Key) -> tuple[Key, ...]:
    """Let the help list these keys only where they apply."""
    return tuple(key._replace(applies=applies) for key in keys)


def _without_hints(*keys: Key) -> tuple[Key, ...]:
    """Keep these keys out of the footer."""
    return tuple(key._replace(hint=None) for key in keys)


def _jump_keys(forward: str, back: str, target: run.Target, hint: Hint | None = None) -> tuple[Key, Key]:
    """Return the keys that jump to the next and to the previous target."""
    return (
        Key((forward,), f"Next {target.name}", partial(run.jump, target=target, by=+1), MOVES, hint),
        _opposite((back,), f"Previous {target.name}", partial(run.jump, target=target, by=-1), MOVES),
    )


def _is_playing(state: AppState) -> bool:
    return isinstance(state.mode, Playing)


def _has_two_runs(state: AppState) -> bool:
    return state.scene.second is not None


def _has_one_run(state: AppState) -> bool:
    return state.scene.second is None


def _has_phases(state: AppState) -> bool:
    return state.scene.settings.has_phases


def _has_crossover(state: AppState) -> bool:
    return state.scene.settings.crossover > 0


def _has_stops(state: AppState) -> bool:
    if state.talk or state.scene.lecture.stops:
        return True
    return bool(state.bookmark and state.bookmark.lecture.stops)


def _has_challenges(state: AppState) -> bool:
    return any(slide.goal for slide in state.scene.lecture.slides)


def _has_one_run_with_phases(state: AppState) -> bool:
    return _has_one_run(state) and _has_phases(state)


def _has_one_run_without_phases(state: AppState) -> bool:
    return _has_one_run(state) and not _has_phases(state)


def _is_solved(state: AppState) -> bool:
    mode = state.mode
    return isinstance(mode, AtChallenge) and mode.is_handed_in and meets_goal(state.scene, mode.move)


def _panel_entry(name: str, does: str, group: PanelGroup, hint: Hint | None = None) -> tuple[PanelGroup, Key]:
    """Return an entry of PANEL_KEYS: a group of panels, and the key that opens and closes it."""
    key = Key((name,), does, partial(view.toggle_panel, group=group), CHANGES, hint)
    if group in (PanelGroup.THEORY, PanelGroup.COUPLING):
        key = key._replace(applies=_has_phases)
    return group, key


PANEL_KEYS = dict(
    [
        _panel_entry("P", "Pictures of the run over time", PanelGroup.PICTURES, Hint("pictures", rank=3)),
        _panel_entry(
            "t",
            "Theory: the proof, page by page",
            PanelGroup.THEORY,
            Hint("theory", rank=7, applies=_has_one_run_with_phases),
        ),
        _panel_entry("c", "Coupling: the block as a lazy EA", PanelGroup.COUPLING),
        _panel_entry(
            "2",
            "Versus: a second run beside this one",
            PanelGroup.VERSUS,
            Hint("versus", rank=0, applies=_has_one_run_without_phases),
        ),
        _panel_entry("y", "Was that just luck? This run among many", PanelGroup.LUCK),
    ]
)
_ZOOM_KEYS = (
    Key(("z",), "Zoom out", partial(view.zoom_out, by=+1), LOOKS, Hint("zoom", rank=9, applies=_has_one_run)),
    _opposite(("Z",), "Zoom in", partial(view.zoom_out, by=-1)),
)
_PRESENT = Key(("p",), "Presenter view", view.toggle_presenting, LOOKS, Hint("present", rank=8))
_THEME = Key(("a",), "Theme: dark, light or contrast", view.next_theme)
_OPEN = Key(("o",), "Open a file, a talk or a preset", opening.ask_what_to_open, CHANGES, Hint("open", rank=5))
_HELP = Key(("question_mark",), "Help", view.open_help, LOOKS, Hint("help"))
QUIT = Key(("q", "ctrl+c"), "Quit; so does ctrl+c", files.quit_app, LOOKS, Hint("quit"))
REDRAW = Key(("ctrl+l",), "Redraw the screen", None)
_STOP_LIST = Key(("J",), "Jump to a stop, from a list of all", talks.ask_for_stop, CHANGES)
_RETURN = Key(("R",), "Return to your last stop", talks.return_to_bookmark, MOVES)
_PLAY = Key(("space",), "Play or pause", run.play_or_pause, MOVES, Hint("play", rank=3))
_PAUSE = _PLAY._replace(hint=Hint("pause"))
_FASTER_HINT = Hint("faster", rank=1, applies=_is_playing)
_SLOWER_HINT = Hint("slower", rank=1, applies=_is_playing)

_MOVE_KEYS = (
    *_listed_if(
        lambda state: not state.arrows_walk_stops,
        Key(("right",), "Next generation", partial(run.step, by=+1), MOVES, Hint("step", rank=1, label="←→")),
        _opposite(("left",), "Previous generation", partial(run.step, by=-1), MOVES),
    ),
    Key(("pagedown",), "Next step of the lecture", partial(stops.page, by=+1), MOVES, Hint("next", rank=2)),
    _opposite(("pageup",), "Previous step of the lecture", partial(stops.page, by=-1), MOVES),
    *_listed_if(_has_stops, _STOP_LIST, _RETURN),
    _PLAY,
    Key(("plus", "equals_sign"), "Play faster", partial(run.change_speed, by=+1), hint=_FASTER_HINT),
    _opposite(("minus",), "Play slower", partial(run.change_speed, by=-1))._replace(hint=_SLOWER_HINT),
    *_listed_if(
        _has_phases,
        Key(("exclamation_mark",), "Pause on failures when playing, or not", run.toggle_pausing_at_failures),
    ),
    *_jump_keys("e", "E", run.ANY_EVENT, Hint("event", rank=4, applies=_has_one_run_with_phases)),
    *_listed_if(
        _has_phases,
        *_jump_keys("m", "M", run.MACRO_STEP, Hint("macro step", rank=10, applies=_has_one_run_with_phases)),
        *_jump_keys("i", "I", run.INTERFERENCE, Hint("interference", rank=11, applies=_has_one_run_with_phases)),
        *_jump_keys("d", "D", run.DESTRUCTION, Hint("destruction", rank=12, applies=_has_one_run_with_phases)),
        *_jump_keys("b", "B", run.FINISHED_BLOCK),
    ),
    *_listed_if(
        _has_two_runs,
        Key(
            ("n",),
            "Next move that only one run accepts",
            partial(run.jump_to_disagreement, by=+1),
            MOVES,
            Hint("where they differ", rank=0, applies=_has_two_runs),
        ),
        _opposite(("N",), "Previous move that only one run accepts", partial(run.jump_to_disagreement, by=-1), MOVES),
    ),
    Key(("end",), "The run's end", run.go_to_end, MOVES),
    _opposite(("home",), "The run's start", partial(run.go_to, generation=0), MOVES),
    Key(("g",), "Go to a generation", run.ask_for_generation, MOVES),
    Key(("escape",), "Cancel long work, clear a notice, or close the panel", files.cancel),
)
_LOOK_KEYS = (
    Key(("v",), "Slow motion: a generation in three beats", run.toggle_slow_motion, CHANGES),
    _PRESENT,
    *PANEL_KEYS.values(),
    Key(("tab",), "Next page of the panel", partial(view.turn_page, by=+1), CHANGES),
    _opposite(("shift+tab",), "Previous page of the panel", partial(view.turn_page, by=-1), CHANGES),
    *_ZOOM_KEYS,
    Key(("l", "shift+right"), "Scroll right", partial(view.scroll_right, by=+1)),
    _opposite(("h", "shift+left"), "Scroll left", partial(view.scroll_right, by=-1)),
    Key(("down", "j"), "Scroll down", partial(view.scroll_down, by=+1)),
    _opposite(("up", "k"), "Scroll up", partial(view.scroll_down, by=-1)),
    *_listed_if(
        _has_phases,
        Key(("f",), "Follow the current block again", view.follow_block),
    ),
    _THEME,
)
_CHANGE_KEYS = (
    _OPEN,
    Key(("s",), "Settings", settings.edit, CHANGES),
    Key(("r",), "A new seed", settings.reseed, CHANGES),
    *_listed_if(
        _has_phases,
        Key(
            ("right_square_bracket",),
            "Longer blocks, on the same run",
            partial(settings.lengthen_blocks, by=+1),
            CHANGES,
        ),
        _opposite(
            ("left_square_bracket",),
            "Shorter blocks, on the same run",
            partial(settings.lengthen_blocks, by=-1),
            CHANGES,
        ),
        Key(("right_curly_bracket",), "Blocks twice as long", partial(settings.scale_blocks, factor=2), CHANGES),
        _opposite(("left_curly_bracket",), "Blocks half as long", partial(settings.scale_blocks, factor=0.5), CHANGES),
    ),
    Key(("w",), "What if: make the next move by hand", what_if.begin, CHANGES, Hint("what if", rank=6)),
    Key(("u",), "Undo a what-if, a new seed or new settings", settings.undo, CHANGES),
    Key(("ctrl+s",), "Save as a scenario", saving.ask_where_to_save, CHANGES),
    Key(("x",), "Export figures", saving.ask_what_to_export, CHANGES),
)
_PROGRAM_KEYS = (
    _HELP,
    Key(("ctrl+p",), "Command palette", None),
    REDRAW,
    Key(("ctrl+z",), "Suspend to the shell, except on Windows", None),
    QUIT,
)
# Clickers send b or a full stop for "blank", and B under caps lock.
_BLANK = Key(("b", "B", "full_stop"), "Blank the screen; so does a full stop. Any key brings it back", stops.blank)
_BLOCK_KEYS = _jump_keys("greater_than_sign", "less_than_sign", run.FINISHED_BLOCK)
_ARROW_STOP_KEYS = (
    Key(("right",), "Next step of the lecture", partial(stops.page, by=+1), MOVES),
    _opposite(("left",), "Previous step of the lecture", partial(stops.page, by=-1), MOVES),
)
_SHIFT_STEP_KEYS = (
    Key(("shift+right",), "Next generation", partial(run.step, by=+1), MOVES, Hint("step", rank=4, label="shift+←→")),
    _opposite(("shift+left",), "Previous generation", partial(run.step, by=-1), MOVES),
)

_FLIP = Key(("space", "f"), "Flip that bit, or flip it back", what_if.flip, hint=Hint("flip"))
_TAKE = Key(("space", "f"), "With a mate: take that bit from it, or not", what_if.flip, hint=Hint("take"))
_POINT_RIGHT = Key(("right", "l"), "Point at the next bit", partial(what_if.point, by=+1), hint=Hint("bit", label="←→"))
_POINT_LEFT = _opposite(("left", "h"), "Point at the previous bit", partial(what_if.point, by=-1))
_EDIT_KEYS = (
    Key(("down", "j"), "Next parent", partial(what_if.choose_parent, by=+1), hint=Hint("parent", label="↑↓")),
    _opposite(("up", "k"), "Previous parent", partial(what_if.choose_parent, by=-1)),
    Key(("end",), "The worst as the parent", partial(what_if.choose_parent, by=+limits.MU)),
    _opposite(("home",), "The fittest as the parent", partial(what_if.choose_parent, by=-limits.MU)),
    _POINT_RIGHT,
    _POINT_LEFT,
    *_listed_if(
        _has_phases,
        Key(("tab",), "Point a block further", partial(what_if.point_by_blocks, by=+1), hint=Hint("block", rank=2)),
        _opposite(("shift+tab",), "Point a block back", partial(what_if.point_by_blocks, by=-1)),
    ),
    _FLIP,
)
_MATE_KEYS = (
    Key(("m",), "With crossover: the next mate", partial(what_if.choose_mate, by=+1), hint=Hint("mate")),
    _opposite(("M",), "With crossover: the previous mate", partial(what_if.choose_mate, by=-1)),
)
_COMMIT_KEYS = (
    Key(("enter",), "Make this move, and go on from there", what_if.commit, hint=Hint("do it")),
    Key(("escape",), "Leave the run as it was", what_if.leave, hint=Hint("cancel")),
)
_GO_ON = Key(("enter",), "Once the goal is met: go on", partial(stops.page, by=+1), hint=Hint("go on"))
_ANSWER_KEYS = (
    Key(("enter",), "Hand the move in, and see whether it meets the goal", what_if.hand_in, hint=Hint("check")),
    Key(
        ("pagedown",),
        "Show the solution",
        partial(stops.page, by=+1),
        hint=Hint("solution", rank=0, applies=lambda state: not _is_solved(state)),
    ),
    _opposite(("pageup",), "Go back a stop", partial(stops.page, by=-1)),
    Key(("escape",), "Back to the usual keys; w tries again", what_if.leave, hint=Hint("leave", rank=1)),
)

HELP_GROUPS: Mapping[str, Sequence[Key]] = {
    "Move": _MOVE_KEYS,
    "Look": _LOOK_KEYS,
    "Change": _CHANGE_KEYS,
    "Program": _PROGRAM_KEYS,
    "In presenter view": (_BLANK, *_listed_if(_has_phases, *_BLOCK_KEYS)),
    "With --arrows stops": _listed_if(lambda state: state.arrows_walk_stops, *_ARROW_STOP_KEYS, *_SHIFT_STEP_KEYS),
    "In a what-if": (*_EDIT_KEYS, *_COMMIT_KEYS, *_listed_if(_has_crossover, *_MATE_KEYS, _TAKE)),
    "At a challenge": _listed_if(_has_challenges, *_ANSWER_KEYS, _GO_ON),
}
_RUN_KEYMAP = keymap(*_MOVE_KEYS, *_BLOCK_KEYS, *_LOOK_KEYS, *_CHANGE_KEYS, *_PROGRAM_KEYS)
_WHAT_IF_KEYMAP = keymap(*_EDIT_KEYS, *_COMMIT_KEYS, *_ZOOM_KEYS, _RETURN, *_without_hints(QUIT))
_CHALLENGE_KEYMAP = keymap(
    *_EDIT_KEYS,
    *_ANSWER_KEYS,
    *_without_hints(_HELP, _PRESENT, _THEME, _OPEN, _STOP_LIST, _RETURN, QUIT, *_ZOOM_KEYS),
)
# Where the arrows walk the stops, the letters alone move a challenge's pointer.
_POINTER_LETTERS_KEYMAP = keymap(
    _POINT_RIGHT._replace(names=("l",), hint=Hint("bit", label="h l")),
    _POINT_LEFT._replace(names=("h",)),
)
_ACTIONS_WITHOUT_RUN = (
    *(key.action for key in (*_PROGRAM_KEYS, _STOP_LIST, _RETURN, _PRESENT, _THEME, _OPEN)),
    stops.page,
    settings.undo,
    files.cancel,
    saving.ask_where_to_save,
    saving.ask_what_to_export,
)


def keymap_of(state: AppState) -> Mapping[str, Key]:
    """Return the keys of the present mode, by their names. Of two keys with one name, the one added later wins."""
    mode = state.mode
    keys = _RUN_KEYMAP
    if isinstance(mode, InWhatIf):
        keys = _keymap_of_what_if(state, mode)
    if isinstance(mode, Playing):
        keys = keys | keymap(_PAUSE)
    if state.arrows_walk_stops and isinstance(mode, AtChallenge):
        keys = keys | keymap(*_ARROW_STOP_KEYS) | _POINTER_LETTERS_KEYMAP
    elif state.arrows_walk_stops and not isinstance(mode, InWhatIf):
        keys = keys | keymap(*_ARROW_STOP_KEYS, *_SHIFT_STEP_KEYS)
    if state.scene.is_page:
        keys = {name: _adapt_to_page(key) for name, key in keys.items()}
    if state.presenting:
        keys = keys | keymap(_BLANK)
    return keys


def _keymap_of_what_if(state: AppState, mode: InWhatIf) -> dict[str, Key]:
    keys: dict[str, Key] = {}
    if state.scene.settings.crossover:
        keys |= keymap(*_MATE_KEYS)
    if isinstance(mode, AtChallenge):
        keys |= _CHALLENGE_KEYMAP
    else:
        keys |= _WHAT_IF_KEYMAP
    if isinstance(mode.move, Crossover):
        keys |= keymap(_TAKE)
    if _is_solved(state):
        keys |= keymap(_GO_ON)
    return keys


def _adapt_to_page(key: Key) -> Key:
    """Adapt a key to a talk's page of words. A key that needs a run says why it does nothing."""
    action = key.action.func if isinstance(key.action, partial) else key.action
    if action in _ACTIONS_WITHOUT_RUN:
        return key
    return key._replace(action=talks.tell_that_page_has_no_run, effect=LOOKS, hint=None)


def keys_of(state: AppState) -> list[Key]:
    """Return each key of the present mode once, unless another key has taken its first name."""
    return [key for name, key in keymap_of(state).items() if name == key.names[0]]
