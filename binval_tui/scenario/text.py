"""Making a user's text safe to show."""

import re

_SPACES = re.compile("[\t\v\f\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
# Control characters, marks that reorder or hide text, and code points that no file may hold.
_UNSEEN = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)


def clean(text: str) -> str:
    """Replace odd spaces with plain ones, and remove every control character but the line break."""
    if text.replace("\n", " ").isprintable():  # far quicker than the patterns
        return text
    return _UNSEEN.sub("", _SPACES.sub(" ", text))


def one_line(text: str) -> str:
    return clean(text).replace("\n", " ").strip()


def excerpt(text: str, longest: int = 40) -> str:
    """Shorten a text to one clean line of at most `longest` characters."""
    head = text[: 2 * longest]  # the text may be huge, and cleaning takes time
    short = one_line(head)
    if len(head) == len(text) and len(short) <= longest:
        return short
    return short[: longest - len("...")] + "..."


def quoted(text: str) -> str:
    return f'"{excerpt(text)}"'
