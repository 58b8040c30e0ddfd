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
from binval_tui.speaker.presses import ID_BYTES, PRIVATE_FILE_MODE, Inbox, Outbox, remove_stale_presses
from binval_tui.speaker.stopwatch import Stopwatch

POLL_SECONDS = 0.1  # how often the app and `notes` each look for a new cue

_PRESS_POLL_SECONDS = 0.03
_REWRITE_SECONDS = 0.5
_FIRST_LOOK_SECONDS = 1.0  # every running app changes its file within this time
_SILENT_SECONDS = 4.0  # an app counts as gone after this time. One that was only suspended writes its file again
_CLOSING_SECONDS = 0.5
_PRIVATE_FOLDER_MODE = 0o700
_FILE_PREFIX = "talk-"
_ENDED_CONTENT = "null"  # the JSON that an app leaves in its file as it ends


@dataclass(frozen=True)
class Message:
    """What an app tells the speaker."""

    started: float  # in seconds since the epoch, to tell which app started last
    cue: Cue
    seconds: int  # on the speaker's clock


def state_folder() -> Path:
    from platformdirs import user_state_path  # on use, so that it costs the start nothing

    return user_state_path("binval-tui", appauthor=False)


def _path_of(folder: Path, app_id: str) -> Path:
    return folder / f"{_FILE_PREFIX}{app_id}.json"


@dataclass(frozen=True)
class _Sighting:
    """What a watcher last saw in an app's file."""

    content: bytes
    since: float  # when this content was first seen, by the watcher's own clock
    has_changed: bool  # new or changed since the first look; if not, a killed app may have left the file


class _Watcher:
    """Tells the files of running apps from those that were left behind, and removes the latter."""

    def __init__(self, folder: Path, clock: Callable[[], float]) -> None:
        self._folder = folder
        self._clock = clock
        self._first_look_time: float | None = None
        self._sightings: dict[str, _Sighting] = {}

    def look(self) -> dict[str, bytes]:
        """Return the content of each running app's file, and remove the files of the apps that are gone."""
        now = self._clock()
        self._sightings = {app_id: self._sighting(app_id, now) for app_id in self._app_ids()}
        if self._first_look_time is None:
            self._first_look_time = now
        live_apps = {
            app_id: sighting for app_id, sighting in self._sightings.items() if now - sighting.since < _SILENT_SECONDS
        }
        for app_id in self._sightings.keys() - live_apps.keys():
            with suppress(OSError):
                _path_of(self._folder, app_id).unlink()
        remove_stale_presses(self._folder, running_app_ids=live_apps)
        return {app_id: sighting.content for app_id, sighting in live_apps.items() if sighting.has_changed}

    @property
    def is_unsure(self) -> bool:
        """Tell whether it is too early to know if the files found at the first look belong to running apps."""
        if self._first_look_time is None:
            return True
        is_early = self._clock() - self._first_look_time < _FIRST_LOOK_SECONDS
        return is_early and not all(sighting.has_changed for sighting in self._sightings.values())

    def _app_ids(self) -> list[str]:
        try:
            return [path.stem.removeprefix(_FILE_PREFIX) for path in self._folder.glob(f"{_FILE_PREFIX}*.json")]
        except OSError:
            return list(self._sightings)

    def _sighting(self, app_id: str, now: float) -> _Sighting:
        previous = self._sightings.get(app_id)
        try:
            content = _path_of(self._folder, app_id).read_bytes()
        except OSError:
            return previous or _Sighting(b"", now, has_changed=False)
        if previous and previous.content == content:
            return previous
        return _Sighting(content, now, has_changed=self._first_look_time is not None)


