"""What the real program leaves on a terminal's screen, and that it needs none of Textual's private names for it."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest
import textual

from tests.helpers import command, written
from tests.tui.emulator import Emulator, narrow, usual, wide

pytest.importorskip("termios", reason="needs a POSIX pseudo-terminal")

from tests.tui.pseudo_terminal import started

PAGE_DOWN = "\x1b[6~"
ESCAPE = "\x1b[27u"
CTRL_L = "\x0c"
BLANK = "\n".join([" " * 80] * 24)
DISPUTED = "✔\ufe0f a ⚠\ufe0f b 👨\u200d👩\u200d👧 c 🇨🇭 d 1\ufe0f\u20e3 e\u0301 end"


class Viewer:
    def __init__(self, terminal, width_of=usual):
        self.screen = Emulator(width_of)
        self._terminal = terminal
        self._fed = 0

    def until(self, condition):
        """Wait until the condition holds and the program has stopped drawing."""
        for _ in range(300):  # a guard against hanging, not a measure of speed
            is_quiet = not self._terminal.read(0.2)
            self.screen.feed(self._terminal.output[self._fed :])
            self._fed = len(self._terminal.output)
            if is_quiet and condition():
                return
        raise AssertionError(f"it never happened:\n{self.screen.text}")

    def wait_for(self, text):
        self.until(lambda: text in self.screen.text)


@pytest.mark.parametrize(
    ("arguments", "steps"),
    [
        (
            "--present talk.yaml",
            [("", "First."), ("?", "keys that matter"), (ESCAPE + "w", "flip"), (ESCAPE + "b", BLANK)],
        ),
        ("notes", [("", "Waiting")]),
        ("plot a.csv", [("", "choose")]),
    ],
)
def test_ctrl_l_removes_what_another_program_wrote_and_changes_nothing_else(arguments, steps):
    written("n: 8\nseed: 1\nscript: [{say: First.}]\n", "talk.yaml")
    command("sweep", "--out", "a.csv", "--n", 8, "--mu", "1,2", "--trials", 2)
    with started(*arguments.split()) as terminal:
        viewer = Viewer(terminal)
        for keys, shown in steps:
            terminal.send(keys)
            viewer.wait_for(shown)
            before = viewer.screen.cells
            os.write(terminal.slave, b"\x1b[24;1H\x1b[41mstray\n\ntext\x1b[3;9r")
            viewer.wait_for("stray")
            terminal.send(CTRL_L)
            viewer.until(lambda before=before: viewer.screen.cells == before)


@pytest.mark.parametrize("width_of", [usual, narrow, wide])
def test_characters_of_disputed_width_leave_nothing_behind(width_of):
    written(f"n: 16\nseed: 2\nscript:\n  - say: {DISPUTED}\n  - say: Plain.\n", "talk.yaml")
    with started("--present", "talk.yaml") as terminal:
        viewer = Viewer(terminal, width_of)
        viewer.wait_for(" end")
        before = viewer.screen.cells
        terminal.send("J")
        viewer.until(lambda: viewer.screen.cells != before and "Plain." in viewer.screen.text)
        right_edge = "".join(row[-1][0] for row in viewer.screen.cells)
        assert re.search("╮│+╯", right_edge), viewer.screen.text
        for keys, shown in ((ESCAPE + "?", "keys that matter"), (ESCAPE + PAGE_DOWN, "Plain.")):
            terminal.send(keys)
            viewer.wait_for(shown)
        terminal.send("\x1b[5~?")
        viewer.wait_for("keys that matter")
        terminal.send(ESCAPE)
        viewer.until(lambda: viewer.screen.cells == before)


@pytest.fixture(scope="module")
def renamed_textual(tmp_path_factory):
    """Return a folder with a copy of Textual in which these private names have changed."""
    private = re.compile(r"\b_(display|batch_count|compositor|driver|fatal_error|xterm_parser)\b")
    original = Path(textual.__file__).parent
    copy = tmp_path_factory.mktemp("renamed") / "textual"
    shutil.copytree(original, copy, ignore=shutil.ignore_patterns("__pycache__"))
    for path in list(copy.rglob("*.py")):
        path.write_text(private.sub(r"_new_\1", path.read_text("utf-8")), "utf-8")
        path.rename(path.with_name(private.sub(r"_new_\1", path.name)))
    return f"import sys; sys.path.insert(0, {str(copy.parent)!r})"


def test_the_app_runs_on_a_textual_with_other_private_names(renamed_textual):
    code = f"{renamed_textual}; import textual._new_compositor; from binval_tui.__main__ import main; main()"
    with started("destruction", program=[sys.executable, "-c", code]) as terminal:
        viewer = Viewer(terminal)
        for keys, shown in (("", "stop 1 of 8"), (PAGE_DOWN, "stop 2 of 8"), ("?", "keys that matter")):
            terminal.send(keys)
            viewer.wait_for(shown)
        terminal.send("q")
        assert terminal.exit_code() == 0
        assert terminal.is_restored()


def test_a_crash_on_that_textual_shows_no_variable(renamed_textual):
    broken = "from binval_tui.tui.run_screen import RunScreen; RunScreen.press = lambda *_, notes='private': 1 / 0"
    code = f"{renamed_textual}; {broken}; from binval_tui.__main__ import main; main()"
    with started("rls", program=[sys.executable, "-c", code]) as terminal:
        terminal.send("a")
        assert terminal.exit_code() == 1
        assert b"has crashed" in terminal.output
        assert b"private" not in terminal.output
