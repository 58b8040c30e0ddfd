"""The scenario format, as one model: it both validates a file and gives the JSON Schema.

Values arrive as text, never as what YAML would make of them, and the types in `values` convert them.
"""

from collections.abc import Container
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, create_model

from binval_tui.model import limits
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.model.algorithm.mutation import OPERATORS, Mutation
from binval_tui.scenario.operators import BY_NAME, DEFAULT_OPERATOR
from binval_tui.scenario.values import (
    CLEAN_TEXT,
    FORMAT,
    REAL,
    UNTIL_NAMES,
    WHOLE,
    BlockLength,
    CleanText,
    Format,
    Hidden,
    Lines,
    Outcomes,
    Positions,
    Start,
    Switch,
    TitleText,
    Weights,
    one_of,
    parameter_field,
)
from binval_tui.scenario.views import View

END_OF_TITLE = ""  # as a stop's title, it ends the title in force, which None leaves as it is


class Strict(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Point(Strict):
    """What is framed: columns, rows or, with both, the cells where they cross."""

    bits: Positions = Field(default=(), description="Positions; 1 is the leftmost.")
    ranks: Positions = Field(default=(), description="Ranks; 1 is the fittest.")


class Entry(Strict):
    """A stop. It has at most one of a move (parent, with flip or with mate and take), run and until."""

    parent: Annotated[int, Field(ge=1), WHOLE] | None = Field(
        default=None, description="The parent's rank; 1 is the fittest."
    )
    flip: Positions = Field(default=(), description="The positions to flip; 1 is the leftmost.")
    mate: Annotated[int, Field(ge=1), WHOLE] | None = Field(
        default=None, description="Cross the parent with this rank."
    )
    take: Positions = Field(default=(), description="The positions to take from the mate.")
    run: Annotated[int, Field(ge=1, le=limits.SCRIPT_GENERATIONS), WHOLE] | None = Field(
        default=None, description="Make this many seeded generations."
    )
    until: Annotated[str, Field(json_schema_extra={"enum": list(UNTIL_NAMES)}), one_of(UNTIL_NAMES)] | None = Field(
        default=None, description="Make seeded generations up to the next such event."
    )
    title: TitleText | None = Field(
        default=None, description='The claim at the top of the page, until the next title. "" ends it.'
    )
    ask: CleanText = Field(
        default="", description="A question, shown one press earlier, with the offspring's fate hidden."
    )
    challenge: CleanText = Field(
        default="",
        description="A task: the student makes this move. expect is the goal, and the stop's move a solution.",
    )
    say: CleanText = Field(default="", description="Narration, shown on arrival.")
    hint: CleanText = Field(default="", description="More narration, about keys of the app. Exports leave it out.")
    notes: CleanText = Field(
        default="", description="For the speaker. Never on screen, and in an export only with --notes."
    )
    point: Point | None = Field(default=None, description="The bits, individuals or cells to frame.")
    hide: Hidden | None = Field(
        default=None, description="What presenter view and exports leave out, until the next hide. [] shows all."
    )
    expect: Outcomes = Field(default=(), description="What the stop's last generation must have; `check` holds it.")
    view: Annotated[View, one_of(View)] | None = Field(
        default=None, description="The panel to show; the grid if absent."
    )
    board: Lines = Field(default=(), description="A page of your own: lines of text, with LaTeX between $ signs.")
    reveal: Annotated[int, Field(ge=0), WHOLE] | None = Field(
        default=None, description="How many lines of the page or board are shown; all by default."
    )
    any_block_length: Switch | None = Field(
        default=None, description="The narration holds for every n′, so [ and ] do not hide it."
    )

    @property
    def holds_for_any_blocks(self) -> bool:
        """Whether the narration is true for every block length.

        Without `any_block_length`, it is if `say` or `hint` has the phrase "[ and ]". Stored files rely on that.
        """
        if self.any_block_length is None:
            return "[ and ]" in self.say or "[ and ]" in self.hint
        return self.any_block_length

    @property
    def has_question(self) -> bool:
        """Whether the stop has a question or a challenge, whose answer comes one press later."""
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
        """Whether this stop makes any generations."""
        return self.parent is not None or self.run is not None or self.until is not None


if TYPE_CHECKING:  # a type checker cannot follow names that come from a table
    _OperatorName: TypeAlias = str
else:
    _OperatorName = Literal[*BY_NAME]


class _SizeAndOperator(Strict):
    mu: Annotated[int, Field(ge=1, le=limits.MU), WHOLE] | None = Field(
        default=None, description="The population's size. Default 6, or the number of rows."
    )
    mutation: Annotated[_OperatorName, one_of(BY_NAME)] | None = Field(
        default=None, description=f"Default {DEFAULT_OPERATOR.name}, or the operator whose parameter is given."
    )

    def parameter_of(self, operator: type[Mutation]) -> Any:
        """Return the value under this operator's key, or None."""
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
        operators = self.implied_operators
        return operators[0] if operators else None


if TYPE_CHECKING:  # a type checker cannot follow keys that come from a table
    _WithParameters = _SizeAndOperator
else:
    _WithParameters = create_model(
        "_WithParameters",
        __base__=_SizeAndOperator,
        **{operator.key: parameter_field(operator) for operator in OPERATORS},
    )


class Variant(_WithParameters):
    """The settings in which a second run can differ from the first."""

    fitness: Annotated[Fitness, one_of(Fitness)] | None = Field(
        default=None, description="Default binval, or linear if weights are given."
    )
    weights: Weights | None = Field(
        default=None, description="Of a linear function, from the left. Default n, n − 1, …, 1."
    )
    crossover: Annotated[float, Field(ge=0, lt=1), REAL] | None = Field(
        default=None, description="The probability that a generation crosses instead of mutating. Default 0."
    )


class Document(Variant):
    """A binval-tui scenario."""

    format: Format = Field(default=FORMAT, description="The version of this format.")
    title: TitleText = Field(default="", description="Shown at the top of the screen.")
    description: CleanText = Field(default="", description="Shown in the picker, and at the start.")
    latex: Switch = Field(default=False, description="If true, $…$ is a formula in all text, and not only on boards.")
    n: Annotated[int, Field(ge=1, le=limits.N), WHOLE] | None = Field(
        default=None, description="Bits in a string. Default 24, or the rows' length."
    )
    block_length: BlockLength | None = Field(
        default=None, description="n′, or `paper` for the proof's. Default min(8, n)."
    )
    c: Annotated[float, Field(gt=0), REAL] | None = Field(
        default=None, description="The constant in `block_length: paper`. Default 0.1."
    )
    seed: Annotated[int, Field(ge=0, le=limits.SEED), WHOLE] | None = Field(
        default=None, description="If absent, one is chosen and shown."
    )
    versus: Variant | None = Field(default=None, description="The settings that differ in a second run.")
    population: Start = Field(default="random", description="random, zeros, or rows of bits in any order.")
    script: tuple[Entry, ...] = Field(
        default=(), max_length=limits.SCRIPT_ENTRIES, description="The stops of a lecture."
    )


def text_keys(model: type[BaseModel], others: Container[str]) -> tuple[str, ...]:
    """Return the model's keys that hold a user's text: all but `others`.

    Raises TypeError if one is not declared as text.
    """
    keys = tuple(key for key in model.model_fields if key not in others)
    for key in keys:
        field = model.model_fields[key]
        if field.default != "" or CLEAN_TEXT not in field.metadata:
            raise TypeError(f'Declare {model.__name__}.{key} as Text with the default "", or list it as not text.')
    return keys


# Reading, saving, the check of formulas and `without_narration` go by these lists, so all cover a new Text key.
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
