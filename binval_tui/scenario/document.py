"""The scenario format, as one model: it both validates a file and gives the JSON Schema.

Values arrive as text, never as what YAML would make of them, and `spelling` converts them.
"""

from collections.abc import Callable, Container, Iterable
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeAlias, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, Tag, WithJsonSchema, create_model

from binval_tui.model import limits
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.model.algorithm.mutation import OPERATORS, Mutation
from binval_tui.model.algorithm.mutation.operator import Chances
from binval_tui.model.proof.phases import Event
from binval_tui.scenario.operators import BY_NAME, DEFAULT_OPERATOR
from binval_tui.scenario.reading import chances, spelling
from binval_tui.scenario.reading.spelling import Vocabulary
from binval_tui.scenario.text import clean, one_line, quoted
from binval_tui.scenario.views import Hideable, View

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


def _one_of(names: Iterable[str]) -> BeforeValidator:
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
_UNTIL = (*(event.value for event in Event), "done")
_QUOTE_IT = "Put the text in quotes."
_WHOLE = BeforeValidator(_single(spelling.whole))
_REAL = BeforeValidator(_single(spelling.real))
_ANY_TEXT: dict[str, Any] = {"json_schema_input_type": str | float | bool}
_Counted: TypeAlias = Annotated[int, Field(ge=1)]
_Outcome: TypeAlias = Annotated[str, Field(json_schema_extra={"enum": list(_OUTCOMES)})]
_Bits: TypeAlias = Annotated[str, Field(pattern=r"^[01 _|]+$")]

_CHANCE_SCHEMA = {"type": "number", "minimum": 0, "maximum": 1}
_CHANCES_SCHEMA = {
    "anyOf": [{"type": "array", "items": _CHANCE_SCHEMA}, {"type": "object", "additionalProperties": _CHANCE_SCHEMA}]
}

_CLEAN_TEXT = BeforeValidator(_single(lambda text: clean(text).strip(), _QUOTE_IT), **_ANY_TEXT)

Text: TypeAlias = Annotated[str, _CLEAN_TEXT]
Title: TypeAlias = Annotated[str, BeforeValidator(_single(one_line, _QUOTE_IT), **_ANY_TEXT)]
Format: TypeAlias = Annotated[int, Field(ge=1, le=FORMAT), BeforeValidator(_single(_format))]
StopNumber: TypeAlias = Annotated[int, Field(ge=1), _WHOLE]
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


