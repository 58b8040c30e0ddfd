"""`binval-tui notes`: what the speaker is told, and how it gets from the app to the second terminal."""

import os
import random
import subprocess
import time
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from binval_tui.controller.cues import cue_of
from binval_tui.scenario.files import find_source
from binval_tui.speaker.cue import Cue, CueText, Next, name_of
from binval_tui.speaker.cue_files import Follower, Sender, state_folder
from binval_tui.speaker.presses import Inbox, Outbox
from binval_tui.speaker.stopwatch import Stopwatch
from binval_tui.speaker.wording import clock_face
from binval_tui.tui.notes import NotesApp
from tests.controller.user import User
from tests.helpers import MARKUP, PROGRAM, command, written
from tests.tui.driver import Driver, running

FIRST = r"""
title: Opening
latex: true
n: 8
seed: 1
script:
  - {say: Hello., notes: 'Greet them. $\mu \le n$'}
  - {run: 5, ask: Well?, say: So it is., notes: Wait for hands.}
  - {board: [One, Two], reveal: 1}
  - {reveal: 2}
"""
SECOND = "title: Closing\nn: 8\nseed: 2\nscript:\n  - {say: Bye., notes: It costs $5 or $6.}\n"
CUE = Cue(("a",), (CueText("Title"),), "stop 1 of 2", "", CueText("Some notes."), Next("stop 2"))
CLICKER = ["pagedown", "pageup", "full_stop", "b", "B", "f5", "escape", "left", "right", "up", "down"]


@pytest.fixture
def talk():
    written(FIRST, "first.yaml")
    written(SECOND, "second.yaml")
    return written("title: Mine\nparts: [first.yaml, second.yaml]\n", "talk.yaml")


def until(condition):
    for _ in range(3000):  # a guard against hanging, not a measure of speed
        if result := condition():
            return result
        time.sleep(0.01)
    raise AssertionError("it never happened")


def cue_seen_by(follower):
    sent = follower.poll()
    return sent and sent.cue


def sending(cue, on_press=print):
    time.sleep(0.02)  # the clock of Windows is coarse
    sender = Sender(on_press)
    sender.send(cue)
    return closing(sender)


def test_each_press_brings_what_was_announced(talk):
    user = User(talk)
    told = []
    for _ in range(6):
        cue = cue_of(user.app)
        told.append((cue.place, cue.notes.shown(), cue.next.what))
        user.press("pagedown")
        assert all(words.shown() in user.words for words in cue.next.words)
    assert told == [
        ("stop 1 of 5", "Greet them. μ ≤ n", "stop 2, a question, generation 5"),
        ("stop 2 of 5", "Wait for hands.", "the answer"),
        ("stop 2 of 5", "Wait for hands.", "stop 3, Board"),
        ("stop 3 of 5", "", "stop 4"),
        ("stop 4 of 5", "", "part 2 of 2"),
        ("stop 5 of 5", "It costs $5 or $6.", "nothing, as the talk ends here"),
    ]


def test_a_detour_keeps_the_notes_of_the_stop_that_was_left(talk):
    user = User(talk, presenting=True)
    user.press("right", "right")
    cue = cue_of(user.app)
    assert cue.notes.shown().startswith("Greet them.")
    assert cue.remark == "On a detour. R returns to stop 1."
    user.press("b")
    assert cue_of(user.app).remark == "The screen is blank."


def test_a_talk_is_known_by_any_spelling_of_its_name(talk):
    Path("below").mkdir()
    names = cue_of(User(talk).app).names
    assert name_of([find_source("below/../talk.yaml")]) in names
    assert name_of([find_source(talk.resolve())]) in names
    assert name_of([find_source("second.yaml")]) not in names
    assert name_of([find_source("First_Run")]) in cue_of(User("first-run").app).names


def test_either_side_may_start_first_or_end(tmp_path_factory):
    assert state_folder().is_relative_to(tmp_path_factory.getbasetemp())
    early = Follower()
    assert early.poll() is None
    for _ in range(2):
        with sending(CUE) as sender:
            until(lambda: cue_seen_by(early) == CUE)
            sender.send(replace(CUE, place="stop 2 of 2"))
            late = Follower("a")
            until(lambda late=late: cue_seen_by(late) == replace(CUE, place="stop 2 of 2"))
        until(lambda: not any(state_folder().iterdir()))
        assert early.poll() is None


