"""A results table as text: the lines that we write, and what spreadsheets, R and pandas make of them."""

import csv
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from binval_tui.model import limits
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import OPERATORS, Mutation
from binval_tui.model.replay.run import Run
from binval_tui.picture.words.numbers import counted
from binval_tui.scenario.operators import BY_NAME
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.reading import spelling
from binval_tui.scenario.reading.flags import read_flags
from binval_tui.scenario.scenario import as_flag
from binval_tui.scenario.text import quoted
from binval_tui.sweep.columns import ALL_COLUMNS, COLUMNS, OPERATOR_COLUMNS, as_typed, cell_of, header
from binval_tui.sweep.error import SweepError
from binval_tui.sweep.plan import Configuration, Result, Trial

_TIMES = ("to_optimum", "to_done", "to_approximation")
_REQUIRED = ("n", "mu", "mutation", "trial", "seed")
_NAMES = spelling.Vocabulary(ALL_COLUMNS)
_MUTATIONS = spelling.Vocabulary(BY_NAME)
_DELIMITERS = ",;\t| "
_MOST_REPLAYED = 100_000  # generations, which take a moment
_MOST_HEADER_LINES = 20  # in which the header is looked for: a spreadsheet may put `sep=;` or a title first
# A missing value as programs and people write it, in lower case.
_MISSING = {
    *("na", "<na>", "na_integer_", "na_real_", "na_character_", "n/a", "n.a.", "#n/a", "#n/a n/a", "#na", "#nv"),
    *("nan", "-nan", "nan(ind)", "-nan(ind)", "1.#ind", "-1.#ind", "1.#qnan", "-1.#qnan", "nat"),
    *("null", "(null)", "<null>", "#null!", "\\n", "none", "nil", "nothing", "undefined", "missing", "<missing>"),
    *("-", "--", "---", "–", "—", "−", ".", "..", "?"),
}


def line_of(row: Result, columns: Sequence[str]) -> str:
    point = row.trial.point
    cells: dict[str, object] = {
        "n": point.n,
        "mu": point.mu,
        "mutation": point.mutation.name,
        point.mutation.key: cell_of(point.mutation),
        "trial": row.trial.number,
        "seed": row.trial.seed,
        "fitness": point.fitness,
        "crossover": as_flag(point.crossover),
    }
    cells |= {name: time for name, time in zip(_TIMES, row[1:], strict=True) if time is not None}
    return ",".join(str(cells.get(name, "")) for name in columns) + "\n"


def parse(text: str, path: Path, warn: Callable[[str], None]) -> list[Result]:
    """Parse the text of a results file.

    A trial that stands twice counts once, as its last row has it. A row that is cut short is left out.
    """
    lines = text.split("\n")
    for start in range(min(_MOST_HEADER_LINES, len(lines))):
        for delimiter in _DELIMITERS:
            with suppress(csv.Error):
                headings, _ = _record(lines, start, delimiter)
                names = {_NAMES.find(heading) for heading in headings}
                if names.issuperset(COLUMNS):
                    rows = _parse_table(lines, start, delimiter, path, warn)
                    return _latest(rows, path, warn)
    raise SweepError(f"{path} is not a sweep's results: it lacks the header {header(COLUMNS).strip()}.")


def _latest(rows: Sequence[Result], path: Path, warn: Callable[[str], None]) -> list[Result]:
    latest = {row.trial: row for row in rows}
    if any(row.to_optimum not in (None, latest[row.trial].to_optimum) for row in rows):
        warn(f"Warning: {path} gives one trial different times, and the last counts. Is a column missing?")
    return list(latest.values())


def _record(lines: list[str], start: int, delimiter: str) -> tuple[list[str], int]:
    """Return the cells of the row at line `start`, and the index of the next line. A quoted cell may span lines."""
    rest = (lines[index] + "\n" for index in range(start, len(lines)))
    reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:  # a stray quote must not swallow the rows below it
        reader = csv.reader([lines[start]], delimiter=delimiter, skipinitialspace=True)
        cells = next(reader)
    return [cell.strip() for cell in cells], start + reader.line_num


