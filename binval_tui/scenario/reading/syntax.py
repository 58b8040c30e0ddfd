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
_NEARBY_CHARACTERS = 2000
_SLIP_LINES = 4  # how many lines are searched for a slip, going back from the error
_SLIP_COLUMNS = 1000  # of each such line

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
    mark = error.problem_mark
    problem = error.problem or ""
    if mark is None:
        raise report.fatal(None, f"this is not valid YAML: {problem}.")
    if "nesting" in problem:  # the scanner reads ahead, and may meet its own limit before we meet ours
        raise report.past_limit(mark.line + 1, TOO_DEEP)
    places = [mark]  # the first is where the cause most likely is
    if error.context_mark and _is_unclosed(error):
        places.insert(0, error.context_mark)
    for place in places:
        if apostrophe := _lone_apostrophe(text, place.index - place.column):
            line = text.count("\n", 0, apostrophe) + 1
            raise report.fatal(line, f"this is not valid YAML. {DOUBLE_IT}")
    at_colon = text.startswith(":", mark.index)
    before = text[mark.index - mark.column : mark.index]
    if at_colon and _ends_in_unquoted_text(before):
        report.add(mark.line + 1, f"YAML takes the colon in this text for a key's. {QUOTE_IT}")
        return f"{text[: mark.index]};{text[mark.index + 1 :]}"
    lines = text.rstrip().split("\n", mark.line + 1)[: mark.line + 1]
    line_index = min(places[0].line, len(lines) - 1)
    _refuse_slip(lines, line_index, report)
    mend = _likely_mend(error, lines[line_index], at_colon=at_colon)
    raise report.fatal(line_index + 1, f"this is not valid YAML ({problem}). {mend}")


def _is_unclosed(error: yaml.MarkedYAMLError) -> bool:
    """Did the error come while a bracket, a quote or a key was open?"""
    return bool(re.search("flow|quoted|simple key", error.context or ""))


def _ends_in_unquoted_text(line: str) -> bool:
    key = _TEXT_KEY.search(line)
    if not key:
        return False
    value = line[key.end() :].lstrip()
    return not value.startswith('"')


def _refuse_slip(lines: list[str], index: int, report: Report) -> None:
    """Raise ScenarioError if this line, or one shortly before it, has a known slip."""
    first = max(0, index + 1 - _SLIP_LINES)
    for earlier in reversed(range(first, index + 1)):
        for slip, mend in _SLIPS:
            if slip.match(lines[earlier][:_SLIP_COLUMNS]):
                raise report.fatal(earlier + 1, f"this is not valid YAML. {mend}")


def _likely_mend(error: yaml.MarkedYAMLError, line: str, *, at_colon: bool) -> str:
    if re.search("escape|hexa?decimal", error.problem or ""):
        return SINGLE_QUOTES
    if _TEXT_KEY.search(line) and not at_colon:
        return f"Check its indentation and closing marks. {QUOTE_IT}"
    if "simple key" in (error.context or ""):
        return "Write key: value, or indent this line under its key."
    if _is_unclosed(error):
        return "Close each bracket and quote, and put commas between items."
    return "Line it up with its neighbours, and quote any text that holds a colon."


def _lone_apostrophe(text: str, line_start: int) -> int | None:
    """Return the index just past an apostrophe that should have been doubled, or None.

    Only single-quoted texts that reach the line at `line_start` are searched.
    """
    first = max(0, line_start - _NEARBY_CHARACTERS)
    for found in _SINGLE_QUOTED.finditer(text, first, line_start + _NEARBY_CHARACTERS):
        start, end = found.span(1)
        reaches_the_line = end >= line_start and "\n" not in text[line_start:start]
        if not reaches_the_line:
            continue
        if left_open := _LEFT_OPEN.match(text, start, end + 1):
            return left_open.end()
        is_closed = found[1].count("'") % 2 == 0
        if is_closed and (_CANNOT_FOLLOW_A_QUOTE.match(text, end) or GOES_ON.match(text, end)):
            return end
    return None
