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


def _milliseconds_a_frame(ending: str, frames: int) -> float:
    lecture = finish(open_lecture(load("first-run")))
    slides = finish(select(lecture, Selection(last=frames - 1, every=Every.GENERATION)))
    with tempfile.TemporaryDirectory() as folder:
        began = perf_counter()
        finish(export([Chapter(lecture, slides)], Path(folder, f"frames{ending}"), Theme.LIGHT))
        return 1000 * (perf_counter() - began) / len(slides)


def exports() -> Iterator[Result]:
    for ending in ENDINGS:
        _milliseconds_a_frame(ending, 2)  # imports and fonts
        few, many = _milliseconds_a_frame(ending, 20), _milliseconds_a_frame(ending, 160)
        yield Result(f"A frame of `{ending}` among 160, against one among 20", many, few, "ms", at_most=1.5)
    pdf, svg = medians(*(partial(_milliseconds_a_frame, ending, 160) for ending in (".pdf", ".svg")))
    yield Result("A page of `.pdf`, against a frame of `.svg`", pdf, svg, "ms", at_most=5)
