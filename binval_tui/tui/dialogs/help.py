"""The keys, a legend, and the paper's terms."""

from typing import ClassVar

from rich.console import Group
from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from binval_tui.controller.keys import HELP_GROUPS, help_lines
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.legend import LEGEND
from binval_tui.picture.palette import Tone
from binval_tui.picture.terms import TERMS
from binval_tui.tui.dialogs.dialog import DialogScreen
from binval_tui.tui.themes import app_of

_SIGNS = {
    "12 ×": "In the lens: a row for 12 neighbours in rank that agree on the block.",
    "…": "In the lens: a folded part of a long block.",
    "4-9  :": "A row for these ranks together; ranks that are left out.",
    "◀D  ▶C": "This mark lies out of view, to the left or right.",
    "■  ◆": "On the strip under the grid: the part in view, and the first bit not fixated.",
    "━  ─": "On the timeline: a spread phase, a flip phase.",
    "32+": "In the log: bit 32 and others. On the timeline: the run goes on.",
}


class HelpScreen(DialogScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("question_mark,enter", "close")]
    HINT = "↑ ↓ scroll: legend, keys, terms. Escape closes"

    def __init__(self) -> None:
        super().__init__("Help")

    def contents(self) -> ComposeResult:
        app = app_of(self)
        tones, cells = app.palette.tones, app.palette.cells
        parts: list[Text | Table] = []

        def section(heading: str, rows: list[tuple[Text, str]]) -> None:
            """Add a section. Each has a table of its own, so that its words stand next to its terms."""
            table = Table.grid(padding=(0, 2))
            table.add_column(no_wrap=True)
            for term, meaning in rows:
                table.add_row(term, Text(app.words(meaning)))
            parts.extend([Text(f"\n{heading}" if parts else heading, f"bold {tones[Tone.FLIP]}"), table])

        section(
            "Legend", [(Text.assemble((each.face, " on ".join(cells[each.role]))), each.meaning) for each in LEGEND]
        )
        for heading, keys in HELP_GROUPS.items():
            section(heading, [(Text(label, f"bold {tones[Tone.SPREAD]}"), does) for label, does in help_lines(keys)])
        section("Signs", [(Text(sign), meaning) for sign, meaning in _SIGNS.items()])
        section("Terms", [(Text(term, "bold"), meaning) for term, meaning in TERMS.items()])
        events = EVENT_STYLES.items()
        section("Events", [(Text(f"{each.glyph} {event}", tones[each.tone]), each.meaning) for event, each in events])
        with VerticalScroll():
            yield Static(Group(*parts))
