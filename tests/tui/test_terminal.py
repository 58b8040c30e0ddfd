"""What only the real program in a real terminal can show."""

import os
import random
import re
import shlex
import signal
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from tests.helpers import PROGRAM, command

pytest.importorskip("termios", reason="needs a POSIX pseudo-terminal")

from tests.tui.pseudo_terminal import started

PAGE_DOWN = "\x1b[6~"
PAGE_UP = "\x1b[5~"
RIGHT = "\x1b[C"
ESCAPE = "\x1b[27u"
KEYS = [
    PAGE_DOWN,
    PAGE_UP,
    RIGHT,
    "\x1b[D",
    "\x1b[A",
    "\x1b[B",
    "\x1b[H",
    "\x1b[F",
    "\x1b[15~",
    "\x10",
    ESCAPE,
    ESCAPE,
]
KEYS += [*"\r\t .+-[]?aebcdfgimoprstuvwzZ17"]


def random_input(chance, terminal):
    x = chance.randint(1, 90)
    y = chance.randint(1, 30)
    kind = chance.choices(["key", "click", "wheel", "resize"], [6, 2, 1, 1])[0]
    if kind == "resize":
        terminal.resize(chance.choice([1, 5, 40, 80, 160]), chance.choice([1, 4, 24, 48]))
    elif kind == "key":
        terminal.send(chance.choice(KEYS))
    else:
        terminal.send(f"\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m" if kind == "click" else f"\x1b[<65;{x};{y}M")


@pytest.mark.parametrize(
    ("seed", "arguments"),
    list(enumerate(["--present destruction", "", "paper-scale", "--n 300 --seed 1", "plot a.csv", "--versus mu=3"])),
)
def test_keys_clicks_and_resizes_from_the_first_instant_are_harmless(seed, arguments):
    if "plot" in arguments:
        command("sweep", "--out", "a.csv", "--n", 8, "--mu", "1,2", "--trials", 2)
    chance = random.Random(seed)
    with started(*arguments.split()) as terminal:
        for _ in range(300):  # all through the start, but no more than a terminal holds for a program
            if b"?1049h" in terminal.output:
                break
            random_input(chance, terminal)
            terminal.read(0.03)
        for _ in range(80):
            random_input(chance, terminal)
            terminal.read(chance.choice([0, 0, 0.01, 0.04]))
        terminal.resize(100, 30)
        for _ in range(400):
            if terminal.process.poll() is not None:
                break
            terminal.send(ESCAPE * 2 + "qy")
            for _ in range(10):
                terminal.read(0.05)
        assert terminal.exit_code() == 0, terminal.output[-3000:].decode(errors="replace")
        assert b"Traceback" not in terminal.output
        assert terminal.is_restored()


@pytest.mark.parametrize(
    ("arguments", "keys", "shown"),
    [
        ("--present destruction", PAGE_DOWN * 2, "3 / 8"),
        ("paper-scale", "g39\r", "Bit 1 is fixated after 39"),
        ("first-run", "g35\r" + RIGHT + "?" + ESCAPE + "w" + ESCAPE + "I", "INTERFERENCE"),
    ],
)
def test_keys_typed_before_the_first_frame_all_count_in_order(arguments, keys, shown):
    with started(*arguments.split()) as terminal:
        terminal.send(keys)
        terminal.wait_for(shown)


IMPORTED_ON_USE = {
    "binval_tui.cli.runs",
    "binval_tui.cli.commands",
    "binval_tui.picture.charts.chain",
    "binval_tui.picture.charts",
    "binval_tui.picture.formulas.tree",
    "binval_tui.picture.panels.catalogue",
    "binval_tui.scenario.reading.foreign_words",
    "binval_tui.sweep.plan",
    "binval_tui.tui.dialogs.dialog",
    "binval_tui.tui.drawing.panel",
    "matplotlib",
}


def test_the_first_frame_imports_nothing_that_can_wait():
    assert [name for name in IMPORTED_ON_USE if not find_spec(name)] == []
    code = (
        "import atexit, pathlib, sys; from binval_tui.__main__ import main; "
        "atexit.register(lambda: pathlib.Path('modules').write_text(' '.join(sys.modules))); main()"
    )
    with started("first-run", program=[sys.executable, "-c", code]) as terminal:
        terminal.wait_for("Population")
        terminal.send("q")
        assert terminal.exit_code() == 0
    imported = set(Path("modules").read_text().split())
    assert "binval_tui.tui.drawing.grid" in imported
    assert imported & IMPORTED_ON_USE == set()


