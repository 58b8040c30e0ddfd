"""A formula as a tree. The terminal's text and the typeset form are both made from it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias


class Kind(Enum):
    """The part that something plays in a formula, which decides the space around it, as in TeX."""

    ORDINARY = auto()
    FUNCTION = auto()  # such as log
    LARGE = auto()  # such as ∑
    BINARY = auto()
    SIGN = auto()  # a binary operator with nothing to its left, as in −x
    RELATION = auto()
    OPENING = auto()
    CLOSING = auto()
    PUNCTUATION = auto()


class Font(Enum):
    """The values are the names that Unicode gives to its mathematical alphabets."""

    USUAL = "usual"  # letters in italics, and all else upright
    UPRIGHT = "upright"
    BOLD = "BOLD"
    BOLD_ITALIC = "BOLD ITALIC"
    BLACKBOARD = "DOUBLE-STRUCK"
    SCRIPT = "SCRIPT"
    FRAKTUR = "FRAKTUR"


class CellRelation(Enum):
    """What the cells of a table are to each other."""

    MATRIX = auto()  # each is an entry
    LINES = auto()  # a formula, and perhaps its condition
    ARRAY = auto()  # entries, or the terms and operators of equations
    EQUATIONS = auto()  # each pair of columns is one equation, cut at its relation
    TOUCHING_EQUATIONS = auto()  # the same with no space between the pairs, as in alignat
    ONE_FORMULA = auto()  # the lines are one formula that was too long, as in multline

    @property
    def has_pairs(self) -> bool:
        return self in (CellRelation.EQUATIONS, CellRelation.TOUCHING_EQUATIONS)


@dataclass(frozen=True)
class Symbol:
    """One character, one number, or the name of a function or of a quantity."""

    text: str
    kind: Kind = Kind.ORDINARY
    font: Font = Font.USUAL
    height: float = 0  # in ems, for a bracket after \big and the like; 0 for any other symbol
    takes_limits: bool = False  # its scripts stand above and below it
    is_middle: bool = False  # it follows \middle


@dataclass(frozen=True)
class Prose:
    """Ordinary text inside a formula."""

    text: str
    is_bold: bool = False


@dataclass(frozen=True)
class Space:
    width: float  # in ems


@dataclass(frozen=True)
class Group:
    row: "NodeRow"
    kind: Kind = Kind.ORDINARY
    is_display: bool | None = None  # set by \displaystyle and \textstyle; None keeps the surrounding style
    takes_limits: bool = False


@dataclass(frozen=True)
class Scripts:
    base: "Node"
    below: "NodeRow" = ()
    above: "NodeRow" = ()
    primes: int = 0
    is_stacked: bool = False  # over and under the base in any style, as with \limits and \overset


@dataclass(frozen=True)
class Fraction:
    top: "NodeRow"
    bottom: "NodeRow"
    is_binomial: bool = False
    alignment: str = "c"  # how the top is aligned: l, c or r


@dataclass(frozen=True)
class Root:
    body: "NodeRow"
    index: "NodeRow" = ()


@dataclass(frozen=True)
class Fenced:
    """A row between brackets that grow with it. Either bracket can be empty."""

    left: str
    body: "NodeRow"
    right: str


@dataclass(frozen=True)
class Accent:
    """A mark over or under a row. `name` is its command, such as hat or underbrace."""

    name: str
    body: "NodeRow"


@dataclass(frozen=True)
class Array:
    cells: tuple[tuple["NodeRow", ...], ...]
    alignment: str  # l, c or r for each column, repeated as needed
    cell_relation: CellRelation = CellRelation.LINES
    position: str = "c"  # t or b if its top or bottom line stands on the baseline


Node: TypeAlias = Symbol | Prose | Space | Group | Scripts | Fraction | Root | Fenced | Accent | Array
NodeRow: TypeAlias = tuple[Node, ...]


def kind_of(node: Node) -> Kind:
    if isinstance(node, Scripts):
        return kind_of(node.base)
    if isinstance(node, Symbol | Group):
        return node.kind
    return Kind.ORDINARY


def base_of(node: Node) -> Node:
    """Return the node without its scripts."""
    return node.base if isinstance(node, Scripts) else node


def without_spaces(nodes: Sequence[Node]) -> NodeRow:
    return tuple(node for node in nodes if not isinstance(node, Space))


def printed_indices(nodes: Sequence[Node]) -> list[int]:
    """Return the indices of the nodes that are not spaces."""
    return [index for index, node in enumerate(nodes) if not isinstance(node, Space)]


def first_printed(nodes: Sequence[Node]) -> Node | None:
    """Return the first node that is not a space, or None if there is none."""
    for node in nodes:
        if not isinstance(node, Space):
            return node
    return None


def parts_of(part: object) -> Iterable[object]:
    """Return the nodes of a row, or the fields of a node. Anything else has no parts."""
    if isinstance(part, tuple):
        return part
    if isinstance(part, Node):
        return vars(part).values()
    return ()


def symbols_in(part: object) -> Iterator[Symbol]:
    """Yield every symbol of a row or a node, however deep it lies."""
    if isinstance(part, Symbol):
        yield part
    else:
        for inner in parts_of(part):
            yield from symbols_in(inner)
