"""Noticing that a file has changed."""

from pathlib import Path


class Watcher:
    """Polled. A change counts once the file has stood still for a poll, so that half a save is never read."""

    INTERVAL = 0.2

    def __init__(self, path: Path | None) -> None:
        self._path = path
        self._loaded = self._seen = self._stamp()

    def _stamp(self) -> tuple[int, ...] | None:
        try:
            status = self._path.stat() if self._path and self._path.is_file() else None
        except OSError:
            return None
        return status and (status.st_mtime_ns, status.st_size, status.st_ino)

    def has_changed(self) -> bool:
        before, self._seen = self._seen, self._stamp()
        if self._seen is None or self._seen != before or self._seen == self._loaded:
            return False
        self._loaded = self._seen
        return True
