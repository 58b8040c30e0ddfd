"""The spread lemma's chain, and the process of the drift lemma: k over a block's macro steps."""

from binval_tui.model.proof import bounds
from binval_tui.model.proof.measurement import k_over_macro_steps
from binval_tui.model.proof.phases import succeeds
from binval_tui.picture.numbers import counted, figure
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import BREAK, Bar, Chain, Chart, Section, Sections, Table, Text, heading
from binval_tui.picture.scene import Scene

_MOST_STEPS = 32


def parts(scene: Scene) -> Sections:
    return [_chain(scene), k_chart(scene)]


def _chain(scene: Scene) -> Section:
    settings, carriers = scene.settings, scene.state.carriers
    title = heading("Carriers of q")
    if why := bounds.why_no_lemmas(settings):
        return [title, BREAK, Text(why, Tone.DESTRUCTION)]
    if scene.events and scene.frame.ends_macro_step:  # the attempt that has just ended, not the next
        failed = not succeeds(scene.events)
        ending = "The macro step has ended in F, a failure." if failed else "The macro step has ended in a fixation."
        return [title, BREAK, Chain(settings.mu, None if failed else settings.mu, failed), BREAK, Text(ending)]
    advance, failure = bounds.advance_bound(settings, carriers or 1), bounds.failure_bound(settings)
    start = f"From {counted(carriers, 'carrier')}" if carriers else "No q now. From 1 carrier"
    odds = [
        [
            Text("advance", Tone.GOOD),
            Text(r"$\ge p_\mathrm{clone}\cdot i/\mu$", Tone.MUTED),
            heading(f"= {figure(advance)}"),
        ],
        [Text("fail", Tone.DESTRUCTION), Text(r"$\le c_2n'/n$", Tone.MUTED), heading(f"= {figure(failure)}")],
    ]
    return [title, BREAK, Chain(settings.mu, carriers, failed=False), BREAK, Text(f"{start}, each step:"), Table(odds)]


def k_chart(scene: Scene) -> Section:
    block = scene.state.block or scene.settings.blocks
    ks = k_over_macro_steps(scene.run.history.milestones(scene.generation), scene.block)
    rose = [k > before for before, k in zip([ks[0], *ks], ks, strict=False)]
    bars = [Bar(str(k), k, Tone.DESTRUCTION if up else Tone.FLIP) for k, up in zip(ks, rose, strict=True)]
    summary = f"{ks[0]} to {ks[-1]} in {counted(len(ks) - 1, 'macro step')}" if ks[1:] else f"k starts at {ks[0]}."
    return [
        heading(f"k after each macro step, block {block}"),
        Chart(bars[-_MOST_STEPS:], slots=8),
        Text(f"{summary}, latest shown" if len(bars) > _MOST_STEPS else summary, Tone.MUTED),
    ]
