"""A visitor of a hosted app touches none of the host's files."""

import os
from pathlib import Path

import pytest

from binval_tui import ScenarioError
from binval_tui.scenario.talk import Talk
from binval_tui.speaker.cue_files import POLL_SECONDS
from binval_tui.tui.app import BinValApp
from tests.controller.user import User
from tests.helpers import lecture_of, written


@pytest.fixture
def visitor():
    written("title: Secret\nscript: [say: Secret]", "secret.yaml")
    written("title: Secret", "rls")
    shown = written("title: Week 7\nseed: 1\nscript: [{say: Hello, notes: Secret}, {run: 1, expect: optimum}]")
    return User(shown, flags={"is_hosted": True})


def test_the_list_has_what_the_host_started_and_no_other_file(visitor):
    visitor.press("o")
    options = [option for group in visitor.dialog.offer("").values() for option in group]
    opened = [option.read() for option in options]
    assert [shown.title for shown in opened if not shown.source.preset] == ["Week 7"]
    assert "secret" not in " ".join(f"{option.name} {option.title} {option.aside}" for option in options).lower()


@pytest.mark.parametrize("typed", ["secret", "secret.yaml", "./secret.yaml", "lecture.yaml"])
def test_typing_offers_no_file(visitor, typed):
    visitor.press("o")
    assert visitor.dialog.offer(typed) == {}


@pytest.mark.parametrize("name", ["secret.yaml", "secret", "./secret.yaml", "missing.yaml", ".", "~", "lecture.yaml"])
def test_a_typed_name_tells_nothing_about_files(visitor, name):
    visitor.press("o")
    with pytest.raises(ScenarioError) as refusal:
        visitor.dialog.read(name)
    assert str(refusal.value) == f"{name}: there is no such preset, and this page opens no files."


def test_a_presets_name_opens_the_preset_and_never_a_file_of_that_name(visitor):
    visitor.press("o")
    assert visitor.dialog.read("rls").source.preset == "rls"
    assert isinstance(visitor.dialog.read("course"), Talk)


@pytest.mark.parametrize("key", ["ctrl+s", "x"])
def test_nothing_is_written(visitor, key):
    visitor.press(key)
    assert visitor.app.dialogs == ()
    assert "writes no files" in visitor.words


def test_no_message_quotes_the_hosts_file(visitor):
    assert visitor.app.notice == ""
    Path("lecture.yaml").write_text("password: hunter2 [", encoding="utf-8")
    visitor.poll_the_file()
    visitor.press("r", "R")
    assert visitor.app.dialogs == ()
    assert "Hello" in visitor.text


@pytest.mark.parametrize(
    ("driver", "is_hosted"),
    [("textual.drivers.web_driver:WebDriver", True), ("textual.drivers.headless_driver:HeadlessDriver", False)],
)
def test_the_web_driver_makes_the_app_a_hosted_one(monkeypatch, driver, is_hosted):
    monkeypatch.setenv("TEXTUAL_DRIVER", driver)
    monkeypatch.setattr("textual.constants.DRIVER", driver)
    app = BinValApp(lecture_of("rls").scenario)
    assert (app.controller.state.hosted is not None) is is_hosted


@pytest.mark.anyio
@pytest.mark.parametrize("is_hosted", [False, True])
async def test_a_hosted_app_puts_no_notes_into_the_state_folder(monkeypatch, is_hosted):
    monkeypatch.setattr("binval_tui.tui.app._is_for_the_web", lambda _: is_hosted)
    app = BinValApp(lecture_of(written("script: [{say: Hello, notes: Secret}]")).scenario)
    async with app.run_test() as pilot:
        for _ in range(10 if is_hosted else 200):
            await pilot.pause(POLL_SECONDS)
            files = [path for path in Path(os.environ["XDG_STATE_HOME"]).rglob("*") if path.is_file()]
            if files:
                break
    assert bool(files) is not is_hosted
