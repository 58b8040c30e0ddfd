"""Means with their confidence intervals."""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

_Z_95 = NormalDist().inv_cdf(0.975)
_T_95_BY_FREEDOM = {1: 12.7062, 2: 4.3027, 3: 3.1824, 4: 2.7764}  # where the series below is too rough


@dataclass(frozen=True)
class Sample:
    """A sample kept as sums. They give its mean and interval, and add up across runs in constant memory."""

    size: int = 0
    total: float = 0
    squares: float = 0
    is_share: bool = False  # every value is 0 or 1

    @classmethod
    def of(cls, values: ArrayLike, *, is_share: bool = False) -> Self:
        array = np.asarray(values, np.float64)
        return cls(len(array), float(array.sum()), float(np.square(array).sum()), is_share)

    @classmethod
    def of_share(cls, ones: int, size: int) -> Self:
        """Build a sample of this many ones, and otherwise zeros."""
        return cls(size, total=float(ones), squares=float(ones), is_share=True)

    def __add__(self, other: "Sample") -> "Sample":
        is_share = self.is_share or other.is_share
        return Sample(self.size + other.size, self.total + other.total, self.squares + other.squares, is_share)

    @property
    def mean(self) -> float | None:
        return self.total / self.size if self.size else None

    def interval(self, z: float | None = None) -> tuple[float, float] | None:
        """Return the mean's confidence interval, or None if there are too few values.

        It is Wilson's interval for a share, and Student's otherwise. The level is 95%, unless `z` gives the number of
        standard errors on each side.
        """
        mean = self.mean
        if mean is None:
            return None
        if self.is_share:
            return _wilson_interval(mean, self.size, _Z_95 if z is None else z)
        if self.size == 1:
            return None
        freedom = self.size - 1
        if z is None:
            z = student_95(freedom)
        variance = max(0, self.squares - self.size * mean**2) / freedom
        half_width = z * math.sqrt(variance / self.size)
        return mean - half_width, mean + half_width


def _wilson_interval(share: float, size: int, z: float) -> tuple[float, float]:
    """Return Wilson's confidence interval for a share of `size` values."""
    prior_weight = z**2 / size
    half_width = math.sqrt(prior_weight * share * (1 - share) + prior_weight**2 / 4)
    centre = share + prior_weight / 2
    low = (centre - half_width) / (1 + prior_weight)
    high = (centre + half_width) / (1 + prior_weight)
    # Rounding must leave the share inside the interval, and the interval inside 0..1.
    low = min(low, share)
    high = max(high, share)
    return max(0, low), min(1, high)


def student_95(freedom: int) -> float:
    """Return the 97.5% quantile of Student's t, by its Cornish-Fisher series."""
    if freedom in _T_95_BY_FREEDOM:
        return _T_95_BY_FREEDOM[freedom]
    z = _Z_95
    terms = (
        z,
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
        (79 * z**9 + 776 * z**7 + 1482 * z**5 - 1920 * z**3 - 945 * z) / 92160,
    )
    return sum(term / float(freedom) ** power for power, term in enumerate(terms))
