"""Fits T/(μn) = a + b·ln μ to a sweep, for each n and variant in it.

Each setting's mean is one point. So the interval also grows where the means do not lie on a line.
"""

import argparse
import math
import statistics
from itertools import groupby
from pathlib import Path

from binval_tui.model.proof.statistics import student_95
from binval_tui.sweep.curves import outcomes_of
from binval_tui.sweep.results import read_rows

FITTED_PARAMETERS = 2  # a and b


def describe_fit(xs: list[float], ys: list[float]) -> str:
    """Fit y = a + b·x, and return a, b and the 95% interval of b as text."""
    b, a = statistics.linear_regression(xs, ys)
    degrees_of_freedom = len(xs) - FITTED_PARAMETERS
    residuals = [y - a - b * x for x, y in zip(xs, ys, strict=True)]
    residual_variance = sum(residual**2 for residual in residuals) / degrees_of_freedom
    standard_error = math.sqrt(residual_variance / (len(xs) * statistics.pvariance(xs)))
    margin = student_95(degrees_of_freedom) * standard_error
    return f"a = {a:.2f}, b = {b:.3f}, 95% interval {b - margin:.3f} to {b + margin:.3f}"


def main(path: Path, least_mu: int, most_mu: int) -> None:
    all_outcomes = outcomes_of(read_rows(path))
    outcomes = [outcome for outcome in all_outcomes if least_mu <= outcome.point.mu <= most_mu]
    for (n, variant), group in groupby(outcomes, lambda outcome: (outcome.point.n, outcome.variant)):
        means_by_mu = {outcome.point.mu: outcome.sample.mean for outcome in group if outcome.sample.mean}
        if len(means_by_mu) > FITTED_PARAMETERS:
            log_mus = [math.log(mu) for mu in means_by_mu]
            scaled_means = [mean / (mu * n) for mu, mean in means_by_mu.items()]
            print(f"n {n}, {variant}:", describe_fit(log_mus, scaled_means))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("path", type=Path, help="the sweep's file")
    parser.add_argument("least", type=int, help="the smallest population size in the fit")
    parser.add_argument("most", type=int, help="the largest")
    arguments = parser.parse_args()
    main(arguments.path, arguments.least, arguments.most)
