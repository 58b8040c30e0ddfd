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
from binval_tui.scenario.reading.boards import line_groups
from binval_tui.scenario.reading.chances import Pairs
from binval_tui.scenario.reading.doubts import DOUBLE_THE_APOSTROPHE
from binval_tui.scenario.reading.keys import ENTRY_KEYS, KEYS, PART_KEYS, POINT_KEYS, TALK_KEYS, VERSUS_KEYS
from binval_tui.scenario.reading.messages import cut_at_comma_message, message_of, repeated_key_hint, unknown_key_hint
from binval_tui.scenario.reading.rescue import has_notes, warn_of_swallowed_notes, with_notes_rescued
from binval_tui.scenario.reading.spelling import Vocabulary
from binval_tui.scenario.reading.tree import Collection, Scalar, YamlNode
from binval_tui.scenario.text import quoted
from binval_tui.scenario.values import STARTS

_KEYS_THAT_MAY_BE_BLANK = {*TEXT_KEYS, "flip", "take", "script"}
_STRUCTURED_KEYS = ("population", "script", "versus")  # each has a method of its own in Reader
_IN_CURLY_QUOTES = re.compile("[“„”«][^“”„«»]*+[”“»]|[‘‚][^‘‚]*?[’‘]")
_POPULATION_SIZE = re.compile(r"[1-9]\d{0,4}")
_POPULATION_TAGS = ("name", "rows")  # pydantic puts these into an error's path, but they are no keys of the file
_NULLS = ("null", "Null", "NULL", "~")
_MERGE_KEY = "<<"
_STAND_IN_POPULATION = "random"  # replaces a refused population
_STAND_IN_ROW = "0"  # replaces a refused row, so that the rows after it keep their numbers


@dataclass(frozen=True)
class Reading:
    """A document as far as it could be read."""

    document: Document
    refused_paths: frozenset[KeyPath] = frozenset()  # of the values that are left out


def read_tree(root: YamlNode, report: Report) -> Reading:
    """Validate a YAML tree as a Document. Values that are refused go to the report, and are left out."""
    if not (isinstance(root, Collection) and root.is_mapping):
        raise report.fatal(root.line, "a scenario is lines of key: value, like `n: 12`, with a space after the colon.")
    reader = Reader(report, has_notes=has_notes(root))
    nodes = reader.read_mapping(root, KEYS, ())
    setting_nodes = {key: node for key, node in nodes.items() if key not in _STRUCTURED_KEYS}
    data = _settings_data(setting_nodes)
    if "versus" in nodes:
        versus = reader.read_versus(nodes["versus"])
        if versus:
            data["versus"] = versus
    if "population" in nodes:
        data["population"] = reader.read_population(nodes["population"])
    if "script" in nodes:
        entries = reader.read_script(nodes["script"])
        data["script"] = entries
        if "title" not in nodes:
            _warn_of_indented_title(entries, report)
    document = _validate(data, reader)
    return Reading(document, frozenset(reader.refused_paths))


def _validate(data: dict[str, object], reader: "Reader") -> Document:
    """Make a Document of the data. Each value that is not valid is refused, and removed from `data`."""
    try:
        return Document.model_validate(data)
    except ValidationError as error:
        for details in error.errors():
            path = tuple(part for part in details["loc"] if part not in _POPULATION_TAGS)
            message = message_of(path, details, data)
            if path == ("format",):  # the rest may be right in that format
                raise reader.report.source.error(path, message) from None
            reader.refuse(path, message)
            _leave_out(path, data)
    return Document.model_validate(data)


def _warn_of_indented_title(entries: list[dict[str, Any]], report: Report) -> None:
    """Warn if a file's only title has a line of its own at the very end of the script, like one meant for the file."""
    if not entries:
        return
    *earlier_entries, last_entry = entries
    if not last_entry.get("title") or any("title" in entry for entry in earlier_entries):
        return
    path = ("script", len(entries) - 1)
    line_numbers = report.source.lines
    lines_of_other_keys = [line_numbers[*path, key] for key in last_entry if key != "title"]
    if lines_of_other_keys and line_numbers[*path, "title"] > max(lines_of_other_keys):
        remedy = "If it is the scenario's, it belongs at the top level, not indented. If not, put it first in its stop."
        report.warn((*path, "title"), f"title: this is the title of the last stop alone. {remedy}")


def is_talk(root: Collection) -> bool:
    return any(isinstance(key, Scalar) and TALK_KEYS.find(key.text) == "parts" for key in root.keys)


