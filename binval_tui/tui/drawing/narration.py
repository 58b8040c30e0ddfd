"""The banners, the script's narration and the caption."""

from binval_tui.controller.display import Display
from binval_tui.picture.captions import banners, caption
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.layout import TextNeeds

_LONGEST_PLANNED_FOR = 4
_SLIDES_MEASURED = 200


def text_needs(canvas: Canvas, display: Display, width: int) -> TextNeeds:
    scene = display.scene
    longest = max(len(canvas.wrap(slide.text[:1000], width)) for slide in scene.lecture.slides[:_SLIDES_MEASURED])
    narration, usual_caption = min(longest, _LONGEST_PLANNED_FOR), 3 if width < 100 else 2
    now = 1 + len(canvas.wrap(scene.slide.text or caption(scene), width))
    if scene.slide.text and scene.at_end and not display.presenting:  # the end always shows its counts
        now += len(canvas.wrap(caption(scene), width))
    ideal = max(narration, usual_caption) if display.presenting else narration + usual_caption
    return TextNeeds(1 + max(narration, 2), 1 + ideal, now)


def draw_narration(canvas: Canvas, display: Display) -> int:
    """Text too long for its place is shown a page at a time. Returns the number of pages."""
    scene, room = display.scene, max(1, canvas.height - 1)
    lines = [(line, Tone.TEXT) for line in canvas.wrap(scene.slide.text or caption(scene))]
    if scene.slide.text and not display.presenting:
        below = [(line, Tone.MUTED) for line in canvas.wrap(caption(scene))]
        lines += below if len(lines) + len(below) <= room else []
    pages = -(-len(lines) // room)
    page = min(display.viewport.page, pages - 1)
    for y, (line, tone) in enumerate(lines[page * room :][:room], 1):
        canvas.put(0, y, line, tone, bold=tone is Tone.TEXT and (display.presenting or scene.slide.asking))
    end = canvas.width
    if pages > 1:
        more = ", PgDn for more" if page + 1 < pages else ""
        end = canvas.put_right(end, 0, f"  page {page + 1} of {pages}{more}", Tone.SPREAD)
    _draw_top_line(canvas, scene, end, display.presenting)
    return pages


def _draw_top_line(canvas: Canvas, scene: Scene, end: int, presenting: bool) -> None:
    if scene.slide.index is not None and (stops := scene.lecture.stops):
        end = canvas.put_right(end, 0, f"  stop {scene.slide.stop} of {len(stops)}", Tone.MUTED)
    if scene.lecture.what_ifs:
        canvas.put_chip(end := end - 8, 0, "edited", Role.FLIPPED)
    shown, x = banners(scene, presenting), 0
    is_crowded = sum(len(text) + 3 for text, _ in shown) > end
    for text, role in shown:
        x = canvas.put_chip(x, 0, text[:7] if is_crowded and text.isupper() else text, role) + 1
