"""For χ > 1: the string in ⌈χ⌉ parts, and the current part above its lazy EA."""

import math

from binval_tui.model.proof import coupling
from binval_tui.model.replay.lazy_run import coupled_at
from binval_tui.model.work import Work
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.coupling import both_runs, fact_sections
from binval_tui.picture.parts import Sections, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted

_MOST_BOXES = 8


def parts(scene: Scene) -> Work[Sections]:
    chi = scene.settings.mutation.independent_chi
    assert chi is not None, "the page is offered only where the string is split"
    n = scene.settings.n
    prefix = scene.state.prefix
    segments = coupling.parts(chi, n)
    current_segment = coupling.current_part(chi, n, prefix)
    coupled = yield from coupled_at(scene.run, current_segment, scene.generation)
    overview = f"{len(segments)} parts of {counted(len(current_segment.positions), 'bit')}"
    if len(segments) <= _MOST_BOXES:
        overview += "  " + " ".join(_box(segment, current_segment, prefix) for segment in segments)
    findings, numbers = fact_sections(scene, coupled)
    notes = [Text(overview)]
    if len(segments) < math.ceil(chi):
        notes.append(Text("Fewer than ⌈χ⌉ already cover it.", Tone.MUTED))
    if coupling.lazy_chi(chi, n, current_segment) > 1:
        notes.append(Text("Rounding up the parts puts χ′ above 1; the paper assumes it is not.", Tone.DESTRUCTION))
    return [*both_runs(scene, coupled, "Part", hides_marks=True), [*findings, *notes], numbers]


def _box(segment: coupling.Segment, current_segment: coupling.Segment, prefix: int) -> str:
    """Return the sign that shows whether a part is finished, current or still to come."""
    if segment.positions[-1] <= prefix:
        return "✓"
    return "■" if segment == current_segment else "□"
