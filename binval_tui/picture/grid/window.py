"""Which positions and ranks a picture shows, when they do not all fit."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from binval_tui.model.proof.phases import Event
from binval_tui.picture.grid.fitness import highest_fitness
from binval_tui.picture.moment import Moment
from binval_tui.scenario.views import Hideable

GAP = range(0)  # among bands of ranks, it stands for those left out
_MIN_BANDS_TO_SEPARATE_CARRIERS = 3  # the carriers, the others and the worst
_ROWS_TO_KEEP_THE_ENDS = 9  # with fewer, the top and the worst do not stay in sight while the ranks scroll
_POSITIONS_BESIDE_POINTED = 2  # that stay in sight on either side, where there is room


@dataclass(frozen=True)
class GridSpec:
    """What a grid has to show, whatever its size. It does not depend on the generation, so a grid stands still."""

    positions: range
    mu: int
    has_blocks: bool  # are they labelled and separated?
    block_length: int  # without blocks, all positions count as one
    has_lens: bool  # may a lens be used when the digits do not all fit?
    dims_other_blocks: bool  # are all blocks but the current one paler?
    widest_fitness: str  # the longest text right of a row; empty if there is none
    bare: bool = False  # it leaves out q and the events, for comparing with a run that has other blocks
    has_values: bool = False  # each row shows its BinVal value in place of a fitness

    @classmethod
    def of(cls, moment: Moment) -> "GridSpec":
        """Return the spec of the whole population. A run with phases has blocks; any other shows each fitness."""
        settings = moment.settings
        has_blocks = settings.has_phases and Hideable.BLOCKS not in moment.hidden
        return cls(
            positions=range(1, settings.n + 1),
            mu=settings.mu,
            has_blocks=has_blocks,
            block_length=settings.block_length if has_blocks else settings.n,
            has_lens=has_blocks,
            dims_other_blocks=has_blocks,
            widest_fitness="" if settings.has_phases else f" ≤{highest_fitness(settings)}",
        )

    @classmethod
    def of_excerpt(cls, moment: Moment, positions: range, *, has_lens: bool, bare: bool) -> "GridSpec":
        """Some positions of the population, for a panel."""
        whole_spec = cls.of(moment)
        return replace(
            whole_spec,
            positions=positions,
            has_blocks=False,
            block_length=len(positions),
            has_lens=has_lens,
            dims_other_blocks=whole_spec.dims_other_blocks and not bare,
            bare=bare,
        )

    def with_values(self) -> "GridSpec":
        """The same grid, with each string's value as a binary number on its right."""
        return replace(self, has_values=True, widest_fitness=f" = {2 ** len(self.positions):,}")

    @property
    def blocks(self) -> int:
        return math.ceil(len(self.positions) / self.block_length)


