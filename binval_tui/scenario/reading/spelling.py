"""Names, numbers and rows as people type them. Files, flags and dialogs all go through here.

Text that cannot be read raises ValueError, whose message quotes the text and says how to correct it.
"""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from fractions import Fraction

from binval_tui.scenario.text import clean, quoted

_ALIASES = {
    "μ": "mu",
    "χ": "chi",
    "0/1": "zero-one",
    "lemmas": "theory",
    "n'": "block_length",
    "n′": "block_length",
    "n’": "block_length",
}
QUOTES = "\"'“”„‘’‚«»"
_MOST_CHARACTERS = 200  # of a name or a number
_SMALLEST_REAL = 1e-300
_LARGEST_REAL = 1e300
_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", re.ASCII | re.IGNORECASE)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([,. ])\d{3}(\1\d{3})*", re.ASCII)


def unquoted(text: str) -> str:
    """Strip the spaces and quotes around a text, curly ones included."""
    text = clean(text).strip()
    is_quoted = len(text) > 1 and text[0] in QUOTES and text[-1] in QUOTES
    if is_quoted:
        return text[1:-1].strip()
    return text


def _comparable(text: str) -> str:
    """Reduce a name to the form in which spellings are compared: lower case, without spaces, dashes or underscores."""
    folded = unicodedata.normalize("NFKC", unquoted(text)[:_MOST_CHARACTERS]).casefold()
    return re.sub(r"[\s_\-‐‑–—]", "", folded)


_COMPARABLE_ALIASES: Mapping[str, str] = {_comparable(alias): name for alias, name in _ALIASES.items()}


class Vocabulary:
    """Names, known in any letter case and with spaces, hyphens or underscores."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = tuple(names)
        aliases = {alias: name for alias, name in _COMPARABLE_ALIASES.items() if name in self.names}
        self._by_spelling = {_comparable(name): name for name in self.names} | aliases

    def find(self, text: str) -> str | None:
        """Return the name that the text spells, or None."""
        if text in self.names:
            return text
        return self._by_spelling.get(_comparable(text))

    def nearest(self, text: str) -> str | None:
        """Return the name that the text most likely misspells, or None."""
        matches = difflib.get_close_matches(_comparable(text), self._by_spelling, n=1)
        return self._by_spelling[matches[0]] if matches else None

    def hint(self, text: str) -> str:
        nearest = self.nearest(text)
        if nearest:
            return f'Did you mean "{nearest}"?'
        return f"Choose from {', '.join(self.names)}."

    def read(self, text: str) -> str:
        name = self.find(text)
        if name:
            return name
        raise ValueError(f"{quoted(text)} is not known here. {self.hint(text)}")


def _number(text: str, *, is_whole: bool) -> Fraction:
    """Parse a number exactly. A space separates thousands, and so does a comma if the number is to be whole."""
    if len(text) > _MOST_CHARACTERS:
        raise ValueError(f"{quoted(text)} is too long for a number. Write at most {_MOST_CHARACTERS} characters.")
    digits = re.sub(r"(?<=\d)_(?=\d)", "", unquoted(text))
    thousands = _THOUSANDS.fullmatch(digits)
    if thousands:
        mark, third_group = thousands.groups()
        ungrouped = digits.replace(mark, "")
        separates_thousands = mark == " " or (mark == "," and is_whole)
        # A mark that comes twice, as in 1.000.000, cannot be a decimal mark.
        if separates_thousands or third_group:
            return Fraction(ungrouped)
        # 1,000 as a real number and 1.000 as a whole one are ambiguous. As a real number, 1.000 is just 1.
        if mark == "," or is_whole:
            as_decimal = float(digits.replace(",", "."))
            raise ValueError(
                f"{quoted(text)} is ambiguous: it could mean {ungrouped} or {as_decimal:g}. Write one of those."
            )
    if not _DECIMAL.fullmatch(digits):
        example = "12, 1000 or 1e3" if is_whole else "0.5, 1/2 or 1e-3"
        raise ValueError(f"{quoted(text)} is not a number. Write one like {example}.")
    return Fraction(digits.replace(",", "."))


def _quotient(text: str, *, is_whole: bool) -> Fraction:
    """Parse a number, or a fraction like 1/2, exactly."""
    numerator_text, slash, denominator_text = unquoted(text).partition("/")
    if not slash:
        return _number(text, is_whole=is_whole)
    if not (_DECIMAL.match(numerator_text.strip()) and _DECIMAL.match(denominator_text.strip())):
        raise ValueError(f"{quoted(text)} is not a number. A fraction needs two, like 1/2.")
    denominator = _number(denominator_text, is_whole=is_whole)
    if denominator == 0:
        raise ValueError(f"{quoted(text)} divides by zero. Write a number like 1/2.")
    return _number(numerator_text, is_whole=is_whole) / denominator


def whole(text: str) -> int:
    """Read a whole number, written like 1000, 1,000, 1e3 or 2000/2."""
    if text.isascii() and text.isdigit() and len(text) <= _MOST_CHARACTERS:
        return int(text)
    number = _quotient(text, is_whole=True)
    if number.denominator != 1:
        raise ValueError(f"{quoted(text)} is not a whole number. Write one like 12.")
    return int(number)


def real(text: str) -> float:
    """Read a decimal or a fraction as a float. Unless it is 0, its size must lie between 1e-300 and 1e300."""
    number = _quotient(text, is_whole=False)
    if number and not _SMALLEST_REAL < abs(number) < _LARGEST_REAL:
        size = "large" if abs(number) > 1 else "small"
        raise ValueError(f"{quoted(text)} is too {size} to compute with.")
    return float(number)


def chance(text: str) -> float:
    """Read a chance. One that is too small to compute with, as in the tail of a computed distribution, is 0."""
    if 0 <= _quotient(text, is_whole=False) <= _SMALLEST_REAL:
        return 0.0
    return real(text)


def split_list(text: str) -> list[str]:
    """Split a list like `5, 7` or `5 7` into its items."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", unquoted(text)):
        raise ValueError(f"{quoted(text)} could be one position or two. Write it like [1200] or [1, 200].")
    return re.findall(r"[^\s,]+", unquoted(text))


def row(text: str) -> str:
    """Read a row of bits, and return its digits without the separators between them."""
    if re.fullmatch("[01]++", text):
        return text
    digits = re.sub(r"[\s_|]", "", unquoted(text))
    if re.fullmatch(r"[01](?:,[01])++", digits):
        digits = digits[::2]  # in 0,1,1,0 every second character is a comma
    stray_match = re.search("[^01]", digits)
    if stray_match:
        stray = quoted(stray_match[0])
        raise ValueError(f"the row {quoted(text)} holds {stray}. Write only 0 and 1, one row to a line.")
    if not digits:
        raise ValueError("this row is empty. Write its bits, like 0110.")
    return digits
