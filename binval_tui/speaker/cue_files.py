"""Each running app keeps its cue in a file of its own in the user's state folder, and `notes` reads those.

The app changes its file twice a second. So a file that stays the same tells that its app is gone, on any system and
however it ended. A file's time is never used, since the folder may be on a server whose clock is off.

The file is written in place, since Windows cannot replace a file that is being read. Half a file is never valid JSON,
and a reader just goes on with what it had.
"""

import errno
import json
import os
import secrets
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from pydantic import TypeAdapter

from binval_tui.speaker.cue import Cue
from binval_tui.speaker.presses import ID_BYTES, PRIVATE_FILE_MODE, Inbox, Outbox, remove_presses
from binval_tui.speaker.stopwatch import Stopwatch

POLL_SECONDS = 0.1  # how often the app and `notes` each look for a new cue

_PRESS_POLL_SECONDS = 0.03
_REWRITE_SECONDS = 0.5
_FIRST_LOOK_SECONDS = 1.0  # within which every running app changes its file
_SILENT_SECONDS = 4.0  # after which an app counts as gone. One that was only suspended writes its file again
_CLOSING_SECONDS = 0.5
_PRIVATE_FOLDER_MODE = 0o700
_PREFIX = "talk-"
_ENDED = "null"


@dataclass(frozen=True)
class Sent:
    """What an app tells the speaker."""

    started: float  # in seconds since the epoch, to tell which app started last
    cue: Cue
    seconds: int  # on the speaker's clock


def state_folder() -> Path:
    from platformdirs import user_state_path  # on use, so that it costs the start nothing

    return user_state_path("binval-tui", appauthor=False)


def _path_of(folder: Path, app: str) -> Path:
    return folder / f"{_PREFIX}{app}.json"


@dataclass(frozen=True)
class _Sighting:
    content: bytes
    since: float  # by our own clock
    is_news: bool  # new or changed since the first look; if not, a killed app may have left the file


class _Watcher:
    """Tells the files of running apps from those that were left behind, and removes the latter."""

    def __init__(self, folder: Path, clock: Callable[[], float]) -> None:
        self._folder = folder
        self._clock = clock
        self._first_look: float | None = None
        self._seen: dict[str, _Sighting] = {}

    def look(self) -> dict[str, bytes]:
        """Return the content of each running app's file."""
        now = self._clock()
        self._seen = {app: self._sighting(app, now) for app in self._apps()}
        if self._first_look is None:
            self._first_look = now
        alive = {app: seen for app, seen in self._seen.items() if now - seen.since < _SILENT_SECONDS}
        for app in self._seen.keys() - alive.keys():
            with suppress(OSError):
                _path_of(self._folder, app).unlink()
        remove_presses(self._folder, unless_for=alive)
        return {app: seen.content for app, seen in alive.items() if seen.is_news}

    @property
    def is_unsure(self) -> bool:
        """Tell whether it is too early to know if the files found at the first look belong to running apps."""
        if self._first_look is None:
            return True
        is_early = self._clock() - self._first_look < _FIRST_LOOK_SECONDS
        return is_early and not all(seen.is_news for seen in self._seen.values())

    def _apps(self) -> list[str]:
        try:
            return [path.stem.removeprefix(_PREFIX) for path in self._folder.glob(f"{_PREFIX}*.json")]
        except OSError:
            return list(self._seen)

    def _sighting(self, app: str, now: float) -> _Sighting:
        before = self._seen.get(app)
        try:
            content = _path_of(self._folder, app).read_bytes()
        except OSError:
            return before or _Sighting(b"", now, is_news=False)
        if before and before.content == content:
            return before
        return _Sighting(content, now, is_news=self._first_look is not None)


