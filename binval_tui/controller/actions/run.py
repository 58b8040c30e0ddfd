"""The keys that move through a run, and play it."""

from dataclasses import replace
from functools import partial

from binval_tui.controller import changes
from binval_tui.controller import scenes as navigation
from binval_tui.controller.actions import files as opening
from binval_tui.controller.controller import Controller
from binval_tui.controller.dialogs import Prompt
from binval_tui.controller.playback import SPEEDS, Playback, speed_name
from binval_tui.model import limits
from binval_tui.model.work import reported_as
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.reading import spelling


def step(app: Controller, direction: int) -> None:
    app.go(navigation.step(app.scene, direction))


def jump(app: Controller, direction: int, target: str) -> None:
    app.go(navigation.jump(app.scene, target, direction), f"Seeking the {target}")


def to_disagreement(app: Controller, direction: int) -> None:
    app.go(navigation.to_disagreement(app.scene, direction), "Comparing the runs")


def page(app: Controller, direction: int) -> None:
    """A clicker's two keys."""
    scene, is_idle = app.scene, not (app.job or app.playback)
    if app.playback and (goal := app.playback.goal):
        app.go(navigation.visit_slide(scene, (goal.index or 0) - (direction < 0)))
    elif not app.playback and 0 <= app.viewport.page + direction < app.in_sight.pages:
        app.viewport.page += direction
    elif is_idle and (line := navigation.with_line(scene, direction)):
        app.look(line)
    elif is_idle and changes.is_trying_blocks(scene):
        app.change(changes.with_own_blocks(scene), partial(_page_on, app, direction))
    elif is_idle and direction > 0 and (preset := opening.leads_on_to(app)):
        opening.go_on_to(app, preset)
    elif is_idle and direction < 0 and scene.slide.index == 0 and app.earlier_presets:
        opening.go_back(app)
    elif direction < 0:
        app.go(navigation.page_back(scene))
    elif (slide := navigation.next_slide(scene)) is None:
        jump(app, 1, "event")
    elif slide.generation > scene.generation + 1:
        app.job, app.playback = None, Playback.glide(app.clock, scene, slide)
        app.tell("")
    else:
        app.go(scene_of(scene.lecture, slide, scene.slow))


def _page_on(app: Controller, direction: int, scene: Scene) -> None:
    app.show(scene)
    if not scene.lecture.relabelled:
        page(app, direction)


def to_either_end(app: Controller, direction: int) -> None:
    generation = limits.GENERATIONS if direction > 0 else 0
    app.go(reported_as(None, navigation.visit(app.scene, generation)), "Running to the end")


def ask_for_generation(app: Controller) -> None:
    end = None if app.scene.hides_future else app.scene.end
    label = "Generation" if end is None else f"Generation, from 0 to {end:,}"
    app.ask(Prompt("Go to", label, _read_generation, lambda generation: go_to(app, generation)))


def _read_generation(text: str) -> int:
    if not 0 <= (generation := spelling.whole(text)) <= limits.GENERATIONS:
        raise ValueError(f"Give a generation from 0 to {limits.GENERATIONS:,}.")
    return generation


def go_to(app: Controller, generation: int, notice: str = "") -> None:
    def arrive(scene: Scene) -> None:
        is_short = scene.generation != generation
        app.show(scene, f"The run ends at generation {scene.generation:,}." if is_short else notice)

    app.go(navigation.visit(app.scene, generation), then=arrive)


def play(app: Controller) -> None:
    was_playing, app.job, app.playback = app.playback, None, None
    app.tell("")
    if not was_playing and app.scene.at_end:
        app.tell(navigation.AT_THE_END)
    elif not was_playing:
        app.playback = Playback(app.clock, SPEEDS[app.speed])


def change_speed(app: Controller, direction: int) -> None:
    app.speed = max(0, min(app.speed + direction, len(SPEEDS) - 1))
    if app.playback and not app.playback.goal:
        app.playback = Playback(app.clock, SPEEDS[app.speed])
        app.tell("")
    else:
        app.tell(f"Space plays at {speed_name(SPEEDS[app.speed])}.")


def pause_on_failures(app: Controller) -> None:
    app.stops_at_failures = not app.stops_at_failures
    app.tell(f"Playing {'pauses at' if app.stops_at_failures else 'goes on past'} interference and destruction.")


def slow_motion(app: Controller) -> None:
    scene = replace(app.scene, slow=not app.scene.slow)
    notice = "Slow motion: the arrows take a generation in three beats." if scene.slow else "Slow motion is off."
    stays = scene.slow or scene.slide.index is not None
    work = navigation.with_view(scene, scene.slide.view) if stays else navigation.visit(scene, scene.generation)
    app.look(work, notice)
