"""Each key of the main screen, declared once. The footer, the help, the palette and the manual derive from here."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from binval_tui.controller.actions import files, opening, run, settings, stops, talks, view, what_if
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
    """A key's entry in the footer. The lowest ranks are the last to leave a narrow one."""

    word: str
    rank: int = 0
    applies: Callable[[AppState], bool] = lambda _: True
    label: str = ""  # if not the key's own


class Key(NamedTuple):
    names: tuple[str, ...]  # as Textual has them; the first is the one that is shown
    does: str
    action: Action | None  # None if the terminal acts on it
    effect: Effect = LOOKS
    hint: Hint | None = None
    is_opposite: bool = False  # of the key before it, with which it shares a line of the help
    applies: Callable[[AppState], bool] = lambda _: True  # if not, the help leaves it out

    @property
    def label(self) -> str:
        return _LABELS.get(self.names[0], self.names[0])


def keymap(*keys: Key) -> dict[str, Key]:
    """Index the keys by their names. Raises ValueError if a name is bound twice."""
    bound: dict[str, Key] = {}
    for key in keys:
        for name in key.names:
            if name in bound:
                raise ValueError(f'the key {name} is bound to both "{bound[name].does}" and "{key.does}"')
            bound[name] = key
    return bound


def _opposite(names: tuple[str, ...], does: str, action: Action, effect: Effect = LOOKS) -> Key:
    return Key(names, does, action, effect, is_opposite=True)


def _only(applies: Callable[[AppState], bool], *keys: Key) -> tuple[Key, ...]:
    """Let the help list these keys only where they apply."""
    return tuple(key._replace(applies=applies) for key in keys)


def _jumps(forward: str, back: str, target: run.Target, hint: Hint | None = None) -> tuple[Key, Key]:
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
    return bool(state.talk or state.scene.lecture.stops or (state.bookmark and state.bookmark.lecture.stops))


def _has_challenges(state: AppState) -> bool:
    return any(slide.goal for slide in state.scene.lecture.slides)


def _has_events(state: AppState) -> bool:
    return _has_one_run(state) and state.scene.settings.has_phases


def _is_off_binval(state: AppState) -> bool:
    return _has_one_run(state) and not _has_events(state)


def _is_solved(state: AppState) -> bool:
    mode = state.mode
    return isinstance(mode, AtChallenge) and mode.is_handed_in and meets_goal(state.scene, mode.move)


def _panel_key(name: str, does: str, group: PanelGroup, hint: Hint | None = None) -> tuple[PanelGroup, Key]:
    key = Key((name,), does, partial(view.toggle_panel, group=group), CHANGES, hint)
    if group in (PanelGroup.THEORY, PanelGroup.COUPLING):
        key = key._replace(applies=_has_phases)
    return group, key


