"""A lecture with its what-ifs, as a short scenario that replays it exactly."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

from binval_tui.model import limits
from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.model.work import Work
from binval_tui.scenario.document import END_OF_TITLE, TEXT_KEYS, Entry, Point
from binval_tui.scenario.files import replacing, why_failed
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.operators import shortened
from binval_tui.scenario.problems import Source
from binval_tui.scenario.scenario import as_flag, read
from binval_tui.scenario.values import FORMAT

_LEAST_GROUP_BITS = 4  # a row is written without spaces between shorter blocks
_NEEDS_NO_QUOTES = re.compile(r"(?!null$)[^\W\d_][\w .,;()'=+/?!-]*", re.IGNORECASE)


def save(lecture: Lecture, path: Path) -> Work[None]:
    """Write the lecture as a scenario file. Raises ScenarioError if it cannot be written, or would not open again."""
    text = yield from text_of(lecture, path.name)
    try:
        with replacing(path) as draft:
            draft.write_text(text, encoding="utf-8", newline="\n")
    except OSError as error:
        raise Source(path.name).error(None, f"cannot write this file: {why_failed(error)}") from None


def text_of(lecture: Lecture, name: str, *, is_to_be_edited: bool = False) -> Work[str]:
    """Return the text of the lecture's file. Raises ScenarioError, under this name, if it would not open again.

    In a file that is to be edited, no stop stands in braces, where a comma would cut the words that are added.
    """
    run = lecture.run
    source = Source(name)
    yield from run.explore(max(run.by_hand, default=0))
    last_move_generation = max(_move_generations(lecture), default=0)
    if last_move_generation > limits.SCRIPT_GENERATIONS:
        message = f"a scenario holds no move past the limit of {limits.SCRIPT_GENERATIONS:,} generations."
        raise source.error(None, message)
    lines = _lines(lecture, uses_braces=not is_to_be_edited)
    source.text = "".join(f"{line}\n" for line in lines)
    # Read the text back, only to raise if it would not open.
    read(source, overrides={}, fallback_seed=run.settings.seed)
    return source.text


def _move_generations(lecture: Lecture) -> list[int]:
    """List the generations with a move by hand that the run reaches. A what-if can end the run before later moves."""
    return sorted(generation for generation in lecture.run.by_hand if generation <= lecture.run.explored)


def _lines(lecture: Lecture, *, uses_braces: bool) -> Iterator[str]:
    scenario = lecture.scenario
    settings = lecture.run.settings
    header = {"format": FORMAT, "title": scenario.document.title, "description": scenario.description}
    if scenario.has_latex:
        header["latex"] = True
    header |= shortened(settings.record())
    for key, value in header.items():
        if value != "":
            yield _pair(key, value)
    if scenario.versus:
        yield _pair("versus", shortened(scenario.versus_record))
    if scenario.document.population == "zeros":
        yield "population: zeros"
    elif scenario.document.population != "random":
        yield "population:"
        yield from _row_lines(lecture)
    entries = list(_entries(lecture))
    if entries:
        yield "script:"
        for entry in entries:
            yield from _entry_lines(entry, uses_braces=uses_braces)


def _row_lines(lecture: Lecture) -> Iterator[str]:
    """Yield the rows of the start population, with a space between blocks."""
    settings = lecture.run.settings
    group_bits = settings.block_length
    if group_bits < _LEAST_GROUP_BITS:
        group_bits = settings.n
    for string in sorted(lecture.run.start, reverse=True):
        row = bits.as_text(string, settings.n)
        groups = [row[start : start + group_bits] for start in range(0, settings.n, group_bits)]
        yield "  - " + " ".join(groups)


def _entries(lecture: Lecture) -> Iterator[Entry]:
    """Yield the entries of the lecture's stops, and then those for the moves by hand that come later."""
    yield from _entries_of_stops(lecture)
    last_stop_generation = lecture.stops[-1].generation if lecture.stops else 0
    yield from _entries_of_moves(lecture, after_generation=last_stop_generation)


def _entries_of_stops(lecture: Lecture) -> Iterator[Entry]:
    previous_generation = 0
    has_title = False
    for stop in lecture.stops:
        entry = stop.entry
        if entry.title == END_OF_TITLE and not has_title:  # there is no title to end
            entry = entry.model_copy(update={"title": None})
        if entry.title is not None:
            has_title = bool(entry.title)
        if entry.until and lecture.is_relabelled:  # with another block length the event would come elsewhere
            entry = entry.model_copy(update={"until": None, "run": stop.generation - previous_generation})
        if _given_values(entry):
            yield entry
        previous_generation = stop.generation


def _entries_of_moves(lecture: Lecture, after_generation: int) -> Iterator[Entry]:
    previous_generation = after_generation
    for generation in _move_generations(lecture):
        if generation <= after_generation:
            continue
        seeded_generations = generation - previous_generation - 1
        if seeded_generations:
            yield Entry.model_construct(run=seeded_generations)
        yield entry_of_move(lecture.run.by_hand[generation])
        previous_generation = generation


def entry_of_move(move: Move | Crossover) -> Entry:
    if isinstance(move, Crossover):
        return Entry.model_construct(parent=move.parent, mate=move.mate, take=move.take)
    return Entry.model_construct(parent=move.parent, flip=move.flips)


def _given_values(entry: Entry) -> dict[str, object]:
    """Return the stop's values that differ from their defaults, by key."""
    values = {key: getattr(entry, key) for key in Entry.model_fields}
    return {key: value for key, value in values.items() if value != Entry.model_fields[key].default}


def _entry_lines(entry: Entry, *, uses_braces: bool) -> list[str]:
    values = _given_values(entry)
    pairs = [_pair(key, value) for key, value in values.items() if key != "board"]
    has_text = any(key in TEXT_KEYS or key == "board" for key in values)
    if uses_braces and not has_text:
        return [f"  - {_in_braces(pairs)}"]
    if entry.board:
        pairs.append("board:")
        for line in entry.board:
            escaped = line.replace("'", "''")
            pairs.append(f"  - '{escaped}'")
    first, *others = pairs
    return [f"  - {first}", *(f"    {pair}" for pair in others)]


def _in_braces(pairs: list[str]) -> str:
    return "{" + ", ".join(pairs) + "}"


def _pair(key: str, value: object) -> str:
    return f"{key}: {_as_yaml(key, value)}"


def _as_yaml(key: str, value: object) -> str:
    """Write a value on one line. Its key tells whether it is a user's text, which may need quotes."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, Point):
        return _in_braces([_pair("bits", value.bits), _pair("ranks", value.ranks)])
    if isinstance(value, dict):
        return _in_braces([_pair(name, item) for name, item in value.items()])
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(str, value))}]"
    if key in TEXT_KEYS and not _NEEDS_NO_QUOTES.fullmatch(str(value)):
        return json.dumps(value, ensure_ascii=False)
    return as_flag(value)
