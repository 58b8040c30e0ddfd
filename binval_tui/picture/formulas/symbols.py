"""What LaTeX's commands stand for. Most characters come from the table of latex2mathml."""

import unicodedata
from functools import cache
from pathlib import Path
from typing import NamedTuple

from binval_tui.picture.formulas.tree import Font, Kind, Symbol


class AccentLook(NamedTuple):
    """How an accent looks."""

    combining: str  # the character that puts it on one letter
    spacing: str  # the same mark on its own
    stretches: bool = False
    is_below: bool = False


ACCENTS = {
    "hat": AccentLook("\u0302", "ˆ"),
    "widehat": AccentLook("\u0302", "ˆ", stretches=True),
    "tilde": AccentLook("\u0303", "˜"),
    "widetilde": AccentLook("\u0303", "˜", stretches=True),
    "bar": AccentLook("\u0304", "¯"),
    "overline": AccentLook("\u0304", "¯", stretches=True),
    "underline": AccentLook("\u0332", "_", stretches=True, is_below=True),
    "dot": AccentLook("\u0307", "˙"),
    "ddot": AccentLook("\u0308", "¨"),
    "dddot": AccentLook("\u20db", "…"),
    "ddddot": AccentLook("\u20dc", "┈"),
    "check": AccentLook("\u030c", "ˇ"),
    "breve": AccentLook("\u0306", "˘"),
    "acute": AccentLook("\u0301", "´"),
    "grave": AccentLook("\u0300", "`"),
    "mathring": AccentLook("\u030a", "˚"),
    "vec": AccentLook("\u20d7", "→"),
    "overrightarrow": AccentLook("\u20d7", "→", stretches=True),
    "overleftarrow": AccentLook("\u20d6", "←", stretches=True),
    "overleftrightarrow": AccentLook("\u20e1", "↔", stretches=True),
    "underrightarrow": AccentLook("", "→", stretches=True, is_below=True),
    "underleftarrow": AccentLook("", "←", stretches=True, is_below=True),
    "underleftrightarrow": AccentLook("", "↔", stretches=True, is_below=True),
    "overbrace": AccentLook("", "⏞", stretches=True),
    "underbrace": AccentLook("", "⏟", stretches=True, is_below=True),
    "boxed": AccentLook("", "□", stretches=True),
}
FONTS = {
    **dict.fromkeys(("mathit", "mathnormal"), Font.USUAL),
    **dict.fromkeys(("mathrm", "mathsf", "mathtt"), Font.UPRIGHT),
    "mathbf": Font.BOLD,
    **dict.fromkeys(("boldsymbol", "bm", "pmb"), Font.BOLD_ITALIC),
    **dict.fromkeys(("mathbb", "mathbbm", "mathds"), Font.BLACKBOARD),
    **dict.fromkeys(("mathcal", "mathscr"), Font.SCRIPT),
    "mathfrak": Font.FRAKTUR,
}
FONT_SWITCHES = {"rm": Font.UPRIGHT, "it": Font.USUAL, "bf": Font.BOLD, "cal": Font.SCRIPT}
# The width of each spacing command, in ems.
SPACES = {
    **dict.fromkeys((",", "thinspace"), 1 / 6),
    **dict.fromkeys((":", ">", "medspace"), 2 / 9),
    **dict.fromkeys((";", "thickspace"), 5 / 18),
    **dict.fromkeys(("!", "negthinspace", "negmedspace", "negthickspace"), -1 / 6),
    " ": 1 / 3,
    "enspace": 1 / 2,
    "quad": 1.0,
    "qquad": 2.0,
}
BRACKET_HEIGHTS = {"big": 1.2, "Big": 1.7, "bigg": 2.2, "Bigg": 2.7}  # in ems
COMBINING_SLASH = "\u0338"  # it strikes through the character before it, as in ≠
KINDS = {
    "mathord": Kind.ORDINARY,
    "mathop": Kind.LARGE,
    "mathbin": Kind.BINARY,
    "mathrel": Kind.RELATION,
    "mathopen": Kind.OPENING,
    "mathclose": Kind.CLOSING,
    "mathpunct": Kind.PUNCTUATION,
}

