"""What happened in a generation, and why, in plain words."""

from collections.abc import Iterator
from typing import NamedTuple

from binval_tui.model.algorithm.mutation.operator import exact
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.frame import Frame, Summary
from binval_tui.model.proof.phases import Event, Phase, succeeds
from binval_tui.picture.events import EVENT_STYLES, NumberKind, sentences_for
from binval_tui.picture.palette import Role
from binval_tui.picture.parts import steps_in
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.goals import missed_goals, shortfall
from binval_tui.picture.words.numbers import counted
from binval_tui.picture.words.verdicts import (
    comparison_caption,
    disagree,
    full_move_clause,
    in_a_word,
    sentence,
    verdict_clause,
)
from binval_tui.scenario.slides import Beat
from binval_tui.scenario.views import Hideable

# The proof's terms that captions use. If any is hidden, a caption tells only the move and the verdict.
_PROOF_TERMS = {Hideable.BLOCKS, Hideable.PHASE, Hideable.Q, Hideable.MACRO_STEPS, Hideable.FIXATED}


class Banner(NamedTuple):
    text: str
    role: Role
    can_be_cut: bool = False  # its first letters still tell what it is


def banners(scene: Scene, *, presenting: bool) -> list[Banner]:
    """Return the coloured labels over the narration. When presenting, a stop shows only the events it is about."""
    if scene.slide.is_question:
        text = "? CHALLENGE" if scene.slide.goal else "? QUESTION"
        return [Banner(text, Role.DECIDING, can_be_cut=True)]
    if not scene.slide.view.shows_the_move:
        return []
    topics = scene.slide.narrated_outcomes if presenting else None  # None admits every event
    if topics == ():
        return []
    if scene.slide.generation == 0:
        return [Banner("start", Role.ZERO)]
    if scene.second and scene.beat is Beat.RESULT:  # each run has its verdict under it
        if disagree(scene, scene.second):
            return [Banner("same move, but only one accepts", Role.DECIDING)]
        return []
    if not scene.tells_fate:
        return [_beat_banner(scene)]
    event_banners = [_event_banner(event) for event in scene.events if topics is None or event in topics]
    return _with_verdict(scene, event_banners)


def _beat_banner(scene: Scene) -> Banner:
    """Return the banner of a beat that comes before the offspring's fate."""
    if scene.beat is Beat.PARENT:
        return Banner("1/3 parent", Role.ZERO)
    if scene.frame.mating:
        return Banner("2/3 crossover", Role.ZERO)
    return Banner("2/3 mutation", Role.ZERO)


def _with_verdict(scene: Scene, event_banners: list[Banner]) -> list[Banner]:
    """Put the verdict before the events' banners. Outside goals, previews and slow motion, events replace it."""
    if scene.slide.goal:
        if missed_goals(scene, scene.frame):
            return [Banner("✗ not yet", Role.DESTRUCTION), *event_banners]
        return [Banner("✓ goal met", Role.FIXATED), *event_banners]
    verdict = in_a_word(scene.frame)
    if scene.beat is Beat.PREVIEW:
        return [Banner(f"what if: {verdict}", Role.ZERO), *event_banners]
    if scene.is_slow_motion:
        return [Banner(f"3/3 {verdict}", Role.ZERO), *event_banners]
    if event_banners:
        return event_banners
    return [Banner(verdict, Role.ZERO)]


def _event_banner(event: Event) -> Banner:
    style = EVENT_STYLES[event]
    return Banner(f"{style.glyph} {event.upper()}", style.role, can_be_cut=True)


def narration(scene: Scene) -> str:
    """Return the script's words or, on a proof page for which the script has none, those of the latest line."""
    steps = steps_in(scene.panel)
    has_own_caption = scene.diagram or scene.second
    if has_own_caption and not (scene.is_as_scripted or scene.slide.is_question):  # the words are about something else
        return ""
    has_scripted_words = scene.is_as_scripted and scene.slide.text
    if not steps or scene.slide.is_closing or has_scripted_words:
        return scene.slide.text
    if not steps.shown:
        return ""
    return steps.lines[steps.shown - 1].words


def caption_beside(scene: Scene) -> str:
    """Return the caption to show with the narration, or "" if the view shows neither a picture nor the move.

    A question or task that makes no move gets "" too: the caption would tell the previous move, and maybe the answer.
    """
    if scene.slide.is_question and scene.beat is Beat.RESULT:
        return ""
    if Hideable.CAPTION in scene.hidden and not scene.is_judged:
        return ""
    if scene.diagram:
        return scene.diagram.caption
    if not scene.slide.view.shows_the_move:
        return ""
    return caption(scene)


def _judgement(scene: Scene) -> str:
    """Return the caption of a move that was handed in at a challenge."""
    frame = scene.frame
    if frame.events:
        outcome = " ".join(_consequences(frame))
    elif frame.accepted:
        outcome = f"{_move_and_verdict(frame)} That is no event."
    else:
        outcome = _move_and_verdict(frame)
    return f"{outcome} {shortfall(scene, frame)}".strip()


