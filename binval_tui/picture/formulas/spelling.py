"""The characters that stand for a symbol in the terminal."""

import unicodedata

from binval_tui.picture.ascii import in_ascii
from binval_tui.picture.formulas.symbols import command_of, in_font
from binval_tui.picture.formulas.tree import (
    Font,
    Symbol,
)

_COMMONER = {"∑": "Σ", "∣": "|", "⋯": "…", "∗": "*", "⟶": "→", "⟵": "←", "⟹": "⇒", "⟸": "⇐", "⟺": "⇔", "≔": ":="}
_COMMONER |= {"𝔼": "E", "𝒪": "O", "≕": "=:", "⩽": "≤", "⩾": "≥", "⟂": "⊥"}
_IN_ASCII = {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~=", "∼": "~", "→": "->", "←": "<-", "⇒": "=>", "⇐": "<=="}
_IN_ASCII |= {"⇔": "<=>", "↔": "<->", "↦": "|->", "⇝": "~>", "≪": "<<", "≫": ">>", "−": "-", "±": "+-", "∓": "-+"}
_IN_ASCII |= {"·": "*", "×": "*", "÷": "/", "∖": "\\", "…": "...", "′": "'", "‖": "||", "⟨": "<", "⟩": ">"}
_IN_ASCII |= {"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "∧": "and", "∨": "or", "¬": "not", "ε": "epsilon"}
_IN_ASCII |= {"ℕ": "N", "ℤ": "Z", "ℚ": "Q", "ℝ": "R", "ℂ": "C", "ℙ": "P", "∅": "{}", "□": "[]", "■": "[]"}
_FONT_NAMES = {Font.BOLD: "bold", Font.BOLD_ITALIC: "bold", Font.BLACKBOARD: "bb", Font.SCRIPT: "cal"}
_FONT_NAMES |= {Font.FRAKTUR: "frak"}


def usual_spelling(symbol: Symbol, ascii_only: bool) -> str:
    text = "".join(_COMMONER.get(each, each) for each in (in_font(each, symbol.font) for each in symbol.text))
    if ascii_only and not text.isascii():
        text = _IN_ASCII.get(text) or _ascii_name(symbol)
    return text


def _ascii_name(symbol: Symbol) -> str:
    plain, negation, _ = unicodedata.normalize("NFD", symbol.text).partition("\u0338")
    if negation:
        return f"not {_IN_ASCII.get(plain) or command_of(plain) or in_ascii(plain)}"
    name = symbol.text if symbol.text.isascii() else command_of(symbol.text) or in_ascii(symbol.text)
    return f"{_FONT_NAMES[symbol.font]}({name})" if symbol.font in _FONT_NAMES and symbol.text.isalnum() else name
