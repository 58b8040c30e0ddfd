"""The banners, the script's narration and the caption."""

from binval_tui.controller.display import Display
from binval_tui.picture.captions import banners, caption_beside, narration
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import Hideable
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.layout import TextNeeds

_LONGEST_PLANNED_FOR = 4
_SLIDES_MEASURED = 200


def text_needs(canvas: Canvas, display: Display, width: int) -> TextNeeds:
    scene, has_latex = display.scene, display.scene.lecture.scenario.has_latex
    longest = max(
        len(canvas.wrap(canvas.maths(f"{slide.text[:1000]} {slide.hint[:200]}".strip(), has_latex), width))
        for slide in scene.lecture.slides[:_SLIDES_MEASURED]
    )
    planned, usual_caption = min(longest, _LONGEST_PLANNED_FOR), 3 if width < 100 else 2
    if Hideable.CAPTION in scene.hidden:
        usual_caption = 0
    said, beside = _said(canvas, scene), caption_beside(scene)
    now = 1 + len(canvas.wrap(said or beside, width))
    shows_counts = scene.at_end and not display.presenting and not scene.panel
    if said and (shows_counts or scene.is_judged):
        now += len(canvas.wrap(beside, width))
    if scene.proof_page:  # its words differ from line to line, and its figure should stand still
        lines = 1 + max(len(canvas.wrap(step.words, width)) for step in scene.proof_page.steps.lines)
        return TextNeeds(max(lines, 1 + planned), max(lines, 1 + planned), now)
    if scene.picture:  # its caption is short, and it has no banners
        has_both = said and not display.presenting
        return TextNeeds(1 + max(planned, 2), 1 + (planned + 2 if has_both else max(planned, 2)), now)
    ideal = max(planned, usual_caption) if display.presenting else planned + usual_caption
    return TextNeeds(1 + max(planned, 2), 1 + ideal, now)


def _said(canvas: Canvas, scene: Scene) -> str:
    hint = scene.slide.hint if scene.is_as_scripted or scene.slide.goal else ""
    return canvas.maths(f"{narration(scene)} {hint}".strip(), scene.lecture.scenario.has_latex)


def draw_narration(canvas: Canvas, display: Display) -> int:
    """Draw the banners and the words, a page at a time if they are long. Returns the number of pages."""
    scene, room = display.scene, max(1, canvas.height - 1)
    # Each line, and whether it is a main one or muted.
    lines = [(line, True) for line in canvas.wrap(_said(canvas, scene) or caption_beside(scene))]
    if scene.is_judged:  # the task stays, and what became of the move stands out under it
        lines = [(line, False) for line, _ in lines]
        lines += [(line, True) for line in canvas.wrap(caption_beside(scene))]
    elif _said(canvas, scene) and not display.presenting:
        below = [(line, False) for line in canvas.wrap(caption_beside(scene))]
        lines += below if len(lines) + len(below) <= room else []
    pages = -(-len(lines) // room)
    page = min(display.viewport.page, pages - 1)
    for y, (line, is_main) in enumerate(lines[page * room :][:room], 1):
        tone = Tone.TEXT if is_main else Tone.MUTED
        canvas.put(0, y, line, tone, bold=is_main and (display.presenting or scene.slide.asking))
    end = canvas.width
    if pages > 1:
        more = ", PgDn for more" if page + 1 < pages else ""
        end = canvas.put_right(end, 0, f"  page {page + 1} of {pages}{more}", Tone.SPREAD)
    _draw_top_line(canvas, scene, end, display.presenting)
    return pages


def _draw_top_line(canvas: Canvas, scene: Scene, end: int, presenting: bool) -> None:
    if (scene.slide.index is not None or scene.slide.goal) and (counter := scene.lecture.counter_at(scene.slide)):
        end = canvas.put_right(end, 0, f"  {counter}", Tone.MUTED)
    if scene.lecture.what_ifs:
        canvas.put_chip(end := end - 8, 0, "edited", Role.FLIPPED)
    shown, x = banners(scene, presenting), 0
    is_crowded = sum(len(text) + 3 for text, _, _ in shown) > end
    for text, role, can_be_cut in shown:
        x = canvas.put_chip(x, 0, text[:7] if is_crowded and can_be_cut else text, role) + 1