_FUNCTIONS = {"arccos", "arcsin", "arctan", "arg", "cos", "cosh", "cot", "coth", "csc", "deg", "dim", "exp"}
_FUNCTIONS |= {"hom", "ker", "lg", "ln", "log", "sec", "sin", "sinh", "tan", "tanh"}
_FUNCTIONS_WITH_LIMITS = {
    **{name: name for name in ("det", "gcd", "inf", "lim", "max", "min", "Pr", "sup")},
    "liminf": "lim inf",
    "limsup": "lim sup",
    "argmin": "arg min",
    "argmax": "arg max",
    "varliminf": "lim inf",
    "varlimsup": "lim sup",
    "injlim": "inj lim",
    "varinjlim": "inj lim",
    "varprojlim": "proj lim",
    "projlim": "proj lim",
}
# The commands for which the table has no character, or not the one that LaTeX prints.
_CHARACTERS = {
    "sim": "∼",
    "ast": "∗",
    "bullet": "∙",
    "setminus": "∖",
    "smallsetminus": "∖",
    "blacksquare": "■",
    "qed": "□",
    "leadsto": "⇝",
    "eqqcolon": "≕",
    "dag": "†",
    "ddag": "‡",
    "|": "‖",
    "iff": "⟺",
    "S": "§",
    "P": "¶",
    "varnothing": "∅",
    "square": "□",
    "Box": "□",
    "lozenge": "◊",
    "mathellipsis": "…",
    "centerdot": "·",
    "nleqq": "≦\u0338",
    "ngeqq": "≧\u0338",
    "nleqslant": "⩽\u0338",
    "ngeqslant": "⩾\u0338",
    "imath": "ı",
    "npreceq": "⋠",
    "nsucceq": "⋡",
    "nsubseteqq": "⫅\u0338",
    "nsupseteqq": "⫆\u0338",
    "jmath": "ȷ",
    "aa": "å",
    "AA": "Å",
    "ae": "æ",
    "AE": "Æ",
    "oe": "œ",
    "OE": "Œ",
    "o": "ø",
    "O": "Ø",
    "l": "ł",
    "L": "Ł",
    "ss": "ß",
    "i": "ı",
    "j": "ȷ",
    "textmu": "μ",
    "dh": "ð",
    "DH": "Ð",
    "textasciitilde": "~",
    "textasciicircum": "^",
    "textquotedblleft": "“",
    "textquotedblright": "”",
    "guillemotleft": "«",
    "guillemotright": "»",
    "guilsinglleft": "‹",
    "guilsinglright": "›",
    "textexclamdown": "¡",
    "textquestiondown": "¿",
    "textasciiacute": "´",
    "textasciigrave": "`",
    "shortparallel": "∥",
    **{character: character for character in "{}%$&#_"},
}
_KINDS_OF_CHARACTERS = {
    **dict.fromkeys("/.!?|‖…⋯⋮⋱′⊥⊤△□■~", Kind.ORDINARY),
    **dict.fromkeys("·∖∗∙−", Kind.BINARY),
    **dict.fromkeys(":⟂∣", Kind.RELATION),
}
_KINDS_OF_COMMANDS = {
    **dict.fromkeys(("lvert", "lVert"), Kind.OPENING),
    **dict.fromkeys(("rvert", "rVert"), Kind.CLOSING),
    "colon": Kind.PUNCTUATION,
    "cdotp": Kind.PUNCTUATION,
    "triangle": Kind.ORDINARY,
}
# The table lists these as characters, but they are marks on an argument or on what stands before them.
_UNSUPPORTED_MARKS = {"overbracket", "underbracket", "overparen", "underparen", "wideparen", "cuberoot", "fourthroot"}
_UNSUPPORTED_MARKS |= {"longdivision", "sphat", "sptilde", "spddot"}
_PREFERRED_COMMANDS = {"·": "cdot", "□": "square", "■": "blacksquare"}
_PRINTED_FORMS = {"-": "−", "*": "∗", "⋅": "·", "µ": "μ"}


