"""What the controller needs in order to export. It is handed this, since the writers draw with a toolkit."""

from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from binval_tui.export.selection import Chapter
from binval_tui.model.work import Work
from binval_tui.picture.palette import Theme


class Exporter(Protocol):
    def check_target(self, path: Path) -> None:
        """Raise ExportError unless an export can be written here."""

    def existing_files(self, path: Path) -> list[Path]:
        """Return the files that an export to this path might replace."""

    def export(self, chapters: Sequence[Chapter], path: Path, theme: Theme) -> Work[object]:
        """Write the chapters. The result, as text, tells the user what was written."""
