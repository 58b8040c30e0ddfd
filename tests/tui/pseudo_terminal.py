"""The real program in a pseudo-terminal of its own."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
from contextlib import contextmanager, suppress

from tests.helpers import PROGRAM

_GUARD = 120  # seconds; against hanging, not a measure of speed


class Terminal:
    def __init__(self, command, environment):
        self.master, self.slave = pty.openpty()
        self.resize(80, 24)
        self.modes = termios.tcgetattr(self.slave)
        self.output = b""
        self._seen = 0
        self.process = subprocess.Popen(
            command,
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            env=os.environ | {"TERM": "xterm-256color"} | environment,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY),
        )

    def resize(self, columns, lines):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", lines, columns, 0, 0))

    def send(self, keys):
        os.write(self.master, keys if isinstance(keys, bytes) else keys.encode())

    def read(self, seconds):
        if ready := select.select([self.master], [], [], seconds)[0]:
            self.output += os.read(self.master, 1 << 16)
        return bool(ready)

    def wait_for(self, text):
        """In the output since the last text that was waited for."""
        while (found := self.output.find(text.encode(), self._seen)) < 0:
            assert self.read(_GUARD if self.process.poll() is None else 0), self.output[-3000:].decode(errors="replace")
        self._seen = found + len(text.encode())

    def exit_code(self):
        for _ in range(20 * _GUARD):
            if not self.read(0.05) and self.process.poll() is not None:
                return self.process.returncode
        raise AssertionError("it did not end")

    def is_restored(self):
        switches = ((b"?1049h", b"?1049l"), (b"?1003h", b"?1003l"), (b"?25l", b"?25h"))
        is_undone = all(self.output.rfind(on) <= self.output.rfind(off) for on, off in switches)
        return is_undone and termios.tcgetattr(self.master) == self.modes


@contextmanager
def started(*arguments, program=PROGRAM, **environment):
    terminal = Terminal([*program, *arguments], environment)
    try:
        yield terminal
    finally:
        terminal.process.kill()
        terminal.process.wait()
        for end in (terminal.master, terminal.slave):
            with suppress(OSError):
                os.close(end)
