"""Textual's driver for Linux and macOS, made safe against stray bytes and job control."""

import codecs
import os
import re
import select
import signal
from contextlib import suppress
from typing import Any

from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver

# Past column 95 it holds a byte that is not UTF-8, and the rest of it would be taken for keys.
_OLD_MOUSE_REPORT = re.compile(rb"\x1b\[M[\x20-\xff]{3}")


class PosixDriver(LinuxDriver):
    has_terminal = False

    def start_application_mode(self) -> None:
        self.has_terminal = True
        super().start_application_mode()  # type: ignore[no-untyped-call]

    def run_input_thread(self) -> None:
        """Bytes that are not UTF-8, and sequences that make no sense, are dropped."""
        parser, decode = XTermParser(), codecs.getincrementaldecoder("utf-8")("ignore").decode
        while not self.exit_event.is_set():
            text = ""
            if select.select([self.fileno], [], [], 0.05)[0]:
                if not (data := self._read()):  # the terminal is gone
                    os.kill(os.getpid(), signal.SIGTERM)
                    return
                text = decode(_OLD_MOUSE_REPORT.sub(b"", data))
            for character in text:
                try:
                    self._pass_on(parser.feed(character))
                except (ValueError, OverflowError, LookupError):
                    parser = XTermParser()
            self._pass_on(parser.tick())

    def _read(self) -> bytes:
        with suppress(OSError):
            return os.read(self.fileno, 4096)
        return b""

    def _pass_on(self, messages: Any) -> None:
        for message in messages:
            self.process_message(message)

    def suspend_job(self) -> None:
        """The whole job, as the terminal would: a `make` that started us must stop too, or the shell would wait."""
        self._suspend(0)

    def _sigtstp_application(self, *_: object) -> None:
        self._loop.call_soon_threadsafe(self._suspend, os.getpid())

    def _sigcont_application(self, *_: object) -> None:
        """`_suspend` resumes by itself."""

    def _suspend(self, process: int) -> None:
        """Where no shell could resume us, the system drops the signal, and we go on at once."""
        self.suspend_application_mode()
        self.has_terminal = False
        handler = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
        os.kill(process, signal.SIGTSTP)
        signal.signal(signal.SIGTSTP, handler)
        with suppress(OSError):
            while os.tcgetpgrp(self.fileno) != os.getpgrp():  # resumed in the background
                os.kill(os.getpid(), signal.SIGSTOP)
        self.resume_application_mode()
        self._app.refresh(layout=True)
