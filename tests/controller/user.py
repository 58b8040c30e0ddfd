"""Keys go straight to the controller, on a clock of our own, and its display is drawn on a plain canvas."""

import re

from binval_tui import load
from binval_tui.controller.controller import Controller
from binval_tui.controller.display import display_of
from binval_tui.controller.modes import Gliding, InWhatIf, Playing
from binval_tui.picture.palette import PALETTES, Theme
from binval_tui.scenario.files import find_source
from binval_tui.scenario.talk import load_any
from binval_tui.tui.app import load_exporter
from binval_tui.tui.canvas import Canvas, Gesture
from binval_tui.tui.drawing.screen import draw_screen

NAMES = {"!": "exclamation_mark", "+": "plus", "-": "minus", "?": "question_mark"}
NAMES |= {"[": "left_square_bracket", "]": "right_square_bracket"}


class Clock:
    """Each look at it takes five milliseconds, so work is cut into the same slices on any machine."""

    now = 0.0

    def __call__(self):
        self.now += 0.005
        return self.now


class User:
    def __init__(self, name=None, size=(80, 24), *, presenting=False, at=None, waits=True, flags=None, **settings):
        self.size = size
        self.palette = PALETTES[Theme.DARK]
        self.ascii_only = False
        self.clock = Clock()
        shown = load(name, **settings) if settings or name is None else load_any(find_source(name))
        self.controller = Controller(
            shown, load_exporter=load_exporter, presenting=presenting, clock=self.clock, **flags or {}
        )
        self.controller.start(at)
        if waits:
            self.until(lambda: not self.app.job)

    @property
    def app(self):
        return self.controller.state

    @property
    def draft(self):
        """The what-if or challenge that is being made, if any."""
        return self.app.mode if isinstance(self.app.mode, InWhatIf) else None

    @property
    def is_playing(self):
        return isinstance(self.app.mode, Playing | Gliding)

    @property
    def scene(self):
        return self.app.scene

    @property
    def shown(self):
        """The scene on screen: without what is hidden, and with the move of any what-if."""
        return display_of(self.app).scene

    @property
    def generation(self):
        return self.scene.generation

    @property
    def dialog(self):
        return self.app.dialogs[-1]

    def look(self):
        canvas = Canvas(*self.size, self.palette, ascii_only=self.ascii_only)
        self.controller.note_visible(draw_screen(canvas, display_of(self.app)))
        return canvas

    @property
    def text(self):
        return "\n".join("".join(line).rstrip() for line in self.look().glyphs)

    @property
    def words(self):
        """With wrapped lines joined again, and without the edges of frames and cards."""
        return " ".join(re.sub("[│▌]", " ", self.text).split())

    @property
    def picture(self):
        """Every cell with its colours."""
        canvas = self.look()
        return [list(zip(*line, strict=True)) for line in zip(canvas.glyphs, canvas.pens, strict=True)]

    def until(self, condition):
        for _ in range(20_000):
            if condition():
                return
            self.clock.now += 1 / 60
            self.controller.tick()
        raise AssertionError(f"it never happened:\n{self.text}")

    def wait(self):
        self.until(lambda: not (self.app.job or isinstance(self.app.mode, Gliding)))

    def tap(self, *names):
        """Without waiting for long work."""
        for name in names:
            self.look()
            self.controller.press(NAMES.get(name, name))

    def press(self, *names):
        for name in names:
            self.tap(name)
            self.wait()

    def answer(self, answer):
        self.controller.answer(self.dialog, answer)
        self.wait()

    def enter(self, text):
        self.answer(self.dialog.read(text))

    def change(self, **fields):
        self.press("s")
        self.enter({**self.dialog.fields, **fields})

    def poll_the_file(self):
        for _ in range(2):
            self.controller.poll_file()
            self.wait()

    def find(self, text):
        y, line = next((y, line) for y, line in enumerate(self.text.split("\n")) if text in line)
        return line.index(text), y

    def close_dialogs(self):
        while self.app.dialogs:
            self.controller.answer(self.dialog, None)

    def click(self, x, y):
        spot = next(s for s in self.look().hotspots if s.gesture is not Gesture.WHEEL and s.region.contains(x, y))
        self.controller.perform(lambda state: spot.action(state, x - spot.region.x), spot.effect)
        self.wait()
