"""The results file: CSV, one row a trial, only ever added to."""

import errno
import os
import re
import sys
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from binval_tui.scenario.files import why_unwritable
from binval_tui.scenario.reading.decoding import decode
from binval_tui.sweep.columns import OPERATOR_COLUMNS, columns_for, header, layouts
from binval_tui.sweep.csv_text import line_of, parse
from binval_tui.sweep.error import SweepError
from binval_tui.sweep.plan import Result, Trial

# Matches what an interrupted write leaves: the start of one of our rows, and then any zero bytes from a power cut.
_TORN_ROW = re.compile(
    rb"""
    (\d+                        # n
      (,(\d+                    # mu
        (,[-a-z]*               # the mutation's name
          (,[-+.a-z\d,]*        # numbers, and the name of the fitness
            (,[-+.e\d: ]*)?     # a list of chances
            \r?
    )?)?)?)?)?
    \0*
    """,
    re.VERBOSE,
)


def read_rows(path: Path, warn: Callable[[str], None] = warnings.warn) -> list[Result]:
    """Read a results file, as we write it or as another program has saved it."""
    try:
        raw = path.read_bytes()
        without_end_zeros = raw.rstrip(b"\0")  # a power cut can leave zero bytes at the end
        is_utf_16 = b"\0" in without_end_zeros  # then a zero at the end may be half of a character
        text = decode(raw if is_utf_16 else without_end_zeros)
    except OSError as error:
        raise SweepError(f"cannot read {path}: {error.strerror}.") from None
    except ValueError:
        raise SweepError(f"{path} is not text that we can read. Save it as CSV, in UTF-8.") from None
    return parse(text, path, warn)


class ResultsFile:
    """An open results file. `rows` has every row of the file."""

    def __init__(self, file: BinaryIO, rows: list[Result], columns: Sequence[str]) -> None:
        self._file = file
        self.rows = rows
        self._columns = columns

    def add(self, rows: Iterable[Result]) -> None:
        new_rows = list(rows)
        self.rows += new_rows
        text = "".join(line_of(row, self._columns) for row in new_rows)
        self._file.write(text.encode())
        self._file.flush()


@contextmanager
def open_results(
    path: Path, seed: int, warn: Callable[[str], None] = warnings.warn, needed: Collection[str] = ()
) -> Iterator[ResultsFile]:
    """Open and lock a results file, to add rows to it.

    The lock admits one sweep at a time. An existing file must have the `needed` columns, and is left untouched if
    it is refused.
    """
    if why := why_unwritable(path):
        raise SweepError(why)
    if path.exists() and not path.is_file():
        raise SweepError(f"{path} is not an ordinary file. Name one that a sweep can read again, to go on from.")
    with path.open("a+b") as file:
        _lock_or_warn(file, path, warn)
        file.seek(0)
        raw = file.read()
        columns, rows, valid_bytes = _read_to_resume(raw, path, seed, needed, warn)
        if valid_bytes != raw:
            file.truncate(len(valid_bytes))
        if not valid_bytes:
            file.write(header(columns).encode())
        elif not valid_bytes.endswith(b"\n"):
            file.write(b"\n")
        file.flush()
        yield ResultsFile(file, rows, columns)
        os.fsync(file.fileno())


def _lock_or_warn(file: BinaryIO, path: Path, warn: Callable[[str], None]) -> None:
    """Lock the file, or warn if its file system has no locks. Raises SweepError if another sweep has the lock."""
    try:
        is_locked = try_lock(file.fileno())
    except OSError as error:
        warn(f"Warning: {path} cannot be locked ({error.strerror or error}). Run only one sweep on it at a time.")
        return
    if not is_locked:
        raise SweepError(f"another sweep is writing {path}. Wait for it, or choose another --out.")


