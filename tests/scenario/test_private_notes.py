"""No slip in a file may bring its notes onto the screen, into an export, or into any message but those of `check`."""

import sys

import pytest

from binval_tui import ScenarioError, load
from binval_tui.scenario.presets import PRESETS, preset_text
from binval_tui.scenario.privacy import may_hold_notes
from tests.controller.user import User
from tests.helpers import command, written
from tests.tui.driver import running

SECRET = "xyzzy"
HEAD = "n: 8\nseed: 1\nlatex: true\nscript:\n"
GOOD = HEAD + "  - say: Hello.\n    notes: xyzzy one\n  - {run: 2, ask: Well?, say: Bye., notes: xyzzy two}\n"
REFUSED = [
    "  - note: xyzzy",
    "  - ntoes: xyzzy",
    "  - Speaker notes: xyzzy",
    "  - speaker_note: xyzzy",
    "  - notes = xyzzy",
    "  - notes xyzzy",
    "  - notes:xyzzy",
    "  - notes: xyzzy: xyzzy",
    "  - notes: 'xyzzy's xyzzy'",
    '  - notes: "xyzzy\n  - say: Hello.',
    '  - notes: "xyzzy \\xyzzy"',
    "  - notes: *xyzzy",
    "  - notes: !xyzzy",
    "  - notes: [xyzzy]",
    "  - notes: xyzzy\n    notes: xyzzy",
    "  - {notes: well, xyzzy}",
    "  - {notes: well, view: xyzzy}",
    "  - {notes: xyzzy, run: many}",
    "  - {notes: xyzzy, parent: 99}",
    "  - {notes: xyzzy, run: 99999}",
    "  - {say: Hello, notes: xyzzy",
    '  - {say: "Hello, notes: "xyzzy"}',
    "  - say: Hello, notes: xyzzy",
    "  - notes: |\n      Well.\n    xyzzy: xyzzy",
    "  - notes: |\n      Well.\n  - xyzzy",
    "  - notes: |\n    xyzzy xyzzy\n    say: Hello.",
    '  - view: "grid\n    notes: xyzzy"',
    "  - say: Hello.\nnotes: xyzzy",
]
DOUBTED = [
    "  - notes: xyzzy #3",
    "  - notes: &xyzzy well",
    '  - notes: "\\bxyzzy"',
    "  - notes: $\\xyzzy$",
    "  - notes: $xyzzy",
    "  - {notes: xyzzy, run: 1, expect: optimum}",
]
SWALLOWED = [
    '  - say: "Hello.\n    notes: xyzzy"',
    "  - say: |\n      Hello.\n      notes: xyzzy",
    "  - say: >\n      Hello.\n      notes: |\n        xyzzy",
    "  - say: Hello.\n      notes:xyzzy",
    "  - say: |\n      Hello.\n      Notes: xyzzy",
    "  - say: |\n      Hello.\n      note: xyzzy",
    '  - {say: "Hello., notes: xyzzy"}',
    "  - board: |\n      Hello.\n      notes: xyzzy",
    "  - board:\n      - 'Hello.\n    notes: xyzzy'",
    '  - ask: "Hello.\n  - notes: xyzzy"',
]
WITH_NOTES = "\n  - {say: Bye., notes: well}"
SLIPS = REFUSED + DOUBTED + [slip + WITH_NOTES for slip in SWALLOWED]


@pytest.mark.parametrize("slip", SLIPS)
def test_commands_name_the_line_and_only_check_quotes_it(slip):
    path = written(f"{HEAD}{slip}\n")
    exported = command("export", path, "--out", "talk.html")
    assert "lecture.yaml, line " in exported.err
    assert exported.code == (2 if slip in REFUSED else 0)
    for outcome in (exported, command("play", path), command("summary", path)):
        assert SECRET not in outcome.out + outcome.err
    if slip not in REFUSED:
        assert SECRET not in path.with_name("talk.html").read_text(encoding="utf-8")
    checked = command("check", path).err
    assert "only `binval-tui check`" not in checked
    assert any(f"\n    {line.strip()}" in checked for line in slip.splitlines())


