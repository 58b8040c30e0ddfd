"""Noticing that a file has changed."""

from pathlib import Path

from binval_tui.scenario.files import stamp
from binval_tui.scenario.problems import Stamp


class Watcher:
    """Polled. A change counts once the file has stood still for a poll, so that half a save is never read."""

    INTERVAL = 0.2

    def __init__(self, path: Path | None, loaded: Stamp | None) -> None:
        self._path = path
        self._loaded = self._seen = loaded
        self.is_overdue = False  # a change was noticed, but not loaded

    def has_changed(self) -> bool:
        before, self._seen = self._seen, stamp(self._path)
        if self._seen is None or self._seen != before or self._seen == self._loaded:
            return False
        self._loaded, self.is_overdue = self._seen, True
        return True