def test_bytes_that_make_no_key_are_ignored():
    with started("destruction") as terminal:
        terminal.wait_for("generation")
        for noise in (b"\xe4", b"\xff\xfe\x80", b"\xf0\x9f", b"\x1b[99999999u", b"\x1b[97;1;1114112u", b"\x1b[M \xc8q"):
            terminal.send(noise + PAGE_DOWN.encode())
            terminal.wait_for("stop 2 of 8")
            terminal.send(PAGE_UP)
            terminal.wait_for("stop 1 of 8")
        terminal.send("q")
        assert terminal.exit_code() == 0


def test_the_keypad_works_like_the_other_keys():
    add, subtract, three, six, enter = (f"\x1b[{code}u" for code in (57413, 57412, 57402, 57405, 57414))
    with started("first-run") as terminal:
        for keys, shown in ((add, "8 gen/s"), (subtract * 2, "2 gen/s"), (f"g{three}{six}{enter}", "DESTRUCTION")):
            terminal.send(keys)
            terminal.wait_for(shown)


@pytest.mark.parametrize("broken", ["posix.PosixDriver._pass_on", "run_screen.RunScreen.press"])
def test_a_crash_exits_with_1(broken):
    module = broken.split(".")[0]
    code = f"from binval_tui.tui import {module}; {broken} = lambda *_: 1 / 0; from binval_tui import cli; cli.main()"
    with started("rls", program=[sys.executable, "-c", code]) as terminal:
        terminal.send("a")
        assert terminal.exit_code() == 1
        assert terminal.is_restored()


@pytest.mark.parametrize(
    ("name", "moment"),
    [
        *((name, "?1049h") for name in ("SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT", "SIGUSR1")),
        *((name, "generation") for name in ("SIGTERM", "SIGINT")),
    ],
)
def test_a_signal_leaves_the_terminal_as_it_was(name, moment):
    with started("paper-scale") as terminal:
        terminal.wait_for(moment)
        terminal.process.send_signal(getattr(signal, name))
        assert terminal.exit_code() == 128 + getattr(signal, name)
        assert terminal.is_restored()


def test_a_closed_terminal_ends_the_program():
    with started("first-run") as terminal:
        terminal.wait_for("Population")
        os.close(terminal.master)
        terminal.master = -1
        assert terminal.process.wait(120) != 0


def test_ctrl_z_suspends_the_whole_job_and_fg_resumes_it():
    with started(program=["bash", "--norc", "--noediting", "-i"]) as terminal:
        terminal.send(shlex.join(["sh", "-c", f"{shlex.join(PROGRAM)} destruction; echo ended $?"]) + "\r")
        terminal.wait_for("generation")
        terminal.send("\x1a")
        terminal.wait_for("Stopped")
        assert terminal.is_restored()
        terminal.send("fg\r")
        terminal.wait_for("stop 1 of 8")
        terminal.send(PAGE_DOWN)
        terminal.wait_for("stop 2 of 8")
        terminal.send("q")
        terminal.wait_for("ended 0")
        assert terminal.is_restored()


@pytest.mark.parametrize("by_key", [True, False])
def test_suspending_without_a_shell_does_not_hang(by_key):
    with started("destruction") as terminal:
        terminal.wait_for("generation")
        if by_key:
            terminal.send("\x1a")
        else:
            terminal.process.send_signal(signal.SIGTSTP)
        terminal.wait_for("?1049h")
        terminal.send(PAGE_DOWN)
        terminal.wait_for("stop 2 of 8")


@pytest.mark.parametrize("encoding", ["latin-1", "ascii", "cp437"])
def test_a_terminal_without_our_glyphs_gets_ascii(encoding):
    with started("destruction", PYTHONIOENCODING=encoding) as terminal:
        terminal.wait_for("mu 3")
        terminal.wait_for("quit")
        assert terminal.output.isascii()
    with started("summary", "rls", PYTHONIOENCODING=encoding) as terminal:
        terminal.wait_for("mu 3   zero-one, p 0   n' 4")


def program_after(code):
    return [sys.executable, "-c", f"{code}; from binval_tui.__main__ import main; main()"]


def click(x, y):
    return f"\x1b[<35;{x};{y}M\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m"


