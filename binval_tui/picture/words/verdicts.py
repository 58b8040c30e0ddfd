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


def move_clause(frame: Frame) -> str:
    """Describe the move as a clause, for `sentence` or a longer sentence."""
    mating = frame.mating
    if mating:
        bit_count = f"{mating.mask.bit_count():,} of the {frame.settings.n:,} bits"
        if mating.mate == frame.parent:
            return f"rank {frame.parent} is crossed with itself, which gives a clone"
        return f"a copy of rank {frame.parent} takes {bit_count} from its mate, rank {mating.mate}"
    if not frame.flips:
        return f"rank {frame.parent} is cloned"
    return f"a copy of rank {frame.parent} flips {named('bit', frame.flips)}"


def full_move_clause(frame: Frame) -> str:
    """Describe the move as a clause. For a crossover of two strings, add which bits it changes."""
    if frame.mate in (None, frame.parent):
        return move_clause(frame)
    if not frame.flips:
        return f"{move_clause(frame)}, which gives a clone"
    return f"{move_clause(frame)}, which changes {named('bit', frame.flips)}"


def in_a_word(frame: Frame) -> str:
    """Name the offspring's fate."""
    if frame.accepted:
        return "accepted"
    return "tie" if frame.is_tie else "rejected"


def verdict_clause(frame: Frame) -> str:
    """Say why the offspring is accepted or not, as a clause."""
    if frame.is_tie:
        return "it equals the worst: a tie, and nothing changes"
    fate = "so it is rejected"
    if frame.accepted:
        fate = f"and takes rank {frame.offspring_rank}"
    if not frame.settings.has_phases:
        return f"{_fitness_clause(frame)}, {fate}"
    if frame.accepted:
        return f"it beats the worst at bit {frame.deciding_bit}, {fate}"
    return f"it first differs from the worst at bit {frame.deciding_bit}, where it has the 0, {fate}"


def _fitness_clause(frame: Frame) -> str:
    assert frame.offspring is not None, "only a move has a verdict"
    offspring_fitness = fitness_text(frame.settings, frame.offspring)
    worst_fitness = fitness_text(frame.settings, frame.before.individuals[-1])
    if frame.deciding_bit is None:
        side = "above" if frame.accepted else "below"
        return f"it has fitness {offspring_fitness}, {side} the worst's {worst_fitness}"
    result = "wins" if frame.accepted else "but loses"
    return f"it has the worst's fitness, {offspring_fitness}, {result} the tie at bit {frame.deciding_bit}"


def names_of(first: Settings, second: Settings) -> tuple[str, str]:
    """Name each of two runs by the settings that set it apart."""
    pairs = zip(_traits(first), _traits(second), strict=True)
    differences = [(first_trait, second_trait) for first_trait, second_trait in pairs if first_trait != second_trait]
    if differences:
        first_name = ", ".join(trait for trait, _ in differences)
        second_name = ", ".join(trait for _, trait in differences)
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
    first_frame = first.frame
    second_frame = second.frame
    if first_frame.mating or second_frame.mating:
        has_same_change = first_frame.mating == second_frame.mating
    else:
        has_same_change = first_frame.flips == second_frame.flips
    return first_frame.move is not None and first_frame.parent == second_frame.parent and has_same_change


def disagree(first: Scene, second: Scene) -> bool:
    """Return whether the two runs make the same move, while only one accepts it."""
    return first.tells_fate and make_the_same_move(first, second) and first.frame.accepted != second.frame.accepted


def comparison_caption(first: Scene, second: Scene) -> str:
    """Return the caption for two runs side by side."""
    first_name, second_name = names_of(first.settings, second.settings)
    if first.settings == second.settings:
        return "Both runs have the same settings, so they are one and the same."
    if first.slide.generation == 0:
        return f"Two runs on the same seed: one with {first_name}, and one with {second_name}."
    if first.beat is Beat.PARENT or not make_the_same_move(first, second):
        return f"With {first_name}, {_activity_clause(first)}. With {second_name}, {_activity_clause(second)}."
    move = sentence(f"in both, {move_clause(first.frame)}")
    if disagree(first, second):
        first_verdict = verdict_clause(first.frame)
        second_verdict = verdict_clause(second.frame)
        verdicts = f"With {first_name}, {first_verdict}. With {second_name}, {second_verdict}."
        if difference := _what_else_differs(first.frame, second.frame):
            return f"{move} {difference} {verdicts}"
        return f"{move} {verdicts}"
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


def _activity_clause(scene: Scene) -> str:
    """Return a clause that says what one of two compared runs does in this generation."""
    if scene.frame.move is None:
        return f"all were optimal at generation {scene.state.summary.to_done:,}"
    if scene.beat is Beat.PARENT:
        return f"the parent is rank {scene.frame.parent}"
    return move_clause(scene.frame)
