"""Our words and glyphs for a terminal that has only ASCII."""

import unicodedata

_WORDS = str.maketrans({"μ": "mu", "χ": "chi", "≥": ">=", "≤": "<=", "…": "...", "⌈": "ceil(", "⌉": ")"})
_WORDS |= str.maketrans({"δ": "delta", "Ω": "Omega", "Θ": "Theta", "²": "^2", "≈": "~", "±": "+-", "·": "*"})
_WORDS |= str.maketrans({"√": "sqrt "})
_GLYPHS = {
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
_LOOKALIKES = {glyph: plain for plain, glyphs in _GLYPHS.items() for glyph in glyphs}


def spelled_out(text: str) -> str:
    """Write Greek letters and a few signs as words, such as mu and >=."""
    return text.replace("μn", "μ*n").translate(_WORDS)


def lookalike(character: str) -> str:
    """The ASCII text that looks most like this character."""
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    decomposed = unicodedata.normalize("NFKD", character)
    return decomposed.encode("ascii", "ignore").decode() or "?"


def in_ascii(text: str) -> str:
    return "".join(map(lookalike, spelled_out(text)))