class Sender:
    """The app's side. A thread does all work on files, so a slow or full disk holds up no key.

    That thread calls `on_press` with each press that comes from a notes window.
    """

    def __init__(self, on_press: Callable[[str], object]) -> None:
        self.stopwatch = Stopwatch()
        self._on_press = on_press
        self._start_time = time.time()
        self._cue: Cue | None = None  # None before the first cue, and again once closed, which ends the thread
        self._cue_changed = threading.Event()
        self._thread = threading.Thread(target=self._keep_in_touch, name="cue", daemon=True)

    def send(self, cue: Cue) -> None:
        if cue == self._cue:
            return
        self._cue = cue
        self._cue_changed.set()
        has_thread_started = self._thread.ident is not None
        if not has_thread_started:
            self._thread.start()

    def close(self) -> None:
        self._cue = None
        self._cue_changed.set()
        if self._thread.is_alive():
            self._thread.join(_CLOSING_SECONDS)

    def _keep_in_touch(self) -> None:
        """Write the cue and pass on presses until the sender is closed. Then remove this app's files."""
        try:
            folder = state_folder()
        except (OSError, RuntimeError):  # the user has no home folder
            return
        app_id = secrets.token_hex(ID_BYTES)
        path = _path_of(folder, app_id)
        inbox = Inbox(folder, app_id)
        watcher = _Watcher(folder, time.monotonic)
        last_message: Message | None = None
        rewrite_at = 0.0
        while cue := self._cue:  # read once, as the app's thread may change it
            message = Message(self._start_time, cue, self.stopwatch.seconds)
            now = time.monotonic()
            if message != last_message or now >= rewrite_at:
                record = asdict(message) | {"pulse": now}  # the pulse makes each write change the file
                _write(path, json.dumps(record))
                watcher.look()  # so that no killed app's notes stay on the disk
                last_message = message
                rewrite_at = now + _REWRITE_SECONDS
            for name in inbox.take():
                self._on_press(name)
            self._cue_changed.wait(_PRESS_POLL_SECONDS)
            self._cue_changed.clear()
        _write(path, _ENDED_CONTENT)  # in case the removal fails, as on Windows while the file is being read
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
        self._talk_name = name
        self._folder = state_folder()
        self._watcher = _Watcher(self._folder, clock)
        self._outbox = Outbox(self._folder)
        self._message_adapter = TypeAdapter[Message | None](Message | None)
        self._messages: dict[str, Message | None] = {}
        self._followed_id: str | None = None
        self.has_followed = False
        self.is_unsure = True  # until the first polls have shown which apps are running

    def check_folder(self) -> None:
        """Raise OSError if no app of this user could write its file."""
        self._folder.mkdir(mode=_PRIVATE_FOLDER_MODE, parents=True, exist_ok=True)
        if not os.access(self._folder, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(self._folder))

    def poll(self) -> Message | None:
        """Return what the app has sent, or None if no such app is known to run now."""
        self._messages = {app_id: self._read(app_id, content) for app_id, content in self._watcher.look().items()}
        self.is_unsure = self.is_unsure and self._watcher.is_unsure
        if self.is_unsure:
            return None
        candidates = {app_id: message for app_id, message in self._messages.items() if message and self._fits(message)}
        # A second app on the same talk does not take over.
        keeps_its_app = self._talk_name is not None and self._followed_id in candidates
        if not keeps_its_app:
            self._followed_id = max(candidates, key=lambda app_id: candidates[app_id].started, default=None)
        if self._followed_id is None:
            return None
        self.has_followed = True
        return candidates[self._followed_id]

    def _fits(self, message: Message) -> bool:
        """Tell whether a message is about the wanted talk. Without a name, every talk is wanted."""
        return self._talk_name is None or self._talk_name in message.cue.names

    def press(self, name: str) -> None:
        """Pass a press to the app that is followed, if there is one. Raises OSError if the folder takes no file."""
        if self._followed_id:
            self._outbox.send(self._followed_id, name)

    def _read(self, app_id: str, content: bytes) -> Message | None:
        """Parse an app's file. If it is only half written, return that app's previous message."""
        try:
            return self._message_adapter.validate_python(json.loads(content))
        except ValueError:
            return self._messages.get(app_id)
