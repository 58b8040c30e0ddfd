"""The first frame comes at once, and the scenario's script is run behind it."""

from binval_tui.controller import changes
from binval_tui.controller.actions import files as opening
from binval_tui.controller.actions import run as moving
from binval_tui.controller.controller import Controller
from binval_tui.controller.jobs import Effect, Job
from binval_tui.picture.scene import Scene

_BEFORE_THE_FIRST_FRAME = 0.02  # seconds


def start(app: Controller, at: int | None = None) -> None:
    """If the script turns out not to run, the app ends with that error."""

    def started(scene: Scene) -> None:
        opening.adopt(app, scene)
        if at is not None:
            moving.go_to(app, at, changes.caution(scene))

    def cancelled() -> None:
        # Without its script, the run on screen would not be the scenario's.
        opening.open_scenario(app, app.scenario.unscripted(), "Cancelled: the script is left out.")

    work = changes.opened(app.scene, app.scenario)
    job = Job(opening.RUNNING_THE_SCRIPT, work, started, Effect.CHANGES, if_cancelled=cancelled, if_failed=app.end)
    app.begin(job, _BEFORE_THE_FIRST_FRAME)
