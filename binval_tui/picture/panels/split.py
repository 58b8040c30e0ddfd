"""For χ > 1: the string in ⌈χ⌉ parts, and the current part above its lazy EA."""

import math

from binval_tui.model.proof import coupling
from binval_tui.model.replay.lazy_run import coupled_at
from binval_tui.model.work import Work
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.coupling import both_runs, facts
from binval_tui.picture.parts import Sections, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted

_MOST_BOXES = 8


def parts(scene: Scene) -> Work[Sections]:
    chi = scene.settings.mutation.independent_chi
    assert chi is not None, "the page is offered only where the string is split"
    n = scene.settings.n
    prefix = scene.state.prefix
    pieces = coupling.parts(chi, n)
    current = coupling.current_part(chi, n, prefix)
    coupled = yield from coupled_at(scene.run, current, scene.generation)
    overview = f"{len(pieces)} parts of {counted(len(current.positions), 'bit')}"
    if len(pieces) <= _MOST_BOXES:
        overview += "  " + " ".join(_box(part, current, prefix) for part in pieces)
    seen, numbers = facts(scene, coupled)
    notes = [Text(overview)]
    if len(pieces) < math.ceil(chi):
        notes.append(Text("Fewer than ⌈χ⌉ already cover it.", Tone.MUTED))
    if coupling.lazy_chi(chi, n, current) > 1:
        notes.append(Text("Rounding up the parts puts χ′ above 1; the paper assumes it is not.", Tone.DESTRUCTION))
    return [*both_runs(scene, coupled, "Part", bare=True), [*seen, *notes], numbers]


def _box(part: coupling.Segment, current: coupling.Segment, prefix: int) -> str:
    """Return the sign that shows whether a part is finished, current or still to come."""
    if part.positions[-1] <= prefix:
        return "✓"
    return "■" if part == current else "□"
