"""The way back from `notes` to the app. Each press is an empty file in the state folder, whose name holds all its data.

So a press is never half written, and no file is read or replaced, which Windows may refuse.
"""

import re
import secrets
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

# The keys of a clicker, as Textual names them. B is what its b becomes under caps lock.
CLICKER_KEYS = ("pagedown", "pageup", "full_stop", "b", "B", "f5", "escape", "left", "right", "up", "down")
RESET_CLOCK = "reset_clock"

PRIVATE_FILE_MODE = 0o600
ID_BYTES = 8  # an app or a window is identified by this many random bytes

_FILE_NAME = re.compile(r"press-(\w+)-(\w+)-([0-9]+)-(\w+)")


class _Press(NamedTuple):
    app_id: str
    window_id: str
    number: int  # counts the presses of that window
    name: str
    path: Path


def _presses_in(folder: Path) -> list[_Press]:
    """Return the presses that wait in the folder, those of each window in their order."""
    try:
        file_names = [path.name for path in folder.iterdir()]
    except OSError:
        return []
    presses = []
    for file_name in file_names:
        match = _FILE_NAME.fullmatch(file_name)
        if match:
            app_id, window_id, number, name = match.groups()
            presses.append(_Press(app_id, window_id, int(number), name, folder / file_name))
    return sorted(presses)


def _remove(press: _Press) -> None:
    with suppress(OSError):
        press.path.unlink()


def remove_stale_presses(folder: Path, *, running_app_ids: Collection[str]) -> None:
    """Remove the presses that none of these apps will take."""
    for press in _presses_in(folder):
        if press.app_id not in running_app_ids:
            _remove(press)


class Outbox:
    """The side of a notes window."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._window_id = secrets.token_hex(ID_BYTES)
        self._press_count = 0

    def send(self, app_id: str, name: str) -> None:
        """Leave a press for an app. Raises OSError if the folder takes no file."""
        self._press_count += 1
        path = self._folder / f"press-{app_id}-{self._window_id}-{self._press_count}-{name}"
        path.touch(mode=PRIVATE_FILE_MODE, exist_ok=False)


class Inbox:
    """The app's side. It takes a clicker's keys and the clock's reset, and nothing else."""

    def __init__(self, folder: Path, app_id: str) -> None:
        self._folder = folder
        self._app_id = app_id
        # The number of the last press taken from each window, so that a file that cannot be removed counts only once.
        self._last_numbers: dict[str, int] = {}

    def take(self) -> list[str]:
        """Return the new presses, those of each window in their order."""
        newest_numbers = {press.window_id: press.number for press in self._waiting_presses()}
        if not newest_numbers:
            return []
        names = []
        # A listing made while presses arrive can miss one press, yet show a later one. So list the folder again,
        # and take only the presses up to the newest of the first listing: those are all there by now.
        for press in self._waiting_presses():
            if press.number > newest_numbers.get(press.window_id, 0):
                continue
            if press.number > self._last_numbers.get(press.window_id, 0):
                self._last_numbers[press.window_id] = press.number
                names.append(press.name)
            _remove(press)
        return [name for name in names if name in (*CLICKER_KEYS, RESET_CLOCK)]

    def _waiting_presses(self) -> list[_Press]:
        return [press for press in _presses_in(self._folder) if press.app_id == self._app_id]
