"""Where indices, exponents and limits stand."""

from binval_tui.picture.formulas.boxes import Box, beside, line, piled


def with_limits(base: Box, below: Box | None, above: Box | None, alignment: str = "c") -> Box:
    """Put scripts under and over the base, which keeps its axis."""
    boxes = [box for box in (above, base, below) if box]
    base_index = 1 if above else 0
    return piled(boxes, axis_box=base_index, alignment=alignment)


def with_scripts(base: Box, inline_text: str, below: Box | None, above: Box | None) -> Box:
    """Put scripts right of the base, on lines of their own. `inline_text` stays on the base's line."""
    # Beside a tall base, the scripts take its top and bottom lines.
    middle = line(inline_text)
    if base.is_tall:
        inner_lines_above = max(base.axis - 1, 0)
        inner_lines_below = max(base.depth - 1, 0)
        middle = middle.extended(inner_lines_above, inner_lines_below)
    return beside(base, with_limits(middle, below, above, alignment="l"))


def in_small_characters(script: Box | None, small_forms: dict[str, str]) -> str:
    """Return the script in small characters, or an empty string if it has several lines or lacks a small form."""
    if script is None or script.height > 1:
        return ""
    text = script.lines[0]
    if any(character not in small_forms for character in text):
        return ""
    return "".join(small_forms[character] for character in text)
