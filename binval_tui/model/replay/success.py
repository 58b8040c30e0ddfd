"""The share of a run's macro steps that succeed, under each of several block lengths."""

from collections.abc import Iterable
from dataclasses import replace

from binval_tui.model.proof.phases import ends_macro_step
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.proof.statistics import Sample
from binval_tui.model.proof.step_ends import StepEnd, step_end, successes_by_length
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work

BUDGET = 5_000_000  # generations, since some runs never end


class Successes:
    """Measures one run under several block lengths, in one pass. The work can be paused and resumed."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self.by_length: dict[int, Sample] = {}
        self.partial_samples: dict[int, Sample] = {}  # the samples of the work under way
        self.is_cut_short = False  # the run goes on past the budget
        self.generation = 0  # how far the work under way has come
        self._work_by_lengths: dict[tuple[int, ...], Work[None]] = {}  # holds the latest work only

    def work_for(self, lengths: Iterable[int]) -> Work[None] | None:
        """Return the work of measuring the lengths that have no result yet, or None if all have one."""
        missing_lengths = tuple(sorted(set(lengths) - self.by_length.keys()))
        if not missing_lengths:
            return None
        if missing_lengths not in self._work_by_lengths:
            self._work_by_lengths = {missing_lengths: self._measure(missing_lengths)}
        return self._work_by_lengths[missing_lengths]

    def _measure(self, lengths: tuple[int, ...]) -> Work[None]:
        n = self._run.settings.n
        single_block = replace(self._run.settings, block_length=n)
        simulator = Simulator(single_block, self._run.start)
        samples = dict.fromkeys(lengths, Sample(is_share=True))
        self.partial_samples = samples  # the same dictionary, so that `partial_samples` follows the work
        try:
            while not simulator.done and simulator.generation < BUDGET:
                ends = self._next_step_ends(simulator)
                if ends:
                    for length, sample in successes_by_length(ends, lengths, n).items():
                        samples[length] += sample
                self.generation = simulator.generation
                yield Progress(self.generation)
        finally:  # so that work that was cancelled starts again
            self._work_by_lengths.pop(lengths, None)
        self.is_cut_short = not simulator.done
        self.by_length |= samples

    def _next_step_ends(self, simulator: Simulator) -> list[StepEnd]:
        """Make one batch of generations, and return those that end a macro step."""
        ends = []
        for rank, flips in self._run.moves.after(simulator.generation, BUDGET):
            previous_labels = simulator.labels
            events = simulator.step(rank, flips)
            if events and ends_macro_step(previous_labels.phase, events):
                ends.append(step_end(previous_labels, events, simulator.settings.n))
            if simulator.done:
                break
        return ends


def successes_of(run: Run) -> Successes:
    """Return the run's cached `Successes`, or make new ones."""
    successes = run.shared_cache.get("successes")
    if not isinstance(successes, Successes):
        successes = Successes(run)
        run.shared_cache["successes"] = successes
    return successes