def symbol_of_command(name: str) -> Symbol | None:
    """Return the symbol that a command without arguments prints, or None if there is no such command."""
    if name in _UNSUPPORTED_MARKS:
        return None
    if name in _FUNCTIONS:
        return Symbol(name, Kind.FUNCTION, Font.UPRIGHT)
    if name in _FUNCTIONS_WITH_LIMITS:
        return Symbol(_FUNCTIONS_WITH_LIMITS[name], Kind.FUNCTION, Font.UPRIGHT, takes_limits=True)
    if name == "bmod":
        return Symbol("mod", Kind.BINARY, Font.UPRIGHT)
    without_var = name.removeprefix("var")
    if without_var[:1].isupper():  # \varGamma and the like are only italic forms of the Greek capitals
        name = without_var
    text = _text_of_command(name)
    if text is None:
        return None
    symbol = symbol_of_character(text)
    if name in _KINDS_OF_COMMANDS:
        return Symbol(symbol.text, _KINDS_OF_COMMANDS[name])
    return symbol


def _text_of_command(name: str) -> str | None:
    from latex2mathml.symbols_parser import convert_symbol

    if name in _CHARACTERS:
        return _CHARACTERS[name]
    code = convert_symbol(f"\\{name}")
    if not code:
        return None
    character = chr(int(code, base=16))
    is_combining = unicodedata.category(character).startswith("M")
    if is_combining:
        return None
    return character


def symbol_of_character(text: str) -> Symbol:
    text = _PRINTED_FORMS.get(text, text)
    if text.isalnum():
        return Symbol(text)
    character = text[0]  # a combining slash may follow
    kind = _KINDS_OF_CHARACTERS.get(text)
    if kind is None:
        kind = _entries_by_character().get(character, _DEFAULT_ENTRY).kind
    is_integral = "INTEGRAL" in unicodedata.name(character, "")
    return Symbol(text, kind, takes_limits=kind is Kind.LARGE and not is_integral)


def command_of(character: str) -> str:
    """Return the name of the command that prints a character, or an empty string."""
    if character in _PREFERRED_COMMANDS:
        return _PREFERRED_COMMANDS[character]
    return _entries_by_character().get(character, _DEFAULT_ENTRY).command


def in_font(character: str, font: Font) -> str:
    """Return the letter or digit from the font's mathematical alphabet in Unicode, or else the character itself."""
    full_name = unicodedata.name(character, "")
    name = full_name.removeprefix("LATIN ").removeprefix("GREEK ").replace("LETTER ", "")
    # Some letters, such as ℕ and ℒ, are older than the mathematical alphabets, and are named differently.
    older_prefix = "BLACK-LETTER" if font is Font.FRAKTUR else font.value
    for candidate in (f"MATHEMATICAL {font.value} {name}", f"{older_prefix} {name}"):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    if font is Font.BOLD_ITALIC:
        return in_font(character, Font.BOLD)
    return character


class _Entry(NamedTuple):
    kind: Kind
    command: str


_DEFAULT_ENTRY = _Entry(Kind.ORDINARY, command="")


@cache
def _entries_by_character() -> dict[str, _Entry]:
    """Read the table of latex2mathml."""
    from latex2mathml.symbols_parser import SYMBOLS_FILE

    table = {}
    for line in Path(SYMBOLS_FILE).read_text(encoding="utf-8").split("\n"):
        if not line or line.startswith("#"):
            continue
        code, _, command, other_command, _, kind_name, *_ = line.split("^")
        character = chr(int(code, base=16))
        kind = KINDS.get(kind_name, Kind.ORDINARY)
        table[character] = _Entry(kind, _first_command_name(command, other_command))
    return table


def _first_command_name(*commands: str) -> str:
    """Return the name of the first command that is made of letters, or an empty string if none is."""
    for command in commands:
        name = command[1:]  # without the backslash
        if name.isalpha():
            return name
    return ""