def test_two_talks_do_not_disturb_each_other():
    other = replace(CUE, names=("b",))
    twin = replace(CUE, place="stop 2 of 2")
    named = Follower("a")
    latest = Follower()
    with sending(CUE):
        until(named.poll)
        for cue in (other, twin):
            with sending(cue):
                until(lambda cue=cue: cue_seen_by(latest) == cue)
                assert cue_seen_by(named) == CUE
            until(lambda: cue_seen_by(latest) == CUE)


def test_a_file_that_is_held_open_is_still_updated_and_emptied():
    follower = Follower()
    with sending(CUE) as sender:
        until(follower.poll)
        with next(state_folder().iterdir()).open() as held:
            sender.send(replace(CUE, place="later"))
            until(lambda: cue_seen_by(follower).place == "later")
            sender.close()
            until(lambda: follower.poll() is None)
            assert "Some notes" not in held.read()


@pytest.mark.skipif(os.name == "nt", reason="the folder is private by its place")
def test_only_the_user_can_read_the_file():
    with sending(CUE):
        until(Follower().poll)
        assert state_folder().stat().st_mode & 0o777 == 0o700
        assert next(state_folder().iterdir()).stat().st_mode & 0o777 == 0o600


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


@pytest.fixture
def content():
    """Return what an app has in its file."""
    with sending(CUE):
        found = until(lambda: b"".join(path.read_bytes() for path in state_folder().glob("*")))
    until(lambda: not any(state_folder().iterdir()))
    return found


@pytest.mark.parametrize("skew", [0, 4, -4, 100, -100, 86_400, -86_400])
def test_an_app_is_followed_until_it_is_killed_whatever_time_its_file_has(content, skew):
    clock = Clock()
    follower = Follower(clock=clock)
    path = state_folder() / "talk-skewed.json"
    for second in range(10):
        clock.now = second
        written(content + b" " * second, path)
        os.utime(path, (time.time() + skew,) * 2)
        assert cue_seen_by(follower) == (CUE if second else None)
    follower.press("pagedown")
    clock.now += 3
    assert cue_seen_by(follower) == CUE
    clock.now += 2
    assert follower.poll() is None
    assert not any(state_folder().iterdir())
    written(content, path)  # it was only suspended
    assert cue_seen_by(follower) == CUE


def test_what_a_killed_app_left_is_never_shown(content):
    clock = Clock()
    follower = Follower(clock=clock)
    written(content, state_folder() / "talk-killed.json")
    for clock.now in (0, 0.5, 2, 5):
        assert follower.poll() is None
    assert not follower.is_unsure
    assert not follower.has_followed


def test_the_next_app_removes_what_a_killed_one_left(content, monkeypatch):
    monkeypatch.setattr("binval_tui.speaker.cue_files._SILENT_SECONDS", 0.1)
    path = written(content, state_folder() / "talk-killed.json")
    with sending(CUE):
        until(lambda: not path.exists())


def test_a_broken_file_leaves_the_last_cue(content):
    follower = Follower(clock=Clock())
    follower.poll()
    for each in (content, content[:40], b"", b'{"started": 1}', b"\xff"):
        written(each, state_folder() / "talk-broken.json")
        assert cue_seen_by(follower) == CUE


def test_presses_reach_only_the_followed_app_each_once_and_in_order():
    keys = random.Random(1).choices(CLICKER, k=300)
    taken = []
    taken_by_another = []
    follower = Follower("a")
    with sending(CUE, taken.append), sending(replace(CUE, names=("b",)), taken_by_another.append):
        until(follower.poll)
        for key in keys:
            follower.press(key)
        until(lambda: len(taken) >= len(keys))
    assert taken == keys
    assert not taken_by_another
    until(lambda: not any(state_folder().iterdir()))


def test_the_app_takes_no_other_key(tmp_path):
    outbox = Outbox(tmp_path)
    for key in ("q", "enter", "x", "r", "space", "pageup"):
        outbox.send("app", key)
    assert Inbox(tmp_path, "app").take() == ["pageup"]


def test_a_press_whose_file_cannot_be_removed_counts_once(tmp_path, monkeypatch):
    def refuse(_):
        raise PermissionError

    monkeypatch.setattr(Path, "unlink", refuse)
    inbox = Inbox(tmp_path, "app")
    Outbox(tmp_path).send("app", "pagedown")
    assert inbox.take() == ["pagedown"]
    assert inbox.take() == []


@pytest.mark.anyio
async def test_the_notes_window_passes_on_a_clickers_keys_and_no_others():
    taken = []
    app = NotesApp(Follower(), "")
    with sending(CUE, taken.append):
        async with app.run_test() as pilot:
            driver = Driver(app, pilot)
            await driver.until(lambda: "Some notes." in driver.text)
            await pilot.press("x", "enter", "space", *CLICKER, "w", "r")
            await driver.until(lambda: "reset_clock" in taken)
    assert taken == [*CLICKER, "reset_clock"]


