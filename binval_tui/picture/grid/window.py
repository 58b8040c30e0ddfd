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

GAP = range(0)  # among bands of ranks, this stands for the ranks that are left out
_MIN_BANDS_TO_SEPARATE_CARRIERS = 3  # the carriers, the others and the worst
_ROWS_TO_KEEP_THE_ENDS = 9  # with fewer, the top and the worst do not stay in sight while the ranks scroll
_POSITIONS_BESIDE_POINTED = 2  # so many stay in sight on either side, where there is room
_SPARE_SHARE_LEFT_OF_BLOCK = 1 / 3  # of the positions that a window has beside the block
_PAGES_PER_WINDOW = 2
_WINDOW_SHARE_LEFT_OF_PAGE = 1 / 4
_STEP_DECADES = 12
_ROUND_STEPS: list[int] = [digit * 10**power for power in range(_STEP_DECADES) for digit in (1, 2, 5)]


@dataclass(frozen=True)
class GridSpec:
    """What a grid has to show, whatever its size. It does not depend on the generation, so a grid stands still."""

    positions: range
    mu: int
    has_blocks: bool  # whether the blocks are labelled and separated
    block_length: int  # without blocks, all positions count as one block
    has_lens: bool  # whether a lens may be used when the digits do not all fit
    dims_other_blocks: bool  # whether all blocks but the current one are paler
    widest_fitness: str  # the longest text right of a row; empty if there is none
    hides_marks: bool = False  # the grid leaves out q and the events, for comparing with a run that has other blocks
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
    def of_excerpt(cls, moment: Moment, positions: range, *, has_lens: bool, hides_marks: bool) -> "GridSpec":
        """Return the spec of some positions of the population, for a panel.

        An excerpt labels no blocks. It still dims all but the current one, unless it hides the marks of the proof.
        """
        whole_spec = cls.of(moment)
        return replace(
            whole_spec,
            positions=positions,
            has_blocks=False,
            block_length=len(positions),
            has_lens=has_lens,
            dims_other_blocks=whole_spec.dims_other_blocks and not hides_marks,
            hides_marks=hides_marks,
        )

    def with_values(self) -> "GridSpec":
        """Return the same spec, with each string's value as a binary number on its right."""
        value_bound = 2 ** len(self.positions)
        return replace(self, has_values=True, widest_fitness=f" = {value_bound:,}")

    @property
    def block_count(self) -> int:
        return math.ceil(len(self.positions) / self.block_length)


@dataclass(frozen=True)
class Columns:
    """The columns of a grid. Column i lies over the positions from `edges[i]` up to `edges[i + 1]`."""

    edges: Sequence[int]

    @classmethod
    def over(cls, positions: range, max_columns: int | None = None) -> "Columns":
        """Divide the positions evenly into at most `max_columns` columns. Without a limit, each gets its own."""
        count = len(positions)
        if max_columns:
            count = min(count, max_columns)
        return cls([*_even_starts(positions, count), positions.stop])

    def __len__(self) -> int:
        return len(self.edges) - 1

    @property
    def positions(self) -> range:
        return range(self.edges[0], self.edges[-1])

    def positions_under(self, column: int) -> range:
        return range(self.edges[column], self.edges[column + 1])

    def column_of(self, position: int) -> int:
        """Return the column over a position. For a position out of sight, this is -1 or len(self)."""
        return bisect_right(self.edges, position) - 1


def every_rank_in_bands(moment: Moment, max_bands: int) -> list[range]:
    """Divide all ranks into at most this many bands. The worst is alone, and no band mixes carriers with the rest."""
    mu = moment.settings.mu
    if mu <= max_bands or max_bands < _MIN_BANDS_TO_SEPARATE_CARRIERS:
        edges = [*_even_starts(range(1, mu + 1), min(mu, max_bands)), mu + 1]
        return [range(first, stop) for first, stop in pairwise(edges)]
    carriers = moment.state.carriers
    if carriers is None:  # there is no q to carry
        carriers = 0
    # The worst rank has the last band to itself.
    others = mu - 1 - carriers
    shared_bands = max_bands - 1
    carrier_bands = _bands_for_carriers(carriers, others, shared_bands)
    other_bands = shared_bands - carrier_bands
    edges = _even_starts(range(1, carriers + 1), carrier_bands)
    edges += _even_starts(range(carriers + 1, mu), other_bands)
    edges += [mu, mu + 1]
    return [range(first, stop) for first, stop in pairwise(edges)]


