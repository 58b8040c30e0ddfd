"""The results file: CSV, one row a trial, only ever added to."""

import csv
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

import portalocker

from binval_tui.model.mutation import Standard, ZeroOne
from binval_tui.scenario import spelling
from binval_tui.scenario.decoding import decode
from binval_tui.scenario.files import why_unwritable
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.reader import read_flags
from binval_tui.scenario.text import quoted
from binval_tui.sweep.grid import Point, Row, SweepError, Trial

COLUMNS = ("n", "mu", "mutation", "chi", "p", "trial", "seed", "to_optimum", "to_done")
HEADER = ",".join(COLUMNS)
_NAMES = spelling.Vocabulary(COLUMNS)
# The start of a row of ours, and the zeros that a power cut can leave.
_TORN_ROW = re.compile(rb"(\d+(,(\d+(,[-a-z]*(,[-+.e\d,]*\r?)?)?)?)?)?\0*")


def line_of(row: Row) -> str:
    (n, mu, mutation), number, seed = row.trial
    cells = {"n": n, "mu": mu, "mutation": mutation.name, "trial": number, "seed": seed}
    cells |= {mutation.key: repr(mutation.parameter).removesuffix(".0")}
    cells |= {name: time for name, time in zip(COLUMNS[-2:], row[1:], strict=True) if time is not None}
    return ",".join(str(cells.get(name, "")) for name in COLUMNS) + "\n"


def read_rows(path: Path) -> list[Row]:
    """As we write it, or as a spreadsheet has saved it. A last line that a kill cut short is passed over."""
    try:
        text = decode(path.read_bytes())
    except OSError as error:
        raise SweepError(f"cannot read {path}: {error.strerror}.") from None
    except ValueError:
        raise SweepError(f"{path} is not text that we can read. Save it as CSV, in UTF-8.") from None
    return _parse(text, path)


def _parse(text: str, path: Path) -> list[Row]:
    """A trial that stands twice counts once."""
    lines = text.split("\n")
    for skipped, line in enumerate(lines[:20]):  # a spreadsheet may put `sep=;` or a title first
        for delimiter in ",;\t|":
            names = [_NAMES.find(name) or "" for name in line.split(delimiter)]
            if set(COLUMNS) <= set(names):
                rows = _parse_table(lines, skipped + 1, names, delimiter, path)
                return list({row.trial: row for row in rows}.values())
    raise SweepError(f"{path} is not a sweep's results: it lacks the header {HEADER}.")


def _parse_table(lines: list[str], start: int, names: list[str], delimiter: str, path: Path) -> Iterator[Row]:
    needed = max(map(names.index, COLUMNS)) + 1
    for number, line in enumerate(lines[start:], start + 1):
        try:
            cells = [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])]
            if not any(cells) or line == lines[start - 1] or (number == len(lines) and len(cells) < needed):
                continue
            if len(cells) < needed or any(cells[len(names) :]):
                raise ValueError(f"it has {len(cells)} cells, but the header has {len(names)}.")
            yield _row(dict(zip(names, cells, strict=False)))
        except ScenarioError as error:
            raise SweepError(f"{path}, line {number}: {error.problems[0].message}") from None
        except (ValueError, csv.Error) as error:
            raise SweepError(f"{path}, line {number}: {error}") from None


def _row(cells: dict[str, str]) -> Row:
    if "e" in cells["seed"].lower():
        raise ValueError(f"the seed {quoted(cells['seed'])} has lost digits. Save the column as whole numbers.")
    point = _point(*(cells[name] for name in COLUMNS[:5]))
    trial = Trial(point, _count(cells, "trial"), _count(cells, "seed"))
    return Row(trial, *(_count(cells, name) if cells[name] else None for name in COLUMNS[-2:]))


def _count(cells: dict[str, str], name: str) -> int:
    try:
        if not 0 <= (count := spelling.whole(cells[name])) < 2**64:
            raise ValueError(f"{quoted(cells[name])} is out of range.")
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return count


@lru_cache(maxsize=4096)
def _point(n: str, mu: str, mutation: str, chi: str, p: str) -> Point:
    # A rate is never in the thousands here, so a comma in it is a decimal one.
    rates = {key: text.replace(",", ".") for key, text in (("chi", chi), ("p", p)) if text}
    read = read_flags({"n": n, "mu": mu, "mutation": mutation, **rates})
    assert read.n and read.mu
    if read.mutation == Standard.name and read.chi is not None and read.chi < read.n:
        return Point(read.n, read.mu, Standard(read.chi))
    if read.mutation == ZeroOne.name and read.p is not None:
        return Point(read.n, read.mu, ZeroOne(read.p))
    raise ValueError("standard mutation needs a chi below n, and zero-one a p.")


class Results:
    """An open file. `rows` are all that it holds."""

    def __init__(self, file: BinaryIO, rows: list[Row]) -> None:
        self._file, self.rows = file, rows

    def add(self, rows: Iterable[Row]) -> None:
        self.rows += (rows := list(rows))
        self._file.write("".join(map(line_of, rows)).encode())
        self._file.flush()


@contextmanager
def open_results(path: Path, seed: int) -> Iterator[Results]:
    """For one sweep at a time. A file that is refused is left untouched."""
    if why := why_unwritable(path):
        raise SweepError(why)
    if path.exists() and not path.is_file():
        raise SweepError(f"{path} is not an ordinary file. Name one that a sweep can read again, to go on from.")
    with path.open("a+b") as file:
        file.seek(0)
        try:  # the system drops the lock when the file closes, however the process ends
            portalocker.lock(file, portalocker.LOCK_EX | portalocker.LOCK_NB)
        except portalocker.LockException:
            raise SweepError(f"another sweep is writing {path}. Wait for it, or choose another --out.") from None
        raw = file.read()
        whole_lines = raw[: raw.rfind(b"\n") + 1]
        rows = _own_rows(whole_lines, raw[len(whole_lines) :], path, seed)
        if whole_lines != raw:
            file.truncate(len(whole_lines))
        file.write(b"" if whole_lines else f"{HEADER}\n".encode())
        file.flush()
        yield Results(file, rows)
        os.fsync(file.fileno())


def _own_rows(whole_lines: bytes, torn: bytes, path: Path, seed: int) -> list[Row]:
    text = whole_lines.decode("utf-8-sig", "replace").replace("\r\n", "\n")
    if not text and HEADER.encode().startswith(torn):
        return []
    if not (text.startswith(f"{HEADER}\n") and _TORN_ROW.fullmatch(torn)):
        raise SweepError(f"{path} is not a file as a sweep writes it, so it is left untouched. Choose another --out.")
    rows = _parse(text, path)
    if any(row.trial != Trial.of(seed, *row.trial[:2]) for row in rows):
        raise SweepError(
            f"{path} was made with another seed, not {seed}. Give its own --seed, or choose another --out."
        )
    return rows
