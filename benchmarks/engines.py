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

N, MU, TRIALS = 500, 100, 200


def _stepper_rate() -> float:
    """With all events, the history and the checkpoints, as the app runs it."""
    began, run = perf_counter(), Run(Settings(N, MU, Standard(1.0), 8, seed=1))
    finish(run.explore(10**9))
    return run.explored / (perf_counter() - began)


def _deap_rate(generations: int = 3000) -> float:
    from deap import algorithms, base, creator, tools

    if not hasattr(creator, "Individual"):
        creator.create("Fitness", base.Fitness, weights=(1,))
        creator.create("Individual", list, fitness=creator.Fitness)
    toolbox = base.Toolbox()
    toolbox.register("evaluate", lambda bits: (int("".join(map(str, bits)), 2),))
    toolbox.register("mutate", tools.mutFlipBit, indpb=1 / N)
    toolbox.register("select", tools.selBest)
    random.seed(1)
    population = [creator.Individual(random.choices((0, 1), k=N)) for _ in range(MU)]
    began = perf_counter()
    algorithms.eaMuPlusLambda(population, toolbox, MU, 1, cxpb=0, mutpb=1, ngen=generations, verbose=False)
    return generations / (perf_counter() - began)


def stepper() -> Iterator[Result]:
    ours, deap = medians(_stepper_rate, _deap_rate)
    yield Result("Stepper with all events, n 500, μ 100, against DEAP", ours, deap, "gen/s", at_least=40)


def _sweep_rate(workers: int, trials: int = TRIALS) -> float:
    """A whole sweep, from drawing the moves to writing the rows. In millions of generations a second."""
    plan = Plan((Configuration(N, MU, Standard(1.0)),), trials * workers)
    with tempfile.TemporaryDirectory() as folder, open_results(Path(folder, "rows.csv"), 0) as results:
        began = perf_counter()
        with local_workers(Engine.COMPILED, workers) as pool:
            for _ in Sweep(plan, results, Engine.COMPILED).run(pool):
                pass
        return sum(row.to_done for row in results.rows) / (perf_counter() - began) / 1e6


def _generation_time(n: int, mu: int, trials: int) -> float:
    """In nanoseconds, over whole runs from their random starts."""
    point, began = Configuration(n, mu, Standard(1.0)), perf_counter()
    rows = run_trials([Trial.of(0, point, number) for number in range(1, trials + 1)], 10**10, Engine.COMPILED)
    return 1e9 * (perf_counter() - began) / sum(row.to_done for row in rows)


def sizes() -> Iterator[Result]:
    large = ((100_000, 100), (20_000, 1000), (100_000, 1000))
    _generation_time(N, MU, 1)  # compiles, or loads the cache
    small, *times = medians(
        partial(_generation_time, N, MU, TRIALS), *(partial(_generation_time, *size, 1) for size in large)
    )
    for (n, mu), time in zip(large, times, strict=True):
        yield Result(f"A compiled generation at n {n:,}, μ {mu:,}, against n 500, μ 100", time, small, "ns", at_most=3)


def _baseline_rate(program: Path, copies: int) -> float:
    command = [program, str(N), str(MU), "standard", "1", str(TRIALS)]
    began = perf_counter()
    processes = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(copies)]
    generations = sum(float(process.communicate()[0].split()[0]) * TRIALS for process in processes)
    return generations / (perf_counter() - began) / 1e6


def sweep() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "baseline")
        subprocess.run(
            ["cc", "-O3", "-march=native", Path(__file__).with_name("baseline.c"), "-o", program, "-lm"], check=True
        )
        _sweep_rate(1, trials=1)  # compiles, or loads the cache
        one, c_one, two, c_two = medians(
            lambda: _sweep_rate(1),
            lambda: _baseline_rate(program, 1),
            lambda: _sweep_rate(2),
            lambda: _baseline_rate(program, 2),
        )
    yield Result("Compiled sweep on one core, n 500, μ 100, against C", one, c_one, "M gen/s", at_least=1.1)
    yield Result("Two workers, against one", two, one, "M gen/s", at_least=1.7)
    yield Result("Two copies of the C loop, against one", c_two, c_one, "M gen/s", at_least=1.7)
