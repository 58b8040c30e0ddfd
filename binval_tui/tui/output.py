"""What we add to any of Textual's drivers. All frames pass through here, those of Textual's own widgets too."""

import re
import sys
import threading
from typing import Any

from textual.app import App
from textual.driver import Driver

from binval_tui.tui.widths import pinned

_FRAME_START = re.compile(r"(\x1b\[0m)?\x1b\[\d+;\d+H")  # perhaps a reset of the style, and then a move of the cursor
_WRAP_OFF = "\x1b[?7l"
_WRAP_ON = "\x1b[?7h"
# Plain style, the usual letters, no scrolling region, no inserting and no cursor.
_SET_APP_MODES = f"\x1b[0m\x1b(B\x0f\x1b[r\x1b[4l\x1b[?25l{_WRAP_OFF}"
_MOST_CHARACTERS_ON_WINDOWS = 8192  # in one write; Python garbles longer ones there


class TerminalOutput(Driver):
    """Holds each frame back until it is whole, and then pins its characters of disputed width to their cells."""

    def __init__(self, app: App[Any], **options: Any) -> None:
        self._shown_app = app
        self._pending_frame: list[str] = []
        self._frame_lock = threading.RLock()  # the thread that reads the input also writes
        self._is_repaint_requested = False
        self.shows_a_frame = False
        super().__init__(app, **options)

    def stop_application_mode(self) -> None:
        if self.shows_a_frame:
            self.shows_a_frame = False
            self.write(_WRAP_ON)
        super().stop_application_mode()  # type: ignore[safe-super]

    def restore_modes(self) -> None:
        """Undo what the output of another program may have switched."""
        self.write(_SET_APP_MODES)

    def write(self, data: str) -> None:
        with self._frame_lock:
            if self._pending_frame or _FRAME_START.match(data):
                self._pending_frame.append(data)
            else:
                super().write(data)  # type: ignore[safe-super]

    def flush(self) -> None:
        with self._frame_lock:
            if self._pending_frame:
                self._write_frame("".join(self._pending_frame))
                self._pending_frame.clear()
        super().flush()

    def _write_frame(self, frame: str) -> None:
        codes, may_spill = pinned(frame, self._shown_app.size.width)
        if not self.shows_a_frame:
            codes = _WRAP_OFF + codes  # a line that comes out too long must not run into the next
        chunk_size = _MOST_CHARACTERS_ON_WINDOWS if sys.platform == "win32" else len(codes)
        for start in range(0, len(codes), chunk_size):
            super().write(codes[start : start + chunk_size])  # type: ignore[safe-super]
        self.shows_a_frame = True
        # Text may have spilled onto cells that this frame did not write, so repaint the screen to mend them.
        # That repaint must not ask for another, or the repaints would never end.
        self._is_repaint_requested = may_spill and not self._is_repaint_requested
        if self._is_repaint_requested:
            self._shown_app.call_later(self._shown_app.refresh)
