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
_TORN_ROW = re.compile(rb"(\d+(,(\d+(,[-a-z]*(,[-+.a-z\d,]*(,[-+.e\d: ]*)?\r?)?)?)?)?)?\0*")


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
    """An open file. `rows` are all that it holds."""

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
        try:
            if not try_lock(file.fileno()):
                raise SweepError(f"another sweep is writing {path}. Wait for it, or choose another --out.")
        except OSError as error:
            warn(f"Warning: {path} cannot be locked ({error.strerror or error}). Run only one sweep on it at a time.")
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


def _read_to_resume(
    raw: bytes, path: Path, seed: int, needed: Collection[str], warn: Callable[[str], None]
) -> tuple[Sequence[str], list[Result], bytes]:
    """Return a results file's columns, its rows, and the bytes to keep: all but a last row that may be cut short."""
    whole_lines = raw[: raw.rfind(b"\n") + 1]
    unended_bytes = raw[len(whole_lines) :]
    text = whole_lines.decode("utf-8-sig", "replace").replace("\r\n", "\n")
    # A file that is empty, or holds only the start of a header, is begun afresh.
    if not text and any(header(layout).encode().startswith(unended_bytes) for layout in layouts()):
        return columns_for(needed), [], b""
    columns = tuple(text.partition("\n")[0].split(","))
    if not (columns in layouts() and _TORN_ROW.fullmatch(unended_bytes)):
        raise SweepError(f"{path} is not a file as a sweep writes it, so it is left untouched. Choose another --out.")
    missing_columns = [name for name in columns_for(needed) if name not in columns]
    if missing_columns:
        raise SweepError(
            f"{path} has no columns for these flags ({', '.join(missing_columns)}), so it is left untouched. "
            "Name a new file with --out."
        )
    rows = parse(text, path, warn)
    last_line = unended_bytes.rstrip(b"\0")
    last_row = _unended_row(last_line.decode(), columns, text, path, seed)
    if last_row:
        rows.append(last_row)
        whole_lines += last_line
    if not all(_has_seed_from(seed, row) for row in rows):
        raise SweepError(
            f"{path} was made with another seed, not {seed}. Give its own --seed, or choose another --out."
        )
    if last_line and not whole_lines.endswith(last_line):
        warn(f"The last row of {path} seems cut short, so it is removed.")
    return columns, rows, whole_lines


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
    if may_lack_digits and not _has_seed_from(seed, rows[0]):
        return None
    return rows[0]


def _has_seed_from(sweep_seed: int, row: Result) -> bool:
    return row.trial == Trial.of(sweep_seed, row.trial.point, row.trial.number)


# Windows and SMB shares forbid reading what is locked, so the lock is on one byte far past any row.
_LOCK_BYTE = 2**40
_LOCK_HELD_ERRORS = (errno.EACCES, errno.EAGAIN, errno.EWOULDBLOCK)


def try_lock(descriptor: int) -> bool:
    """Lock the file. Returns False if another has the lock, and raises OSError if the file system has no locks.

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
        _lock(descriptor, _LOCK_BYTE + 1 + os.getpid())
        return False
    return True


def _lock(descriptor: int, byte: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        position = os.lseek(descriptor, 0, os.SEEK_CUR)
        os.lseek(descriptor, byte, os.SEEK_SET)
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        finally:
            os.lseek(descriptor, position, os.SEEK_SET)
    else:
        import fcntl

        fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB, 1, byte)
