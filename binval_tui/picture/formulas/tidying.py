"""What only a whole row tells: which characters form a number or a word, which bars open, and which minus is a sign."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle

from binval_tui.picture.formulas.tree import (
    Font,
    Group,
    Kind,
    Node,
    NodeRow,
    Prose,
    Scripts,
    Symbol,
    base_of,
    first_printed,
    kind_of,
    printed_indices,
)

_LIGATURES = {"--": "–", "–-": "—", "‘‘": "“", "’’": "”"}
_KINDS_THAT_END_NO_OPERAND = (
    Kind.BINARY,
    Kind.SIGN,
    Kind.RELATION,
    Kind.OPENING,
    Kind.PUNCTUATION,
    Kind.FUNCTION,
    Kind.LARGE,
)
_KINDS_THAT_START_NO_OPERAND = (Kind.RELATION, Kind.CLOSING, Kind.PUNCTUATION)


def tidied(nodes: Sequence[Node]) -> NodeRow:
    """Return the nodes as a row, with numbers and words joined, bars paired up, and signs marked."""
    row: list[Node] = []
    for node in map(_unwrapped, nodes):
        joined_node = _joined(row[-1], node) if row else None
        if joined_node is None:
            row.append(node)
        else:
            row[-1] = joined_node
    _pair_up_bars(row, "|")
    _pair_up_bars(row, "‖")
    _mark_signs(row)  # after the bars, since the minus in |−x| is a sign only if the bar opens
    return tuple(row)


def _unwrapped(node: Node) -> Node:
    """Take a single symbol or word out of its braces. A symbol gets the group's kind: the comma in 1{,}000 is plain."""
    if isinstance(node, Scripts):
        return replace(node, base=_unwrapped(node.base))
    if not isinstance(node, Group):
        return node
    sets_style = node.is_display is not None
    if sets_style or len(node.row) != 1:
        return node
    only_node = node.row[0]
    if isinstance(only_node, Prose) and node.kind is Kind.ORDINARY:
        return only_node
    if isinstance(only_node, Symbol) and (only_node.kind is not Kind.LARGE or node.kind is Kind.LARGE):
        is_name = node.kind is Kind.LARGE and only_node.text.isalpha()
        kind = Kind.FUNCTION if is_name else node.kind
        return replace(only_node, kind=kind, takes_limits=node.takes_limits)
    return node


def _joined(left: Node, right: Node) -> Node | None:
    """Return the two nodes as one number, upright name or text, or None if they do not form one."""
    if isinstance(right, Scripts):
        base = _joined(left, right.base)
        if base is None:
            return None
        return replace(right, base=base)
    if isinstance(left, Prose) and isinstance(right, Prose) and left.is_bold == right.is_bold:
        text = left.text + right.text
        for pair, ligature in _LIGATURES.items():
            text = text.replace(pair, ligature)
        return replace(left, text=text)
    # Two symbols can join only if they are alike in all but their text.
    if isinstance(left, Symbol) and isinstance(right, Symbol) and left == replace(right, text=left.text):
        text = left.text + right.text
        is_name = left.font is Font.UPRIGHT and text.isalpha()
        is_number = re.fullmatch(r"\d[\d.,]*", text)
        if left.kind is Kind.ORDINARY and (is_name or is_number):
            return replace(left, text=text)
    return None


def _pair_up_bars(row: list[Node], bar: str) -> None:
    """Let bars open and close in turn, as in |x|. An odd number of them means something else, as in P(A|B)."""
    bar_indices = [index for index, node in enumerate(row) if _is_free_bar(node, bar)]
    if len(bar_indices) % 2 == 0:
        for index, kind in zip(bar_indices, cycle((Kind.OPENING, Kind.CLOSING))):
            row[index] = _as_kind(row[index], kind)


def _is_free_bar(node: Node, bar: str) -> bool:
    base = base_of(node)
    return isinstance(base, Symbol) and base.text == bar and base.kind is Kind.ORDINARY


def _mark_signs(row: list[Node]) -> None:
    """Turn each binary operator that lacks an operand into a sign, or just a symbol."""
    has_left_operand = False
    for index in printed_indices(row):
        if kind_of(row[index]) is Kind.BINARY:
            following = first_printed(row[index + 1 :])
            if following is None or kind_of(following) in _KINDS_THAT_START_NO_OPERAND:
                row[index] = _as_kind(row[index], Kind.ORDINARY)
            elif not has_left_operand:
                row[index] = _as_kind(row[index], Kind.SIGN)
        has_left_operand = kind_of(row[index]) not in _KINDS_THAT_END_NO_OPERAND


def _as_kind(node: Node, kind: Kind) -> Node:
    if isinstance(node, Scripts):
        return replace(node, base=_as_kind(node.base, kind))
    if isinstance(node, Symbol | Group):
        return replace(node, kind=kind)
    return node
