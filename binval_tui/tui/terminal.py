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
from binval_tui.tui.output import Output

T = TypeVar("T")

_FATAL_SIGNALS = "HUP INT QUIT TERM USR1 USR2 ALRM VTALRM PROF XCPU IO PWR BREAK"
# The keypad as the kitty protocol names it, and Enter as it arrives when typed before the app has started.
_SAME_KEYS = {
    "add": ("plus", "+"),
    "subtract": ("minus", "-"),
    "multiply": ("asterisk", "*"),
    "divide": ("slash", "/"),
    "decimal": ("full_stop", "."),
    "separator": ("comma", ","),
    "equal": ("equals_sign", "="),
    "ctrl+j": ("enter", "\r"),
}
# The kitty protocol reports these by themselves, ahead of the key that they modify.
_MODIFIER = re.compile(r"(left|right|iso_level\d)_(shift|control|alt|super|hyper|meta)")
_WAYS_OUT = {"escape", "q", "ctrl+c", "ctrl+q", "ctrl+z"}
_PATIENCE_SECONDS = 1.0  # of waiting, after which a way out goes ahead of the other keys
_NAP_SECONDS = 0.005
_QUIET_TURNS = 3  # of the event loop
_MOST_TURNS = 200
_SIGNAL_EXIT_BASE = 128  # as in a shell, the exit code is this plus the signal's number
_LAST_SECONDS = 5
_CRASHED = 1  # the exit code
_SYNC_START = "\x1b[?2026h"
_SYNC_END = "\x1b[?2026l"


