"""Remakes the pictures in docs/ from the real app, and the table of keys. Run it with `make pictures`."""

import asyncio
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from photographs import photograph
from PIL import Image

from binval_tui.controller.help import markdown_tables
from binval_tui.controller.modes import Gliding
from binval_tui.controller.state import AppState
from binval_tui.export.formats.pixels import Animation
from binval_tui.picture.panels import pending_work
from binval_tui.scenario.files import find_source
from binval_tui.scenario.talk import load_any
from binval_tui.tui.app import BinValApp

DOCS = Path(__file__).parent.parent / "docs"
PRESETS = DOCS.parent / "presets"

SCREEN_CELLS = (120, 36)
FILM_CELL_PIXELS = (9, 18)
PHOTO_CELL_PIXELS = (14, 28)
POLL_SECONDS = 0.05
NOTABLE_SHOT_SECONDS = 2.4
PLAIN_SHOT_SECONDS = 0.3

README_GENERATION = "89"  # the first picture in the README shows this generation
COURSE_STOP = "24"  # the picture of a slide shows this stop
# The name of each screenshot, its preset, and the keys that lead to it.
SCREENSHOTS = (
    ("screen", "first-run", f"g {' '.join(README_GENERATION)} enter"),
    ("slide", "course", f"p J {' '.join(COURSE_STOP)} enter"),
    ("lens", "paper-scale", "b b b b b b b b d"),
    ("theory", "spreading", "e e right t tab tab tab tab pagedown pagedown pagedown pagedown"),
    ("coupling", "high-rate", "b i c"),
    ("versus", "onemax", "n"),
)

# A tile of the sheet is the part of an exported page above its narration, scaled down.
PAGE_CROP_PIXELS = (0, 16, 1920, 935)  # left, top, right and bottom
TILE_WIDTH_PIXELS = 900
TILE_HEIGHT_PIXELS = 431
TILE_MARGIN_PIXELS = 10  # above and below
SHEET_COLUMNS = 2
SHEET_ROWS = 3


class Shot(NamedTuple):
    image: Image.Image
    is_notable: bool  # it shows an event or narration


async def film(preset: str, key_groups: list[str], cell_size: tuple[int, int] = FILM_CELL_PIXELS) -> list[Shot]:
    """Take a shot after each group of keys. A group is the names of its keys, with spaces between them."""
    app = BinValApp(load_any(find_source(preset)))
    shots = []
    async with app.run_test(size=SCREEN_CELLS) as pilot:
        for keys in key_groups:
            await pilot.press(*keys.split())
            while app.waiting_input or not is_settled(app.controller.state):
                await pilot.pause(POLL_SECONDS)
            await pilot.pause()
            scene = app.controller.state.scene
            image = photograph(app.main.widget.canvas, cell_size)
            shots.append(Shot(image, is_notable=bool(scene.slide.text or scene.events)))
    return shots


def is_settled(state: AppState) -> bool:
    is_at_its_place = not state.job and not isinstance(state.mode, Gliding)
    return is_at_its_place and state.scene.end is not None and pending_work(state.scene) is None


def film_the_demo() -> None:
    small_run_keys = ["i"] + ["right"] * 15 + ["e"]
    large_run_keys = ["b b b b b b b b e e"] + ["right right right right"] * 24 + ["e", "d"]
    shots = asyncio.run(film("first-run", small_run_keys))
    shots += asyncio.run(film("paper-scale", large_run_keys))
    animation = Animation(DOCS / "demo.gif")
    for shot in shots:
        seconds = NOTABLE_SHOT_SECONDS if shot.is_notable else PLAIN_SHOT_SECONDS
        animation.add_image(shot.image, seconds)
    animation.close()


def take_the_screenshots() -> None:
    for name, preset, keys in SCREENSHOTS:
        *_, last_shot = asyncio.run(film(preset, ["f", keys], PHOTO_CELL_PIXELS))
        last_shot.image.save(DOCS / f"{name}.png", optimize=True)


def draw_the_five_pictures() -> None:
    """Draw one sheet of exported pages, with the history twice: alone, and beside OneMax."""
    small_run = "--n 60 --mu 12 --block-length 12 --seed 3"
    large_run = "--n 300 --mu 20 --block-length 20 --seed 1"
    flags_by_page = [
        f"{small_run} --view history",
        f"{small_run} --view history --versus fitness=onemax",
        "--n 60 --mu 12 --block-length 12 --seed 769 --view macro-steps --at 1390",
        "--n 300 --mu 20 --block-length 60 --seed 1 --view rain --at 7089",
        f"{large_run} --view success",
        f"{large_run} --view drift",
    ]
    tile_size = (TILE_WIDTH_PIXELS, TILE_HEIGHT_PIXELS)
    row_height = TILE_HEIGHT_PIXELS + 2 * TILE_MARGIN_PIXELS
    sheet = Image.new("RGB", (SHEET_COLUMNS * TILE_WIDTH_PIXELS, SHEET_ROWS * row_height), "white")
    with tempfile.TemporaryDirectory() as folder:
        for index, flags in enumerate(flags_by_page):
            run_command(["export", *flags.split(), "--out", "page.png"], Path(folder))
            with Image.open(Path(folder, "page.png")) as page:
                tile = page.resize(tile_size, Image.Resampling.LANCZOS, box=PAGE_CROP_PIXELS)
            row, column = divmod(index, SHEET_COLUMNS)
            sheet.paste(tile, (column * TILE_WIDTH_PIXELS, row * row_height + TILE_MARGIN_PIXELS))
    sheet.save(DOCS / "pictures.png", optimize=True)


def run_command(arguments: list[str], folder: Path) -> None:
    subprocess.run([sys.executable, "-m", "binval_tui", *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)


def plot_the_experiments() -> None:
    """Run the manual's own commands. A long sweep finds all its rows in presets/, and so has nothing left to do."""
    manual = (DOCS / "experiments.md").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder_name:
        folder = Path(folder_name)
        for results_file in PRESETS.rglob("*.csv"):
            shutil.copy(results_file, folder)
        for line in manual.splitlines():
            if line.startswith("binval-tui "):
                _program, *arguments = line.split()
                run_command(arguments, folder)
        for picture in folder.glob("*.png"):
            shutil.copy(picture, DOCS)


def write_the_table_of_keys() -> None:
    """Replace what stands between the two markers in the page of keys."""
    page = DOCS / "keys.md"
    head, start_marker, rest = page.read_text(encoding="utf-8").partition("<!-- keys -->\n")
    tail = rest[rest.index("<!-- end -->") :]
    page.write_text(head + start_marker + markdown_tables() + tail, encoding="utf-8")


def main() -> None:
    os.environ["COLORTERM"] = "truecolor"  # whatever this terminal can show
    os.environ.pop("NO_COLOR", None)
    film_the_demo()
    take_the_screenshots()
    run_command(["export", "destruction", "--at", "3", "--out", "export.png"], DOCS)
    draw_the_five_pictures()
    plot_the_experiments()
    write_the_table_of_keys()


if __name__ == "__main__":
    main()
