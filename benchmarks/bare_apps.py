"""The baselines for the app: `empty`, or `cells`, which repaints a grid as large as ours at each key."""

import random
import sys
from itertools import groupby

from rich.segment import Segment
from rich.style import Style
from textual.app import App
from textual.strip import Strip
from textual.widget import Widget

COLUMNS, LINES = 113, 24
STYLES = [Style(color="#ffffff", bgcolor=colour) for colour in ("#2a3242", "#5cb3ec", "#00805e")]


class Cells(Widget):
    def render_line(self, y):
        if y >= LINES:
            return Strip([Segment("ready")])
        colours = random.choices(range(len(STYLES)), k=COLUMNS)
        return Strip([Segment("1" * len(list(run)), STYLES[colour]) for colour, run in groupby(colours)], COLUMNS)


class Repainting(App):
    def compose(self):
        yield Cells()

    def on_key(self):
        self.query_one(Cells).refresh()


class Ready(Widget):
    def render(self):
        return "ready"


class Empty(App):
    def compose(self):
        yield Ready()


if __name__ == "__main__":
    {"cells": Repainting, "empty": Empty}[sys.argv[1]]().run()
