"""Numbers as people read them."""

import math
from collections.abc import Sequence

_MOST_NAMED = 5
_ROUNDS_TO_ONE = 0.9995  # with three digits
_LARGEST_EXPONENT = 300  # of ten, that a float safely holds


def counted(count: int, noun: str) -> str:
    ending = "" if count == 1 else "s"
    return f"{count:,} {noun}{ending}"


def figure(value: float) -> str:
    """Write a number of any size with about three digits."""
    if math.isinf(value):
        return "over 1e308" if value > 0 else "under -1e308"
    if _ROUNDS_TO_ONE <= value < 1:  # a probability must not round to certainty
        return "0.999"
    if 1000 <= abs(round(value)) < 10**7:
        return f"{value:,.0f}"
    return _plain_exponent(f"{value:.3g}")


def signed(number: float, digits: int = 0) -> str:
    """Write a change with its sign."""
    if not round(number, digits):
        return "0"
    return f"{number:+.{digits}f}".replace("-", "−")


def percent(share: float) -> str:
    """Write a share in whole per cent, but as 0% or 100% only if it is exactly that."""
    rounded = round(100 * share)
    if share in (0, 1) or 0 < rounded < 100:
        return f"{rounded}%"
    return "<1%" if rounded == 0 else ">99%"


def power_of_ten(exponent: float) -> str:
    if exponent < _LARGEST_EXPONENT:
        return figure(10**exponent)
    return f"10^{exponent:,.0f}"


def brief(value: float) -> str:
    """Write a number for the label of an axis, such as 120k."""
    if 100 <= abs(value) < 10**5:
        return f"{value:,.0f}"
    for unit, letter in ((10**3, "k"), (10**6, "M")):
        # From 999.5 on, three digits would round up to 1000 of this unit.
        if 10**5 <= abs(value) < 999.5 * unit:
            return f"{value / unit:.3g}{letter}"
    return _plain_exponent(f"{value:.2g}")


def _plain_exponent(text: str) -> str:
    return text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def named(noun: str, numbers: Sequence[int]) -> str:
    """List numbers after their noun, such as "bits 3, 5 and 8"."""
    if len(numbers) == 1:
        return f"{noun} {numbers[0]}"
    if len(numbers) > _MOST_NAMED:
        return f"{noun}s {numbers[0]}, {numbers[1]}, … ({len(numbers):,} in all)"
    return f"{noun}s {', '.join(map(str, numbers[:-1]))} and {numbers[-1]}"
