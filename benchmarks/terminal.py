"""A program in a pseudo-terminal, timed from outside as a user would feel it."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
from resource import struct_rusage
from time import perf_counter

import psutil

COLUMNS, LINES = 160, 48


def peak_megabytes(usage: struct_rusage) -> float:
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


class Terminal:
    def __init__(self, *arguments: str, columns: int = COLUMNS, lines: int = LINES) -> None:
        self._master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", lines, columns, 0, 0))
        environment = os.environ | {"TERM": "xterm-256color", "COLORTERM": "truecolor"}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
        self.bytes_read = 0
        self.began = perf_counter()
        self._process = subprocess.Popen(
            [sys.executable, *arguments], stdin=slave, stdout=slave, stderr=slave, env=environment
        )
        os.close(slave)

    def wait_for(self, text: str, timeout: float = 300) -> float:
        """Returns the clock's time when it appeared."""
        seen = b""
        while text.encode() not in seen:
            if not select.select([self._master], [], [], timeout)[0]:
                raise TimeoutError(f"{text!r} never appeared")
            seen = seen[-100:] + os.read(self._master, 1 << 16)
        return perf_counter()

    def settle(self, quiet: float) -> float:
        """Returns the clock's time of the last output before that much silence."""
        last = perf_counter()
        while select.select([self._master], [], [], quiet)[0]:
            self.bytes_read += len(os.read(self._master, 1 << 16))
            last = perf_counter()
        return last

    @property
    def processor_time(self) -> float:
        """The seconds that the program has computed so far."""
        times = psutil.Process(self._process.pid).cpu_times()
        return times.user + times.system

    @property
    def megabytes(self) -> float:
        """The program's resident size now."""
        return psutil.Process(self._process.pid).memory_info().rss / 1e6

    def wait_until_idle(self) -> None:
        """Wait until the program's background work is done, since not all of it shows."""
        while True:
            before = self.processor_time
            self.settle(0.5)
            if self.processor_time - before < 0.02:
                return

    def type(self, keys: str) -> None:
        os.write(self._master, keys.encode())

    def time_key(self, key: str, quiet: float = 0.06, patience: float = 5) -> float:
        """Milliseconds from the key to the last byte that it causes. `patience` is the longest wait for the first."""
        began = perf_counter()
        self.type(key)
        select.select([self._master], [], [], patience)
        return 1000 * (self.settle(quiet) - began)

    def close(self) -> float:
        """Returns the peak memory in MB."""
        self._process.kill()
        usage = os.wait4(self._process.pid, 0)[2]
        self._process.returncode = 0
        os.close(self._master)
        return peak_megabytes(usage)
