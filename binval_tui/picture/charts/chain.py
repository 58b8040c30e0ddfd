"""The spread lemma's chain: from 1 carrier to μ, with a way from each state but the last to failure."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Flag, auto
from itertools import accumulate
from typing import NamedTuple

from binval_tui.picture.palette import Role, Tone

# These lengths are multiples of a plain arrow's length.
_LABELLED_ARROW_LENGTH = 2.6
_GAP_LENGTH = 0.6
KEY_TITLE = "All strings:"
KEY_ENTRIES = (("carriers of q", 1), ("the others", 0))  # each with the share of its sample that is lit


class Lit(Flag):
    """Which arrows stand out."""

    NONE = 0
    ADVANCE = auto()  # the arrow from the focused state to the next
    FAIL = auto()  # the arrow from the focused state to failure
    EVERY_ADVANCE = auto()


class ChainNode(NamedTuple):
    """A state of the chain. A node without a share is a gap, which stands for the states that are left out."""

    name: str
    share: float | None = None  # of the individuals that carry q
    role: Role = Role.ZERO


GAP = ChainNode("…")


@dataclass(frozen=True)
class Chain:
    nodes: Sequence[ChainNode]
    focus: int  # the index of the state whose two arrows have labels
    advance: str  # these labels may hold LaTeX between $ signs
    fail: str
    lit: Lit
    has_failed: bool = False

    def places(self, left: float, right: float) -> list[float]:
        """Return the middle of each node, with the first at `left` and the last at `right`."""
        lengths = [self._length_after(index) for index in range(len(self.nodes) - 1)]
        return [left + (right - left) * distance / sum(lengths) for distance in accumulate(lengths, initial=0)]

    def _length_after(self, index: int) -> float:
        """Return how far the next node is from this one, in plain arrows."""
        if index == self.focus:
            return _LABELLED_ARROW_LENGTH
        if GAP in self.nodes[index : index + 2]:
            return _GAP_LENGTH
        return 1

    def advance_tone(self, index: int) -> Tone:
        """Return the tone of the arrow from this node to the next."""
        is_lit_as_focus = Lit.ADVANCE in self.lit and index == self.focus
        is_lit = is_lit_as_focus or Lit.EVERY_ADVANCE in self.lit
        return Tone.GOOD if is_lit else Tone.FAINT

    def fail_tone(self, index: int) -> Tone:
        """Return the tone of the arrow from this node to failure."""
        is_lit = Lit.FAIL in self.lit and index == self.focus
        return Tone.DESTRUCTION if is_lit else Tone.FAINT

    @property
    def failure_role(self) -> Role:
        return Role.DESTRUCTION if self.has_failed else Role.ZERO
