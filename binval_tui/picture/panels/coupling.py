"""The current block above its lazy EA, and the numbers of the paper's proposition."""

from collections.abc import Iterator
from dataclasses import replace

from binval_tui.model.algorithm.mutation import Standard
from binval_tui.model.proof import coupling
from binval_tui.model.replay.lazy_run import Coupled, coupled_at
from binval_tui.model.work import Work
from binval_tui.picture.numbers import figure, power_of_ten
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels import Panel
from binval_tui.picture.parts import BREAK, Section, Sections, Strings, Text, heading
from binval_tui.picture.scene import Scene
from binval_tui.scenario.slides import Beat, Slide


def _parts(scene: Scene) -> Work[Sections]:
    # By the state before the generation, so that the block and its lazy EA are seen to finish together.
    block = coupling.current_block(scene.settings, scene.frame.before.prefix)
    coupled = yield from coupled_at(scene.run, block, scene.generation)
    notes = list(facts(scene, coupled))
    if coupling.needs_splitting(scene.settings):
        notes += [BREAK, Text("As χ > 1, Tab splits the string into ⌈χ⌉ parts.", for_app=True), *slowdown(scene)]
    # Phases are the two runs' own. They agree only while the stretch is the current block.
    return [both_runs(scene, coupled, "Block", bare=scene.state.block != block.number), notes]


def both_runs(scene: Scene, coupled: Coupled, noun: str, bare: bool) -> Section:
    positions, frame, is_over = coupled.stretch.positions, coupled.lazy, scene.beat is Beat.RESULT
    if coupled.idle or not is_over:
        frame = replace(frame, move=None, accepted=None, events={})
    title = heading(f"The lazy {len(positions)}-bit EA")
    if coupled.idle and is_over:
        title = Text(f"{title.text}: idle", Tone.SPREAD, bold=True)
    return [
        Strings(heading(f"{noun} {coupled.stretch.number} of the run"), scene, positions, bare),
        Strings(title, Scene(scene.lecture, Slide(frame.generation), frame), range(1, len(positions) + 1), bare),
    ]


def facts(scene: Scene, coupled: Coupled) -> Iterator[Text]:
    stretch, steps, n, mutation = coupled.stretch, coupled.lazy.generation, scene.settings.n, scene.settings.mutation
    first = stretch.positions.start
    if coupled.first_mismatch is None:
        yield Text(f"✓ Equal in all {steps:,} generations." if steps > 1 else "✓ The two are equal.", Tone.GOOD)
    else:
        yield Text(f"✗ They differ at generation {coupled.first_mismatch:,}.", Tone.DESTRUCTION)
    idles = f"idle on a flip left of bit {first}" if first > 1 else "never idle"
    yield Text(f"Same parents and flips; {idles}.", Tone.MUTED)
    yield BREAK
    share = f" = {figure(coupled.idle_steps / steps)}" if steps else ""
    yield Text(f"idle steps {coupled.idle_steps:,} of {steps:,}{share}", Tone.FLIP)
    if isinstance(mutation, Standard):
        p_idle, lazy_chi = coupling.p_idle(mutation.chi, n, stretch), coupling.lazy_chi(mutation.chi, n, stretch)
        yield Text(f"p_idle = 1−(1−χ/n)^{first - 1} = {figure(p_idle)}", Tone.SPREAD)
        yield Text(f"χ′ = χ·{len(stretch.positions)}/n = {figure(lazy_chi)}", Tone.SPREAD)
    else:
        yield BREAK
        yield Text("The proposition is about standard mutation: zero-one has no χ′ or p_idle.", Tone.DESTRUCTION)


def slowdown(scene: Scene) -> list[Text]:
    factor = power_of_ten(coupling.log10_slowdown(scene.settings.mutation.parameter, scene.settings.n))
    return [Text("Idling costs a factor of at most", Tone.MUTED), Text(f"(1−χ/n)^(−n) = {factor}", Tone.SPREAD)]


PANEL = Panel("Coupling", "c", _parts)
