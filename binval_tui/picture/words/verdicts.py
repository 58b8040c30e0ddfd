"""Words for a generation's move and for why its offspring is accepted or not, in one run or in two side by side."""

from binval_tui.model.algorithm.mutation.operator import exact
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.frame import Frame
from binval_tui.picture.grid.fitness import fitness_text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import named
from binval_tui.scenario.slides import Beat


def sentence(clause: str) -> str:
    return f"{clause[0].upper()}{clause[1:]}."


def the_move(frame: Frame) -> str:
    """The move as a clause, for `sentence` or a longer sentence."""
    mating = frame.mating
    if mating:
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
    if not frame.flips:
        return f"{the_move(frame)}, which gives a clone"
    return f"{the_move(frame)}, which changes {named('bit', frame.flips)}"


def in_a_word(frame: Frame) -> str:
    if frame.accepted:
        return "accepted"
    return "tie" if frame.is_tie else "rejected"


def the_verdict(frame: Frame) -> str:
    """Why the offspring is accepted or not, as a clause."""
    if frame.is_tie:
        return "it equals the worst: a tie, and nothing changes"
    fate = "so it is rejected"
    if frame.accepted:
        fate = f"and takes rank {frame.offspring_rank}"
    if not frame.settings.has_phases:
        return f"{_by_fitness(frame)}, {fate}"
    if frame.accepted:
        return f"it beats the worst at bit {frame.deciding_bit}, {fate}"
    return f"it first differs from the worst at bit {frame.deciding_bit}, where it has the 0, {fate}"


def _by_fitness(frame: Frame) -> str:
    own = fitness_text(frame.settings, frame.offspring or 0)
    worst = fitness_text(frame.settings, frame.before.individuals[-1])
    if frame.deciding_bit is None:
        side = "above" if frame.accepted else "below"
        return f"it has fitness {own}, {side} the worst's {worst}"
    result = "wins" if frame.accepted else "but loses"
    return f"it has the worst's fitness, {own}, {result} the tie at bit {frame.deciding_bit}"


def names_of(first: Settings, second: Settings) -> tuple[str, str]:
    """Name each of two runs by the settings that set it apart."""
    pairs = zip(_traits(first), _traits(second), strict=True)
    differing = [(own, other) for own, other in pairs if own != other]
    if differing:
        first_name = ", ".join(own for own, _ in differing)
        second_name = ", ".join(other for _, other in differing)
        return first_name, second_name
    if first.weights != second.weights:
        return "the first weights", "the second weights"
    return "run 1", "run 2"


def _traits(settings: Settings) -> tuple[str, ...]:
    return (
        settings.fitness.label,
        f"μ {settings.mu}",
        settings.mutation.label,
        f"crossover {exact(settings.crossover)}" if settings.crossover else "no crossover",
    )


def make_the_same_move(first: Scene, second: Scene) -> bool:
    one = first.frame
    other = second.frame
    has_same_change = (one.mating or one.flips) == (other.mating or other.flips)
    return one.move is not None and one.parent == other.parent and has_same_change


def disagree(first: Scene, second: Scene) -> bool:
    """Do the two runs make the same move, while only one accepts it?"""
    return first.tells_fate and make_the_same_move(first, second) and first.frame.accepted != second.frame.accepted


def compared(first: Scene, second: Scene) -> str:
    """The caption for two runs side by side."""
    one, other = names_of(first.settings, second.settings)
    if first.settings == second.settings:
        return "Both runs have the same settings, so they are one and the same."
    if first.slide.generation == 0:
        return f"Two runs on the same seed: one with {one}, and one with {other}."
    if first.beat is Beat.PARENT or not make_the_same_move(first, second):
        return f"With {one}, {_doing(first)}. With {other}, {_doing(second)}."
    move = sentence(f"in both, {the_move(first.frame)}")
    if disagree(first, second):
        verdicts = f"With {one}, {the_verdict(first.frame)}. With {other}, {the_verdict(second.frame)}."
        return " ".join(filter(None, (move, _what_else_differs(first.frame, second.frame), verdicts)))
    if not first.tells_fate:
        return move
    if first.frame.accepted:
        return f"{move} Both accept the offspring."
    return f"{move} Neither accepts the offspring."


def _what_else_differs(first: Frame, second: Frame) -> str:
    """Say whether the two runs differ in their parents or their worst strings, or return "" if they do not.

    The fitness alone explains two different verdicts only if the same offspring meets the same worst string.
    """
    if first.offspring != second.offspring:
        return "The parents differ."
    if first.before.individuals[-1] != second.before.individuals[-1]:
        return "The worst strings differ."
    return ""


def _doing(scene: Scene) -> str:
    """Return a clause that says what one of two compared runs does in this generation."""
    if scene.frame.move is None:
        return f"all were optimal at generation {scene.state.summary.to_done:,}"
    if scene.beat is Beat.PARENT:
        return f"the parent is rank {scene.frame.parent}"
    return the_move(scene.frame)
