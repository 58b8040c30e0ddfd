"""The places where valid YAML quietly reads text as something else than was meant."""

import re

from binval_tui.scenario.document import Entry
from binval_tui.scenario.text import quoted

USE_SINGLE_QUOTES = "In double quotes a backslash is special: use single quotes."
DOUBLE_THE_APOSTROPHE = "In single quotes an apostrophe ends the text. Double the apostrophe: 'Blocks of n'' bits'."

# What follows a closing single quote that was meant as an apostrophe: more text, and the quote that was to close it.
TEXT_AFTER_APOSTROPHE = re.compile(
    r"""(?<![:-]\ ') (?!,\ *+\w++:\  | \ \ +\#)  # the quote opens no value, and no key or plain comment follows it
    (?:[^'"\n] | (?<![ \[{,:])'){0,500}?
    (?<![ \[{,:])' (?:\ *+(?:[,\]}]|$) | \ ++\#)""",
    re.MULTILINE | re.VERBOSE,
)

# A comment that is set apart, `text  # like this`, is plainly meant as one.
_CUT_AT_HASH = re.compile(r"[ \t]#|[ \t]++#\S")
_NEXT_LINE_IS_HASH = re.compile(r"(?:[ \t]*+\n)++( ++)#( ?)[^\s#]")
_SWALLOWED_STOP = re.compile(rf"\n *+(?:- ++)?\{{?(?P<pair>(?:{'|'.join(Entry.model_fields)}): .*)")
_SWALLOWED_NOTES = re.compile(r"""\n *+(?:- ++)?\{?"?(?:[Nn]otes|NOTES|note)"?:|, *+notes: """)
# Finds LaTeX commands that YAML reads as escapes in double quotes. An author may really mean \t or \n, so those count
# only where they look like a command. Nobody means escapes like \a or \f, so those always count.
_LATEX_ESCAPE = re.compile(
    r"""\\\\ | \\\n\s*+\\[ ]  # a backslash, and a long line as YAML writers fold it
    | (\\(?: (?<=[a-z]\\)"(?:[aeiou][a-z]|\\?i|\{) | (?<=\b[A-Z]:\\)[nt][a-z]++(?=\\) | [nt][a-z]++(?=\{)
        | [abefv][a-zA-Z]*+ | r(?:[a-zA-Z]++|(?=\{)) | [NLP][a-zA-Z]*+ | [_0] | [ ](?=\S)
        | t(?:au|heta|imes|o|op|ilde|frac|binom|anh?|ag|t|iny|herefore|hinspace|hicksim|hickapprox
            |ext(?:bf|it|rm|sc|sf|tt|up|sl|style|color|normal|width|backslash|su[a-z]++)?
            |(?:riangle|wohead)[a-z]*+)(?![a-zA-Z])
        | n(?:u|[ei](?![.)])|eq|eg|ot|otin|abla|mid|[lg]eq(?:slant)?|less|gtr|sim|cong|exists|parallel|orm|atural
            |su[bp]seteq|icefrac|ew(?:line|page|command)|o(?:indent|number|limits|rmalsize)
            |(?i:left|right|leftright|e|w)arrow)(?![a-zA-Z])))""",
    re.VERBOSE,
)
_MOST_NAMED_COMMANDS = 6  # in one warning
_CODE_PAGES = ("cp437", "cp850", "cp1252")
_OUR_SYMBOLS = re.compile("[à-ÿΑ-ω‐-⋿]")


def doubt_about(value: str, style: str, text: str, start: int, end: int) -> str | None:
    """Return a warning if YAML may have misread the scalar from `start` to `end` of the text, or else None."""
    if not style and (_CUT_AT_HASH.match(text, end) or _wraps_onto_a_hash(value, text, start, end)):
        return f'" #" starts a comment, so this is only {quoted(value)}. Quote the text to keep the rest.'
    if style == "'" and TEXT_AFTER_APOSTROPHE.match(text, end):
        return f"this is only {quoted(value)}. {DOUBLE_THE_APOSTROPHE}"
    if style in ("|", ">") and not value:
        return f"YAML takes {style} for the start of a block, and finds it empty. Quote the text."
    # This runs for every value of a file, so a cheap test comes before each search.
    if style == '"':
        commands = [command for command in _LATEX_ESCAPE.findall(text, start, end) if command]
        if commands:
            return _escapes_warning(commands)
    if style and ":" in value:
        swallowed_stop = _SWALLOWED_STOP.search(text, start, end)
        if swallowed_stop:
            pair = quoted(swallowed_stop["pair"])
            return f"{pair} has become part of this text. Check its closing quote, and the indentation."
    if value.isascii():
        return None
    original = _before_garbling(value)
    if original:
        remedy = "To copy a preset, use `binval-tui presets NAME --out FILE`."
        return f"this text looks garbled by a change of encoding, and may have been {quoted(original)}. {remedy}"
    return None


def _escapes_warning(commands: list[str]) -> str:
    """Return the warning for LaTeX commands in double quotes."""
    distinct_commands = list(dict.fromkeys(commands))
    names = ", ".join(command.replace(" ", "␣") for command in distinct_commands[:_MOST_NAMED_COMMANDS])
    return f"YAML reads {names} as an escape, not as LaTeX, and changes the text. {USE_SINGLE_QUOTES}"


def has_swallowed_notes(value: str, text: str, start: int, end: int, *, in_brackets: bool) -> bool:
    """Tell whether the scalar has run on into the key `notes`, for want of a closing quote or by its indentation."""
    if "note" not in value.lower():
        return False
    matches = _SWALLOWED_NOTES.finditer(text, start, end)
    # Outside brackets, only the start of a line can be a key.
    return any(in_brackets or match[0].startswith("\n") for match in matches)


def _wraps_onto_a_hash(value: str, text: str, start: int, end: int) -> bool:
    """Tell whether the next line is one like `#3 wins`, indented as if it went on with the text."""
    next_line = _NEXT_LINE_IS_HASH.match(text, end)
    if not next_line:
        return False
    indent, space_after_hash = next_line.groups()
    if space_after_hash and value.endswith((".", "!", "?")):  # a comment on a finished sentence
        return False
    line_start = text.rfind("\n", 0, start) + 1
    line_prefix = text[line_start:start]
    key_column = len(line_prefix) - len(line_prefix.lstrip(" -"))
    value_starts_line = not line_prefix.strip()
    return len(indent) > key_column or value_starts_line


def _before_garbling(value: str) -> str | None:
    """Return the text as it was before a wrong encoding garbled it, or None if it does not look garbled.

    A shell that redirects our UTF-8 output may read it in its own code page.
    """
    for code_page in _CODE_PAGES:
        try:
            original = value.encode(code_page).decode("utf-8")
        except UnicodeError:
            continue
        if _OUR_SYMBOLS.search(original):
            return original
    return None
