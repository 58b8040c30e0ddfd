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
_CHUNK_LINES = 1000
_CHUNK = re.compile(rf"(?:.*+\n){{{_CHUNK_LINES}}}+")


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong. It is safe to show to a room: it quotes nothing of a file that may hold notes."""

    where: str  # a file's name, a flag, or an argument of `load`
    message: str
    line: int | None = None
    text: str = ""  # an excerpt of that line
    full_problem: "Problem | None" = field(default=None, repr=False)  # if this one withholds text

    def in_full(self) -> "Problem":
        """Return the problem with all that it quotes. Only `check` uses this, since it is not run before a room."""
        return self.full_problem or self

    def __str__(self) -> str:
        if self.line is None:
            message = self.message.removeprefix(f"{_key_of(self.where)}: ")  # a flag need not name its key again
            return f"{self.where}: {message}"
        first_line = f"{self.where}, line {self.line}: {self.message}"
        if self.text:
            return f"{first_line}\n    {self.text}"
        return first_line

    def naming_arguments(self) -> "Problem":
        """Return the same problem, naming arguments in place of flags, for a caller of `load`."""
        if self.line is None and self.where.startswith("--"):
            return replace(self, where=_key_of(self.where))
        message = re.sub("^--", "the argument ", self.message)
        message = re.sub(r"or the flags\.$", "or the arguments.", message)
        return replace(self, message=message)


def _key_of(flag: str) -> str:
    return flag.removeprefix("--").replace("-", "_")


class ScenarioError(ValueError):
    """A scenario that cannot be run. `problems` lists every cause found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        distinct_problems = dict.fromkeys(problems)
        # Those without a line come first.
        self.problems = tuple(sorted(distinct_problems, key=lambda problem: problem.line or 0))
        super().__init__(self.problems)

    def __str__(self) -> str:
        distinct_texts = dict.fromkeys(str(problem) for problem in self.problems)
        return "\n".join(distinct_texts)


@dataclass
class Source:
    """A scenario's text, and the line on which each of its values stands."""

    name: str
    text: str = field(default="", repr=False)
    path: Path | None = None
    preset: str | None = None
    stamp: Stamp | None = field(default=None, repr=False, compare=False)  # of the file, just before it was read
    lines: dict[KeyPath, int] = field(default_factory=dict, repr=False)
    _chunk_starts: list[int] = field(default_factory=lambda: [0], repr=False, compare=False)

    @property
    def file_name(self) -> str:
        """The file's name without its folder, safe to show. It is empty if the text is from no file."""
        return one_line(self.path.name) if self.path else ""

    def _text_of_line(self, number: int) -> str:
        """Return the text of this line.

        A file may have millions of lines, so only the start of each chunk of `_CHUNK_LINES` lines is kept, on demand.
        """
        starts = self._chunk_starts
        chunk, lines_to_skip = divmod(number - 1, _CHUNK_LINES)
        while len(starts) <= chunk:
            whole_chunk = _CHUNK.match(self.text, starts[-1])
            if not whole_chunk:
                return ""
            starts.append(whole_chunk.end())
        line_pattern = re.compile(rf"(?:.*+\n){{{lines_to_skip}}}+(?P<line>.*)")
        match = line_pattern.match(self.text, starts[chunk])
        return match["line"] if match else ""

    @cached_property
    def _may_hold_notes(self) -> bool:
        return may_hold_notes(self.text)

    def problem(self, at: KeyPath | int | None, message: str, *, may_quote: bool = True) -> Problem:
        """Make a problem that points into this source. `at` is a line's number, or the path to a value.

        In a broken file, any text may be part of the notes. So if there may be notes, the line is left out, and so is
        the message, unless the caller knows that it holds none of the user's words.
        """
        line = self._line_of(at) if isinstance(at, tuple) else at
        name = one_line(self.name)
        if not line:
            return Problem(name, message, line)
        line_text = excerpt(self._text_of_line(line), _QUOTED_LINE_CHARACTERS)
        full_problem = Problem(name, message, line, line_text)
        if not self._may_hold_notes:
            return full_problem
        safe_message = _withheld_message(at) if may_quote else message
        return Problem(name, safe_message, line, full_problem=full_problem)

    def _line_of(self, path: KeyPath) -> int | None:
        """Return the number of this value's line, or else of the nearest value around it whose line is known."""
        while path and path not in self.lines:
            path = path[:-1]
        return self.lines.get(path)

    def error(self, at: KeyPath | int | None, message: str, *, may_quote: bool = True) -> ScenarioError:
        return ScenarioError([self.problem(at, message, may_quote=may_quote)])


def _withheld_message(at: KeyPath | int | None) -> str:
    """Return a message that quotes nothing. It names at most a key: that of a stop, or else a top-level one."""
    match at:
        case ("script",) | ("script", _):  # the whole script, or a whole stop
            return WITHHELD
        case ("script", _, key, *_) | (key, *_):
            return f"{key}: {WITHHELD}"
    return WITHHELD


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
        """Return an error to raise, with the problems so far and this one."""
        return ScenarioError([*self.problems, self.source.problem(at, message)])

    def past_limit(self, at: KeyPath | int, message: str) -> ScenarioError:
        """Record that the file broke a limit, and return an error to raise."""
        self.is_past_limit = True
        return self.fatal(at, message)

    def raise_problems(self) -> None:
        """Raise ScenarioError if any problem was gathered."""
        if self.problems:
            raise ScenarioError(self.problems)