class Reader:
    """Turns nodes into plain data for pydantic. It records the line of each value, and reports what it refuses."""

    def __init__(self, report: Report, *, has_notes: bool = False) -> None:
        self.report = report
        self.line_numbers = report.source.lines
        self._has_notes = has_notes
        self.refused_paths: set[KeyPath] = set()
        # Maps a `reveal` that counts typed lines, and so overshoots the latest board, to that board's length.
        # `read_board` fills it, and a stop with another view empties it.
        self._corrected_reveals: dict[str, int] = {}

    def refuse(self, path: KeyPath, message: str) -> None:
        self.refused_paths.add(path)
        self.report.add(path, message)

    def read_mapping(self, mapping: Collection, keys: Vocabulary, path: KeyPath) -> dict[str, YamlNode]:
        """Return a mapping's values under their keys' proper names, and report unknown and repeated keys."""
        values = self._values_by_name(mapping, keys, path)
        if self._has_notes:
            allows_notes = keys in (ENTRY_KEYS, PART_KEYS)
            return with_notes_rescued(values, self.report, adds_to_notes=allows_notes)
        warn_of_swallowed_notes(values, self.report)
        return values

    def _values_by_name(self, mapping: Collection, keys: Vocabulary, path: KeyPath) -> dict[str, YamlNode]:
        values: dict[str, YamlNode] = {}
        key_lines: dict[str, int] = {}
        merged_values: dict[str, YamlNode] = {}
        follows_unquoted_text = False
        for key, value in mapping.pairs():
            if _is_plain(key, _MERGE_KEY):
                merged_values = self._read_merge(key, value, keys, path) | merged_values  # the earlier merge wins
                continue
            key_text = key.text if isinstance(key, Scalar) else "[...]"
            name = keys.find(key_text)
            is_blank = _is_plain(value, "")
            # Inside {...} a comma ends an unquoted text, and YAML takes the rest of that text for the next key.
            may_be_text = (is_blank or name is None) and ":" not in key_text
            if follows_unquoted_text and may_be_text:
                self.report.add(key.line, cut_at_comma_message(key_text, keys, is_blank=is_blank))
                continue
            follows_unquoted_text = mapping.in_brackets and name in TEXT_KEYS and _is_plain(value)
            if name is None:
                if key_text != "$schema":
                    hint = unknown_key_hint(key_text, keys, is_blank=is_blank, in_brackets=mapping.in_brackets)
                    self.report.add(key.line, f"unknown key {quoted(key_text)}. {hint}")
            elif name in key_lines:
                hint = repeated_key_hint(name, keys)
                self.report.add(key.line, f'"{name}" is given twice, first on line {key_lines[name]}. {hint}')
            else:
                key_lines[name] = key.line
                self.line_numbers[*path, name] = key.line
                self._check_value(name, value, path)
                if _has_value(name, key, value):
                    values[name] = _without_curly_quotes(value) if name in TEXT_KEYS else value
        # The mapping's own keys win over merged ones, whose lines a later merge may have recorded over theirs.
        self.line_numbers |= {(*path, name): line for name, line in key_lines.items()}
        inherited_values = {name: value for name, value in merged_values.items() if name not in key_lines}
        return inherited_values | values

    def _read_merge(self, key: YamlNode, value: YamlNode, keys: Vocabulary, path: KeyPath) -> dict[str, YamlNode]:
        """Return the values that YAML's merge key brings in. Of several mappings, the first wins."""
        merged_values: dict[str, YamlNode] = {}
        mappings = [value]
        if isinstance(value, Collection) and not value.is_mapping:
            mappings = value.items
        for mapping in reversed(mappings):
            if isinstance(mapping, Collection) and mapping.is_mapping:
                merged_values |= self.read_mapping(mapping, keys, path)
            else:
                self.report.add(key.line, "<< merges keys from elsewhere. Give it the alias of a mapping, like *stop.")
        return merged_values

    def _check_value(self, name: str, value: YamlNode, path: KeyPath) -> None:
        """Report a value that YAML may have misread, or that is missing."""
        if isinstance(value, Scalar) and value.doubt:
            is_empty_flip = name == "flip" and not value.text
            if name in TEXT_KEYS or is_empty_flip:
                self.report.warn(value.line, f"{name}: {value.doubt}")
        if name not in _KEYS_THAT_MAY_BE_BLANK and _is_plain(value, ""):
            self.refuse((*path, name), f"{name} has no value. Give one, or remove the key.")

    def read_population(self, node: YamlNode) -> object:
        if isinstance(node, Collection):
            if node.is_mapping:
                return as_data(node)  # for validation to refuse
            return self._read_rows(node.items)
        if _POPULATION_SIZE.fullmatch(node.text):
            message = f"population lists rows, each after a dash. For its size, write mu: {node.text}."
            self.refuse(("population",), message)
            return _STAND_IN_POPULATION
        is_name = not re.search("[01]", node.text) or STARTS.nearest(node.text)
        if is_name:
            return node.text
        rows = islice(_rows_of_text(node), limits.MU + 1)  # one row more shows that there are too many
        return self._read_rows(list(rows))

    def _read_rows(self, rows: list[YamlNode]) -> object:
        remedy = f"Give 1 to the limit of {limits.MU:,}."
        if len(rows) > limits.MU:
            raise self.report.past_limit(("population",), f"population has too many rows. {remedy}")
        if not rows:
            self.refuse(("population",), f"population has 0 rows. {remedy}")
            return _STAND_IN_POPULATION
        data: list[object] = []
        for index, row in enumerate(rows):
            self.line_numbers["population", index] = row.line
            if isinstance(row, Scalar) and row.spans_lines:
                self.refuse(("population", index), 'YAML joins these lines into one row. Start each row with "- ".')
            if ("population", index) in self.refused_paths:
                data.append(_STAND_IN_ROW)
            else:
                data.append(as_data(row))
        return data

    def read_versus(self, node: YamlNode) -> Mapping[str, object] | None:
        if isinstance(node, Collection) and node.is_mapping and node.items:
            nodes = self.read_mapping(node, VERSUS_KEYS, ("versus",))
            return _settings_data(nodes)
        self.refuse(("versus",), "versus lists the settings that differ in a second run, like {fitness: onemax}.")
        return None

    def read_script(self, node: YamlNode) -> list[dict[str, Any]]:
        if not isinstance(node, Collection) or node.is_mapping:
            self.refuse(("script",), 'script must be a list. Start each entry with "- ", a plain hyphen and a space.')
            return []
        return [self._read_entry(item, ("script", index)) for index, item in enumerate(node.items)]

    def _read_entry(self, node: YamlNode, path: KeyPath) -> dict[str, Any]:
        self.line_numbers[path] = node.line
        if not (isinstance(node, Collection) and node.is_mapping and node.items):
            self.refuse(path, "an entry needs keys, each with a colon and a space: `- say: Some text`, or `- run: 5`.")
            return {}
        nodes = self.read_mapping(node, ENTRY_KEYS, path)
        entry = {key: as_data(value) for key, value in nodes.items()}
        if "point" in nodes:
            entry["point"] = self._read_point(nodes["point"], (*path, "point"))
        if "board" in nodes:
            entry["board"] = self.read_board(nodes["board"], (*path, "board"))
        has_other_view = "view" in entry and str(entry["view"]).lower() != "board"
        if has_other_view:
            self._corrected_reveals = {}
        board_length = self._corrected_reveals.get(str(entry.get("reveal")))
        if board_length:
            message = f"reveal: a formula counts as one line, so the board has {board_length}."
            self.report.warn(nodes["reveal"].line, message)
            entry["reveal"] = str(board_length)
        return entry

    def _read_point(self, node: YamlNode, path: KeyPath) -> Mapping[str, object] | None:
        if isinstance(node, Collection) and node.is_mapping and node.items:
            nodes = self.read_mapping(node, POINT_KEYS, path)
            return {key: as_data(value) for key, value in nodes.items()}
        self.refuse(path, "point names bits, ranks or both, like {bits: [5, 7], ranks: [2]}.")
        return None

    def read_board(self, board: YamlNode, path: KeyPath) -> object:
        """Read a stop's board, or the text of a talk's page."""
        self._check_board_lines(board, path)
        self._corrected_reveals = {}
        if isinstance(board, Scalar) and board.style == "|":
            return self._read_block_board(board, path)
        return as_data(board)

    def _read_block_board(self, board: Scalar, path: KeyPath) -> list[str]:
        """Read a `|` board, joining the lines of one formula. Stored files may count the typed lines in `reveal`."""
        key = path[-1]
        typed_lines = board.text.splitlines()
        first_line_number = board.line + 1  # below the `|`
        lines: list[str] = []
        for group in line_groups(typed_lines):
            first, *others = typed_lines[group.start : group.stop]
            joined_line = " ".join([first, *map(str.strip, others)])
            new_lines = [joined_line]
            if others and len(joined_line) > limits.BOARD_WIDTH:
                message = f"this formula is past the limit of {limits.BOARD_WIDTH} characters, so its lines stay apart."
                self.report.warn(first_line_number + group.start, f"{key}: {message}")
                new_lines = [first, *others]
            for line_number, line in enumerate(new_lines, first_line_number + group.start):
                self.line_numbers[*path, len(lines)] = line_number
                lines.append(line)
        overshooting_reveals = range(len(lines) + 1, len(typed_lines) + 1)
        self._corrected_reveals = {str(reveal): len(lines) for reveal in overshooting_reveals}
        return lines

    def _check_board_lines(self, board: YamlNode, path: KeyPath) -> None:
        """Record where each line of a board stands, and warn of any that YAML may have misread."""
        key = path[-1]
        nodes = board.items if isinstance(board, Collection) else [board]
        for index, node in enumerate(nodes):
            self.line_numbers[*path, index] = node.line
            if isinstance(node, Scalar) and node.doubt:
                self.report.warn(node.line, f"{key}: {node.doubt}")
            elif isinstance(node, Collection) and node.items:  # a lone apostrophe can turn a line into a mapping
                first_item = node.items[0]
                if isinstance(first_item, Scalar) and first_item.doubt and DOUBLE_THE_APOSTROPHE in first_item.doubt:
                    self.report.add(node.line, f"{key}: {DOUBLE_THE_APOSTROPHE}")


