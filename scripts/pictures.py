"""Remakes the pictures in docs/ from the real app, and the table of keys. Run it with `make pictures`."""

import asyncio
import os
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from binval_tui import load
from binval_tui.controller.help import markdown_tables
from binval_tui.export.fonts import Face
from binval_tui.export.rendering import Animation
from binval_tui.tui.app import BinValApp

DOCS = Path(__file__).parent.parent / "docs"
CELL_WIDTH, CELL_HEIGHT = 9, 18
SIZE = 118, 31
PAGE = 900, 425  # pixels, of an exported picture without its words
# The eighths of a cell, from its top, that a block glyph fills. A font would leave seams between them.
FILLS = {"▀": (0, 4)} | {glyph: (7 - index, 8) for index, glyph in enumerate("▁▂▃▄▅▆▇█")}


@cache
def font(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(Face.of_text(bold).file).replace("DejaVuSans", "DejaVuSansMono"), 15)


def photograph(app: BinValApp) -> Image.Image:
    canvas, image = app.main.widget.canvas, Image.new("RGB", (SIZE[0] * CELL_WIDTH, SIZE[1] * CELL_HEIGHT))
    drawing = ImageDraw.Draw(image)
    for line, cells in enumerate(map(zip, canvas.glyphs, canvas.pens)):
        for column, (glyph, pen) in enumerate(cells):
            x, y, right = column * CELL_WIDTH, line * CELL_HEIGHT, (column + 1) * CELL_WIDTH - 1
            drawing.rectangle((x, y, right, y + CELL_HEIGHT - 1), pen.paper)
            if glyph in FILLS:
                top, bottom = (y + CELL_HEIGHT * eighths // 8 for eighths in FILLS[glyph])
                drawing.rectangle((x, top, right, bottom - 1), pen.ink)
            elif glyph != " ":
                drawing.text((x, y), glyph, pen.ink, font(pen.bold))
    return image


async def film(preset: str, presses: list[str]) -> list[tuple[Image.Image, bool]]:
    """A picture after each group of keys, and whether it shows an event or narration."""
    app, shots = BinValApp(load(preset)), []
    async with app.run_test(size=SIZE) as pilot:
        for keys in presses:
            await pilot.press(*keys.split())
            while app.waiting_input or app.controller.state.job or app.controller.state.scene.end is None:
                await pilot.pause(0.05)
            await pilot.pause()
            scene = app.controller.state.scene
            shots.append((photograph(app), bool(scene.slide.text or scene.events)))
    return shots


def draw_the_five_pictures() -> None:
    """One sheet of exported pages, with the history twice: alone, and beside OneMax."""
    front, wide = "--n 60 --mu 12 --block-length 12 --seed 3", "--n 300 --mu 20 --block-length 20 --seed 1"
    pages = [
        f"{front} --view history",
        f"{front} --view history --versus fitness=onemax",
        f"{front} --view macro-steps --at 579",
        f"{wide} --view rain --at 9000",
        f"{wide} --view success",
        f"{wide} --view drift",
    ]
    pitch = PAGE[1] + 20
    sheet = Image.new("RGB", (2 * PAGE[0], 3 * pitch), "white")
    with tempfile.TemporaryDirectory() as folder:
        for index, flags in enumerate(pages):
            run(["export", *flags.split(), "--out", "page.png"], Path(folder))
            with Image.open(Path(folder, "page.png")) as page:
                picture = page.resize(PAGE, Image.Resampling.LANCZOS, (0, 54, 1920, 960))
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
        ("lens", "paper-scale", "b b b b b b b b d"),
        ("theory", "spreading", "e e right t tab tab tab pagedown pagedown pagedown pagedown"),
        ("coupling", "high-rate", "b i c"),
        ("versus", "onemax", "n"),
    ):
        asyncio.run(film(preset, ["f", keys]))[-1][0].save(DOCS / f"{name}.png", optimize=True)

    run(["export", "destruction", "--at", "3", "--out", "export.png"], DOCS)
    draw_the_five_pictures()
    plot_the_experiments()

    page = DOCS / "keys.md"
    before, start, rest = page.read_text(encoding="utf-8").partition("<!-- keys -->\n")
    page.write_text(before + start + markdown_tables() + rest[rest.index("<!-- end -->") :], encoding="utf-8")


if __name__ == "__main__":
    main()
