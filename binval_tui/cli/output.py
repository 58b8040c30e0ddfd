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

BAD_INPUT_EXIT_CODE = 2

_SAMPLE_GLYPHS = "μχ′━▁✓"  # some of the characters that the app draws with
_QUIET_SECONDS = 1.0  # work that ends sooner shows no progress
_TERMINAL_UPDATE_SECONDS = 0.1
_LOG_UPDATE_SECONDS = 5
_BAR_COLUMNS = 20
_MOST_SECONDS_LEFT = 1e9  # a timedelta cannot hold every float


class BadInputError(Exception):
    """A command cannot work with what it was given. The message is for the user."""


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
            encoding = None if stream.isatty() else "utf-8"  # None keeps the terminal's encoding
            stream.reconfigure(encoding=encoding, errors="in-ascii")


def end_lines_plainly() -> None:
    """End the lines of standard output with a line feed alone, also on Windows."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="\n")


def _spell_out(error: UnicodeError) -> tuple[bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    unencodable_text = error.object[error.start : error.end]
    return in_ascii(unencodable_text).encode(), error.end


def shows_only_ascii() -> bool:
    """Tell whether the terminal's encoding lacks the characters that we draw with."""
    try:
        _SAMPLE_GLYPHS.encode(sys.stderr.encoding or "utf-8")
    except UnicodeError:
        return True
    return False


def is_closed_pipe(error: OSError) -> bool:
    """Tell whether an error means that the reader has closed the pipe. Windows calls that an invalid argument."""
    is_invalid_argument = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (os.name == "nt" and is_invalid_argument)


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
    null_device = os.open(os.devnull, os.O_WRONLY)
    os.dup2(null_device, sys.stdout.fileno())


def table(rows: Sequence[Sequence[str]], align: str) -> list[str]:
    """Lay rows out as plain text, whatever the terminal's width. `align` has a < or > for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = [f"{cell:{side}{width}}" for cell, side, width in zip(row, align, widths, strict=True)]
        lines.append("  ".join(cells).rstrip())
    return lines


def is_interactive() -> bool:
    """Tell whether both standard input and standard output are a terminal."""
    return sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()


def require_terminal(command: str, advice: str = "") -> None:
    """Raise BadInputError unless an app can be shown. `advice` says what to do without a terminal."""
    driver = os.environ.get("TEXTUAL_DRIVER")
    if driver:  # another program hosts the app
        if not _is_driver(driver):
            raise BadInputError(f"TEXTUAL_DRIVER is {quoted(driver)}, which names no driver of Textual. Unset it.")
        return
    if not is_interactive():
        raise BadInputError(f"{command} needs a terminal. {advice}")
    if os.name != "nt" and not sys.stderr.isatty():
        raise BadInputError(f"{command} draws on standard error. Do not redirect it.")


def _is_driver(name: str) -> bool:
    """Tell whether a name of the form `module:Class` names a driver."""
    from textual.driver import Driver  # on use, since most commands need no Textual

    module_name, _, class_name = name.partition(":")
    try:
        module = importlib.import_module(module_name)
        return issubclass(getattr(module, class_name), Driver)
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
        self._is_terminal = sys.stderr.isatty()
        self._due_at = perf_counter() + _QUIET_SECONDS
        self._shown_columns = 0
        self._first_progress: tuple[float, float] | None = None  # its time and its share, after any set-up

    def update(self, text: str, share: float | None, least_seconds_left: float = 0) -> None:
        now = perf_counter()
        if self._first_progress is None and share and share < 1:
            self._first_progress = (now, share)
        if now < self._due_at:
            return
        pause = _TERMINAL_UPDATE_SECONDS if self._is_terminal else _LOG_UPDATE_SECONDS
        self._due_at = now + pause
        if share and self._first_progress:
            bar = "#" * int(_BAR_COLUMNS * share)
            text = f"[{bar.ljust(_BAR_COLUMNS, '.')}] {text}"
            first_time, first_share = self._first_progress
            # Estimate from the work done since the first progress, so that the set-up does not count.
            share_since_first = max(0, share - first_share) / (1 - first_share)
            seconds_left = time_left(now - first_time, share_since_first)
            if seconds_left is not None:
                seconds_left = min(_MOST_SECONDS_LEFT, max(least_seconds_left, seconds_left))
                text += f", {timedelta(seconds=round(seconds_left))} left"
        self._show(text)

    def erase(self) -> None:
        if self._is_terminal and self._shown_columns:
            blanks = " " * self._shown_columns
            with suppress(OSError):
                print(f"\r{blanks}\r", end="", file=sys.stderr, flush=True)

    def _show(self, text: str) -> None:
        if self._is_terminal:
            print("\r" + text.ljust(self._shown_columns), end="", file=sys.stderr, flush=True)
        else:
            print(text, file=sys.stderr, flush=True)
        self._shown_columns = len(text)


def with_progress(work: Work[T], *, timed: bool = True) -> T:
    """Finish the work behind a progress line. If `timed`, the line has a bar and the time left."""
    with progress_line() as update:

        def report(progress: Progress) -> None:
            share = None
            if timed and progress.total:
                share = progress.done / progress.total
            update(str(progress), share)

        return finish(work, report)
