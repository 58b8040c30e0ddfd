"""Numbers as people read them."""

import math
from collections.abc import Sequence

_MOST_NAMED = 5  # a longer list of numbers is cut
_ROUNDS_TO_ONE = 0.9995  # with three digits
_LARGEST_EXPONENT = 300  # of ten, that a float safely holds
_LEAST_WHOLE_FIGURE = 1000  # `figure` writes numbers from this size with all their digits
_LEAST_FIGURE_WITH_EXPONENT = 10**7  # and from this size with an exponent
_LEAST_WHOLE_LABEL = 100  # `brief` writes numbers from this size with all their digits
_LEAST_LABEL_WITH_UNIT = 10**5  # and from this size with a unit
_UNITS = {"k": 10**3, "M": 10**6}
_ROUNDS_TO_A_THOUSAND = 999.5  # with three digits


def counted(count: int, noun: str) -> str:
    ending = "" if count == 1 else "s"
    return f"{count:,} {noun}{ending}"


def figure(value: float) -> str:
    """Write a number of any size with about three digits."""
    if math.isinf(value):
        return "over 1e308" if value > 0 else "under -1e308"
    if _ROUNDS_TO_ONE <= value < 1:  # a probability must not round to certainty
        return "0.999"
    if _LEAST_WHOLE_FIGURE <= abs(round(value)) < _LEAST_FIGURE_WITH_EXPONENT:
        return f"{value:,.0f}"
    return _plain_exponent(f"{value:.3g}")


def signed(number: float, digits: int = 0) -> str:
    """Write a change with its sign."""
    if round(number, digits) == 0:
        return "0"
    return f"{number:+.{digits}f}".replace("-", "−")


def percent(share: float) -> str:
    """Write a share in whole per cent, but as 0% or 100% only if it is exactly that."""
    whole_percent = round(100 * share)
    if share in (0, 1) or 0 < whole_percent < 100:
        return f"{whole_percent}%"
    return "<1%" if whole_percent == 0 else ">99%"


def power_of_ten(exponent: float) -> str:
    if exponent < _LARGEST_EXPONENT:
        return figure(10**exponent)
    return f"10^{exponent:,.0f}"


def brief(value: float) -> str:
    """Write a number for the label of an axis, such as 120k."""
    if _LEAST_WHOLE_LABEL <= abs(value) < _LEAST_LABEL_WITH_UNIT:
        return f"{value:,.0f}"
    for letter, unit in _UNITS.items():
        if _LEAST_LABEL_WITH_UNIT <= abs(value) < _ROUNDS_TO_A_THOUSAND * unit:
            return f"{value / unit:.3g}{letter}"
    return _plain_exponent(f"{value:.2g}")


def _plain_exponent(text: str) -> str:
    """Drop an exponent's plus sign and leading zero, so that 1e+07 becomes 1e7."""
    return text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def named(noun: str, numbers: Sequence[int]) -> str:
    """List numbers after their noun, such as "bits 3, 5 and 8"."""
    if len(numbers) == 1:
        return f"{noun} {numbers[0]}"
    if len(numbers) > _MOST_NAMED:
        return f"{noun}s {numbers[0]}, {numbers[1]}, … ({len(numbers):,} in all)"
    *others, last = map(str, numbers)
    return f"{noun}s {', '.join(others)} and {last}"
