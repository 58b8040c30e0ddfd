"""Taking notes back out of a text that has swallowed them, so that a slip of the pen does not show them to the room."""

import re
from dataclasses import replace

from binval_tui.scenario.document import TEXT_KEYS
from binval_tui.scenario.problems import Report
from binval_tui.scenario.reading.tree import Collection, Node, Scalar

_SHOWN = {*TEXT_KEYS, "board"} - {"notes"}
_KEY = re.compile(r'"?notes"?:')
_WARNING = "this text runs on into notes, so it is shown only up to them. Check its closing quote, and the indentation."


def with_notes_rescued(values: dict[str, Node], report: Report, keeps_them: bool) -> dict[str, Node]:
    """End each text where the notes begin, with a warning. With `keeps_them`, the rest is added to the notes."""
    rescued: list[str] = []

    def cut(node: Node, name: str) -> Node:
        if isinstance(node, Collection):
            return replace(node, items=[cut(item, name) for item in node.items])
        if not (node.has_swallowed_notes and (key := _KEY.search(node.text))):
            return node
        report.warn(node.line, f"{name}: {_WARNING}")
        rescued.append(node.text[key.end() :].strip())
        return replace(node, text=node.text[: key.start()].rstrip(" \n,-{") or " ")

    values = {name: cut(node, name) if name in _SHOWN else node for name, node in values.items()}
    if rescued and keeps_them and isinstance(notes := values.get("notes", Scalar("", 1)), Scalar):
        values["notes"] = replace(notes, text="\n".join([*rescued, notes.text]))
    return values
