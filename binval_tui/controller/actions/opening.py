"""The list of what can be opened. A visitor of a hosted app is offered none of the host's files."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from binval_tui.controller import scenes
from binval_tui.controller.actions import files
from binval_tui.controller.dialogs import Groups, Option, Picker
from binval_tui.controller.state import AppState
from binval_tui.picture.formulas import readable
from binval_tui.picture.words.ascii import spelled_out
from binval_tui.scenario import built_in
from binval_tui.scenario.files import ENDINGS, find_source, preset_source, typed_path
from binval_tui.scenario.presets import BUILT_IN
from binval_tui.scenario.problems import Source
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk, load_any
from binval_tui.scenario.titles import Title, titles_of

_MOST_FILES = 100


def ask_what_to_open(state: AppState) -> AppState:
    if state.hosted:
        offer = partial(_offer, {"On this page": [_option_of_the_host(state.hosted)]})
        return state.asking(Picker(offer, "Type to filter", _load_typed_preset, _picked))
    offer = partial(_offer_with_any_file, {"Files in this folder": _options_of_this_folder()})
    return state.asking(Picker(offer, "Type to filter, or give a file", _load_typed_name, _picked))


def _offer(own: Groups, typed: str) -> Groups:
    """List what has each typed word in its title or name. The talks' parts come only once something is typed."""
    words = typed.casefold().split()
    groups = {
        "Start here": [_option_of_a_preset(name, aside) for name, aside in built_in.STARTING_POINTS.items()],
        **own,
        "Examples": [_option_of_a_preset(name, name) for name in built_in.examples_in_order()],
    }
    if words:
        groups["Parts of the talks"] = [_option_of_a_preset(name, name) for name in built_in.parts_in_order()]
    offered = {}
    for heading, options in groups.items():
        matching = [option for option in options if _has_all(words, option)]
        if matching:
            offered[heading] = matching
    return offered


def _has_all(words: list[str], option: Option) -> bool:
    searched = f"{option.name} {option.title} {spelled_out(option.title)} {option.aside}".casefold()
    return all(word in searched for word in words)


def _offer_with_any_file(own: Groups, typed: str) -> Groups:
    """Also offer what was typed as a path. The disk is not asked before Enter, as a network path may take long."""
    groups = _offer(own, typed)
    name = typed.strip()
    is_listed = any(option.name == name for options in groups.values() for option in options)
    is_like_a_path = bool(re.search(r"[/\\]", name)) or name.lower().endswith(ENDINGS)
    if is_listed or (groups and not is_like_a_path):
        return groups
    return {"Open as a file": [Option(name, name, "", partial(_load_typed_name, name))], **groups}


def _picked(state: AppState, shown: Scenario | Talk) -> AppState:
    return state.unless_unsaved("Open it", partial(_open, shown=shown))


def _open(state: AppState, shown: Scenario | Talk) -> AppState:
    state = replace(state, led_from=None)
    if isinstance(shown, Scenario):
        return files.open_scenario(state, shown)
    work = scenes.in_talk(state.scene, shown, 1)
    return state.changing(work, partial(files.adopt, talk=shown), files.RUNNING_THE_SCRIPT)


def _option_of_a_preset(name: str, aside: str) -> Option:
    title = _in_words(built_in.preset_title(name)) or name
    return Option(name, title, aside, partial(_load_preset, name), partial(built_in.preset_description, name))


def _option_of_the_host(hosted: Scenario | Talk) -> Option:
    title = hosted.title or "What this page began with"
    return Option(title, title, "", lambda: hosted)


def _options_of_this_folder() -> list[Option]:
    paths = sorted(path for ending in ENDINGS for path in Path().glob(f"*{ending}"))[:_MOST_FILES]
    return [_option_of_a_file(path, title) for path, title in titles_of(paths).items()]


def _option_of_a_file(path: Path, title: Title) -> Option:
    read = partial(_load_file, path)
    if title.text:
        return Option(path.name, _in_words(title), path.name, read)
    return Option(path.name, path.name, "", read)


def _in_words(title: Title) -> str:
    return readable(title.text, has_latex=title.has_latex)


def _load_typed_name(text: str) -> Scenario | Talk:
    return _load_file(typed_path(text))


def _load_typed_preset(text: str) -> Scenario | Talk:
    """Load a preset. Refuse any other name without looking at the disk, so that a visitor learns of no file."""
    preset = BUILT_IN.find(text.strip())
    if preset is None:
        raise Source(text.strip()).error(None, "there is no such preset, and this page opens no files.")
    return _load_preset(preset)


def _load_preset(name: str) -> Scenario | Talk:
    return load_any(preset_source(name))


def _load_file(path: Path) -> Scenario | Talk:
    return load_any(find_source(path))
