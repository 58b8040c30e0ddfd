"""What the package exports."""

from binval_tui.model.algorithm.moves import Crossover as Crossover
from binval_tui.model.algorithm.moves import Move as Move
from binval_tui.model.algorithm.settings import Settings as Settings
from binval_tui.model.proof.frame import Frame as Frame
from binval_tui.model.proof.frame import Summary as Summary
from binval_tui.model.proof.macro_steps import MacroStep as MacroStep
from binval_tui.model.proof.phases import Event as Event
from binval_tui.model.proof.phases import Phase as Phase
from binval_tui.model.replay.run import Run as Run
from binval_tui.scenario.problems import ScenarioError as ScenarioError
from binval_tui.scenario.scenario import Scenario as Scenario
from binval_tui.scenario.scenario import load as load
