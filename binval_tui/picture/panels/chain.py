"""The spread lemma's chain, with the state that the run is in and the odds of its next step."""

from itertools import pairwise

from binval_tui.model.proof import bounds
from binval_tui.model.proof.phases import succeeds
from binval_tui.picture.charts.chain import GAP, Chain, Lit, Node
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.parts import Sections, Text, heading
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted, figure
from binval_tui.scenario.views import Hideable

ADVANCE, FAIL = r"$\ge p_\mathrm{clone}\cdot i/\mu$", r"$\le c_2n'/n$"


def parts(scene: Scene) -> Sections:
    settings, carriers, mu = scene.settings, scene.state.carriers, scene.settings.mu
    if why := bounds.why_no_lemmas(settings):
        return [[Text(why, Tone.DESTRUCTION)]]
    at, lit, has_failed = carriers, Lit.ADVANCE | Lit.FAIL, False
    title = f"The chain is at i = {counted(carriers, 'carrier')} of q" if carriers else "There is no q now"
    if scene.events and scene.frame.ends_macro_step:  # the attempt that has just ended, not the next
        has_failed, carriers = not succeeds(scene.events), scene.frame.before.carriers
        at, lit = (None, Lit.FAIL) if has_failed else (mu, Lit.ADVANCE)
        title = f"The macro step has ended in a {'failure' if has_failed else 'fixation'}"
    i = carriers or 1
    states = sorted({1, i, i + 1, mu})
    nodes = [_node(1, mu, at)]
    for before, state in pairwise(states):
        between = [] if state == before + 1 else [_node(before + 1, mu, at) if state == before + 2 else GAP]
        nodes += [*between, _node(state, mu, at)]
    advance, fail = ADVANCE, FAIL
    if Hideable.BOUNDS not in scene.hidden:
        advance += f" = {figure(bounds.advance_bound(settings, i))}"
        fail += f" = {figure(bounds.failure_bound(settings))}"
    return [[heading(title), Chain(nodes, nodes.index(_node(i, mu, at)), advance, fail, lit, has_failed)]]


def _node(state: int, mu: int, at: int | None) -> Node:
    role = Role.ZERO if state != at else Role.FIXATED if state == mu else Role.CARRIER
    return Node(f"[{state}]" if state == at else str(state), state / mu, role)
