"""The help, in pages: what the app is for, the paper's terms, the legend and all keys."""

from collections.abc import Iterable, Sequence
from typing import ClassVar, TypeAlias

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.widgets import Static

from binval_tui.controller import help as help_content
from binval_tui.controller.state import AppState
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.palette import Tone
from binval_tui.picture.words.terms import terms_of
from binval_tui.tui.dialogs.dialog import DialogScreen
from binval_tui.tui.themes import app_of

HelpEntry: TypeAlias = tuple[Text, str]  # a key, a term or a sign, and its meaning

_INDENT_COLUMNS = 2
_GAP_COLUMNS = 2  # between an entry's label and its meaning
# In ASCII the arrow keys are named in words, because their lookalikes, such as > and <, are other keys.
_ARROWS_IN_WORDS = str.maketrans({"→": "Right", "←": "Left", "↓": "Down", "↑": "Up"})


class PageTab(Static):
    ALLOW_SELECT = False


class HelpScreen(DialogScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("question_mark,enter", "close"),
        Binding("right,tab", "turn(1)", priority=True),
        Binding("left,shift+tab", "turn(-1)", priority=True),
        Binding("pagedown,space", "read_on", priority=True),
        Binding("pageup", "read_back", priority=True),
    ]
    HINTS = ("PgDn reads on", "Tab turns the page", "Escape closes")

    def __init__(self, state: AppState) -> None:
        super().__init__("Help")
        self._state = state
        self._pages: list[RenderableType] = []
        self._page_index = 0

    def contents(self) -> ComposeResult:
        pages = {
            "Start": self._start_page(),
            "Terms": self._terms_page(),
            "Legend": self._legend_page(),
            **self._key_pages(),
        }
        self._pages = list(pages.values())
        with Horizontal(id="tabs"):
            yield from map(PageTab, pages)
        with VerticalScroll():
            yield Static(id="page")

    def on_mount(self) -> None:
        self._show_page(0)

    def _show_page(self, page_index: int) -> None:
        self._page_index = page_index
        for tab_index, tab in enumerate(self.query(PageTab)):
            tab.set_class(tab_index == page_index, "open")
        self.query_one("#page", Static).update(self._pages[page_index])
        self.query_one(VerticalScroll).scroll_home(animate=False, immediate=True)

    def action_turn(self, by: int) -> None:
        self._show_page((self._page_index + by) % len(self._pages))

    def action_read_on(self) -> None:
        scroll = self.query_one(VerticalScroll)
        if scroll.scroll_y < scroll.max_scroll_y:
            scroll.scroll_page_down(animate=False)
        else:
            self.action_turn(+1)

    def action_read_back(self) -> None:
        scroll = self.query_one(VerticalScroll)
        if scroll.scroll_y > 0:
            scroll.scroll_page_up(animate=False)
        else:
            self.action_turn(-1)

    def on_click(self, event: events.Click) -> None:
        if isinstance(event.widget, PageTab):
            tabs = list(self.query(PageTab))
            self._show_page(tabs.index(event.widget))

    def _start_page(self) -> RenderableType:
        claim, explanation = map(app_of(self).words, help_content.PURPOSE)
        main_keys = self._key_entries(help_content.main_keys(self._state))
        keys = self._sections({"The keys that matter": main_keys})
        return Group(Text(claim, "bold"), Text(), Text(explanation), Text(), keys)

    def _terms_page(self) -> RenderableType:
        terms = terms_of(self._state.scene.settings)
        entries: list[HelpEntry] = []
        for term, meaning in terms.items():
            label = Text(app_of(self).words(term), "bold")
            entries.append((label, meaning))
        return self._table(entries)

    def _legend_page(self) -> RenderableType:
        palette = app_of(self).palette
        cells: list[HelpEntry] = []
        for swatch in help_content.swatches(self._state):
            ink, paper = palette.cells[swatch.role]
            face = Text.assemble((swatch.face, f"{ink} on {paper}"))
            cells.append((face, swatch.meaning))
        styles = {event: EVENT_STYLES[event] for event in help_content.events(self._state)}
        marks: list[HelpEntry] = []
        for event, style in styles.items():
            mark = Text(f"{style.glyph} {event}", palette.tones[style.tone])
            marks.append((mark, style.meaning))
        signs = [(Text(sign, "bold"), meaning) for sign, meaning in help_content.signs(self._state).items()]
        return self._sections({"Cells": cells, "Events": marks, "Signs": signs})

    def _key_pages(self) -> dict[str, RenderableType]:
        sections = {
            heading: self._key_entries(lines) for heading, lines in help_content.key_sections(self._state).items()
        }
        pages = {}
        for page, headings in help_content.KEY_PAGES.items():
            page_sections = {heading: sections[heading] for heading in headings if heading in sections}
            pages[page] = self._sections(page_sections)
        return pages

    def _key_entries(self, lines: Iterable[tuple[str, str]]) -> list[HelpEntry]:
        style = f"bold {app_of(self).palette.tones[Tone.SPREAD]}"
        entries: list[HelpEntry] = []
        for label, meaning in lines:
            if app_of(self).ascii_only:
                label = label.translate(_ARROWS_IN_WORDS)
            entries.append((Text(label, style), meaning))
        return entries

    def _sections(self, sections: dict[str, list[HelpEntry]]) -> RenderableType:
        """Set entries under their headings. Each section has a table of its own, to keep words next to their signs."""
        style = f"bold {app_of(self).palette.tones[Tone.FLIP]}"
        parts: list[RenderableType] = []
        for heading, entries in sections.items():
            if not entries:
                continue
            if parts:
                parts.append(Text())  # a blank line between two sections
            parts.append(Text(heading, style))
            parts.append(Padding.indent(self._table(entries), _INDENT_COLUMNS))
        return Group(*parts)

    def _table(self, entries: Sequence[HelpEntry]) -> Table:
        table = Table.grid(padding=(0, _GAP_COLUMNS))
        table.add_column(no_wrap=True)
        for label, meaning in entries:
            table.add_row(label, Text(app_of(self).words(meaning)))
        return table
