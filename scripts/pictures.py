"""Remakes the pictures in docs/ from the real app, and the table of keys. Run it with `make pictures`."""

import asyncio
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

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
SIZE = 120, 36
PAGE = 900, 431  # pixels, of an exported picture without its words
SHOWPIECE = "89"  # the generation of the first picture in the README
ABOVE_THE_NARRATION = (0, 16, 1920, 935)  # pixels of an exported page
SLIDE = "24"  # the stop of the course that it shows
FILM_CELL = 9, 18
PHOTO_CELL = 14, 28


async def film(name: str, presses: list[str], cell: tuple[int, int] = FILM_CELL) -> list[tuple[Image.Image, bool]]:
    """A picture after each group of keys, and whether it shows an event or narration."""
    app = BinValApp(load_any(find_source(name)))
    shots = []
    async with app.run_test(size=SIZE) as pilot:
        for keys in presses:
            await pilot.press(*keys.split())
            while app.waiting_input or not is_settled(app.controller.state):
                await pilot.pause(0.05)
            await pilot.pause()
            scene = app.controller.state.scene
            shots.append((photograph(app.main.widget.canvas, cell), bool(scene.slide.text or scene.events)))
    return shots


def is_settled(state: AppState) -> bool:
    is_at_its_place = not state.job and not isinstance(state.mode, Gliding)
    return is_at_its_place and state.scene.end is not None and pending_work(state.scene) is None


def draw_the_five_pictures() -> None:
    """One sheet of exported pages, with the history twice: alone, and beside OneMax."""
    front, wide = "--n 60 --mu 12 --block-length 12 --seed 3", "--n 300 --mu 20 --block-length 20 --seed 1"
    pages = [
        f"{front} --view history",
        f"{front} --view history --versus fitness=onemax",
        "--n 60 --mu 12 --block-length 12 --seed 769 --view macro-steps --at 1390",
        "--n 300 --mu 20 --block-length 60 --seed 1 --view rain --at 7089",
        f"{wide} --view success",
        f"{wide} --view drift",
    ]
    pitch = PAGE[1] + 20
    sheet = Image.new("RGB", (2 * PAGE[0], 3 * pitch), "white")
    with tempfile.TemporaryDirectory() as folder:
        for index, flags in enumerate(pages):
            run(["export", *flags.split(), "--out", "page.png"], Path(folder))
            with Image.open(Path(folder, "page.png")) as page:
                picture = page.resize(PAGE, Image.Resampling.LANCZOS, ABOVE_THE_NARRATION)
            sheet.paste(picture, (index % 2 * PAGE[0], index // 2 * pitch + 10))
    sheet.save(DOCS / "pictures.png", optimize=True)


def run(arguments: list[str], folder: Path) -> None:
    subprocess.run([sys.executable, "-m", "binval_tui", *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)


def plot_the_experiments() -> None:
    """By the manual's own commands. A long sweep finds all its rows in presets/, and so has nothing left to do."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for rows in (DOCS.parent / "presets").rglob("*.csv"):
            shutil.copy(rows, folder)
        for line in (DOCS / "experiments.md").read_text(encoding="utf-8").splitlines():
            if line.startswith("binval-tui "):
                run(line.split()[1:], folder)
        for picture in folder.glob("*.png"):
            shutil.copy(picture, DOCS)


def main() -> None:
    os.environ["COLORTERM"] = "truecolor"  # whatever this terminal can show
    os.environ.pop("NO_COLOR", None)
    small = asyncio.run(film("first-run", ["i", *["right"] * 15, "e"]))
    large = asyncio.run(film("paper-scale", ["b b b b b b b b e e", *["right right right right"] * 24, "e", "d"]))
    animation = Animation(DOCS / "demo.gif")
    for image, lingers in small + large:
        animation.add_image(image, 2.4 if lingers else 0.3)
    animation.close()
    for name, preset, keys in (
        ("screen", "first-run", f"g {' '.join(SHOWPIECE)} enter"),
        ("slide", "course", f"p J {' '.join(SLIDE)} enter"),
        ("lens", "paper-scale", "b b b b b b b b d"),
        ("theory", "spreading", "e e right t tab tab tab tab pagedown pagedown pagedown pagedown"),
        ("coupling", "high-rate", "b i c"),
        ("versus", "onemax", "n"),
    ):
        asyncio.run(film(preset, ["f", keys], PHOTO_CELL))[-1][0].save(DOCS / f"{name}.png", optimize=True)

    run(["export", "destruction", "--at", "3", "--out", "export.png"], DOCS)
    draw_the_five_pictures()
    plot_the_experiments()

    page = DOCS / "keys.md"
    before, start, rest = page.read_text(encoding="utf-8").partition("<!-- keys -->\n")
    page.write_text(before + start + markdown_tables() + rest[rest.index("<!-- end -->") :], encoding="utf-8")


if __name__ == "__main__":
    main()
