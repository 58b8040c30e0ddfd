"""Fractions with a slash, for exponents and limits, where a stacked one would look like a term of its own."""

from binval_tui.picture.formulas.grouping import flattened, is_one_factor, is_product, needs_brackets
from binval_tui.picture.formulas.tree import Fenced, Fraction, Node, Row, Space, Symbol


def with_slashes(row: Row) -> Row:
    flat = tuple(flattened(row))
    if not any(map(_is_fraction, flat)):
        return row
    found = list(flat)
    places = [index for index, node in enumerate(flat) if not isinstance(node, Space)]
    # None stands for the missing neighbour at either end.
    printed = [None, *(flat[index] for index in places), None]
    with_neighbours = list(zip(places, printed, printed[1:], printed[2:], strict=False))
    for index, before, node, after in reversed(with_neighbours):  # from the right, so that the places stay valid
        if isinstance(node, Fraction) and _is_fraction(node):
            top = _bracketed_if_ambiguous(with_slashes(node.top), is_unambiguous=is_product(node.top))
            bottom = _bracketed_if_ambiguous(with_slashes(node.bottom), is_unambiguous=is_one_factor(node.bottom))
            quotient = (*top, Symbol("/"), *bottom)
            found[index : index + 1] = _bracketed_if_ambiguous(
                quotient, is_unambiguous=not needs_brackets(before, node, after)
            )
    return tuple(found)


def _is_fraction(node: Node) -> bool:
    return isinstance(node, Fraction) and not node.is_binomial


def _bracketed_if_ambiguous(row: Row, *, is_unambiguous: bool) -> Row:
    return row if is_unambiguous else (Fenced("(", row, ")"),)
