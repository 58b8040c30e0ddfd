"""What a command leaves out of a scenario, in words for its user."""

from binval_tui.cli.output import tell
from binval_tui.scenario.scenario import Scenario

MOVES_IGNORED = "The script's moves are ignored: each trial draws all its moves from a seed of its own."
VERSUS_IGNORED = "The second run (versus) is ignored: this is about the first run alone."


def ignored_by_trials(scenario: Scenario) -> list[str]:
    """Say what independent trials leave out of this scenario. They keep its settings and a given population."""
    notes = []
    if scenario.has_moves:
        notes.append(MOVES_IGNORED)
    if scenario.versus:
        notes.append(VERSUS_IGNORED)
    return notes


def tell_if_versus_is_ignored(scenario: Scenario) -> None:
    if scenario.versus:
        tell(VERSUS_IGNORED)