class TerminalApp(App[T]):
    """An app whose keys wait their turn. Textual would hand one on while the last one's screen is still being built."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+c", "quit", show=False, priority=True),
        Binding("ctrl+z", "suspend_process", show=False, priority=True),
    ]

    def __init__(self) -> None:
        with colours_that_work():
            super().__init__()
        self._output: Output | None = None  # None without a terminal
        self._can_sync = False
        self.waiting_input = deque[events.Event]()
        self._input_arrived = asyncio.Event()
        self._own_loop: asyncio.AbstractEventLoop | None = None
        self._has_terminal = False
        self._has_crashed = False

    def launch(self) -> T | None:
        """Run in the real terminal. A crash ends the program with 1, and a signal with 128 plus its number."""
        signal_numbers = [
            getattr(signal, f"SIG{name}") for name in _FATAL_SIGNALS.split() if hasattr(signal, f"SIG{name}")
        ]
        caught = [number for number in signal_numbers if signal.getsignal(number) != signal.SIG_IGN]
        old_handlers = {number: signal.signal(number, self._on_signal) for number in caught}
        # Where Textual does not call our `_fatal_error`, its own report could show the notes.
        self.error_console.quiet = not hasattr(App, "_fatal_error")
        try:
            result = self.run()
        finally:
            for number, handler in old_handlers.items():
                signal.signal(number, handler)
        code = _CRASHED if self._has_crashed else self.return_code
        if code == _CRASHED and self.error_console.quiet:
            sys.exit("binval-tui has crashed. With this version of Textual, it cannot say where.")
        if code:
            sys.exit(code)
        return result

    def get_driver_class(self) -> type[Driver]:
        """Add our `Output` to the driver. We keep hold of it, since Textual has no public name for its driver."""
        app = self

        class OwnDriver(Output, self._plain_driver_class()):  # type: ignore[misc]
            def start_application_mode(self) -> None:
                super().start_application_mode()  # type: ignore[safe-super]
                app._output = self

        return OwnDriver

    def _plain_driver_class(self) -> type[Driver]:
        """Choose our driver, unless TEXTUAL_DRIVER names another or this Textual lacks what ours builds on."""
        if sys.platform != "win32" and not os.environ.get("TEXTUAL_DRIVER"):
            with suppress(ImportError, AttributeError, TypeError):
                from binval_tui.tui.posix import PosixDriver, parser_works

                if parser_works():
                    return PosixDriver
        return super().get_driver_class()

    def on_load(self) -> None:
        """Note that the driver is about to take the terminal, which a signal must then restore."""
        self._own_loop = asyncio.get_running_loop()
        self._has_terminal = True

    def on_mount(self) -> None:
        """Replace the driver's handlers for suspending, which stop us even where nothing could resume us."""
        if sys.platform != "win32" and not self.is_headless:
            loop = asyncio.get_running_loop()
            signal.signal(signal.SIGTSTP, lambda *_: loop.call_soon_threadsafe(self._suspend, os.getpid()))
            signal.signal(signal.SIGCONT, signal.SIG_DFL)  # `_suspend` resumes by itself

    def _on_signal(self, number: int, _frame: object = None) -> None:
        code = _SIGNAL_EXIT_BASE + number
        if not (self._own_loop and self._has_terminal):
            os._exit(code)  # there is nothing to restore
        self._own_loop.call_soon_threadsafe(self.exit, None, code)
        last_resort = threading.Timer(_LAST_SECONDS, os._exit, [code])  # a dead terminal blocks its writer
        last_resort.daemon = True
        last_resort.start()

    def panic(self, *renderables: RenderableType) -> None:
        self._has_crashed = True
        super().panic(*renderables)

    def _fatal_error(self) -> None:
        """End with a plain traceback. Textual's own lists each local variable, and so could show the notes."""
        self.panic(Text(traceback.format_exc()))

    def action_suspend_process(self) -> None:
        """Suspend the whole job, as the terminal would. A `make` that started us must stop too, or the shell waits."""
        self._suspend(0)

    def _suspend(self, process: int) -> None:
        """Stop until the shell resumes us. Where none could, the system drops the signal, and we go on at once."""
        if sys.platform == "win32":
            return
        with suppress(SuspendNotSupported), self.suspend():
            self._has_terminal = False
            handler = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
            os.kill(process, signal.SIGTSTP)
            signal.signal(signal.SIGTSTP, handler)
            with suppress(OSError):
                while os.tcgetpgrp(0) != os.getpgrp():  # resumed in the background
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
        if not isinstance(event, events.InputEvent | events.Paste) or event.is_forwarded:
            await super().on_event(event)
            return
        if isinstance(event, events.Key) and _MODIFIER.fullmatch(event.key):
            return
        if isinstance(event, events.Key) and event.key in REDRAW.names:
            self.redraw()
            return
        if isinstance(event, events.Key) and event.key in _SAME_KEYS:
            event = events.Key(*_SAME_KEYS[event.key])
        self.take_input(event)

    def take_input(self, event: events.Event) -> None:
        """Let an input wait for its turn."""
        self.waiting_input.append(event)
        self._input_arrived.set()

    def on_ready(self) -> None:
        self.run_worker(self._deliver_input(), "input")

    async def _deliver_input(self) -> None:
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
        began = perf_counter()
        while self.is_busy():
            ways_out = [event for event in self.waiting_input if getattr(event, "key", None) in _WAYS_OUT]
            if ways_out and perf_counter() > began + _PATIENCE_SECONDS:
                while self.waiting_input[0] is not ways_out[0]:
                    self.waiting_input.popleft()
                return
            await asyncio.sleep(_NAP_SECONDS)

    async def _settle(self) -> None:
        """Wait until the screen is built, and every message that the last input caused has been handled."""
        quiet_turns = 0
        for _ in range(_MOST_TURNS):
            if not self.screen_stack:
                return
            screen: Any = self.screen
            is_built = screen.is_mounted and screen.outer_size
            await asyncio.sleep(0 if is_built else _NAP_SECONDS)
            nodes = (self, *screen.walk_children(with_self=True))
            is_idle = not any(node.message_queue_size for node in nodes)
            is_on_top = screen in self.screen_stack[-1:]
            if is_built and is_idle and is_on_top:
                quiet_turns += 1
            else:
                quiet_turns = 0
            if quiet_turns == _QUIET_TURNS:
                return
