"""The list of what can be opened. A visitor of a hosted app is offered none of the host's files."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from binval_tui.controller import scenes
from binval_tui.controller.actions import files
from binval_tui.controller.dialogs import Option, Picker
from binval_tui.controller.state import AppState
from binval_tui.scenario.built_in import load_talk, presets_by_heading, talk_file
from binval_tui.scenario.files import ENDINGS, find_source, preset_source, typed_path
from binval_tui.scenario.presets import BUILT_IN, TALKS
from binval_tui.scenario.problems import Source
from binval_tui.scenario.scenario import Scenario, load_preset
from binval_tui.scenario.talk import Talk, load_any

_MOST_FILES = 100


def ask_what_to_open(state: AppState) -> AppState:
    groups = _groups_of_the_host(state.hosted) if state.hosted else _groups_of_this_folder()
    groups["Talks"] = [Option(name, partial(_about_talk, name), partial(load_talk, name)) for name in TALKS]
    for heading, names in presets_by_heading().items():
        groups[heading] = [Option(name, partial(_about_preset, name), partial(load_preset, name)) for name in names]
    current = (state.talk or state.scenario).source.name
    read = _load_typed_preset if state.hosted else _load_typed_name
    return state.asking(Picker(groups, current, read, _picked))


def _picked(state: AppState, shown: Scenario | Talk) -> AppState:
    return state.unless_unsaved("Open it", partial(_open, shown=shown))


def _open(state: AppState, shown: Scenario | Talk) -> AppState:
    state = replace(state, led_from=None)
    if isinstance(shown, Scenario):
        return files.open_scenario(state, shown)
    work = scenes.in_talk(state.scene, shown, 1)
    return state.changing(work, partial(files.adopt, talk=shown), files.RUNNING_THE_SCRIPT)


def _groups_of_the_host(hosted: Scenario | Talk) -> dict[str, list[Option]]:
    title = hosted.title or "What this page began with"
    return {"On this page": [Option(title, lambda: (title, ""), lambda: hosted)]}


def _groups_of_this_folder() -> dict[str, list[Option]]:
    paths = sorted(path for ending in ENDINGS for path in Path().glob(f"*{ending}"))[:_MOST_FILES]
    own = [Option(path.name, partial(_about_file, path), partial(_load_file, path)) for path in paths]
    return {"In this folder": own} if own else {}


def _load_typed_name(text: str) -> Scenario | Talk:
    return _load_file(typed_path(text))


def _load_typed_preset(text: str) -> Scenario | Talk:
    """Load a preset. The refusal of any other name does not depend on whether there is such a file."""
    preset = BUILT_IN.find(text.strip())
    if preset is None:
        raise Source(text.strip()).error(None, "there is no such preset, and this page opens no files.")
    return load_any(preset_source(preset))


def _load_file(path: Path) -> Scenario | Talk:
    return load_any(find_source(path))


def _about_file(path: Path) -> tuple[str, str]:
    return path.name, "A file in the working folder."


def _about_talk(name: str) -> tuple[str, str]:
    talk = talk_file(name).document
    return talk.title, talk.description


def _about_preset(name: str) -> tuple[str, str]:
    preset = load_preset(name)
    return preset.title, preset.description
