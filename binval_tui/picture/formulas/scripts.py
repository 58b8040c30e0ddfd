"""Where indices, exponents and limits stand."""

from binval_tui.picture.formulas.boxes import Box, beside, line, piled


def with_limits(base: Box, below: Box | None, above: Box | None) -> Box:
    boxes = [box for box in (above, base, below) if box]
    return piled(boxes, axis_box=1 if above else 0)


def with_scripts(base: Box, inline_text: str, below: Box | None, above: Box | None) -> Box:
    """Put scripts right of the base, on lines of their own. The text `inline_text` stays on the base's own line."""
    # Beside a tall base, the scripts take its top and bottom lines.
    middle = line(inline_text)
    if base.is_tall:
        middle = middle.extended(above=max(base.axis - 1, 0), below=max(base.depth - 1, 0))
    boxes = [box for box in (above, middle, below) if box]
    return beside(base, piled(boxes, axis_box=1 if above else 0, alignment="l"))


def in_small_characters(script: Box | None, small_forms: dict[str, str]) -> str:
    """Return the script in small characters, or an empty string if it is not one line or one of them is missing."""
    if script is None or script.height > 1:
        return ""
    text = script.lines[0]
    if any(character not in small_forms for character in text):
        return ""
    return "".join(small_forms[character] for character in text)
