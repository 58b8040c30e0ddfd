"""Real keys in, the screen's text out."""

from contextlib import asynccontextmanager

from textual import events

from binval_tui import load
from binval_tui.controller.modes import Gliding
from binval_tui.tui.app import BinValApp


class Driver:
    def __init__(self, app, pilot):
        self.app = app
        self.pilot = pilot

    @property
    def main(self):
        return self.app.main

    @property
    def controller(self):
        return self.app.controller

    @property
    def scene(self):
        return self.controller.state.scene

    @property
    def generation(self):
        return self.scene.generation

    def strips(self):
        return self.app.screen._compositor.render_strips()

    @property
    def text(self):
        return "\n".join(strip.text.rstrip() for strip in self.strips())

    @property
    def words(self):
        """With wrapped lines joined again."""
        return " ".join(self.text.split())

    @property
    def picture(self):
        """Every cell with its colours."""
        return [[(glyph, segment.style) for segment in strip for glyph in segment.text] for strip in self.strips()]

    async def until(self, condition):
        for _ in range(3000):  # a guard against hanging, not a measure of speed
            if condition():
                await self.pilot.pause(0)
                return
            await self.pilot.pause(0.02)
        raise AssertionError(f"it never happened:\n{self.text}")

    async def tap(self, *keys):
        """Without waiting for long work."""
        await self.pilot.press(*keys)
        await self.until(lambda: not self.app.waiting_input or self.app.is_busy() or self.app.return_code is not None)

    async def press(self, *keys):
        for key in keys:
            await self.tap(key)
            await self.until(
                lambda: (
                    not (
                        self.app.waiting_input
                        or self.controller.state.job
                        or isinstance(self.controller.state.mode, Gliding)
                    )
                )
            )

    async def enter(self, text):
        """Replace the text of a field. The keys go in together, as the pilot would wait 40 ms after each."""
        await self.tap("ctrl+u")
        for character in text:
            self.app.post_message(events.Key(character, character))
        await self.tap()
        await self.press("enter")

    def find(self, text):
        y, line = next((y, line) for y, line in enumerate(self.text.split("\n")) if text in line)
        return line.index(text), y

    async def click(self, x, y):
        await self.pilot.click(offset=(x, y))
        await self.until(lambda: not self.controller.state.job and not self.app.waiting_input)

    async def resize(self, *size):
        await self.pilot.resize_terminal(*size)
        await self.pilot.pause()


@asynccontextmanager
async def running(name=None, size=(80, 24), app_options=None, **settings):
    app = BinValApp(load(name, **settings), **app_options or {})
    async with app.run_test(size=size) as pilot:
        driver = Driver(app, pilot)
        await driver.until(lambda: not driver.controller.state.job)
        yield driver
