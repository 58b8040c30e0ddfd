"""The whole run as a graph: the fixated positions, coloured by phase, with the failures under it."""

import math
from collections.abc import Sequence
from functools import lru_cache

from binval_tui.controller.actions.run import go_to
from binval_tui.controller.state import AppState, Effect
from binval_tui.model.proof.phases import Event, Phase
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.overview.timeline import Column, Timeline, timeline_of
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.terms import Term
from binval_tui.tui.canvas import Canvas, Gesture, Pen, cached_drawing
from binval_tui.tui.drawing import glyphs
from binval_tui.tui.drawing.facts import define_on_click
from binval_tui.tui.drawing.frames import bottom_edge, draw_frame, top_edge

_TITLE = "Fixated positions"
_HIDDEN_FUTURE_TEXT = "hidden until the question is answered"
_LEAST_FRAMED_LINES = 5
_LEAST_GRAPH_COLUMNS = 2
_UNFRAMED_MARGIN_COLUMNS = 1
_TITLE_SEARCH_STEP_COLUMNS = 2
# The phase is None where the run is done, or has no phases.
_PHASE_ROLES = {Phase.FLIP: Role.ONE, Phase.SPREAD: Role.CARRIER, None: Role.FIXATED}
_PLAIN_FLIP_GLYPH = "▒"  # where colours cannot tell the phases apart
_PLAIN_FUTURE_GLYPH = "·"
_DENSITY_GLYPHS = "▁▂▃▄▅"
_KEY_DENSITY_GLYPH = "▃"
_LEAST_FAILURES_FOR_TOP_DENSITY = 3


def is_framed(lines: int) -> bool:
    """Tell whether a timeline of this height has a frame. The frame shows the generation."""
    return lines >= _LEAST_FRAMED_LINES


def generation_label(scene: Scene) -> str:
    """Return the label of the generation, with the run's length unless the scene hides the future."""
    label = f"generation {scene.generation:,}"
    if scene.hides_future:
        return label
    return f"{label} of {scene.length_label(scene.explored)}"


