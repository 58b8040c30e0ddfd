"""Each running app keeps its cue in a file of its own in the user's state folder, and `notes` reads those.

The app writes its file anew every second. So the file's age tells whether the app is still there, on any system and
however it ended. It is written in place, since Windows cannot replace a file that is being read. Half a file is never
valid JSON, and a reader just goes on with what it had.
"""

import errno
import json
import os
import secrets
import threading
import time
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from pydantic import TypeAdapter

from binval_tui.speaker.cue import Cue

POLL_SECONDS = 0.1  # of either side

_REWRITE_SECONDS = 1.0
_SILENT_SECONDS = 4.0  # after which an app counts as gone
_STALE_SECONDS = 60.0  # after which its file is removed. One that was only suspended writes it again
_CLOSING_SECONDS = 0.5
_ENDED = "null"


@dataclass(frozen=True)
class Sent:
    """The content of a file."""

    started: float  # in seconds since the epoch
    cue: Cue


def state_folder() -> Path:
    from platformdirs import user_state_path  # on use, so that it costs the start nothing

    return user_state_path("binval-tui", appauthor=False)


def _fresh_files(folder: Path) -> list[Path]:
    """The files of the apps that are running. Stale ones are removed on the way."""
    fresh = []
    with suppress(OSError):
        for path in folder.glob("talk-*.json"):
            with suppress(OSError):
                age = abs(time.time() - path.stat().st_mtime)
                if age < _SILENT_SECONDS:
                    fresh.append(path)
                elif age > _STALE_SECONDS:
                    path.unlink()
    return fresh


class Sender:
    """The app's side. A thread does the writing, so a slow or full disk holds up no key."""

    def __init__(self) -> None:
        self._started = time.time()
        self._cue: Cue | None = None  # None before the first, and after the last
        self._changed = threading.Event()
        self._thread = threading.Thread(target=self._keep_file, name="cue", daemon=True)

    def send(self, cue: Cue) -> None:
        if cue != self._cue:
            self._cue = cue
            self._changed.set()
            if self._thread.ident is None:
                self._thread.start()

    def close(self) -> None:
        self._cue = None
        self._changed.set()
        if self._thread.is_alive():
            self._thread.join(_CLOSING_SECONDS)

    def _keep_file(self) -> None:
        try:
            path = state_folder() / f"talk-{secrets.token_hex(8)}.json"
        except (OSError, RuntimeError):  # the user has no home folder
            return
        _fresh_files(path.parent)
        while cue := self._cue:
            _write(path, json.dumps(asdict(Sent(self._started, cue))))
            self._changed.wait(_REWRITE_SECONDS)
            self._changed.clear()
        _write(path, _ENDED)  # for Windows, which removes no file that is being read
        with suppress(OSError):
            path.unlink()


def _write(path: Path, text: str) -> None:
    """Write a file that only the user can read. If that fails, the talk goes on, and the next write tries again."""
    with suppress(OSError):
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with open(path, "w", encoding="ascii", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            file.write(text)


class Follower:
    """The speaker's side. With a name it follows an app that shows that talk, and else the one that started last."""

    def __init__(self, name: str | None = None) -> None:
        self._name, self._folder = name, state_folder()
        self._format = TypeAdapter[Sent | None](Sent | None)
        self._known: dict[Path, Sent | None] = {}
        self._followed: Path | None = None
        self.has_followed = False

    def check_folder(self) -> None:
        """Raise OSError if no app of this user could write its file."""
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not os.access(self._folder, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(self._folder))

    def poll(self) -> Sent | None:
        """What the app has sent, or None if there is no such app now."""
        self._known = {path: self._read(path) for path in _fresh_files(self._folder)}
        fitting = {path: sent for path, sent in self._known.items() if sent and self._name in (None, *sent.cue.names)}
        if self._name is None or self._followed not in fitting:  # a second app on the same talk does not take over
            self._followed = max(fitting, key=lambda path: fitting[path].started, default=None)
        self.has_followed |= self._followed is not None
        return fitting[self._followed] if self._followed else None

    def _read(self, path: Path) -> Sent | None:
        try:
            return self._format.validate_python(json.loads(path.read_bytes()))
        except (OSError, ValueError):
            return self._known.get(path)
