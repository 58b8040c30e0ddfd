"""The (μ+1) EA on BinVal, after Belder, Lengler and Ravi, "Improved Runtime Bound for the (μ+1)-EA on BinVal".

It starts from μ random strings of n bits. One generation:

1. Choose a parent, uniformly at random.
2. Copy it, and flip the positions that the mutation draws. That is the offspring.
3. If it is strictly fitter than the worst individual, it replaces that one.

A copy of the worst would change nothing, and counts as not accepted. The random choices of steps 1 and 2 are the
generation's move, which `moves` draws. A string is its own BinVal value, so fitter means larger.
"""

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.algorithm.population import Population


def generation(population: Population, rank: int, flips: Flips, n: int) -> int | None:
    """Returns the offspring if it is accepted."""
    parent, worst = population.rising[-rank], population.rising[0]
    offspring = bits.flipped(parent, flips, n)
    if offspring <= worst:
        return None
    population.replace_worst(offspring)
    return offspring