class _CutShortError(Exception):
    """A row has lost its end. The message completes "it is left out, as"."""


def _parse_table(lines: list[str], start: int, delimiter: str, path: Path, warn: Callable[[str], None]) -> list[Result]:
    headings, end = _record(lines, start, delimiter)
    names = [_NAMES.find(heading) or "" for heading in headings]  # empty for a column that is not ours
    rows: list[Result] = []
    while end < len(lines):
        where = f"{path}, line {end + 1}"
        try:
            written, end = _record(lines, end, delimiter)
            if written == headings:
                continue
            row = _parse_record(written, names, rows, is_unended=end == len(lines))
        except _CutShortError as error:
            warn(f"Warning: {where} is left out, as {error}")
            continue
        except ScenarioError as error:
            raise SweepError(f"{where}: {error.problems[0].message}") from None
        except (ValueError, csv.Error) as error:
            raise SweepError(f"{where}: {error}") from None
        if row is not None:
            rows.append(row)
    return rows


def _parse_record(
    written: list[str], names: list[str], earlier: Sequence[Result], *, is_unended: bool
) -> Result | None:
    """Read the cells of one row, or return None if it is blank. Raises _CutShortError if it has lost its end."""
    cells = ["" if cell.lower() in _MISSING else cell for cell in written]
    if _has_unheaded_row_name(cells, names):
        del cells[0]
    if not any(cells):
        return None

    # A row needs a cell for every column up to the last one that we read.
    needed = max(index for index, name in enumerate(names) if name) + 1
    if is_unended and len(cells) < needed:
        raise _CutShortError("it is cut short.")
    if len(cells) < needed or any(cells[len(names) :]):
        raise ValueError(f"it has {counted(len(cells), 'cell')}, but the header has {len(names)}.")
    named = dict(zip(names, cells, strict=False))
    if not any(named[name] for name in COLUMNS):  # R gives even a blank row a name
        return None

    last = names[needed - 1]
    may_be_cut = is_unended and len(cells) == needed
    if may_be_cut and last in OPERATOR_COLUMNS and _parameter_seems_cut(named, last, earlier):
        raise _cut_in(last)
    row = _row(named)
    if row.to_done is not None and row.to_done < (row.to_optimum or 0):
        raise _CutShortError("it is cut short: its to_done is below its to_optimum.")
    if may_be_cut and _seems_cut(row, last, written[-1], earlier):
        raise _cut_in(last)
    return row


def _cut_in(column: str) -> _CutShortError:
    return _CutShortError(f"its {column} seems cut short. If it is whole, end the line.")


def _parameter_seems_cut(cells: dict[str, str], key: str, earlier: Sequence[Result]) -> bool:
    """Has a row without a line end lost the end of its operator's parameter?

    Chances that lack only their last digits still sum to 1, but then they are the start of an earlier row's.
    """
    operator = BY_NAME.get(_MUTATIONS.find(cells["mutation"]) or "")
    if operator is None or operator.key != key:
        return False
    try:
        mutation = _row(cells).trial.point.mutation
    except (ScenarioError, ValueError):
        return True
    known = {row.trial.point.mutation for row in earlier}
    return mutation not in known and any(cell_of(each).startswith(cells[key]) for each in known)


