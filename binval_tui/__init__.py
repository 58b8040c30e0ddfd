"""The (μ+1) EA on BinVal, generation by generation.

>>> import binval_tui
>>> run = binval_tui.load("interference").run()
>>> run.frame(0).phase.value
'flip'

The names in `__all__` are the public API. Everything else is private.
"""

from binval_tui.model.frame import Frame, Summary
from binval_tui.model.mutation import Move
from binval_tui.model.phases import Event, Phase
from binval_tui.model.run import Run
from binval_tui.model.settings import Settings
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario, load

__all__ = ["Event", "Frame", "Move", "Phase", "Run", "Scenario", "ScenarioError", "Settings", "Summary", "load"]
