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

# The start of a row of ours, and the zeros that a power cut can leave.
_TORN_ROW = re.compile(rb"(\d+(,(\d+(,[-a-z]*(,[-+.a-z\d,]*(,[-+.e\d: ]*)?\r?)?)?)?)?)?\0*")


def read_rows(path: Path, warn: Callable[[str], None] = warnings.warn) -> list[Result]:
    """Read a results file, as we write it or as another program has saved it."""
    try:
        raw = path.read_bytes()
        before_zeros = raw.rstrip(b"\0")  # those of a power cut, unless the file is UTF-16
        is_utf_16 = b"\0" in before_zeros
        text = decode(raw if is_utf_16 else before_zeros)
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

    For one sweep at a time. A file that is refused is left untouched. It must have the `needed` columns.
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
        columns, rows, kept = _own_rows(raw, path, seed, needed, warn)
        if kept != raw:
            file.truncate(len(kept))
        if not kept:
            file.write(header(columns).encode())
        elif not kept.endswith(b"\n"):
            file.write(b"\n")
        file.flush()
        yield ResultsFile(file, rows, columns)
        os.fsync(file.fileno())


def _own_rows(
    raw: bytes, path: Path, seed: int, needed: Collection[str], warn: Callable[[str], None]
) -> tuple[Sequence[str], list[Result], bytes]:
    """The columns, the rows, and the file without a last row that may be cut short."""
    whole_lines = raw[: raw.rfind(b"\n") + 1]
    torn = raw[len(whole_lines) :]
    text = whole_lines.decode("utf-8-sig", "replace").replace("\r\n", "\n")
    if not text and any(header(layout).encode().startswith(torn) for layout in layouts()):
        return columns_for(needed), [], b""
    columns = tuple(text.partition("\n")[0].split(","))
    if not (columns in layouts() and _TORN_ROW.fullmatch(torn)):
        raise SweepError(f"{path} is not a file as a sweep writes it, so it is left untouched. Choose another --out.")
    lacking = [name for name in columns_for(needed) if name not in columns]
    if lacking:
        raise SweepError(
            f"{path} has no columns for these flags ({', '.join(lacking)}), so it is left untouched. "
            "Name a new file with --out."
        )
    rows = parse(text, path, warn)
    last = torn.rstrip(b"\0")
    whole = _unended_row(last.decode(), columns, text, path, seed)
    if whole:
        rows.append(whole)
        whole_lines += last
    if not all(_has_seed_from(seed, row) for row in rows):
        raise SweepError(
            f"{path} was made with another seed, not {seed}. Give its own --seed, or choose another --out."
        )
    if last and not whole_lines.endswith(last):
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
    # The seed derives from the parameter, so it shows whether that has every digit.
    may_lack_digits = ends_in_a_parameter and not line.endswith(",")
    if may_lack_digits and not _has_seed_from(seed, rows[0]):
        return None
    return rows[0]


def _has_seed_from(sweep_seed: int, row: Result) -> bool:
    return row.trial == Trial.of(sweep_seed, row.trial.point, row.trial.number)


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
