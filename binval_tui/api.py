"""What the package exports."""

from binval_tui.model.frame import Frame as Frame
from binval_tui.model.frame import Summary as Summary
from binval_tui.model.mutation import Move as Move
from binval_tui.model.phases import Event as Event
from binval_tui.model.phases import Phase as Phase
from binval_tui.model.run import Run as Run
from binval_tui.model.settings import Settings as Settings
from binval_tui.scenario.problems import ScenarioError as ScenarioError
from binval_tui.scenario.scenario import Scenario as Scenario
from binval_tui.scenario.scenario import load as load
