"""From a YAML tree to a Document. What is wrong goes to the report, and the rest is read on."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from pydantic import ValidationError

from binval_tui.model import limits
from binval_tui.scenario.document import TEXT_KEYS, Document
from binval_tui.scenario.operators import CHANCES_KEYS
from binval_tui.scenario.problems import KeyPath, Report
from binval_tui.scenario.reading.boards import lines_together
from binval_tui.scenario.reading.chances import Pairs
from binval_tui.scenario.reading.doubts import DOUBLE_IT
from binval_tui.scenario.reading.keys import ENTRY_KEYS, PART_KEYS, POINT_KEYS, TALK_KEYS, VERSUS_KEYS
from binval_tui.scenario.reading.keys import KEYS as KEYS
from binval_tui.scenario.reading.messages import cut_at_comma_message, message_of, repeated_key_hint, unknown_key_hint
from binval_tui.scenario.reading.rescue import has_notes, warn_of_swallowed_notes, with_notes_rescued
from binval_tui.scenario.reading.spelling import Vocabulary
from binval_tui.scenario.reading.tree import Collection, Node, Scalar
from binval_tui.scenario.text import quoted
from binval_tui.scenario.values import STARTS

_MAY_BE_BLANK = {*TEXT_KEYS, "flip", "take", "script"}
_STRUCTURED_KEYS = ("population", "script", "versus")  # each has a method of its own in Reader
_IN_CURLY_QUOTES = re.compile("[“„”«]([^“”„«»]*+)[”“»]|[‘‚]([^‘‚]*?)[’‘]")
_STAND_IN_ROW = "0"  # replaces a refused row, so that the rows after it keep their numbers


@dataclass(frozen=True)
class Reading:
    """A document as far as it could be read."""

    document: Document
    unread: frozenset[KeyPath]  # values that were refused, and are left out


def read_tree(root: Node, report: Report) -> Reading:
    """Validate a YAML tree as a Document. Values that are refused go to the report, and are left out."""
    if not (isinstance(root, Collection) and root.is_mapping):
        raise report.fatal(root.line, "a scenario is lines of key: value, like `n: 12`, with a space after the colon.")
    reader = Reader(report, has_notes=has_notes(root))
    nodes = reader.pairs(root, KEYS, ())
    data = _settings_data({key: node for key, node in nodes.items() if key not in _STRUCTURED_KEYS})
    if "versus" in nodes:
        versus = reader.versus(nodes["versus"])
        if versus:
            data["versus"] = versus
    if "population" in nodes:
        data["population"] = reader.population(nodes["population"])
    if "script" in nodes:
        data["script"] = reader.script(nodes["script"])
        if "title" not in nodes:
            _warn_of_indented_title(data["script"], report)
    try:
        return Reading(Document.model_validate(data), frozenset(reader.unread))
    except ValidationError as error:
        for details in error.errors():
            # "name" and "rows" are pydantic's tags for the two kinds of population, and not keys of the file.
            path = tuple(part for part in details["loc"] if part not in ("name", "rows"))
            message = message_of(path, details, data)
            if path == ("format",):  # the rest may be right in that format
                raise report.source.error(path, message) from None
            reader.refuse(path, message)
            _leave_out(path, data)
    return Reading(Document.model_validate(data), frozenset(reader.unread))


def _warn_of_indented_title(entries: Any, report: Report) -> None:
    """Warn if a file's only title has a line of its own at the very end of the script, like one meant for the file."""
    if not entries:
        return
    *earlier, last = entries
    if not last.get("title") or any("title" in entry for entry in earlier):
        return
    path = ("script", len(entries) - 1)
    lines = report.source.lines
    others = [lines[*path, key] for key in last if key != "title"]
    if others and lines[*path, "title"] > max(others):
        mend = "If it is the scenario's, it belongs at the top level, not indented. If not, put it first in its stop."
        report.warn((*path, "title"), f"title: this is the title of the last stop alone. {mend}")


