"""YAML as a tree of text with line numbers. It is built event by event, so a file past a limit is refused early."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import yaml
from yaml.scanner import ScannerError

from binval_tui.model import limits
from binval_tui.scenario.problems import Report
from binval_tui.scenario.reading import syntax
from binval_tui.scenario.reading.doubts import doubt_about, has_swallowed_notes

_PLAIN_TAGS = {None, *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "seq", "map"))}
_MEGABYTE = 2**20
_MOST_REPARSES = 100  # each new parse gets past one more unquoted colon
_MOST_REPARSED_CHARACTERS = 8 * _MEGABYTE  # the most that all these parses may read together


@dataclass(slots=True)
class Scalar:
    text: str
    line: int
    style: str = ""  # empty if plain, else the quote, `|` or `>`
    spans_lines: bool = False
    doubt: str | None = None  # a warning that YAML may have misread this text
    has_swallowed_notes: bool = False


@dataclass(slots=True)
class Collection:
    line: int
    is_mapping: bool
    in_brackets: bool
    items: list["YamlNode"] = field(default_factory=list)  # a mapping's keys and values alternate
    depth: int = 1  # how many levels of collections it holds, its own included

    @property
    def keys(self) -> list["YamlNode"]:
        """A mapping's keys. A list has none."""
        return self.items[::2] if self.is_mapping else []

    def pairs(self) -> Iterator[tuple["YamlNode", "YamlNode"]]:
        """Return a mapping's keys with their values."""
        return zip(self.items[::2], self.items[1::2], strict=True)


YamlNode: TypeAlias = Scalar | Collection


class _Anchored(NamedTuple):
    """A node with a name, and what each alias of it adds to the file."""

    node: YamlNode
    values: int
    characters: int


class _Beginning(NamedTuple):
    """An open collection's anchor, and the counts of values and characters before the collection began."""

    anchor: str | None
    values: int
    characters: int


def parse(text: str, report: Report) -> YamlNode:
    """Parse YAML into a tree whose values are all text. Raises ScenarioError at the first syntax error."""
    try:
        return _Builder(text, report).build()
    except yaml.MarkedYAMLError as error:
        syntax.report_error(error, text, report)
        raise report.fatal(None, "more problems may follow. Mend these first.") from None


def parse_past_colons(text: str, report: Report) -> YamlNode:
    """Parse as `parse` does, but read on past an unquoted colon in narration, to tell of other problems as well."""
    affordable_parses = _MOST_REPARSED_CHARACTERS // (len(text) + 1)
    for _ in range(min(_MOST_REPARSES, affordable_parses)):
        try:
            return _Builder(text, report).build()
        except yaml.MarkedYAMLError as error:
            text = syntax.report_error(error, text, report)
    return parse(text, report)