@pytest.mark.anyio
async def test_a_press_in_the_notes_window_does_what_it_does_in_the_app(talk):
    follower = Follower()
    async with running("first.yaml", app_options={"presenting": True}) as driver:
        await driver.until(follower.poll)
        follower.press("right")
        await driver.until(lambda: driver.generation == 1)
        follower.press("full_stop")
        await driver.until(lambda: not driver.text.strip())
        for key in ("f5", "pagedown"):
            follower.press(key)
        await driver.until(lambda: "Well?" in driver.text)
        await driver.press("?")
        follower.press("escape")
        await driver.until(lambda: "Well?" in driver.text and not driver.controller.state.dialogs)


@pytest.mark.anyio
async def test_the_clock_starts_at_the_first_press_in_either_window_and_is_reset(talk, monkeypatch):
    clock = Clock()
    monkeypatch.setattr("binval_tui.speaker.cue_files.Stopwatch", lambda: Stopwatch(clock))
    follower = Follower()
    async with running("first.yaml") as driver:
        await driver.until(follower.poll)
        clock.now += 600
        await driver.press("right")
        clock.now += 7
        await driver.press("right")
        await driver.until(lambda: follower.poll().seconds == 7)
        follower.press("reset_clock")
        await driver.until(lambda: follower.poll().seconds == 0)
        clock.now += 600
        follower.press("right")
        await driver.until(lambda: driver.generation == 3)
        clock.now += 9
        await driver.until(lambda: follower.poll().seconds == 9)


@pytest.mark.anyio
async def test_a_lone_scenario_is_followed_even_after_the_folder_could_not_be_written(talk):
    state_folder().parent.mkdir()
    in_the_way = written("", state_folder())
    follower = Follower(name_of([find_source("first.yaml")]))
    async with running("first.yaml") as driver:
        await driver.press("pagedown")
        await driver.pilot.pause(0.3)
        assert "Well?" in driver.text
        assert follower.poll() is None
        in_the_way.unlink()
        await driver.until(follower.poll)
        assert cue_seen_by(follower).notes.text == "Wait for hands."
    until(lambda: not any(state_folder().iterdir()))


@pytest.mark.anyio
async def test_the_screen_waits_shows_text_as_text_and_scrolls():
    app = NotesApp(Follower(), "")
    notes = "\n".join([MARKUP + "\x1b[31m", *(f"line {number}" for number in range(2, 18))])
    async with app.run_test(size=(80, 24)) as pilot:
        driver = Driver(app, pilot)
        await driver.until(lambda: "Waiting for binval-tui" in driver.text)
        with sending(replace(CUE, notes=CueText(notes))):
            await driver.until(lambda: MARKUP in driver.text)
            assert "\x1b" not in driver.text
            assert "Stop 1 of 2   Title" in driver.text
            assert "Next: stop 2" in driver.text
            assert "line 17" not in driver.text
            await pilot.press("down")
            await driver.until(lambda: "line 17" in driver.text)
            for size in ((1, 1), (10, 5), (200, 60)):
                await driver.resize(*size)
                await pilot.pause(0.15)
            assert "line 17" in driver.text
        await driver.until(lambda: "The app has ended." in driver.text)


def test_a_pipe_gets_plain_updates():
    with sending(CUE) as sender:
        until(Follower().poll)
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen([*PROGRAM, "notes"], **pipes, encoding="utf-8") as process:
            try:
                assert process.stdout.readline().endswith("   stop 1 of 2   Title\n")
                assert [process.stdout.readline() for _ in range(3)] == ["Some notes.\n", "Next: stop 2\n", "\n"]
                sender.send(replace(CUE, place="stop 2 of 2"))
                assert "stop 2 of 2" in process.stdout.readline()
            finally:
                process.kill()


def test_a_state_folder_that_cannot_be_made_is_named():
    state_folder().parent.mkdir()
    written("", state_folder())
    outcome = command("notes")
    assert outcome.code == 2
    assert f"cannot send its notes through {state_folder()}" in outcome.err


def test_a_name_that_is_no_talk_is_refused():
    outcome = command("notes", "missing.yaml")
    assert outcome.code == 2
    assert "there is no such file" in outcome.err


@pytest.mark.parametrize(("seconds", "shown"), [(0, "0:00"), (425, "7:05"), (4025, "1:07:05")])
def test_the_face_of_the_clock(seconds, shown):
    assert clock_face(seconds) == shown
