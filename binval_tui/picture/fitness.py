"""What is shown of a fitness other than BinVal."""

from binval_tui.model.algorithm.fitness import weighted
from binval_tui.model.algorithm.settings import Fitness, Settings
from binval_tui.picture.scene import Scene

FITNESS_NAMES = {Fitness.BINVAL: "BinVal", Fitness.ONEMAX: "OneMax", Fitness.LINEAR: "linear"}


def fitness_text(settings: Settings, string: int) -> str:
    """Nothing on BinVal, where a string is its own fitness."""
    return "" if settings.has_phases else f"{weighted(settings).fitness(string):,}"


def fitness_of_ranks(scene: Scene, ranks: range) -> str:
    first, last = (fitness_text(scene.settings, scene.state.individuals[rank - 1]) for rank in (ranks[0], ranks[-1]))
    return first if first == last else f"≤{first}"


def highest_fitness(settings: Settings) -> str:
    return "" if settings.has_phases else f"{weighted(settings).highest:,}"


def fitness_facts(scene: Scene) -> dict[str, str]:
    """In place of the block, k and q."""
    settings, state = scene.settings, scene.state
    if state.summary.to_done is not None:
        return {"to optimum": f"{state.summary.to_optimum:,}", "to done": f"{state.summary.to_done:,}"}
    return {
        "best fitness": f"{fitness_text(settings, state.individuals[0])} of {highest_fitness(settings)}",
        "worst": fitness_text(settings, state.individuals[-1]),
    }