def _even_starts(items: range, part_count: int) -> list[int]:
    """Cut the items into parts of nearly equal length, and return the first item of each."""
    return [items.start + len(items) * index // part_count for index in range(part_count)]


def _bands_for_carriers(carriers: int, others: int, band_count: int) -> int:
    """Return how many of the bands go to the carriers: their share, but each group gets one and no band is empty."""
    if not carriers:
        return 0
    if not others:
        return band_count
    proportional_share = round(band_count * carriers / (carriers + others))
    min_share = max(1, band_count - others)  # the others cannot fill more bands than they have ranks
    max_share = min(carriers, band_count - 1)
    return max(min_share, min(proportional_share, max_share))


def ranks_to_show(moment: Moment, max_rows: int, centre_rank: int | None = None) -> list[range]:
    """Choose at most `max_rows` rows, each a single rank or a GAP for ranks that are left out.

    The best and the worst rank stay in sight if there is room. The other rows go to the ranks near `centre_rank` or,
    without it, to those near the last carrier and near the top.
    """
    mu = moment.settings.mu
    if centre_rank and max_rows < _ROWS_TO_KEEP_THE_ENDS:
        latest_first = mu - max_rows + 1
        first = max(1, min(centre_rank - max_rows // 2, latest_first))
        return [range(rank, rank + 1) for rank in range(first, first + max_rows)]
    needed_ranks = _needed_ranks(moment, centre_rank)
    needed_row_count = len(_with_gaps(set(needed_ranks)))
    if needed_row_count > max_rows:  # no room for gaps, but the labels still tell the ranks
        distinct_ranks = list(dict.fromkeys(needed_ranks))
        most_needed_ranks = distinct_ranks[:max_rows]
        return [range(rank, rank + 1) for rank in sorted(most_needed_ranks)]
    centres = [1]
    if centre_rank:
        centres = [centre_rank]
    elif moment.state.carriers:  # their number is the rank of the last carrier
        centres = [moment.state.carriers, 1]
    candidates = [*needed_ranks, moment.chosen_rank]
    for distance in range(1, max_rows):
        candidates += [rank for centre in centres for rank in (centre + distance, centre - distance)]
    visible_ranks: set[int] = set()
    for rank in candidates:
        if rank is None or not 1 <= rank <= mu:
            continue
        row_count = len(_with_gaps(visible_ranks | {rank}))
        if row_count <= max_rows:
            visible_ranks.add(rank)
        # A further rank can close a gap and so still fit. That is worth trying only for a needed one.
        if row_count == max_rows and visible_ranks.issuperset(needed_ranks):
            break
    return _with_gaps(visible_ranks)


def _needed_ranks(moment: Moment, centre_rank: int | None) -> list[int]:
    """Return the ranks that have to be in sight, the most important first."""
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
        if len(skipped_ranks) == 1:  # one rank takes no more room than a gap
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
        leftmost = pointed_bits[0]
        rightmost = pointed_bits[-1]
        pointed_length = rightmost - leftmost + 1
        spare_positions = max(0, count - pointed_length)
        margin = min(_POSITIONS_BESIDE_POINTED, spare_positions // 2)
        # The left end comes second, so that it stays in sight if both ends do not fit.
        first = max(first, rightmost + margin - count + 1)
        first = min(first, leftmost - margin)
    latest_first = moment.settings.n - count + 1
    return max(1, min(first, latest_first))


def _window_start_for_block(moment: Moment, spec: GridSpec, count: int) -> int:
    """Return where a window of `count` positions starts, so as to show the current block.

    If the block is too long, the window follows q, else the bit just fixated, else the first bit not fixated.
    """
    if not spec.dims_other_blocks:  # no block stands out
        return 1
    block = moment.block
    if len(block) <= count:
        spare_positions = count - len(block)
        return block.start - int(_SPARE_SHARE_LEFT_OF_BLOCK * spare_positions)
    just_fixated = moment.events.get(Event.FIXATION)
    if moment.state.q:
        focus = moment.state.q
    elif just_fixated:
        focus = just_fixated[0]
    else:
        focus = moment.state.prefix + 1
    page_length = max(1, count // _PAGES_PER_WINDOW)  # the view moves by pages, not with every bit
    page_start = focus - (focus - block.start) % page_length
    return page_start - int(_WINDOW_SHARE_LEFT_OF_PAGE * count)


def round_step(at_least: float) -> int:
    """Return the first of 1, 2, 5, 10, 20, 50, ... that is large enough."""
    return next(step for step in _ROUND_STEPS if step >= at_least)
