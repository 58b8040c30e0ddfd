"""The spread lemma's chain, with the state that the run is in."""

from binval_tui.model.proof import bounds
from binval_tui.model.proof.phases import succeeds
from binval_tui.picture.numbers import counted, figure
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import BREAK, Chain, Section, Sections, Table, Text, heading
from binval_tui.picture.scene import Scene


def parts(scene: Scene) -> Sections:
    return [_chain(scene)]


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