class Strict(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Point(Strict):
    """What is framed: columns, rows or, with both, the cells where they cross."""

    bits: Positions = Field(default=(), description="Positions; 1 is the leftmost.")
    ranks: Positions = Field(default=(), description="Ranks; 1 is the fittest.")


class Entry(Strict):
    """A stop. It has at most one of a move (parent, with flip or with mate and take), run and until."""

    parent: Annotated[int, Field(ge=1), _WHOLE] | None = Field(
        default=None, description="The parent's rank; 1 is the fittest."
    )
    flip: Positions = Field(default=(), description="The positions to flip; 1 is the leftmost.")
    mate: Annotated[int, Field(ge=1), _WHOLE] | None = Field(
        default=None, description="Cross the parent with this rank."
    )
    take: Positions = Field(default=(), description="The positions to take from the mate.")
    run: Annotated[int, Field(ge=1, le=limits.SCRIPT_GENERATIONS), _WHOLE] | None = Field(
        default=None, description="Make this many seeded generations."
    )
    until: Annotated[str, Field(json_schema_extra={"enum": list(_UNTIL)}), _one_of(_UNTIL)] | None = Field(
        default=None, description="Make seeded generations up to the next such event."
    )
    title: Title | None = Field(
        default=None, description='The claim at the top of the page, until the next title. "" ends it.'
    )
    ask: Text = Field(default="", description="A question, shown one press earlier, with the offspring's fate hidden.")
    challenge: Text = Field(
        default="",
        description="A task: the student makes this move. expect is the goal, and the stop's move a solution.",
    )
    say: Text = Field(default="", description="Narration, shown on arrival.")
    hint: Text = Field(default="", description="More narration, about keys of the app. Exports leave it out.")
    notes: Text = Field(default="", description="For the speaker. Never on screen, and in an export only with --notes.")
    point: Point | None = Field(default=None, description="The bits, individuals or cells to frame.")
    hide: Hidden | None = Field(
        default=None, description="What presenter view and exports leave out, until the next hide. [] shows all."
    )
    expect: Outcomes = Field(default=(), description="What the stop's last generation must have; `check` holds it.")
    view: Annotated[View, _one_of(View)] | None = Field(
        default=None, description="The panel to show; the grid if absent."
    )
    board: Lines = Field(default=(), description="A page of your own: lines of text, with LaTeX between $ signs.")
    reveal: Annotated[int, Field(ge=0), _WHOLE] | None = Field(
        default=None, description="How many lines of the page or board are shown; all by default."
    )
    any_block_length: Switch | None = Field(
        default=None, description="The narration holds for every n′, so [ and ] do not hide it."
    )

    @property
    def holds_for_any_blocks(self) -> bool:
        """Is the narration true for every block length?

        Without `any_block_length`, it is if `say` or `hint` has the phrase "[ and ]". Stored files rely on that.
        """
        if self.any_block_length is None:
            return "[ and ]" in self.say or "[ and ]" in self.hint
        return self.any_block_length

    @property
    def has_question(self) -> bool:
        """Does the stop have a question or a challenge, whose answer comes one press later?"""
        return bool(self.ask or self.challenge)

    @property
    def move(self) -> Move | Crossover | None:
        if self.parent is None:
            return None
        if self.mate is not None:
            return Crossover(self.parent, self.mate, tuple(sorted(self.take)))
        return Move(self.parent, tuple(sorted(self.flip)))

    @property
    def advances(self) -> bool:
        """Does this stop make any generations?"""
        return not (self.parent is None and self.run is None and self.until is None)


def _chances(operator: type[Mutation], value: object) -> tuple[float, ...]:
    """Read the chances, and let the operator check them."""
    parsed = chances.read(value)
    try:
        return tuple(operator.of(parsed).parameter)
    except ValueError as error:
        raise ValueError(f"{error}.") from None


def _parameter_field(operator: type[Mutation]) -> Any:
    """The type and the field of an operator's parameter."""
    form = operator.form
    kind: Any
    if isinstance(form, Chances):
        validator = BeforeValidator(partial(_chances, operator))
        kind = Annotated[tuple[float, ...], validator, WithJsonSchema(_CHANCES_SCHEMA)]
        usage = f"Write it like {chances.EXAMPLES}."
    else:
        kind = Annotated[float, Field(gt=form.above, ge=form.at_least, lt=form.below), _REAL]
        usage = f"Default {form.default:g}."
    description = f"{operator.wording.definition} Implies {operator.name}. {usage}"
    return kind | None, Field(default=None, description=description)


if TYPE_CHECKING:
    _OperatorName: TypeAlias = str
else:
    _OperatorName = Literal[*BY_NAME]


class _SizeAndOperator(Strict):
    mu: Annotated[int, Field(ge=1, le=limits.MU), _WHOLE] | None = Field(
        default=None, description="The population's size. Default 6, or the number of rows."
    )
    mutation: Annotated[_OperatorName, _one_of(BY_NAME)] | None = Field(
        default=None, description=f"Default {DEFAULT_OPERATOR.name}, or the operator whose parameter is given."
    )

    def parameter_of(self, operator: type[Mutation]) -> Any:
        """The value under this operator's key, or None."""
        return getattr(self, operator.key)

    @property
    def implied_operators(self) -> list[type[Mutation]]:
        """The operators whose parameter is given."""
        return [operator for operator in OPERATORS if self.parameter_of(operator) is not None]

    @property
    def operator(self) -> type[Mutation] | None:
        """The operator that is named, or else the first that is implied."""
        if self.mutation:
            return BY_NAME[self.mutation]
        return next(iter(self.implied_operators), None)


if TYPE_CHECKING:  # a type checker cannot follow keys that come from a table
    _WithParameters = _SizeAndOperator
else:
    _WithParameters = create_model(
        "_WithParameters",
        __base__=_SizeAndOperator,
        **{operator.key: _parameter_field(operator) for operator in OPERATORS},
    )


class Variant(_WithParameters):
    """The settings in which a second run can differ from the first."""

    fitness: Annotated[Fitness, _one_of(Fitness)] | None = Field(
        default=None, description="Default binval, or linear if weights are given."
    )
    weights: Weights | None = Field(
        default=None, description="Of a linear function, from the left. Default n, n − 1, …, 1."
    )
    crossover: Annotated[float, Field(ge=0, lt=1), _REAL] | None = Field(
        default=None, description="The probability that a generation crosses instead of mutating. Default 0."
    )


class Document(Variant):
    """A binval-tui scenario."""

    format: Format = Field(default=FORMAT, description="The version of this format.")
    title: Title = Field(default="", description="Shown at the top of the screen.")
    description: Text = Field(default="", description="Shown in the picker, and at the start.")
    latex: Switch = Field(default=False, description="If true, $…$ is a formula in all text, and not only on boards.")
    n: Annotated[int, Field(ge=1, le=limits.N), _WHOLE] | None = Field(
        default=None, description="Bits in a string. Default 24, or the rows' length."
    )
    block_length: BlockLength | None = Field(
        default=None, description="n′, or `paper` for the proof's. Default min(8, n)."
    )
    c: Annotated[float, Field(gt=0), _REAL] | None = Field(
        default=None, description="The constant in `block_length: paper`. Default 0.1."
    )
    seed: Annotated[int, Field(ge=0, le=limits.SEED), _WHOLE] | None = Field(
        default=None, description="If absent, one is chosen and shown."
    )
    versus: Variant | None = Field(default=None, description="The settings that differ in a second run.")
    population: Start = Field(default="random", description="random, zeros, or rows of bits in any order.")
    script: tuple[Entry, ...] = Field(
        default=(), max_length=limits.SCRIPT_ENTRIES, description="The stops of a lecture."
    )


def text_keys(model: type[BaseModel], others: Container[str]) -> tuple[str, ...]:
    """The model's keys that hold a user's text: all but `others`. Raises TypeError if one is not declared as text."""
    keys = tuple(key for key in model.model_fields if key not in others)
    for key in keys:
        field = model.model_fields[key]
        if field.default != "" or _CLEAN_TEXT not in field.metadata:
            raise TypeError(f'Declare {model.__name__}.{key} as Text with the default "", or list it as not text.')
    return keys


# Reading, saving, the check of formulas and `without_narration` go by these lists, so a new Text key needs no more.
_NOT_NARRATION = (
    "parent",
    "flip",
    "mate",
    "take",
    "run",
    "until",
    "title",  # it lasts beyond its stop, so it has rules of its own
    "point",
    "hide",
    "expect",
    "view",
    "board",
    "reveal",
    "any_block_length",
)
NARRATION_KEYS = text_keys(Entry, others=_NOT_NARRATION)
TEXT_KEYS = ("title", "description", "heading", "page", "text", *NARRATION_KEYS)


def json_schema() -> dict[str, Any]:
    schema = Document.model_json_schema()
    schema["properties"]["$schema"] = {"type": "string", "description": "For editors; the program ignores it."}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
