"""The (μ+1) EA on BinVal, generation by generation.

>>> import binval_tui
>>> binval_tui.load("interference").run().frame(0).phase.value
'flip'

The names in `__all__` are the public API. Everything else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from binval_tui.api import (
        Crossover,
        Event,
        Frame,
        MacroStep,
        Move,
        Phase,
        Run,
        Scenario,
        ScenarioError,
        Settings,
        Summary,
        load,
    )

__all__ = [
    "Crossover",
    "Event",
    "Frame",
    "MacroStep",
    "Move",
    "Phase",
    "Run",
    "Scenario",
    "ScenarioError",
    "Settings",
    "Summary",
    "load",
]


def __getattr__(name: str) -> object:
    """Import a public name on first use, so that the program can prepare its start before NumPy is imported."""
    if name in __all__:
        return getattr(import_module("binval_tui.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
