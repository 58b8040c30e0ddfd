"""The numbers that define a run, and the blocks that label it."""

from dataclasses import dataclass

from binval_tui.model.algorithm.mutation import Mutation


@dataclass(frozen=True)
class Settings:
    n: int
    mu: int
    mutation: Mutation
    block_length: int
    seed: int

    @property
    def blocks(self) -> int:
        return self.block_of(self.n)

    def block_of(self, position: int) -> int:
        return (position - 1) // self.block_length + 1

    def positions_of(self, block: int) -> range:
        return range((block - 1) * self.block_length + 1, min(block * self.block_length, self.n) + 1)

    def record(self) -> dict[str, int | float | str]:
        """The settings under their names in scenario files and traces."""
        return {
            "n": self.n,
            "mu": self.mu,
            "mutation": self.mutation.name,
            self.mutation.key: self.mutation.parameter,
            "block_length": self.block_length,
            "seed": self.seed,
        }
