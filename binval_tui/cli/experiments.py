"""Commands for many runs."""

import math
import sys
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import TYPE_CHECKING, Annotated

import typer

from binval_tui.cli.options import AsciiOnly, ThemeName, option, read_choice, read_count
from binval_tui.cli.output import BadInputError, emit, progress_line, require_terminal, shows_only_ascii, table, tell
from binval_tui.cli.play import open_app
from binval_tui.export.targets import ENDINGS, check_target
from binval_tui.model import limits
from binval_tui.model.algorithm.fitness import fitness_names
from binval_tui.picture.palette import Theme
from binval_tui.picture.words.numbers import counted, figure
from binval_tui.scenario.files import user_path
from binval_tui.scenario.scenario import load
from binval_tui.sweep import curves, estimates
from binval_tui.sweep.engines import NO_NUMBA, Engine, why_no_numba, why_not_compiled
from binval_tui.sweep.labels import distinct_labels
from binval_tui.sweep.plan import (
    DEFAULT_BUDGET,
    DEFAULT_TRIALS,
    MOST_TRIALS,
    PAPER,
    Configuration,
    Plan,
    Result,
    check_sizes,
    points_of,
)

if TYPE_CHECKING:
    from binval_tui.sweep.runner import Sweep
    from binval_tui.sweep.workers import Workers

_INSTALL_HINT = 'In a clone: pip install ".[fast]"'
_LONG_SWEEP_GENERATIONS = 3_000_000
_MOST_WORKERS = 1024
_BUDGET_SAFETY_FACTOR = 2
_PROGRESS_COLUMNS = 79


def sweep(
    out: Annotated[str, option("--out", "FILE.csv", "The results. A sweep goes on from the rows already there.")],
    *,
    paper: Annotated[bool, typer.Option("--paper", help="The paper's experiments; other flags override it.")] = False,
    n: Annotated[list[str] | None, option("--n", "LIST", "Lengths, like 100,200.")] = None,
    mu: Annotated[list[str] | None, option("--mu", "LIST", "Population sizes.")] = None,
    chi: Annotated[list[str] | None, option("--chi", "LIST", "Rates of standard mutation.")] = None,
    p: Annotated[list[str] | None, option("--p", "LIST", "Clone probabilities of zero-one mutation.")] = None,
    flip_counts: Annotated[
        list[str] | None, option("--flip-counts", "CHANCES", "Of 0, 1, 2, … flips. Repeat it for more operators.")
    ] = None,
    fitness: Annotated[list[str] | None, option("--fitness", "LIST", f"Any of {fitness_names('and')}.")] = None,
    crossover: Annotated[list[str] | None, option("--crossover", "LIST", "Probabilities of a crossover.")] = None,
    approximation: Annotated[bool, typer.Option("--approximation", help="Also record to_approximation.")] = False,
    trials: Annotated[str, option("--trials", "N", "Runs for each setting.")] = str(DEFAULT_TRIALS),
    seed: Annotated[str, option("--seed", "S", "Each trial's seed derives from it.")] = "0",
    budget: Annotated[str, option("--budget", "N", "The most generations of one trial.")] = str(DEFAULT_BUDGET),
    workers: Annotated[str | None, option("--workers", "N", "Default: all cores.")] = None,
    scheduler: Annotated[str | None, option("--scheduler", "ADDRESS", "Run on this dask.distributed cluster.")] = None,
    engine: Annotated[str, option("--engine", "auto|stepper|compiled", "auto is compiled if numba works.")] = "auto",
) -> None:
    """Run many trials into a CSV file, and print a table of their means."""
    from binval_tui.sweep.cluster import cluster_workers
    from binval_tui.sweep.results import open_results
    from binval_tui.sweep.runner import Sweep
    from binval_tui.sweep.workers import available_cores, local_workers

    chosen_engine = read_choice("--engine", engine, Engine)
    if workers is None:
        worker_count = available_cores()
    else:
        worker_count = read_count("--workers", workers, least=1, most=_MOST_WORKERS)
    if workers and scheduler:
        raise BadInputError("--workers counts local workers; with --scheduler, the cluster's own are used. Drop one.")
    if user_path(out).suffix.lower() in ENDINGS:
        raise BadInputError(f"a sweep writes CSV, not {out}. Name a .csv file; `binval-tui plot` then draws it.")
    texts_by_key = {
        "n": n,
        "mu": mu,
        "chi": chi,
        "p": p,
        "flip_counts": flip_counts,
        "fitness": fitness,
        "crossover": crossover,
    }
    overrides = {key: texts for key, texts in texts_by_key.items() if texts}
    columns = list(overrides)
    if approximation:
        columns.append("to_approximation")
    defaults = PAPER if paper else {}
    plan = Plan(
        points_of(defaults | overrides),
        read_count("--trials", trials, least=1, most=MOST_TRIALS),
        read_count("--seed", seed, most=limits.SEED),
        read_count("--budget", budget, least=1),
        approximation,
    )
    is_local = not scheduler
    if is_local:
        chosen_engine = _local_engine(chosen_engine, plan.points)
    is_compiled = chosen_engine.resolved() is Engine.COMPILED
    most_bits = limits.BITS_COMPILED if is_compiled else limits.BITS
    check_sizes(plan.points, most_bits)
    with ExitStack() as stack:
        if scheduler:
            pool = stack.enter_context(cluster_workers(scheduler, chosen_engine, _tell_over_progress))
        else:
            pool = stack.enter_context(local_workers(chosen_engine, worker_count))
        results = stack.enter_context(open_results(user_path(out), plan.seed, tell, columns))
        job = Sweep(plan, results, chosen_engine)
        _run_with_progress(job, plan, pool, out, is_local=is_local)
    _print_means(job.rows(), out, with_approximation=approximation)