def draw_timeline(canvas: Canvas, scene: Scene) -> None:
    if not canvas.height:
        return
    has_frame = is_framed(canvas.height)
    if has_frame:
        graph = draw_frame(canvas, _TITLE, generation_label(scene))
        edge = top_edge(canvas)
        left_half = edge.part(0, 0, canvas.width // 2, 1)
        define_on_click(left_half, Term.FIXATED)
        define_on_click(edge, Term.GENERATION)  # where hotspots overlap, the earlier one wins
    else:
        graph = canvas.part(_UNFRAMED_MARGIN_COLUMNS, 0, canvas.width - 2 * _UNFRAMED_MARGIN_COLUMNS, canvas.height)
    if graph.width < _LEAST_GRAPH_COLUMNS:
        return
    timeline = timeline_of(scene, graph.width)
    _draw_graph(graph, timeline, scene)
    if not has_frame:
        _draw_unframed_title(graph)
    elif scene.settings.has_phases:
        _draw_key(bottom_edge(canvas), is_crowded=timeline.is_crowded)
    _take_clicks(graph, timeline.columns)


def _draw_unframed_title(graph: Canvas) -> None:
    """Draw the title in the graph's last line, in the first free stretch from the right."""
    rightmost_x = graph.width - len(_TITLE)
    for x in range(rightmost_x, -1, -_TITLE_SEARCH_STEP_COLUMNS):
        if graph.put_if_free(x, graph.height - 1, _TITLE.lower(), Tone.FAINT):
            return


def _draw_graph(canvas: Canvas, timeline: Timeline, scene: Scene) -> None:
    """Draw the run in colour up to the cursor, and in grey after it unless the future is hidden."""
    cursor_x = timeline.column_of(scene.generation)
    past_width = cursor_x + 1
    past, future = _past_and_future_graphs(timeline, canvas.height, canvas.palette, ascii_only=canvas.ascii_only)
    for y in range(canvas.height):
        if not scene.hides_future:
            canvas.put_cells(0, y, future.glyphs[y], future.pens[y])
        canvas.put_cells(0, y, past.glyphs[y][:past_width], past.pens[y][:past_width])
    # The leading space keeps the cursor apart from a failure's mark.
    canvas.put(cursor_x - 1, canvas.height - 1, " ▲", bold=True)
    if scene.has_open_question:
        future_area = canvas.part(past_width, 0, canvas.width, canvas.height)
        if len(_HIDDEN_FUTURE_TEXT) <= future_area.width:
            future_area.put_centred((future_area.height - 1) // 2, _HIDDEN_FUTURE_TEXT, Tone.FAINT)


@lru_cache(maxsize=2)
def _past_and_future_graphs(
    timeline: Timeline, height: int, palette: Palette, *, ascii_only: bool
) -> tuple[Canvas, Canvas]:
    """Return the whole run drawn twice: in colour with its failures, and in grey."""
    past = Canvas(len(timeline.columns), height, palette, ascii_only=ascii_only)
    future = Canvas(len(timeline.columns), height, palette, ascii_only=ascii_only)
    bar_lines = height - 1  # the last line is for the failures
    for x, column in enumerate(timeline.columns):
        bar_glyphs = glyphs.bar(bar_lines * column.share, bar_lines)
        _draw_past_bar(past, x, bar_glyphs, column.phase)
        _draw_future_bar(future, x, bar_glyphs)
    _draw_failures(past.part(0, bar_lines, past.width, 1), timeline)
    return past, future


def _draw_past_bar(canvas: Canvas, x: int, bar_glyphs: str, phase: Phase | None) -> None:
    colour = canvas.palette.colour(_PHASE_ROLES[phase])
    if canvas.is_plain and phase is Phase.FLIP:
        bar_glyphs = _patterned_bar(bar_glyphs, _PLAIN_FLIP_GLYPH)
    _draw_bar(canvas, x, bar_glyphs, colour)


def _draw_future_bar(canvas: Canvas, x: int, bar_glyphs: str) -> None:
    if canvas.is_plain:
        _draw_bar(canvas, x, _patterned_bar(bar_glyphs, _PLAIN_FUTURE_GLYPH), canvas.palette.tones[Tone.FAINT])
    else:
        _draw_bar(canvas, x, bar_glyphs, canvas.palette.colour(Role.ZERO))


def _patterned_bar(bar_glyphs: str, pattern: str) -> str:
    """Return a bar with this glyph in each cell that it reaches."""
    filled_cells = len(bar_glyphs.rstrip())
    return (pattern * filled_cells).ljust(len(bar_glyphs))


def _draw_bar(canvas: Canvas, x: int, bar_glyphs: str, colour: str) -> None:
    """Draw a bar above the line of failures. A full cell is a coloured space, which leaves no seams."""
    for y, glyph in enumerate(reversed(bar_glyphs)):
        if glyph == "█" and not canvas.is_plain:
            canvas.put_cells(x, y, " ", [canvas.pen_of_colours(colour, colour)])
        elif glyph != " ":
            canvas.put_cells(x, y, glyph, [canvas.pen_of_colours(colour, canvas.paper)])


def _draw_failures(line: Canvas, timeline: Timeline) -> None:
    """Mark a failure by its letter where it stands alone. Elsewhere, the height of a bar tells how many there are."""
    most_failures = max(column.failures for column in timeline.columns)
    failures_at_top_density = max(most_failures, _LEAST_FAILURES_FOR_TOP_DENSITY)
    for x, column in enumerate(timeline.columns):
        if column.failure is None:
            continue
        style = EVENT_STYLES[column.failure]
        if timeline.stands_alone(x):
            line.put(x, 0, style.glyph, style.tone, bold=True)
        else:
            level = math.ceil(len(_DENSITY_GLYPHS) * column.failures / failures_at_top_density)  # counted from 1
            line.put(x, 0, _DENSITY_GLYPHS[level - 1], style.tone)


@cached_drawing
def _draw_key(edge: Canvas, *, is_crowded: bool) -> None:
    edge.put(0, 0, "─" * edge.width, Tone.DIM)
    x = 0
    for phase in (Phase.FLIP, Phase.SPREAD):
        glyph = "■"
        if edge.is_plain and phase is Phase.FLIP:
            glyph = _PLAIN_FLIP_GLYPH
        colour = edge.palette.colour(_PHASE_ROLES[phase])
        x = edge.put(x, 0, f" {glyph}", Pen(colour, edge.paper))
        x = edge.put(x, 0, f" {phase} phase ", Tone.MUTED)
    for event in (Event.INTERFERENCE, Event.DESTRUCTION):
        style = EVENT_STYLES[event]
        glyph = _KEY_DENSITY_GLYPH if is_crowded else style.glyph
        x = edge.put(x, 0, f" {glyph}", style.tone, bold=True)
        x = edge.put(x, 0, f" {event} ", Tone.MUTED)
    if not is_crowded:  # then most failures show as letters, and the bars need an entry of their own
        edge.put(x, 0, f" {_KEY_DENSITY_GLYPH} several ", Tone.MUTED)


def _take_clicks(graph: Canvas, columns: Sequence[Column]) -> None:
    """Let a click or a drag go to its column's generation or, on the last line, to the column's first failure."""

    def go_to_column(state: AppState, x: int) -> AppState:
        return go_to(state, columns[x].generation)

    def go_to_failure(state: AppState, x: int) -> AppState:
        failure_at = columns[x].failure_at
        if failure_at is None:
            return go_to_column(state, x)
        return go_to(state, failure_at)

    failure_line = graph.part(0, graph.height - 1, graph.width, 1)
    failure_line.add_hotspot(Gesture.DRAG, go_to_failure, Effect.MOVES)
    graph.add_hotspot(Gesture.DRAG, go_to_column, Effect.MOVES)  # where hotspots overlap, the earlier one wins
