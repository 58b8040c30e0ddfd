"""From a YAML tree to a TalkDocument. It shares the scenario reader's spellings and messages."""

from itertools import zip_longest
from typing import Any, NamedTuple

from pydantic import ValidationError

from binval_tui.model import limits
from binval_tui.scenario.problems import KeyPath, Problem, Report, Source
from binval_tui.scenario.reading.keys import PART_KEYS, TALK_KEYS
from binval_tui.scenario.reading.messages import message_of
from binval_tui.scenario.reading.reader import Reader, as_data
from binval_tui.scenario.reading.rescue import has_notes
from binval_tui.scenario.reading.spelling import unquoted
from binval_tui.scenario.reading.tree import Collection, Scalar, YamlNode
from binval_tui.scenario.talk_document import MOST_ENTRIES, PartEntry, TalkDocument

_NOT_A_PART_MESSAGE = (
    "a part names a file or a preset, like `- opening.yaml` or `- {scenario: destruction, from: 2, to: 5}`."
)


class TalkFile(NamedTuple):
    """A talk's own file, before its parts are read."""

    source: Source
    document: TalkDocument
    warnings: tuple[Problem, ...]


def read_talk_tree(root: Collection, report: Report) -> TalkFile:
    """Validate a YAML tree as a talk. Raises ScenarioError, with every problem found."""
    reader = Reader(report, has_notes=has_notes(root))
    nodes = reader.read_mapping(root, TALK_KEYS, ())
    data = {key: as_data(node) for key, node in nodes.items()}
    data["parts"] = _read_parts(nodes.get("parts"), reader)
    try:
        document = TalkDocument.model_validate(data)
    except ValidationError as error:
        for details in error.errors():
            report.add(details["loc"], message_of(details["loc"], details, data))
    report.raise_problems()
    parts = [entry for entry in document.parts if entry.is_part]
    if len(parts) > limits.TALK_PARTS:
        raise _too_many_parts_error(report)
    for index, (entry, next_entry) in enumerate(zip_longest(document.parts, document.parts[1:])):
        _check_entry(entry, next_entry, ("parts", index), report)
    report.raise_problems()
    return TalkFile(report.source, document, tuple(report.warnings))


def _check_entry(entry: PartEntry, next_entry: PartEntry | None, path: KeyPath, report: Report) -> None:
    """Report an entry that is neither a sound part nor a heading with a part under it."""
    problem = _problem_of_page(entry, path, report.source)
    if problem:
        report.problems.append(problem)
        return
    if entry.is_part:
        return
    is_heading_alone = entry.heading and not (entry.first or entry.last)
    has_part_under_it = next_entry is not None and not next_entry.heading
    if not is_heading_alone:
        report.add(path, _NOT_A_PART_MESSAGE)
    elif not has_part_under_it:
        report.add(path, "this heading has no part under it. Add one, or remove the heading.")


def _problem_of_page(entry: PartEntry, path: KeyPath, source: Source) -> Problem | None:
    """Return what is wrong with a page, or with a page's key in a part that is no page, or else None.

    The message quotes none of the user's words.
    """

    def problem(key: str, message: str) -> Problem:
        return source.problem((*path, key), f"{key}: {message}", may_quote=False)

    has_page_key = (*path, "page") in source.lines
    if has_page_key and not entry.page:
        return problem("page", "it is empty. Give the page's title, like `page: Summary`.")
    if not entry.page:
        if entry.text:
            return problem("text", "it belongs to a page. Give this part a title, like `page: Summary`.")
        if entry.notes:
            return problem("notes", "in a talk, only a page has them. A scenario's belong to its stops.")
        return None
    if entry.scenario:
        return problem("scenario", 'a page shows no run. Make them two parts, each starting with "- ".')
    if entry.first or entry.last:
        key = "from" if entry.first else "to"
        return problem(key, "a page is one stop, so it has no range. Remove this key.")
    return None


def _too_many_parts_error(report: Report) -> ValueError:
    return report.past_limit(("parts",), f"this talk is past the limit of {limits.TALK_PARTS} parts. Split it.")


def _read_parts(node: YamlNode | None, reader: Reader) -> list[dict[str, Any]]:
    if not isinstance(node, Collection) or node.is_mapping or not node.items:
        if ("parts",) not in reader.refused_paths:
            reader.refuse(("parts",), 'parts must be a list of files and presets. Start each with "- ".')
        return []
    if len(node.items) > MOST_ENTRIES:
        raise _too_many_parts_error(reader.report)
    return [_read_part(item, ("parts", index), reader) for index, item in enumerate(node.items)]


def _read_part(node: YamlNode, path: KeyPath, reader: Reader) -> dict[str, Any]:
    reader.line_numbers[path] = node.line
    if isinstance(node, Scalar):
        part: dict[str, Any] = {"scenario": node.text}
    elif node.is_mapping:
        nodes = reader.read_mapping(node, PART_KEYS, path)
        part = {key: as_data(value) for key, value in nodes.items()}
        if "text" in nodes:
            part["text"] = reader.read_board(nodes["text"], (*path, "text"))
    else:
        reader.refuse(path, _NOT_A_PART_MESSAGE)
        return {}
    if isinstance(part.get("scenario"), str):
        part["scenario"] = unquoted(part["scenario"])
    return part
