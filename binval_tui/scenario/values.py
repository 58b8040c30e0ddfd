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
TRUE_WORDS = ("true", "yes", "on")

_FALSE_WORDS = ("false", "no", "off")
_SNIFFED_CHARACTERS = 100  # of a value, to tell a number from a word


def _single_value(read: Callable[[str], T], remedy: str = "Give one value, without brackets.") -> Callable[[object], T]:
    """Make a validator that reads one value, and refuses a list or a mapping."""

    def validate(value: object) -> T:
        if not isinstance(value, str):
            kind = "list" if isinstance(value, list) else "mapping"
            raise ValueError(f"YAML reads this as a {kind}. {remedy}")
        return read(value)

    return validate


def _list_of(read: Callable[[str], T], split: Callable[[str], list[str]]) -> Callable[[object], list[T]]:
    """Make a validator that reads a list, or a text that `split` turns into one."""

    def validate(value: object) -> list[T]:
        split_item = _single_value(split, "Give a plain list, like [5, 7].")
        items = value if isinstance(value, list) else [value]
        return [read(part) for item in items for part in split_item(item)]

    return validate


def one_of(names: Iterable[str]) -> BeforeValidator:
    """Make a validator that reads one of these names, in any spelling."""
    vocabulary = Vocabulary(map(str, names))
    return BeforeValidator(_single_value(vocabulary.read))


def _split_at_commas(text: str) -> list[str]:
    return text.split(",")


def _read_text(text: str) -> str:
    return clean(text).strip()


def _read_format(text: str) -> int:
    if spelling.real(text) > FORMAT:
        raise ValueError(f"{quoted(text)} is newer than this program, which reads format {FORMAT}. Upgrade binval-tui.")
    return spelling.whole(text)


def _read_switch(text: str) -> bool:
    word = Vocabulary([*TRUE_WORDS, *_FALSE_WORDS]).find(text)
    if not word:
        raise ValueError(f"{quoted(text)} is not known here. Write true or false.")
    return word in TRUE_WORDS


def _read_block_length(text: str) -> int | str:
    if any(character.isdigit() for character in text[:_SNIFFED_CHARACTERS]):
        length = spelling.whole(text)
        if length < 1:
            raise ValueError(f'{quoted(text)} is out of range. Give 1 or more, or "paper".')
        return length
    if not Vocabulary(["paper"]).find(text):
        raise ValueError(f'{quoted(text)} is not known here. Give a whole number, or "paper".')
    return "paper"


def _read_weight(text: str) -> int:
    weight = spelling.whole(text)
    if not 1 <= weight <= limits.WEIGHT:
        raise ValueError(f"{quoted(text)} is out of range. A weight goes from 1 to the limit of {limits.WEIGHT:,}.")
    return weight


def _read_row(value: object) -> str:
    if isinstance(value, list) and all(digit in ("0", "1") for digit in value):
        return spelling.row("".join(value))
    read = _single_value(spelling.row, "A row is text like 0110, or a list of single digits like [0, 1, 1, 0].")
    return read(value)


def _read_population(value: object) -> object:
    if isinstance(value, list):
        return value
    read_name = _single_value(STARTS.read, 'Start each row with "- ".')
    return read_name(value)


def _read_board_line(text: str) -> str:
    """Clean a line, but keep its indentation."""
    return clean(text).replace("\n", " ").rstrip()


def _read_lines(value: object) -> object:
    split_block = _single_value(str.splitlines, "Write `|` after the key, and indent the lines below it.")
    lines = value if isinstance(value, list) else split_block(value)
    if not 1 <= len(lines) <= limits.BOARD_LINES:
        raise ValueError(f"it has {len(lines):,} lines. Give 1 to the limit of {limits.BOARD_LINES}.")
    if any(len(line) > limits.BOARD_WIDTH for line in lines):
        raise ValueError(f"a line is past the limit of {limits.BOARD_WIDTH} characters. Split it.")
    return lines


_EVENT_NAMES = tuple(event.value for event in Event)
_OUTCOMES = (*_EVENT_NAMES, "accepted", "rejected")
UNTIL_NAMES = (*_EVENT_NAMES, "done")
_PUT_IN_QUOTES = "Put the text in quotes."
WHOLE = BeforeValidator(_single_value(spelling.whole))
REAL = BeforeValidator(_single_value(spelling.real))
_ANY_SCALAR = str | float | bool  # an editor may take unquoted text for a number or a boolean
_PositiveInt: TypeAlias = Annotated[int, Field(ge=1)]
_Outcome: TypeAlias = Annotated[str, Field(json_schema_extra={"enum": list(_OUTCOMES)})]
_Bits: TypeAlias = Annotated[str, Field(pattern=r"^[01 _|]+$")]

