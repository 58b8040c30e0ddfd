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
def _rows(file_name: str) -> list[dict[str, str]]:
    with (PARTS_FOLDER / file_name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def scaled_runtimes(file_name: str, **wanted_cells: Hashable) -> dict[int, Sample]:
    """Return for each μ the times to the first optimum, divided by μn, from a sweep's file.

    Only rows that match `wanted_cells`, a value for each named column, are counted.
    """
    times = defaultdict[int, list[float]](list)
    for row in _rows(file_name):
        if all(row[column] == str(value) for column, value in wanted_cells.items()):
            mu = int(row["mu"])
            times[mu].append(int(row["to_optimum"]) / (mu * int(row["n"])))
    return {mu: Sample.of(times[mu]) for mu in sorted(times)}


@cache
def many_steps() -> ManySteps:
    rows = _rows("drift.csv")
    first_row = rows[0]
    mutation = Standard(float(first_row["chi"]))
    block_length = int(first_row["block_length"])
    settings = Settings(int(first_row["n"]), int(first_row["mu"]), mutation, block_length, seed=0)
    changes = Counter[int]()
    for row in rows:
        changes[int(row["change"])] += int(row["steps"])
    seeds = {row["seed"] for row in rows}
    return ManySteps(settings, len(seeds), changes)
