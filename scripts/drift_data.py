"""Counts how k changes in the macro steps of many runs: `python scripts/drift_data.py presets/parts/drift.csv`."""

import csv
import sys
from collections import Counter
from pathlib import Path

import binval_tui

SETTINGS = {"n": 3000, "mu": 12, "chi": 1, "block_length": 4}
SEEDS = range(1, 51)


def rows_of(seed: int) -> list[dict[str, int]]:
    steps = binval_tui.load(seed=seed, **SETTINGS).run().macro_steps()
    changes = Counter(step.k_after - step.k_before for step in steps)
    return [SETTINGS | {"seed": seed, "change": change, "steps": changes[change]} for change in sorted(changes)]


if __name__ == "__main__":
    with Path(sys.argv[1]).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, [*SETTINGS, "seed", "change", "steps"], lineterminator="\n")
        writer.writeheader()
        for seed in SEEDS:
            writer.writerows(rows_of(seed))
