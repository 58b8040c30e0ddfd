"""The help: the paper's terms, the main keys, a legend and the other keys."""

from typing import ClassVar

from rich.console import Group
from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from binval_tui.controller import help as listed
from binval_tui.controller.state import AppState
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.palette import Tone
from binval_tui.picture.terms import terms_of
from binval_tui.tui.dialogs.dialog import DialogScreen
from binval_tui.tui.themes import app_of


class HelpScreen(DialogScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("question_mark,enter", "close")]
    HINT = "↑ ↓ scroll: terms, keys, legend. Escape closes"

    def __init__(self, state: AppState) -> None:
        super().__init__("Help")
        self._state = state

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

        def key_section(heading: str, lines: list[tuple[str, str]]) -> None:
            section(heading, [(Text(label, f"bold {tones[Tone.SPREAD]}"), does) for label, does in lines])

        state = self._state
        main_keys, *other_keys = listed.key_sections(state).items()
        terms = terms_of(state.scene.settings).items()
        section("Terms", [(Text(app.words(term), "bold"), meaning) for term, meaning in terms])
        key_section(*main_keys)
        swatches = listed.swatches(state)
        section("Legend", [(Text.assemble((s.face, " on ".join(cells[s.role]))), s.meaning) for s in swatches])
        events = [(event, EVENT_STYLES[event]) for event in listed.events(state)]
        section("Events", [(Text(f"{each.glyph} {event}", tones[each.tone]), each.meaning) for event, each in events])
        section("Signs", [(Text(sign), meaning) for sign, meaning in listed.signs(state).items()])
        for heading, lines in other_keys:
            key_section(heading, lines)
        with VerticalScroll():
            yield Static(Group(*parts))
