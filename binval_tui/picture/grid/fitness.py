"""What is shown of a fitness other than BinVal."""

from binval_tui.model.algorithm.settings import Settings
from binval_tui.picture.moment import Moment


def fitness_text(settings: Settings, string: int) -> str:
    """Return a string's fitness in digits. The text is empty on BinVal, where a string is its own fitness."""
    weighted_sum = settings.weighted_sum
    return f"{weighted_sum.fitness(string):,}" if weighted_sum else ""


def fitness_of_ranks(moment: Moment, ranks: range) -> str:
    """Return the fitness of a band of ranks as text. If the ranks differ in fitness, it is "≤" and the highest."""
    individuals = moment.state.individuals
    highest = fitness_text(moment.settings, individuals[ranks[0] - 1])
    lowest = fitness_text(moment.settings, individuals[ranks[-1] - 1])
    if highest == lowest:
        return highest
    return f"≤{highest}"


def highest_fitness(settings: Settings) -> str:
    """Return the highest possible fitness in digits, or an empty text on BinVal."""
    weighted_sum = settings.weighted_sum
    return f"{weighted_sum.highest:,}" if weighted_sum else ""
