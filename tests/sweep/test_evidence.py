"""What the manual and the course say of the large sweep is what its rows give."""

import csv
import statistics
import subprocess
import sys

import numpy as np

from tests.helpers import ROOT

ROWS = ROOT / "presets" / "parts" / "beyond.csv"
MANUAL = " ".join((ROOT / "docs" / "experiments.md").read_text(encoding="utf-8").split())


def means(fitness, n):
    rows = [
        row for row in csv.DictReader(ROWS.read_text().splitlines()) if (row["fitness"], row["n"]) == (fitness, str(n))
    ]
    return {
        mu: statistics.mean(int(row["to_optimum"]) for row in rows if int(row["mu"]) == mu) / (mu * n)
        for mu in sorted({int(row["mu"]) for row in rows})
    }


def test_the_table_is_the_datas():
    for name, n in (("BinVal", 100_000), ("BinVal", 10_000), ("OneMax", 10_000)):
        cells = " | ".join(f"{mean:.2f}" for mean in means(name.lower(), n).values())
        assert f"| {name}, n = {n:,} | {cells} |" in MANUAL


def test_the_fit_is_the_datas():
    mus = [200, 400, 800, 1600, 3200]
    large = means("binval", 100_000)
    (b, a), covariance = np.polyfit(np.log(mus), [large[mu] for mu in mus], 1, cov=True)
    reach = 3.1824 * covariance[0, 0] ** 0.5  # Student's t, with three degrees of freedom
    fit = f"a = {a:.2f}, b = {b:.3f}, 95% interval {b - reach:.3f} to {b + reach:.3f}"
    script = [sys.executable, "-X", "utf8", ROOT / "scripts" / "fit.py", ROWS, "200", "3200"]
    assert fit in subprocess.run(script, capture_output=True, check=True).stdout.decode()
    assert fit in MANUAL


def test_the_other_fits_are_the_datas():
    large = means("binval", 100_000)
    mus = 200 * 2 ** np.arange(5)
    later, _ = np.polyfit(np.log(2 * mus), [large[2 * mu] for mu in mus], 1)
    net, _ = np.polyfit(np.log(mus), [large[mu] - np.e * np.log(100_000) / mu for mu in mus], 1)
    assert f"6400, b is {later:.2f}" in MANUAL
    assert f"then b is {net:.2f}" in MANUAL
