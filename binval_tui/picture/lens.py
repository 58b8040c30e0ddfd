"""The lens: the current block in digits, between the finished part and the rest, after Rao and Card's Table Lens."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import NamedTuple

from binval_tui.model.algorithm import bits
from binval_tui.model.proof.phases import Event
from binval_tui.picture.parts import Strings
from binval_tui.picture.scene import Scene
from binval_tui.picture.window import Columns
from binval_tui.scenario.slides import Beat


class LensSize(NamedTuple):
    """The most columns of each part."""

    finished: int
    block: int
    rest: int


@dataclass(frozen=True)
class Lens:
    size: LensSize
    block: range
    columns: Columns
    bands: Sequence[range]  # of ranks

    @classmethod
    def of(cls, scene: Scene, block: range, size: LensSize, rows: int, pointer: int | None = None) -> "Lens":
        edges = _edges(range(1, block.start), size.finished)
        edges += _folded(block, size.block, _telling_positions(scene, block, pointer))
        edges += _edges(range(block.stop, scene.settings.n + 1), size.rest)
        last = scene.settings.n if size.rest else block[-1]
        return cls(size, block, Columns([*edges, last + 1]), _groups(scene, block, rows))

    @property
    def inside(self) -> range:
        """The block's columns."""
        return range(self.columns.of(self.block.start), self.columns.of(self.block[-1]) + 1)

    def spans(self, narrow: float, wide: float, gap: float) -> list[tuple[float, float]]:
        """Where each column starts and ends. The parts keep their places, however many columns they have now."""
        block_at = self.size.finished * narrow + gap
        rest_at = block_at + self.size.block * wide + gap
        return [
            *_spread(0, self.size.finished * narrow, self.inside.start),
            *_spread(block_at, len(self.inside) * wide, len(self.inside)),
            *_spread(rest_at, self.size.rest * narrow, len(self.columns) - self.inside.stop),
        ]

    def tops(self, height: float, least: float) -> list[float]:
        """Where each row starts, and the last ends. A row grows with its count, so that a spread can be seen."""
        mu, spare = self.bands[-1][-1], height - least * len(self.bands)
        ranks_above = [*(band.start - 1 for band in self.bands), mu]
        return [least * index + spare * ranks / mu for index, ranks in enumerate(ranks_above)]


def has_lens(scene: Scene, only: Strings | None) -> bool:
    return only.folds if only else scene.settings.has_phases


def _spread(left: float, width: float, count: int) -> Iterator[tuple[float, float]]:
    return ((left + width * index / count, left + width * (index + 1) / count) for index in range(count))


def _edges(positions: range, most: int) -> list[int]:
    """Each position has a column of its own, or none has: a few digits among shades would be noise."""
    count = most if len(positions) <= most else min(most, len(positions) // 2)
    return list(Columns.over(positions, count).edges[:-1]) if positions and most else []


def _telling_positions(scene: Scene, block: range, pointer: int | None) -> list[int]:
    """The most telling first. The first is where the block's work now lies."""
    front = min(max(scene.state.q or scene.state.prefix + 1, block.start), block[-1])
    listed = [positions for event, positions in scene.events.items() if event is not Event.BLOCK]
    flips = () if scene.beat is Beat.PARENT else scene.frame.flips
    deciding = scene.frame.deciding_bit if scene.tells_fate else None
    wanted = [front, pointer, deciding, *chain(*listed), *flips]
    return [position for position in dict.fromkeys(wanted) if position is not None and position in block]


def _folded(block: range, most: int, telling: Sequence[int]) -> list[int]:
    """The first position of each column. One that is kept has a column of its own, and the others share a few."""
    if len(block) <= most:
        return list(block)
    nearby = (telling[0] + side * distance for distance in range(1, most) for side in (1, -1))
    edges = {block.start}
    for position in chain(telling[:most], nearby):
        more = edges | {edge for edge in (position, position + 1) if edge in block}
        if len(more) <= most:
            edges = more
    return sorted(edges)


def _groups(scene: Scene, block: range, most: int) -> list[range]:
    """Neighbours that agree on the block. If there are too many such groups, the most alike are joined."""
    n, mu, chosen = scene.settings.n, scene.settings.mu, scene.chosen_rank
    strings = [bits.substring(string, block, n) for string in scene.state.individuals]
    # By the rank that would start a row. The further left two neighbours differ, the more that border tells.
    borders = {rank: (a ^ b).bit_length() for rank, (a, b) in enumerate(pairwise(strings), 2) if a != b}
    ranked = sorted(borders, key=lambda rank: -borders[rank])
    around_chosen = [rank for rank in (chosen, chosen + 1) if 1 < rank <= mu] if chosen and most > 3 else []
    starts = list(dict.fromkeys([1, *around_chosen, *ranked]))[:most]
    return [range(first, stop) for first, stop in pairwise([*sorted(starts), mu + 1])]