def _rows_of_text(node: Scalar) -> Iterator[Scalar]:
    """Split a population that is given as text into rows.

    A `|` block has a row to a line. In any other text, YAML has joined the lines.
    """
    is_block = node.style == "|"
    line_matches = re.finditer(r".*\n?", node.text)  # lazily, since the text may be huge
    for line_number, match in enumerate(line_matches, node.line + 1):
        before_comment, _, _ = match.group().partition("#")
        row = before_comment.strip()
        if not row:
            continue
        if is_block:
            yield Scalar(row, line_number)
        else:
            yield Scalar(row, node.line, spans_lines=node.spans_lines)


def _has_value(name: str, key: YamlNode, value: YamlNode) -> bool:
    """Tell whether a key has a value, rather than a blank or a null."""
    if _is_plain(value, ""):
        return False
    if not _is_plain(value, *_NULLS):
        return True
    is_json = isinstance(key, Scalar) and key.style == '"'
    return name in TEXT_KEYS and not is_json  # in narration "null" is just a word, except in JSON


def _is_plain(node: YamlNode, *texts: str) -> bool:
    """Tell whether the node is a text without quotes and, if any `texts` are given, one of them."""
    if not isinstance(node, Scalar) or node.style:
        return False
    return not texts or node.text in texts


def _without_curly_quotes(node: YamlNode) -> YamlNode:
    """Strip the quotes around a text that were meant for YAML, but that an editor has curled."""
    if not isinstance(node, Scalar) or node.style:
        return node
    if _IN_CURLY_QUOTES.fullmatch(node.text):
        return Scalar(node.text[1:-1], node.line, style="'")
    return node


