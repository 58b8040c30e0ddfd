"""The current block above its lazy EA, and the numbers of the paper's proposition."""

from binval_tui.model.proof import coupling
from binval_tui.model.replay.lazy_run import Coupled, coupled_at
from binval_tui.model.work import Work
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import BREAK, Sections, Strings, Text, heading
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import figure, power_of_ten
from binval_tui.scenario.slides import Beat, Slide


def parts(scene: Scene) -> Work[Sections]:
    block = coupling.current_block(scene.settings, scene.state.prefix)
    coupled = yield from coupled_at(scene.run, block, scene.generation)
    seen, numbers = facts(scene, coupled)
    if coupling.needs_splitting(scene.settings):
        numbers = [*numbers, Text("As χ > 1, Tab splits the string.", Tone.MUTED, for_app=True)]
    return [*both_runs(scene, coupled, "Block", bare=False), [*seen, BREAK, *numbers]]


def both_runs(scene: Scene, coupled: Coupled, noun: str, *, bare: bool) -> Sections:
    positions = coupled.segment.positions
    frame = coupled.lazy
    is_over = scene.beat is Beat.RESULT
    if coupled.idle or not is_over:
        frame = frame.at_rest()
    title = heading(f"The lazy {len(positions)}-bit EA")
    if coupled.idle and is_over:
        title = Text(f"{title.text}: idle", Tone.SPREAD, bold=True)
    lazy = Scene(scene.lecture, Slide(frame.generation), frame)
    return [
        [Strings(heading(f"{noun} {coupled.segment.number} of the run"), scene, positions, bare)],
        [Strings(title, lazy, range(1, len(positions) + 1), bare)],
    ]


def facts(scene: Scene, coupled: Coupled) -> Sections:
    """Return two sections: what the comparison with the lazy EA has shown, and the proposition's numbers."""
    stretch = coupled.segment
    steps = coupled.lazy.generation
    n = scene.settings.n
    first = stretch.positions.start
    idling = "It is never idle."
    if first > 1:
        idling = f"A flip left of bit {first} makes it idle."
    idle_steps = f"idle steps {coupled.idle_steps:,} of {steps:,}"
    if steps:
        idle_steps += f" = {figure(coupled.idle_steps / steps)}"
    seen = [_verdict(coupled), Text(idling, Tone.MUTED), Text(idle_steps, Tone.FLIP)]
    if scene.settings.crossover:
        return [seen, [Text("The coupling carries over to a crossover, which is never idle.", Tone.SPREAD)]]
    chi = scene.settings.mutation.independent_chi
    if chi is None:
        why = "The coupling holds move by move for any mutation. Its rates are about standard mutation alone."
        return [seen, [Text(why, Tone.MUTED)]]
    p_idle = coupling.p_idle(chi, n, stretch)
    lazy_chi = coupling.lazy_chi(chi, n, stretch)
    numbers = [
        rf"$\chi' = \chi\cdot {len(stretch.positions)}/n$ = {figure(lazy_chi)}",
        rf"$p_\mathrm{{idle}} = 1-(1-\chi/n)^{{{first - 1}}}$ = {figure(p_idle)}",
    ]
    if coupling.needs_splitting(scene.settings):
        numbers.append(rf"slowdown $\le (1-\chi/n)^{{-n}}$ = {power_of_ten(coupling.log10_slowdown(chi, n))}")
    return [seen, [Text(number, Tone.SPREAD) for number in numbers]]


def _verdict(coupled: Coupled) -> Text:
    if coupled.first_mismatch is not None:
        return Text(f"✗ They differ at generation {coupled.first_mismatch:,}.", Tone.DESTRUCTION)
    steps = coupled.lazy.generation
    if steps > 1:
        return Text(f"✓ Equal in all {steps:,} generations.", Tone.GOOD)
    return Text("✓ The two are equal.", Tone.GOOD)
