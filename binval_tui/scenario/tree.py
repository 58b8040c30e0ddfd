"""YAML as a tree of text with line numbers. It is built from the parser's events, so limits bite as it is read."""

import re
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import yaml

from binval_tui.model import limits
from binval_tui.scenario.document import TEXT_KEYS
from binval_tui.scenario.problems import Report

_LOADER: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_PLAIN_TAGS = {None, *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "seq", "map"))}
_TEXT_KEY = re.compile(rf"\b(?:{'|'.join(TEXT_KEYS)}) *:", re.IGNORECASE)
# A comment that is set apart, `text  # like this`, is plainly meant as one.
_CUT_AT_HASH = re.compile(r" #| ++#\S")
_QUOTE_IT = 'Put the whole text in quotes: say: "Like: this, #1".'
_REPARSED = 8 * 2**20  # characters to read again, in all, looking for more colons


@dataclass(slots=True)
class Scalar:
    text: str
    line: int
    style: str = ""  # empty if plain, else the quote, `|` or `>`
    spans_lines: bool = False
    cut_at_hash: bool = False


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
            text = _report_syntax(error, text, report)
        except (yaml.YAMLError, UnicodeError, OverflowError):
            raise report.fatal(None, "this is not valid YAML: it holds a character that YAML does not allow.") from None
    raise report.fatal(None, "more problems may follow. Mend these first.")


def _build(text: str, report: Report) -> Node:
    documents = Collection(1, is_mapping=False, in_brackets=False)
    open_collections, last_digit = [documents], {"0": Scalar("0", 0), "1": Scalar("1", 0)}
    for event in yaml.parse(text, _LOADER):
        if isinstance(event, yaml.CollectionEndEvent):
            open_collections.pop()
        if not isinstance(event, yaml.NodeEvent):
            continue
        line, parent = event.start_mark.line + 1, open_collections[-1]  # type: ignore[union-attr]
        if event.anchor is not None:
            raise report.fatal(line, f"YAML aliases (& and *) are not allowed. Write the value out. {_QUOTE_IT}")
        if getattr(event, "tag", None) not in _PLAIN_TAGS:
            raise report.fatal(line, f"YAML reads a leading ! as a tag. {_QUOTE_IT}")
        node: Node
        if isinstance(event, yaml.CollectionStartEvent):
            if len(open_collections) > limits.NESTING:
                raise report.fatal(line, f"this is nested past the limit of {limits.NESTING} levels.")
            node = Collection(line, isinstance(event, yaml.MappingStartEvent), bool(event.flow_style))
            open_collections.append(node)
        elif isinstance(event, yaml.ScalarEvent):
            if parent is documents and not event.value:
                continue  # a stray document marker
            if parent.is_mapping or event.value not in last_digit:
                node = _scalar(event, text)
            elif (node := last_digit[event.value]).line != line:  # rows as lists of digits share their nodes
                node = last_digit[event.value] = Scalar(event.value, line)
        parent.items.append(node)
        if len(documents.items) > 1:
            raise report.fatal(line, "a second YAML document starts here. Keep one scenario to a file.")
        if len(open_collections) <= 4 and len(parent.items) > 2 * limits.N:
            raise report.fatal(line, f"this list is past the limit of {limits.N:,} items.")
    if not documents.items:
        raise report.fatal(None, "this file is empty. `binval-tui presets first-run` prints one to start from.")
    return documents.items[0]


def _scalar(event: Any, text: str) -> Scalar:
    start, end = event.start_mark, event.end_mark
    cut = not event.style and _CUT_AT_HASH.match(text, end.index) is not None
    return Scalar(event.value, start.line + 1, event.style or "", end.line > start.line, cut)


def _report_syntax(error: yaml.MarkedYAMLError, text: str, report: Report) -> str:
    """Returns the text with the offending colon disarmed. Any other syntax error is fatal."""
    mark, context, problem = error.problem_mark, error.context_mark, error.problem or ""
    if mark is None:
        raise report.fatal(None, f"this is not valid YAML: {problem}.")
    before, at_colon = text[mark.index - mark.column : mark.index], text[mark.index : mark.index + 1] == ":"
    if at_colon and _TEXT_KEY.search(before):
        report.add(mark.line + 1, f"YAML takes the colon in this text for a key's. {_QUOTE_IT}")
        return f"{text[: mark.index]};{text[mark.index + 1 :]}"
    unclosed = context is not None and re.search("flow|quoted|simple key", error.context or "")
    line = (context.line if context and unclosed else mark.line) + 1
    if at_colon and (unspaced := re.search(r"^[ -]*+\w++:[^\s]", text[: mark.index], re.MULTILINE)):
        line = text.count("\n", 0, unspaced.start()) + 1
    offending = text.split("\n", line)[line - 1]
    if "escape" in problem:
        mend = "In double quotes a backslash is special: use single quotes."
    elif re.match(r"[ -]*+\w++:\S", offending):
        mend = "Put a space after the colon."
    elif _TEXT_KEY.search(offending) and not at_colon:
        mend = f"Check its indentation and closing marks. {_QUOTE_IT}"
    elif "simple key" in (error.context or ""):
        mend = "Write key: value, or indent this line under its key."
    elif unclosed:
        mend = "Close each bracket and quote, and put commas between items."
    else:
        mend = "Line it up with its neighbours, and quote any text that holds a colon."
    raise report.fatal(line, f"this is not valid YAML ({problem}). {mend}")
