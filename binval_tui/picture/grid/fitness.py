"""What is shown of a fitness other than BinVal."""

from binval_tui.model.algorithm.settings import Settings
from binval_tui.picture.moment import Moment


def fitness_text(settings: Settings, string: int) -> str:
    """A string's fitness in digits. It is empty on BinVal, where a string is its own fitness."""
    return f"{weighted.fitness(string):,}" if (weighted := settings.weighted_sum) else ""


def fitness_of_ranks(moment: Moment, ranks: range) -> str:
    first, last = (fitness_text(moment.settings, moment.state.individuals[rank - 1]) for rank in (ranks[0], ranks[-1]))
    return first if first == last else f"≤{first}"


def highest_fitness(settings: Settings) -> str:
    return f"{weighted.highest:,}" if (weighted := settings.weighted_sum) else ""
