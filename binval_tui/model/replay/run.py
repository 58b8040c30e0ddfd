"""A run is a start population, a seed and the moves made by hand. Each frame is a pure function of those."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from operator import index

import numpy as np

from binval_tui.model import limits
from binval_tui.model.algorithm.generation import random_start
from binval_tui.model.algorithm.moves import Crossover, Move, Moves, MoveSource, RawMove, from_raw_move
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.frame import Frame, Summary
from binval_tui.model.proof.macro_steps import MILESTONE, MacroStep, StepTable, named_steps, step_table, step_under_way
from binval_tui.model.proof.phases import is_milestone
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.checkpoints import Checkpoints
from binval_tui.model.replay.history import History, milestone_of
from binval_tui.model.work import Progress, Work, finish

# A seek leaves a checkpoint at most this many generations behind, so that stepping back is cheap.
_RECENT_CHECKPOINT_SPACING = 256


class Run:
    """A run of the EA, in which you can jump to any generation.

    Read it with `frame`, `frames` and `summary`. The methods that return `Work` do the same in small pieces.
    """

    def __init__(
        self,
        settings: Settings,
        start: Iterable[int] | None = None,
        by_hand: Mapping[int, Move | Crossover] | None = None,
        *,
        moves: MoveSource | None = None,
    ) -> None:
        self.settings = settings
        if start is None:
            start = random_start(settings)
        self.start = tuple(start)
        self.by_hand = {} if by_hand is None else dict(by_hand)
        self.moves = Moves(settings, self.by_hand) if moves is None else moves
        # The explorer is the first to make each generation, and writes the history.
        self._explorer = Simulator(settings, self.start)
        # The replayer stays where the last seek behind the explorer ended, so that the next can go on from there.
        self._replayer: Simulator | None = None
        self._checkpoints = Checkpoints(self._explorer)
        self._start_frame = self._explorer.start_frame()
        self._latest_frame = self._start_frame
        self.history = History(self._explorer)
        self.cache: dict[str, object] = {}  # for what other modules compute from this run
        # This cache is for what no block length changes. The copies from `relabelled` share it.
        self.shared_cache: dict[str, object] = {}

    def frame(self, generation: int) -> Frame:
        """Return the frame of this generation. Raises IndexError outside the run."""
        frame = finish(self.seek(index(generation)))
        if frame.generation == generation:
            return frame
        if generation > 0:
            raise IndexError(f"there is no generation {generation}: the run ends at generation {frame.generation}")
        raise IndexError(f"there is no generation {generation}: the run starts at 0")

    def frames(self, generations: int | None = None) -> Iterator[Frame]:
        """Yield each frame from the start, to the run's end or for that many generations. Memory stays constant."""
        simulator = Simulator(self.settings, self.start)
        frame = self._start_frame
        last = _last_generation(generations)
        yield frame
        while not simulator.done and simulator.generation < last:
            for move in self.moves.after(simulator.generation, last):
                frame = simulator.step_to_frame(move, frame.after)
                yield frame
                if simulator.done:
                    return

    def summary(self, generations: int | None = None) -> Summary:
        """Summarise the whole run, or its first generations."""
        return finish(self.summarise(generations))

    def with_move(self, generation: int, move: Move | Crossover | None) -> "Run":
        """Return a copy of the run in which this generation makes `move`. None restores the seeded move."""
        generation = index(generation)
        if generation < 1:
            raise ValueError("the first move is that of generation 1")
        by_hand = dict(self.by_hand)
        by_hand.pop(generation, None)
        if move is not None:
            move = _normalised(move)
            objection = objection_to(move, self.settings)
            if objection:
                raise ValueError(objection)
            by_hand[generation] = move
        run = Run(self.settings, self.start, by_hand)
        # Both runs agree before this generation, so the copy goes on exploring from the last checkpoint there.
        run._checkpoints = self._checkpoints.cut(generation - 1)
        checkpoint = run._checkpoints.latest(generation - 1)
        run._explorer = Simulator(self.settings, checkpoint.individuals, checkpoint.summary)
        run.history = self.history.cut(run._explorer)
        return run

    def macro_steps(self, generations: int | None = None) -> Iterator[MacroStep]:
        """Yield each macro step that ends in the whole run, or in its first generations. Memory stays constant.

        Only BinVal has macro steps, so a run with another fitness gives none.
        """
        count = 0
        for _, table in self.step_tables(generations):
            yield from named_steps(table, self.settings.seed, first=count + 1)
            count += len(table)

    def step_tables(self, generations: int | None = None) -> Iterator[tuple[Progress, StepTable]]:
        """Yield the table of macro steps in pieces, each a few milliseconds' work. A piece may be empty."""
        simulator = Simulator(self.settings, self.start)
        last = _last_generation(generations)
        if not self.settings.has_phases:
            return
        rows = [milestone_of(simulator, events={}, steps_before=0)]
        steps_before = 0
        while not simulator.done and simulator.generation < last:
            for rank, flips in self.moves.after(simulator.generation, last):
                events = simulator.step(rank, flips)
                if events and is_milestone(events):
                    rows.append(milestone_of(simulator, events, steps_before))
                    steps_before = simulator.macro_steps
                    if simulator.done:
                        break
            milestones = np.array(rows, MILESTONE)
            rows = step_under_way(milestones).tolist()  # the next piece finishes this step
            yield Progress(simulator.generation, generations), step_table(milestones, self.settings)

    def relabelled(self, block_length: int) -> "Run":
        """Return the same run, in blocks of another length."""
        run = Run(replace(self.settings, block_length=block_length), self.start, self.by_hand)
        run.shared_cache = self.shared_cache
        return run

    @property
    def explored(self) -> int:
        """The last generation that the history covers."""
        return self._explorer.generation

    @property
    def end(self) -> int | None:
        """The last generation, once it is known."""
        return self.explored if self._explorer.done else None

    def fixated_near(self, generation: int) -> int:
        """Estimate from the history's samples how many positions are fixated at this generation."""
        if self.end is not None and generation >= self.end:
            return self.settings.n
        return self.history.fixated_near(generation)

    def move(self, generation: int) -> Move | Crossover:
        return from_raw_move(self.raw_move(generation), self.settings.n)

    def raw_move(self, generation: int) -> RawMove:
        (move,) = self.moves.after(generation - 1, generation)
        return move

    def summarise(self, generations: int | None = None) -> Work[Summary]:
        """Do the work of `summary` in small pieces."""
        simulator = Simulator(self.settings, self.start)
        last = _last_generation(generations)
        while not simulator.done and simulator.generation < last:
            _make_batch(simulator, self.moves, last)
            yield Progress(simulator.generation, generations)
        return simulator.summary()

    def explore(self, until: int) -> Work[None]:
        """Extend the history to this generation, or to the run's end."""
        while self.end is None and self.explored < until:
            self._explore_batch(until)
            yield Progress(self.explored, until)

    def find(self, flags: int, after: int, until: int) -> Work[int | None]:
        """Find the first generation in (after, until] whose milestone has one of these flags."""
        while True:
            generations = self.history.generations_with(flags, after, until)
            if len(generations):
                return int(generations[0])
            if self.end is not None or self.explored >= until:
                return None
            after = max(after, self.explored)
            self._explore_batch(until)
            yield Progress(self.explored, until)

    def seek(self, generation: int) -> Work[Frame]:
        """Return the frame of this generation. Outside the run, return its first or last frame."""
        yield from self.explore(generation - 1)
        if self.end is not None:
            generation = min(generation, self.end)
        if generation <= 0:
            return self._start_frame
        if generation == self._latest_frame.generation:
            return self._latest_frame
        if self.explored == generation - 1:
            frame = self._explore_frame()
        else:
            replayer = yield from self._replay_to(generation - 1)
            frame = replayer.step_to_frame(self.raw_move(generation))
        self._latest_frame = frame
        return frame

    def _replay_to(self, generation: int) -> Work[Simulator]:
        """Replay an explored part of the run, and return a simulator that stands at this generation."""
        replayer = self._take_replayer(generation)
        checkpoint_generation = generation - generation % _RECENT_CHECKPOINT_SPACING
        while replayer.generation < generation:
            is_before_checkpoint = replayer.generation < checkpoint_generation
            stop = checkpoint_generation if is_before_checkpoint else generation
            _make_batch(replayer, self.moves, stop)
            if replayer.generation == checkpoint_generation:
                self._checkpoints.store_recent(replayer)
            if replayer.generation < generation:
                yield Progress(replayer.generation, generation)
        self._replayer = replayer
        return replayer

    def _take_replayer(self, generation: int) -> Simulator:
        """Return the simulator nearest before this generation: the replayer, or a new one at a checkpoint.

        The run is left without a replayer, so that no other seek moves it while the caller is paused.
        """
        replayer = self._replayer
        self._replayer = None
        checkpoint = self._checkpoints.latest(generation)
        if replayer is not None and checkpoint.generation <= replayer.generation <= generation:
            return replayer
        return Simulator(self.settings, checkpoint.individuals, checkpoint.summary)

    def _explore_frame(self) -> Frame:
        """Make one new generation, write it into the history, and return its frame."""
        explorer = self._explorer
        frame = explorer.step_to_frame(self.raw_move(explorer.generation + 1))
        if is_milestone(frame.events):
            self.history.note(explorer, frame.events)
        if explorer.generation % self.history.stride == 0:
            self.history.sample(explorer)
        self._store_checkpoint_if_due()
        return frame

    def _explore_batch(self, until: int) -> None:
        """Make one batch of new generations, and write them into the history."""
        explorer = self._explorer
        history = self.history
        stop = min(until, self._checkpoints.next_due)
        # This loop repeats the two checks of `_explore_frame`, since a shared method would slow every generation.
        for rank, flips in self.moves.after(explorer.generation, stop):
            events = explorer.step(rank, flips)
            if events and is_milestone(events):
                history.note(explorer, events)
            if explorer.generation % history.stride == 0:
                history.sample(explorer)
            if explorer.done:
                break
        self._store_checkpoint_if_due()

    def _store_checkpoint_if_due(self) -> None:
        if self.explored == self._checkpoints.next_due:
            self._checkpoints.store(self._explorer)


