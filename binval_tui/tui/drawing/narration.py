"""The banners, the script's narration and the caption."""

from textual.geometry import Size
from textual.strip import Strip

from binval_tui.controller.navigation import Moment
from binval_tui.picture.captions import banners, caption
from binval_tui.picture.palette import Role, Tone
from binval_tui.tui.canvas import Look, Sheet
from binval_tui.tui.drawing.layout import TextNeeds
from binval_tui.tui.drawing.pane import Pane

_LONGEST_PLANNED_FOR = 4
_SLIDES_MEASURED = 200


def text_needs(moment: Moment, look: Look, width: int, presenting: bool) -> TextNeeds:
    narration = max(len(look.wrap(slide.text[:1000], width)) for slide in moment.slides[:_SLIDES_MEASURED])
    narration, usual_caption = min(narration, _LONGEST_PLANNED_FOR), 3 if width < 100 else 2
    least = 1 + max(narration, 2)
    now = 1 + len(look.wrap(moment.scene.narration or caption(moment.scene), width))
    if moment.scene.narration and moment.at_end and not presenting:  # the end always shows its counts
        now += len(look.wrap(caption(moment.scene), width))
    return TextNeeds(least, 1 + (max(narration, usual_caption) if presenting else narration + usual_caption), now)


class NarrationPane(Pane):
    """Text too long for the screen is shown a page at a time, turned by the keys that turn stops."""

    def __init__(self) -> None:
        super().__init__()
        self.page, self.pages = 0, 1

    def can_turn(self, direction: int) -> bool:
        return 0 <= self.page + direction < self.pages

    def turn(self, direction: int) -> bool:
        if turns := self.can_turn(direction):
            self.page += direction
        return turns

    def draw(self, moment: Moment, look: Look, size: Size, presenting: bool) -> list[Strip]:
        sheet, scene, room = Sheet(look, size), moment.scene, max(1, size.height - 1)
        lines = [(line, Tone.TEXT) for line in look.wrap(scene.narration or caption(scene), size.width)]
        if scene.narration and not presenting:
            below = [(line, Tone.MUTED) for line in look.wrap(caption(scene), size.width)]
            lines += below if len(lines) + len(below) <= room else []
        self.pages = -(-len(lines) // room)
        self.page = min(self.page, self.pages - 1)
        for y, (line, tone) in enumerate(lines[self.page * room :][:room], 1):
            sheet.put(0, y, line, tone, bold=tone is Tone.TEXT and (presenting or scene.asking))
        self._top_line(sheet, moment)
        return sheet.strips()

    def _top_line(self, sheet: Sheet, moment: Moment) -> None:
        end, lecture = sheet.width, moment.lecture
        if self.pages > 1:
            more = ", PgDn for more" if self.page + 1 < self.pages else ""
            end = sheet.put_right(end, 0, f"  page {self.page + 1} of {self.pages}{more}", Tone.SPREAD)
        if moment.slide is not None and lecture.stops:
            end = sheet.put_right(
                end, 0, f"  stop {moment.slides[moment.slide].stop} of {len(lecture.stops)}", Tone.MUTED
            )
        if lecture.what_ifs:
            sheet.put_chip(end := end - 8, 0, "edited", Role.FLIPPED)
        shown, x = banners(moment.scene), 0
        crowded = sum(len(text) + 3 for text, _ in shown) > end
        for text, role in shown:
            x = sheet.put_chip(x, 0, text[:7] if crowded and text.isupper() else text, role) + 1
