"""What belongs together in a formula, and so needs brackets once it stands on one line."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from binval_tui.picture.formulas.tree import (
    Array,
    Fenced,
    Fraction,
    Group,
    Kind,
    Node,
    NodeRow,
    Prose,
    Root,
    Scripts,
    Space,
    Symbol,
    base_of,
    kind_of,
)

_LOOSE_KINDS = (Kind.RELATION, Kind.PUNCTUATION)  # these bind less tightly than any fraction
_BLANK = Symbol("")  # an ordinary node that prints nothing
_SIGNS_BEFORE_FRACTION = ("+", "−", "±", "∓", "·", "×")
_SIGNS_AFTER_FRACTION = ("+", "−", "±", "∓", ".")
_DEPTH_CHANGES = {Kind.OPENING: 1, Kind.CLOSING: -1}


def flattened(row: NodeRow) -> Iterator[Node]:
    """Yield the nodes as they stand on one line: plain groups are opened, and growing brackets become symbols."""
    for node in row:
        match node:
            case Group(kind=Kind.ORDINARY):
                yield from flattened(node.row)
            case Fenced():
                yield from _flattened_fence(node)
            case Scripts(base=Fenced(left="", body=body, right="|" | "]" as bar)) if _is_evaluation(node, bar):
                term = tuple(_flattened_fence(Fenced("", body, "")))
                if term and not is_product(term):
                    term = _in_brackets(term)
                yield from term
                yield replace(node, base=Symbol(bar))
            case Scripts(Group(kind=Kind.ORDINARY) | Fenced(), is_stacked=False):
                # The scripts move to the last node of their base.
                *leading_nodes, last_node = list(flattened((node.base,))) or [_BLANK]
                yield from leading_nodes
                yield replace(node, base=last_node)
            case Scripts(Group(inner_row, Kind.ORDINARY), is_stacked=True):
                yield replace(node, base=Fenced("(", inner_row, ")"))
            case _:
                yield node


def _flattened_fence(fenced: Fenced) -> Iterator[Node]:
    """Flatten a pair of brackets and their body.

    A slash that has grown divides all that stands beside it, up to the next bracket that has grown.
    """
    left = fenced.left
    right = fenced.right
    if len(fenced.body) == 1 and isinstance(fenced.body[0], Array):  # on one line, cases need both their braces
        left = fenced.left or fenced.right.replace("}", "{")
        right = fenced.right or fenced.left.replace("{", "}")
    opening = _bracket(left, Kind.OPENING)
    row = (opening, *fenced.body, _bracket(right, Kind.CLOSING))
    middle_indices = [index for index, node in enumerate(row) if isinstance(node, Symbol) and node.is_middle]
    if left:
        yield opening
    bracket_indices = [0, *middle_indices, len(row) - 1]
    for start, end in pairwise(bracket_indices):
        part = tuple(flattened(row[start + 1 : end]))
        if part and not _is_unambiguous_between(row[start], part, row[end]):
            part = _in_brackets(part)
        yield from part
        if text_of(row[end]):
            yield row[end]


def _is_unambiguous_between(previous: Node, part: NodeRow, following: Node) -> bool:
    """Say whether the part needs no brackets: a slash before or after it must be read as taking all of it."""
    if text_of(previous) == "/":
        return is_one_factor(part)
    if text_of(following) == "/":
        return is_product(part)
    return True


def _in_brackets(row: NodeRow) -> NodeRow:
    return Symbol("(", Kind.OPENING), *row, Symbol(")", Kind.CLOSING)


def _bracket(text: str, kind: Kind) -> Symbol:
    return Symbol(text, Kind.ORDINARY if text == "/" else kind)


def _is_evaluation(scripts: Scripts, bar: str) -> bool:
    """Say whether the scripts on a closing bar or bracket tell where to evaluate, as in f(x)|_{x=0}.

    An exponent alone does not: it belongs to a pair of brackets that opened on another line.
    """
    has_relation = any(kind_of(node) is Kind.RELATION for node in (*scripts.below, *scripts.above))
    has_both_limits = bool(scripts.below and scripts.above)
    has_index_at_bar = bool(scripts.below) and bar == "|"
    return has_relation or has_both_limits or has_index_at_bar


def _top_level_nodes(row: NodeRow) -> list[Node] | None:
    """Return the row with each pair of brackets and its body as one plain symbol, or None if they do not match."""
    top_level: list[Node] = []
    depth = 0
    for node in flattened(row):
        depth += _DEPTH_CHANGES.get(kind_of(node), 0)
        if depth < 0:
            return None
        if depth > 0 or isinstance(node, Space):
            continue
        if kind_of(node) is Kind.CLOSING:
            top_level.append(_BLANK)
        else:
            top_level.append(node)
    if depth > 0:
        return None
    return top_level


def _is_factor(node: Node) -> bool:
    base = base_of(node)
    if isinstance(node, Fraction | Root | Array) or text_of(node) == "/":
        return is_binomial(node)
    is_phrase = isinstance(base, Prose) and re.search(r"\W", base.text.strip())
    return kind_of(node) is Kind.ORDINARY and not is_phrase


def is_product(row: NodeRow) -> bool:
    top_level = _top_level_nodes(row)
    if not top_level:
        return False
    return all(map(_is_factor, top_level))


def is_one_factor(row: NodeRow) -> bool:
    top_level = _top_level_nodes(row)
    if top_level is None or len(top_level) != 1:
        return False
    (node,) = top_level
    return _is_factor(node) or isinstance(node, Root)


def is_bare_radicand(row: NodeRow) -> bool:
    """Say whether the row can follow a root sign without brackets. A power cannot: its exponent would seem outside."""
    return len(row) == 1 and isinstance(row[0], Symbol) and _is_factor(row[0])


def needs_brackets(previous: Node | None, node: Node, following: Node | None) -> bool:
    """Say whether a neighbour would seem to be a part of this fraction, root or table, or to take a part of it."""
    if isinstance(node, Root):
        return text_of(following) in ("/", "!")
    if isinstance(node, Array):
        is_first = previous is None or kind_of(previous) is Kind.OPENING
        is_last = following is None or kind_of(following) is Kind.CLOSING
        return not (is_first and is_last)
    if not isinstance(node, Fraction) or node.is_binomial:
        return False
    return not (_can_precede_fraction(previous) and _can_follow_fraction(following))


def _can_precede_fraction(node: Node | None) -> bool:
    if node is None:
        return True
    if isinstance(node, Prose):
        return node.text.endswith(" ")
    return kind_of(node) in (*_LOOSE_KINDS, Kind.OPENING, Kind.LARGE) or text_of(node) in _SIGNS_BEFORE_FRACTION


def _can_follow_fraction(node: Node | None) -> bool:
    if node is None:
        return True
    if isinstance(node, Prose):
        return node.text.startswith(" ")
    return kind_of(node) in (*_LOOSE_KINDS, Kind.CLOSING) or text_of(node) in _SIGNS_AFTER_FRACTION


def is_binomial(node: Node) -> bool:
    return isinstance(node, Fraction) and node.is_binomial


def text_of(node: Node | None) -> str | None:
    return node.text if isinstance(node, Symbol) else None
