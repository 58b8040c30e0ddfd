"""A macro step lowers k on average, and so a bit takes few of them."""

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.panels.proof import descent, figures, many_runs
from binval_tui.picture.panels.proof.page import ProofLine, bound_text, drift_caveat, page, value_text
from binval_tui.picture.panels.proof.results import DRIFT, HITS, SAFETY, SPREAD_PHASE, SUCCESS, TRIES, results_before
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    terms = bounds.terms_of(settings)
    last_generation = settings.mutation.formulas.last_generation
    lines = [
        ProofLine(
            r"$P[k\text{ falls}] \ge p_\mathrm{safe}\cdot(e\mu)^{-C}$",
            "a safe flip, and a success",
            "The bars count the changes of k so far. It falls if the flip phase, if any, ends safely, "
            "and the spread succeeds.",
            figures.falls,
            bound_text(terms.progress),
            so_far=results_before(DRIFT, used=[SAFETY, SUCCESS]),
        ),
        ProofLine(
            r"$E[\text{lost in a generation}] \le c_2\,\frac{n'}{n}$",
            "$S$: the block's fixated bits",
            "Destructions raise k. A generation loses at most the fixated bits that it flips. The fourth condition "
            "bounds those, even given a gain among the block's zeros.",
            figures.rises,
            bound_text(bounds.failure_bound(settings)),
            so_far=results_before(DRIFT, used=[HITS]),
        ),
        ProofLine(
            rf"$E[\text{{lost bits}}] \le c_2\,\frac{{n'}}{{n}}\,(E[\text{{spread phase}}] + {last_generation})$",
            f"+ ${last_generation}$: the flip phase's end",
            "Destructions raise k. They can come in each generation of the spread, and with the gain that ends the "
            "flip phase.",
            figures.rises,
            bound_text(terms.loss),
            so_far=results_before(DRIFT, used=[HITS, SPREAD_PHASE]),
        ),
        ProofLine(
            r"$P[k\text{ falls}] - E[\text{lost bits}] \ge \delta$",
            "subtract the two bounds",
            "Call the difference δ, the drift: on average, a macro step lowers k by at least δ. For large n, short "
            "blocks make it positive.",
            figures.falls_and_rises,
            value_text(terms.drift, r"\delta"),
            so_far=results_before(DRIFT, used=[SAFETY, HITS, SUCCESS, SPREAD_PHASE]),
        ),
        ProofLine(
            r"$E[X_t - X_{t+1} \mid X_t] \ge \delta \text{ until }0"
            r"\ \Rightarrow\ E[\text{steps}] \le \frac{X_0}{\delta}$",
            "the additive drift theorem",
            "Let X ≥ 0 fall by at least δ > 0 on average in each step t, until it is 0. Then time ≤ distance/speed.",
            descent.whole_way,
            so_far=results_before(TRIES),
        ),
        ProofLine(
            r"$E[\text{macro steps from }k\text{ to }k - 1] \le \frac{1}{\delta}$",
            "additive drift, with $X_0 = 1$",
            "Let X be how far k lies above its goal, at first 1. Overshooting does no harm, since δ counted each "
            "fall as only 1.",
            descent.slowest_level,
            bound_text(terms.steps_per_bit),
            so_far=results_before(TRIES, used=[DRIFT]),
        ),
        ProofLine(
            r"$E[\text{fall of }k] \ge \delta > 0$",
            f"our runs, with {many_runs.settings_text()}",
            "With blocks this short, δ is positive. The real fall is larger still, since nearly every macro step "
            "succeeds.",
            many_runs.steps_of_many_runs,
            so_far=results_before(TRIES, used=[DRIFT]),
        ),
    ]
    statement = ProofLine(
        r"$E[\min(1, \text{fall of }k\text{ in a macro step})] \ge \delta = \Omega(1)$",
        r"for $n' = \Theta(n/(\mu\log\mu))$, with a small enough constant",
        "Single macro steps can raise k. But if the blocks are short enough, it falls by a constant on average.",
        descent.whole_way,
        so_far=results_before(DRIFT),
    )
    return page(
        scene, "The drift lemma: k sinks on average", lines, drift_caveat(settings), statement, needs_lemmas=True
    )
