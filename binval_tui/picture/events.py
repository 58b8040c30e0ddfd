"""How each kind of event is shown and told. Grid, legend, captions, log, timeline and help all read this table."""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from binval_tui.model.proof.frame import Frame
from binval_tui.model.proof.phases import Event, Events
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.words.numbers import named


class NumberKind(Enum):
    """What the numbers that come with an event stand for."""

    POSITIONS = auto()
    BLOCKS = auto()
    NOTHING = auto()


class CellStyle(NamedTuple):
    """How an event shows in the offspring's cells. They take the event's role, which no other event may give."""

    digit: str  # the digit in a cell that shows this event
    priority: int  # of two highlights on one cell, the higher shows; `cells.HIGHLIGHTS` has the others
    legend: str


class EventStyle(NamedTuple):
    glyph: str
    tone: Tone  # of its glyph and its name
    role: Role  # gives its banner's colours
    priority: int  # where there is room for one glyph only, the higher shows
    lists: NumberKind
    meaning: str  # for the help
    tell: Callable[[Frame, Sequence[int]], str]  # makes its sentence in the caption from its numbers
    cell: CellStyle | None = None


def _tell_flip(frame: Frame, gained_bits: Sequence[int]) -> str:
    clause = f"The offspring gains bit {gained_bits[0]} in the block and is accepted"
    if frame.settings.mu == 1:
        return f"{clause}: with μ = 1 it is fixated at once."
    return f"{clause}: a spread phase starts, with q = {frame.q}."


def _tell_fixation(frame: Frame, fixated_bits: Sequence[int]) -> str:
    if Event.FLIP in frame.events:  # the flip's sentence already says that the bit is fixated
        return ""
    return f"The last individual without bit {fixated_bits[0]} is replaced: the bit is fixated."


def _tell_interference(frame: Frame, gained_bits: Sequence[int]) -> str:
    return f"The offspring gains {named('bit', gained_bits)}, left of q = {frame.before.q}, and is accepted."


def _tell_destruction(frame: Frame, lost_bits: Sequence[int]) -> str:
    if Event.FLIP in frame.events or Event.INTERFERENCE in frame.events:
        return f"It also loses the fixated {named('bit', lost_bits)}."
    return f"The offspring loses the fixated {named('bit', lost_bits)}, yet wins at bit {frame.deciding_bit}."


def _tell_collateral(frame: Frame, lost_bits: Sequence[int]) -> str:
    if len(frame.events) > 1:
        return f"Right of the block, the offspring loses the fixated {named('bit', lost_bits)}."
    first_sentence = (
        f"The offspring wins at bit {frame.deciding_bit}, though it loses the fixated {named('bit', lost_bits)}."
    )
    return f"{first_sentence} That is right of the block, and ends nothing."


# The help and the captions list events from the top down.
EVENT_STYLES = {
    Event.FLIP: EventStyle(
        glyph="+", tone=Tone.FLIP, role=Role.ONE, priority=4, lists=NumberKind.POSITIONS,
        meaning="In a flip phase, an accepted offspring gains a 1 in the block.",
        tell=_tell_flip,
    ),
    Event.FIXATION: EventStyle(
        glyph="✓", tone=Tone.GOOD, role=Role.FIXATED, priority=5, lists=NumberKind.POSITIONS,
        meaning="q becomes fixated, which ends the macro step.",
        tell=_tell_fixation,
    ),
    Event.INTERFERENCE: EventStyle(
        glyph="I", tone=Tone.INTERFERENCE, role=Role.INTERFERENCE, priority=8, lists=NumberKind.POSITIONS,
        meaning="In a spread phase, an accepted offspring gains a 1 in the block, left of q.",
        tell=_tell_interference,
        cell=CellStyle("1", priority=5, legend="Interference: a 1 appeared left of q, so the spread starts over."),
    ),
    Event.DESTRUCTION: EventStyle(
        glyph="D", tone=Tone.DESTRUCTION, role=Role.DESTRUCTION, priority=9, lists=NumberKind.POSITIONS,
        meaning="A fixated position of the block stops being fixated.",
        tell=_tell_destruction,
        cell=CellStyle("0", priority=6, legend="Destruction: the block lost a bit that was fixated."),
    ),
    Event.COLLATERAL: EventStyle(
        glyph="C", tone=Tone.COLLATERAL, role=Role.COLLATERAL, priority=2, lists=NumberKind.POSITIONS,
        meaning="The same, right of the block. It ends nothing, and is not logged.",
        tell=_tell_collateral,
        cell=CellStyle("0", priority=3, legend="Collateral damage: a fixated bit was lost, right of the block."),
    ),
    Event.BLOCK: EventStyle(
        glyph="B", tone=Tone.TEXT, role=Role.FLIPPED, priority=6, lists=NumberKind.BLOCKS,
        meaning="A block is finished.",
        tell=lambda _, blocks: f"That finishes {named('block', blocks)}.",
    ),
    Event.OPTIMUM: EventStyle(
        glyph="★", tone=Tone.SPREAD, role=Role.CARRIER, priority=7, lists=NumberKind.NOTHING,
        meaning="The first string of all ones enters.",
        tell=lambda _, __: "This offspring is the first optimum.",
    ),
}  # fmt: skip

if _missing_events := set(Event) - set(EVENT_STYLES):
    raise NotImplementedError(f"EVENT_STYLES has no row for {', '.join(sorted(_missing_events))}")


def at_positions(events: Events) -> Events:
    """Return only the events whose numbers are positions."""
    return {event: numbers for event, numbers in events.items() if EVENT_STYLES[event].lists is NumberKind.POSITIONS}


def sentences_for(frame: Frame, *kinds: NumberKind) -> list[str]:
    """Return the caption's sentences for those of the frame's events that list one of these kinds of number."""
    sentences = []
    for event, style in EVENT_STYLES.items():
        if event in frame.events and style.lists in kinds:
            sentences.append(style.tell(frame, frame.events[event]))
    return [sentence for sentence in sentences if sentence]