@pytest.mark.parametrize(
    ("reports", "cell"),
    [
        ("\x1b[48;24;80;0;0t", (1, 1)),
        ("\x1b[48;24;80;480;0t", (1, 1)),
        ("\x1b[48;0;0;480;800t", (1, 1)),
        ("\x1b[48;99999;99999;0;0t", (1, 1)),
        ("\x1b[48;24;80;480;800t\x1b[48;24;80;0;0t", (1, 1)),
        ("\x1b[48;24;80;480;800t", (10, 20)),
        ("\x1b[48;24;80;480;800t\x1b[99999999u", (10, 20)),
    ],
)
def test_the_mouse_hits_its_cell_whatever_size_the_terminal_reports(reports, cell):
    with started("destruction") as terminal:
        terminal.wait_for("generation")
        terminal.send(f"\x1b[?2048;2$y{reports}{click(10**9, 10**9)}")
        terminal.send(click(12 * cell[0], 24 * cell[1]))  # on "PgDn next" in the footer
        terminal.wait_for("stop 2 of 8")
        asks_for_pixels = terminal.output.rfind(b"?1016h") > terminal.output.rfind(b"?1016l")
        assert asks_for_pixels == (cell != (1, 1))


def test_no_error_of_the_parser_ends_the_app():
    code = "from textual._xterm_parser import XTermParser; XTermParser.parse_mouse_code = lambda *_: None.x"
    with started("destruction", program=program_after(code)) as terminal:
        terminal.wait_for("generation")
        terminal.send(click(5, 5) + PAGE_DOWN)
        terminal.wait_for("stop 2 of 8")


@pytest.mark.parametrize("parser", ["None", "types.SimpleNamespace(XTermParser=object)"])
def test_the_stock_driver_serves_if_ours_cannot_load(parser):
    code = f"import sys, types, textual.drivers.linux_driver; sys.modules['textual._xterm_parser'] = {parser}"
    with started("destruction", program=program_after(code)) as terminal:
        terminal.wait_for("generation")
        terminal.send(PAGE_DOWN)
        terminal.wait_for("stop 2 of 8")
        terminal.send("q")
        assert terminal.exit_code() == 0
        assert terminal.is_restored()


@pytest.mark.parametrize("name", ["nosuch:Driver", "os", "os:getcwd", "pathlib:Path", ":", ".a:b"])
def test_a_name_of_no_driver_is_an_error_of_one_line(name, monkeypatch):
    monkeypatch.setenv("TEXTUAL_DRIVER", name)
    outcome = command("destruction")
    assert outcome.code == 2
    (line,) = outcome.err.splitlines()
    assert f'TEXTUAL_DRIVER is "{name}", which names no driver' in line


def test_another_driver_hosts_the_app_without_a_terminal():
    environment = os.environ | {"TEXTUAL_DRIVER": "textual.drivers.web_driver:WebDriver"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, "destruction"], env=environment, **pipes) as host:
        try:
            assert any(b"stop 1 of 8" in line for line in host.stdout)
            host.communicate(b"D\0\0\0\1q", timeout=120)  # a packet of one key
        finally:
            host.kill()
    assert host.returncode == 0


def test_textuals_own_keys_only_bring_a_blank_screen_back():
    """They are ctrl+c, ctrl+p, and a B for which the terminal first reports the shift key."""
    with started("--present", "destruction") as terminal:
        for wake in ("\x03", "\x10", "\x1b[57441;2u\x1b[98;2;66u"):
            terminal.wait_for("1 / 8")
            terminal.send(f"b{wake}{PAGE_DOWN}")
            terminal.wait_for("2 / 8")
            terminal.send(PAGE_UP)


@pytest.mark.parametrize(("theme", "no_colour"), [("dark", 0), ("light", 0), ("contrast", 0), ("light", 1)])
def test_with_sixteen_colours_no_dark_ink_is_bold(theme, no_colour):
    environment = {"TERM": "xterm", "COLORTERM": "", "TEXTUAL_COLOR_SYSTEM": "auto"} | (
        {"NO_COLOR": "1"} if no_colour else {}
    )
    with started("first-run", "--at", "36", "--theme", theme, **environment) as terminal:
        terminal.wait_for("DESTRUCTION")
        for key, shown in (
            ("?", "keys that matter"),
            ("o", "Enter"),
            ("s", "seed"),
            ("x", "Export"),
            ("\x10", "generation"),
        ):
            terminal.send(key)
            terminal.wait_for(shown)
            while terminal.read(0.3) and key in "?o":  # the others have a cursor that blinks
                pass
            terminal.send(ESCAPE)
        terminal.send("q")
        assert terminal.exit_code() == 0
    styles = [set(codes.split(b";")) for codes in re.findall(rb"\x1b\[([\d;]+)m", terminal.output)]
    dark = {b"%d" % code for code in range(30, 37)}
    assert any(style & dark for style in styles)
    assert not [style for style in styles if b"1" in style and style & dark]
