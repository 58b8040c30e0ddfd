"""YAML's syntax errors in a lecturer's terms."""

import re

import yaml

from binval_tui.model import limits
from binval_tui.scenario.document import TEXT_KEYS
from binval_tui.scenario.problems import Report
from binval_tui.scenario.reading.doubts import DOUBLE_THE_APOSTROPHE, TEXT_AFTER_APOSTROPHE, USE_SINGLE_QUOTES
from binval_tui.scenario.text import line_number_at

QUOTE_THE_TEXT = 'Put the whole text in quotes, straight ones: say: "Like: this, #1".'
TOO_DEEP = f"this is nested past the limit of {limits.NESTING} levels."
SPACE_AFTER_COLON = "Put a space after the colon."

_TEXT_KEY = re.compile(rf"\b(?:{'|'.join(TEXT_KEYS)}) *:", re.IGNORECASE)
_SINGLE_QUOTED = re.compile(r"(?:^[ -]*+|: ++|[\[{,] *+)(?=(?P<quoted>'(?:[^']++|'')*+'?))", re.MULTILINE)
# An apostrophe at the end of a text makes a pair with the closing quote, so the text stays open.
_UNCLOSED_TEXT = re.compile(r"'(?:[^'\n]|'')*?''(?= *+(?:[\]}]*+ *+$|, *+(?:\w++: |'|$)|#))", re.MULTILINE)
_CANNOT_FOLLOW_A_QUOTE = re.compile(r"(?<![:-] ')(?: *+[^\s,:\]}#]|#)")
_NEARBY_CHARACTERS = 2000
_SLIP_LINES = 4  # how many lines are searched for a slip, going back from the error
_SLIP_COLUMNS = 1000  # of each such line

# Lines that are wrong whatever YAML makes of them. YAML often stumbles only on the line after.
_SLIPS = [
    (re.compile(pattern), remedy)
    for pattern, remedy in (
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
    line_number = mark.line + 1
    if "nesting" in problem:  # the scanner reads ahead, and may meet its own limit before we meet ours
        raise report.past_limit(line_number, TOO_DEEP)
    cause_mark = mark
    if error.context_mark and _is_unclosed(error):
        cause_mark = error.context_mark  # where the bracket, quote or key was opened
        _refuse_lone_apostrophe(text, cause_mark.index - cause_mark.column, report)
    line_start = mark.index - mark.column
    _refuse_lone_apostrophe(text, line_start, report)
    is_at_colon = text.startswith(":", mark.index)
    if is_at_colon and _ends_in_unquoted_text(text[line_start : mark.index]):
        report.add(line_number, f"YAML takes the colon in this text for a key's. {QUOTE_THE_TEXT}")
        return f"{text[: mark.index]};{text[mark.index + 1 :]}"  # a semicolon in place of the colon
    lines = text.rstrip().split("\n", maxsplit=line_number)[:line_number]
    line_index = min(cause_mark.line, len(lines) - 1)
    _refuse_slip(lines, line_index, report)
    remedy = _likely_remedy(error, lines[line_index], is_at_colon=is_at_colon)
    raise report.fatal(line_index + 1, f"this is not valid YAML ({problem}). {remedy}")


def _refuse_lone_apostrophe(text: str, line_start: int, report: Report) -> None:
    """Raise ScenarioError if a single-quoted text that reaches this line has an apostrophe that is not doubled."""
    end = _end_of_lone_apostrophe(text, line_start)
    if end is not None:
        raise report.fatal(line_number_at(text, end), f"this is not valid YAML. {DOUBLE_THE_APOSTROPHE}")


def _is_unclosed(error: yaml.MarkedYAMLError) -> bool:
    """Tell whether the error came while a bracket, a quote or a key was open."""
    return bool(re.search("flow|quoted|simple key", error.context or ""))


def _ends_in_unquoted_text(line: str) -> bool:
    key = _TEXT_KEY.search(line)
    if not key:
        return False
    value = line[key.end() :].lstrip()
    return not value.startswith('"')


def _refuse_slip(lines: list[str], last_index: int, report: Report) -> None:
    """Raise ScenarioError if the line at `last_index`, or one shortly before it, has a known slip."""
    first_index = max(0, last_index + 1 - _SLIP_LINES)
    for index in reversed(range(first_index, last_index + 1)):
        line = lines[index][:_SLIP_COLUMNS]
        for pattern, remedy in _SLIPS:
            if pattern.match(line):
                raise report.fatal(index + 1, f"this is not valid YAML. {remedy}")


def _likely_remedy(error: yaml.MarkedYAMLError, line: str, *, is_at_colon: bool) -> str:
    if re.search("escape|hexa?decimal", error.problem or ""):
        return USE_SINGLE_QUOTES
    if _TEXT_KEY.search(line) and not is_at_colon:
        return f"Check its indentation and closing marks. {QUOTE_THE_TEXT}"
    if "simple key" in (error.context or ""):
        return "Write key: value, or indent this line under its key."
    if _is_unclosed(error):
        return "Close each bracket and quote, and put commas between items."
    return "Line it up with its neighbours, and quote any text that holds a colon."


def _end_of_lone_apostrophe(text: str, line_start: int) -> int | None:
    """Return the index just past an apostrophe that should have been doubled, or None.

    Only single-quoted texts that reach the line at `line_start` are searched.
    """
    search_start = max(0, line_start - _NEARBY_CHARACTERS)
    for match in _SINGLE_QUOTED.finditer(text, search_start, line_start + _NEARBY_CHARACTERS):
        start, end = match.span("quoted")
        reaches_the_line = end >= line_start and "\n" not in text[line_start:start]
        if not reaches_the_line:
            continue
        unclosed_text = _UNCLOSED_TEXT.match(text, start, end + 1)
        if unclosed_text:
            return unclosed_text.end()
        is_closed = text.count("'", start, end) % 2 == 0
        if is_closed and (_CANNOT_FOLLOW_A_QUOTE.match(text, end) or TEXT_AFTER_APOSTROPHE.match(text, end)):
            return end
    return None