_CHANCE_SCHEMA = {"type": "number", "minimum": 0, "maximum": 1}
_CHANCES_SCHEMA = {
    "anyOf": [{"type": "array", "items": _CHANCE_SCHEMA}, {"type": "object", "additionalProperties": _CHANCE_SCHEMA}]
}

CLEAN_TEXT = BeforeValidator(_single_value(_read_text, _PUT_IN_QUOTES), json_schema_input_type=_ANY_SCALAR)

CleanText: TypeAlias = Annotated[str, CLEAN_TEXT]
TitleText: TypeAlias = Annotated[
    str, BeforeValidator(_single_value(one_line, _PUT_IN_QUOTES), json_schema_input_type=_ANY_SCALAR)
]
Format: TypeAlias = Annotated[int, Field(ge=1, le=FORMAT), BeforeValidator(_single_value(_read_format))]
StopNumber: TypeAlias = Annotated[int, Field(ge=1), WHOLE]
Switch: TypeAlias = Annotated[bool, BeforeValidator(_single_value(_read_switch))]
_BoardLine: TypeAlias = Annotated[
    str, BeforeValidator(_single_value(_read_board_line, _PUT_IN_QUOTES), json_schema_input_type=_ANY_SCALAR)
]
Lines: TypeAlias = Annotated[
    tuple[_BoardLine, ...], BeforeValidator(_read_lines, json_schema_input_type=str | list[str | float | bool])
]
Positions: TypeAlias = Annotated[
    tuple[int, ...],
    BeforeValidator(
        _list_of(spelling.whole, spelling.split_list), json_schema_input_type=_PositiveInt | list[_PositiveInt]
    ),
]
_Weight: TypeAlias = Annotated[int, Field(ge=1, le=limits.WEIGHT)]
Weights: TypeAlias = Annotated[
    tuple[int, ...], BeforeValidator(_list_of(_read_weight, spelling.split_list), json_schema_input_type=list[_Weight])
]
Outcomes: TypeAlias = Annotated[
    tuple[str, ...],
    BeforeValidator(
        _list_of(Vocabulary(_OUTCOMES).read, _split_at_commas),
        json_schema_input_type=_Outcome | list[_Outcome],
    ),
]
Hidden: TypeAlias = Annotated[
    tuple[Hideable, ...],
    BeforeValidator(
        _list_of(Vocabulary(map(str, Hideable)).read, _split_at_commas),
        json_schema_input_type=Hideable | list[Hideable],
    ),
]
BlockLength: TypeAlias = Annotated[
    int | Literal["paper"],
    BeforeValidator(_single_value(_read_block_length), json_schema_input_type=_PositiveInt | Literal["paper"]),
]
BitRow: TypeAlias = Annotated[str, BeforeValidator(_read_row, json_schema_input_type=_Bits | int | list[Literal[0, 1]])]
# The tags tell pydantic which kind of start to check, so that it reports the errors of that kind alone.
Start: TypeAlias = Annotated[
    Annotated[Literal["random", "zeros"], Tag("name")] | Annotated[tuple[BitRow, ...], Tag("rows")],
    Discriminator(lambda value: "name" if isinstance(value, str) else "rows"),
    BeforeValidator(
        _read_population,
        json_schema_input_type=Literal["random", "zeros"]
        | list[BitRow]
        | Annotated[str, Field(pattern=r"^[01\s_|]+$")],
    ),
]


def _read_chances(operator: type[Mutation], value: object) -> tuple[float, ...]:
    """Read the chances, and let the operator check them."""
    numbers = chances.read(value)
    try:
        return tuple(operator.of(numbers).parameter)
    except ValueError as error:
        raise ValueError(f"{error}.") from None


def parameter_field(operator: type[Mutation]) -> Any:
    """Return the type and the pydantic field of an operator's parameter."""
    form = operator.form
    annotation: Any
    if isinstance(form, Chances):
        validator = BeforeValidator(partial(_read_chances, operator))
        annotation = Annotated[tuple[float, ...], validator, WithJsonSchema(_CHANCES_SCHEMA)]
        usage = f"Write it like {chances.EXAMPLES}."
    else:
        annotation = Annotated[float, Field(gt=form.above, ge=form.at_least, lt=form.below), REAL]
        usage = f"Default {form.default:g}."
    description = f"{operator.wording.definition} Implies {operator.name}. {usage}"
    return annotation | None, Field(default=None, description=description)
