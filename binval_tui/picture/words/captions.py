"""What happened in a generation, and why, in plain words."""

from collections.abc import Iterator
from typing import NamedTuple

from binval_tui.model.algorithm.mutation.operator import exact
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.frame import Frame, Summary
from binval_tui.model.proof.phases import Event, Phase, succeeds
from binval_tui.picture.events import EVENT_STYLES, Lists, sentences_for
from binval_tui.picture.palette import Role
from binval_tui.picture.parts import Step, steps_in
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.goals import missed_goals, shortfall
from binval_tui.picture.words.numbers import counted
from binval_tui.picture.words.verdicts import compared, disagree, in_a_word, sentence, the_move_in_full, the_verdict
from binval_tui.scenario.slides import Beat
from binval_tui.scenario.views import Hideable

_TERMS = {Hideable.BLOCKS, Hideable.PHASE, Hideable.Q, Hideable.MACRO_STEPS, Hideable.FIXATED}  # that captions use


class Banner(NamedTuple):
    text: str
    role: Role
    can_be_cut: bool = False  # its first letters still tell what it is


def banners(scene: Scene, *, presenting: bool) -> list[Banner]:
    """The coloured labels over the narration. In presenter view, a stop has only those that it is about."""
    frame = scene.frame
    if scene.slide.asking:
        return [Banner("? CHALLENGE" if scene.slide.goal else "? QUESTION", Role.DECIDING, can_be_cut=True)]
    if not scene.slide.view.shows_the_move:
        return []
    about = scene.slide.about if presenting else None
    if about == ():
        return []
    if scene.slide.generation == 0:
        return [Banner("start", Role.ZERO)]
    if scene.second and scene.beat is Beat.RESULT:  # each run has its verdict under it
        return [Banner("same move, but only one accepts", Role.DECIDING)] if disagree(scene, scene.second) else []
    if not scene.tells_fate:
        change = "2/3 crossover" if frame.mating else "2/3 mutation"
        return [Banner("1/3 parent" if scene.beat is Beat.PARENT else change, Role.ZERO)]
    verdict = in_a_word(frame)
    events = [_event_banner(event) for event in scene.events if about is None or event in about]
    if scene.slide.goal:
        return [
            Banner("✗ not yet", Role.DESTRUCTION) if missed_goals(scene, frame) else Banner("✓ goal met", Role.FIXATED),
            *events,
        ]
    if scene.beat is Beat.PREVIEW:
        return [Banner(f"what if: {verdict}", Role.ZERO), *events]
    if scene.slow:
        return [Banner(f"3/3 {verdict}", Role.ZERO), *events]
    return events or [Banner(verdict, Role.ZERO)]


def _event_banner(event: Event) -> Banner:
    style = EVENT_STYLES[event]
    return Banner(f"{style.glyph} {event.upper()}", style.role, can_be_cut=True)


def narration(scene: Scene) -> str:
    """The script's words or, on a proof page that the script does not speak of, those of the latest line."""
    steps = steps_in(scene.panel)
    has_own_caption = scene.picture or scene.second
    if has_own_caption and not (scene.is_as_scripted or scene.slide.asking):  # the words are about something else
        return ""
    if not steps or scene.slide.is_closing or (scene.is_as_scripted and scene.slide.text):
        return scene.slide.text
    latest = steps.lines[steps.shown - 1] if steps.shown else Step("")
    return latest.words


def caption_beside(scene: Scene) -> str:
    """The caption to show with the narration: none where the view does not show the move.

    A question or task that makes no move has none either: it would be of the move before, and might be the answer.
    """
    if scene.slide.asking and scene.beat is Beat.RESULT:
        return ""
    if Hideable.CAPTION in scene.hidden and not scene.is_judged:
        return ""
    if scene.picture:
        return scene.picture.caption
    return caption(scene) if scene.slide.view.shows_the_move else ""


def _judgement(scene: Scene) -> str:
    """The caption of a move that was handed in at a challenge."""
    frame = scene.frame
    happened = " ".join(_consequences(frame)) if frame.events else _move_and_verdict(frame)
    if frame.accepted and not frame.events:
        happened += " That is no event."
    return f"{happened} {shortfall(scene, frame)}".strip()


