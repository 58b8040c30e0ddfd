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


def fit(xs: list[float], ys: list[float]) -> str:
    b, a = statistics.linear_regression(xs, ys)
    freedom = len(xs) - 2
    scatter = sum((y - a - b * x) ** 2 for x, y in zip(xs, ys, strict=True)) / freedom
    reach = student_95(freedom) * math.sqrt(scatter / (len(xs) * statistics.pvariance(xs)))
    return f"a = {a:.2f}, b = {b:.3f}, 95% interval {b - reach:.3f} to {b + reach:.3f}"


def main(path: Path, least: int, most: int) -> None:
    outcomes = [each for each in outcomes_of(read_rows(path)) if least <= each.point.mu <= most]
    for (n, variant), group in groupby(outcomes, lambda each: (each.point.n, each.variant)):
        means = {each.point.mu: each.sample.mean for each in group if each.sample.mean}
        if len(means) > 2:
            print(f"n {n}, {variant}:", fit([*map(math.log, means)], [mean / (mu * n) for mu, mean in means.items()]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("path", type=Path, help="the sweep's file")
    parser.add_argument("least", type=int, help="the smallest population size in the fit")
    parser.add_argument("most", type=int, help="the largest")
    main(**vars(parser.parse_args()))
