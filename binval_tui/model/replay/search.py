"""Searching a run for events in a given order, and knowing when no run can have them."""

from collections.abc import Sequence
from typing import NamedTuple

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import Event, Events, why_never
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work


class Searched(NamedTuple):
    """What the search of one run gave."""

    found: tuple[int, ...]  # the generations of the events, as far as they came
    generations: int  # how many were made


def search(run: Run, events: Sequence[Event], within: int, *, alone: bool = False) -> Work[Searched]:
    """Find the earliest generations, up to `within`, that have these events one after the other.

    With `alone`, a generation counts only if it has no other event but those that `company_of` allows.
    """
    if alone:
        company = {event: company_of(event, run.settings) for event in events}
    else:
        company = {event: set(Event) for event in events}
    simulator = Simulator(run.settings, run.start)
    found: list[int] = []
    while not simulator.done and simulator.generation < within:
        for rank, flips in run.moves.after(simulator.generation, within):
            generation_events = simulator.step(rank, flips)
            wanted_event = events[len(found)]
            if generation_events and _counts_as(wanted_event, generation_events, company[wanted_event]):
                found.append(simulator.generation)
            if simulator.done or len(found) == len(events):
                return Searched(tuple(found), simulator.generation)
        yield Progress(simulator.generation, within)
    return Searched(tuple(found), simulator.generation)


def _counts_as(wanted_event: Event, events: Events, company: set[Event]) -> bool:
    """Tell whether these events include the wanted one, and none from outside its company."""
    return wanted_event in events and company.issuperset(events)


def company_of(event: Event, settings: Settings) -> set[Event]:
    """Return the events that a generation may have while `event` still counts as occurring alone.

    They are `event` itself, `collateral`, and the events that bring `event` about.
    """
    company = {event, Event.COLLATERAL}
    if event is Event.BLOCK:
        company.add(Event.FIXATION)
    if event is Event.OPTIMUM:
        company.add(Event.FLIP)
    if settings.mu == 1 and event is not Event.COLLATERAL:  # the block changes only by a flip, which fixates at once
        company |= {Event.FLIP, Event.FIXATION}
    if settings.mu == 1 and event is Event.OPTIMUM:
        company.add(Event.BLOCK)
    return company


def why_never_in_order(events: Sequence[Event], settings: Settings, start: tuple[int, ...] | None) -> str | None:
    """Return why no seed gives these events in this order, or None if that is not plain without a search.

    `start` is the population that every seed shares, if there is one.
    """
    blocks_left = settings.blocks
    has_optimum = False
    if start is not None:
        state = Simulator(settings, start).state()
        if state.summary.to_done is not None:
            return "no event can occur: every row of the start is the optimum."
        if state.block is not None:
            blocks_left -= state.block - 1
        has_optimum = state.summary.to_optimum is not None
    for index, event in enumerate(events):
        why = why_never(event, settings)
        if why:
            return f"{event} cannot occur: {why}."
        why = _why_too_late(event, settings, blocks_left, has_optimum=has_optimum)
        if why:
            if index == 0:
                return f"{event} cannot occur from this start: {why}."
            return f"{event} cannot occur after {', '.join(events[:index])}: {why}."
        if event is Event.BLOCK:
            blocks_left -= 1
        if event is Event.OPTIMUM:
            has_optimum = True
    return _why_too_many(events, settings)


def _why_too_late(event: Event, settings: Settings, blocks_left: int, *, has_optimum: bool) -> str | None:
    """Return why the event can no longer occur with at most `blocks_left` blocks to go, or None if it still can."""
    if blocks_left == 0:
        return "the run ends with its last block"
    if has_optimum and settings.mu == 1:
        return "with μ = 1 the run ends at the optimum"
    if has_optimum and event is Event.OPTIMUM:
        return "the optimum is already there"
    if has_optimum and event in (Event.FLIP, Event.INTERFERENCE):
        return "once the optimum is there, no position has a 0 in every row"
    if blocks_left == 1 and event is Event.COLLATERAL:
        return "nothing lies right of the last block"
    return None


def _why_too_many(events: Sequence[Event], settings: Settings) -> str | None:
    """Return why `events` has more fixations than a run can have, or None if that is not certain.

    Without destruction, a position that is fixated in the current block stays so.
    """
    can_destroy = why_never(Event.DESTRUCTION, settings) is None
    if not can_destroy and events.count(Event.FIXATION) > settings.n:
        return f"fixation cannot occur more than n = {settings.n} times, as there is no destruction."
    return None
