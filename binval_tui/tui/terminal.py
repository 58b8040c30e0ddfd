"""An app that takes input at any moment, and leaves the terminal as it found it however it ends."""

import asyncio
import os
import re
import signal
import sys
import threading
import traceback
from collections import deque
from contextlib import suppress
from functools import partial
from time import perf_counter
from typing import Any, ClassVar, TypeVar

from rich.console import RenderableType
from rich.text import Text
from textual import events
from textual.app import App, SuspendNotSupported
from textual.binding import Binding, BindingType
from textual.driver import Driver

from binval_tui.controller.keys import REDRAW
from binval_tui.tui.colours import colours_that_work
from binval_tui.tui.output import TerminalOutput

T = TypeVar("T")

_FATAL_SIGNAL_NAMES = (
    "SIGHUP",
    "SIGINT",
    "SIGQUIT",
    "SIGTERM",
    "SIGUSR1",
    "SIGUSR2",
    "SIGALRM",
    "SIGVTALRM",
    "SIGPROF",
    "SIGXCPU",
    "SIGIO",
    "SIGPWR",
    "SIGBREAK",
)
# The usual name and character of the keys that arrive under another name: the keypad in the kitty protocol, and an
# Enter that was typed before the app had started.
_KEY_ALIASES = {
    "add": ("plus", "+"),
    "subtract": ("minus", "-"),
    "multiply": ("asterisk", "*"),
    "divide": ("slash", "/"),
    "decimal": ("full_stop", "."),
    "separator": ("comma", ","),
    "equal": ("equals_sign", "="),
    "ctrl+j": ("enter", "\r"),
}
# The kitty protocol reports a modifier as a key of its own, ahead of the key that it modifies.
_MODIFIER = re.compile(r"(left|right|iso_level\d)_(shift|control|alt|super|hyper|meta)")
_EXIT_KEYS = {"escape", "q", "ctrl+c", "ctrl+q", "ctrl+z"}
_PATIENCE_SECONDS = 1.0  # once input has waited this long, an exit key goes ahead of the other keys
_POLL_SECONDS = 0.005
_QUIET_TURNS = 3  # an input has been handled once the event loop has been idle for this many turns in a row
_MOST_TURNS = 200
_SIGNAL_EXIT_BASE = 128  # as in a shell, the exit code is this plus the signal's number
_FORCED_EXIT_SECONDS = 5  # how long the app may take to end after a signal
_CRASH_EXIT_CODE = 1
_WHOLE_PROCESS_GROUP = 0  # as a process id for `os.kill`
_STDIN_DESCRIPTOR = 0
_SYNC_START = "\x1b[?2026h"
_SYNC_END = "\x1b[?2026l"


def _fatal_signals() -> list[int]:
    """Return the signals that would end the program: those that this system has, and that are not ignored."""
    numbers = [getattr(signal, name) for name in _FATAL_SIGNAL_NAMES if hasattr(signal, name)]
    return [number for number in numbers if signal.getsignal(number) != signal.SIG_IGN]


