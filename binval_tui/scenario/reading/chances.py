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
        return _of_text(value)
    if isinstance(value, Pairs):
        return _of_pairs([_pair(count, chance) for count, chance in value.items])
    assert isinstance(value, list)
    if value and all(isinstance(item, Pairs) for item in value):
        return read(Pairs([pair for item in value for pair in item.items]))
    return _of_list([_text(item) for item in value])


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"give one plain list or one mapping, like {EXAMPLES}.")
    return value


def _pair(key: object, value: object) -> tuple[str, str]:
    count = _text(key)
    chance = _text(value)
    if not chance and ":" in count:  # YAML takes 0:0.5 for one key
        count, _, chance = count.partition(":")
    return count, chance


def _of_text(text: str) -> tuple[float, ...]:
    text = " ".join(_QUOTE.sub("", clean(text)).split())
    text = re.sub(" ?/ ?", "/", text).lstrip("[{( ").rstrip("]}) ,;")
    # The split keeps the counts, so `parts` alternates: count, chance, count, chance.
    before, *parts = _COUNT.split(text)
    if not parts:
        return _of_list(_split(text))
    if before:
        raise ValueError(f"{quoted(before)} has no count. Give each chance its count or none, like {EXAMPLES}.")
    chances = [chance.strip(" ,;") for chance in parts[1::2]]
    return _of_pairs(list(zip(parts[::2], chances, strict=True)))


def _split(text: str) -> list[str]:
    """Split a list. A comma is a decimal one only where semicolons or spaces separate all the chances."""
    if ";" in text:
        return text.split(";")
    words = text.split()
    has_decimal_commas = bool(_DECIMAL_COMMA.search(text)) and all(map(_WITHOUT_POINT.fullmatch, words))
    if len(words) > 1 and has_decimal_commas:
        return [word.removesuffix(",") for word in words]
    return re.split(" ?, ?| ", text)


def _of_list(texts: list[str]) -> tuple[float, ...]:
    if not any(texts):
        raise ValueError(f"there are no chances. Give them like {EXAMPLES}.")
    if any(not text.strip() for text in texts):
        raise ValueError("an entry is empty. Write 0 for a count that has no chance.")
    for text, following in pairwise(texts):
        # A 0 before a whole number other than 0 or 1 is likely a decimal like 0,4 that was split at its comma.
        is_cut_at_comma = text == "0" and re.fullmatch(r"(?![01]$)\d++(?:;.*)?", following)
        if is_cut_at_comma:
            raise ValueError(f"{quoted(following)} is not a chance from 0 to 1. {_USE_POINTS}")
    return tuple(map(spelling.chance, texts))


def _of_pairs(pairs: list[tuple[str, str]]) -> tuple[float, ...]:
    chances: dict[int, float] = {}
    for count_text, chance_text in pairs:
        if not chance_text:
            raise ValueError(f"{quoted(count_text)} has no chance. Write pairs like 1: 0.4, with a decimal point.")
        count = _count(count_text)
        if count in chances:
            raise ValueError(f"the count {count:,} is given twice. Keep one.")
        chances[count] = spelling.chance(chance_text)
    return tuple(chances.get(count, 0.0) for count in range(max(chances, default=0) + 1))


def _count(text: str) -> int:
    try:
        count = spelling.whole(text)
    except ValueError as error:
        raise ValueError(f"the count {error}") from None
    if not 0 <= count <= limits.FLIP_COUNT:
        limit = f"the limit of {limits.FLIP_COUNT:,}"
        raise ValueError(f"the count {quoted(text)} is out of range. It goes from 0 to {limit}.")
    return count
