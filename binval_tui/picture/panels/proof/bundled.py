"""Runs that would take too long to make on screen. `docs/experiments.md` has the commands that made their files."""

import csv
from collections import Counter, defaultdict
from collections.abc import Hashable
from functools import cache
from typing import NamedTuple

from binval_tui.model.algorithm.mutation import Standard
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.statistics import Sample
from binval_tui.scenario.presets import PARTS_FOLDER


class ManySteps(NamedTuple):
    """The macro steps of many runs with the same settings."""

    settings: Settings
    runs: int
    changes: Counter[int]  # how many steps changed k by so much


@cache
def _rows(name: str) -> list[dict[str, str]]:
    with (PARTS_FOLDER / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def scaled_runtimes(name: str, **cells: Hashable) -> dict[int, Sample]:
    """Return for each μ the times to the first optimum, divided by μn, from the sweep file `name`.

    Only rows that match `cells`, a value for each named column, are counted.
    """
    times = defaultdict[int, list[float]](list)
    for row in _rows(name):
        if all(row[column] == str(value) for column, value in cells.items()):
            mu = int(row["mu"])
            times[mu].append(int(row["to_optimum"]) / (mu * int(row["n"])))
    return {mu: Sample.of(times[mu]) for mu in sorted(times)}


@cache
def many_steps() -> ManySteps:
    rows = _rows("drift.csv")
    first = rows[0]
    mutation = Standard(float(first["chi"]))
    settings = Settings(int(first["n"]), int(first["mu"]), mutation, int(first["block_length"]), seed=0)
    changes = Counter[int]()
    for row in rows:
        changes[int(row["change"])] += int(row["steps"])
    return ManySteps(settings, len({row["seed"] for row in rows}), changes)
