"""What the controller can ask of the user. The screen shows each as a dialog, and hands the answer back.

`read` checks what was typed, so that the dialog can stay open on an error. `then` is the action that takes the answer.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

from binval_tui.export.selection import Every
from binval_tui.picture.palette import Theme
from binval_tui.scenario.problems import Problem
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk

Then: TypeAlias = Callable[[Any, Any], Any]  # from the app's state and the answer to the next state


@dataclass(frozen=True, eq=False)
class Confirm:
    heading: str
    question: str
    then: Then


@dataclass(frozen=True, eq=False)
class Prompt:
    """One line of text. `read` converts it, or raises ValueError with the reason."""

    heading: str
    label: str
    read: Callable[[str], Any]
    then: Then
    suggestion: str = ""


class Option(NamedTuple):
    """Something that can be opened. Its functions are called only when it is pointed at, or chosen."""

    name: str
    title: str
    aside: str  # a few words on the right
    read: Callable[[], Scenario | Talk]
    describe: Callable[[], str] = lambda: ""


Groups: TypeAlias = Mapping[str, Sequence[Option]]  # by their headings


@dataclass(frozen=True, eq=False)
class Picker:
    """What can be opened. `read` opens what was typed if nothing is offered. Each `read` may raise ScenarioError."""

    offer: Callable[[str], Groups]  # returns the options for what has been typed so far
    placeholder: str
    read: Callable[[str], Scenario | Talk]
    then: Then


class ListedPart(NamedTuple):
    heading: str  # of the section that this part starts; empty if it starts none
    title: str
    stops: Mapping[int, str]  # a few words about each stop, by its number


@dataclass(frozen=True, eq=False)
class StopList:
    """All stops of a talk or a scenario. Its answer is the number of the chosen stop."""

    parts: Sequence[ListedPart]
    current: int
    then: Then


@dataclass(frozen=True, eq=False)
class SettingsForm:
    """`read` turns the fields into overrides, or None if nothing has changed. It raises ScenarioError."""

    fields: Mapping[str, str]
    read: Callable[[Mapping[str, str]], Mapping[str, str] | None]
    then: Then


Frames: TypeAlias = Every | Literal["talk"] | None  # what to export; None for this moment alone


class ExportRequest(NamedTuple):
    path: Path
    every: Frames
    theme: Theme


@dataclass(frozen=True, eq=False)
class ExportForm:
    """Its answer is an ExportRequest. `read` converts the file's name, or raises ValueError with the reason."""

    suggestion: str
    frames: Mapping[str, Frames]
    read: Callable[[str], Path]
    then: Then


@dataclass(frozen=True, eq=False)
class Problems:
    heading: str
    problems: Sequence[Problem]


class Help:
    """The help, which has no answer."""


Dialog: TypeAlias = Confirm | Prompt | Picker | StopList | SettingsForm | ExportForm | Problems | Help
