"""The proof's view of a population: the current block, the phase, q, and the events that change them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import TypeAlias

import numpy as np

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.generation import Population
from binval_tui.model.algorithm.settings import Settings


class Phase(StrEnum):
    FLIP = "flip"
    SPREAD = "spread"
    DONE = "done"


class Event(StrEnum):
    FLIP = "flip"
    FIXATION = "fixation"
    INTERFERENCE = "interference"
    DESTRUCTION = "destruction"
    COLLATERAL = "collateral"
    BLOCK = "block"
    OPTIMUM = "optimum"


Events: TypeAlias = Mapping[Event, tuple[int, ...]]


class _Effect(Enum):
    PROGRESS = auto()
    FAILURE = auto()  # the event fails a macro step
    NONE = auto()  # the event changes no label, and the history does not keep it


_EFFECTS = {
    Event.FLIP: _Effect.PROGRESS,
    Event.FIXATION: _Effect.PROGRESS,
    Event.INTERFERENCE: _Effect.FAILURE,
    Event.DESTRUCTION: _Effect.FAILURE,
    Event.COLLATERAL: _Effect.NONE,
    Event.BLOCK: _Effect.PROGRESS,
    Event.OPTIMUM: _Effect.PROGRESS,
}
FAILURES = frozenset(event for event in Event if _EFFECTS[event] is _Effect.FAILURE)
MILESTONES = frozenset(event for event in Event if _EFFECTS[event] is not _Effect.NONE)
_EVENTS_THAT_MOVE_Q = frozenset({Event.FLIP, Event.FIXATION, Event.INTERFERENCE})

# The history has one bit for the end of a macro step, and one for each event. No file holds these bits, so they may
# be assigned in any way.
MACRO_STEP_END = 1
EVENT_FLAGS = {event: 1 << bit_index for bit_index, event in enumerate(Event, start=1)}
FLAGS_DTYPE = np.min_scalar_type(max(EVENT_FLAGS.values())).str


def flags_of(events: Iterable[Event]) -> int:
    """Pack these events into the bits that the history keeps."""
    return sum(EVENT_FLAGS[event] for event in events)


ANY_MILESTONE = flags_of(MILESTONES)


@dataclass(frozen=True)
class Labels:
    """The prefix, block, phase and q of a population. Only a milestone changes them."""

    prefix: int  # this many leading positions are fixated, and stay so for good
    block: int | None
    block_mask: int = field(repr=False)  # has a 1 at each position of the block
    phase: Phase | None  # None off BinVal, until the run is done
    q: int | None


def labels_of(population: Population, settings: Settings) -> Labels:
    """Find a population's prefix, block, phase and q.

    In a sorted population, the best and the worst differ first where any two do.
    """
    n = settings.n
    worst = population.rising[0]
    best = population.rising[-1]
    optimum = bits.all_ones(n)
    if not settings.has_phases:
        is_done = (population.fixated & optimum) == optimum
        phase = Phase.DONE if is_done else None
        return Labels(prefix=0, block=None, block_mask=0, phase=phase, q=None)
    first_zero = bits.leftmost_one(worst ^ optimum, n)
    prefix = first_zero - 1
    if prefix == n:
        return Labels(prefix, block=None, block_mask=0, phase=Phase.DONE, q=None)
    block = settings.block_of(prefix + 1)
    positions = settings.positions_of(block)
    block_mask = bits.all_ones(len(positions)) << (n - positions[-1])
    q = bits.leftmost_one(best ^ worst, n)
    if q in positions:
        return Labels(prefix, block, block_mask, Phase.SPREAD, q)
    return Labels(prefix, block, block_mask, Phase.FLIP, q=None)


def k_of(labels: Labels, fixated: int) -> int:
    """Count the positions of the current block that are not fixated."""
    return (labels.block_mask & ~fixated).bit_count()


def carriers_of(labels: Labels, population: Population, n: int) -> int | None:
    """Count the individuals with a 1 at q.

    All individuals agree left of q. So a carrier is one that is at least as large as the best individual with every
    bit right of q cleared.
    """
    if labels.q is None:
        return None
    right_of_q = n - labels.q
    best = population.rising[-1]
    least_carrier = (best >> right_of_q) << right_of_q
    return population.count_at_least(least_carrier)


def events_at_positions(
    labels: Labels, settings: Settings, gained: int, lost: int, fixated: int
) -> dict[Event, tuple[int, ...]]:
    """Return the events that an accepted offspring causes, given the labels before it entered.

    The last three arguments are bit masks. `gained` has the positions that flipped to 1, `lost` the fixated positions
    that flipped, and `fixated` the positions that are fixated after the offspring has entered.
    """
    n = settings.n
    events: dict[Event, tuple[int, ...]] = {}
    gained &= labels.block_mask
    if labels.q is not None:
        if bits.bit(fixated, labels.q, n):
            events[Event.FIXATION] = (labels.q,)
        if gained:
            left_of_q = tuple(position for position in bits.ones(gained, n) if position < labels.q)
            if left_of_q:
                events[Event.INTERFERENCE] = left_of_q
    elif gained:
        events[Event.FLIP] = (bits.leftmost_one(gained, n),)
        if settings.mu == 1:
            events[Event.FIXATION] = events[Event.FLIP]
    if lost:
        destroyed = lost & labels.block_mask
        collateral = lost ^ destroyed
        if destroyed:
            events[Event.DESTRUCTION] = bits.ones(destroyed, n)
        if collateral:
            events[Event.COLLATERAL] = bits.ones(collateral, n)
    return events


def finished_blocks(before: Labels, after: Labels, settings: Settings) -> tuple[int, ...]:
    """Return the numbers of the blocks that were finished between these two labels."""
    past_the_last = settings.blocks + 1
    first = past_the_last if before.block is None else before.block
    stop = past_the_last if after.block is None else after.block
    return tuple(range(first, stop))


def is_milestone(events: Events) -> bool:
    """Tell whether one of these events is a milestone, which the history keeps."""
    return not MILESTONES.isdisjoint(events)


def keeps_labels(events: Events) -> bool:
    """Tell whether these events leave the prefix and q as they are.

    A destruction by itself does, as it lies right of q.
    """
    return _EVENTS_THAT_MOVE_Q.isdisjoint(events)


def ends_macro_step(previous_phase: Phase | None, events: Events) -> bool:
    if Event.FIXATION in events:
        return True
    return previous_phase is Phase.SPREAD and not FAILURES.isdisjoint(events)


def succeeds(events: Events) -> bool:
    """Tell whether these events end a macro step with a fixation and no failure."""
    return Event.FIXATION in events and FAILURES.isdisjoint(events)


def why_no_phases(settings: Settings) -> str | None:
    if settings.has_phases:
        return None
    return "No phases here: off BinVal, a fixated prefix need not stay fixated."


def why_never(event: Event, settings: Settings) -> str | None:
    """Return why no run with these settings has this event, or None if one may have it."""
    if event is not Event.OPTIMUM and not settings.has_phases:
        return "there are no phases, since off BinVal, a fixated prefix need not stay fixated"
    if event in FAILURES and settings.block_length == 1:
        return "a block of one bit leaves no room for it"
    if event is Event.INTERFERENCE and settings.mu == 1:
        return "with μ = 1 there is no spread phase"
    is_loss = event in (Event.DESTRUCTION, Event.COLLATERAL)
    if is_loss and settings.mu == 1 and settings.mutation.most_flips == 1:
        return "with μ = 1 and one flip at a time, a lost bit is never accepted"
    if event is Event.COLLATERAL and settings.blocks == 1:
        return "nothing lies right of the only block"
    return None
