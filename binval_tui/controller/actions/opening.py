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
        local_groups = {"On this page": [_option_of_the_host(state.hosted)]}
        offer = partial(_offer, local_groups)
        return state.with_dialog(Picker(offer, "Type to filter", _load_typed_preset, _on_picked))
    local_groups = {"Files in this folder": _options_of_this_folder()}
    offer = partial(_offer_with_any_file, local_groups)
    return state.with_dialog(Picker(offer, "Type to filter, or give a file", _load_typed_name, _on_picked))


def _offer(local_groups: Groups, query: str) -> Groups:
    """List the options that match each word of the query. The talks' parts come only once something is typed."""
    words = query.casefold().split()
    groups = {
        "Start here": [_option_of_a_preset(name, aside) for name, aside in built_in.STARTING_POINTS.items()],
        **local_groups,
        "Examples": [_option_of_a_preset(name, name) for name in built_in.examples_in_order()],
    }
    if words:
        groups["Parts of the talks"] = [_option_of_a_preset(name, name) for name in built_in.parts_in_order()]
    matching_groups = {}
    for heading, options in groups.items():
        matches = [option for option in options if _has_all_words(words, option)]
        if matches:
            matching_groups[heading] = matches
    return matching_groups


def _has_all_words(words: list[str], option: Option) -> bool:
    option_text = f"{option.name} {option.title} {spelled_out(option.title)} {option.aside}".casefold()
    return all(word in option_text for word in words)


def _offer_with_any_file(local_groups: Groups, query: str) -> Groups:
    """Also offer what was typed as a path. The disk is not asked before Enter, as a network path may take long."""
    groups = _offer(local_groups, query)
    name = query.strip()
    is_listed = any(option.name == name for options in groups.values() for option in options)
    is_like_a_path = bool(re.search(r"[/\\]", name)) or name.lower().endswith(ENDINGS)
    if is_listed or (groups and not is_like_a_path):
        return groups
    file_option = Option(name, title=name, aside="", read=partial(_load_typed_name, name))
    return {"Open as a file": [file_option], **groups}


def _on_picked(state: AppState, content: Scenario | Talk) -> AppState:
    return state.confirm_if_unsaved("Open it", partial(_open, content=content))


def _open(state: AppState, content: Scenario | Talk) -> AppState:
    state = replace(state, lead_in_scene=None)
    if isinstance(content, Scenario):
        return files.open_scenario(state, content)
    work = scenes.in_talk(state.scene, content, files.FIRST_STOP)
    return state.start_change(work, partial(files.adopt, talk=content), files.SCRIPT_JOB_LABEL)


def _option_of_a_preset(name: str, aside: str) -> Option:
    title = _readable_title(built_in.preset_title(name)) or name
    describe = partial(built_in.preset_description, name)
    return Option(name, title, aside, read=partial(_load_preset, name), describe=describe)


def _option_of_the_host(hosted: Scenario | Talk) -> Option:
    title = hosted.title or "What this page began with"
    return Option(name=title, title=title, aside="", read=lambda: hosted)


def _options_of_this_folder() -> list[Option]:
    paths = sorted(path for ending in ENDINGS for path in Path().glob(f"*{ending}"))
    titles = titles_of(paths[:_MOST_FILES])
    return [_option_of_a_file(path, title) for path, title in titles.items()]


def _option_of_a_file(path: Path, title: Title) -> Option:
    read = partial(_load_file, path)
    if title.text:
        return Option(path.name, title=_readable_title(title), aside=path.name, read=read)
    return Option(path.name, title=path.name, aside="", read=read)


def _readable_title(title: Title) -> str:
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
