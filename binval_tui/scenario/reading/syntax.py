"""YAML's syntax errors in a lecturer's terms."""

import re

import yaml

from binval_tui.model import limits
from binval_tui.scenario.document import TEXT_KEYS
from binval_tui.scenario.problems import Report
from binval_tui.scenario.reading.doubts import DOUBLE_IT, GOES_ON, SINGLE_QUOTES

QUOTE_IT = 'Put the whole text in quotes, straight ones: say: "Like: this, #1".'
TOO_DEEP = f"this is nested past the limit of {limits.NESTING} levels."
SPACE_AFTER_COLON = "Put a space after the colon."

_TEXT_KEY = re.compile(rf"\b(?:{'|'.join(TEXT_KEYS)}) *:", re.IGNORECASE)
_SINGLE_QUOTED = re.compile(r"(?:^[ -]*+|: ++|[\[{,] *+)(?=('(?:[^']++|'')*+'?))", re.MULTILINE)
# An apostrophe at the end of a text makes a pair with the closing quote, so the text stays open.
_LEFT_OPEN = re.compile(r"'(?:[^'\n]|'')*?''(?= *+(?:[\]}]*+ *+$|, *+(?:\w++: |'|$)|#))", re.MULTILINE)
_CANNOT_FOLLOW_A_QUOTE = re.compile(r"(?<![:-] ')(?: *+[^\s,:\]}#]|#)")
_NEARBY = 2000  # characters

# Lines that are wrong whatever YAML makes of them. It often stumbles only on the line after.
_SLIPS = [
    (re.compile(pattern), mend)
    for pattern, mend in (
        (r" *+(```|~~~)", "Remove this Markdown fence."),
        (r" *+//", "A comment starts with #."),
        (r" *+[–—•·▪]", 'Use plain hyphens: "- " starts an entry.'),
        (r" *+\w++ *+=", "Write key: value, not key = value."),
        (r"[ -]*+\{?[^\W\d]++:[^\s/]", SPACE_AFTER_COLON),
        (r"[ -]*+(?:parent|flip|run|until): [^{#]*, *+\w++:", "Put { } around the entry, or write one key to a line."),
        (r'[ -]*+\w++: ++"[^"]*”[^"]*$', "This text opens with a straight quote, so close it with one."),
    )
]


def report_error(error: yaml.MarkedYAMLError, text: str, report: Report) -> str:
    """Report a syntax error. After an unquoted colon, return text that parses past it; any other error is fatal."""
    mark, context, problem = error.problem_mark, error.context_mark, error.problem or ""
    if mark is None:
        raise report.fatal(None, f"this is not valid YAML: {problem}.")
    if "nesting" in problem:  # the scanner reads ahead, and may meet its own limit before we meet ours
        raise report.past_limit(mark.line + 1, TOO_DEEP)
    unclosed = re.search("flow|quoted|simple key", error.context or "")
    for place in (context, mark) if context and unclosed else (mark,):
        if apostrophe := _lone_apostrophe(text, place.index - place.column):
            raise report.fatal(text.count("\n", 0, apostrophe) + 1, f"this is not valid YAML. {DOUBLE_IT}")
    before, at_colon = text[mark.index - mark.column : mark.index], text[mark.index : mark.index + 1] == ":"
    if at_colon and (key := _TEXT_KEY.search(before)) and not before[key.end() :].lstrip().startswith('"'):
        report.add(mark.line + 1, f"YAML takes the colon in this text for a key's. {QUOTE_IT}")
        return f"{text[: mark.index]};{text[mark.index + 1 :]}"
    lines = text.rstrip().split("\n", mark.line + 1)[: mark.line + 1]
    index = min(context.line if context and unclosed else mark.line, len(lines) - 1)
    for earlier in range(index, max(-1, index - 4), -1):
        for slip, mend in _SLIPS:
            if slip.match(lines[earlier][:1000]):
                raise report.fatal(earlier + 1, f"this is not valid YAML. {mend}")
    if re.search("escape|hexa?decimal", problem):
        mend = SINGLE_QUOTES
    elif _TEXT_KEY.search(lines[index]) and not at_colon:
        mend = f"Check its indentation and closing marks. {QUOTE_IT}"
    elif "simple key" in (error.context or ""):
        mend = "Write key: value, or indent this line under its key."
    elif unclosed:
        mend = "Close each bracket and quote, and put commas between items."
    else:
        mend = "Line it up with its neighbours, and quote any text that holds a colon."
    raise report.fatal(index + 1, f"this is not valid YAML ({problem}). {mend}")


def _lone_apostrophe(text: str, line_start: int) -> int | None:
    """Find an apostrophe that is not doubled, in a text in single quotes that reaches the line that starts here."""
    for found in _SINGLE_QUOTED.finditer(text, max(0, line_start - _NEARBY), line_start + _NEARBY):
        start, end = found.span(1)
        if end >= line_start and "\n" not in text[line_start:start]:
            if left_open := _LEFT_OPEN.match(text, start, end + 1):
                return left_open.end()
            if found[1].count("'") % 2 == 0 and (_CANNOT_FOLLOW_A_QUOTE.match(text, end) or GOES_ON.match(text, end)):
                return end
    return None
