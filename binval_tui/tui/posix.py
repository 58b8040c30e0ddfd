"""Textual's driver for Linux and macOS, made safe against any input. Textual has no public name for its parser."""

import codecs
import os
import re
import select
import signal
from collections.abc import Iterable
from contextlib import suppress

from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver
from textual.events import Key, Resize
from textual.message import Message
from textual.messages import InBandWindowResize

# Old-style mouse reports are dropped. Past column 95 they are not valid UTF-8, and their rest would be read as keys.
_OLD_MOUSE_REPORT = re.compile(rb"\x1b\[M[\x20-\xff]{3}")
_MOUSE_IN_PIXELS = "\x1b[?1016h"
_MOUSE_IN_CELLS = "\x1b[?1016l\x1b[?1006h"
_INPUT_POLL_SECONDS = 0.05
_READ_BYTES = 4096
_LONGEST_SIDE_CELLS = 2000  # a report of more is noise, and a screen of that size would fill the memory


def parser_works() -> bool:
    """Tell whether Textual's private parser still works as we use it. If not, our driver would drop every key."""
    parser = XTermParser()
    has_settings = all(hasattr(parser, name) for name in ("mouse_pixels", "terminal_size", "terminal_pixel_size"))
    messages = [*parser.feed("a"), *parser.tick()]
    keys = [message.key for message in messages if isinstance(message, Key)]
    return has_settings and keys == ["a"]


class PosixDriver(LinuxDriver):
    def run_input_thread(self) -> None:
        """Read the terminal's input. Bytes that are not UTF-8, and sequences that make no sense, are dropped."""
        self._parser = XTermParser()
        self._size_report: Resize | None = None  # the terminal's size in cells and in pixels, if it has told both
        decoder = codecs.getincrementaldecoder("utf-8")(errors="ignore")
        while not self.exit_event.is_set():
            text = ""
            readable, _, _ = select.select([self.fileno], [], [], _INPUT_POLL_SECONDS)
            if readable:
                data = self._read()
                if not data:  # the terminal is gone
                    os.kill(os.getpid(), signal.SIGTERM)
                    return
                text = decoder.decode(_OLD_MOUSE_REPORT.sub(b"", data))
            for character in text:
                self._pass_on(self._parse(character))
            self._pass_on(self._parse(None))

    def _read(self) -> bytes:
        with suppress(OSError):
            return os.read(self.fileno, _READ_BYTES)
        return b""

    def _parse(self, character: str | None) -> list[Message]:
        """Parse one character. None lets time pass, which tells the Escape key from the start of a sequence."""
        parser = self._parser
        parser.mouse_pixels = self._size_report is not None
        if self._size_report:
            parser.terminal_size = self._size_report.size
            parser.terminal_pixel_size = self._size_report.pixel_size
        try:
            if character is None:
                return list(parser.tick())
            return list(parser.feed(character))
        except Exception:  # a parser that has raised takes no more input
            self._parser = XTermParser()
            return []

    def _pass_on(self, messages: Iterable[Message]) -> None:
        for message in messages:
            if isinstance(message, Resize):
                is_plausible = all(0 < side <= _LONGEST_SIDE_CELLS for side in message.size)
                if not is_plausible:
                    continue
                has_pixel_size = message.pixel_size and message.pixel_size.area
                self._size_report = message if has_pixel_size else None
            self.process_message(message)
            if isinstance(message, Resize | InBandWindowResize):
                # Textual asks for the mouse's place in pixels, even while it does not know the size of a cell.
                self.write(_MOUSE_IN_PIXELS if self._size_report else _MOUSE_IN_CELLS)
                self.flush()
