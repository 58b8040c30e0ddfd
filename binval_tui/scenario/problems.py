"""What is wrong with a scenario, where, and how to mend it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from binval_tui.scenario.privacy import may_hold_notes
from binval_tui.scenario.text import excerpt, one_line

KeyPath: TypeAlias = tuple[str | int, ...]
Stamp: TypeAlias = tuple[int, ...]
Stamps: TypeAlias = Mapping[Path, Stamp | None]  # None for a file that is not there

WITHHELD = "something is amiss here. As the file has notes, only `binval-tui check` says what."

_MOST_PROBLEMS = 200
_QUOTED_LINE_CHARACTERS = 100
_PAGE_LINES = 1000
_PAGE = re.compile(rf"(?:.*+\n){{{_PAGE_LINES}}}+")


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong. It is safe to show to a room: it quotes nothing of a file that may hold notes."""

    where: str  # a file's name, a flag, or an argument of `load`
    message: str
    line: int | None = None
    text: str = ""
    private: "Problem | None" = field(default=None, repr=False)  # the full problem, if this one withholds text

    def in_full(self) -> "Problem":
        """Return the problem with all that it quotes. Only `check` uses this, since it is not run before a room."""
        return self.private or self

    def __str__(self) -> str:
        if self.line is None:
            key = self.where.removeprefix("--").replace("-", "_")  # a flag need not name its key again
            return f"{self.where}: {self.message.removeprefix(f'{key}: ')}"
        told = f"{self.where}, line {self.line}: {self.message}"
        if self.text:
            told += f"\n    {self.text}"
        return told

    def naming_arguments(self) -> "Problem":
        """The same problem, naming arguments in place of flags, for a caller of `load`."""
        if self.line is None and self.where.startswith("--"):
            return replace(self, where=self.where.removeprefix("--").replace("-", "_"))
        message = re.sub("^--", "the argument ", self.message)
        return replace(self, message=re.sub(r"or the flags\.$", "or the arguments.", message))


class ScenarioError(ValueError):
    """A scenario that cannot be run. `problems` lists every cause found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        distinct = dict.fromkeys(problems)
        self.problems = tuple(sorted(distinct, key=lambda problem: problem.line or 0))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(dict.fromkeys(map(str, self.problems)))


@dataclass
class Source:
    """A scenario's text, and the line on which each of its values stands."""

    name: str
    text: str = field(default="", repr=False)
    path: Path | None = None
    preset: str | None = None
    stamp: Stamp | None = field(default=None, repr=False, compare=False)  # of the file, just before it was read
    lines: dict[KeyPath, int] = field(default_factory=dict, repr=False)
    _page_starts: list[int] = field(default_factory=lambda: [0], repr=False, compare=False)

    def _line(self, number: int) -> str:
        """Return the text of this line.

        A file may have millions of lines, so only the start of each page of `_PAGE_LINES` lines is kept, on demand.
        """
        starts = self._page_starts
        page, lines_to_skip = divmod(number - 1, _PAGE_LINES)
        while len(starts) <= page:
            whole_page = _PAGE.match(self.text, starts[-1])
            if not whole_page:
                return ""
            starts.append(whole_page.end())
        found = re.compile(rf"(?:.*+\n){{{lines_to_skip}}}+(.*)").match(self.text, starts[page])
        return found[1] if found else ""

    @cached_property
    def _is_private(self) -> bool:
        return may_hold_notes(self.text)

    def problem(self, at: KeyPath | int | None, message: str, *, may_quote: bool = True) -> Problem:
        """Make a problem that points into this source. `at` is a line's number, or the path to a value.

        In a broken file, any text may be part of the notes. So if there may be notes, the line is left out, and so is
        the message, unless the caller knows that it holds none of the user's words.
        """
        line = self._line_of(at) if isinstance(at, tuple) else at
        text = excerpt(self._line(line), _QUOTED_LINE_CHARACTERS) if line else ""
        problem = Problem(one_line(self.name), message, line, text)
        if line and self._is_private:
            shown = _withheld_message(at) if may_quote else message
            return Problem(problem.where, shown, line, private=problem)
        return problem

    def _line_of(self, path: KeyPath) -> int | None:
        """The number of this value's line, or else of the nearest value around it whose line is known."""
        for length in range(len(path), -1, -1):
            if line := self.lines.get(path[:length]):
                return line
        return None

    def error(self, at: KeyPath | int | None, message: str, *, may_quote: bool = True) -> ScenarioError:
        return ScenarioError([self.problem(at, message, may_quote=may_quote)])


def _withheld_message(at: KeyPath | int | None) -> str:
    """Return a message that quotes nothing. It names at most a key: that of a stop, or else a top-level one."""
    if not isinstance(at, tuple):
        return WITHHELD
    if at[:1] == ("script",):
        at = at[2:]  # past the script and the stop's index
    if not at:
        return WITHHELD
    return f"{at[0]}: {WITHHELD}"


@dataclass
class Report:
    """Gathers problems, so that all are told at once."""

    source: Source
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    is_past_limit: bool = False  # the file broke a limit on its size, nesting or aliases
    may_quote: bool = True  # its messages may hold the user's words, as those of reading a file do

    def add(self, at: KeyPath | int | None, message: str) -> None:
        if len(self.problems) >= _MOST_PROBLEMS:
            message = f"more problems follow from here on. Mend the first {_MOST_PROBLEMS}, then try again."
            raise self.fatal(at, message)
        self.problems.append(self.source.problem(at, message, may_quote=self.may_quote))

    def warn(self, at: KeyPath | int, message: str) -> None:
        if len(self.warnings) < _MOST_PROBLEMS:
            warning = self.source.problem(at, message, may_quote=self.may_quote)
            if warning not in self.warnings:
                self.warnings.append(warning)

    def fatal(self, at: KeyPath | int | None, message: str) -> ScenarioError:
        return ScenarioError([*self.problems, self.source.problem(at, message)])

    def past_limit(self, at: KeyPath | int, message: str) -> ScenarioError:
        self.is_past_limit = True
        return self.fatal(at, message)

    def close(self) -> None:
        """Raise ScenarioError if any problem was gathered."""
        if self.problems:
            raise ScenarioError(self.problems)