def is_talk(root: Collection) -> bool:
    return any(isinstance(key, Scalar) and TALK_KEYS.find(key.text) == "parts" for key in root.keys)


class Reader:
    def __init__(self, report: Report, *, has_notes: bool = False) -> None:
        self.report = report
        self.lines = report.source.lines
        self._has_notes = has_notes
        self.unread: set[KeyPath] = set()
        # Maps a `reveal` that counts typed lines, and so overshoots the latest board, to that board's length.
        self._reveals_past_board: dict[str, int] = {}

    def refuse(self, path: KeyPath, message: str) -> None:
        self.unread.add(path)
        self.report.add(path, message)

    def pairs(self, mapping: Collection, keys: Vocabulary, path: KeyPath) -> dict[str, Node]:
        """Return a mapping's values under their keys' proper names, and report unknown and repeated keys."""
        found: dict[str, Node] = {}
        seen: dict[str, int] = {}
        merged: dict[str, Node] = {}
        after_bare_text = False
        for key, value in mapping.pairs():
            if _is_plain(key, "<<"):
                merged = self._merged(key, value, keys, path) | merged
                continue
            text = key.text if isinstance(key, Scalar) else "[...]"
            name = keys.find(text)
            blank = _is_plain(value, "")
            # Inside {...} a comma ends an unquoted text, and YAML takes the rest of that text for the next key.
            may_be_text = (blank or name is None) and ":" not in text
            if after_bare_text and may_be_text:
                self.report.add(key.line, cut_at_comma_message(text, keys, blank=blank))
                continue
            after_bare_text = mapping.in_brackets and name in TEXT_KEYS and _is_plain(value)
            if name is None:
                if text != "$schema":
                    hint = unknown_key_hint(text, keys, blank=blank, in_brackets=mapping.in_brackets)
                    self.report.add(key.line, f"unknown key {quoted(text)}. {hint}")
            elif name in seen:
                hint = repeated_key_hint(name, keys)
                self.report.add(key.line, f'"{name}" is given twice, first on line {seen[name]}. {hint}')
            else:
                seen[name] = key.line
                self.lines[*path, name] = key.line
                if self._is_present(name, key, value, path):
                    found[name] = _without_curly_quotes(value) if name in TEXT_KEYS else value
        self.lines |= {(*path, name): line for name, line in seen.items()}
        inherited = {name: value for name, value in merged.items() if name not in seen}
        found = inherited | found
        if self._has_notes:
            return with_notes_rescued(found, self.report, keeps_them=keys in (ENTRY_KEYS, PART_KEYS))
        warn_of_swallowed_notes(found, self.report)
        return found

    def _merged(self, key: Node, value: Node, keys: Vocabulary, path: KeyPath) -> dict[str, Node]:
        """What YAML's merge key brings in. Of several mappings, the first wins."""
        merged: dict[str, Node] = {}
        mappings = [value]
        if isinstance(value, Collection) and not value.is_mapping:
            mappings = value.items
        for mapping in reversed(mappings):
            if isinstance(mapping, Collection) and mapping.is_mapping:
                merged |= self.pairs(mapping, keys, path)
            else:
                self.report.add(key.line, "<< merges keys from elsewhere. Give it the alias of a mapping, like *stop.")
        return merged

    def _is_present(self, name: str, key: Node, value: Node, path: KeyPath) -> bool:
        """Tell whether a key has a value, rather than a blank or a null. Report a doubtful or missing value."""
        if isinstance(value, Scalar) and value.doubt:
            is_empty_flip = name == "flip" and not value.text
            if name in TEXT_KEYS or is_empty_flip:
                self.report.warn(value.line, f"{name}: {value.doubt}")
        if _is_plain(value, ""):
            if name not in _MAY_BE_BLANK:
                self.refuse((*path, name), f"{name} has no value. Give one, or remove the key.")
            return False
        if not _is_plain(value, "null", "Null", "NULL", "~"):
            return True
        is_json = isinstance(key, Scalar) and key.style == '"'
        return name in TEXT_KEYS and not is_json  # in narration "null" is just a word, except in JSON

    def population(self, node: Node) -> object:
        rows: list[Node]
        if isinstance(node, Collection):
            if node.is_mapping:
                return {}
            rows = node.items
        elif re.fullmatch(r"[1-9]\d{0,4}", node.text):
            message = f"population lists rows, each after a dash. For its size, write mu: {node.text}."
            self.refuse(("population",), message)
            return "random"
        elif not re.search("[01]", node.text) or STARTS.nearest(node.text):
            return node.text
        else:
            rows = list(islice(_rows_of_text(node), limits.MU + 1))
        return self._rows(rows)

    def _rows(self, rows: list[Node]) -> object:
        mend = f"Give 1 to the limit of {limits.MU:,}."
        if len(rows) > limits.MU:
            raise self.report.past_limit(("population",), f"population has too many rows. {mend}")
        if not rows:
            self.refuse(("population",), f"population has 0 rows. {mend}")
            return "random"
        data: list[object] = []
        for index, row in enumerate(rows):
            self.lines["population", index] = row.line
            if isinstance(row, Scalar) and row.spans_lines:
                self.refuse(("population", index), 'YAML joins these lines into one row. Start each row with "- ".')
            if ("population", index) in self.unread:
                data.append(_STAND_IN_ROW)
            else:
                data.append(as_data(row))
        return data

    def versus(self, node: Node) -> Mapping[str, object] | None:
        if isinstance(node, Collection) and node.is_mapping and node.items:
            return _settings_data(self.pairs(node, VERSUS_KEYS, ("versus",)))
        self.refuse(("versus",), "versus lists the settings that differ in a second run, like {fitness: onemax}.")
        return None

    def script(self, node: Node) -> list[dict[str, Any]]:
        if not isinstance(node, Collection) or node.is_mapping:
            self.refuse(("script",), 'script must be a list. Start each entry with "- ", a plain hyphen and a space.')
            return []
        return [self._entry(item, ("script", index)) for index, item in enumerate(node.items)]

    def _entry(self, node: Node, path: KeyPath) -> dict[str, Any]:
        self.lines[path] = node.line
        if not (isinstance(node, Collection) and node.is_mapping and node.items):
            self.refuse(path, "an entry needs keys, each with a colon and a space: `- say: Some text`, or `- run: 5`.")
            return {}
        nodes = self.pairs(node, ENTRY_KEYS, path)
        entry = {key: as_data(value) for key, value in nodes.items()}
        if point := nodes.get("point"):
            entry["point"] = self._point(point, (*path, "point"))
        if board := nodes.get("board"):
            entry["board"] = self.board(board, (*path, "board"))
        is_on_board = str(entry.get("view", "board")).lower() == "board"
        if not is_on_board:
            self._reveals_past_board = {}
        count = self._reveals_past_board.get(str(entry.get("reveal")))
        if count:
            self.report.warn(nodes["reveal"].line, f"reveal: a formula counts as one line, so the board has {count}.")
            entry["reveal"] = str(count)
        return entry

    def _point(self, node: Node, path: KeyPath) -> Mapping[str, object] | None:
        if isinstance(node, Collection) and node.is_mapping and node.items:
            return {key: as_data(value) for key, value in self.pairs(node, POINT_KEYS, path).items()}
        self.refuse(path, "point names bits, ranks or both, like {bits: [5, 7], ranks: [2]}.")
        return None

    def board(self, board: Node, path: KeyPath) -> object:
        """Read a stop's board, or the text of a talk's page."""
        self._note_board(board, path)
        self._reveals_past_board = {}
        if isinstance(board, Scalar) and board.style == "|":
            return self._board_in_block(board, path)
        return as_data(board)

    def _board_in_block(self, board: Scalar, path: KeyPath) -> list[str]:
        """Read a `|` board, joining the lines of one formula. Stored files may count the typed lines in `reveal`."""
        typed = board.text.splitlines()
        first_line = board.line + 1  # below the `|`
        lines: list[str] = []
        for together in lines_together(typed):
            first, *others = (typed[index] for index in together)
            parts = [" ".join([first, *map(str.strip, others)])]
            if others and len(parts[0]) > limits.BOARD_WIDTH:
                why = f"this formula is past the limit of {limits.BOARD_WIDTH} characters, so its lines stay apart."
                self.report.warn(first_line + together.start, f"{path[-1]}: {why}")
                parts = [first, *others]
            for index, part in enumerate(parts, together.start):
                self.lines[*path, len(lines)] = first_line + index
                lines.append(part)
        past_board = range(len(lines) + 1, len(typed) + 1)
        self._reveals_past_board = {str(count): len(lines) for count in past_board}
        return lines

    def _note_board(self, board: Node, path: KeyPath) -> None:
        """Record where each line of a board stands, and warn of any that YAML may have misread."""
        lines = board.items if isinstance(board, Collection) else [board]
        for index, line in enumerate(lines):
            self.lines[*path, index] = line.line
            if isinstance(line, Scalar) and line.doubt:
                self.report.warn(line.line, f"{path[-1]}: {line.doubt}")
            elif isinstance(line, Collection) and line.items:
                first = line.items[0]
                if isinstance(first, Scalar) and DOUBLE_IT in first.doubt:
                    self.report.add(line.line, f"{path[-1]}: {DOUBLE_IT}")


