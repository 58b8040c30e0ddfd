"""Exports: whether their time grows linearly with the frames, and what a page of PDF costs."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from time import perf_counter

from benchmarks.result import Result, medians
from binval_tui.export.selection import Chapter, Every, Selection, select
from binval_tui.export.targets import ENDINGS, export
from binval_tui.model.work import finish
from binval_tui.picture.palette import Theme
from binval_tui.scenario.lecture import open_lecture
from binval_tui.scenario.scenario import load


def _milliseconds_per_frame(ending: str, frames: int) -> float:
    lecture = finish(open_lecture(load("first-run")))
    selection = Selection(last=frames - 1, every=Every.GENERATION)
    slides = finish(select(lecture, selection))
    with tempfile.TemporaryDirectory() as folder:
        start_time = perf_counter()
        path = Path(folder, f"frames{ending}")
        finish(export([Chapter(lecture, slides)], path, Theme.LIGHT))
        return 1000 * (perf_counter() - start_time) / len(slides)


def exports() -> Iterator[Result]:
    for ending in ENDINGS:
        _milliseconds_per_frame(ending, frames=2)  # loads the modules and the fonts
        among_few = _milliseconds_per_frame(ending, frames=20)
        among_many = _milliseconds_per_frame(ending, frames=160)
        yield Result(f"A frame of `{ending}` among 160, against one among 20", among_many, among_few, "ms", at_most=1.5)
    pdf_ms, svg_ms = medians(
        partial(_milliseconds_per_frame, ".pdf", frames=160),
        partial(_milliseconds_per_frame, ".svg", frames=160),
    )
    yield Result("A page of `.pdf`, against a frame of `.svg`", pdf_ms, svg_ms, "ms", at_most=5)
