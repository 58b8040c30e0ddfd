"""Fractions with a slash, for exponents and limits, where a stacked one would look like a term of its own."""

from typing import TypeGuard

from binval_tui.picture.formulas.grouping import flattened, is_one_factor, is_product, needs_brackets
from binval_tui.picture.formulas.tree import Fenced, Fraction, Node, NodeRow, Space, Symbol, first_printed


def with_slashes(row: NodeRow) -> NodeRow:
    """Return the row with each fraction written with a slash, and with brackets where these are needed."""
    nodes = tuple(flattened(row))
    if not any(map(_is_fraction, nodes)):
        return row
    result: list[Node] = []
    previous: Node | None = None
    for index, node in enumerate(nodes):
        if _is_fraction(node):
            following = first_printed(nodes[index + 1 :])
            is_unambiguous = not needs_brackets(previous, node, following)
            result += _bracketed_unless(_quotient(node), is_unambiguous=is_unambiguous)
        else:
            result.append(node)
        if not isinstance(node, Space):
            previous = node
    return tuple(result)


def _quotient(fraction: Fraction) -> NodeRow:
    top = _bracketed_unless(with_slashes(fraction.top), is_unambiguous=is_product(fraction.top))
    bottom = _bracketed_unless(with_slashes(fraction.bottom), is_unambiguous=is_one_factor(fraction.bottom))
    return *top, Symbol("/"), *bottom


def _is_fraction(node: Node) -> TypeGuard[Fraction]:
    return isinstance(node, Fraction) and not node.is_binomial


def _bracketed_unless(row: NodeRow, *, is_unambiguous: bool) -> NodeRow:
    return row if is_unambiguous else (Fenced("(", row, ")"),)