def _seems_cut(row: Result, column: str, cell: str, earlier: Sequence[Result]) -> bool:
    """Has a row without a line end lost digits of its last cell? Where its times leave that open, a replay tells."""
    if column not in _TIMES:
        return False
    time = getattr(row, column)
    if time is None:
        # An empty cell has lost its number if the run found the optimum, and every earlier row fills this column.
        is_usual = bool(earlier) and all(getattr(other, column) is not None for other in earlier)
        return not cell and is_usual and row.to_optimum is not None
    settings = row.trial.settings
    is_quick = time <= _MOST_REPLAYED and settings.n * settings.mu <= limits.BITS
    replayed = Run(settings).summary(time) if is_quick else None
    if replayed and getattr(replayed, column) == time:
        return False
    # The approximation never comes after the optimum, so a digit can be missing only if ten times the value fits.
    if column == "to_approximation":
        has_room_for_a_digit = row.to_optimum is None or 10 * time <= row.to_optimum
        return bool(time > 0 and has_room_for_a_digit)
    return replayed is not None and replayed.to_optimum == row.to_optimum and replayed.to_done is None


def _has_unheaded_row_name(cells: list[str], names: list[str]) -> bool:
    """Does the row start with a name that has no heading?

    R's write.table starts each row with its name, and gives that column no place in the header.
    """
    if len(cells) != len(names) + 1:
        return False
    shifted_mutation = cells[names.index("mutation") + 1]
    return _MUTATIONS.find(shifted_mutation) is not None


def _row(cells: dict[str, str]) -> Result:
    for name in _REQUIRED:
        if not cells[name]:
            raise ValueError(f"{name} is missing, and every row needs it. Fill it in, or delete the line.")
    if _is_rounded(cells["seed"]):
        raise ValueError(f"the seed {quoted(cells['seed'])} has lost digits. Save the column as whole numbers.")
    parameters = tuple((operator, cells[operator.key]) for operator in OPERATORS if cells.get(operator.key))
    point = _point(cells["n"], cells["mu"], cells["mutation"], parameters)
    if "fitness" in cells or "crossover" in cells:
        fitness, crossover = _variant(cells.get("fitness", "binval"), cells.get("crossover", "0"))
        point = point._replace(fitness=fitness, crossover=crossover)
    trial = Trial(point, _count(cells, "trial"), _count(cells, "seed"))
    times = [_count(cells, name) if cells.get(name) else None for name in _TIMES]
    return Result(trial, *times)


def _is_rounded(number: str) -> bool:
    """Has a spreadsheet rounded this number? 4.43E+10 is rounded, but 4.4325239440e+10 still has every digit."""
    scientific = re.fullmatch(r"\d+[.,]?(\d*)e\+?(\d{1,3})", spelling.bare(number), re.IGNORECASE)
    if scientific is None:
        return False
    decimals, exponent = scientific.groups()
    return len(decimals) < int(exponent)


def _count(cells: dict[str, str], name: str) -> int:
    try:
        count = spelling.whole(cells[name])
        if not 0 <= count < 2**64:
            raise ValueError(f"{quoted(cells[name])} is out of range.")
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return count


@lru_cache(maxsize=4096)
def _point(n: str, mu: str, name: str, parameters: tuple[tuple[type[Mutation], str], ...]) -> Configuration:
    """Read a point from its cells. `parameters` has each operator whose cell is filled, with that cell."""
    flags = {operator.key: as_typed(operator, cell) for operator, cell in parameters}
    read = read_flags({"n": n, "mu": mu, "mutation": name, **flags})
    assert read.n and read.mu and read.mutation
    operator = BY_NAME[read.mutation]
    parameter = getattr(read, operator.key)
    if parameter is None:
        raise ValueError(
            f"{operator.key} is missing, and {operator.name} mutation needs it. Fill it in, or delete the line."
        )
    mutation = operator.of(parameter)
    if why := mutation.misfit(read.n):
        raise ValueError(f"{why}.")
    return Configuration(read.n, read.mu, mutation)


@lru_cache(maxsize=4096)
def _variant(fitness: str, crossover: str) -> tuple[Fitness, float]:
    if not (fitness and crossover):
        raise ValueError("fitness or crossover is missing, and every row needs both. Fill it in, or delete the line.")
    read = read_flags({"fitness": fitness, "crossover": crossover.replace(",", ".")})
    return read.fitness or Fitness.BINVAL, read.crossover or 0
