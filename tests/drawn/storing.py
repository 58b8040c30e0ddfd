"""Pictures as text that reads well in a diff, and that is the same on every platform."""

import re
from html import escape
from itertools import groupby
from string import ascii_letters, digits

from binval_tui.picture.palette import PALETTES, Theme
from tests.drawn.svg import read_svg

SYMBOLS = ascii_letters + digits + "".join(map(chr, range(ord("α"), ord("ω")))) + "!#$%&*+<=>?@^~"
IMAGE_SAMPLES = 24  # across, and down
PLACES = ("x", "y", "width", "height")
LOOKS = ("fill", "font-size", "font-weight", "text-anchor")


def screen_as_text(lines):
    """Return the characters, a map with one letter for the look of each cell, and the key to those letters."""
    looks = [[look_of(cell) for cell in line] for line in lines]
    letters = letters_for({look for line in looks for look in line})
    characters = ["".join(cell.glyph for cell in line).rstrip() for line in lines]
    colour_map = ["".join(letters[look] for look in line) for line in looks]
    key = [f"{letter}  {look}" for look, letter in letters.items()]
    return "\n".join([*characters, "", *colour_map, "", *key, ""])


def look_of(cell):
    """Return what can be seen of a cell's style. A blank shows only its paper."""
    if cell.glyph == " " and not cell.underline:
        return cell.paper
    return f"{cell.ink} on {cell.paper}" + " bold" * cell.bold + " underlined" * cell.underline


def letters_for(looks):
    """Give each look a letter. It follows from the look itself, so that a new colour leaves most others theirs."""
    background = PALETTES[Theme.DARK].background
    assert len(looks) <= len(SYMBOLS), "this picture has too many colours for one letter each"
    letters = {background: "."}
    for look in sorted(looks - {background}):
        start = int.from_bytes(look.encode()) % len(SYMBOLS)
        candidates = SYMBOLS[start:] + SYMBOLS[:start]
        letters[look] = next(letter for letter in candidates if letter not in letters.values())
    return letters


def svg_as_text(path):
    """Return a plainer SVG with one element to a line and whole numbers. It holds no outlines of glyphs, and no PNG."""
    view_box, elements = read_svg(path)
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{rounded(view_box)}" font-family="DejaVu Sans">']
    for element in elements:
        if element.tag == "image":
            lines += image_lines(element)
        elif element.tag == "path":
            lines.append(formula_line(element))
        else:
            lines.append(plain_line(element))
    return "\n".join([*lines, "</svg>", ""])


def rounded(numbers):
    return " ".join(str(round(number)) for number in numbers)


def line_of(tag, attributes, text=""):
    listed = " ".join(f'{name}="{value}"' for name, value in attributes.items())
    if text:
        return f"<{tag} {listed}>{escape(text, quote=False)}</{tag}>"
    return f"<{tag} {listed}/>"


def plain_line(element):
    """Attributes that these tests do not know are kept too, since any of them could hide the element."""
    given = element.attributes
    attributes = {name: rounded(element.numbers(name)) for name in (*PLACES, "points") if name in given}
    attributes |= {name: given[name] for name in LOOKS if name in given}
    attributes |= {name: given[name] for name in sorted(given.keys() - attributes.keys() - {"shape-rendering"})}
    return line_of(element.tag, attributes, element.text)


def formula_line(element):
    """Return a formula as its words, with the box around its outlines and their number."""
    scale, _, _, _, x, y = map(float, re.findall(r"-?[\d.]+", element.attributes["transform"]))
    outlines = element.attributes["d"]
    numbers = [scale * float(number) for number in re.findall(r"-?[\d.]+", outlines)]
    xs = numbers[::2]
    ys = numbers[1::2]
    attributes = {
        "x": round(x),
        "y": round(y),
        "fill": element.attributes["fill"],
        "font-size": 20,
        "data-box": rounded([x + min(xs), y - max(ys), x + max(xs), y - min(ys)]),
        "data-outlines": outlines.count("M"),
    }
    return line_of("text", attributes, element.text)


def image_lines(element):
    """Return an image as a coarse field of samples, with one rectangle for equal neighbours in a row."""
    x, y, width, height = map(round, element.place())
    image = element.image()
    columns, rows = (middles_along(length) for length in image.size)
    box = f'viewBox="0 0 {IMAGE_SAMPLES} {IMAGE_SAMPLES}" preserveAspectRatio="none"'
    yield f'<svg x="{x}" y="{y}" width="{width}" height="{height}" {box}>'
    for top, row in enumerate(rows):
        left = 0
        for colour, equals in groupby(image.getpixel((column, row)) for column in columns):
            count = len(list(equals))
            yield line_of("rect", {"x": left, "y": top, "width": count, "height": 1, "fill": f"#{bytes(colour).hex()}"})
            left += count
    yield "</svg>"


def middles_along(length):
    return [(2 * index + 1) * length // (2 * IMAGE_SAMPLES) for index in range(IMAGE_SAMPLES)]
