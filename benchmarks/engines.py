"""The stepper against DEAP, and the compiled engine against plain C."""

import random
import subprocess
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from time import perf_counter

from benchmarks.result import Result, medians
from binval_tui.model.algorithm.mutation import Standard
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.replay.run import Run
from binval_tui.model.work import finish
from binval_tui.sweep.engines import Engine, run_trials
from binval_tui.sweep.plan import Configuration, Plan, Trial
from binval_tui.sweep.results import open_results
from binval_tui.sweep.runner import Sweep
from binval_tui.sweep.workers import local_workers

N = 500
MU = 100
TRIALS = 200

# No run reaches these budgets.
_STEPPER_BUDGET = 10**9
_COMPILED_BUDGET = 10**10
_DEAP_GENERATIONS = 3000
_LARGE_SIZES = ((100_000, 100), (20_000, 1000), (100_000, 1000))  # n and μ


def _stepper_rate() -> float:
    """Return the generations a second of a run as the app makes it: with all events, the history and checkpoints."""
    start_time = perf_counter()
    run = Run(Settings(N, MU, Standard(1.0), block_length=8, seed=1))
    finish(run.explore(_STEPPER_BUDGET))
    return run.explored / (perf_counter() - start_time)


def _binval(bits: list[int]) -> tuple[int]:
    """Return the fitness as DEAP takes it, in a tuple."""
    digits = "".join(map(str, bits))
    return (int(digits, 2),)


def _deap_rate() -> float:
    """Return the generations a second of the same algorithm in DEAP."""
    from deap import algorithms, base, creator, tools

    if not hasattr(creator, "Individual"):
        creator.create("Fitness", base.Fitness, weights=(1,))
        creator.create("Individual", list, fitness=creator.Fitness)
    toolbox = base.Toolbox()
    toolbox.register("evaluate", _binval)
    toolbox.register("mutate", tools.mutFlipBit, indpb=1 / N)
    toolbox.register("select", tools.selBest)
    random.seed(1)
    population = [creator.Individual(random.choices((0, 1), k=N)) for _ in range(MU)]
    start_time = perf_counter()
    algorithms.eaMuPlusLambda(
        population, toolbox, mu=MU, lambda_=1, cxpb=0, mutpb=1, ngen=_DEAP_GENERATIONS, verbose=False
    )
    return _DEAP_GENERATIONS / (perf_counter() - start_time)


def stepper() -> Iterator[Result]:
    ours, deap = medians(_stepper_rate, _deap_rate)
    yield Result("Stepper with all events, n 500, μ 100, against DEAP", ours, deap, "gen/s", at_least=40)


def _sweep_rate(workers: int, trials_per_worker: int = TRIALS) -> float:
    """Return the millions of generations a second of a whole sweep, from drawing the moves to writing the rows."""
    point = Configuration(N, MU, Standard(1.0))
    plan = Plan((point,), trials_per_worker * workers)
    with tempfile.TemporaryDirectory() as folder, open_results(Path(folder, "rows.csv"), plan.seed) as results:
        start_time = perf_counter()
        with local_workers(Engine.COMPILED, workers) as pool:
            for _ in Sweep(plan, results, Engine.COMPILED).run(pool):
                pass
        generations = sum(row.to_done for row in results.rows)
        seconds = perf_counter() - start_time
    return generations / seconds / 1e6


def _nanoseconds_per_generation(n: int, mu: int, trial_count: int) -> float:
    """Time the compiled engine over whole runs from their random starts."""
    point = Configuration(n, mu, Standard(1.0))
    sweep_seed = 0
    start_time = perf_counter()
    trials = [Trial.of(sweep_seed, point, number) for number in range(1, trial_count + 1)]
    rows = run_trials(trials, _COMPILED_BUDGET, Engine.COMPILED)
    seconds = perf_counter() - start_time
    return 1e9 * seconds / sum(row.to_done for row in rows)


def sizes() -> Iterator[Result]:
    _nanoseconds_per_generation(N, MU, trial_count=1)  # compiles, or loads the cache
    time_small = partial(_nanoseconds_per_generation, N, MU, TRIALS)
    time_large = [partial(_nanoseconds_per_generation, n, mu, trial_count=1) for n, mu in _LARGE_SIZES]
    small_ns, *large_ns = medians(time_small, *time_large)
    for (n, mu), ours in zip(_LARGE_SIZES, large_ns, strict=True):
        measure = f"A compiled generation at n {n:,}, μ {mu:,}, against n 500, μ 100"
        yield Result(measure, ours, small_ns, "ns", at_most=3)


def _compile_baseline(folder: Path) -> Path:
    source = Path(__file__).with_name("baseline.c")
    program = folder / "baseline"
    subprocess.run(["cc", "-O3", "-march=native", source, "-o", program, "-lm"], check=True)
    return program


def _baseline_rate(program: Path, copies: int) -> float:
    """Return the millions of generations a second that copies of the C program make together."""
    command = [program, str(N), str(MU), "standard", "1", str(TRIALS)]
    start_time = perf_counter()
    processes = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(copies)]
    generations = 0.0
    for process in processes:
        output, _ = process.communicate()
        mean_generations, *_ = output.split()
        generations += float(mean_generations) * TRIALS
    seconds = perf_counter() - start_time
    return generations / seconds / 1e6


def sweep() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        program = _compile_baseline(Path(folder))
        _sweep_rate(workers=1, trials_per_worker=1)  # compiles, or loads the cache
        one_worker, one_copy, two_workers, two_copies = medians(
            lambda: _sweep_rate(workers=1),
            lambda: _baseline_rate(program, copies=1),
            lambda: _sweep_rate(workers=2),
            lambda: _baseline_rate(program, copies=2),
        )
    yield Result("Compiled sweep on one core, n 500, μ 100, against C", one_worker, one_copy, "M gen/s", at_least=1.1)
    yield Result("Two workers, against one", two_workers, one_worker, "M gen/s", at_least=1.7)
    yield Result("Two copies of the C loop, against one", two_copies, one_copy, "M gen/s", at_least=1.7)
