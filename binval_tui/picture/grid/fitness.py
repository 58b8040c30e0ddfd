"""What is shown of a fitness other than BinVal."""

from binval_tui.model.algorithm.settings import Settings
from binval_tui.picture.moment import Moment


def fitness_text(settings: Settings, string: int) -> str:
    """A string's fitness in digits. It is empty on BinVal, where a string is its own fitness."""
    weighted = settings.weighted_sum
    return f"{weighted.fitness(string):,}" if weighted else ""


def fitness_of_ranks(moment: Moment, ranks: range) -> str:
    """Return the fitness of a band of ranks as text. If the ranks differ in fitness, it is "≤" and the highest."""
    individuals = moment.state.individuals
    first = fitness_text(moment.settings, individuals[ranks[0] - 1])
    last = fitness_text(moment.settings, individuals[ranks[-1] - 1])
    if first == last:
        return first
    return f"≤{first}"


def highest_fitness(settings: Settings) -> str:
    weighted = settings.weighted_sum
    return f"{weighted.highest:,}" if weighted else ""