@dataclass(frozen=True)
class Columns:
    """The columns of a grid. Column i lies over the positions from `edges[i]` up to `edges[i + 1]`."""

    edges: Sequence[int]

    @classmethod
    def over(cls, positions: range, max_columns: int | None = None) -> "Columns":
        count = min(len(positions), max_columns or len(positions))
        return cls([positions.start + len(positions) * index // count for index in range(count + 1)])

    def __len__(self) -> int:
        return len(self.edges) - 1

    @property
    def positions(self) -> range:
        return range(self.edges[0], self.edges[-1])

    def under(self, column: int) -> range:
        return range(self.edges[column], self.edges[column + 1])

    def of(self, position: int) -> int:
        """The column over a position. It is below 0, or from len(self) on, for a position out of sight."""
        return bisect_right(self.edges, position) - 1


def every_rank_in_bands(moment: Moment, max_bands: int) -> list[range]:
    """Divide all ranks into at most this many bands. The worst is alone, and no band mixes carriers with the rest."""
    mu = moment.settings.mu
    if mu <= max_bands or max_bands < _MIN_BANDS_TO_SEPARATE_CARRIERS:
        count = min(mu, max_bands)
        return [range(1 + mu * index // count, 1 + mu * (index + 1) // count) for index in range(count)]
    carriers = moment.state.carriers or 0
    others = mu - 1 - carriers
    carrier_bands = _bands_for_carriers(carriers, others, max_bands - 1)
    other_bands = max_bands - 1 - carrier_bands
    edges = [1 + carriers * index // carrier_bands for index in range(carrier_bands)]
    edges += [1 + carriers + others * index // other_bands for index in range(other_bands)]
    edges += [mu, mu + 1]
    return [range(first, stop) for first, stop in pairwise(edges)]


def _bands_for_carriers(carriers: int, others: int, band_count: int) -> int:
    """Return how many of the bands go to the carriers: their share, but each group gets one and no band is empty."""
    if not carriers:
        return 0
    if not others:
        return band_count
    proportional_share = round(band_count * carriers / (carriers + others))
    min_share = max(1, band_count - others)
    max_share = min(carriers, band_count - 1)
    return max(min_share, min(proportional_share, max_share))


def ranks_to_show(moment: Moment, max_rows: int, centre_rank: int | None = None) -> list[range]:
    """Choose at most `max_rows` rows, each a single rank or a GAP for ranks that are left out.

    The best and the worst rank stay in sight if there is room. The other rows go to the ranks near `centre_rank` or,
    without it, to those near the last carrier and near the top.
    """
    mu = moment.settings.mu
    if centre_rank and max_rows < _ROWS_TO_KEEP_THE_ENDS:
        first = max(1, min(centre_rank - max_rows // 2, mu - max_rows + 1))
        return [range(rank, rank + 1) for rank in range(first, first + max_rows)]
    needed_ranks = _needed_ranks(moment, centre_rank)
    if len(_with_gaps(set(needed_ranks))) > max_rows:  # no room for gaps, but the labels still tell the ranks
        top_ranks = list(dict.fromkeys(needed_ranks))[:max_rows]
        return [range(rank, rank + 1) for rank in sorted(top_ranks)]
    centres = [moment.state.carriers or 1, 1]
    if centre_rank:
        centres = [centre_rank]
    candidates = [*needed_ranks, moment.chosen_rank]
    for distance in range(1, max_rows):
        candidates += [rank for centre in centres for rank in (centre + distance, centre - distance)]
    visible_ranks: set[int] = set()
    for rank in candidates:
        if not rank or not 1 <= rank <= mu:
            continue
        row_count = len(_with_gaps(visible_ranks | {rank}))
        if row_count <= max_rows:
            visible_ranks.add(rank)
        if row_count == max_rows and visible_ranks.issuperset(needed_ranks):
            break
    return _with_gaps(visible_ranks)


def _needed_ranks(moment: Moment, centre_rank: int | None) -> list[int]:
    """The ranks that have to be in sight, the most important first."""
    mu = moment.settings.mu
    if centre_rank:
        return [1, mu, centre_rank]
    ranks = [*moment.pointed_ranks, 1, mu]
    last_carrier = moment.state.carriers
    if last_carrier:
        ranks += [last_carrier, last_carrier + 1]
    return ranks


def _with_gaps(ranks: set[int]) -> list[range]:
    """Return a band for each rank, from the top, with a GAP wherever two or more ranks are skipped."""
    bands = []
    for previous_rank, rank in pairwise([0, *sorted(ranks)]):
        skipped_ranks = range(previous_rank + 1, rank)
        if len(skipped_ranks) == 1:  # it takes no more room than a gap
            bands.append(skipped_ranks)
        elif skipped_ranks:
            bands.append(GAP)
        bands.append(range(rank, rank + 1))
    return bands


def first_position_to_show(moment: Moment, spec: GridSpec, count: int) -> int:
    """Return where a window of `count` positions starts. It shows the bits pointed at, and the block if it can."""
    first = _window_start_for_block(moment, spec, count)
    pointed_bits = moment.pointed_bits
    if pointed_bits:
        spare_positions = max(0, count - 1 - (pointed_bits[-1] - pointed_bits[0]))
        margin = min(_POSITIONS_BESIDE_POINTED, spare_positions // 2)
        first = max(first, pointed_bits[-1] + margin - count + 1)
        first = min(first, pointed_bits[0] - margin)
    return max(1, min(first, moment.settings.n - count + 1))


def _window_start_for_block(moment: Moment, spec: GridSpec, count: int) -> int:
    """Return where a window of `count` positions starts, so as to show the current block.

    If the block is too long, the window follows q, else the bit just fixated, else the first bit not fixated.
    """
    if not spec.dims_other_blocks:  # no block stands out
        return 1
    block = moment.block
    if len(block) <= count:
        # A third of the spare positions go left of the block.
        return block.start - (count - len(block)) // 3
    just_fixated = moment.events.get(Event.FIXATION, ())
    focus = moment.state.q or next(iter(just_fixated), moment.state.prefix + 1)
    page_length = max(1, count // 2)  # the view moves by pages, not with every bit
    page_start = focus - (focus - block.start) % page_length
    return page_start - count // 4


def round_step(at_least: float) -> int:
    """The first of 1, 2, 5, 10, 20, 50, ... that is large enough."""
    steps: list[int] = [unit * 10**power for power in range(12) for unit in (1, 2, 5)]
    return next(step for step in steps if step >= at_least)