class _Builder:
    """Builds the tree from the parser's events.

    An alias shares its anchor's node, and counts against the limits as a copy of it would.
    """

    def __init__(self, text: str, report: Report) -> None:
        self.text = text
        self.report = report
        self.documents = Collection(line=1, is_mapping=False, in_brackets=False)  # the root is its only item
        self.open_collections = [self.documents]
        self.beginnings: list[_Beginning] = []  # of each open collection
        self.anchors: dict[str, _Anchored] = {}
        self.scalars_with_unused_anchor: dict[str, Scalar] = {}
        self.value_count = 0
        self.character_count = 0

    def build(self) -> YamlNode:
        loader = getattr(yaml, "CSafeLoader", PythonLoader)
        try:
            for event in yaml.parse(self.text, loader):
                if isinstance(event, yaml.ScalarEvent):
                    self._on_scalar(event)
                elif isinstance(event, yaml.CollectionStartEvent):
                    self._on_collection_start(event)
                elif isinstance(event, yaml.CollectionEndEvent):
                    self._on_collection_end()
                elif isinstance(event, yaml.AliasEvent):
                    self._on_alias(event)
        except (yaml.reader.ReaderError, UnicodeError):
            message = "this is not valid YAML: it holds a character that YAML does not allow."
            raise self.report.fatal(None, message) from None
        if not self.documents.items:
            remedy = "`binval-tui presets first-run --out mine.yaml` writes one to start from."
            raise self.report.fatal(None, f"this file is empty. {remedy}")
        for name, scalar in self.scalars_with_unused_anchor.items():
            scalar.doubt = f'YAML takes "&{name}" for a name, and leaves it out. Quote the text to keep it.'
        return self.documents.items[0]

    def _on_scalar(self, event: Any) -> None:
        value = event.value
        start = event.start_mark
        end = event.end_mark
        parent = self.open_collections[-1]
        if not value and parent is self.documents:
            return  # a stray document marker
        node = Scalar(value, start.line + 1, style=event.style or "", spans_lines=end.line > start.line)
        node.doubt = doubt_about(value, node.style, self.text, start.index, end.index)
        node.has_swallowed_notes = has_swallowed_notes(
            value, self.text, start.index, end.index, in_brackets=parent.in_brackets
        )
        if event.anchor:
            self.anchors[event.anchor] = _Anchored(node, values=1, characters=len(value))
            self.scalars_with_unused_anchor[event.anchor] = node
        self._add(node, node.line, event.tag, values=1, characters=len(value))

    def _on_collection_start(self, event: Any) -> None:
        is_mapping = isinstance(event, yaml.MappingStartEvent)
        node = Collection(event.start_mark.line + 1, is_mapping=is_mapping, in_brackets=bool(event.flow_style))
        self.beginnings.append(_Beginning(event.anchor, self.value_count, self.character_count))
        self.anchors.pop(event.anchor, None)  # the name now means this collection, which is not complete yet
        self._check_nesting(node, node.line)
        self._add(node, node.line, event.tag, values=1, characters=0)
        self.open_collections.append(node)

    def _on_collection_end(self) -> None:
        node = self.open_collections.pop()
        beginning = self.beginnings.pop()
        self._deepen_parent(node)
        if beginning.anchor:
            values = self.value_count - beginning.values
            characters = self.character_count - beginning.characters
            self.anchors[beginning.anchor] = _Anchored(node, values, characters)

    def _on_alias(self, event: Any) -> None:
        line = event.start_mark.line + 1
        name = event.anchor
        if name not in self.anchors:
            if any(name == beginning.anchor for beginning in self.beginnings):
                raise self.report.past_limit(line, f"the alias *{name} stands inside its own anchor. Write it out.")
            raise self.report.past_limit(
                line, f"YAML reads *{name} as an alias, with no anchor. {syntax.QUOTE_THE_TEXT}"
            )
        node, values, characters = self.anchors[name]
        self.scalars_with_unused_anchor.pop(name, None)
        if isinstance(node, Collection):
            self._check_nesting(node, line)
            self._deepen_parent(node)
        self._add(node, line, tag=None, values=values, characters=characters)

    def _deepen_parent(self, child: Collection) -> None:
        parent = self.open_collections[-1]
        parent.depth = max(parent.depth, child.depth + 1)

    def _check_nesting(self, node: Collection, line: int) -> None:
        """Raise ScenarioError if adding this collection here would go past the limit on nesting."""
        levels_around = len(self.open_collections) - 1  # `documents` is no level of the file
        if levels_around + node.depth > limits.NESTING:
            raise self.report.past_limit(line, syntax.TOO_DEEP)

    def _add(self, node: YamlNode, line: int, tag: str | None, values: int, characters: int) -> None:
        """Add a node to the innermost open collection. Raises ScenarioError if the file then breaks a limit."""
        report = self.report
        parent = self.open_collections[-1]
        if tag not in _PLAIN_TAGS:
            raise report.fatal(line, f"YAML reads a leading ! as a tag. {syntax.QUOTE_THE_TEXT}")
        parent.items.append(node)
        self.value_count += values
        self.character_count += characters
        if len(self.documents.items) > 1:
            raise report.fatal(line, "a second YAML document starts here. Keep one scenario to a file.")
        if len(parent.items) > limits.SCRIPT_ENTRIES:
            message = _too_long_message(parent, root=self.documents.items[0])
            if message:
                raise report.past_limit(parent.line, message)
        if self.value_count > limits.VALUES:
            raise report.past_limit(line, f"here the file goes past the limit of {limits.VALUES:,} values. Shorten it.")
        if self.character_count > limits.FILE_BYTES:
            limit = f"the limit of {limits.FILE_BYTES // _MEGABYTE} MB"
            raise report.past_limit(line, f"with its aliases written out, the file goes past {limit} here.")


def _too_long_message(collection: Collection, root: YamlNode) -> str | None:
    """Return the message for a list that has grown past its limit, if it has.

    Only a row or a move may be longer than a script.
    """
    # While a top-level value such as the script is being read, it is the last item of the root.
    if isinstance(root, Collection) and (collection is root or collection is root.items[-1]):
        return f"this list is past the limit of {limits.SCRIPT_ENTRIES:,} entries, for a script as for rows."
    if len(collection.items) > limits.N:
        return f"this list is past the limit of {limits.N:,} items."
    return None


class PythonLoader(yaml.SafeLoader):
    """PyYAML's Python parser, made to read like the C one. It stands in where the C library is missing."""

    _in_plain_text = False

    def scan_plain(self) -> Any:
        self._in_plain_text = True
        try:
            token = super().scan_plain()
        finally:
            self._in_plain_text = False
        if self.flow_level and ":?" in token.value:
            raise ScannerError(
                "while scanning a plain scalar", token.start_mark, "found unexpected ':'", token.end_mark
            )
        return token

    def peek(self, index: int = 0) -> Any:
        """Look ahead, but hide a question mark from the scanner, which would wrongly end text inside {...} there."""
        character = super().peek(index)
        if character == "?" and self._in_plain_text:
            return "x"  # any letter will do
        return character

    def scan_flow_scalar_non_spaces(self, double: bool, start_mark: yaml.Mark) -> Any:  # noqa: FBT001 - PyYAML's
        try:
            chunks = super().scan_flow_scalar_non_spaces(double, start_mark)
            if not re.search("[\ud800-\udfff]", "".join(chunks)):
                return chunks
        except (ValueError, OverflowError):
            pass
        problem = "found invalid Unicode character escape code"
        raise ScannerError("while parsing a quoted scalar", start_mark, problem, self.get_mark())
