"""The grid of a scene: a role for each cell, a label for each row and a mark over each column."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm import bits
from binval_tui.model.proof.phases import Event
from binval_tui.picture.palette import SHADES, SIGNS, Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.window import Columns
from binval_tui.scenario.slides import Beat

FLIPPED, DECIDING = "[]", "><"  # what a cell's digit is set between

# Where two of these fall on one cell, the later wins.
_SPOTS = [Role.FLIPPED, Role.CARRIER, Role.COLLATERAL, Role.DECIDING, Role.INTERFERENCE, Role.DESTRUCTION]


@dataclass
class Row:
    """A row with no cells is a gap, or a part of the move that is not there yet."""

    label: str
    note: str = ""
    badge: str = ""
    stands_out: bool = False
    roles: list[int] = field(default_factory=list)
    digits: str = ""  # none in the overview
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
    """`shaded` makes it an overview, in which a cell stands for many bits.

    `bare` leaves out all that depends on the blocks, for comparing with a run that has others.
    """

    def __init__(
        self, scene: Scene, columns: Columns, bands: Sequence[range], shaded: bool = False, bare: bool = False
    ) -> None:
        self._bare, self.q = bare, None if bare else scene.state.q
        self._events = {} if bare else scene.events
        self.scene, self.columns, self.bands, self.shaded = scene, columns, bands, shaded
        self._n = scene.settings.n
        self._starts = np.array(columns.edges[:-1]) - columns.edges[0]
        self._widths = np.diff(columns.edges)

    @cached_property
    def fixated(self) -> NDArray[np.bool_]:
        """For each column: are all its positions?"""
        return np.asarray(self._ones([self.scene.state.fixated]) == self._widths)

    @cached_property
    def population(self) -> list[Row]:
        scene, frame = self.scene, self.scene.frame
        notes = {frame.settings.mu: "worst"} if frame.settings.mu > 1 else {}
        chosen = None if self._bare else scene.chosen_rank
        if chosen:
            notes[chosen] = "new" if scene.beat is Beat.RESULT else "parent"
        rows = []
        for band in self.bands:
            if not band:
                rows.append(Row(":"))
                continue
            label = str(band.start) if len(band) == 1 else f"{band.start}-{band[-1]}"
            row = Row(label, notes.get(band.start, "") if len(band) == 1 else "", stands_out=chosen in band)
            self._fill(row, scene.state.individuals[band.start - 1 : band[-1]])
            if self.q and band.start <= (scene.state.carriers or 0):
                row.badge = "●"
                self._spot(row, self.q, Role.CARRIER)
            if row.stands_out and scene.beat is Beat.RESULT:
                self._spot_flips(row)
            rows.append(row)
        return rows

    @cached_property
    def move(self) -> list[Row]:
        """The parent, the offspring, and the worst individual that it meets."""
        scene, frame = self.scene, self.scene.frame
        parent, offspring = Row("parent"), Row("offspring", stands_out=scene.beat is not Beat.PARENT)
        worst = Row("removed" if scene.beat is Beat.RESULT and frame.accepted else "worst")
        if frame.move is None or (child := frame.offspring) is None:
            return [parent, offspring, worst]
        self._fill_one(parent, frame.before.individuals[frame.move.parent - 1])
        if scene.beat is not Beat.PARENT:
            self._fill_one(offspring, child)
            self._fill_one(worst, frame.before.individuals[-1])
            for row in (offspring, worst):
                self._spot(row, scene.deciding_bit, Role.DECIDING, DECIDING)
            self._spot_flips(offspring)
        if scene.tells_fate and not frame.accepted:
            offspring.badge = "✗" if frame.deciding_bit else "="
        return [parent, offspring, worst]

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
        if scene.deciding_bit:
            yield Mark(column_of(scene.deciding_bit), "!" if scene.frame.accepted else "✗", Tone.DECIDING)

    def _ones(self, strings: Sequence[int]) -> NDArray[np.int64]:
        """For each column, the number of ones beneath it."""
        positions = self.columns.positions
        if len(positions) < self._n:
            strings = [bits.substring(string, positions, self._n) for string in strings]
        by_position = bits.as_matrix(strings, len(positions)).sum(axis=0, dtype=np.uint16)
        return np.asarray(np.add.reduceat(by_position, self._starts, dtype=np.int64))

    @cached_property
    def _roles_by_bit(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """For each column, the role of a 0 and of a 1."""
        settings, state = self.scene.settings, self.scene.state
        block = settings.positions_of(state.block) if state.block else range(self._n + 1, self._n + 1)
        block, edges = self.columns.positions if self._bare else block, np.array(self.columns.edges)
        finished = edges[1:] <= block.start
        current = ~finished & (edges[:-1] < block.stop)
        one = np.where(self.fixated, Role.FIXATED, Role.ONE) + np.where(current, 0, Role.ONE_AHEAD - Role.ONE)
        return np.where(current, Role.ZERO, Role.ZERO_AHEAD), np.where(finished, Role.FINISHED, one)

    def _fill(self, row: Row, strings: Sequence[int]) -> None:
        ones, (zero, one) = self._ones(strings), self._roles_by_bit
        if self.shaded:
            share = ones / (self._widths * len(strings))
            # Only none and all get the two extreme shades.
            level = np.where(share % 1 == 0, share * SHADES, np.clip(np.round(share * SHADES), 1, SHADES - 1))
            row.roles = np.where(self.fixated & (share == 1), one, Role.SHADE + level.astype(int)).tolist()
        else:
            row.roles = np.where(ones, one, zero).tolist()
            row.digits = (ones + ord("0")).astype(np.uint8).tobytes().decode()

    def _fill_one(self, row: Row, string: int) -> None:
        self._fill(row, [string])
        if self.q and bits.bit(string, self.q, self._n):
            self._spot(row, self.q, Role.CARRIER)

    def _spot_flips(self, row: Row) -> None:
        for position in self.scene.frame.flips:
            self._spot(row, position, Role.FLIPPED, FLIPPED)
        for event in (Event.COLLATERAL, Event.INTERFERENCE, Event.DESTRUCTION):
            for position in self._events.get(event, ()):
                self._spot(row, position, SIGNS[event].role, FLIPPED)

    def _spot(self, row: Row, position: int | None, role: Role, brackets: str = "") -> None:
        if position is None or not 0 <= (column := self.columns.of(position)) < len(self.columns):
            return
        if row.roles[column] not in _SPOTS[_SPOTS.index(role) :]:
            row.roles[column] = role
        if brackets:
            row.brackets[column] = brackets
