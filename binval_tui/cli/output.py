"""Data goes to standard output; messages and progress go to standard error."""

import codecs
import errno
import importlib
import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import timedelta
from time import perf_counter
from typing import TypeVar

import typer

from binval_tui.model.work import Progress, Work, finish, time_left
from binval_tui.picture.words.ascii import in_ascii
from binval_tui.scenario.text import clean, quoted

T = TypeVar("T")

_QUIET_SECONDS = 1.0
_TERMINAL_UPDATE_SECONDS = 0.1
_LOG_UPDATE_SECONDS = 5
_BAR_COLUMNS = 20
_MOST_SECONDS_LEFT = 1e9  # a timedelta cannot hold every float


class BadInputError(Exception):
    pass


def prepare_streams() -> None:
    """Set the encoding of the output streams.

    A pipe gets UTF-8, whatever the code page. In a terminal, characters that it cannot show are spelled in ASCII.
    """
    codecs.register_error("in-ascii", _spell_out)
    # A stream is None if it was closed.
    sys.stdout = sys.stdout or io.StringIO()
    sys.stderr = sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="in-ascii")


def end_lines_plainly() -> None:
    """End the lines of standard output with a line feed alone, also on Windows."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="\n")


def _spell_out(error: UnicodeError) -> tuple[bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    return in_ascii(error.object[error.start : error.end]).encode(), error.end


def shows_only_ascii() -> bool:
    """Does the terminal's encoding lack what we draw with?"""
    try:
        "μχ′━▁✓".encode(sys.stderr.encoding or "utf-8")
    except UnicodeError:
        return True
    return False


def is_closed_pipe(error: OSError) -> bool:
    """Does this error mean that the reader has closed the pipe? Windows calls that an invalid argument."""
    is_invalid = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (os.name == "nt" and is_invalid)


def tell(message: str) -> None:
    """Print a message on standard error."""
    print(clean(message), file=sys.stderr)


def emit(lines: Iterator[str] | Sequence[str]) -> None:
    """Print lines on standard output. A reader that has seen enough, like `head`, is no failure."""
    try:
        for line in lines:
            sys.stdout.write(line + "\n")
        sys.stdout.flush()
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        discard_output()
        raise typer.Exit from None


def discard_output() -> None:
    """Drop further output after a failed write. Else Python would try the flush again as it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def table(rows: Sequence[Sequence[str]], align: str) -> list[str]:
    """Lay rows out as plain text, whatever the terminal's width. `align` has a < or > for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = [f"{cell:{side}{width}}" for cell, side, width in zip(row, align, widths, strict=True)]
        lines.append("  ".join(cells).rstrip())
    return lines


def require_terminal(command: str, instead: str) -> None:
    if driver := os.environ.get("TEXTUAL_DRIVER"):  # another program hosts the app
        if not _is_driver(driver):
            raise BadInputError(f"TEXTUAL_DRIVER is {quoted(driver)}, which names no driver of Textual. Unset it.")
        return
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        raise BadInputError(f"{command} needs a terminal. {instead}")
    if os.name != "nt" and not sys.stderr.isatty():
        raise BadInputError(f"{command} draws on standard error. Do not redirect it.")


def _is_driver(name: str) -> bool:
    """Does `module:Class` name a driver?"""
    from textual.driver import Driver  # on use, since most commands need no Textual

    module, _, attribute = name.partition(":")
    try:
        return issubclass(getattr(importlib.import_module(module), attribute), Driver)
    except (ImportError, AttributeError, TypeError, ValueError):
        return False


@contextmanager
def progress_line() -> Iterator[Callable[..., None]]:
    """Show progress on standard error. Yields a function to call with a text, the share done, and the least time left.

    Quick work shows nothing, and a log gets a line now and then.
    """
    line = _ProgressLine()
    try:
        yield line.update
    finally:
        line.erase()


class _ProgressLine:
    def __init__(self) -> None:
        self._is_live = sys.stderr.isatty()
        self._due_at = perf_counter() + _QUIET_SECONDS
        self._shown_columns = 0
        self._first: tuple[float, float] | None = None  # the time and the share at the first progress, after any set-up

    def update(self, text: str, share: float | None, least_left: float = 0) -> None:
        now = perf_counter()
        if share and share < 1 and not self._first:
            self._first = (now, share)
        if now < self._due_at:
            return
        pause = _TERMINAL_UPDATE_SECONDS if self._is_live else _LOG_UPDATE_SECONDS
        self._due_at = now + pause
        if share and self._first:
            bar = "#" * int(_BAR_COLUMNS * share)
            text = f"[{bar:.<{_BAR_COLUMNS}}] {text}"
            first_time, first_share = self._first
            # Estimate from the work done since the first progress, so that the set-up does not count.
            share_since = max(0, share - first_share) / (1 - first_share)
            seconds_left = time_left(now - first_time, share_since)
            if seconds_left is not None:
                seconds = min(_MOST_SECONDS_LEFT, max(least_left, seconds_left))
                text += f", {timedelta(seconds=round(seconds))} left"
        self._show(text)

    def erase(self) -> None:
        if self._is_live and self._shown_columns:
            with suppress(OSError):
                print(f"\r{'':{self._shown_columns}}\r", end="", file=sys.stderr, flush=True)

    def _show(self, text: str) -> None:
        if self._is_live:
            print(f"\r{text:{self._shown_columns}}", end="", file=sys.stderr, flush=True)
        else:
            print(text, file=sys.stderr, flush=True)
        self._shown_columns = len(text)


def with_progress(work: Work[T], *, timed: bool = True) -> T:
    with progress_line() as update:

        def report(progress: Progress) -> None:
            share = None
            if timed and progress.total:
                share = progress.done / progress.total
            update(str(progress), share)

        return finish(work, report)