@pytest.mark.parametrize("slip", SLIPS)
def test_a_reload_shows_the_line_and_no_notes(slip):
    user = User(written(GOOD))
    written(f"{HEAD}{slip}\n")
    user.poll_the_file()
    told = "\n".join(f"{problem} {problem!r}" for dialog in user.app.dialogs for problem in dialog.problems)
    assert "line " in (told or user.app.notice).lower()
    assert SECRET not in told + user.app.notice + user.text


@pytest.mark.parametrize("slip", SWALLOWED)
def test_notes_that_a_text_has_swallowed_become_notes_again(slip):
    entry, _ = load(written(f"{HEAD}{slip}{WITH_NOTES}\n")).document.script
    assert (entry.say or entry.ask or "".join(entry.board)) == "Hello."
    assert SECRET in entry.notes


@pytest.mark.parametrize("slip", SWALLOWED)
def test_a_file_that_may_be_older_than_notes_opens_whole_with_a_warning(slip):
    path = written(f"{HEAD}{slip}\n")
    (entry,) = load(path).document.script
    assert SECRET in (entry.say or entry.ask or "".join(entry.board))
    assert "the room will see all of it" in command("check", path).err


def test_a_sentence_about_notes_stays_whole():
    (entry,) = load(written(HEAD + '  - say: "Pens, notes: all away. See the notes: page 2."\n')).document.script
    assert entry.say == "Pens, notes: all away. See the notes: page 2."


def test_a_message_without_the_users_words_is_still_told():
    with pytest.raises(ScenarioError, match="line 5: there is no rank 99"):
        load(written(HEAD + "  - {notes: xyzzy, parent: 99}\n"))


def test_a_withheld_message_names_its_key():
    assert "line 9: until: " in command("summary", written(GOOD + "  - say: Well.\n    until: xyzzy\n")).err


@pytest.mark.parametrize(("key", "is_private"), [("notes", True), ("NoTe", True), ("say", False)])
def test_notes_are_found_at_the_end_of_a_large_file(key, is_private):
    assert may_hold_notes(HEAD + "  - say: 😀\n" * 50_000 + f"  - {key}: xyzzy\n") == is_private


def test_a_file_without_notes_is_still_quoted():
    with pytest.raises(ScenarioError, match="sya: Note that it is not so"):
        load(written(HEAD + "  - sya: Note that it is not so\n"))
    assert [name for name in PRESETS.names if may_hold_notes(preset_text(name).replace("notes:", ""))] == []


@pytest.mark.anyio
async def test_neither_the_screen_nor_a_dialog_shows_notes():
    written(HEAD + "  - notes: xyzzy: xyzzy\n", "broken.yaml")
    async with running(written(GOOD)) as driver:
        for key in ("pagedown", "pagedown", "question_mark", "escape", "ctrl+p", "escape", "o"):
            await driver.press(key)
            assert SECRET not in driver.text
        await driver.press("b")
        await driver.enter("broken.yaml")
        assert "broken.yaml, line 5" in driver.words
        assert SECRET not in driver.text


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_crash_shows_its_cause_and_no_notes():
    from tests.tui.pseudo_terminal import started

    crashing = (
        "from binval_tui import __main__\n"
        "from binval_tui.controller.controller import Controller\n"
        "def press(self, key):\n"
        "    notes = self.state.scene.slide.notes\n"
        "    raise RuntimeError('a bug')\n"
        "Controller.press = press\n"
        "__main__.main()\n"
    )
    with started(written(GOOD), program=[sys.executable, "-c", crashing]) as terminal:
        terminal.wait_for("Hello.")
        terminal.send("x")
        assert terminal.exit_code() == 1
        assert b"a bug" in terminal.output
        assert SECRET.encode() not in terminal.output
        assert terminal.is_restored()


@pytest.mark.parametrize("slip", [REFUSED[0], DOUBTED[0]])
def test_a_part_of_a_talk_is_quoted_by_check_alone(slip):
    written(f"{HEAD}{slip}\n")
    talk = written("parts: [rls, lecture.yaml]", "talk.yaml")
    played = command("play", talk).err
    assert "lecture.yaml, line 5" in played
    assert SECRET not in played
    assert SECRET in command("check", talk).err
