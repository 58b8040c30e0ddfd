"""The contents of a talk or a scenario, for the outline of a PDF and the menu of a web page."""

from typing import NamedTuple

from binval_tui.export.pages.figure import Heading


class ContentsEntry(NamedTuple):
    name: str
    page: int  # from 1
    level: int  # 1 under a part's heading, and 0 otherwise
    is_part: bool = False


class Contents:
    """Gathers the headings of the pages as entries. No entry repeats the one before it."""

    def __init__(self) -> None:
        self.entries: list[ContentsEntry] = []
        self._part = ""

    def add(self, heading: Heading, page: int) -> None:
        opens_part = heading.part and heading.part != self._part
        self._part = heading.part
        if opens_part:
            self._open_part(heading.part, page)
            if heading.title == heading.part:
                return
        if heading.title and not self._ends_with(heading.title):
            level = 1 if heading.part else 0
            self.entries.append(ContentsEntry(heading.title, page, level))

    def _open_part(self, part: str, page: int) -> None:
        if not self._ends_with(part):
            self.entries.append(ContentsEntry(part, page, level=0, is_part=True))
        elif self.entries[-1].level > 0:
            # The previous part ends with a chapter of this name. Without an entry, this part would merge into it.
            self.entries.append(ContentsEntry(f"{part} (continued)", page, level=0, is_part=True))

    def _ends_with(self, name: str) -> bool:
        return bool(self.entries) and self.entries[-1].name == name
