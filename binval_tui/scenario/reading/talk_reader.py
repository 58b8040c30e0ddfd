"""From a YAML tree to a TalkDocument. It shares the scenario reader's spellings and messages."""

from typing import Any, NamedTuple

from pydantic import ValidationError

from binval_tui.model import limits
from binval_tui.scenario.problems import KeyPath, Problem, Report, Source
from binval_tui.scenario.reading.keys import PART_KEYS, TALK_KEYS
from binval_tui.scenario.reading.messages import message_of
from binval_tui.scenario.reading.reader import Reader, as_data
from binval_tui.scenario.reading.rescue import has_notes
from binval_tui.scenario.reading.spelling import bare
from binval_tui.scenario.reading.tree import Collection, Node, Scalar
from binval_tui.scenario.talk_document import PartEntry, TalkDocument

_A_PART = "a part names a file or a preset, like `- opening.yaml` or `- {scenario: destruction, from: 2, to: 5}`."


class TalkFile(NamedTuple):
    """A talk's own file, before its parts are read."""

    source: Source
    document: TalkDocument
    warnings: tuple[Problem, ...]


def read_talk_tree(root: Collection, report: Report) -> TalkFile:
    """Validate a YAML tree as a talk. Raises ScenarioError, with every problem found."""
    reader = Reader(report, has_notes=has_notes(root))
    nodes = reader.pairs(root, TALK_KEYS, ())
    data = {key: as_data(node) for key, node in nodes.items()}
    data["parts"] = _parts(nodes.get("parts"), reader)
    try:
        document = TalkDocument.model_validate(data)
    except ValidationError as error:
        for details in error.errors():
            report.add(details["loc"], message_of(details["loc"], details, data))
    report.close()
    if sum(entry.is_part for entry in document.parts) > limits.TALK_PARTS:
        raise _too_many(report)
    for index, entry in enumerate(document.parts):
        following = document.parts[index + 1 : index + 2]
        has_part_under_it = following and not following[0].heading
        is_heading_alone = entry.heading and not (entry.first or entry.last)
        if problem := _problem_of_page(entry, ("parts", index), report.source):
            report.problems.append(problem)
        elif entry.is_part:
            continue
        elif not is_heading_alone:
            report.add(("parts", index), _A_PART)
        elif not has_part_under_it:
            report.add(("parts", index), "this heading has no part under it. Add one, or remove the heading.")
    report.close()
    return TalkFile(report.source, document, tuple(report.warnings))


def _problem_of_page(entry: PartEntry, path: KeyPath, source: Source) -> Problem | None:
    """Return what is wrong with a page, or with a page's key in a part that is no page, or else None.

    The message quotes none of the user's words.
    """

    def problem(key: str, message: str) -> Problem:
        return source.problem((*path, key), f"{key}: {message}", may_quote=False)

    if (*path, "page") in source.lines and not entry.page:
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


def _too_many(report: Report) -> ValueError:
    return report.past_limit(("parts",), f"this talk is past the limit of {limits.TALK_PARTS} parts. Split it.")


def _parts(node: Node | None, reader: Reader) -> list[dict[str, Any]]:
    if not isinstance(node, Collection) or node.is_mapping or not node.items:
        if ("parts",) not in reader.unread:
            reader.refuse(("parts",), 'parts must be a list of files and presets. Start each with "- ".')
        return []
    if len(node.items) > 2 * limits.TALK_PARTS:  # each may have a heading before it
        raise _too_many(reader.report)
    return [_part(item, ("parts", index), reader) for index, item in enumerate(node.items)]


def _part(node: Node, path: KeyPath, reader: Reader) -> dict[str, Any]:
    reader.lines[path] = node.line
    if isinstance(node, Scalar):
        part: dict[str, Any] = {"scenario": node.text}
    elif node.is_mapping:
        nodes = reader.pairs(node, PART_KEYS, path)
        part = {key: as_data(value) for key, value in nodes.items()}
        if text := nodes.get("text"):
            part["text"] = reader.board(text, (*path, "text"))
    else:
        reader.refuse(path, _A_PART)
        return {}
    if isinstance(part.get("scenario"), str):
        part["scenario"] = bare(part["scenario"])
    return part
