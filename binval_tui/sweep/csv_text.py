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
from binval_tui.model.proof.frame import Summary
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

_TIME_COLUMNS = ("to_optimum", "to_done", "to_approximation")
_REQUIRED_COLUMNS = ("n", "mu", "mutation", "trial", "seed")
_COLUMN_NAMES = spelling.Vocabulary(ALL_COLUMNS)
_MUTATION_NAMES = spelling.Vocabulary(BY_NAME)
_DELIMITERS = (",", ";", "\t", "|", " ")
_COUNT_LIMIT = 2**64  # seeds, trial numbers and times are below this
_NOT_OUR_COLUMN = ""  # stands for the name of a column that we do not read
_MOST_REPLAYED_GENERATIONS = 100_000  # so many take only a moment
_MOST_HEADER_LINES = 20  # in which the header is looked for: a spreadsheet may put `sep=;` or a title first
# A missing value as programs and people write it, in lower case.
_MISSING_VALUES = {
    *("na", "<na>", "na_integer_", "na_real_", "na_character_", "n/a", "n.a.", "#n/a", "#n/a n/a", "#na", "#nv"),
    *("nan", "-nan", "nan(ind)", "-nan(ind)", "1.#ind", "-1.#ind", "1.#qnan", "-1.#qnan", "nat"),
    *("null", "(null)", "<null>", "#null!", "\\n", "none", "nil", "nothing", "undefined", "missing", "<missing>"),
    *("-", "--", "---", "–", "—", "−", ".", "..", "?"),
}


def line_of(row: Result, columns: Sequence[str]) -> str:
    """Write a result as a line with these columns. A cell without a value stays empty."""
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
    for name in _TIME_COLUMNS:
        time = getattr(row, name)
        if time is not None:
            cells[name] = time
    return ",".join(str(cells.get(name, "")) for name in columns) + "\n"


def parse(text: str, path: Path, warn: Callable[[str], None]) -> list[Result]:
    """Parse the text of a results file.

    A trial that stands twice counts once, as its last row has it. A row that is cut short is left out.
    """
    lines = text.split("\n")
    header_place = _find_header(lines)
    if header_place is None:
        raise SweepError(f"{path} is not a sweep's results: it lacks the header {header(COLUMNS).strip()}.")
    start, delimiter = header_place
    rows = _parse_table(lines, start, delimiter, path, warn)
    return _without_repeated_trials(rows, path, warn)


def _find_header(lines: list[str]) -> tuple[int, str] | None:
    """Return the index of the header's line and the delimiter of its cells, or None if there is no header."""
    for start in range(min(_MOST_HEADER_LINES, len(lines))):
        for delimiter in _DELIMITERS:
            with suppress(csv.Error):
                headings, _ = _split_row(lines, start, delimiter)
                names = {_COLUMN_NAMES.find(heading) for heading in headings}
                if names.issuperset(COLUMNS):
                    return start, delimiter
    return None


def _without_repeated_trials(rows: Sequence[Result], path: Path, warn: Callable[[str], None]) -> list[Result]:
    """Keep the last row of each trial, and warn if an earlier one has another time."""
    row_by_trial = {row.trial: row for row in rows}
    if any(row.to_optimum not in (None, row_by_trial[row.trial].to_optimum) for row in rows):
        warn(f"Warning: {path} gives one trial different times, and the last counts. Is a column missing?")
    return list(row_by_trial.values())


