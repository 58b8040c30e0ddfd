"""`export --bare`, and `--view` in `export` and `play`."""

import json
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

from binval_tui import load
from binval_tui.controller.controller import Controller
from binval_tui.scenario.views import View
from binval_tui.tui.app import load_exporter
from tests.helpers import ROOT, command, written

RUN = ("--n", 24, "--mu", 5, "--seed", 3)
PICTURES = ("history", "macro-steps", "rain", "success", "drift")
CASES = ROOT / "tests" / "cases"


def export(out, *arguments):
    outcome = command("export", *arguments, "--out", out)
    assert outcome.code == 0, outcome.err
    return Path(out)


def texts(*arguments):
    return [element.text or "" for element in ElementTree.parse(export("f.svg", *arguments)).iterfind(".//{*}text")]


def page_data(*arguments):
    page = export("f.html", *arguments).read_text(encoding="utf-8")
    return json.loads(re.search('type="application/json">(.*?)</script>', page)[1])


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("view", [*PICTURES, "grid", "versus", "sum", "chain"])
def test_a_narrow_margin_is_all_around_the_ink(view, theme):
    pixels = np.asarray(Image.open(export("f.png", *RUN, "--view", view, "--at", 60, "--bare", "--theme", theme)))
    is_ink = (pixels != pixels[0, 0]).any(axis=2)
    for along in (is_ink.any(axis=0), is_ink.any(axis=1)):
        assert 3 <= along.argmax() <= 16
        assert 3 <= along[::-1].argmax() <= 16


def test_pdf_svg_and_png_have_one_shape():
    flags = (*RUN, "--at", 0, "--bare")
    *_, width, height = map(float, ElementTree.parse(export("f.svg", *flags)).getroot().get("viewBox").split())
    (page,) = PdfReader(export("f.pdf", *flags)).pages
    image = Image.open(export("f.png", *flags))
    assert page.mediabox.width / page.mediabox.height == pytest.approx(width / height)
    assert image.width / image.height == pytest.approx(width / height, rel=0.01)
    assert height < 450


@pytest.mark.parametrize("view", ["grid", *PICTURES])
def test_title_settings_and_narration_are_left_out(view):
    path = written(f"title: Heading\nn: 24\nmu: 5\nseed: 3\nscript:\n  - {{run: 60, say: Spoken, view: {view}}}\n")
    whole, bare = (" ".join(texts(path, "--at", 60, *flag)) for flag in ((), ("--bare",)))
    for words in ("Heading", "Spoken", "seed"):
        assert words in whole
        assert words not in bare


def test_a_picture_loses_its_own_title_and_keeps_its_labels():
    flags = (*RUN, "--view", "history")
    assert any("A front moves" in text for text in texts(*flags))
    assert not any("A front moves" in text for text in texts(*flags, "--bare"))
    assert "position" in texts(*flags, "--bare")


@pytest.mark.parametrize(
    ("at", "legend"),
    [
        (0, ["zero", "fixated", "finished"]),
        (1, ["zero", "fixated", "flipped", "decides", "finished"]),
        (3, ["zero", "fixated", "carrier of q", "finished"]),
    ],
)
def test_the_legend_names_only_the_colours_in_the_grid(at, legend):
    path = written(
        "block_length: 4\nseed: 1\npopulation: [1111 0010 0110, 1111 0010 0110, 1111 0010 0110, 1111 0010 0110]\n"
        "script: [{parent: 2, flip: [10, 11]}, {parent: 1, flip: [6]}, {parent: 1, flip: []}]"
    )
    shown = texts(path, "--at", at, "--bare")
    assert [text for text in shown[shown.index("zero") :] if not text.isdigit()] == legend


def test_only_a_grid_with_shades_explains_them():
    assert "share of 1s" in texts("--n", 300, "--mu", 20, "--seed", 1, "--at", 9, "--bare")
    assert "share of 1s" not in texts(*RUN, "--at", 9, "--bare")


def test_the_frames_of_an_animation_share_the_box_of_the_largest():
    flags = (*RUN, "--every", "generation", "--to", 2, "--bare")
    export("f.png", *flags)
    heights = [Image.open(path).height / 1920 for path in sorted(Path().glob("f-*.png"))]
    with Image.open(export("f.gif", *flags)) as animation:
        assert animation.n_frames == 3
        assert heights[0] < heights[1]
        assert animation.height / 1120 == pytest.approx(max(heights), abs=0.003)
    data = page_data(*flags)
    assert len({frame["elements"][0] for frame in data["frames"]}) == 1, "one background for all"
    assert {frame["narration"] + frame["caption"] for frame in data["frames"]} == {""}


@pytest.mark.parametrize("view", PICTURES)
def test_a_picture_shows_the_end_of_the_run_by_default(view):
    end = load(n=24, mu=5, seed=3).run().summary().to_done
    assert [frame["generation"] for frame in page_data(*RUN, "--view", view)["frames"]] == [end]


def test_stops_and_chosen_frames_stay_with_a_view():
    frames = page_data(CASES / "clean-spread.yaml", "--view", "history")["frames"]
    assert [frame["generation"] for frame in frames] == [0, 1, 2, 3, 4]
    frames = page_data(*RUN, "--view", "rain", "--every", "generation", "--from", 4, "--to", 5)["frames"]
    assert [frame["generation"] for frame in frames] == [4, 5]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ((*RUN, "--view", "history", "--at", 10**6), "the run ends at"),
        ((*RUN, "--view", "histroy"), "history"),
        ((*RUN, "--view", "board"), "only at the stop"),
        ((*RUN, "--view", "split", "--at", 0), "does not apply"),
        (("--n", 60, "--chi", 30, "--view", "rain"), "no end in sight"),
        (("--course", "--bare"), "--course"),
    ],
)
def test_what_cannot_be_shown_is_refused(flags, said, monkeypatch):
    monkeypatch.setattr("binval_tui.export.selection._LONGEST_RUN", 1000)
    outcome = command("export", *flags, "--out", "f.pdf")
    assert outcome.code == 2
    assert said in outcome.err
    assert not Path("f.pdf").exists()


@pytest.mark.parametrize("at", [None, 3])
@pytest.mark.parametrize("view", [View.HISTORY, View.VERSUS, View.SUM])
def test_the_app_opens_in_a_view(view, at):
    controller = Controller(load("interference"), load_exporter=load_exporter, clock=lambda: 0)
    controller.start(at, view)
    assert controller.state.scene.slide.view is view
    assert controller.state.scene.generation == (at or 0)
