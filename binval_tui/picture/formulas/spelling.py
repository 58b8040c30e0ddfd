"""The characters that stand for a symbol in the terminal."""

import unicodedata
from collections import defaultdict
from typing import TypeAlias

from binval_tui.picture.formulas.symbols import COMBINING_SLASH, command_of, in_font
from binval_tui.picture.formulas.tree import Font, NodeRow, Symbol, symbols_in
from binval_tui.picture.words.ascii import in_ascii

Respellings: TypeAlias = dict[tuple[str, Font], str]  # spellings that replace the usual ones, by text and font

# The small characters for scripts: only those that common terminal fonts have.
SUPERSCRIPTS = dict(zip("0123456789n+−∘", "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁺⁻°", strict=True))
SUBSCRIPTS = dict(zip("0123456789i+−", "₀₁₂₃₄₅₆₇₈₉ᵢ₊₋", strict=True))
_EQUIVALENT_FORMS = {"⋯": "…", "⟶": "→", "⟵": "←", "⟹": "⇒", "⟸": "⇐", "⟺": "⇔", "≔": ":=", "≕": "=:"}
_EQUIVALENT_FORMS |= {"⩽": "≤", "⩾": "≥", "⟂": "⊥"}
_COMMONER_FORMS = {"∑": "Σ", "∣": "|", "∗": "*", "𝔼": "E", "𝒪": "O"}
_ASCII_FORMS = {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~=", "∼": "~", "→": "->", "←": "<-", "⇒": "=>", "⇐": "<=="}
_ASCII_FORMS |= {"⇔": "<=>", "↔": "<->", "↦": "|->", "⇝": "~>", "≪": "<<", "≫": ">>", "−": "-", "±": "+-", "∓": "-+"}
_ASCII_FORMS |= {"·": "*", "×": "*", "÷": "/", "∖": "\\", "…": "...", "′": "'", "‖": "||", "⟨": "<", "⟩": ">"}
_ASCII_FORMS |= {"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "∧": "and", "∨": "or", "¬": "not", "ε": "epsilon"}
_ASCII_FORMS |= {"ℕ": "N", "ℤ": "Z", "ℚ": "Q", "ℝ": "R", "ℂ": "C", "ℙ": "P", "∅": "{}", "□": "[]", "■": "[]"}
_BRACKETS = tuple("⌈⌉⌊⌋⟨⟩")  # these may share a spelling, since a bracket's partner tells them apart
_FONT_NAMES = {Font.BOLD: "bold", Font.BOLD_ITALIC: "bold", Font.BLACKBOARD: "bb", Font.SCRIPT: "cal"}
_FONT_NAMES |= {Font.FRAKTUR: "frak"}


def spelling(symbol: Symbol, *, ascii_only: bool) -> str:
    """Write a symbol in the commonest characters that are close to it."""
    text = "".join(_COMMONER_FORMS.get(character, character) for character in _exact_spelling(symbol))
    if ascii_only and not text.isascii():
        text = _ASCII_FORMS.get(text) or _ascii_name(symbol)
    return text


def spelling_with_overrides(symbol: Symbol, overrides: Respellings, *, ascii_only: bool) -> str:
    """Return the symbol's override if it has one, and else its usual spelling."""
    override = overrides.get((symbol.text, symbol.font))
    if override:
        return override
    return spelling(symbol, ascii_only=ascii_only)


def distinct_spellings(row: NodeRow, *, ascii_only: bool) -> Respellings:
    """Return overrides for the symbols of a formula that would otherwise look like another one."""
    symbols = {symbol for symbol in symbols_in(row) if symbol.text not in _BRACKETS}
    meanings = defaultdict[str, set[str]](set)
    for symbol in symbols:
        usual_spelling = spelling(symbol, ascii_only=ascii_only)
        meanings[usual_spelling].add(_exact_spelling(symbol))
    overrides = {}
    for symbol in symbols:
        usual_spelling = spelling(symbol, ascii_only=ascii_only)
        if len(meanings[usual_spelling]) == 1:
            continue
        if ascii_only:
            overrides[symbol.text, symbol.font] = _ascii_name(symbol)
        else:
            overrides[symbol.text, symbol.font] = _exact_spelling(symbol)
    return overrides


def exact_spellings(row: NodeRow) -> Respellings:
    """Return overrides that keep each symbol's own characters."""
    return {(symbol.text, symbol.font): _exact_spelling(symbol) for symbol in symbols_in(row)}


def _exact_spelling(symbol: Symbol) -> str:
    return "".join(_EQUIVALENT_FORMS.get(character) or in_font(character, symbol.font) for character in symbol.text)


def _ascii_name(symbol: Symbol) -> str:
    # Decomposed, a negated symbol such as ∉ is the plain one followed by a combining slash.
    plain, negation, _ = unicodedata.normalize("NFD", symbol.text).partition(COMBINING_SLASH)
    if negation:
        plain_name = _ASCII_FORMS.get(plain) or command_of(plain) or in_ascii(plain)
        return f"not {plain_name}"
    name = symbol.text
    if not name.isascii():
        name = command_of(name) or in_ascii(name)
    if symbol.font in _FONT_NAMES and symbol.text.isalnum():
        return f"{_FONT_NAMES[symbol.font]}({name})"
    return name
