"""One generation of one run, as far as a slide has revealed it."""

from dataclasses import dataclass

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.frame import Frame, State
from binval_tui.model.proof.phases import Events
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.slides import Beat, Slide
from binval_tui.scenario.views import Hideable


@dataclass(frozen=True)
class Moment:
    """One generation as a slide shows it. Its `state`, `events` and `generation` omit what is not yet revealed."""

    lecture: Lecture
    slide: Slide
    frame: Frame
    is_slow_motion: bool = False  # in slow motion
    hidden: frozenset[Hideable] = frozenset()

    @property
    def settings(self) -> Settings:
        return self.frame.settings

    @property
    def beat(self) -> Beat:
        return self.slide.beat

    @property
    def state(self) -> State:
        """The population on show: the one before the move, until the result is shown."""
        if self.beat is Beat.RESULT:
            return self.frame.after
        return self.frame.before

    @property
    def generation(self) -> int:
        """The generation of the population on show."""
        if self.beat is Beat.RESULT:
            return self.slide.generation
        return self.slide.generation - 1

    @property
    def block(self) -> range:
        """The positions of the current block, or of the last once all are finished."""
        block = self.state.block
        if not block:
            block = self.settings.blocks
        return self.settings.positions_of(block)

    @property
    def tells_fate(self) -> bool:
        """Whether we may show that the offspring is accepted or rejected."""
        return self.frame.move is not None and self.beat in (Beat.PREVIEW, Beat.RESULT)

    @property
    def events(self) -> Events:
        """The generation's events, or none while the offspring's fate or the phases are hidden."""
        if not self.tells_fate or Hideable.PHASE in self.hidden:
            return {}
        return self.frame.events

    @property
    def chosen_rank(self) -> int | None:
        """The rank to highlight: the parent's, until the offspring has a rank of its own or is rejected."""
        if self.beat is Beat.RESULT:
            return self.frame.offspring_rank
        return self.frame.parent

    @property
    def pointed_bits(self) -> list[int]:
        """The positions that the stop points at, from the left."""
        if not self.slide.point:
            return []
        return sorted({bit for bit in self.slide.point.bits if bit <= self.settings.n})

    @property
    def pointed_ranks(self) -> list[int]:
        """The ranks that the stop points at, from the top."""
        if not self.slide.point:
            return []
        return sorted({rank for rank in self.slide.point.ranks if rank <= self.settings.mu})

    @property
    def deciding_bit(self) -> int | None:
        """The deciding bit, if it is shown: in every rejection, and in an acceptance in slow motion or a preview."""
        is_worth_showing = not self.frame.accepted or self.is_slow_motion or self.beat is Beat.PREVIEW
        if self.tells_fate and is_worth_showing:
            return self.frame.deciding_bit
        return None
