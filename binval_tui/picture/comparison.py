"""Two runs side by side, in words."""

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.frame import Frame
from binval_tui.picture.fitness import FITNESS_NAMES
from binval_tui.picture.numbers import exact
from binval_tui.picture.scene import Scene
from binval_tui.picture.verdicts import sentence, the_move, the_verdict
from binval_tui.scenario.slides import Beat


def names_of(first: Settings, second: Settings) -> tuple[str, str]:
    """Each run is named by what sets it apart."""
    differing = [pair for pair in zip(_traits(first), _traits(second), strict=True) if pair[0] != pair[1]]
    if not differing:
        return ("the first weights", "the second weights") if first.weights != second.weights else ("run 1", "run 2")
    return ", ".join(own for own, _ in differing), ", ".join(other for _, other in differing)


def _traits(settings: Settings) -> tuple[str, ...]:
    return (
        FITNESS_NAMES[settings.fitness],
        f"μ {settings.mu}",
        f"{settings.mutation.symbol} {exact(settings.mutation.parameter)}",
        f"crossover {exact(settings.crossover)}" if settings.crossover else "no crossover",
    )


def make_the_same_move(first: Scene, second: Scene) -> bool:
    one, other = ((frame.parent, frame.mating or frame.flips) for frame in (first.frame, second.frame))
    return first.frame.move is not None and one == other


def disagree(first: Scene, second: Scene) -> bool:
    return first.tells_fate and make_the_same_move(first, second) and first.frame.accepted != second.frame.accepted


def compared(first: Scene, second: Scene) -> str:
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
    if first.tells_fate:
        return f"{move} {'Both accept' if first.frame.accepted else 'Neither accepts'} the offspring."
    return move


def _what_else_differs(first: Frame, second: Frame) -> str:
    """The fitness alone explains two verdicts only if the same offspring meets the same worst."""
    if first.offspring != second.offspring:
        return "The parents differ."
    return "The worst strings differ." if first.before.individuals[-1] != second.before.individuals[-1] else ""


def _doing(scene: Scene) -> str:
    if scene.frame.move is None:
        return f"all were optimal at generation {scene.state.summary.to_done:,}"
    return f"the parent is rank {scene.frame.parent}" if scene.beat is Beat.PARENT else the_move(scene.frame)
