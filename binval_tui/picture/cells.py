"""The grid of a scene: a role for each cell, a label for each row and a mark over each column."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import Event
from binval_tui.picture.fitness import fitness_of_ranks, fitness_text
from binval_tui.picture.palette import SHADES, SIGNS, Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.window import Columns
from binval_tui.scenario.slides import Beat

FLIPPED, TAKEN, DECIDING = "[]", "()", "><"  # what a cell's digit is set between

# Where two of these fall on one cell, the later wins.
_SPOTS = [Role.FLIPPED, Role.CARRIER, Role.COLLATERAL, Role.DECIDING, Role.INTERFERENCE, Role.DESTRUCTION]

# What a shaded cell shows in place of a digit.
SPOT_GLYPHS: dict[int, str] = {
    Role.CARRIER: "q",
    Role.FLIPPED: "*",
    Role.DECIDING: ">",
    Role.INTERFERENCE: "I",
    Role.DESTRUCTION: "D",
    Role.COLLATERAL: "C",
}


def move_rows(settings: Settings) -> int:
    return 4 if settings.crossover else 3


@dataclass
class Row:
    """A row with no cells is a gap, or a part of the move that is not there yet."""

    label: str = ""
    note: str = ""
    badge: str = ""
    fitness: str = ""  # off BinVal
    stands_out: bool = False
    roles: list[int] = field(default_factory=list)
    digits: str = ""  # a space for each shaded cell
    brackets: dict[int, str] = field(default_factory=dict)

    @property
    def label_tone(self) -> Tone:
        return Tone.FAINT if not self.roles else Tone.TEXT if self.stands_out else Tone.MUTED

    @property
    def badge_tone(self) -> Tone:
        return Tone.SPREAD if self.badge == "●" else Tone.DECIDING


class Mark(NamedTuple):
    column: int  # may lie out of sight
    glyph: str
    tone: Tone


class Grid:
    """A cell has a digit if it stands for one position on which its ranks agree, and else a shade.

    `shaded` makes it an overview, with no digits at all. `counted` labels each row with its number of individuals.
    `bare` leaves out all that depends on the blocks, for comparing with a run that has others.
    """

    def __init__(
        self,
        scene: Scene,
        columns: Columns,
        bands: Sequence[range],
        *,
        shaded: bool = False,
        counted: bool = False,
        bare: bool = False,
    ) -> None:
        self.counted = counted
        self._bare, self.q = bare, None if bare else scene.state.q
        self._events = {} if bare else scene.events
        self.scene, self.columns, self.bands, self.shaded = scene, columns, bands, shaded
        self._n = scene.settings.n
        self._starts = np.array(columns.edges[:-1]) - columns.edges[0]
        self._widths = np.diff(columns.edges)

    @cached_property
    def fixated(self) -> NDArray[np.bool_]:
        """For each column: are all its positions?"""
        return np.asarray(self._ones([[self.scene.state.fixated]])[0] == self._widths)

    @cached_property
    def population(self) -> list[Row]:
        scene, frame = self.scene, self.scene.frame
        notes = {frame.settings.mu: "worst"} if frame.settings.mu > 1 else {}
        chosen = None if self._bare else scene.chosen_rank
        if chosen:
            notes[chosen] = "new" if scene.beat is Beat.RESULT else "parent"
        bands = [band for band in self.bands if band]
        filled = iter(self._filled([scene.state.individuals[band.start - 1 : band[-1]] for band in bands]))
        rows = []
        for band in self.bands:
            if not band:
                rows.append(Row(":"))
                continue
            row = next(filled)
            row.label, row.note = self._label(band), notes.get(band.start, "") if len(band) == 1 else ""
            row.stands_out = chosen in band and (len(band) == 1 or not self.counted)
            row.fitness = fitness_of_ranks(scene, band)
            if self.q and band.start <= (scene.state.carriers or 0):
                row.badge = "●"
                self._spot(row, self.q, Role.CARRIER)
            if row.stands_out and scene.beat is Beat.RESULT:
                self._spot_flips(row)
            rows.append(row)
        return rows

    @cached_property
    def move(self) -> list[Row]:
        """The parent, its mate in a run with crossover, the offspring, and the worst individual that it meets."""
        scene, frame = self.scene, self.scene.frame
        worst = "removed" if scene.beat is Beat.RESULT and frame.accepted else "worst"
        parents = ("parent", "mate") if scene.settings.crossover else ("parent",)
        rows = {label: Row(label) for label in (*parents, "offspring", worst)}
        if frame.move is None or (child := frame.offspring) is None:
            return list(rows.values())
        strings = {"parent": frame.before.individuals[frame.move.parent - 1]}
        if frame.mate:
            strings["mate"] = frame.before.individuals[frame.mate - 1]
        if scene.beat is Beat.PARENT:
            return list((rows | self._rows_of(strings)).values())
        rows |= self._rows_of(strings | {"offspring": child, worst: frame.before.individuals[-1]})
        offspring = rows["offspring"]
        offspring.stands_out = True
        if scene.slide.asking and offspring.fitness and not scene.tells_fate:
            offspring.fitness = "?"
        for row in (offspring, rows[worst]):
            self._spot(row, self._deciding_bit, Role.DECIDING, DECIDING)
        self._spot_flips(offspring)
        if frame.mating:
            self._spot_taken(rows["mate"], frame.mating.mask)
        if scene.tells_fate and not frame.accepted:
            offspring.badge = "=" if frame.is_tie else "✗"
        return list(rows.values())

    @property
    def offspring(self) -> Row:
        return self.move[-2]

    def move_up_to_the_offspring(self, count: int) -> list[Row]:
        return self.move[-1 - count : -1]

    @property
    def current_block(self) -> int:
        """One past the last, once all are finished."""
        return self.scene.state.block or self.scene.settings.blocks + 1

    def block_tone(self, block: int) -> Tone:
        current = self.current_block
        return Tone.GOOD if block < current else Tone.TEXT if block == current else Tone.MUTED

    def marks(self) -> Iterator[Mark]:
        """The most important first."""
        scene, column_of = self.scene, self.columns.of
        q = [Mark(column_of(self.q), "q", Tone.SPREAD)] if self.q else []
        for event, sign in SIGNS.items():
            if event is Event.COLLATERAL:
                yield from q
            if event is not Event.BLOCK:
                yield from (Mark(column_of(position), *sign[:2]) for position in self._events.get(event, ()))
        if self._deciding_bit:
            yield Mark(column_of(self._deciding_bit), "!" if scene.frame.accepted else "✗", Tone.DECIDING)

    @property
    def _deciding_bit(self) -> int | None:
        """In a lens, one outside the block is always marked, since no digits show it."""
        scene, bit = self.scene, self.scene.frame.deciding_bit
        return bit if self.counted and scene.tells_fate and bit and bit not in scene.block else scene.deciding_bit

    def _label(self, band: range) -> str:
        if self.counted:
            return f"{len(band)} ×"
        return str(band.start) if len(band) == 1 else f"{band.start}-{band[-1]}"

    def _ones(self, groups: Sequence[Sequence[int]]) -> NDArray[np.int64]:
        """For each group of strings and each column, the number of ones beneath it."""
        positions, strings = self.columns.positions, list(chain(*groups))
        if len(positions) < self._n:
            strings = [bits.substring(string, positions, self._n) for string in strings]
        matrix = bits.as_matrix(strings, len(positions))
        ends = accumulate(map(len, groups), initial=0)
        by_position = [matrix[start:stop].sum(axis=0, dtype=np.uint16) for start, stop in pairwise(ends)]
        return np.asarray(np.add.reduceat(by_position, self._starts, axis=1, dtype=np.int64))

    @cached_property
    def _roles_by_bit(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """For each column, the role of a 0 and of a 1."""
        settings, state = self.scene.settings, self.scene.state
        block = settings.positions_of(state.block) if state.block else range(self._n + 1, self._n + 1)
        if self._bare or not settings.has_phases:
            block = self.columns.positions
        edges = np.array(self.columns.edges)
        finished = edges[1:] <= block.start
        current = ~finished & (edges[:-1] < block.stop)
        one = np.where(self.fixated, Role.FIXATED, Role.ONE) + np.where(current, 0, Role.ONE_AHEAD - Role.ONE)
        return np.where(current, Role.ZERO, Role.ZERO_AHEAD), np.where(finished, Role.FINISHED, one)

    def _filled(self, groups: Sequence[Sequence[int]]) -> list[Row]:
        """A row for each group of strings, with nothing but its cells."""
        ones, (zero, one) = self._ones(groups), self._roles_by_bit
        cells = np.outer([len(group) for group in groups], self._widths)
        is_pure = (ones == 0) | (ones == cells)
        # Only none and all get the two extreme shades.
        level = np.where(is_pure, ones // cells * SHADES, np.clip(np.round(SHADES * ones / cells), 1, SHADES - 1))
        shades = np.where(self.fixated & (ones == cells), one, Role.SHADE + level.astype(int))
        has_digit = is_pure & (self._widths == 1) & (not self.shaded)
        roles = np.where(has_digit, np.where(ones, one, zero), shades).tolist()
        digits = np.where(has_digit, ord("0") + (ones > 0), ord(" ")).astype(np.uint8)
        return [Row(roles=own, digits=line.tobytes().decode()) for own, line in zip(roles, digits, strict=True)]

    def _rows_of(self, strings: Mapping[str, int]) -> dict[str, Row]:
        """A row for each of these labelled strings."""
        rows = dict(zip(strings, self._filled([[string] for string in strings.values()]), strict=True))
        for label, row in rows.items():
            row.label, row.fitness = label, fitness_text(self.scene.settings, strings[label])
            if self.q and bits.bit(strings[label], self.q, self._n):
                self._spot(row, self.q, Role.CARRIER)
        return rows

    def _spot_flips(self, row: Row) -> None:
        mating = self.scene.frame.mating
        brackets = TAKEN if mating else FLIPPED
        if mating:
            self._spot_taken(row, mating.mask)
        for position in self.scene.frame.flips:
            self._spot(row, position, Role.FLIPPED, brackets)
        for event in (Event.COLLATERAL, Event.INTERFERENCE, Event.DESTRUCTION):
            for position in self._events.get(event, ()):
                self._spot(row, position, SIGNS[event].role, brackets)

    def _spot_taken(self, row: Row, mask: int) -> None:
        """Only among digits, since nearly every shaded cell has a position from the mate."""
        for column in np.flatnonzero(self._ones([[mask]])[0]).tolist():
            if row.digits[column] != " ":
                self._spot(row, self.columns.edges[column], Role.FLIPPED, TAKEN)

    def _spot(self, row: Row, position: int | None, role: Role, brackets: str = "") -> None:
        if position is None or not 0 <= (column := self.columns.of(position)) < len(self.columns):
            return
        if row.roles[column] not in _SPOTS[_SPOTS.index(role) :]:
            row.roles[column] = role
        if brackets:
            row.brackets[column] = brackets
