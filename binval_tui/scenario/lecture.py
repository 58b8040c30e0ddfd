"""A scenario under way: its run, its stops, and the what-ifs made since it was opened."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from binval_tui.model.algorithm.mutation import Move
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Work
from binval_tui.scenario.scenario import Scenario, silenced
from binval_tui.scenario.script import Script, Stop
from binval_tui.scenario.slides import Slide, slides_of


class WhatIf(NamedTuple):
    generation: int
    move: Move


@dataclass(frozen=True)
class Lecture:
    scenario: Scenario
    script: Script
    run: Run
    what_ifs: tuple[WhatIf, ...] = ()

    @property
    def relabelled(self) -> bool:
        """Has the block length changed from the one that the narration speaks of?"""
        return self.run.settings != self.script.settings

    @cached_property
    def stops(self) -> tuple[Stop, ...]:
        """Those before any what-if, since the run is another from there on."""
        changed = min((what_if.generation for what_if in self.what_ifs), default=None)
        stops = (stop for stop in self.script.stops if changed is None or stop.generation < changed)
        if not self.relabelled:
            return tuple(stops)
        return tuple(
            stop if stop.entry.invites_other_blocks else Stop(stop.generation, silenced(stop.entry)) for stop in stops
        )

    @cached_property
    def slides(self) -> tuple[Slide, ...]:
        """The description comes first, unless the script has words of its own for the start."""
        slides = list(slides_of(self.stops))
        first = self.script.stops[0].entry if self.script.stops else None
        if first is None or first.advances or first.ask:
            slides.insert(0, Slide(0, text=self.scenario.description))
        return tuple(replace(slide, index=index) for index, slide in enumerate(slides))

    def with_what_if(self, what_if: WhatIf) -> "Lecture":
        if self.run.move(what_if.generation) == what_if.move:
            return self
        return replace(self, run=self.run.with_move(*what_if), what_ifs=(*self.what_ifs, what_if))

    def afresh(self) -> "Lecture":
        """With a run of its own, of which nothing is computed yet."""
        return replace(self, run=Run(self.run.settings, self.run.start, self.run.by_hand))

    def is_same_run(self, scenario: Scenario) -> bool:
        """Does this scenario differ from ours in its block length alone?"""
        settings = replace(scenario.settings, block_length=self.run.settings.block_length)
        return settings == self.run.settings and scenario.document is self.scenario.document

    def labelled_as(self, scenario: Scenario) -> "Lecture":
        return replace(self, scenario=scenario, run=self.run.relabelled(scenario.settings.block_length))


def open_lecture(scenario: Scenario) -> Work[Lecture]:
    script = yield from scenario.lay_out()
    return Lecture(scenario, script, Run(scenario.settings, scenario.start, script.by_hand))


def before_its_script(scenario: Scenario) -> Lecture:
    """A stand-in with the right generation 0, to show while the script is laid out."""
    return Lecture(scenario, Script(scenario.settings), Run(scenario.settings, scenario.start))