def _make_batch(simulator: Simulator, moves: MoveSource, until: int) -> None:
    """Make one batch of generations, and record nothing."""
    for rank, flips in moves.after(simulator.generation, until):
        simulator.step(rank, flips)
        if simulator.done:
            return


def _last_generation(generations: int | None) -> int:
    """Return the generation at which to stop. Without a number, that is the limit of the random stream."""
    if generations is None:
        return limits.GENERATIONS
    return int(generations)


def _normalised(move: Move | Crossover) -> Move | Crossover:
    """Return the move with sorted positions, all as Python integers. Shifts by NumPy's would overflow at 64 bits."""
    if isinstance(move, Crossover):
        return Crossover(index(move.parent), index(move.mate), _sorted_integers(move.take))
    return Move(index(move.parent), _sorted_integers(move.flips))


def _sorted_integers(positions: Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted(map(index, positions)))


def objection_to(move: Move | Crossover, settings: Settings) -> str | None:
    """Return why no generation with these settings can make this move, or None if one can."""
    if isinstance(move, Crossover):
        ranks = [move.parent, move.mate]
        positions = move.take
    else:
        ranks = [move.parent]
        positions = move.flips
    for rank in ranks:
        if not 1 <= rank <= settings.mu:
            return f"there is no rank {rank}: ranks go from 1 to μ = {settings.mu}"
    for position in positions:
        if not 1 <= position <= settings.n:
            return f"there is no position {position}: positions go from 1 to n = {settings.n}"
    for position, count in Counter(positions).items():
        if count > 1:
            return f"position {position} is repeated: list each position once"
    if not isinstance(move, Crossover):
        return settings.mutation.objection(move.flips)
    if not settings.crossover:
        return "a run with crossover 0 never has a mate"
    return None