def _read_to_resume(
    raw: bytes, path: Path, seed: int, needed: Collection[str], warn: Callable[[str], None]
) -> tuple[Sequence[str], list[Result], bytes]:
    """Return a results file's columns, its rows, and the bytes to keep: all but a last row that may be cut short."""
    whole_lines = raw[: raw.rfind(b"\n") + 1]
    unended_bytes = raw[len(whole_lines) :]
    text = whole_lines.decode("utf-8-sig", "replace").replace("\r\n", "\n")
    if not text and _is_start_of_a_header(unended_bytes):  # such a file, or an empty one, is begun afresh
        return columns_for(needed), [], b""
    header_line, _, _ = text.partition("\n")
    columns = tuple(header_line.split(","))
    is_written_by_a_sweep = columns in layouts() and _TORN_ROW.fullmatch(unended_bytes)
    if not is_written_by_a_sweep:
        raise SweepError(f"{path} is not a file as a sweep writes it, so it is left untouched. Choose another --out.")
    _check_columns(columns, needed, path)
    rows = parse(text, path, warn)
    last_line = unended_bytes.rstrip(b"\0")
    last_row = _unended_row(last_line.decode(), columns, text, path, seed)
    valid_bytes = whole_lines
    if last_row:
        rows.append(last_row)
        valid_bytes += last_line
    if not all(_has_seed_from(seed, row) for row in rows):
        raise SweepError(
            f"{path} was made with another seed, not {seed}. Give its own --seed, or choose another --out."
        )
    if last_line and not valid_bytes.endswith(last_line):
        warn(f"The last row of {path} seems cut short, so it is removed.")
    return columns, rows, valid_bytes


def _is_start_of_a_header(start: bytes) -> bool:
    headers = (header(layout).encode() for layout in layouts())
    return any(line.startswith(start) for line in headers)


def _check_columns(columns: Sequence[str], needed: Collection[str], path: Path) -> None:
    """Raise SweepError if the file lacks a column that this sweep must write."""
    missing_columns = [name for name in columns_for(needed) if name not in columns]
    if missing_columns:
        raise SweepError(
            f"{path} has no columns for these flags ({', '.join(missing_columns)}), so it is left untouched. "
            "Name a new file with --out."
        )


def _unended_row(line: str, columns: Sequence[str], text_above: str, path: Path, seed: int) -> Result | None:
    """Read a last line that has no line end. Returns None if it may be cut short."""
    ends_in_a_parameter = columns[-1] in OPERATOR_COLUMNS
    # An empty last cell may have lost its number, unless this sweep did not record to_approximation.
    is_unrecorded = columns[-1] == "to_approximation" and text_above.endswith(",\n")
    if line.endswith(",") and not (is_unrecorded or ends_in_a_parameter):
        return None
    rows = parse(header(columns) + line, path, warn=lambda _: None)
    if not rows:
        return None
    # The seed derives from the parameter, so a parameter that has lost digits no longer matches the row's seed.
    may_lack_digits = ends_in_a_parameter and not line.endswith(",")
    row = rows[0]
    if may_lack_digits and not _has_seed_from(seed, row):
        return None
    return row


def _has_seed_from(sweep_seed: int, row: Result) -> bool:
    return row.trial == Trial.of(sweep_seed, row.trial.point, row.trial.number)


# Windows and SMB shares forbid reading what is locked, so the lock is on one byte far past any row.
_LOCK_BYTE = 2**40
_LOCK_LENGTH = 1  # in bytes
_LOCK_HELD_ERRORS = (errno.EACCES, errno.EAGAIN, errno.EWOULDBLOCK)


def try_lock(descriptor: int) -> bool:
    """Lock the file. Return False if another process has the lock. Raises OSError if there are no locks.

    The system drops the lock when this process closes the file, by any descriptor, or ends in any way.
    """
    try:
        _lock(descriptor, _LOCK_BYTE)
    except OSError as error:
        if error.errno in _LOCK_HELD_ERRORS:
            return False
        if sys.platform != "win32":
            raise
        # Not every C runtime says why it refused. So lock a byte that no other process uses: if that works,
        # the file system has locks, and another process holds the first byte.
        private_byte = _LOCK_BYTE + 1 + os.getpid()
        _lock(descriptor, private_byte)
        return False
    return True


def _lock(descriptor: int, byte: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        position = os.lseek(descriptor, 0, os.SEEK_CUR)
        os.lseek(descriptor, byte, os.SEEK_SET)
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, _LOCK_LENGTH)
        finally:
            os.lseek(descriptor, position, os.SEEK_SET)
    else:
        import fcntl

        fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB, _LOCK_LENGTH, byte)
