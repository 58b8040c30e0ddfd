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
    findings, numbers = fact_sections(scene, coupled)
    if coupling.needs_splitting(scene.settings):
        numbers = [*numbers, Text("As χ > 1, Tab splits the string.", Tone.MUTED, for_app=True)]
    return [*both_runs(scene, coupled, "Block", hides_marks=False), [*findings, BREAK, *numbers]]


def both_runs(scene: Scene, coupled: Coupled, noun: str, *, hides_marks: bool) -> Sections:
    """Return two sections: a segment of the run, which is titled with `noun`, and the lazy EA of that segment."""
    positions = coupled.segment.positions
    frame = coupled.lazy_frame
    shows_result = scene.beat is Beat.RESULT
    if coupled.is_idle or not shows_result:
        frame = frame.at_rest()
    title = heading(f"The lazy {len(positions)}-bit EA")
    if coupled.is_idle and shows_result:
        title = Text(f"{title.text}: idle", Tone.SPREAD, bold=True)
    lazy_scene = Scene(scene.lecture, Slide(frame.generation), frame)
    return [
        [Strings(heading(f"{noun} {coupled.segment.number} of the run"), scene, positions, hides_marks=hides_marks)],
        [Strings(title, lazy_scene, range(1, len(positions) + 1), hides_marks=hides_marks)],
    ]


def fact_sections(scene: Scene, coupled: Coupled) -> Sections:
    """Return two sections: what the comparison with the lazy EA has shown, and the proposition's numbers."""
    segment = coupled.segment
    steps = coupled.lazy_frame.generation
    n = scene.settings.n
    first_position = segment.positions.start
    idle_rule = "It is never idle."
    if first_position > 1:
        idle_rule = f"A flip left of bit {first_position} makes it idle."
    idle_text = f"idle steps {coupled.idle_steps:,} of {steps:,}"
    if steps:
        idle_text += f" = {figure(coupled.idle_steps / steps)}"
    findings = [_verdict(coupled), Text(idle_rule, Tone.MUTED), Text(idle_text, Tone.FLIP)]
    if scene.settings.crossover:
        return [findings, [Text("The coupling carries over to a crossover, which is never idle.", Tone.SPREAD)]]
    chi = scene.settings.mutation.independent_chi
    if chi is None:
        remark = "The coupling holds move by move for any mutation. Its rates are about standard mutation alone."
        return [findings, [Text(remark, Tone.MUTED)]]
    p_idle = coupling.p_idle(chi, n, segment)
    lazy_chi = coupling.lazy_chi(chi, n, segment)
    formulas = [
        rf"$\chi' = \chi\cdot {len(segment.positions)}/n$ = {figure(lazy_chi)}",
        rf"$p_\mathrm{{idle}} = 1-(1-\chi/n)^{{{first_position - 1}}}$ = {figure(p_idle)}",
    ]
    if coupling.needs_splitting(scene.settings):
        formulas.append(rf"slowdown $\le (1-\chi/n)^{{-n}}$ = {power_of_ten(coupling.log10_slowdown(chi, n))}")
    return [findings, [Text(formula, Tone.SPREAD) for formula in formulas]]


def _verdict(coupled: Coupled) -> Text:
    if coupled.first_mismatch is not None:
        return Text(f"✗ They differ at generation {coupled.first_mismatch:,}.", Tone.DESTRUCTION)
    steps = coupled.lazy_frame.generation
    if steps > 1:
        return Text(f"✓ Equal in all {steps:,} generations.", Tone.GOOD)
    return Text("✓ The two are equal.", Tone.GOOD)
