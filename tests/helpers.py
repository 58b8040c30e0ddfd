import contextlib
import io
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from hypothesis import strategies as st

from binval_tui import cli, load
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import Standard, Unbiased, ZeroOne
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.work import finish
from binval_tui.picture.scene import Scene
from binval_tui.scenario.lecture import open_lecture
from binval_tui.scenario.slides import Slide

ROOT = Path(__file__).parent.parent
PROGRAM = [sys.executable, "-m", "binval_tui"]
FLIP_COUNTS = [(0.5, 0.5), (0.4, 0.3, 0.3), (0.2, 0.3, 0, 0.5), (0, 0.7, 0, 0, 0, 0.3)]
MARKUP = "a [/] b x[i] [@click=app.quit]c <b>$x_$</b> &amp;"


@dataclass
class Outcome:
    code: int
    out: str
    err: str


def command(*arguments):
    out = io.StringIO()
    err = io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            cli.main([str(argument) for argument in arguments])
        except SystemExit as stop:
            return Outcome(stop.code or 0, out.getvalue(), err.getvalue())
    raise AssertionError("the program did not exit")


def written(content, name="lecture.yaml"):
    path = Path(name)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def lecture_of(name=None, **settings):
    return finish(open_lecture(load(name, **settings)))


def scene_of_frame(frame):
    """For what reads nothing but the frame."""
    return Scene(None, Slide(frame.generation), frame)


def trace_of(run, generations=None):
    return [frame.record(population=True) for frame in run.frames(generations)]


@st.composite
def any_settings(draw, ns=None, most_mu=6):
    n = draw(st.integers(1, 14) if ns is None else ns)
    standard = st.sampled_from([chi for chi in (0.3, 0.9, 1.0, 2.5, 6.0) if chi < n]).map(Standard)
    zero_one = st.sampled_from([0.0, 0.25, 0.8]).map(ZeroOne)
    unbiased = st.sampled_from([counts for counts in FLIP_COUNTS if len(counts) <= n + 1]).map(Unbiased)
    mutation = draw(standard | zero_one | unbiased)
    return Settings(
        n, draw(st.integers(1, most_mu)), mutation, draw(st.integers(1, n)), draw(st.integers(0, 2**64 - 1))
    )


@st.composite
def any_variant(draw, settings=None):
    """Any fitness, with or without crossover."""
    settings = draw(any_settings() if settings is None else settings)
    fitness = draw(st.sampled_from(Fitness))
    own_weights = st.tuples(*[st.sampled_from([1, 2, 3, 10**9])] * settings.n)
    weights = draw(st.none() | own_weights) if fitness is Fitness.LINEAR else None
    return replace(settings, fitness=fitness, weights=weights, crossover=draw(st.sampled_from([0, 0.3, 0.9])))
