"""A generation's move, and why its offspring is accepted or not. Each is a clause, for a sentence to be built from."""

from binval_tui.model.proof.frame import Frame
from binval_tui.picture.fitness import fitness_text
from binval_tui.picture.numbers import named


def sentence(clause: str) -> str:
    return f"{clause[0].upper()}{clause[1:]}."


def the_move(frame: Frame) -> str:
    if mating := frame.mating:
        taken = f"{mating.mask.bit_count():,} of the {frame.settings.n:,} bits"
        if mating.mate == frame.parent:
            return f"rank {frame.parent} is crossed with itself, which gives a clone"
        return f"a copy of rank {frame.parent} takes {taken} from its mate, rank {mating.mate}"
    if not frame.flips:
        return f"rank {frame.parent} is cloned"
    return f"a copy of rank {frame.parent} flips {named('bit', frame.flips)}"


def the_move_in_full(frame: Frame) -> str:
    if frame.mate in (None, frame.parent):
        return the_move(frame)
    result = f"changes {named('bit', frame.flips)}" if frame.flips else "gives a clone"
    return f"{the_move(frame)}, which {result}"


def in_a_word(frame: Frame) -> str:
    return "accepted" if frame.accepted else "tie" if frame.is_tie else "rejected"


def the_verdict(frame: Frame) -> str:
    if frame.is_tie:
        return "it equals the worst: a tie, and nothing changes"
    fate = f"and takes rank {frame.offspring_rank}" if frame.accepted else "so it is rejected"
    if not frame.settings.has_phases:
        return f"{_by_fitness(frame)}, {fate}"
    if frame.accepted:
        return f"it beats the worst at bit {frame.deciding_bit}, {fate}"
    return f"it first differs from the worst at bit {frame.deciding_bit}, where it has the 0, {fate}"


def _by_fitness(frame: Frame) -> str:
    own, worst = (fitness_text(frame.settings, each or 0) for each in (frame.offspring, frame.before.individuals[-1]))
    if frame.deciding_bit is None:
        return f"it has fitness {own}, {'above' if frame.accepted else 'below'} the worst's {worst}"
    result = "wins" if frame.accepted else "but loses"
    return f"it has the worst's fitness, {own}, {result} the tie at bit {frame.deciding_bit}"
