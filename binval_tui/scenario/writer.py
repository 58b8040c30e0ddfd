"""A lecture with its what-ifs, as a short scenario that replays it exactly."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

from binval_tui.model import limits
from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.model.work import Work
from binval_tui.scenario.document import TEXT_KEYS, Entry, Point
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
    """The text of the lecture's file. Raises ScenarioError, under this name, if it would not open again.

    In a file that is to be edited, no stop stands in braces, where a comma would cut the words that are added.
    """
    run = lecture.run
    source = Source(name)
    yield from run.explore(max(run.by_hand, default=0))
    if max(_moves(lecture), default=0) > limits.SCRIPT_GENERATIONS:
        message = f"a scenario holds no move past the limit of {limits.SCRIPT_GENERATIONS:,} generations."
        raise source.error(None, message)
    source.text = "".join(f"{line}\n" for line in _lines(lecture, uses_braces=not is_to_be_edited))
    # Read the text back, only to raise if it would not open.
    read(source, {}, run.settings.seed)
    return source.text


def _moves(lecture: Lecture) -> list[int]:
    """List the generations with a move by hand that the run reaches. A what-if can end the run before later moves."""
    return sorted(generation for generation in lecture.run.by_hand if generation <= lecture.run.explored)


def _lines(lecture: Lecture, *, uses_braces: bool) -> Iterator[str]:
    scenario = lecture.scenario
    settings = lecture.run.settings
    head = {"format": FORMAT, "title": scenario.document.title, "description": scenario.description}
    if scenario.has_latex:
        head["latex"] = True
    head |= shortened(settings.record())
    for key, value in head.items():
        if value != "":
            yield f"{key}: {_value(key, value)}"
    if scenario.versus:
        yield f"versus: {_value('versus', shortened(scenario.versus_record))}"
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
    """The start population, with a space between blocks."""
    settings = lecture.run.settings
    group = settings.block_length
    if group < _LEAST_GROUP_BITS:
        group = settings.n
    for string in sorted(lecture.run.start, reverse=True):
        row = bits.as_text(string, settings.n)
        groups = [row[start : start + group] for start in range(0, settings.n, group)]
        yield "  - " + " ".join(groups)


def _entries(lecture: Lecture) -> Iterator[Entry]:
    reached = 0
    has_title = False
    for stop in lecture.stops:
        entry = stop.entry
        if entry.title == "" and not has_title:  # "" ends a title, but none is in force
            entry = entry.model_copy(update={"title": None})
        if entry.title is not None:
            has_title = bool(entry.title)
        if entry.until and lecture.relabelled:  # with another block length the event would come elsewhere
            entry = entry.model_copy(update={"until": None, "run": stop.generation - reached})
        if _given(entry):
            yield entry
        reached = stop.generation
    for generation in _moves(lecture):
        if generation > reached + 1:
            yield Entry.model_construct(run=generation - reached - 1)
        if generation > reached:
            yield entry_of_move(lecture.run.by_hand[generation])
            reached = generation


def entry_of_move(move: Move | Crossover) -> Entry:
    if isinstance(move, Crossover):
        return Entry.model_construct(parent=move.parent, mate=move.mate, take=move.take)
    return Entry.model_construct(parent=move.parent, flip=move.flips)


def _given(entry: Entry) -> dict[str, object]:
    """The stop's keys that have a value."""
    values = {key: getattr(entry, key) for key in Entry.model_fields}
    return {key: value for key, value in values.items() if value != Entry.model_fields[key].default}


def _entry_lines(entry: Entry, *, uses_braces: bool) -> list[str]:
    given = _given(entry)
    pairs = [f"{key}: {_value(key, value)}" for key, value in given.items() if key != "board"]
    if uses_braces and given.keys().isdisjoint((*TEXT_KEYS, "board")):
        return [f"  - {{{', '.join(pairs)}}}"]
    if entry.board:
        pairs.append("board:")
        for line in entry.board:
            escaped = line.replace("'", "''")
            pairs.append(f"  - '{escaped}'")
    first, *others = pairs
    return [f"  - {first}", *(f"    {pair}" for pair in others)]


def _value(key: str, value: object) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, Point):
        return f"{{bits: {_value('bits', value.bits)}, ranks: {_value('ranks', value.ranks)}}}"
    if isinstance(value, dict):
        pairs = (f"{name}: {_value(name, each)}" for name, each in value.items())
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(str, value))}]"
    if key in TEXT_KEYS and not _NEEDS_NO_QUOTES.fullmatch(str(value)):
        return json.dumps(value, ensure_ascii=False)
    return as_flag(value)
