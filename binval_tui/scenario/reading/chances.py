"""A chance for each count from 0, as people type it: the list `0.4, 0.3, 0.3`, or the pairs `0: 0.5, 1: 0.4, 10: 0.1`.

Text that cannot be read raises ValueError, whose message says what is wrong and how to correct it.
"""

import re
from dataclasses import dataclass
from itertools import pairwise

from binval_tui.model import limits
from binval_tui.scenario.reading import spelling
from binval_tui.scenario.text import clean, quoted

EXAMPLES = "[0.4, 0.3, 0.3] or {0: 0.5, 1: 0.4, 10: 0.1}"

_USE_POINTS = "A comma separates the chances here, so write decimals with a point, like 0.4."
_QUOTE = re.compile(f"[{spelling.QUOTES}]")
_WITHOUT_POINT = re.compile(r"\d++(?:,\d++)?(?:e[+-]?\d++|/\d++)?,?", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"\d,\d")
# A count and its colon. The 000 of 1,000 is no count.
_COUNT = re.compile(r"(?:^|[ ,;])(?!0\d\d\b)([^ ,;:=]++) ?[:=]")


@dataclass(frozen=True)
class Pairs:
    """A YAML mapping in its order, with any repeated keys."""

    items: list[tuple[object, object]]


def read(value: object) -> tuple[float, ...]:
    """Read a text, a list or pairs as the chances of 0, 1, 2, …. Whether they are a distribution is not checked."""
    if isinstance(value, str):
        return _read_text(value)
    if isinstance(value, Pairs):
        return _read_pairs([_count_and_chance(count, chance) for count, chance in value.items])
    assert isinstance(value, list)
    if value and all(isinstance(item, Pairs) for item in value):
        all_pairs = [pair for item in value for pair in item.items]
        return read(Pairs(all_pairs))
    return _read_list([_require_text(item) for item in value])


def _require_text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"give one plain list or one mapping, like {EXAMPLES}.")
    return value


def _count_and_chance(key: object, value: object) -> tuple[str, str]:
    count = _require_text(key)
    chance = _require_text(value)
    if not chance and ":" in count:  # YAML takes 0:0.5 for one key
        count, _, chance = count.partition(":")
    return count, chance


def _read_text(text: str) -> tuple[float, ...]:
    text = _normalised(text)
    # The split keeps the counts, so `parts` alternates: count, chance, count, chance.
    leading_text, *parts = _COUNT.split(text)
    if not parts:
        return _read_list(_split(text))
    if leading_text:
        raise ValueError(f"{quoted(leading_text)} has no count. Give each chance its count or none, like {EXAMPLES}.")
    counts = parts[::2]
    chances = [chance.strip(" ,;") for chance in parts[1::2]]
    return _read_pairs(list(zip(counts, chances, strict=True)))


def _normalised(text: str) -> str:
    """Remove quotes, outer brackets, repeated spaces, and the spaces around the slash of a fraction."""
    text = _QUOTE.sub("", clean(text))
    text = " ".join(text.split())
    text = re.sub(" ?/ ?", "/", text)
    return text.lstrip("[{( ").rstrip("]}) ,;")


def _split(text: str) -> list[str]:
    """Split a list. A comma is a decimal one only where semicolons or spaces separate all the chances."""
    if ";" in text:
        return text.split(";")
    words = text.split()
    has_decimal_commas = bool(_DECIMAL_COMMA.search(text)) and all(map(_WITHOUT_POINT.fullmatch, words))
    if len(words) > 1 and has_decimal_commas:
        return [word.removesuffix(",") for word in words]
    return re.split(" ?, ?| ", text)


def _read_list(texts: list[str]) -> tuple[float, ...]:
    if not any(texts):
        raise ValueError(f"there are no chances. Give them like {EXAMPLES}.")
    if any(not text.strip() for text in texts):
        raise ValueError("an entry is empty. Write 0 for a count that has no chance.")
    for text, next_text in pairwise(texts):
        # A 0 before a whole number other than 0 or 1 is likely a decimal like 0,4 that was split at its comma.
        is_cut_at_comma = text == "0" and re.fullmatch(r"(?![01]$)\d++(?:;.*)?", next_text)
        if is_cut_at_comma:
            raise ValueError(f"{quoted(next_text)} is not a chance from 0 to 1. {_USE_POINTS}")
    return tuple(map(spelling.chance, texts))


def _read_pairs(pairs: list[tuple[str, str]]) -> tuple[float, ...]:
    chances: dict[int, float] = {}
    for count_text, chance_text in pairs:
        if not chance_text:
            raise ValueError(f"{quoted(count_text)} has no chance. Write pairs like 1: 0.4, with a decimal point.")
        count = _read_count(count_text)
        if count in chances:
            raise ValueError(f"the count {count:,} is given twice. Keep one.")
        chances[count] = spelling.chance(chance_text)
    largest_count = max(chances, default=0)
    return tuple(chances.get(count, 0.0) for count in range(largest_count + 1))


def _read_count(text: str) -> int:
    try:
        count = spelling.whole(text)
    except ValueError as error:
        raise ValueError(f"the count {error}") from None
    if not 0 <= count <= limits.FLIP_COUNT:
        limit = f"the limit of {limits.FLIP_COUNT:,}"
        raise ValueError(f"the count {quoted(text)} is out of range. It goes from 0 to {limit}.")
    return count
