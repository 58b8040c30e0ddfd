"""What every mutation operator has. Files, flags, sweeps and pages ask an operator, and never ask which one it is."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Self, TypeAlias

from binval_tui.model.algorithm.stream import RandomWords, Stream

Flips: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Constants:
    """The constants in the paper's definition of a conservative operator."""

    p_clone: float
    p_safe: float
    c1: float
    c2: float


class Formulas(NamedTuple):
    """How an operator's constants come about, in LaTeX. One is empty if the constant is simply a number."""

    p_clone: str
    p_safe: str
    c1: str
    c2: str
    last_generation: str  # for `Mutation.last_generation`


class Wording(NamedTuple):
    """What the program says about a kind of operator."""

    title: str  # stands over the operator's plot
    rule: str  # a few words on the problem's page, with LaTeX between $ signs
    definition: str  # explains the parameter in the help and the schema
    flag_help: str  # the help of the parameter's flag
    field_help: str  # a few words beside the parameter in the settings dialog
    family: str = ""  # says on the operator's page what else it takes to be conservative as n grows


class Number(NamedTuple):
    """The form of a parameter that is one real number."""

    default: float
    above: float | None = None
    at_least: float | None = None
    below: float | None = None

    @property
    def example(self) -> float:
        return self.default


class Chances:
    """The form of a parameter that gives a chance to each count from 0. It has no default."""

    example = (0.4, 0.3, 0.3)


class Mutation(ABC):
    """A mutation operator. A subclass is a frozen dataclass of its one parameter, and has a row in `OPERATORS`."""

    name: ClassVar[str]  # in files and flags
    key: ClassVar[str]  # the name of its parameter in files and flags
    symbol: ClassVar[str]  # the name of its parameter on screen
    form: ClassVar[Number | Chances]
    wording: ClassVar[Wording]
    formulas: ClassVar[Formulas]

    def __init_subclass__(cls) -> None:
        """Refuse an operator that lacks one of the class variables above."""
        missing = [name for name in Mutation.__annotations__ if not hasattr(cls, name)]
        if missing:
            raise TypeError(f"the operator {cls.__name__} lacks {', '.join(missing)}")

    @classmethod
    @abstractmethod
    def of(cls, parameter: Any) -> Self:
        """Build the operator with this parameter. Raises ValueError with the cause, if the parameter is bad."""

    @property
    @abstractmethod
    def parameter(self) -> Any:
        """The parameter as files and traces have it."""

    @property
    @abstractmethod
    def value(self) -> str:
        """The parameter in a few characters, for the screen."""

    @property
    def label(self) -> str:
        return f"{self.symbol} {self.value}"

    @property
    @abstractmethod
    def mean_flips(self) -> float: ...

    @property
    @abstractmethod
    def most_flips(self) -> int | None:
        """The most positions that one mutation flips, or None if only n limits that."""

    @property
    @abstractmethod
    def independent_chi(self) -> float | None:
        """χ, if each position flips by itself with chance χ/n. The paper's split into parts needs that."""

    @abstractmethod
    def misfit(self, n: int) -> str | None:
        """Return why the operator cannot mutate strings of n bits, or None if it can."""

    def remedy(self, n: int) -> str:
        """Return the advice to show beside the message of `misfit`."""
        return f"Change {self.key}, or n."

    @abstractmethod
    def objection(self, flips: Flips) -> str | None:
        """Return why the operator never makes these flips, or None if it can make them."""

    @property
    def can_clone(self) -> bool:
        return self.objection(flips=()) is None

    @abstractmethod
    def draw(self, stream: Stream, generations: RandomWords, n: int) -> list[Flips]:
        """Draw the flips of each of these generations, in rising order."""

    @abstractmethod
    def constants(self, n: int) -> Constants: ...

    @abstractmethod
    def last_generation(self, n: int) -> float:
        """Return the weight of a flip phase's last generation in the bound on the lost bits, in generations."""

    @abstractmethod
    def count_chances(self, n: int) -> list[float]:
        """Return the chances of flipping exactly 0, 1, 2, … positions, as far as they are not negligible."""


def exact(number: float) -> str:
    """Write a number briefly, but never as a whole number that it is not: p = 0.9999999 is not 1."""
    short = f"{number:g}"
    rounded = float(short)
    if rounded.is_integer() and rounded != number:
        return repr(number)
    return short
