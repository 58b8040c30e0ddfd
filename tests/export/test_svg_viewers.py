"""Our SVG keeps to what librsvg and Inkscape 1.2 read: one number in each x and y, and `xlink:href`."""

import subprocess
from base64 import b64decode
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from binval_tui.export.drawing.shapes import Label
from binval_tui.export.formats import svg
from tests.helpers import command
from tests.sweep.helpers import SMALL, sweep

GRID = "destruction --at 3"
HISTORY = "--n 30 --mu 4 --seed 3 --view history"
VIEWERS = {
    "librsvg": "rsvg-convert --width 1920 f.svg --output seen.png",
    "inkscape": "inkscape --export-width 1920 f.svg --export-filename seen.png",
}


def exported(arguments, out="f.svg"):
    assert command("export", *arguments.split(), "--out", out).code == 0
    return Path(out)


def lists_of_places(path):
    places = [each.get(name, "") for each in ElementTree.parse(path).iter() for name in ("x", "y", "dx", "dy")]
    assert any(places)
    return [place for place in places if " " in place or "," in place]


def test_each_character_of_a_row_has_its_own_place():
    text = ElementTree.fromstring(svg.element(Label(100, 50, "01<", 20, "#000000", "middle", pitch=30.5)))
    assert [(each.get("x"), each.text) for each in text.iter()] == [("100", "0"), ("130.5", "1"), ("161", "<")]


@pytest.mark.parametrize(
    "arguments", [GRID, f"{GRID} --bare", "destruction --to 1 --handout", f"{GRID} --view coupling"]
)
def test_a_figure_has_no_list_of_places(arguments):
    assert lists_of_places(exported(arguments)) == []


def test_a_plot_has_no_list_of_places():
    sweep("a.csv", *SMALL)
    assert command("plot", "a.csv", "--out", "f.svg").code == 0
    assert lists_of_places("f.svg") == []


def test_an_image_is_linked_by_xlink():
    (image,) = ElementTree.parse(exported(HISTORY)).iterfind("{*}image")
    data = image.get("{http://www.w3.org/1999/xlink}href").removeprefix("data:image/png;base64,")
    assert Image.open(BytesIO(b64decode(data))).width > 1000


@pytest.mark.external
@pytest.mark.parametrize("viewer", VIEWERS)
@pytest.mark.parametrize("arguments", [GRID, HISTORY])
def test_a_viewer_shows_what_the_png_shows(viewer, arguments):
    exported(arguments)
    subprocess.run(VIEWERS[viewer].split(), check=True, capture_output=True)
    paths = ("seen.png", exported(arguments, "f.png"))
    seen, ours = (np.asarray(Image.open(path).convert("L").reduce(30), dtype=int) for path in paths)
    above_the_words = slice(0, 27)  # viewers kern a long line in their own way
    assert np.abs(seen - ours)[above_the_words].max() < 25
