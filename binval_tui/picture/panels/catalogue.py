"""Every panel. A group's key opens its first page, and Tab goes through its pages in the order of `PANELS`."""

from collections.abc import Callable
from dataclasses import dataclass

from binval_tui.model.proof.coupling import needs_splitting
from binval_tui.model.work import Work
from binval_tui.picture.panels import (
    chain,
    coupling,
    drift,
    history,
    luck,
    macro_steps,
    rain,
    split,
    success,
    theory,
    versus,
)
from binval_tui.picture.panels.proof import (
    block_length,
    drift_lemma,
    durations,
    evidence,
    idea,
    large_chi,
    large_mu,
    operator,
    problem,
    spread_lemma,
    sum,
    theorem,
)
from binval_tui.picture.parts import Sections, Step, Steps
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import PanelGroup, View

PICTURES = PanelGroup.PICTURES
THEORY = PanelGroup.THEORY
COUPLING = PanelGroup.COUPLING


@dataclass(frozen=True)
class Panel:
    name: str
    group: PanelGroup
    parts: Callable[[Scene], Sections | Work[Sections]]
    is_offered: Callable[[Scene], bool] = lambda _: True
    needs_phases: bool = False  # if the run has no phases, the panel only says why
    background: Callable[[Scene], Work[None] | None] = lambda _: None  # work left; `parts` shows what is done


def _board_parts(scene: Scene) -> Sections:
    return [[Steps([Step(line) for line in scene.slide.board], scene.slide.reveal)]]


def _figure_work(scene: Scene) -> Work[None] | None:
    """Return the background work of the picture that a proof page now shows as its figure, if any."""
    page = scene.proof_page
    if page and page.figure_view:
        return PANELS[page.figure_view].background(scene)
    return None


PANELS = {
    View.HISTORY: Panel("History", PICTURES, history.parts, background=history.background),
    View.MACRO_STEPS: Panel("Macro steps", PICTURES, macro_steps.parts, needs_phases=True),
    View.RAIN: Panel("Rain", PICTURES, rain.parts),
    View.SUCCESS: Panel("Success", PICTURES, success.parts, needs_phases=True, background=success.background),
    View.DRIFT: Panel("Drift", PICTURES, drift.parts, needs_phases=True),
    View.PROBLEM: Panel("Problem", THEORY, problem.parts, background=_figure_work),
    View.THEOREM: Panel("Theorem", THEORY, theorem.parts, background=_figure_work),
    View.IDEA: Panel("Idea", THEORY, idea.parts, background=_figure_work),
    View.OPERATOR: Panel("Operator", THEORY, operator.parts),
    View.SPREAD_LEMMA: Panel("Spread", THEORY, spread_lemma.parts),
    View.DURATIONS: Panel("Durations", THEORY, durations.parts),
    View.DRIFT_LEMMA: Panel("Drift", THEORY, drift_lemma.parts),
    View.SUM: Panel("Sum", THEORY, sum.parts, background=_figure_work),
    View.BLOCK_LENGTH: Panel("Block length", THEORY, block_length.parts, background=_figure_work),
    View.LARGE_MU: Panel("Large μ", THEORY, large_mu.parts),
    View.LARGE_CHI: Panel("High rates", THEORY, large_chi.parts),
    View.EVIDENCE: Panel("Evidence", THEORY, evidence.parts),
    View.CHAIN: Panel("Chain", THEORY, chain.parts, needs_phases=True),
    View.BOARD: Panel("Board", THEORY, _board_parts, is_offered=lambda scene: bool(scene.slide.board)),
    View.THEORY: Panel("Lemmas", THEORY, theory.parts, needs_phases=True),
    View.COUPLING: Panel("Coupling", COUPLING, coupling.parts, needs_phases=True),
    View.SPLIT: Panel(
        "Split into parts",
        COUPLING,
        split.parts,
        is_offered=lambda scene: needs_splitting(scene.settings),
        needs_phases=True,
    ),
    View.LUCK: Panel("Was that just luck?", PanelGroup.LUCK, luck.parts, background=luck.background),
    View.VERSUS: Panel("Versus", PanelGroup.VERSUS, versus.parts, background=versus.background),
}
_views_without_panel = set(View) - {View.GRID, *PANELS}
if _views_without_panel:
    raise LookupError(f"no panel for the view {_views_without_panel.pop()}")
