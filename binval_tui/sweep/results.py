"""The results file: CSV, one row a trial, only ever added to."""

import errno
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from binval_tui.scenario.files import why_unwritable
from binval_tui.scenario.reading.decoding import decode
from binval_tui.sweep.error import SweepError
from binval_tui.sweep.plan import Result, Trial
from binval_tui.sweep.table import COLUMNS, WIDE_COLUMNS, header, line_of, parse

# The start of a row of ours, and the zeros that a power cut can leave.
_TORN_ROW = re.compile(rb"(\d+(,(\d+(,[-a-z]*(,[-+.a-z\d,]*\r?)?)?)?)?)?\0*")


def read_rows(path: Path, warn: Callable[[str], None] = warnings.warn) -> list[Result]:
    """Read a results file, as we write it or as another program has saved it."""
    try:
        raw = path.read_bytes()
        before_zeros = raw.rstrip(b"\0")  # those of a power cut, unless the file is UTF-16
        text = decode(raw if b"\0" in before_zeros else before_zeros)
    except OSError as error:
        raise SweepError(f"cannot read {path}: {error.strerror}.") from None
    except ValueError:
        raise SweepError(f"{path} is not text that we can read. Save it as CSV, in UTF-8.") from None
    return parse(text, path, warn)


class ResultsFile:
    """An open file. `rows` are all that it holds."""

    def __init__(self, file: BinaryIO, rows: list[Result], columns: Sequence[str]) -> None:
        self._file, self.rows, self._columns = file, rows, columns

    def add(self, rows: Iterable[Result]) -> None:
        self.rows += (rows := list(rows))
        self._file.write("".join(line_of(row, self._columns) for row in rows).encode())
        self._file.flush()


@contextmanager
def open_results(
    path: Path, seed: int, warn: Callable[[str], None] = warnings.warn, wide: bool = False
) -> Iterator[ResultsFile]:
    """Open and lock a results file, to add rows to it.

    For one sweep at a time. A file that is refused is left untouched. `wide` needs all the columns.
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
        columns, rows, kept = _own_rows(raw, path, seed, wide, warn)
        if kept != raw:
            file.truncate(len(kept))
        if not kept.endswith(b"\n"):
            file.write(b"\n" if kept else header(columns).encode())
        file.flush()
        yield ResultsFile(file, rows, columns)
        os.fsync(file.fileno())


def _own_rows(
    raw: bytes, path: Path, seed: int, wide: bool, warn: Callable[[str], None]
) -> tuple[Sequence[str], list[Result], bytes]:
    """The columns, the rows, and the file without a last row that may be cut short."""
    whole_lines = raw[: raw.rfind(b"\n") + 1]
    torn = raw[len(whole_lines) :]
    text = whole_lines.decode("utf-8-sig", "replace").replace("\r\n", "\n")
    if not text and header(WIDE_COLUMNS).encode().startswith(torn):
        return WIDE_COLUMNS if wide else COLUMNS, [], b""
    columns = WIDE_COLUMNS if text.startswith(header(WIDE_COLUMNS)) else COLUMNS
    if not (text.startswith(header(columns)) and _TORN_ROW.fullmatch(torn)):
        raise SweepError(f"{path} is not a file as a sweep writes it, so it is left untouched. Choose another --out.")
    if wide and columns == COLUMNS:
        raise SweepError(f"{path} has no columns for these flags, so it is left untouched. Name a new file with --out.")
    rows = parse(text, path, warn)
    last = torn.rstrip(b"\0")
    # An empty last cell may have lost its number, unless this sweep did not record to_approximation.
    is_open = last.endswith(b",") and not (columns == WIDE_COLUMNS and text.endswith(",\n"))
    if not is_open and (whole := parse(header(columns) + last.decode(), path, warn=lambda _: None)):
        rows, whole_lines = rows + whole, whole_lines + last
    if any(row.trial != Trial.of(seed, *row.trial[:2]) for row in rows):
        raise SweepError(
            f"{path} was made with another seed, not {seed}. Give its own --seed, or choose another --out."
        )
    if last and not whole_lines.endswith(last):
        warn(f"The last row of {path} seems cut short, so it is removed.")
    return columns, rows, whole_lines


# Windows and SMB shares forbid reading what is locked, so the lock is on one byte far past any row.
_FAR_BYTE = 2**40
_HELD = (errno.EACCES, errno.EAGAIN, errno.EWOULDBLOCK)


def try_lock(descriptor: int) -> bool:
    """Lock the file. Returns False if another has the lock, and raises OSError if the file system has no locks.

    The system drops the lock when this process closes the file, by any descriptor, or ends in any way.
    """
    try:
        _lock(descriptor, _FAR_BYTE)
    except OSError as error:
        if error.errno in _HELD:
            return False
        if sys.platform != "win32":
            raise
        # Not every C runtime says why it refused. If a byte of our own can be locked, the first one was taken.
        _lock(descriptor, _FAR_BYTE + 1 + os.getpid())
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
