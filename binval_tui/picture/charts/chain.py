"""The spread lemma's chain: from 1 carrier to μ, with a way from each state but the last to failure."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Flag, auto
from itertools import accumulate, pairwise
from typing import NamedTuple

from binval_tui.picture.palette import Role, Tone

_LABELLED_ARROW, _GAP = 2.6, 0.6  # their lengths, against a plain arrow's
KEY_TITLE = "All strings:"
KEY = (("carriers of q", 1), ("the others", 0))  # each with the share of its sample that is lit


class Lit(Flag):
    """Which arrows stand out."""

    NONE = 0
    ADVANCE = auto()  # the one that has a label
    FAIL = auto()  # likewise
    EVERY_ADVANCE = auto()


class Node(NamedTuple):
    """A state, or with no share a gap for those that are left out."""

    name: str
    share: float | None = None  # of the individuals that carry q
    role: Role = Role.ZERO


GAP = Node("…")


@dataclass(frozen=True)
class Chain:
    nodes: Sequence[Node]
    focus: int  # the index of the state whose two arrows have labels
    advance: str  # these labels may hold LaTeX between $ signs
    fail: str
    lit: Lit
    has_failed: bool = False

    def places(self, left: float, right: float) -> list[float]:
        """The middle of each node, with the first and the last at these places."""
        lengths = [
            _LABELLED_ARROW if index == self.focus else _GAP if GAP in pair else 1
            for index, pair in enumerate(pairwise(self.nodes))
        ]
        return [left + (right - left) * way / sum(lengths) for way in accumulate(lengths, initial=0)]

    def advance_tone(self, index: int) -> Tone:
        """The tone of the arrow from this node to the next."""
        is_lit = Lit.EVERY_ADVANCE in self.lit or (Lit.ADVANCE in self.lit and index == self.focus)
        return Tone.GOOD if is_lit else Tone.FAINT

    def fail_tone(self, index: int) -> Tone:
        return Tone.DESTRUCTION if Lit.FAIL in self.lit and index == self.focus else Tone.FAINT

    @property
    def failure_role(self) -> Role:
        return Role.DESTRUCTION if self.has_failed else Role.ZERO