PANEL_KEYS = dict(
    [
        _panel_key("P", "Pictures of the run over time", PanelGroup.PICTURES, Hint("pictures", rank=3)),
        _panel_key(
            "t", "Theory: the proof, page by page", PanelGroup.THEORY, Hint("theory", rank=7, applies=_has_events)
        ),
        _panel_key("c", "Coupling: the block as a lazy EA", PanelGroup.COUPLING),
        _panel_key(
            "2",
            "Versus: a second run beside this one",
            PanelGroup.VERSUS,
            Hint("versus", rank=0, applies=_is_off_binval),
        ),
        _panel_key("y", "Was that just luck? This run among many", PanelGroup.LUCK),
    ]
)
_ZOOM = (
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
_RETURN = Key(("R",), "Return to the stop that was left", talks.return_to_bookmark, MOVES)
_PLAY = Key(("space",), "Play or pause", run.play_or_pause, MOVES, Hint("play", rank=3))
_PAUSE = _PLAY._replace(hint=Hint("pause"))
_FASTER = Hint("faster", rank=1, applies=_is_playing)
_SLOWER = Hint("slower", rank=1, applies=_is_playing)

_MOVE = (
    *_only(
        lambda state: not state.arrows_walk_stops,
        Key(("right",), "Next generation", partial(run.step, by=+1), MOVES, Hint("step", rank=1, label="←→")),
        _opposite(("left",), "Previous generation", partial(run.step, by=-1), MOVES),
    ),
    Key(("pagedown",), "Next step of the lecture", partial(stops.page, by=+1), MOVES, Hint("next", rank=2)),
    _opposite(("pageup",), "Previous step of the lecture", partial(stops.page, by=-1), MOVES),
    *_only(
        _has_stops,
        _STOP_LIST,
        _RETURN,
    ),
    _PLAY,
    Key(("plus", "equals_sign"), "Play faster", partial(run.change_speed, by=+1), hint=_FASTER),
    _opposite(("minus",), "Play slower", partial(run.change_speed, by=-1))._replace(hint=_SLOWER),
    *_only(
        _has_phases,
        Key(("exclamation_mark",), "Pause on failures when playing, or not", run.toggle_pausing_at_failures),
    ),
    *_jumps("e", "E", run.ANY_EVENT, Hint("event", rank=4, applies=_has_events)),
    *_only(
        _has_phases,
        *_jumps("m", "M", run.MACRO_STEP, Hint("macro step", rank=10, applies=_has_events)),
        *_jumps("i", "I", run.INTERFERENCE, Hint("interference", rank=11, applies=_has_events)),
        *_jumps("d", "D", run.DESTRUCTION, Hint("destruction", rank=12, applies=_has_events)),
        *_jumps("b", "B", run.FINISHED_BLOCK),
    ),
    *_only(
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
_LOOK = (
    Key(("v",), "Slow motion: a generation in three beats", run.toggle_slow_motion, CHANGES),
    _PRESENT,
    *PANEL_KEYS.values(),
    Key(("tab",), "Next page of the panel", partial(view.turn_page, by=+1), CHANGES),
    _opposite(("shift+tab",), "Previous page of the panel", partial(view.turn_page, by=-1), CHANGES),
    *_ZOOM,
    Key(("l", "shift+right"), "Scroll right", partial(view.scroll_right, by=+1)),
    _opposite(("h", "shift+left"), "Scroll left", partial(view.scroll_right, by=-1)),
    Key(("down", "j"), "Scroll down", partial(view.scroll_down, by=+1)),
    _opposite(("up", "k"), "Scroll up", partial(view.scroll_down, by=-1)),
    *_only(
        _has_phases,
        Key(("f",), "Follow the current block again", view.follow_block),
    ),
    _THEME,
)
_CHANGE = (
    _OPEN,
    Key(("s",), "Settings", settings.edit, CHANGES),
    Key(("r",), "A new seed", settings.reseed, CHANGES),
    *_only(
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
    Key(("ctrl+s",), "Save as a scenario", files.ask_where_to_save, CHANGES),
    Key(("x",), "Export figures", files.ask_what_to_export, CHANGES),
)
_PROGRAM = (
    _HELP,
    Key(("ctrl+p",), "Command palette", None),
    REDRAW,
    Key(("ctrl+z",), "Suspend to the shell, except on Windows", None),
    QUIT,
)
# Clickers send b or a full stop for "blank", and B under caps lock.
_BLANK = Key(("b", "B", "full_stop"), "Blank the screen; so does a full stop. Any key brings it back", stops.blank)
_BLOCKS = _jumps("greater_than_sign", "less_than_sign", run.FINISHED_BLOCK)
_ARROWS_WALK_STOPS = (
    Key(("right",), "Next step of the lecture", partial(stops.page, by=+1), MOVES),
    _opposite(("left",), "Previous step of the lecture", partial(stops.page, by=-1), MOVES),
)
_SHIFT_STEPS = (
    Key(("shift+right",), "Next generation", partial(run.step, by=+1), MOVES, Hint("step", rank=4, label="shift+←→")),
    _opposite(("shift+left",), "Previous generation", partial(run.step, by=-1), MOVES),
)

_FLIP = Key(("space", "f"), "Flip that bit, or flip it back", what_if.flip, hint=Hint("flip"))
_TAKE = Key(("space", "f"), "With a mate: take that bit from it, or not", what_if.flip, hint=Hint("take"))
_EDITING = (
    Key(("down", "j"), "Next parent", partial(what_if.choose_parent, by=+1), hint=Hint("parent", label="↑↓")),
    _opposite(("up", "k"), "Previous parent", partial(what_if.choose_parent, by=-1)),
    Key(("end",), "The worst as the parent", partial(what_if.choose_parent, by=+limits.MU)),
    _opposite(("home",), "The fittest as the parent", partial(what_if.choose_parent, by=-limits.MU)),
    Key(("right", "l"), "Point at the next bit", partial(what_if.point, by=+1), hint=Hint("bit", label="←→")),
    _opposite(("left", "h"), "Point at the previous bit", partial(what_if.point, by=-1)),
    *_only(
        _has_phases,
        Key(("tab",), "Point a block further", partial(what_if.point_by_blocks, by=+1), hint=Hint("block", rank=2)),
        _opposite(("shift+tab",), "Point a block back", partial(what_if.point_by_blocks, by=-1)),
    ),
    _FLIP,
)
_MATES = (
    Key(("m",), "With crossover: the next mate", partial(what_if.choose_mate, by=+1), hint=Hint("mate")),
    _opposite(("M",), "With crossover: the previous mate", partial(what_if.choose_mate, by=-1)),
)
_COMMITTING = (
    Key(("enter",), "Make this move, and go on from there", what_if.commit, hint=Hint("do it")),
    Key(("escape",), "Leave the run as it was", what_if.leave, hint=Hint("cancel")),
)
_GO_ON = Key(("enter",), "Once the goal is met: go on", partial(stops.page, by=+1), hint=Hint("go on"))
_ANSWERING = (
    Key(("enter",), "Hand the move in, and see whether it meets the goal", what_if.hand_in, hint=Hint("check")),
    Key(
        ("pagedown",),
        "The solution",
        partial(stops.page, by=+1),
        hint=Hint("solution", rank=0, applies=lambda state: not _is_solved(state)),
    ),
    _opposite(("pageup",), "The stop before", partial(stops.page, by=-1)),
    Key(("escape",), "Back to the usual keys; w tries again", what_if.leave, hint=Hint("leave", rank=1)),
)

HELP_GROUPS: Mapping[str, Sequence[Key]] = {
    "Move": _MOVE,
    "Look": _LOOK,
    "Change": _CHANGE,
    "Program": _PROGRAM,
    "In presenter view": (_BLANK, *_only(_has_phases, *_BLOCKS)),
    "With --arrows stops": _only(lambda state: state.arrows_walk_stops, *_ARROWS_WALK_STOPS, *_SHIFT_STEPS),
    "In a what-if": (*_EDITING, *_COMMITTING, *_only(_has_crossover, *_MATES, _TAKE)),
    "At a challenge": _only(_has_challenges, *_ANSWERING, _GO_ON),
}
_IN_A_RUN = keymap(*_MOVE, *_BLOCKS, *_LOOK, *_CHANGE, *_PROGRAM)
_IN_A_WHAT_IF = keymap(*_EDITING, *_COMMITTING, *_ZOOM, _RETURN, QUIT._replace(hint=None))
_AT_A_CHALLENGE = keymap(
    *_EDITING,
    *_ANSWERING,
    *(key._replace(hint=None) for key in (_HELP, _PRESENT, _THEME, _OPEN, _STOP_LIST, _RETURN, QUIT, *_ZOOM)),
)
# Where the arrows walk the stops, a challenge's pointer keeps its other keys.
_LETTERS_POINT = keymap(
    *(
        key._replace(names=key.names[1:], hint=key.hint and key.hint._replace(label="h l"))
        for key in _EDITING
        if key.names[0] in ("right", "left")
    )
)
_NEED_NO_RUN = (
    *(key.action for key in (*_PROGRAM, _STOP_LIST, _RETURN, _PRESENT, _THEME, _OPEN)),
    stops.page,
    settings.undo,
    files.cancel,
    files.ask_where_to_save,
    files.ask_what_to_export,
)


def keymap_of(state: AppState) -> Mapping[str, Key]:
    """Return the keys of the present mode, by their names."""
    mode = state.mode
    keys = _IN_A_RUN
    if isinstance(mode, InWhatIf):
        keys = _keymap_of_what_if(state, mode)
    if isinstance(mode, Playing):
        keys = keys | keymap(_PAUSE)
    if state.arrows_walk_stops and isinstance(mode, AtChallenge):
        keys = keys | keymap(*_ARROWS_WALK_STOPS) | _LETTERS_POINT
    elif state.arrows_walk_stops and not isinstance(mode, InWhatIf):
        keys = keys | keymap(*_ARROWS_WALK_STOPS, *_SHIFT_STEPS)
    if state.scene.is_page:
        keys = {name: _on_a_page(key) for name, key in keys.items()}
    if state.presenting:
        keys = keys | keymap(_BLANK)
    return keys


def _keymap_of_what_if(state: AppState, mode: InWhatIf) -> dict[str, Key]:
    keys: dict[str, Key] = {}
    if state.scene.settings.crossover:
        keys |= keymap(*_MATES)
    if isinstance(mode, AtChallenge):
        keys |= _AT_A_CHALLENGE
    else:
        keys |= _IN_A_WHAT_IF
    if isinstance(mode.move, Crossover):
        keys |= keymap(_TAKE)
    if _is_solved(state):
        keys |= keymap(_GO_ON)
    return keys


def _on_a_page(key: Key) -> Key:
    """Adapt a key to a talk's page of words. One that needs a run says why it does nothing."""
    action = key.action.func if isinstance(key.action, partial) else key.action
    if action in _NEED_NO_RUN:
        return key
    return key._replace(action=talks.tell_that_page_has_no_run, effect=LOOKS, hint=None)


def keys_of(state: AppState) -> list[Key]:
    return [key for name, key in keymap_of(state).items() if name == key.names[0]]
