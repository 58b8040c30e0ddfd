"""The coupling panel: a stretch of the run above its lazy EA, and the numbers of the proposition."""

import math
from collections.abc import Iterator
from dataclasses import replace

from textual.geometry import Size
from textual.strip import Strip

from binval_tui.controller.navigation import Moment
from binval_tui.model.algorithm.mutation import Standard
from binval_tui.model.proof import coupling
from binval_tui.model.replay.lazy_run import Coupled
from binval_tui.picture.numbers import counted, figure, power_of_ten
from binval_tui.picture.palette import Tone
from binval_tui.picture.scene import Beat, Scene
from binval_tui.scenario.document import View
from binval_tui.tui.canvas import Look, Sheet, side_by_side
from binval_tui.tui.drawing.grid import Painter, Viewport


def draw_coupling(moment: Moment, look: Look, size: Size) -> list[Strip]:
    coupled, scene = moment.coupled, moment.scene
    assert coupled is not None
    facts = Sheet(look, Size(min(44, max(34, size.width // 3)), size.height))
    half = Size(max(1, size.width - facts.width - 2), size.height // 2)
    positions, noun = coupled.stretch.positions, "Part" if moment.view is View.SPLIT else "Block"
    lazy = Scene(coupled.lazy)
    if coupled.idle or scene.beat is not Beat.RESULT:
        lazy = Scene(replace(coupled.lazy, move=None, accepted=None, events={}))
    idle = ": idle" if coupled.idle and scene.beat is Beat.RESULT else ""
    # Phases are the two runs' own. They agree only while the stretch is the current block.
    bare = moment.view is View.SPLIT or scene.state.block != coupled.stretch.number
    run = _titled(f"{noun} {coupled.stretch.number} of the run", scene, positions, look, half, bare)
    rest = Size(half.width, size.height - half.height)
    small = _titled(f"The lazy {len(positions)}-bit EA{idle}", lazy, range(1, len(positions) + 1), look, rest, bare)
    y = 0
    for text, tone in _facts(moment, coupled):
        y = facts.put_wrapped(0, y, text, tone) if text else y + (size.height >= 14)
    return side_by_side(look, run + small, facts.strips())


def _titled(title: str, scene: Scene, positions: range, look: Look, size: Size, bare: bool) -> list[Strip]:
    """Short of lines, the title takes the ruler's."""
    tight = size.height < scene.frame.settings.mu + 4
    room = size if tight else size - (0, 1)
    sheet = Sheet(look, Size(size.width, 1))
    sheet.put(0, 0, title, Tone.SPREAD if title.endswith("idle") else Tone.TEXT, bold=True)
    lines = Painter(scene, look, room, Viewport(), room.height, only=positions, bare=bare).lines()
    return (sheet.strips() + lines[tight:])[: max(0, size.height)]


def _facts(moment: Moment, coupled: Coupled) -> Iterator[tuple[str, Tone]]:
    settings, stretch, steps = moment.run.settings, coupled.stretch, coupled.lazy.generation
    first, mutation = stretch.positions.start, settings.mutation
    if coupled.first_mismatch is None:
        yield f"✓ Equal in all {steps:,} generations." if steps > 1 else "✓ The two are equal.", Tone.GOOD
    else:
        yield f"✗ They differ at generation {coupled.first_mismatch:,}.", Tone.DESTRUCTION
    idles = f"; idle on a flip left of bit {first}" if first > 1 else "; never idle"
    yield f"Same parents and flips{idles}.", Tone.MUTED
    yield "", Tone.TEXT
    share = f" = {figure(coupled.idle_steps / steps)}" if steps else ""
    yield f"idle steps {coupled.idle_steps:,} of {steps:,}{share}", Tone.FLIP
    if not isinstance(mutation, Standard):
        yield "", Tone.TEXT
        yield "The proposition is about standard mutation: zero-one has no χ′ or p_idle.", Tone.DESTRUCTION
        return
    chi, n = mutation.chi, settings.n
    yield f"p_idle = 1−(1−χ/n)^{first - 1} = {figure(coupling.p_idle(chi, n, stretch))}", Tone.SPREAD
    yield f"χ′ = χ·{len(stretch.positions)}/n = {figure(coupling.lazy_chi(chi, n, stretch))}", Tone.SPREAD
    if not moment.can_split:
        return
    parts = coupling.parts(chi, n)
    yield "", Tone.TEXT
    if moment.view is View.SPLIT:
        prefix = moment.scene.state.prefix
        boxes = ("✓" if part.positions[-1] <= prefix else "■" if part == stretch else "□" for part in parts[:9])
        shown = " ".join(boxes) if len(parts) <= 8 else ""
        yield f"{len(parts)} parts of {counted(len(stretch.positions), 'bit')}  {shown}", Tone.TEXT
        if len(parts) < math.ceil(chi):
            yield "Fewer than ⌈χ⌉ already cover it.", Tone.MUTED
        if coupling.lazy_chi(chi, n, stretch) > 1:
            yield "Rounding up the parts puts χ′ above 1; the paper assumes it is not.", Tone.DESTRUCTION
    else:
        yield "As χ > 1, Tab splits the string into ⌈χ⌉ parts.", Tone.TEXT
    yield "Idling costs a factor of at most", Tone.MUTED
    yield f"(1−χ/n)^(−n) = {power_of_ten(coupling.log10_slowdown(chi, n))}", Tone.SPREAD
