"""The share of a run's macro steps that succeed, under each of several block lengths."""

from collections.abc import Sequence

from binval_tui.model.proof.statistics import Sample
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work

BUDGET = 5_000_000  # generations, since some runs never end


class Successes:
    """Measures one run under one block length after another. Its work goes on where it was left."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self.by_length: dict[int, Sample] = {}
        self.is_cut_short = False  # the run goes on past the budget
        self.generation = 0  # that the work has reached
        self._under_way: dict[int, Work[None]] = {}

    def work_for(self, lengths: Sequence[int]) -> Work[None] | None:
        """The work on the first of these lengths that is still missing, if any."""
        if (length := next((each for each in lengths if each not in self.by_length), None)) is None:
            return None
        if length not in self._under_way:
            self._under_way = {length: self._measure(length)}
        return self._under_way[length]

    def _measure(self, length: int) -> Work[None]:
        sample, self.generation = Sample(is_share=True), 0
        try:
            for progress, table in self._run.relabelled(length).step_tables(BUDGET):
                sample, self.generation = sample + Sample.of(table["succeeded"], is_share=True), progress.done
                yield Progress(progress.done)
        finally:  # so that work that was cancelled starts again
            self._under_way.pop(length, None)
        self.is_cut_short = self.generation == BUDGET
        self.by_length[length] = sample


def successes_of(run: Run) -> Successes:
    if not isinstance(kept := run.kept_for_any_blocks.get("successes"), Successes):
        kept = run.kept_for_any_blocks["successes"] = Successes(run)
    return kept
