"""Repairs for YAML that an editor or a slide program has changed, for files that do not read well as they are.

A regular expression can take a second on a 16 MB file, so a cheap test first checks that each repair is needed.
"""

import re
from collections.abc import Callable, Iterator

from binval_tui.scenario.document import TEXT_KEYS
from binval_tui.scenario.text import clean

DEFAULT_TAB_WIDTH = 2

_LARGE_CHARACTERS = 200_000
_TAB_WIDTHS = (DEFAULT_TAB_WIDTH, 4, 8)
_PIECE = re.compile(r"(?s:.{1,65536}).*\n?")  # about 64 KB of text, up to the end of a line
_LINE_WITH_INNER_TAB = re.compile(r"(\n[ \t-]*+)([^\n\t]++\t.*)")
# A row that starts with the separator |, which YAML takes for the start of a block.
_BARRED_ROW = re.compile(r"^( *+- ++)\|(?=[ _|]*+[01][01 _|]++$)", re.MULTILINE)
# A list of 16 or more bits, like [0, 1, 1, ...].
_DIGITS = re.compile(r"\[(\s*+[01](?:\s*+,\s*+[01]){15,}+\s*+)\]")
_DIGIT_LIST = re.compile(rf"(^ *+- ++|[\[,]\s*+){_DIGITS.pattern}", re.MULTILINE)
# A text key, and then its whole value in double or single curly quotes.
_CURLY_TEXT = re.compile(
    rf"""((?:^\ *+(?:-\ ++)?|[{{,]\ *+)["“]?(?:{"|".join(TEXT_KEYS)})["”]?\ *+:\ ++)
    (?:[“„”«]([^“”„«»\n]*+)[”“»]|[‘‚]([^‘‚\n]*?)[’‘])
    (?=\ *+(?:$|\#|\}}|,\ *+(?:$|["“]?\w++["”]?\ *+:)))""",
    re.MULTILINE | re.IGNORECASE | re.VERBOSE,
)
_SURROGATE_PAIR = re.compile(r"\\\\|\\u(d[89ab][0-9a-f]{2})\\u(d[c-f][0-9a-f]{2})", re.IGNORECASE)
# A text key, and then its value in straight quotes, or else the first line of a value that is not in curly ones.
_NARRATION = re.compile(
    rf"""(?:^(?P<indent>\ *+(?:-\ ++)?)|[{{,]\ *+)["']?(?:{"|".join(TEXT_KEYS)})["']?\ *+:
    (?:\s*+(?P<quoted>'(?:[^']++|'')*+'|"(?:[^"\\]++|\\(?s:.))*+") | (?(indent)(?!\ ++[“„”«‘‚])(?P<line>.*+)|(?!)))""",
    re.MULTILINE | re.IGNORECASE | re.VERBOSE,
)


def tab_widths(text: str) -> tuple[int, ...]:
    """Return the widths that this file's author may have seen a tab at."""
    indents_with_tabs = "\t" in text and re.search(r"\n[ -]*+\t", f"\n{text}")
    return _TAB_WIDTHS if indents_with_tabs else (DEFAULT_TAB_WIDTH,)


def mend(text: str, tab_width: int) -> str:
    """Repair what editors do to YAML, such as tabs and curly quotes. Every line keeps its number."""
    text = _PIECE.sub(lambda piece: _plain_spaces(piece[0], tab_width), text)
    if "|" in text and _BARRED_ROW.search(text):
        text = _outside_narration(text, lambda piece: _BARRED_ROW.sub(r"\1", piece))
    if any(quote in text for quote in "“„”«‘‚"):
        text = _outside_narration(text, lambda piece: _CURLY_TEXT.sub(_straighten_quotes, piece))
    if text.lstrip().startswith("{"):  # JSON writes an emoji as two escapes, which YAML refuses
        text = _SURROGATE_PAIR.sub(_join_surrogates, text)
    return with_rows_joined(text)


def with_rows_joined(text: str) -> str:
    """Rewrite [0, 1, 1, ...] as 011... in a large file, since the parser would make an event of each digit."""
    if len(text) > _LARGE_CHARACTERS and "," in text and _DIGITS.search(text):
        return _outside_narration(text, lambda piece: _DIGIT_LIST.sub(_join_digits, piece))
    return text


def _plain_spaces(text: str, tab_width: int) -> str:
    if "\t" in text:  # a tab that does not indent is one space
        text = _LINE_WITH_INNER_TAB.sub(_inner_tabs_to_spaces, f"\n{text}")  # the pattern starts at a line break
        text = text.removeprefix("\n").expandtabs(tab_width)
    return clean(text)


def _inner_tabs_to_spaces(match: re.Match[str]) -> str:
    indentation, rest = match.groups()
    return indentation + rest.replace("\t", " ")


def _outside_narration(text: str, change: Callable[[str], str]) -> str:
    """Apply `change` to the text between the values that `_narration_spans` finds, and keep those values."""
    pieces = []
    copied_to = 0
    for start, end in _narration_spans(text):
        pieces += [change(text[copied_to:start]), text[start:end]]
        copied_to = end
    return "".join([*pieces, change(text[copied_to:])])


def _narration_spans(text: str) -> Iterator[tuple[int, int]]:
    """Yield the start and end of each value of a text key, such as `say`, unless the value is in curly quotes."""
    end = 0
    while match := _NARRATION.search(text, end):
        if match["quoted"]:
            start, end = match.span("quoted")
        else:
            start, end = match.span("line")
            end = _end_of_deeper_lines(text, end, indent=len(match["indent"]))
        yield start, end


def _end_of_deeper_lines(text: str, line_end: int, indent: int) -> int:
    """Return the end of the lines after `line_end` that are blank, or indented by more than `indent`."""
    deeper_lines = re.compile(rf"(?:\n(?: {{{indent + 1}}}.*+| *+$))*+", re.MULTILINE)
    match = deeper_lines.match(text, line_end)
    return match.end() if match else line_end


def _join_digits(match: re.Match[str]) -> str:
    prefix, digit_list = match.groups()
    digits = "".join(digit_list.replace(",", "").split())
    line_breaks = "\n" * digit_list.count("\n")  # so that every line keeps its number
    return f"{prefix}{digits}{line_breaks}"


def _straighten_quotes(match: re.Match[str]) -> str:
    key, in_double_quotes, in_single_quotes = match.groups(default="")
    escaped_text = (in_double_quotes or in_single_quotes).replace("'", "''")
    return f"{key}'{escaped_text}'"


def _join_surrogates(match: re.Match[str]) -> str:
    high, low = match.groups()
    if not high:  # an escaped backslash
        return match[0]
    return bytes.fromhex(high + low).decode("utf-16-be")