def _run_with_progress(job: "Sweep", plan: Plan, pool: "Workers", out: str, *, is_local: bool) -> None:
    """Run the missing trials behind a progress line. If they are stopped, say how to go on."""
    from binval_tui.sweep.workers import WorkerError

    total = len(plan.points) * plan.trials
    remainder = job.remainder()
    done_before = total - remainder.trials
    _tell_what_lies_ahead(out, done_before, total, remainder.generations, is_local=is_local)
    _warn_of_the_budget(job.past_the_budget(), plan.budget)
    how_to_resume = f"{out} keeps the finished trials, and the same command goes on from there."
    with progress_line() as update:
        try:
            for done_now, share, reports in job.run(pool):
                text = f"{done_before + done_now:,} of {total:,} trials"
                if reports:
                    furthest_generation = max(report.generation for report in reports)
                    text += f", generation {furthest_generation:,}"
                least_seconds_left = max((report.seconds_left for report in reports), default=0)
                update(text, share, least_seconds_left)
        except WorkerError as error:
            _tell_over_progress(f"Stopped: {error} {how_to_resume}")
            raise typer.Exit(1) from None
        except KeyboardInterrupt:
            tell(f"\nStopped. {how_to_resume}")
            if not is_local:
                tell("Trials under way on the cluster run to their end.")
            raise


def _tell_what_lies_ahead(out: str, done: int, total: int, generations: float, *, is_local: bool) -> None:
    if done:
        tell(f"{out} already has {done:,} of these {counted(total, 'trial')}.")
    if generations > _LONG_SWEEP_GENERATIONS and is_local and why_no_numba() == NO_NUMBA:
        tell(f"The fast extra makes a sweep like this about 50 times quicker. {_INSTALL_HINT}")


def _print_means(rows: Sequence[Result], out: str, *, with_approximation: bool) -> None:
    cells = curves.table_of(rows, with_approximation=with_approximation)
    align = ">><>>>>"
    if with_approximation:
        align += ">"
    emit(table(cells, align))
    tell(f"T is to_optimum. `binval-tui plot {out} --scale mu-n` draws T/(μn), and `--scale none` the mean T.")
    unfinished_trials = sum(1 for row in rows if row.to_done is None)
    if unfinished_trials:
        tell(
            f"{counted(unfinished_trials, 'trial')} ran out of budget, and left cells empty. "
            "A setting has a mean only if all its trials found the optimum. "
            "To run them again with a larger --budget, delete their lines."
        )


def _warn_of_the_budget(points: Sequence[Configuration], budget: int) -> None:
    if not points:
        return
    longest = max(points, key=estimates.generations)
    needed_generations = estimates.generations(longest)
    # Suggest the next power of ten that leaves a margin.
    suggested_budget = 10 ** math.ceil(math.log10(_BUDGET_SAFETY_FACTOR * needed_generations))
    is_reachable = suggested_budget <= limits.GENERATIONS
    advice = f"Give --budget {suggested_budget}." if is_reachable else "That is out of reach."
    labels = distinct_labels(point.mutation for point in points)
    variant = curves.variant_of(longest, labels[longest.mutation])
    tell(
        f"Warning: the budget of {budget:,} generations is likely too small for {counted(len(points), 'setting')}. "
        f"At n {longest.n}, μ {longest.mu}, {variant}, a trial needs roughly {figure(needed_generations)}. {advice}"
    )