class TerminalApp(App[T]):
    """An app whose keys wait their turn. Textual would hand one on while the last one's screen is still being built."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+c", "quit", show=False, priority=True),
        Binding("ctrl+z", "suspend_process", show=False, priority=True),
    ]

    def __init__(self) -> None:
        with colours_that_work():
            super().__init__()
        self._output: TerminalOutput | None = None  # None without a terminal
        self._can_sync = False
        self.waiting_input = deque[events.Event]()
        self._input_arrived = asyncio.Event()
        self._app_loop: asyncio.AbstractEventLoop | None = None
        self._has_terminal = False
        self._has_crashed = False

    def launch(self) -> T | None:
        """Run in the real terminal. A crash ends the program with 1, and a signal with 128 plus its number."""
        old_handlers = {number: signal.signal(number, self._on_signal) for number in _fatal_signals()}
        # Where Textual does not call our `_fatal_error`, its own report could show the notes.
        self.error_console.quiet = not hasattr(App, "_fatal_error")
        try:
            result = self.run()
        finally:
            for number, handler in old_handlers.items():
                signal.signal(number, handler)
        exit_code = _CRASH_EXIT_CODE if self._has_crashed else self.return_code
        if exit_code == _CRASH_EXIT_CODE and self.error_console.quiet:
            sys.exit("binval-tui has crashed. With this version of Textual, it cannot say where.")
        if exit_code:
            sys.exit(exit_code)
        return result

    def get_driver_class(self) -> type[Driver]:
        """Add `TerminalOutput` to the driver. We keep hold of it, since Textual has no public name for it."""
        app = self

        class DriverWithOutput(TerminalOutput, self._base_driver_class()):  # type: ignore[misc]
            def start_application_mode(self) -> None:
                super().start_application_mode()  # type: ignore[safe-super]
                app._output = self

        return DriverWithOutput

    def _base_driver_class(self) -> type[Driver]:
        """Choose our driver, unless TEXTUAL_DRIVER names another or this Textual lacks what ours builds on."""
        if sys.platform != "win32" and not os.environ.get("TEXTUAL_DRIVER"):
            with suppress(ImportError, AttributeError, TypeError):
                from binval_tui.tui.posix import PosixDriver, parser_works

                if parser_works():
                    return PosixDriver
        return super().get_driver_class()

    def on_load(self) -> None:
        """Note that the driver is about to take the terminal, which a signal must then restore."""
        self._app_loop = asyncio.get_running_loop()
        self._has_terminal = True

    def on_mount(self) -> None:
        """Replace the driver's handlers for suspending, which stop us even where nothing could resume us."""
        if sys.platform != "win32" and not self.is_headless:
            loop = asyncio.get_running_loop()
            signal.signal(signal.SIGTSTP, lambda *_: loop.call_soon_threadsafe(self._suspend, os.getpid()))
            signal.signal(signal.SIGCONT, signal.SIG_DFL)  # `_suspend` resumes by itself

    def _on_signal(self, number: int, _frame: object = None) -> None:
        exit_code = _SIGNAL_EXIT_BASE + number
        if not (self._app_loop and self._has_terminal):
            os._exit(exit_code)  # there is nothing to restore
        self._app_loop.call_soon_threadsafe(partial(self.exit, return_code=exit_code))
        # The orderly exit may hang, as a dead terminal blocks whoever writes to it.
        forced_exit = threading.Timer(_FORCED_EXIT_SECONDS, os._exit, [exit_code])
        forced_exit.daemon = True
        forced_exit.start()

    def panic(self, *renderables: RenderableType) -> None:
        self._has_crashed = True
        super().panic(*renderables)

    def _fatal_error(self) -> None:
        """End with a plain traceback. Textual's own lists each local variable, and so could show the notes."""
        self.panic(Text(traceback.format_exc()))

    def action_suspend_process(self) -> None:
        """Suspend the whole job, as the terminal would. A `make` that started us must stop too, or the shell waits."""
        self._suspend(_WHOLE_PROCESS_GROUP)

    def _suspend(self, process_id: int) -> None:
        """Stop until the shell resumes us. Without such a shell, the system drops the signal, and we go on at once."""
        if sys.platform == "win32":
            return
        with suppress(SuspendNotSupported), self.suspend():
            self._has_terminal = False
            handler = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
            os.kill(process_id, signal.SIGTSTP)
            signal.signal(signal.SIGTSTP, handler)
            with suppress(OSError):
                while os.tcgetpgrp(_STDIN_DESCRIPTOR) != os.getpgrp():  # we were resumed in the background
                    os.kill(os.getpid(), signal.SIGSTOP)
            self._has_terminal = True

    def on_terminal_supports_synchronized_output(self) -> None:
        self._can_sync = True

    @property
    def can_write_frames(self) -> bool:
        """Tell whether a terminal shows the app now, so that `write_frame` can change what it shows."""
        return self.is_running and self._output is not None and self._output.shows_a_frame

    def write_frame(self, codes: str) -> None:
        """Send codes straight to the terminal, past Textual's compositor."""
        assert self._output
        if self._can_sync:
            self._output.write(_SYNC_START)
        self._output.write(codes)
        if self._can_sync:
            self._output.write(_SYNC_END)
        self._output.flush()

    def redraw(self) -> None:
        """Send every cell again, whatever another program has done to the terminal."""
        if self._output:
            self._output.restore_modes()
        self.refresh()

    def is_busy(self) -> bool:
        """Tell whether input must wait, because what it would act on is about to change."""
        return False

    async def on_event(self, event: events.Event) -> None:
        is_new_input = isinstance(event, events.InputEvent | events.Paste) and not event.is_forwarded
        if not is_new_input:
            await super().on_event(event)
            return
        if isinstance(event, events.Key):
            if _MODIFIER.fullmatch(event.key):
                return
            if event.key in REDRAW.names:
                self.redraw()
                return
            if event.key in _KEY_ALIASES:
                name, character = _KEY_ALIASES[event.key]
                event = events.Key(name, character)
        self.take_input(event)

    def take_input(self, event: events.Event) -> None:
        """Let an input wait for its turn."""
        self.waiting_input.append(event)
        self._input_arrived.set()

    def on_ready(self) -> None:
        self.run_worker(self._deliver_input(), "input")

    async def _deliver_input(self) -> None:
        """Deliver each input in turn, for as long as the app runs. An input stays queued until it has been handled."""
        while await self._input_arrived.wait():
            while self.waiting_input:
                await self._wait_while_busy()
                await self.deliver(self.waiting_input[0])
                await self._settle()
                self.waiting_input.popleft()
            self._input_arrived.clear()

    async def deliver(self, event: events.Event) -> None:
        """Act on an input whose turn has come."""
        await super().on_event(event)

    async def _wait_while_busy(self) -> None:
        """Wait until the app takes input. After a long wait, a key such as Escape drops the input queued before it."""
        start_time = perf_counter()
        while self.is_busy():
            exit_presses = [event for event in self.waiting_input if getattr(event, "key", None) in _EXIT_KEYS]
            if exit_presses and perf_counter() > start_time + _PATIENCE_SECONDS:
                while self.waiting_input[0] is not exit_presses[0]:
                    self.waiting_input.popleft()
                return
            await asyncio.sleep(_POLL_SECONDS)

    async def _settle(self) -> None:
        """Wait until the screen is built, and every message that the last input caused has been handled."""
        quiet_turns = 0
        for _ in range(_MOST_TURNS):
            if not self.screen_stack:
                return
            screen: Any = self.screen
            is_built = screen.is_mounted and screen.outer_size
            await asyncio.sleep(0 if is_built else _POLL_SECONDS)
            nodes = (self, *screen.walk_children(with_self=True))
            is_idle = not any(node.message_queue_size for node in nodes)
            is_on_top = bool(self.screen_stack) and self.screen_stack[-1] is screen
            if is_built and is_idle and is_on_top:
                quiet_turns += 1
            else:
                quiet_turns = 0
            if quiet_turns == _QUIET_TURNS:
                return
