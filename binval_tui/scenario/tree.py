"""YAML as a tree of text with line numbers. It is built from the parser's events, so limits bite as it is read."""

from dataclasses import dataclass, field
from typing import Any, TypeAlias

import yaml

from binval_tui.model import limits
from binval_tui.scenario import syntax
from binval_tui.scenario.problems import Report

_LOADER: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_PLAIN_TAGS = {None, *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "seq", "map"))}
_COLLECTIONS = 10 + limits.MU + 3 * limits.SCRIPT_ENTRIES  # a row is one; a stop, with flip and expect, three
_REPARSED = 8 * 2**20  # characters to read again, in all, looking for more colons


@dataclass(slots=True)
class Scalar:
    text: str
    line: int
    style: str = ""  # empty if plain, else the quote, `|` or `>`
    spans_lines: bool = False
    doubt: str = ""  # why, if it is narration, it may not be what was meant


@dataclass(slots=True)
class Collection:
    line: int
    is_mapping: bool
    in_brackets: bool
    items: list["Node"] = field(default_factory=list)  # a mapping's keys and values alternate


Node: TypeAlias = Scalar | Collection


def parse(text: str, report: Report) -> Node:
    """Reads on past an unquoted colon in narration, so that the file's other problems are told as well."""
    for _ in range(1 + min(100, _REPARSED // (len(text) + 1))):
        try:
            return _build(text, report)
        except yaml.MarkedYAMLError as error:
            text = syntax.report_error(error, text, report)
        except (yaml.YAMLError, UnicodeError, OverflowError):
            raise report.fatal(None, "this is not valid YAML: it holds a character that YAML does not allow.") from None
    raise report.fatal(None, "more problems may follow. Mend these first.")


def _build(text: str, report: Report) -> Node:
    documents = Collection(1, is_mapping=False, in_brackets=False)
    open_collections, collections = [documents], 0
    for event in yaml.parse(text, _LOADER):
        if isinstance(event, yaml.CollectionEndEvent):
            open_collections.pop()
        if not isinstance(event, yaml.NodeEvent):
            continue
        line, parent = event.start_mark.line + 1, open_collections[-1]  # type: ignore[union-attr]
        if event.anchor is not None:
            raise report.past_limit(
                line, "YAML aliases (& and *) are not allowed. Write the value out; if it is text, quote it."
            )
        if getattr(event, "tag", None) not in _PLAIN_TAGS:
            raise report.fatal(line, f"YAML reads a leading ! as a tag. {syntax.QUOTE_IT}")
        node: Node
        if isinstance(event, yaml.CollectionStartEvent):
            if len(open_collections) > limits.NESTING:
                raise report.past_limit(line, syntax.TOO_DEEP)
            if (collections := collections + 1) > _COLLECTIONS:
                raise report.past_limit(line, f"this list is past the limit of {_COLLECTIONS:,} lists in a file.")
            node = Collection(line, isinstance(event, yaml.MappingStartEvent), bool(event.flow_style))
            open_collections.append(node)
        elif isinstance(event, yaml.ScalarEvent):
            if parent is documents and not event.value:
                continue  # a stray document marker
            node = _scalar(event, text)
        parent.items.append(node)
        if len(documents.items) > 1:
            raise report.fatal(line, "a second YAML document starts here. Keep one scenario to a file.")
        if len(parent.items) > limits.SCRIPT_ENTRIES and (excess := _too_many(parent, documents.items[0])):
            raise report.past_limit(parent.line, excess)
    if not documents.items:
        raise report.fatal(None, "this file is empty. `binval-tui presets first-run` prints one to start from.")
    return documents.items[0]


def _scalar(event: Any, text: str) -> Scalar:
    start, end, style = event.start_mark, event.end_mark, event.style or ""
    doubt = syntax.doubt_about(event.value, style, text, start.index, end.index)
    return Scalar(event.value, start.line + 1, style, end.line > start.line, doubt)


def _too_many(collection: Collection, root: Node) -> str | None:
    """Told as soon as it is so, without reading on. Only a row or a move may be longer than a script."""
    if isinstance(root, Collection) and (collection is root or collection is root.items[-1]):
        return f"this list is past the limit of {limits.SCRIPT_ENTRIES:,} entries, for a script as for rows."
    return f"this list is past the limit of {limits.N:,} items." if len(collection.items) > limits.N else None