class Sender:
    """The app's side. A thread does all work on files, so a slow or full disk holds up no key.

    That thread calls `on_press` with each press that comes from a notes window.
    """

    def __init__(self, on_press: Callable[[str], object]) -> None:
        self.stopwatch = Stopwatch()
        self._on_press = on_press
        self._started = time.time()
        self._cue: Cue | None = None  # None before the first, and after the last
        self._changed = threading.Event()
        self._thread = threading.Thread(target=self._keep_in_touch, name="cue", daemon=True)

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

    def _keep_in_touch(self) -> None:
        try:
            folder = state_folder()
        except (OSError, RuntimeError):  # the user has no home folder
            return
        app = secrets.token_hex(ID_BYTES)
        path = _path_of(folder, app)
        inbox = Inbox(folder, app)
        watcher = _Watcher(folder, time.monotonic)
        written: Sent | None = None
        rewrite_at = 0.0
        while cue := self._cue:  # read once, as the app's thread may change it
            sent = Sent(self._started, cue, self.stopwatch.seconds)
            now = time.monotonic()
            if sent != written or now >= rewrite_at:
                _write(path, json.dumps(asdict(sent) | {"pulse": now}))
                watcher.look()  # so that no killed app's notes stay on the disk
                written = sent
                rewrite_at = now + _REWRITE_SECONDS
            for name in inbox.take():
                self._on_press(name)
            self._changed.wait(_PRESS_POLL_SECONDS)
            self._changed.clear()
        _write(path, _ENDED)  # in case the removal fails, as on Windows while the file is being read
        with suppress(OSError):
            path.unlink()
        inbox.take()  # to remove the files of any last presses


def _write(path: Path, text: str) -> None:
    """Write a file that only the user can read. If that fails, the talk goes on, and the next write tries again."""
    with suppress(OSError):
        path.parent.mkdir(mode=_PRIVATE_FOLDER_MODE, parents=True, exist_ok=True)
        with open(path, "w", encoding="ascii", opener=_open_privately) as file:
            file.write(text)


def _open_privately(name: str, flags: int) -> int:
    return os.open(name, flags, PRIVATE_FILE_MODE)


class Follower:
    """The speaker's side. With a name it follows an app that shows that talk, and else the one that started last."""

    def __init__(self, name: str | None = None, clock: Callable[[], float] = time.monotonic) -> None:
        self._name = name
        self._folder = state_folder()
        self._watcher = _Watcher(self._folder, clock)
        self._outbox = Outbox(self._folder)
        self._format = TypeAdapter[Sent | None](Sent | None)
        self._known: dict[str, Sent | None] = {}
        self._followed: str | None = None
        self.has_followed = False
        self.is_unsure = True  # until the first polls have shown which apps are running

    def check_folder(self) -> None:
        """Raise OSError if no app of this user could write its file."""
        self._folder.mkdir(mode=_PRIVATE_FOLDER_MODE, parents=True, exist_ok=True)
        if not os.access(self._folder, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(self._folder))

    def poll(self) -> Sent | None:
        """Return what the app has sent, or None if no such app is known to run now."""
        self._known = {app: self._read(app, content) for app, content in self._watcher.look().items()}
        self.is_unsure = self.is_unsure and self._watcher.is_unsure
        if self.is_unsure:
            return None
        # Without a name, every app fits.
        fitting = {app: sent for app, sent in self._known.items() if sent and self._name in (None, *sent.cue.names)}
        if self._name is None or self._followed not in fitting:  # a second app on the same talk does not take over
            self._followed = max(fitting, key=lambda app: fitting[app].started, default=None)
        self.has_followed |= self._followed is not None
        return fitting[self._followed] if self._followed else None

    def press(self, name: str) -> None:
        """Pass a press to the app that is followed, if there is one. Raises OSError if the folder takes no file."""
        if self._followed:
            self._outbox.send(self._followed, name)

    def _read(self, app: str, content: bytes) -> Sent | None:
        try:
            return self._format.validate_python(json.loads(content))
        except ValueError:
            return self._known.get(app)