def _local_engine(engine: Engine, points: Sequence[Configuration]) -> Engine:
    """Choose the engine that will run these points here, and say why if it is not the compiled one."""
    if engine is Engine.STEPPER:
        return engine
    # Ask in another thread. In the main one, numba might swallow a Ctrl+C or take it for a failure.
    with ThreadPoolExecutor(max_workers=1) as executor:
        reason = executor.submit(why_not_compiled, points).result()
    if not reason:
        return Engine.COMPILED
    if engine is Engine.COMPILED:
        if reason == NO_NUMBA:
            raise BadInputError(f"--engine compiled needs the fast extra. {_INSTALL_HINT}")
        raise BadInputError(f"--engine compiled cannot run, as {reason}. Mend that, or use --engine stepper.")
    if reason != NO_NUMBA:
        tell(f"Using the stepper, which is slower, as {reason}.")
    return Engine.STEPPER


def _tell_over_progress(message: str) -> None:
    """Print a message while a progress line is shown. In a terminal, the cursor stands at that line's end."""
    if sys.stderr.isatty():
        blanks = " " * _PROGRESS_COLUMNS
        print(f"\r{blanks}\r", end="", file=sys.stderr)
    tell(message)


def plot(
    results: Annotated[str, typer.Argument(metavar="FILE.csv", help="A sweep's results.")],
    out: Annotated[str | None, option("--out", "FILE", "Write a .pdf, .svg or .png instead.")] = None,
    time: Annotated[str, option("--time", "|".join(curves.Time), "Which time is plotted.")] = "optimum",
    scale: Annotated[str, option("--scale", "|".join(curves.Scaling), "What it is divided by.")] = "paper",
    theme: ThemeName = "dark",
    *,
    ascii_only: AsciiOnly = False,
) -> None:
    """Plot a sweep, in the terminal or to a file."""
    from binval_tui.sweep.results import read_rows

    chosen_theme = read_choice("--theme", theme, Theme)
    if out is not None:
        check_target(user_path(out), (".pdf", ".svg", ".png"))
    plotted_time = read_choice("--time", time, curves.Time)
    scaling = read_choice("--scale", scale, curves.Scaling)
    rows = read_rows(user_path(results), tell)
    if plotted_time is curves.Time.APPROXIMATION and all(row.to_approximation is None for row in rows):
        raise BadInputError(f"{results} has no to_approximation. Sweep with --approximation to record it.")
    outcomes = curves.outcomes_of(rows, plotted_time, scaling)
    omissions = _describe_omissions(outcomes)
    plots = curves.plots_of(outcomes)
    if not plots:
        raise BadInputError(f"{results} has nothing to plot: it has {omissions or 'no rows'}.")
    if omissions:
        tell(f"Not plotted: {omissions}.")
    if out is not None:
        from binval_tui.export.plot import write_plot

        write_plot(plots, user_path(out))
        tell(f"Wrote {out}.")
        return
    require_terminal("plot", "To write a file, add --out figure.pdf.")
    _browse(results, outcomes, chosen_theme, ascii_only=ascii_only or shows_only_ascii())


def _describe_omissions(outcomes: Sequence[curves.Outcome]) -> str:
    """Say how many settings cannot be plotted, and why. The text is empty if all can."""
    reasons = Counter(outcome.why_not_plotted for outcome in outcomes if outcome.why_not_plotted)
    return "; ".join(f"{counted(count, 'setting')} with {reason}" for reason, count in reasons.items())


def _browse(file_name: str, outcomes: Sequence[curves.Outcome], theme: Theme, *, ascii_only: bool) -> None:
    """Show the plot, then the trial that the user opens, then the plot again, until the user quits the plot."""
    from binval_tui.tui.plot import PlotApp

    trial = None
    while True:
        trial = PlotApp(file_name, outcomes, trial, theme, ascii_only=ascii_only).launch()
        if not trial:
            return
        scenario = load(None, **trial.settings.record())
        open_app(scenario, at=None, presenting=False, theme=theme, ascii_only=ascii_only)
