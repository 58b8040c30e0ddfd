"""The baselines for the app: `empty`, or `line`, which changes one line at each key."""

import sys

from rich.segment import Segment
from textual.app import App
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget


class Counter(Widget):
    count = 0

    def render_line(self, y):
        text = f"ready {self.count}" if y == 0 else ""
        return Strip([Segment(text)])


class OneLine(App):
    def compose(self):
        self.counter = Counter()
        yield self.counter

    def on_key(self):
        self.counter.count += 1
        first_line = Region(0, 0, self.size.width, 1)
        self.counter.refresh(first_line)


class Ready(Widget):
    def render(self):
        return "ready"


class Empty(App):
    def compose(self):
        yield Ready()


APPS = {"line": OneLine, "empty": Empty}

if __name__ == "__main__":
    app_class = APPS[sys.argv[1]]
    app_class().run()
