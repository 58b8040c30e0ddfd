"""The (μ+1) EA on BinVal, after Belder, Lengler and Ravi, "Improved Runtime Bound for the (μ+1)-EA on BinVal".

It starts from μ random strings of n bits. One generation:

1. Choose a parent, uniformly at random.
2. Copy it, and flip the positions that the mutation draws. That is the offspring.
3. If it is strictly fitter than the worst individual, it replaces that one.

A copy of the worst would change nothing, and counts as not accepted. The random choices of steps 1 and 2 are the
generation's move, which `moves` draws. A string is its own BinVal value, so fitter means larger.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.algorithm.stream import BIG_ENDIAN_WORD, Stream


def generation(
    population: "Population", rank: int, flips: Flips, n: int, flipped: Callable[[int, Flips, int], int] = bits.flipped
) -> int | None:
    """Make one generation, and return the offspring if it is accepted.

    For a fitness other than BinVal, pass that function's `WeightedSum.flipped`.
    """
    parent = population.rising[-rank]
    worst = population.rising[0]
    offspring = flipped(parent, flips, n)
    if offspring <= worst:
        return None
    population.replace_worst(offspring)
    return offspring


def random_start(settings: Settings) -> tuple[int, ...]:
    """Draw the seed's start population: μ uniform strings."""
    words = Stream(settings.seed).start_words(settings.n, settings.mu).astype(BIG_ENDIAN_WORD)
    return tuple(bits.from_bytes(row.tobytes(), settings.n) for row in words)


class Population:
    """The μ individuals, kept in order of fitness."""

    def __init__(self, individuals: Iterable[int]) -> None:
        self.rising = sorted(individuals)  # the worst first, so rank r is at index −r
        mu = len(self.rising)
        # `fixated` is the AND of all individuals. It is the root of a binary tree with an individual at each leaf, so
        # a replacement costs log μ ANDs instead of μ. The root is node 1. Node i has the children 2i and 2i + 1.
        self._leaves = list(range(mu, 2 * mu))  # the leaf of each individual, in the order of `rising`
        self._tree = [0] * mu + self.rising
        for node in reversed(range(1, mu)):
            self._tree[node] = self._tree[2 * node] & self._tree[2 * node + 1]
        self.fixated = self._tree[1]

    def fittest_first(self) -> tuple[int, ...]:
        return tuple(reversed(self.rising))

    def count_at_least(self, string: int) -> int:
        """Count the individuals that are at least as fit as this string."""
        return len(self.rising) - bisect_left(self.rising, string)

    def replace_worst(self, offspring: int) -> None:
        """Put the offspring in the worst individual's leaf, and update the ANDs from there up to the root."""
        del self.rising[0]
        node = self._leaves.pop(0)
        index = bisect_left(self.rising, offspring)
        self.rising.insert(index, offspring)
        self._leaves.insert(index, node)
        tree = self._tree
        subtree_and = offspring
        while node > 1:
            tree[node] = subtree_and
            subtree_and &= tree[node ^ 1]  # the node's sibling
            node >>= 1
        self.fixated = subtree_and
