"""The population and the move as rows of cells, each cell with the role that gives its colour."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, StrEnum
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.settings import Settings
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.grid.fitness import fitness_of_ranks, fitness_text
from binval_tui.picture.grid.lens import Lens
from binval_tui.picture.grid.window import Columns, GridSpec
from binval_tui.picture.moment import Moment
from binval_tui.picture.palette import SHADES, Role, Tone
from binval_tui.scenario.slides import Beat
from binval_tui.scenario.views import Hideable

SHADED = " "  # stands in `Row.digits` for a cell that shows a shade and no digit
_SHADES = np.array(SHADES)
_FULL_SHADE = len(SHADES) - 1
_MOVE_ROWS = 3  # the parent, the offspring and the worst
_MOVE_ROWS_WITH_MATE = 4
_OFFSPRING_INDEX = -2  # among the rows of the move
_WORST_INDEX = -1
_GAP_LABEL = ":"


class Brackets(StrEnum):
    """What a cell's digit is set between."""

    FLIPPED = "[]"
    FROM_MATE = "()"
    DECIDING = "><"


class Highlight(NamedTuple):
    glyph: str  # what a shaded cell shows in place of a digit
    priority: int  # if a cell has two highlights, the higher one shows


HIGHLIGHTS: dict[int, Highlight] = {
    Role.FLIPPED: Highlight("*", priority=1),
    Role.CARRIER: Highlight("q", priority=2),
    Role.DECIDING: Highlight(">", priority=4),
    **{style.role: Highlight(style.glyph, style.cell.priority) for style in EVENT_STYLES.values() if style.cell},
}


class Badge(Enum):
    """The sign between a row's label and its cells."""

    CARRIER = "●", Tone.SPREAD
    TIE = "=", Tone.DECIDING
    REJECTED = "✗", Tone.DECIDING

    def __init__(self, glyph: str, tone: Tone) -> None:
        self.glyph = glyph
        self.tone = tone


def move_row_count(settings: Settings) -> int:
    """Return how many rows `Grid.move` has."""
    return _MOVE_ROWS_WITH_MATE if settings.crossover else _MOVE_ROWS


@dataclass
class Row:
    """One row of a grid. One with no cells is a gap, or a part of the move that is not there yet."""

    label: str = ""
    is_count: bool = False  # the label says how many individuals the row stands for, and not which
    note: str = ""
    badge: Badge | None = None
    fitness: str = ""  # empty on BinVal
    stands_out: bool = False
    roles: list[int] = field(default_factory=list)
    digits: str = ""  # a character for each cell: its digit, or SHADED
    brackets: dict[int, Brackets] = field(default_factory=dict)  # by column

    @property
    def name(self) -> str:
        """Return the label, with # before a rank so that the rank is not mistaken for a bit."""
        if self.label.isdigit():
            return f"#{self.label}"
        return self.label

    @property
    def label_tone(self) -> Tone:
        if not self.roles:
            return Tone.FAINT
        return Tone.TEXT if self.stands_out else Tone.MUTED