def _rows_of_text(node: Scalar) -> Iterator[Scalar]:
    """Split a population that is given as text into rows.

    A `|` block has a row to a line. In any other text, YAML has joined the lines.
    """
    is_block = node.style == "|"
    for number, line in enumerate(re.finditer(r".*\n?", node.text), node.line + 1):
        row = line[0].partition("#")[0].strip()
        if not row:
            continue
        if is_block:
            yield Scalar(row, number)
        else:
            yield Scalar(row, node.line, spans_lines=node.spans_lines)


def _is_plain(node: Node, *texts: str) -> bool:
    """Is the node a text without quotes and, if any `texts` are given, one of them?"""
    if not isinstance(node, Scalar) or node.style:
        return False
    return not texts or node.text in texts


def _without_curly_quotes(node: Node) -> Node:
    """Strip the quotes around a text that were meant for YAML, but that an editor has curled."""
    if not isinstance(node, Scalar) or node.style:
        return node
    if inside := _IN_CURLY_QUOTES.fullmatch(node.text):
        return Scalar(inside[1] or inside[2] or "", node.line, style="'")
    return node


def as_data(node: Node) -> object:
    """Convert a node to plain texts and lists. A mapping becomes {}, without its content."""
    if isinstance(node, Scalar):
        return node.text
    if node.is_mapping:
        return {}
    return [as_data(item) for item in node.items]


def _settings_data(nodes: Mapping[str, Node]) -> dict[str, object]:
    data = {}
    for key, node in nodes.items():
        if key in CHANCES_KEYS:
            data[key] = _with_pairs(node)
        else:
            data[key] = as_data(node)
    return data


def _with_pairs(node: Node) -> object:
    """Like `as_data`, for a value that may be a mapping."""
    if isinstance(node, Scalar):
        return node.text
    if node.is_mapping:
        return Pairs([(_with_pairs(key), _with_pairs(value)) for key, value in node.pairs()])
    return [_with_pairs(item) for item in node.items]


def _leave_out(path: KeyPath, data: Any) -> None:
    """Remove a refused value from the data. A refused row is replaced with a stand-in instead."""
    for part in path[:-1]:
        data = data[part]
    if isinstance(data, list):
        data[int(path[-1])] = _STAND_IN_ROW
    else:
        del data[path[-1]]
