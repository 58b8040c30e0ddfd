"""Making a user's text safe to show, and pointing into it."""

import re

_ODD_SPACES = re.compile("[\t\v\f\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
# Control characters, marks that reorder or hide text, and code points that no file may hold.
_INVISIBLE = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_EXCERPT_CHARACTERS = 40


def clean(text: str) -> str:
    """Replace odd spaces with plain ones, and remove every control character but the line break."""
    if text.replace("\n", " ").isprintable():  # far quicker than the patterns
        return text
    text = _ODD_SPACES.sub(" ", text)
    return _INVISIBLE.sub("", text)


def one_line(text: str) -> str:
    return clean(text).replace("\n", " ").strip()


def excerpt(text: str, most_characters: int = _EXCERPT_CHARACTERS) -> str:
    """Shorten a text to one clean line of at most `most_characters` characters."""
    head = text[: 2 * most_characters]  # the text may be huge, and cleaning takes time
    line = one_line(head)
    is_whole_text = len(head) == len(text)
    if is_whole_text and len(line) <= most_characters:
        return line
    return line[: most_characters - len("...")] + "..."


def quoted(text: str) -> str:
    return f'"{excerpt(text)}"'


def line_number_at(text: str, index: int) -> int:
    """Return the number, from 1, of the line that holds the character at this index."""
    return text.count("\n", 0, index) + 1
