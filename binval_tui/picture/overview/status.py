"""The facts about a run that stand over the grid or the panel."""

from collections.abc import Sequence
from enum import StrEnum, auto
from typing import NamedTuple, TypeAlias

from binval_tui.model.proof.phases import Phase, why_no_phases
from binval_tui.picture.moment import Moment
from binval_tui.picture.palette import Role
from binval_tui.picture.words.terms import Term
from binval_tui.scenario.views import Hideable, View


class FactId(StrEnum):
    """What a fact is about. Unlike its words, this never changes."""

    PHASE = auto()
    NO_PHASES = auto()
    GENERATION = auto()
    BLOCK = auto()
    K = auto()
    Q = auto()
    CARRIERS = auto()
    MACRO_STEPS = auto()
    TO_OPTIMUM = auto()
    TO_DONE = auto()
    BEST_FITNESS = auto()
    WORST_FITNESS = auto()


class Lamp(NamedTuple):
    """One of the phases, lit while the run is in it."""

    id: FactId
    phase: Phase
    role: Role  # gives its colours when it is lit
    is_lit: bool

    @property
    def text(self) -> str:
        if self.is_lit:
            return self.phase.upper()
        return self.phase.value

    @property
    def term(self) -> Term:
        return _PHASE_TERMS[self.phase]


class Readout(NamedTuple):
    """A number with its name."""

    id: FactId
    name: str
    value: int | None  # None if the present phase has none
    out_of: int | None = None
    has_commas: bool = False

    @property
    def text(self) -> str:
        if self.value is None:
            return "–"
        number_format = "," if self.has_commas else ""
        if self.out_of is None:
            return f"{self.value:{number_format}}"
        return f"{self.value:{number_format}} of {self.out_of:{number_format}}"

    @property
    def term(self) -> Term:
        return _READOUT_TERMS[self.id]


class Note(NamedTuple):
    """A sentence in place of the facts that a run does not have."""

    id: FactId
    text: str


Fact: TypeAlias = Lamp | Readout | Note

_LAMP_ROLES = {Phase.FLIP: Role.ONE, Phase.SPREAD: Role.CARRIER, Phase.DONE: Role.FIXATED}
_PHASE_TERMS = {Phase.FLIP: Term.FLIP_PHASE, Phase.SPREAD: Term.SPREAD_PHASE, Phase.DONE: Term.DONE}
_READOUT_TERMS = {
    FactId.GENERATION: Term.GENERATION,
    FactId.BLOCK: Term.BLOCK,
    FactId.K: Term.K,
    FactId.Q: Term.Q,
    FactId.CARRIERS: Term.CARRIERS,
    FactId.MACRO_STEPS: Term.MACRO_STEP,
    FactId.TO_OPTIMUM: Term.OPTIMUM,
    FactId.TO_DONE: Term.DONE,
    FactId.BEST_FITNESS: Term.FITNESS,
    FactId.WORST_FITNESS: Term.FITNESS,
}


class Status:
    """A list of facts, sorted by kind for drawing. Any fact may be absent."""

    def __init__(self, facts: Sequence[Fact]) -> None:
        self.lamps = [fact for fact in facts if isinstance(fact, Lamp)]
        self.readings = {fact.id: fact for fact in facts if isinstance(fact, Readout)}
        self.note = next((fact for fact in facts if isinstance(fact, Note)), None)


# A fact is left out if any of these is hidden.
_HIDDEN_WITH = {
    FactId.PHASE: {Hideable.PHASE},
    FactId.NO_PHASES: {Hideable.PHASE},
    FactId.GENERATION: {Hideable.GENERATION},
    FactId.BLOCK: {Hideable.BLOCKS},
    FactId.K: {Hideable.K},
    FactId.Q: {Hideable.Q},
    FactId.CARRIERS: {Hideable.Q},
    FactId.MACRO_STEPS: {Hideable.MACRO_STEPS},
    FactId.TO_OPTIMUM: {Hideable.PHASE},
    FactId.TO_DONE: {Hideable.PHASE},
}


def facts_of(moment: Moment) -> list[Fact]:
    """Return the facts of the status that are not hidden. A board has none, since it shows no generation."""
    if moment.slide.view is View.BOARD:
        return []
    return [fact for fact in all_facts(moment) if not is_hidden(fact.id, moment.hidden)]


def is_hidden(fact: FactId, hidden: frozenset[Hideable]) -> bool:
    return not hidden.isdisjoint(_HIDDEN_WITH.get(fact, ()))


def all_facts(moment: Moment) -> list[Fact]:
    """Return all facts of the status. A run without phases has a note and its fitness, not the proof's numbers."""
    state = moment.state
    is_done = state.phase is Phase.DONE
    facts: list[Fact] = [Readout(FactId.GENERATION, "generation", moment.generation, has_commas=True)]
    if is_done:
        facts += _end_facts(moment)
    if why := why_no_phases(moment.settings):
        facts.append(Note(FactId.NO_PHASES, why))
        if not is_done:
            facts += _fitness_facts(moment)
        return facts
    if not is_done:
        facts += _phase_facts(moment)
    facts.append(Readout(FactId.K, "k", state.k))
    facts.append(Readout(FactId.MACRO_STEPS, "macro steps", state.summary.macro_steps))
    return facts


def _end_facts(moment: Moment) -> list[Fact]:
    summary = moment.state.summary
    return [
        _lamp(Phase.DONE, moment),
        Readout(FactId.TO_OPTIMUM, "optimum at", summary.to_optimum, has_commas=True),
        Readout(FactId.TO_DONE, "done at", summary.to_done, has_commas=True),
    ]


def _phase_facts(moment: Moment) -> list[Fact]:
    state = moment.state
    return [
        _lamp(Phase.FLIP, moment),
        _lamp(Phase.SPREAD, moment),
        Readout(FactId.BLOCK, "block", state.block, out_of=moment.settings.blocks),
        Readout(FactId.Q, "q", state.q),
        Readout(FactId.CARRIERS, "carriers", state.carriers, out_of=moment.settings.mu),
    ]


def _lamp(phase: Phase, moment: Moment) -> Lamp:
    return Lamp(FactId.PHASE, phase, _LAMP_ROLES[phase], is_lit=phase is moment.state.phase)


def _fitness_facts(moment: Moment) -> list[Readout]:
    weighted_sum = moment.settings.weighted_sum
    assert weighted_sum, "on BinVal, the status shows the phase instead"
    best = weighted_sum.fitness(moment.state.individuals[0])
    worst = weighted_sum.fitness(moment.state.individuals[-1])
    return [
        Readout(FactId.BEST_FITNESS, "best fitness", best, out_of=weighted_sum.highest, has_commas=True),
        Readout(FactId.WORST_FITNESS, "worst", worst, has_commas=True),
    ]