def caption(scene: Scene) -> str:
    """What happened in the scene's generation, as far as it may be told."""
    frame = scene.frame
    if scene.is_judged:
        return _judgement(scene)
    if scene.second:
        return compared(scene, scene.second)
    if scene.hidden & _TERMS and scene.beat is Beat.RESULT:  # the move and its verdict need none of them
        return _move_and_verdict(frame) if frame.move else ""
    if frame.phase is Phase.DONE and scene.beat is Beat.RESULT:
        return _end_caption(frame.after.summary, brief=bool(narration(scene)))
    if frame.move is None:
        return _start_caption(frame)
    if scene.beat is Beat.PARENT:
        mate = f", and rank {frame.mate} as the mate" if frame.mate else ""
        return f"Generation {frame.generation:,} takes rank {frame.parent} of {frame.settings.mu} as its parent{mate}."
    if scene.beat is Beat.MUTATION:
        return f"{sentence(the_move_in_full(frame))} The offspring now meets the worst."
    if frame.events and frame.settings.has_phases and not scene.slow and not scene.hidden & _TERMS:
        return " ".join(_consequences(frame))
    has_more = frame.accepted and not scene.hidden & _TERMS
    return " ".join([_move_and_verdict(frame), *(_consequences(frame) if has_more else ())])


def _move_and_verdict(frame: Frame) -> str:
    return f"{sentence(the_move_in_full(frame))} {sentence(the_verdict(frame))}"


def subject(settings: Settings) -> str:
    """The name of the algorithm and of the function that it runs on."""
    return f"(μ+1) {'GA' if settings.crossover else 'EA'} on {settings.fitness.noun}"


def settings_line(settings: Settings, hidden: frozenset[Hideable] = frozenset()) -> list[str]:
    """The settings, each in a few characters, with the seed last."""
    if Hideable.SETTINGS in hidden:
        return []
    mutation = settings.mutation
    operator = f"{mutation.name}, {mutation.label}"
    crossover = [f"crossover {exact(settings.crossover)}"] if settings.crossover else []
    blocks = [] if Hideable.BLOCKS in hidden else [f"n′ {settings.block_length}"]
    blocks = blocks if settings.has_phases else [settings.fitness.label]
    return [f"n {settings.n}", f"μ {settings.mu}", operator, *crossover, *blocks, f"seed {settings.seed}"]


def _start_caption(frame: Frame) -> str:
    settings = frame.settings
    strings = f"{counted(settings.mu, 'string')} of {counted(settings.n, 'bit')}"
    if not settings.has_phases:
        return f"{strings}, fittest first. A string's fitness, on its right, is {settings.fitness_rule}."
    if settings.mu == 1:
        return f"{strings}. The flip phase waits for a new 1 in block {frame.block}."
    if frame.phase is Phase.FLIP:
        return f"{strings}. All agree on block {frame.block}: a flip phase, which waits for a new 1 there."
    return f"{strings}, fittest first. They first disagree at q = {frame.q}, in block {frame.block}: a spread phase."


def _end_caption(summary: Summary, *, brief: bool) -> str:
    times = f"came at generation {summary.to_optimum:,}, and all were optimal at {summary.to_done:,}"
    done = f"Done: the first optimum {times}"
    if summary.macro_steps is None:
        return "" if brief else f"{done}."
    counts = ", ".join(f"{event} {count:,}" for event, count in summary.events.items() if event is not Event.OPTIMUM)
    if brief:  # the runtimes are beside the lamps as well
        return f"Generations with: {counts}."
    return f"{done}, after {counted(summary.macro_steps, 'macro step')}. Generations with: {counts}."


def _consequences(frame: Frame) -> Iterator[str]:
    """What happened to the bits, what that means for the macro step, what it completes, and what comes next."""
    yield from sentences_for(frame, Lists.POSITIONS)
    if frame.ends_macro_step:
        yield f"Macro step {frame.macro_steps:,} {'succeeds' if succeeds(frame.events) else 'fails'}."
    yield from sentences_for(frame, Lists.BLOCKS, Lists.NOTHING)
    yield from _outlook(frame)


def _outlook(frame: Frame) -> Iterator[str]:
    """Where the generation leaves the run."""
    if frame.phase is Phase.DONE:
        yield "All individuals are optimal."
    elif not frame.settings.has_phases:
        return
    elif frame.ends_macro_step:
        if frame.phase is Phase.SPREAD:
            yield f"A new spread phase starts, with q = {frame.q}."
        elif frame.settings.mu > 1:
            yield f"All agree on block {frame.block}: a flip phase."
    elif Event.FLIP in frame.events:
        if Event.DESTRUCTION in frame.events:
            yield "No macro step ends here."
    elif frame.phase is Phase.FLIP:
        yield "The block is as it was."
    elif frame.carriers != frame.before.carriers:
        yield f"Now {frame.carriers:,} of {frame.settings.mu:,} carry q = {frame.q}."
    else:
        yield f"It does not carry q = {frame.q}."