def _split_row(lines: list[str], start: int, delimiter: str) -> tuple[list[str], int]:
    """Return the cells of the row at line `start`, and the index of the next line. A quoted cell may span lines."""
    remaining_lines = (lines[index] + "\n" for index in range(start, len(lines)))
    reader = csv.reader(remaining_lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:  # a stray quote must not swallow the rows below it
        reader = csv.reader([lines[start]], delimiter=delimiter, skipinitialspace=True)
        cells = next(reader)
    return [cell.strip() for cell in cells], start + reader.line_num


class _CutShortError(Exception):
    """A row has lost its end. The message completes "it is left out, as"."""


def _parse_table(lines: list[str], start: int, delimiter: str, path: Path, warn: Callable[[str], None]) -> list[Result]:
    """Parse the rows below the header at line `start`. Blank rows and repeated headers are skipped."""
    headings, next_line = _split_row(lines, start, delimiter)
    names = [_COLUMN_NAMES.find(heading) or _NOT_OUR_COLUMN for heading in headings]
    rows: list[Result] = []
    while next_line < len(lines):
        location = f"{path}, line {next_line + 1}"
        try:
            raw_cells, next_line = _split_row(lines, next_line, delimiter)
            if raw_cells == headings:
                continue
            row = _parse_row(raw_cells, names, rows, is_unended=next_line == len(lines))
        except _CutShortError as error:
            warn(f"Warning: {location} is left out, as {error}")
            continue
        except ScenarioError as error:
            raise SweepError(f"{location}: {error.problems[0].message}") from None
        except (ValueError, csv.Error) as error:
            raise SweepError(f"{location}: {error}") from None
        if row is not None:
            rows.append(row)
    return rows


def _parse_row(
    raw_cells: list[str], names: list[str], earlier_rows: Sequence[Result], *, is_unended: bool
) -> Result | None:
    """Read the cells of one row, or return None if it is blank. Raises _CutShortError if it has lost its end."""
    cells = ["" if cell.lower() in _MISSING_VALUES else cell for cell in raw_cells]
    if _has_unheaded_row_name(cells, names):
        del cells[0]
    if not any(cells):
        return None

    # A row needs a cell for every column up to the last one that we read.
    our_indices = [index for index, name in enumerate(names) if name != _NOT_OUR_COLUMN]
    least_cells = max(our_indices) + 1
    if is_unended and len(cells) < least_cells:
        raise _CutShortError("it is cut short.")
    surplus_cells = cells[len(names) :]
    if len(cells) < least_cells or any(surplus_cells):
        raise ValueError(f"it has {counted(len(cells), 'cell')}, but the header has {len(names)}.")
    cell_by_column = dict(zip(names, cells, strict=False))
    if not any(cell_by_column[name] for name in COLUMNS):  # R gives even a blank row a name
        return None

    last_column = names[least_cells - 1]
    may_be_cut = is_unended and len(cells) == least_cells
    parameter_may_be_cut = may_be_cut and last_column in OPERATOR_COLUMNS
    if parameter_may_be_cut and _parameter_seems_cut(cell_by_column, last_column, earlier_rows):
        raise _cut_short_error(last_column)
    row = _result_of(cell_by_column)
    if row.to_done is not None and row.to_optimum is not None and row.to_done < row.to_optimum:
        raise _CutShortError("it is cut short: its to_done is below its to_optimum.")
    if may_be_cut and _time_seems_cut(row, last_column, raw_cells[-1], earlier_rows):
        raise _cut_short_error(last_column)
    return row


def _cut_short_error(column: str) -> _CutShortError:
    return _CutShortError(f"its {column} seems cut short. If it is whole, end the line.")


def _parameter_seems_cut(cells: dict[str, str], key: str, earlier_rows: Sequence[Result]) -> bool:
    """Tell whether a row without a line end has lost the end of its operator's parameter.

    Chances that lack only their last digits still sum to 1, but then they are the start of an earlier row's.
    """
    name = _MUTATION_NAMES.find(cells["mutation"])
    if name is None or BY_NAME[name].key != key:
        return False
    try:
        mutation = _result_of(cells).trial.point.mutation
    except (ScenarioError, ValueError):
        return True
    known_mutations = {row.trial.point.mutation for row in earlier_rows}
    if mutation in known_mutations:
        return False
    return any(cell_of(known_mutation).startswith(cells[key]) for known_mutation in known_mutations)


def _time_seems_cut(row: Result, column: str, cell: str, earlier_rows: Sequence[Result]) -> bool:
    """Tell whether a row without a line end has lost digits of its last time. If in doubt, replay the trial."""
    if column not in _TIME_COLUMNS:
        return False
    time = getattr(row, column)
    if time is None:
        # An empty cell has lost its number if the run found the optimum, and every earlier row fills this column.
        is_usual = bool(earlier_rows) and all(getattr(other, column) is not None for other in earlier_rows)
        return not cell and is_usual and row.to_optimum is not None
    summary = _replayed_summary(row.trial, time)
    if summary and getattr(summary, column) == time:
        return False
    # The approximation never comes after the optimum, so a digit can be missing only if ten times the value fits.
    if column == "to_approximation":
        has_room_for_a_digit = row.to_optimum is None or 10 * time <= row.to_optimum
        return bool(time > 0 and has_room_for_a_digit)
    if summary is None:
        return False
    is_same_run = summary.to_optimum == row.to_optimum
    return is_same_run and summary.to_done is None


def _replayed_summary(trial: Trial, generations: int) -> Summary | None:
    """Replay the trial's first generations, and return their summary. Return None if that would take long."""
    settings = trial.settings
    if generations > _MOST_REPLAYED_GENERATIONS or settings.n * settings.mu > limits.BITS:
        return None
    return Run(settings).summary(generations)


def _has_unheaded_row_name(cells: list[str], names: list[str]) -> bool:
    """Tell whether the row starts with a name that has no heading.

    R's write.table starts each row with its name, and gives that column no place in the header.
    """
    if len(cells) != len(names) + 1:
        return False
    shifted_mutation = cells[names.index("mutation") + 1]
    return _MUTATION_NAMES.find(shifted_mutation) is not None


def _result_of(cells: dict[str, str]) -> Result:
    for name in _REQUIRED_COLUMNS:
        if not cells[name]:
            raise ValueError(f"{name} is missing, and every row needs it. Fill it in, or delete the line.")
    if _is_rounded(cells["seed"]):
        raise ValueError(f"the seed {quoted(cells['seed'])} has lost digits. Save the column as whole numbers.")
    parameters = tuple((operator, cells[operator.key]) for operator in OPERATORS if cells.get(operator.key))
    point = _read_point(cells["n"], cells["mu"], cells["mutation"], parameters)
    if "fitness" in cells or "crossover" in cells:
        fitness, crossover = _read_variant(cells.get("fitness", "binval"), cells.get("crossover", "0"))
        point = point._replace(fitness=fitness, crossover=crossover)
    trial = Trial(point, _read_count(cells, "trial"), _read_count(cells, "seed"))
    times = [_read_count(cells, name) if cells.get(name) else None for name in _TIME_COLUMNS]
    return Result(trial, *times)


def _is_rounded(number: str) -> bool:
    """Tell whether a spreadsheet has rounded this number, as in 4.43E+10. 4.4325239440e+10 has every digit."""
    match = re.fullmatch(r"\d+[.,]?(\d*)e\+?(\d{1,3})", spelling.unquoted(number), re.IGNORECASE)
    if match is None:
        return False
    decimals, exponent = match.groups()
    return len(decimals) < int(exponent)


def _read_count(cells: dict[str, str], name: str) -> int:
    try:
        count = spelling.whole(cells[name])
        if not 0 <= count < _COUNT_LIMIT:
            raise ValueError(f"{quoted(cells[name])} is out of range.")
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return count


@lru_cache(maxsize=4096)
def _read_point(n: str, mu: str, name: str, parameters: tuple[tuple[type[Mutation], str], ...]) -> Configuration:
    """Read a point from its cells. `parameters` has each operator whose cell is filled, with that cell."""
    flags = {operator.key: as_typed(operator, cell) for operator, cell in parameters}
    values = read_flags({"n": n, "mu": mu, "mutation": name, **flags})
    assert values.n and values.mu and values.mutation
    operator = BY_NAME[values.mutation]
    parameter = getattr(values, operator.key)
    if parameter is None:
        raise ValueError(
            f"{operator.key} is missing, and {operator.name} mutation needs it. Fill it in, or delete the line."
        )
    mutation = operator.of(parameter)
    if why := mutation.misfit(values.n):
        raise ValueError(f"{why}.")
    return Configuration(values.n, values.mu, mutation)


@lru_cache(maxsize=4096)
def _read_variant(fitness: str, crossover: str) -> tuple[Fitness, float]:
    if not (fitness and crossover):
        raise ValueError("fitness or crossover is missing, and every row needs both. Fill it in, or delete the line.")
    values = read_flags({"fitness": fitness, "crossover": crossover.replace(",", ".")})
    return values.fitness or Fitness.BINVAL, values.crossover or 0  # None stands for a flag's default
