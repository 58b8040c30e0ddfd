"""Counts how k changes in the macro steps of many runs: `python scripts/drift_data.py presets/parts/drift.csv`."""

import csv
import sys
from collections import Counter
from pathlib import Path

import binval_tui

SETTINGS = {"n": 3000, "mu": 12, "chi": 1, "block_length": 4}
SEEDS = range(1, 51)


def rows_of(seed: int) -> list[dict[str, int]]:
    """Return a row for each change of k in this seed's run, with the number of macro steps that have it."""
    run = binval_tui.load(seed=seed, **SETTINGS).run()
    steps_by_change = Counter(step.k_after - step.k_before for step in run.macro_steps())
    return [
        SETTINGS | {"seed": seed, "change": change, "steps": steps} for change, steps in sorted(steps_by_change.items())
    ]


def main(path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, [*SETTINGS, "seed", "change", "steps"], lineterminator="\n")
        writer.writeheader()
        for seed in SEEDS:
            writer.writerows(rows_of(seed))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
