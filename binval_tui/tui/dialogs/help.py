"""The keys, a legend, and the paper's terms."""

from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from binval_tui.controller.keys import ALL_GROUPS
from binval_tui.picture.palette import SIGNS, Role, Tone
from binval_tui.tui.dialogs.dialog import DialogScreen
from binval_tui.tui.themes import app_of

_LEGEND = (
    (" 0 ", Role.ZERO, "A zero. Cells of the current block are the brightest."),
    (" 1 ", Role.ONE, "A one that not all individuals have."),
    (" 1 ", Role.FIXATED, "A one in a fixated column, which has a line ▁ on top."),
    (" 1 ", Role.FINISHED, "A one in a finished block, whose label has a ✓."),
    (" 1 ", Role.CARRIER, "A carrier's 1, under the mark q. Its row has a ●."),
    ("[1]", Role.FLIPPED, "Flipped in this generation; *1 in narrow cells."),
    (">1<", Role.DECIDING, "The deciding bit, where offspring and worst first differ; ✗ if rejected."),
    ("[1]", Role.INTERFERENCE, "An interference, under the mark I."),
    ("[0]", Role.DESTRUCTION, "A destruction, under the mark D."),
    ("[0]", Role.COLLATERAL, "Collateral damage, under the mark C."),
    ("   ", Role.ONE_AHEAD, "In the overview, a cell's shade is the share of ones in its bits and ranks."),
)
_SIGNS = {
    "4-9  :": "A row for these ranks together; ranks that are left out.",
    "◀D  ▶C": "This mark lies out of view, to the left or right.",
    "■  ◆": "On the strip under the grid: the part in view, and the first bit not fixated.",
    "━  ─": "On the timeline: a spread phase, a flip phase.",
    "32+": "In the log: bit 32 and others. On the timeline: the run goes on.",
}
_TERMS = {
    "BinVal": "A string read as a binary number. Position 1 is the leftmost bit, and outweighs all the rest.",
    "rank": "Rank 1 is the fittest. An offspring is accepted if it is strictly fitter than the worst.",
    "fixated": "A position at which every individual has a 1.",
    "block": "n′ positions in a row. The current block is the first that is not wholly fixated.",
    "k": "The positions of the current block that are not fixated.",
    "flip phase": "All individuals agree on the current block, and wait for a new 1 there.",
    "spread phase": "They disagree on it. q is the leftmost position with both a 0 and a 1.",
    "carriers": "The individuals with a 1 at q.",
    "macro step": "One attempt to fixate a bit: a spread phase, and any flip phase before it.",
    "failure": "An interference or a destruction. In a spread phase it ends the macro step.",
}
_EVENTS = {
    "flip": "In a flip phase, an accepted offspring gains a 1 in the block.",
    "fixation": "q becomes fixated, which ends the macro step.",
    "interference": "In a spread phase, an accepted offspring gains a 1 in the block, left of q.",
    "destruction": "A fixated position of the block stops being fixated.",
    "collateral": "The same, right of the block. It ends nothing, and is not logged.",
    "block": "A block is finished.",
    "optimum": "The first string of all ones enters.",
}


class HelpScreen(DialogScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("question_mark,enter", "close")]
    HINT = "↑ ↓ scroll: keys, legend, terms. Escape closes"

    def __init__(self) -> None:
        super().__init__("Help")

    def contents(self) -> ComposeResult:
        app = app_of(self)
        tones, cells, table = app.palette.tones, app.palette.cells, Table.grid(padding=(0, 2))
        table.add_column(no_wrap=True)

        def section(heading: str, rows: list[tuple[Text, str]]) -> None:
            table.add_row(Text(f"\n{heading}" if table.rows else heading, f"bold {tones[Tone.FLIP]}"))
            for term, meaning in rows:
                table.add_row(term, Text(app.words(meaning)))

        for heading, keys in ALL_GROUPS.items():
            section(heading, [(Text(key.shown, f"bold {tones[Tone.SPREAD]}"), key.help) for key in keys])
        section(
            "Legend", [(Text.assemble((face, " on ".join(cells[role]))), meaning) for face, role, meaning in _LEGEND]
        )
        section("Signs", [(Text(sign), meaning) for sign, meaning in _SIGNS.items()])
        section("Terms", [(Text(term, "bold"), meaning) for term, meaning in _TERMS.items()])
        signs = {event.value: Text(f"{sign.glyph} {event}", tones[sign.tone]) for event, sign in SIGNS.items()}
        section("Events", [(signs[event], meaning) for event, meaning in _EVENTS.items()])
        with VerticalScroll():
            yield Static(table)
