"""The spread lemma's chain, with the state that the run is in and the odds of its next step."""

from itertools import pairwise
from typing import NamedTuple

from binval_tui.model.proof import bounds
from binval_tui.model.proof.phases import succeeds
from binval_tui.picture.charts.chain import GAP, Chain, Lit, Node
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.parts import Sections, Text, heading
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted, figure
from binval_tui.scenario.views import Hideable

ADVANCE = r"$\ge p_\mathrm{clone}\cdot i/\mu$"
FAIL = r"$\le c_2n'/n$"


class _Standing(NamedTuple):
    """Where the run is in the chain, and which arrows are lit."""

    title: str
    carriers: int | None  # the state whose arrows have labels
    at: int | None  # the state that is marked
    lit: Lit
    has_failed: bool = False


def parts(scene: Scene) -> Sections:
    settings = scene.settings
    mu = settings.mu
    if why := bounds.why_no_lemmas(settings):
        return [[Text(why, Tone.DESTRUCTION)]]
    standing = _standing(scene)
    i = standing.carriers or 1
    nodes = _nodes(i, mu, standing.at)
    focus = nodes.index(_node(i, mu, standing.at))
    advance = ADVANCE
    fail = FAIL
    if Hideable.BOUNDS not in scene.hidden:
        advance += f" = {figure(bounds.advance_bound(settings, i))}"
        fail += f" = {figure(bounds.failure_bound(settings))}"
    return [[heading(standing.title), Chain(nodes, focus, advance, fail, standing.lit, standing.has_failed)]]


def _standing(scene: Scene) -> _Standing:
    """Say where the chain stands. At the end of a macro step, that is the attempt that has just ended, not the next."""
    if scene.events and scene.frame.ends_macro_step:
        before = scene.frame.before.carriers
        if succeeds(scene.events):
            return _Standing("The macro step has ended in a fixation", before, at=scene.settings.mu, lit=Lit.ADVANCE)
        return _Standing("The macro step has ended in a failure", before, at=None, lit=Lit.FAIL, has_failed=True)
    carriers = scene.state.carriers
    title = "There is no q now"
    if carriers:
        title = f"The chain is at i = {counted(carriers, 'carrier')} of q"
    return _Standing(title, carriers, at=carriers, lit=Lit.ADVANCE | Lit.FAIL)


def _nodes(i: int, mu: int, at: int | None) -> list[Node]:
    """Return the nodes for 1, i, i + 1 and μ. A single state between two of them shows too; several become a gap."""
    nodes = [_node(1, mu, at)]
    for before, state in pairwise(sorted({1, i, i + 1, mu})):
        left_out = state - before - 1
        if left_out == 1:
            nodes.append(_node(before + 1, mu, at))
        elif left_out > 1:
            nodes.append(GAP)
        nodes.append(_node(state, mu, at))
    return nodes


def _node(state: int, mu: int, at: int | None) -> Node:
    if state != at:
        return Node(str(state), state / mu, Role.ZERO)
    role = Role.FIXATED if state == mu else Role.CARRIER
    return Node(f"[{state}]", state / mu, role)
