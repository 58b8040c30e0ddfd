"""Our words and glyphs for a terminal that has only ASCII."""

import unicodedata

_WORDS = str.maketrans({"μ": "mu", "χ": "chi", "≥": ">=", "≤": "<=", "…": "...", "⌈": "ceil(", "⌉": ")"})
_WORDS |= str.maketrans({"δ": "delta", "Ω": "Omega", "Θ": "Theta", "²": "^2", "≈": "~", "±": "+-", "·": "*"})
_WORDS |= str.maketrans({"√": "sqrt "})
_GLYPHS_BY_LOOKALIKE = {
    "-": "─−–—╴╶▔┈",
    "=": "━═",
    "|": "│┃▏▕▎▊▌▐┊╷╵",
    "+": "┌┐└┘├┤┬┴┼┸┖╂┏┓┗┛┻┷┳┣┫",
    "#": "█■▇▆║╔╗╚╝",
    "%": "▓",
    "o": "▒▅▄",
    ":": "░▚▞▙▛▜▟",
    ".": "□▃▂·•▖▗▘▝╭╮",
    "_": "▁",
    "*": "●★◆",
    "v": "✓↓▼",
    "x": "✗χ×",
    "^": "↑▲",
    "<": "←◀",
    ">": "→▶🔎",
    "'": "′‘’╰╯",
    '"': "“”▀",
    "u": "μ",
}
_LOOKALIKES = {glyph: character for character, glyphs in _GLYPHS_BY_LOOKALIKE.items() for glyph in glyphs}
_UNKNOWN_CHARACTER = "?"


def spelled_out(text: str) -> str:
    """Write Greek letters and a few signs as words, such as mu and >=."""
    return text.replace("μn", "μ*n").translate(_WORDS)


def lookalike(character: str) -> str:
    """Return the ASCII text that looks most like this character."""
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    decomposed = unicodedata.normalize("NFKD", character)
    without_accents = decomposed.encode("ascii", "ignore").decode()
    return without_accents or _UNKNOWN_CHARACTER


def in_ascii(text: str) -> str:
    return "".join(map(lookalike, spelled_out(text)))
