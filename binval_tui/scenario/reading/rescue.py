"""Taking notes back out of a text that has swallowed them, so that a slip of the pen does not show them to the room."""

import re
from dataclasses import replace

from binval_tui.scenario.document import TEXT_KEYS
from binval_tui.scenario.problems import Report
from binval_tui.scenario.reading.tree import Collection, Scalar, YamlNode

_SHOWN_KEYS = {*TEXT_KEYS, "board"} - {"notes"}
_NOTES_KEY = re.compile(r'"?(?:[Nn]otes|NOTES|note)"?:')
_ADVICE = "Check its closing quote, and the indentation."


def has_notes(node: YamlNode) -> bool:
    """Tell whether `notes` is a key anywhere in the tree. Files that predate that key never have it."""
    if not isinstance(node, Collection):
        return False
    if any(isinstance(key, Scalar) and key.text == "notes" for key in node.keys):
        return True
    return any(map(has_notes, node.items))


def warn_of_swallowed_notes(values: dict[str, YamlNode], report: Report) -> None:
    """Warn, but keep each text whole: in a file without notes, a line that starts with "notes:" may be meant."""
    for name in sorted(_SHOWN_KEYS & values.keys()):
        node = values[name]
        items = node.items if isinstance(node, Collection) else [node]
        for item in items:
            if isinstance(item, Scalar) and item.has_swallowed_notes:
                report.warn(item.line, f'{name}: this text holds "notes:", and the room will see all of it. {_ADVICE}')


def with_notes_rescued(values: dict[str, YamlNode], report: Report, *, adds_to_notes: bool) -> dict[str, YamlNode]:
    """End each text where the notes begin, with a warning. With `adds_to_notes`, the rest is added to the notes."""
    rescued_notes: list[str] = []

    def cut_at_notes(node: YamlNode, name: str) -> YamlNode:
        if isinstance(node, Collection):
            return replace(node, items=[cut_at_notes(item, name) for item in node.items])
        if not node.has_swallowed_notes:
            return node
        key = _NOTES_KEY.search(node.text)
        if not key:
            return node
        report.warn(node.line, f"{name}: this text runs on into notes, so it is shown only up to them. {_ADVICE}")
        rescued_notes.append(node.text[key.end() :].strip())
        shown_text = node.text[: key.start()].rstrip(" \n,-{")
        return replace(node, text=shown_text or " ")  # never empty, which would read as a missing value

    values = dict(values)
    for name, node in values.items():
        if name in _SHOWN_KEYS:
            values[name] = cut_at_notes(node, name)
    notes = values.get("notes", Scalar("", line=1))
    if rescued_notes and adds_to_notes and isinstance(notes, Scalar):
        values["notes"] = replace(notes, text="\n".join([*rescued_notes, notes.text]))
    return values