class Grid:
    """The cells of these columns and bands of ranks.

    A cell has a digit if it stands for one position on which its ranks agree, and else a shade. An overview has no
    digits at all.
    """

    def __init__(
        self,
        moment: Moment,
        spec: GridSpec,
        columns: Columns,
        bands: Sequence[range],
        *,
        is_overview: bool = False,
        lens: Lens | None = None,
    ) -> None:
        self.moment = moment
        self.spec = spec
        self.columns = columns
        self.bands = bands
        self.is_overview = is_overview
        self.lens = lens
        hides_q = spec.hides_marks or Hideable.Q in moment.hidden
        self.q = None if hides_q else moment.state.q
        self.events = {} if spec.hides_marks else moment.events
        self._n = moment.settings.n
        self._column_offsets = np.array(columns.edges[:-1]) - columns.edges[0]  # counted from the first position
        self._column_widths = np.diff(columns.edges)

    @classmethod
    def in_lens(cls, moment: Moment, spec: GridSpec, lens: Lens) -> "Grid":
        return cls(moment, spec, lens.columns, lens.bands, lens=lens)

    @cached_property
    def fixated(self) -> NDArray[np.bool_]:
        """For each column, whether all its positions are fixated, and may be shown so."""
        fixated_mask = 0 if Hideable.FIXATED in self.moment.hidden else self.moment.state.fixated
        (fixated_counts,) = self._count_ones([[fixated_mask]])
        return np.asarray(fixated_counts == self._column_widths)

    @cached_property
    def population(self) -> list[Row]:
        """A row for each band of ranks."""
        moment = self.moment
        chosen_rank = None if self.spec.hides_marks else moment.chosen_rank
        notes = self._notes(chosen_rank)
        groups = [moment.state.individuals[band.start - 1 : band[-1]] for band in self.bands if band]
        cell_rows = iter(self._cell_rows(groups))  # a gap has no group, and so takes none of these rows
        # The carriers hold the top ranks, so their number is also the rank of the last carrier.
        last_carrier = moment.state.carriers
        rows = []
        for band in self.bands:
            if not band:
                rows.append(Row(_GAP_LABEL))
                continue
            is_one_rank = len(band) == 1
            row = next(cell_rows)
            row.label = self._label(band)
            if is_one_rank:
                row.note = notes.get(band.start, "")
            row.is_count = self.lens is not None
            row.stands_out = chosen_rank in band and (is_one_rank or not self.lens)
            if self.spec.has_values and is_one_rank:
                value = moment.state.individuals[band.start - 1]
                row.fitness = f"= {value:,}"
            else:
                row.fitness = fitness_of_ranks(moment, band)
            if self.q and last_carrier is not None and band.start <= last_carrier:
                row.badge = Badge.CARRIER
                self._highlight(row, self.q, Role.CARRIER)
            if row.stands_out and moment.beat is Beat.RESULT:
                self._highlight_flips(row)
            rows.append(row)
        return rows

    def _notes(self, chosen_rank: int | None) -> dict[int, str]:
        """Return the words beside the worst and the chosen individual, by rank. The chosen one's word wins."""
        mu = self.moment.settings.mu
        notes = {}
        if mu > 1:
            notes[mu] = "worst"
        if chosen_rank:
            notes[chosen_rank] = "new" if self.moment.beat is Beat.RESULT else "parent"
        return notes

    @cached_property
    def move(self) -> list[Row]:
        """The parent, its mate in a run with crossover, the offspring, and the worst individual that it meets."""
        moment = self.moment
        frame = moment.frame
        is_replaced = moment.beat is Beat.RESULT and frame.accepted
        worst_label = "removed" if is_replaced else "worst"
        parent_labels = ("parent", "mate") if moment.settings.crossover else ("parent",)
        # Every row starts without cells, and is replaced once the beat has reached it.
        rows = {label: Row(label) for label in (*parent_labels, "offspring", worst_label)}
        offspring_string = frame.offspring
        if frame.move is None or offspring_string is None:
            if moment.hidden:  # while things are hidden, the labels may not have been explained yet
                return [Row() for _ in rows]
            return list(rows.values())
        strings = {"parent": frame.before.individuals[frame.move.parent - 1]}
        if frame.mate:
            strings["mate"] = frame.before.individuals[frame.mate - 1]
        if moment.beat is Beat.PARENT:
            rows |= self._labelled_rows(strings)
            return list(rows.values())
        strings["offspring"] = offspring_string
        strings[worst_label] = frame.before.individuals[-1]
        rows |= self._labelled_rows(strings)
        offspring = rows["offspring"]
        offspring.stands_out = True
        if moment.slide.is_question and offspring.fitness and not moment.tells_fate:
            offspring.fitness = "?"
        deciding_bit = self.deciding_bit
        self._highlight(offspring, deciding_bit, Role.DECIDING, Brackets.DECIDING)
        self._highlight(rows[worst_label], deciding_bit, Role.DECIDING, Brackets.DECIDING)
        # The flips come second, so that their brackets replace those of the deciding bit.
        self._highlight_flips(offspring)
        if frame.mating:
            self._highlight_from_mate(rows["mate"], frame.mating.mask)
        if moment.tells_fate and not frame.accepted:
            offspring.badge = Badge.TIE if frame.is_tie else Badge.REJECTED
        return list(rows.values())

    @property
    def offspring(self) -> Row:
        return self.move[_OFFSPRING_INDEX]

    def move_up_to_the_offspring(self, count: int) -> list[Row]:
        """Return `count` rows of the move, ending with the offspring's. The worst's row comes last and is left out."""
        return self.move[_WORST_INDEX - count : _WORST_INDEX]

    @property
    def deciding_bit(self) -> int | None:
        """Return the deciding bit if it is to be marked.

        Once the fate is told, a lens always marks a deciding bit outside the block, where no digits show it.
        """
        moment = self.moment
        bit = moment.frame.deciding_bit
        is_outside_the_block = bit is not None and bit not in moment.block
        if self.lens and moment.tells_fate and is_outside_the_block:
            return bit
        return moment.deciding_bit

    def _label(self, band: range) -> str:
        if self.lens:
            return f"{len(band)} ×"
        if len(band) == 1:
            return str(band.start)
        return f"{band.start}-{band[-1]}"

    def _count_ones(self, groups: Sequence[Sequence[int]]) -> NDArray[np.int64]:
        """Count the ones of each group of strings in each column. The result is indexed by group, then column."""
        positions = self.columns.positions
        strings = list(chain(*groups))
        if len(positions) < self._n:
            strings = [bits.substring(string, positions, self._n) for string in strings]
        matrix = bits.as_matrix(strings, len(positions))
        group_edges = accumulate(map(len, groups), initial=0)
        ones_by_position = [matrix[start:stop].sum(axis=0, dtype=np.uint16) for start, stop in pairwise(group_edges)]
        ones_by_column = np.add.reduceat(ones_by_position, self._column_offsets, axis=1, dtype=np.int64)
        return np.asarray(ones_by_column)

    @cached_property
    def _roles_by_bit(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """For each column, the role of a 0 and of a 1."""
        current_block = self.moment.state.block
        if not self.spec.dims_other_blocks:
            lit_positions = self.columns.positions
        elif current_block:
            lit_positions = self.moment.settings.positions_of(current_block)
        else:  # all blocks are finished, so every position lies left of this empty range
            lit_positions = range(self._n + 1, self._n + 1)
        edges = np.array(self.columns.edges)
        column_starts = edges[:-1]
        column_stops = edges[1:]
        is_finished = column_stops <= lit_positions.start
        is_current = ~is_finished & (column_starts < lit_positions.stop)
        one_in_block = np.where(self.fixated, Role.FIXATED, Role.ONE)
        front = self.moment.state.prefix
        has_front = self.moment.settings.has_phases and front > 0
        if has_front and Hideable.BLOCKS in self.moment.hidden:
            # As in the history, only what lies behind the front is lit.
            is_beyond_the_front = column_starts > front
            one_in_block[self.fixated & is_beyond_the_front] = Role.FIXATED_AHEAD
        one_ahead = np.where(self.fixated, Role.FIXATED_AHEAD, Role.ONE_AHEAD)
        one_unfinished = np.where(is_current, one_in_block, one_ahead)
        roles_of_one = np.where(is_finished, Role.FINISHED, one_unfinished)
        roles_of_zero = np.where(is_current, Role.ZERO, Role.ZERO_AHEAD)
        return roles_of_zero, roles_of_one

    @cached_property
    def _may_have_digit(self) -> NDArray[np.bool_]:
        """For each column, whether it stands for one position and has room for a digit.

        Beside the block of a lens, the columns are uneven, so digits there would seem to be grouped.
        """
        is_single = (self._column_widths == 1) & (not self.is_overview)
        if self.lens is None:
            return np.asarray(is_single)
        starts = np.array(self.columns.edges[:-1])
        is_in_block_or_pointed = (self.lens.block.start <= starts) & (starts < self.lens.block.stop)
        for position in self.moment.pointed_bits:
            is_in_block_or_pointed |= starts == position
        return np.asarray(is_single & is_in_block_or_pointed)

    def _cell_rows(self, groups: Sequence[Sequence[int]]) -> list[Row]:
        """Return a row for each group of strings, with only its roles and digits filled in."""
        # This runs at every key, so it works on whole arrays, indexed by group and then by column.
        one_counts = self._count_ones(groups)
        roles_of_zero, roles_of_one = self._roles_by_bit
        group_sizes = [len(group) for group in groups]
        bits_per_cell = np.outer(group_sizes, self._column_widths)
        is_all_ones = one_counts == bits_per_cell
        is_pure = (one_counts == 0) | is_all_ones

        exact_levels = _FULL_SHADE * one_counts / bits_per_cell
        # The two extreme shades are kept for cells of all zeros or all ones.
        mixed_levels = np.clip(np.round(exact_levels), 1, _FULL_SHADE - 1)
        levels = np.where(is_pure, exact_levels, mixed_levels).astype(int)
        shade_roles = np.where(self.fixated & is_all_ones, roles_of_one, _SHADES[levels])

        has_digit = is_pure & self._may_have_digit
        digit_roles = np.where(is_all_ones, roles_of_one, roles_of_zero)
        roles = np.where(has_digit, digit_roles, shade_roles).tolist()
        digit_codes = np.where(is_all_ones, ord("1"), ord("0"))
        character_codes = np.where(has_digit, digit_codes, ord(SHADED)).astype(np.uint8)
        return [
            Row(roles=row_roles, digits=row_codes.tobytes().decode())
            for row_roles, row_codes in zip(roles, character_codes, strict=True)
        ]

    def _labelled_rows(self, strings: Mapping[str, int]) -> dict[str, Row]:
        """Return a row for each of these strings, by label."""
        groups = [[string] for string in strings.values()]
        rows = dict(zip(strings, self._cell_rows(groups), strict=True))
        for label, row in rows.items():
            row.label = label
            row.fitness = fitness_text(self.moment.settings, strings[label])
            if self._shows_as_carrier(strings[label]):
                self._highlight(row, self.q, Role.CARRIER)
        return rows

    def _shows_as_carrier(self, string: int) -> bool:
        """Say whether the string agrees with the best one up to q. While the fate is hidden, a 1 at q is enough."""
        if not self.q:
            return False
        if not self.moment.tells_fate:
            return bits.bit(string, self.q, self._n) == 1
        best = self.moment.state.individuals[0]
        first_difference = bits.leftmost_one(string ^ best, self._n)
        return first_difference > self.q

    def _highlight_flips(self, row: Row) -> None:
        mating = self.moment.frame.mating
        brackets = Brackets.FROM_MATE if mating else Brackets.FLIPPED
        if mating:
            self._highlight_from_mate(row, mating.mask)
        for position in self.moment.frame.flips:
            self._highlight(row, position, Role.FLIPPED, brackets)
        for event, positions in self.events.items():
            style = EVENT_STYLES[event]
            if style.cell:
                for position in positions:
                    self._highlight(row, position, style.role, brackets)

    def _highlight_from_mate(self, row: Row, mask: int) -> None:
        """Highlight the digits that come from the mate. Shaded cells are skipped, as nearly all hold such a bit."""
        (mate_bit_counts,) = self._count_ones([[mask]])
        for column in np.flatnonzero(mate_bit_counts).tolist():
            if row.digits[column] != SHADED:
                self._highlight(row, self.columns.edges[column], Role.FLIPPED, Brackets.FROM_MATE)

    def _highlight(self, row: Row, position: int | None, role: Role, brackets: Brackets | None = None) -> None:
        """Give the position's cell this role, unless it has a higher one. New brackets always replace the old."""
        if position is None:
            return
        column = self.columns.column_of(position)
        if not 0 <= column < len(self.columns):
            return
        existing_highlight = HIGHLIGHTS.get(row.roles[column])
        if existing_highlight is None or existing_highlight.priority < HIGHLIGHTS[role].priority:
            row.roles[column] = role
        if brackets:
            row.brackets[column] = brackets
