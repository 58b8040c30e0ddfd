"""The types of the values in a scenario or a talk: how each is read from text, and what the JSON Schema says of it."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Annotated, Any, Literal, TypeAlias, TypeVar

from pydantic import BeforeValidator, Discriminator, Field, Tag, WithJsonSchema

from binval_tui.model import limits
from binval_tui.model.algorithm.mutation import Mutation
from binval_tui.model.algorithm.mutation.operator import Chances
from binval_tui.model.proof.phases import Event
from binval_tui.scenario.reading import chances, spelling
from binval_tui.scenario.reading.spelling import Vocabulary
from binval_tui.scenario.text import clean, one_line, quoted
from binval_tui.scenario.views import Hideable

T = TypeVar("T")

FORMAT = 1
STARTS = Vocabulary(["random", "zeros"])

_SNIFFED_CHARACTERS = 100  # of a value, to tell a number from a word


def _single(read: Callable[[str], T], mend: str = "Give one value, without brackets.") -> Callable[[object], T]:
    """Make a validator that reads one value, and refuses a list or a mapping."""

    def validate(value: object) -> T:
        if not isinstance(value, str):
            kind = "list" if isinstance(value, list) else "mapping"
            raise ValueError(f"YAML reads this as a {kind}. {mend}")
        return read(value)

    return validate


def _each(read: Callable[[str], T], split: Callable[[str], list[str]]) -> Callable[[object], list[T]]:
    """Make a validator that reads a list, or a text that `split` turns into one."""

    def validate(value: object) -> list[T]:
        parts = _single(split, "Give a plain list, like [5, 7].")
        items = value if isinstance(value, list) else [value]
        return [read(part) for item in items for part in parts(item)]

    return validate


def one_of(names: Iterable[str]) -> BeforeValidator:
    return BeforeValidator(_single(Vocabulary(map(str, names)).read))


def _format(text: str) -> int:
    if spelling.real(text) > FORMAT:
        raise ValueError(f"{quoted(text)} is newer than this program, which reads format {FORMAT}. Upgrade binval-tui.")
    return spelling.whole(text)


def _switch(text: str) -> bool:
    word = Vocabulary(["true", "yes", "on", "false", "no", "off"]).find(text)
    if not word:
        raise ValueError(f"{quoted(text)} is not known here. Write true or false.")
    return word in ("true", "yes", "on")


def _block_length(text: str) -> int | str:
    if any(character.isdigit() for character in text[:_SNIFFED_CHARACTERS]):
        length = spelling.whole(text)
        if length < 1:
            raise ValueError(f'{quoted(text)} is out of range. Give 1 or more, or "paper".')
        return length
    if not Vocabulary(["paper"]).find(text):
        raise ValueError(f'{quoted(text)} is not known here. Give a whole number, or "paper".')
    return "paper"


def _weight(text: str) -> int:
    weight = spelling.whole(text)
    if not 1 <= weight <= limits.WEIGHT:
        raise ValueError(f"{quoted(text)} is out of range. A weight goes from 1 to the limit of {limits.WEIGHT:,}.")
    return weight


def _row(value: object) -> str:
    if isinstance(value, list) and all(digit in ("0", "1") for digit in value):
        return spelling.row("".join(value))
    read = _single(spelling.row, "A row is text like 0110, or a list of single digits like [0, 1, 1, 0].")
    return read(value)


def _population(value: object) -> object:
    if isinstance(value, list):
        return value
    read_name = _single(STARTS.read, 'Start each row with "- ".')
    return read_name(value)


def _indented_line(text: str) -> str:
    return clean(text).replace("\n", " ").rstrip()


def _lines(value: object) -> object:
    split = _single(str.splitlines, "Write `|` after the key, and indent the lines below it.")
    lines = value if isinstance(value, list) else split(value)
    if not 1 <= len(lines) <= limits.BOARD_LINES:
        raise ValueError(f"it has {len(lines):,} lines. Give 1 to the limit of {limits.BOARD_LINES}.")
    if any(len(line) > limits.BOARD_WIDTH for line in lines):
        raise ValueError(f"a line is past the limit of {limits.BOARD_WIDTH} characters. Split it.")
    return lines


_OUTCOMES = (*(event.value for event in Event), "accepted", "rejected")
UNTIL_NAMES = (*(event.value for event in Event), "done")
_QUOTE_IT = "Put the text in quotes."
WHOLE = BeforeValidator(_single(spelling.whole))
REAL = BeforeValidator(_single(spelling.real))
_ANY_TEXT: dict[str, Any] = {"json_schema_input_type": str | float | bool}
_Counted: TypeAlias = Annotated[int, Field(ge=1)]
_Outcome: TypeAlias = Annotated[str, Field(json_schema_extra={"enum": list(_OUTCOMES)})]
_Bits: TypeAlias = Annotated[str, Field(pattern=r"^[01 _|]+$")]

_CHANCE_SCHEMA = {"type": "number", "minimum": 0, "maximum": 1}
_CHANCES_SCHEMA = {
    "anyOf": [{"type": "array", "items": _CHANCE_SCHEMA}, {"type": "object", "additionalProperties": _CHANCE_SCHEMA}]
}

CLEAN_TEXT = BeforeValidator(_single(lambda text: clean(text).strip(), _QUOTE_IT), **_ANY_TEXT)

Text: TypeAlias = Annotated[str, CLEAN_TEXT]
Title: TypeAlias = Annotated[str, BeforeValidator(_single(one_line, _QUOTE_IT), **_ANY_TEXT)]
Format: TypeAlias = Annotated[int, Field(ge=1, le=FORMAT), BeforeValidator(_single(_format))]
StopNumber: TypeAlias = Annotated[int, Field(ge=1), WHOLE]
Switch: TypeAlias = Annotated[bool, BeforeValidator(_single(_switch))]
_BoardLine: TypeAlias = Annotated[str, BeforeValidator(_single(_indented_line, _QUOTE_IT), **_ANY_TEXT)]
Lines: TypeAlias = Annotated[
    tuple[_BoardLine, ...], BeforeValidator(_lines, json_schema_input_type=str | list[str | float | bool])
]
Positions: TypeAlias = Annotated[
    tuple[int, ...],
    BeforeValidator(_each(spelling.whole, spelling.listed), json_schema_input_type=_Counted | list[_Counted]),
]
_Weight: TypeAlias = Annotated[int, Field(ge=1, le=limits.WEIGHT)]
Weights: TypeAlias = Annotated[
    tuple[int, ...], BeforeValidator(_each(_weight, spelling.listed), json_schema_input_type=list[_Weight])
]
Outcomes: TypeAlias = Annotated[
    tuple[str, ...],
    BeforeValidator(
        _each(Vocabulary(_OUTCOMES).read, lambda text: text.split(",")),
        json_schema_input_type=_Outcome | list[_Outcome],
    ),
]
Hidden: TypeAlias = Annotated[
    tuple[Hideable, ...],
    BeforeValidator(
        _each(Vocabulary(map(str, Hideable)).read, lambda text: text.split(",")),
        json_schema_input_type=Hideable | list[Hideable],
    ),
]
BlockLength: TypeAlias = Annotated[
    int | Literal["paper"], BeforeValidator(_single(_block_length), json_schema_input_type=_Counted | Literal["paper"])
]
BitRow: TypeAlias = Annotated[str, BeforeValidator(_row, json_schema_input_type=_Bits | int | list[Literal[0, 1]])]
Start: TypeAlias = Annotated[
    Annotated[Literal["random", "zeros"], Tag("name")] | Annotated[tuple[BitRow, ...], Tag("rows")],
    Discriminator(lambda value: "name" if isinstance(value, str) else "rows"),
    BeforeValidator(
        _population,
        json_schema_input_type=Literal["random", "zeros"]
        | list[BitRow]
        | Annotated[str, Field(pattern=r"^[01\s_|]+$")],
    ),
]


def _chances(operator: type[Mutation], value: object) -> tuple[float, ...]:
    """Read the chances, and let the operator check them."""
    parsed = chances.read(value)
    try:
        return tuple(operator.of(parsed).parameter)
    except ValueError as error:
        raise ValueError(f"{error}.") from None


def parameter_field(operator: type[Mutation]) -> Any:
    """The type and the field of an operator's parameter."""
    form = operator.form
    kind: Any
    if isinstance(form, Chances):
        validator = BeforeValidator(partial(_chances, operator))
        kind = Annotated[tuple[float, ...], validator, WithJsonSchema(_CHANCES_SCHEMA)]
        usage = f"Write it like {chances.EXAMPLES}."
    else:
        kind = Annotated[float, Field(gt=form.above, ge=form.at_least, lt=form.below), REAL]
        usage = f"Default {form.default:g}."
    description = f"{operator.wording.definition} Implies {operator.name}. {usage}"
    return kind | None, Field(default=None, description=description)
