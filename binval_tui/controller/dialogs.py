"""What the controller can ask of the user. The screen shows each as a dialog, and hands the answer back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from binval_tui.picture.scene import Scene
from binval_tui.scenario.problems import Problem
from binval_tui.scenario.scenario import Scenario


@dataclass(eq=False)
class Confirm:
    heading: str
    question: str
    then: Callable[[bool], object]


@dataclass(eq=False)
class Prompt:
    """One line of text. `read` converts it, or raises ValueError with the reason."""

    heading: str
    label: str
    read: Callable[[str], Any]
    then: Callable[[Any], object]
    suggestion: str = ""


@dataclass(eq=False)
class Picker:
    current: str | None
    then: Callable[[Scenario], object]


@dataclass(eq=False)
class SettingsForm:
    """`read` turns the fields into overrides, or None if nothing has changed. It raises ScenarioError."""

    fields: Mapping[str, str]
    read: Callable[[Mapping[str, str]], Mapping[str, str] | None]
    then: Callable[[Mapping[str, str]], object]


@dataclass(eq=False)
class ExportForm:
    """Its answer is a notice."""

    scene: Scene
    suggestion: Path
    then: Callable[[str], object]


@dataclass(eq=False)
class Problems:
    heading: str
    problems: Sequence[Problem]


class Help:
    pass


Dialog: TypeAlias = Confirm | Prompt | Picker | SettingsForm | ExportForm | Problems | Help
