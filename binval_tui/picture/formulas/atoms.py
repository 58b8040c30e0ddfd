"""The things that stand side by side in a formula, and the space between them. The rules are TeX's, in whole cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from binval_tui.picture.formulas.boxes import Box, beside, blank
from binval_tui.picture.formulas.tree import Kind

_OPERATOR_KINDS = (Kind.FUNCTION, Kind.LARGE)
_LINK_KINDS = (Kind.RELATION, Kind.BINARY)


@dataclass(frozen=True)
class Atom:
    box: Box
    kind: Kind = Kind.ORDINARY
    text: str = ""  # the symbol's text, or empty if the atom is no symbol
    space: int = 0  # the blank cells that the formula asks for before the atom
    nesting: int = 0  # how many brackets are around it
    starts_with_name: bool = False  # a name would run into the letters beside it
    ends_with_name: bool = False
    stands_apart: bool = False  # it wants space on both sides, as a fraction does

    @property
    def is_link(self) -> bool:
        """Whether the atom is a relation or a binary operator."""
        return self.kind in _LINK_KINDS


def joined(atoms: Sequence[Atom], *, is_script: bool = False) -> Box:
    """Put the atoms side by side, with the space that each pair needs."""
    if not atoms:
        return blank()
    first = atoms[0]
    boxes = [blank(first.space), first.box]
    for left, right in pairwise(atoms):
        cells = gap(left, right, is_script=is_script)
        boxes += [blank(cells), right.box]
    return beside(*boxes)


def gap(left: Atom, right: Atom, *, is_script: bool = False) -> int:
    """Return the number of blank cells between two neighbours."""
    min_cells = 1 if _needs_space(left, right, is_script=is_script) else 0
    return max(right.space, min_cells)


def _needs_space(left: Atom, right: Atom, *, is_script: bool) -> bool:
    if left.kind is Kind.OPENING or right.kind is Kind.CLOSING:
        return _touches_tall_bracket(left, right)
    if right.kind is Kind.PUNCTUATION or right.text == ".":
        return False
    if _would_run_together(left, right):
        return True
    if left.kind is right.kind is Kind.RELATION:
        return left.stands_apart or right.stands_apart
    if left.is_link or right.is_link or left.kind is Kind.PUNCTUATION:
        return not is_script
    if not left.box.width or not right.box.width:
        return False
    if left.stands_apart or right.stands_apart or left.kind is Kind.LARGE:
        return True
    leaves_tall_bracket = left.kind is Kind.CLOSING and left.box.is_tall
    script_meets_bracket = left.box.height > 1 and right.box.is_tall
    if leaves_tall_bracket or script_meets_bracket:
        return True
    if left.kind is Kind.FUNCTION:
        return right.kind is not Kind.OPENING and right.text != "/"
    return right.kind in _OPERATOR_KINDS and left.kind is not Kind.SIGN and left.text != "/"


def _touches_tall_bracket(left: Atom, right: Atom) -> bool:
    """Say whether a tall bracket meets what it holds, and so needs a space. Two of the same kind need none."""
    if left.kind is right.kind and left.box.is_tall and right.box.is_tall:
        return False
    follows_tall_opening = left.kind is Kind.OPENING and left.box.is_tall
    precedes_tall_closing = right.kind is Kind.CLOSING and right.box.is_tall
    return follows_tall_opening or precedes_tall_closing


def _would_run_together(left: Atom, right: Atom) -> bool:
    last_character = left.box.axis_line[-1:]
    first_character = right.box.axis_line[:1]
    if left.ends_with_name and (first_character.isalnum() or first_character == "√"):
        return True
    ends_a_factor = left.kind in (Kind.ORDINARY, Kind.CLOSING) and last_character not in " /-"
    return right.starts_with_name and (last_character.isalnum() or ends_a_factor)
