"""The spread lemma's chain, with the state that the run is in and the odds of its next step."""

from itertools import pairwise
from typing import NamedTuple

from binval_tui.model.proof import bounds
from binval_tui.model.proof.phases import succeeds
from binval_tui.picture.charts.chain import GAP, Chain, ChainNode, Lit
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.parts import Sections, Text, heading
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted, figure
from binval_tui.scenario.views import Hideable

ADVANCE_LABEL = r"$\ge p_\mathrm{clone}\cdot i/\mu$"
FAIL_LABEL = r"$\le c_2n'/n$"


class _Standing(NamedTuple):
    """Where the run is in the chain, and which arrows are lit."""

    title: str
    carriers: int | None  # the state whose arrows have labels
    marked_state: int | None
    lit: Lit
    has_failed: bool = False


def parts(scene: Scene) -> Sections:
    settings = scene.settings
    mu = settings.mu
    reason = bounds.why_no_lemmas(settings)
    if reason:
        return [[Text(reason, Tone.DESTRUCTION)]]
    standing = _standing(scene)
    i = standing.carriers or 1  # while there is no q, the labels are those of the first state
    nodes = _nodes(i, mu, standing.marked_state)
    focus = nodes.index(_node(i, mu, standing.marked_state))
    advance_label = ADVANCE_LABEL
    fail_label = FAIL_LABEL
    if Hideable.BOUNDS not in scene.hidden:
        advance_label += f" = {figure(bounds.advance_bound(settings, i))}"
        fail_label += f" = {figure(bounds.failure_bound(settings))}"
    chain = Chain(nodes, focus, advance_label, fail_label, standing.lit, standing.has_failed)
    return [[heading(standing.title), chain]]


def _standing(scene: Scene) -> _Standing:
    """Say where the chain stands. At the end of a macro step, that is the attempt that has just ended, not the next."""
    if scene.events and scene.frame.ends_macro_step:
        carriers_before = scene.frame.before.carriers
        if succeeds(scene.events):
            return _Standing(
                "The macro step has ended in a fixation",
                carriers_before,
                marked_state=scene.settings.mu,
                lit=Lit.ADVANCE,
            )
        return _Standing(
            "The macro step has ended in a failure", carriers_before, marked_state=None, lit=Lit.FAIL, has_failed=True
        )
    carriers = scene.state.carriers
    title = "There is no q now"
    if carriers:
        title = f"The chain is at i = {counted(carriers, 'carrier')} of q"
    return _Standing(title, carriers, marked_state=carriers, lit=Lit.ADVANCE | Lit.FAIL)


def _nodes(i: int, mu: int, marked_state: int | None) -> list[ChainNode]:
    """Return the nodes for 1, i, i + 1 and μ. A single state between two of them shows too; several become a gap."""
    nodes = [_node(1, mu, marked_state)]
    for previous_state, state in pairwise(sorted({1, i, i + 1, mu})):
        states_between = state - previous_state - 1
        if states_between == 1:
            nodes.append(_node(previous_state + 1, mu, marked_state))
        elif states_between > 1:
            nodes.append(GAP)
        nodes.append(_node(state, mu, marked_state))
    return nodes


def _node(state: int, mu: int, marked_state: int | None) -> ChainNode:
    if state != marked_state:
        return ChainNode(str(state), state / mu, Role.ZERO)
    role = Role.FIXATED if state == mu else Role.CARRIER
    return ChainNode(f"[{state}]", state / mu, role)