def as_data(node: YamlNode) -> object:
    """Convert a node to plain texts and lists. A mapping becomes {}, without its content."""
    if isinstance(node, Scalar):
        return node.text
    if node.is_mapping:
        return {}
    return [as_data(item) for item in node.items]


def _settings_data(nodes: Mapping[str, YamlNode]) -> dict[str, object]:
    data = {}
    for key, node in nodes.items():
        if key in CHANCES_KEYS:
            data[key] = _as_data_with_pairs(node)
        else:
            data[key] = as_data(node)
    return data


def _as_data_with_pairs(node: YamlNode) -> object:
    """Convert a node as `as_data` does, but keep the content of a mapping, as Pairs."""
    if isinstance(node, Scalar):
        return node.text
    if node.is_mapping:
        return Pairs([(_as_data_with_pairs(key), _as_data_with_pairs(value)) for key, value in node.pairs()])
    return [_as_data_with_pairs(item) for item in node.items]


def _leave_out(path: KeyPath, data: Any) -> None:
    """Remove a refused value from the data. A refused row is replaced with a stand-in instead."""
    *outer_path, last_part = path
    container = data
    for part in outer_path:
        container = container[part]
    if isinstance(container, list):
        container[int(last_part)] = _STAND_IN_ROW
    else:
        del container[last_part]
