"""The keys that fit, or a notice in their place."""

from collections.abc import Sequence

from textual import events
from textual.geometry import Size
from textual.strip import Strip

from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Look, Sheet
from binval_tui.tui.drawing.pane import Pane
from binval_tui.tui.keys import Key


class FooterPane(Pane):
    def __init__(self, keys: tuple[Key, ...]) -> None:
        super().__init__()
        self._keys = [key for key in keys if key.hint]
        self._spans: dict[str, range] = {}

    def draw(self, look: Look, size: Size, notice: str, aside: str, about: Sequence[str]) -> list[Strip]:
        """A notice is brief and takes the whole line. An aside stays, on the right.

        In presenter view, the first of `about` that fits stands in for the keys.
        """
        quiet = bool(about)
        sheet, self._spans = Sheet(look, size, None if quiet and not notice else look.palette.panel), {}
        if notice:
            for y, line in enumerate(look.wrap(notice, size.width - 2)):
                sheet.put(1, y, line, Tone.SPREAD, bold=True)
            return sheet.strips()
        end = sheet.put_right(size.width - 1, 0, aside, Tone.MUTED if quiet else Tone.TEXT) - 2 * bool(aside)
        if quiet:
            sheet.put(1, 0, next((text for text in about if sheet.span(text) < end - 2), ""), Tone.MUTED)
        keys, gap, x = [] if quiet else list(self._keys), 2 if size.width < 100 else 3, 1
        while keys and sum(len(_first(key)) + 1 + len(key.hint) + gap for key in keys) - gap >= end:
            keys.remove(max(keys, key=lambda key: key.rank))
        for key in keys:
            stop = sheet.put(sheet.put(x, 0, _first(key), Tone.SPREAD, bold=True) + 1, 0, key.hint)
            self._spans[key.action], x = range(x, stop), stop + gap
        return sheet.strips()

    async def on_click(self, event: events.Click) -> None:
        for action, span in self._spans.items():
            if event.x in span:
                await self.screen.run_action(action)
                return


def _first(key: Key) -> str:
    """Arrows come in pairs; other keys need only their forward half."""
    halves = key.shown.split()
    return "".join(reversed(halves)) if not key.shown.isascii() else halves[0]
