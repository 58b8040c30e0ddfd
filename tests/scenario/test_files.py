"""Naming, finding and replacing files, as each platform has it."""

import os
import subprocess
from pathlib import Path

import pytest

from binval_tui.export.targets import existing_files
from binval_tui.scenario.files import typed_path
from binval_tui.scenario.presets import preset_text
from tests.helpers import PROGRAM, command, written


def test_wildcards_are_expanded_where_no_shell_has():
    for name in ("a.yaml", "b[1].yaml", "c.txt"):
        written("seed: 1", name)
    assert [line.split(":")[0] for line in command("check", "*.yaml").out.splitlines()] == ["a.yaml", "b[1].yaml"]
    assert command("summary", "b[1].y?ml").code == 0
    assert "*.json" in command("check", "*.json").err


def test_a_preset_is_written_as_utf_8_and_replaces_nothing():
    assert command("presets", "high-rate", "--out", "mine.yaml").code == 0
    assert Path("mine.yaml").read_bytes() == preset_text("high-rate").encode()
    for arguments, words in (
        ("rls --out mine.yaml", "exists"),
        ("--out b.yaml", "Name it"),
        ("rls --out x/y", "folder"),
    ):
        outcome = command("presets", *arguments.split())
        assert outcome.code == 2
        assert words in outcome.err
    assert [path.read_bytes() for path in Path().iterdir()] == [preset_text("high-rate").encode()]


@pytest.mark.parametrize(
    "typed",
    [
        "My Lectures (1)/a&b.yaml",
        r"My\ Lectures\ \(1\)/a\&b.yaml ",
        "'My Lectures (1)/a&b.yaml'",
        '"My Lectures (1)/a&b.yaml"',
        "& 'My Lectures (1)/a&b.yaml'",
        "URL",
    ],
)
@pytest.mark.parametrize("exists", [True, False])
def test_a_dragged_file_is_found(typed, exists):
    path = Path("My Lectures (1)/a&b.yaml").resolve()
    path.parent.mkdir()
    if exists:
        path.touch()
    assert typed_path(typed.replace("URL", path.as_uri())).resolve() == path


def test_a_name_with_an_apostrophe_stays_as_typed():
    assert [typed_path(name) for name in ("it's.yaml", "Ada's 'b.yaml")] == [Path("it's.yaml"), Path("Ada's 'b.yaml")]


def test_the_file_system_decides_which_files_an_export_would_replace():
    old = written("old", "slides-001.svg")
    ignores_case = Path("SLIDES-001.svg").exists()
    assert existing_files(Path("slides.svg")) == [old]
    assert existing_files(Path("Slides.SVG")) == ([Path("Slides-001.SVG")] if ignores_case else [])
    assert existing_files(Path("other.svg")) == []


@pytest.mark.skipif(os.name != "nt", reason="only Windows holds open files")
@pytest.mark.parametrize(("out", "held"), [("a.pdf", "a.pdf"), ("a.png", "a-003.png")])
def test_a_file_that_a_viewer_holds_open_is_told_before_the_work(out, held, monkeypatch):
    monkeypatch.setattr("binval_tui.export.targets._writer_for", None)
    with written("old", held).open("rb"):
        outcome = command("export", "rls", "--out", out)
    assert outcome.code == 2
    assert "Close the viewer" in outcome.err
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_a_folder_in_the_place_of_a_numbered_file_is_told_before_the_work(monkeypatch):
    monkeypatch.setattr("binval_tui.export.targets._writer_for", None)
    Path("a-003.png").mkdir()
    outcome = command("export", "rls", "--out", "a.png")
    assert outcome.code == 2
    assert "a-003.png" in outcome.err


@pytest.mark.parametrize("backend", ["module://matplotlib_inline.backend_inline", "nonsense"])
def test_an_export_ignores_a_notebooks_backend(backend):
    environment = os.environ | {"MPLBACKEND": backend}
    subprocess.run([*PROGRAM, "export", "rls", "--at", "1", "--out", "a.png"], env=environment, check=True)
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("ending", [".pdf", ".png", ".gif", ".svg", ".html"])
def test_characters_that_the_font_lacks_are_named(ending):
    told = command("export", written("title: 群 μ\nscript: [say: 変異 🎉 é]"), "--out", f"a{ending}").err
    assert ("lacks 群 変 異 🎉," in told and ".svg" in told) == (ending not in (".svg", ".html"))