def caption(scene: Scene) -> str:
    """Tell what happened in the scene's generation, as far as it may be told."""
    frame = scene.frame
    if scene.is_judged:
        return _judgement(scene)
    if scene.second:
        return comparison_caption(scene, scene.second)
    if scene.hidden & _PROOF_TERMS and scene.beat is Beat.RESULT:  # the move and its verdict need no hidden term
        if frame.move:
            return _move_and_verdict(frame)
        return ""
    if frame.phase is Phase.DONE and scene.beat is Beat.RESULT:
        return _end_caption(frame.after.summary, brief=bool(narration(scene)))
    if frame.move is None:
        return _start_caption(frame)
    if scene.beat is Beat.PARENT:
        return _parent_caption(frame)
    if scene.beat is Beat.MUTATION:
        return f"{sentence(full_move_clause(frame))} The offspring now meets the worst."
    return _fate_caption(scene)


def _parent_caption(frame: Frame) -> str:
    clause = f"Generation {frame.generation:,} takes rank {frame.parent} of {frame.settings.mu} as its parent"
    if frame.mate:
        return f"{clause}, and rank {frame.mate} as the mate."
    return f"{clause}."


def _fate_caption(scene: Scene) -> str:
    """Tell what became of the offspring. Outside slow motion, events speak for themselves."""
    frame = scene.frame
    if scene.hidden & _PROOF_TERMS:
        return _move_and_verdict(frame)
    if frame.events and frame.settings.has_phases and not scene.is_slow_motion:
        return " ".join(_consequences(frame))
    sentences = [_move_and_verdict(frame)]
    if frame.accepted:
        sentences += _consequences(frame)
    return " ".join(sentences)


def _move_and_verdict(frame: Frame) -> str:
    return f"{sentence(full_move_clause(frame))} {sentence(verdict_clause(frame))}"


def subject(settings: Settings) -> str:
    """Name the algorithm and the function that it runs on."""
    algorithm = "GA" if settings.crossover else "EA"
    return f"(μ+1) {algorithm} on {settings.fitness.noun}"


def settings_line(settings: Settings, hidden: frozenset[Hideable] = frozenset()) -> list[str]:
    """List the settings, each in a few characters, with the seed last."""
    if Hideable.SETTINGS in hidden:
        return []
    mutation = settings.mutation
    items = [f"n {settings.n}", f"μ {settings.mu}", f"{mutation.name}, {mutation.label}"]
    if settings.crossover:
        items.append(f"crossover {exact(settings.crossover)}")
    if not settings.has_phases:
        items.append(settings.fitness.label)
    elif Hideable.BLOCKS not in hidden:
        items.append(f"n′ {settings.block_length}")
    return [*items, f"seed {settings.seed}"]


def _start_caption(frame: Frame) -> str:
    settings = frame.settings
    population = f"{counted(settings.mu, 'string')} of {counted(settings.n, 'bit')}"
    if not settings.has_phases:
        return f"{population}, fittest first. A string's fitness, on its right, is {settings.fitness_rule}."
    if settings.mu == 1:
        return f"{population}. The flip phase waits for a new 1 in block {frame.block}."
    if frame.phase is Phase.FLIP:
        return f"{population}. All agree on block {frame.block}: a flip phase, which waits for a new 1 there."
    return f"{population}, fittest first. They first disagree at q = {frame.q}, in block {frame.block}: a spread phase."


def _end_caption(summary: Summary, *, brief: bool) -> str:
    runtimes = f"came at generation {summary.to_optimum:,}, and all were optimal at {summary.to_done:,}"
    opening = f"Done: the first optimum {runtimes}"
    if summary.macro_steps is None:
        return "" if brief else f"{opening}."
    event_counts = [f"{event} {count:,}" for event, count in summary.events.items() if event is not Event.OPTIMUM]
    counts = ", ".join(event_counts)
    if brief:  # the runtimes are beside the lamps as well
        return f"Generations with: {counts}."
    return f"{opening}, after {counted(summary.macro_steps, 'macro step')}. Generations with: {counts}."


def _consequences(frame: Frame) -> Iterator[str]:
    """Yield sentences on what happened to the bits and the macro step, what is completed, and what comes next."""
    yield from sentences_for(frame, NumberKind.POSITIONS)
    if frame.ends_macro_step:
        outcome = "succeeds" if succeeds(frame.events) else "fails"
        yield f"Macro step {frame.macro_steps:,} {outcome}."
    yield from sentences_for(frame, NumberKind.BLOCKS, NumberKind.NOTHING)
    if outlook := _outlook(frame):
        yield outlook


def _outlook(frame: Frame) -> str:
    """Say where the generation leaves the run. Return "" if that goes without saying."""
    if frame.phase is Phase.DONE:
        return "All individuals are optimal."
    if not frame.settings.has_phases:
        return ""
    if frame.ends_macro_step:
        return _next_phase_sentence(frame)
    if Event.FLIP in frame.events:
        if Event.DESTRUCTION in frame.events:
            return "No macro step ends here."
        return ""
    if frame.phase is Phase.FLIP:
        return "The block is as it was."
    if frame.carriers != frame.before.carriers:
        return f"Now {frame.carriers:,} of {frame.settings.mu:,} carry q = {frame.q}."
    return f"It does not carry q = {frame.q}."


def _next_phase_sentence(frame: Frame) -> str:
    if frame.phase is Phase.SPREAD:
        return f"A new spread phase starts, with q = {frame.q}."
    if frame.settings.mu > 1:
        return f"All agree on block {frame.block}: a flip phase."
    return ""
