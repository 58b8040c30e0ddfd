"""A run that a search has found, as a lecture with a stop at each of its events."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from binval_tui.model.proof.phases import Event
from binval_tui.model.replay.run import Run
from binval_tui.scenario.document import Entry
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.script import Script, Stop
from binval_tui.scenario.writer import entry_of_move


def lecture_of_events(
    scenario: Scenario, run: Run, events: Sequence[Event], generations: Sequence[int], *, are_the_next: bool
) -> Lecture:
    """Make a lecture of the run. It keeps the start and the settings of the scenario, and none of its words.

    `are_the_next` says that each event is the first of its kind after the event before, so the stops can use `until`.
    Otherwise `until` might stop too early, and they use `run`.
    """
    title = ", then ".join(events).capitalize()
    document = scenario.unscripted().document.model_copy(update={"title": title})
    events_by_generation = dict(zip(generations, events, strict=True))
    stops = list(_stops(run, events_by_generation, uses_until=are_the_next))
    script = Script(run.settings, stops, run.by_hand)
    return Lecture(replace(scenario, document=document), script, run)


def _stops(run: Run, events: Mapping[int, Event], *, uses_until: bool) -> Iterator[Stop]:
    """Yield a stop for each event, and for each move by hand before the last of them."""
    last_generation = max(events)
    move_generations = [generation for generation in run.by_hand if generation < last_generation]
    previous_generation = 0
    for generation in sorted({*events, *move_generations}):
        expect: tuple[str, ...] = ()
        if generation in events:
            expect = (events[generation].value,)
        distance = generation - previous_generation
        move = run.by_hand.get(generation)
        if move:
            if distance > 1:
                yield Stop(generation - 1, Entry.model_construct(run=distance - 1))
            yield Stop(generation, entry_of_move(move).model_copy(update={"expect": expect}))
        elif uses_until:
            yield Stop(generation, Entry.model_construct(until=events[generation].value, expect=expect))
        else:
            yield Stop(generation, Entry.model_construct(run=distance, expect=expect))
        previous_generation = generation
