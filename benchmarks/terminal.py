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

COLUMNS = 160
LINES = 48

_BYTES_PER_MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024
_READ_BYTES = 1 << 16
_OVERLAP_BYTES = 100  # kept from earlier reads, as an awaited text may be split between two
_SETTLE_SECONDS = 0.5
_IDLE_PROCESSOR_SECONDS = 0.02  # a program that computes less than this while it settles is idle


def peak_megabytes(usage: struct_rusage) -> float:
    return usage.ru_maxrss * _BYTES_PER_MAXRSS_UNIT / 1e6


class Terminal:
    """A pseudo-terminal in which Python runs with the given arguments."""

    def __init__(self, *arguments: str, columns: int = COLUMNS, lines: int = LINES) -> None:
        self._master, slave = pty.openpty()
        window_size = struct.pack("HHHH", lines, columns, 0, 0)  # the last two are pixels, which are unknown
        fcntl.ioctl(slave, termios.TIOCSWINSZ, window_size)
        environment = os.environ | {"TERM": "xterm-256color", "COLORTERM": "truecolor"}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
        self.bytes_read = 0
        self.start_time = perf_counter()
        self._process = subprocess.Popen(
            [sys.executable, *arguments], stdin=slave, stdout=slave, stderr=slave, env=environment
        )
        os.close(slave)

    def _has_output_within(self, seconds: float) -> bool:
        readable, _, _ = select.select([self._master], [], [], seconds)
        return bool(readable)

    def wait_for(self, text: str, timeout_seconds: float = 300) -> float:
        """Wait until a text appears, and return the clock's time then."""
        output = b""
        while text.encode() not in output:
            if not self._has_output_within(timeout_seconds):
                raise TimeoutError(f"{text!r} never appeared")
            output = output[-_OVERLAP_BYTES:] + os.read(self._master, _READ_BYTES)
        return perf_counter()

    def settle(self, quiet_seconds: float = _SETTLE_SECONDS) -> float:
        """Wait until the program has been silent for this long, and return the clock's time of its last output."""
        last_output_time = perf_counter()
        while self._has_output_within(quiet_seconds):
            self.bytes_read += len(os.read(self._master, _READ_BYTES))
            last_output_time = perf_counter()
        return last_output_time

    @property
    def processor_seconds(self) -> float:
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
            seconds_before = self.processor_seconds
            self.settle()
            if self.processor_seconds - seconds_before < _IDLE_PROCESSOR_SECONDS:
                return

    def type(self, keys: str) -> None:
        os.write(self._master, keys.encode())

    def time_key(self, key: str, quiet_seconds: float = 0.06, timeout_seconds: float = 5) -> float:
        """Return the milliseconds from a key to the last byte that it causes. The timeout is for the first byte."""
        start_time = perf_counter()
        self.type(key)
        select.select([self._master], [], [], timeout_seconds)
        last_output_time = self.settle(quiet_seconds)
        return 1000 * (last_output_time - start_time)

    def close(self) -> float:
        """End the program, and return its peak memory in MB."""
        self._process.kill()
        _, _, usage = os.wait4(self._process.pid, 0)
        self._process.returncode = 0  # so that Popen does not wait for it again
        os.close(self._master)
        return peak_megabytes(usage)
