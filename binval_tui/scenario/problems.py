"""What is wrong with a scenario, where, and how to mend it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from binval_tui.scenario.text import excerpt, one_line

KeyPath: TypeAlias = tuple[str | int, ...]

_MOST_PROBLEMS = 200


@dataclass(frozen=True)
class Problem:
    where: str  # a file's name, or a flag
    message: str
    line: int | None = None
    text: str = ""

    def __str__(self) -> str:
        if self.line is None:
            key = self.where.removeprefix("--").replace("-", "_")  # a flag need not name its key again
            return f"{self.where}: {self.message.removeprefix(f'{key}: ')}"
        return f"{self.where}, line {self.line}: {self.message}" + (f"\n    {self.text}" if self.text else "")


class ScenarioError(ValueError):
    """A scenario that cannot be run. `problems` lists every cause found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda problem: problem.line or 0))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


@dataclass
class Source:
    """A scenario's text, and the line on which each of its values stands."""

    name: str
    text: str = field(default="", repr=False)
    path: Path | None = None
    preset: str | None = None
    lines: dict[KeyPath, int] = field(default_factory=dict, repr=False)
    _line_starts: list[int] = field(default_factory=lambda: [0], repr=False, compare=False)

    def _line(self, number: int) -> str:
        """Found on demand, since a file may have millions."""
        starts = self._line_starts
        while len(starts) <= number:
            starts.append(self.text.find("\n", starts[-1]) + 1 or len(self.text) + 1)
        return self.text[starts[number - 1] : starts[number] - 1]

    def problem(self, at: KeyPath | int | None, message: str) -> Problem:
        """`at` is a line's number, or the path to a value."""
        while isinstance(at, tuple):
            at = self.lines.get(at) or at[:-1] or None
        text = excerpt(self._line(at), 100) if at else ""
        return Problem(one_line(self.name), message, at, text)

    def error(self, at: KeyPath | int | None, message: str) -> ScenarioError:
        return ScenarioError([self.problem(at, message)])


@dataclass
class Report:
    """Gathers problems, so that all are told at once."""

    source: Source
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def add(self, at: KeyPath | int | None, message: str) -> None:
        if len(self.problems) >= _MOST_PROBLEMS:
            message = f"more problems follow from here on. Mend the first {_MOST_PROBLEMS}, then try again."
            raise self.fatal(at, message)
        self.problems.append(self.source.problem(at, message))

    def warn(self, at: KeyPath | int, message: str) -> None:
        if len(self.warnings) < _MOST_PROBLEMS:
            self.warnings.append(self.source.problem(at, message))

    def fatal(self, at: KeyPath | int | None, message: str) -> ScenarioError:
        return ScenarioError([*self.problems, self.source.problem(at, message)])

    def close(self) -> None:
        if self.problems:
            raise ScenarioError(self.problems)
