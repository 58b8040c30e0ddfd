"""A page of words in a talk. It is a scenario of one stop, whose run nobody sees, so it is walked like any part."""

from dataclasses import replace

from binval_tui.scenario.document import Document, Entry
from binval_tui.scenario.problems import Source
from binval_tui.scenario.scenario import Page, Scenario, load_with_flags
from binval_tui.scenario.talk_document import PartEntry
from binval_tui.scenario.views import Hideable

_NO_TEXT = ("",)  # a board has at least one line


def page_scenario(entry: PartEntry, page: Page, source: Source) -> Scenario:
    """Make the scenario of a part that has `page`. Its source is the talk's own file."""
    stop = Entry.model_construct(
        title=entry.page, board=entry.text or _NO_TEXT, notes=entry.notes, hide=tuple(Hideable)
    )
    document = Document.model_construct(title=entry.page, latex=True, seed=0, script=(stop,))
    # Nobody sees the run, so a tiny one will do.
    base = load_with_flags(None, {"n": "2", "mu": "1", "seed": "0"})
    return replace(base, source=source, document=document, overrides={}, written_for=base.settings, page=page)
