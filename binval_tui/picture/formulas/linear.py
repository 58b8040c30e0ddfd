"""A formula on one line of text, in Unicode or in ASCII.

What the page shows by position, the line must show by brackets: (ln n)/2, and not ln n/2.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from binval_tui.picture.ascii import in_ascii
from binval_tui.picture.formulas.symbols import ACCENTS, command_of, in_font
from binval_tui.picture.formulas.tree import (
    Accent,
    Fenced,
    Font,
    Fraction,
    Group,
    Kind,
    Node,
    Root,
    Row,
    Scripts,
    Space,
    Symbol,
    Table,
    Words,
    kind_of,
)

# Only those that common terminal fonts have.
_RAISED = dict(zip("0123456789n+−∘", "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁺⁻°", strict=True))
_LOWERED = dict(zip("0123456789i+−", "₀₁₂₃₄₅₆₇₈₉ᵢ₊₋", strict=True))
_COMMONER = {"∑": "Σ", "∣": "|", "⋯": "…", "∗": "*", "⟶": "→", "⟵": "←", "⟹": "⇒", "⟸": "⇐", "⟺": "⇔", "≔": ":="}
_COMMONER |= {"𝔼": "E", "𝒪": "O", "≕": "=:", "⩽": "≤", "⩾": "≥", "⟂": "⊥"}
_IN_ASCII = {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~=", "∼": "~", "→": "->", "←": "<-", "⇒": "=>", "⇐": "<=="}
_IN_ASCII |= {"⇔": "<=>", "↔": "<->", "↦": "|->", "⇝": "~>", "≪": "<<", "≫": ">>", "−": "-", "±": "+-", "∓": "-+"}
_IN_ASCII |= {"·": "*", "×": "*", "÷": "/", "∖": "\\", "…": "...", "′": "'", "‖": "||", "⟨": "<", "⟩": ">"}
_IN_ASCII |= {"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "∧": "and", "∨": "or", "¬": "not", "ε": "epsilon"}
_IN_ASCII |= {"ℕ": "N", "ℤ": "Z", "ℚ": "Q", "ℝ": "R", "ℂ": "C", "ℙ": "P", "∅": "{}", "□": "[]", "■": "[]"}
_FONT_NAMES = {Font.BOLD: "bold", Font.BOLD_ITALIC: "bold", Font.BLACKBOARD: "bb", Font.SCRIPT: "cal"}
_FONT_NAMES |= {Font.FRAKTUR: "frak"}
_ROOT_SIGNS: dict[Row, str] = {(): "√", (Symbol("2"),): "√", (Symbol("3"),): "∛", (Symbol("4"),): "∜"}
_BRACES = {"underbrace": "╰╯", "overbrace": "╭╮"}
_LOOSE = (Kind.RELATION, Kind.PUNCTUATION)  # they bind less tightly than any fraction
_OPERANDS = (Kind.ORDINARY, Kind.OPENING, Kind.FUNCTION, Kind.LARGE)


def linear(row: Row, ascii_only: bool = False) -> str:
    return _Writer(ascii_only).row(row)


class _Written(NamedTuple):
    """The text of one node. A name at either end would run into the letters beside it."""

    text: str
    starts_with_name: bool = False
    ends_with_name: bool = False


@dataclass(frozen=True)
class _Writer:
    ascii_only: bool
    is_script: bool = False  # then operators get no spaces

    def row(self, row: Row) -> str:
        text, before, last, has_space = "", None, _Written(""), False
        flat = list(_flattened(row))
        for index, node in enumerate(flat):
            if isinstance(node, Space):
                has_space |= node.width > 0
                continue
            after = next((later for later in flat[index + 1 :] if not isinstance(later, Space)), None)
            own = self._node(node)
            if _needs_brackets(before, node, after):
                own = _Written(f"({own.text})")
            if before is not None:
                text += self._between(before, last, node, own) or " " * has_space
            text, before, last, has_space = text + own.text, node, own, False
        return " ".join(text.split())

    def _between(self, before: Node, left: _Written, after: Node, right: _Written) -> str:
        kinds = kind_of(before), kind_of(after)
        if isinstance(before, Root) and kinds[1] in _OPERANDS and not self.ascii_only and _is_bare(before.body):
            return "" if left.text.endswith(")") else " " if isinstance(after, Words) else "·"
        if left.ends_with_name and kinds[1] is not Kind.CLOSING and re.match(r"[\w√∛∜]", right.text):
            return " "
        if right.starts_with_name and kinds[0] not in (Kind.OPENING, Kind.SIGN) and left.text[-1:] not in "/·*":
            return "" if self.is_script and not left.text[-1:].isalnum() else " "
        if kinds[0] in (Kind.LARGE, Kind.FUNCTION) and kinds[1] in (*_OPERANDS, Kind.SIGN):
            is_bracket = kinds[1] is Kind.OPENING or right.text.startswith("(")
            return "" if is_bracket and not (kinds[0] is Kind.LARGE and left.ends_with_name) else " "
        if self.is_script or kinds == (Kind.RELATION, Kind.RELATION):
            return ""
        return " " if kinds[0] is Kind.PUNCTUATION or _is_spaced(before) or _is_spaced(after) else ""

    def _node(self, node: Node) -> _Written:
        match node:
            case Symbol():
                return self._symbol(node)
            case Words():
                text = in_ascii(node.text) if self.ascii_only else node.text
                return _Written(text, text[:1].isalnum(), text[-1:].isalnum())
            case Scripts():
                return self._scripts(node)
            case Fraction(top, bottom, is_binomial=True):
                whole, part = (self._term(row, _is_product(row)) for row in (top, bottom))
                return _Written(f"({whole} choose {part})")
            case Fraction(top, bottom):
                text = f"{self._term(top, _is_product(top))}/{self._term(bottom, _is_one_factor(bottom))}"
                return _Written(text, self.ascii_only and text[:1].isalpha())
            case Root(body, index) if index and (self.ascii_only or index not in _ROOT_SIGNS):
                return self._scripts(Scripts(Fenced("(", body, ")"), above=(Fraction((Symbol("1"),), index),)))
            case Root(body, index):
                if self.ascii_only:
                    return _Written(f"sqrt({self.row(body)})", starts_with_name=True)
                return _Written(_ROOT_SIGNS[index] + self._term(body, _is_bare(body)))
            case Accent():
                return self._accent(node)
            case Table():
                return _Written(self._table(node))
            case Group():
                is_name = node.kind in (Kind.FUNCTION, Kind.LARGE)
                return _Written(self.row(node.row), is_name, is_name)
            case Fenced() | Space():
                return _Written(self.row((node,)))

    def _term(self, row: Row, is_clear: bool) -> str:
        return self.row(row) if is_clear else f"({self.row(row)})"

    def _symbol(self, symbol: Symbol) -> _Written:
        text = "".join(_COMMONER.get(each, each) for each in (in_font(each, symbol.font) for each in symbol.text))
        if self.ascii_only and not text.isascii():
            text = _IN_ASCII.get(text) or _ascii_name(symbol)
        is_long = len(text) > 1 and text.isascii() and text[0].isalpha()
        is_name = is_long or symbol.kind is Kind.FUNCTION
        return _Written(text, is_name or symbol.kind is Kind.LARGE, is_name and text[-1:].isalnum())

    def _scripts(self, scripts: Scripts) -> _Written:
        base = self._node(scripts.base)
        if isinstance(scripts.base, Fraction | Root | Scripts | Table) and not _is_binomial(scripts.base):
            base = _Written(f"({base.text})")
        text = base.text + ("'" if self.ascii_only else "′") * scripts.primes
        is_small, is_open = not self.ascii_only, False
        for sign, row, small_forms in (("_", scripts.below, _LOWERED), ("^", scripts.above, _RAISED)):
            if not (script := replace(self, is_script=True).row(row)):
                continue
            # After _(i=1), a small ⁿ would seem to be the power of that bracket.
            is_small = is_small and set(script) <= small_forms.keys()
            if is_small:
                text += "".join(small_forms[character] for character in script)
            else:
                is_word = script.isalpha() and (sign == "_" or len(row) == 1)
                is_single = is_word or script.isdigit() or len(script) == 1 or re.fullmatch(r"\([^()]*\)", script)
                text += sign + (script if is_single else f"({script})")
            is_open = not is_small
        is_operator = kind_of(scripts) in (Kind.FUNCTION, Kind.LARGE)
        is_unchanged = text == base.text
        ends_with_name = (is_open and (is_operator or text[-1] != ")")) or (is_unchanged and base.ends_with_name)
        return _Written(text, base.starts_with_name, ends_with_name)

    def _accent(self, accent: Accent) -> _Written:
        if accent.name == "boxed":
            return _Written(self._term(accent.body, _is_one_factor(accent.body)))
        body, mark = self.row(accent.body), ACCENTS[accent.name]
        if self.ascii_only:
            return _Written(f"{accent.name}({body})", starts_with_name=True)
        if accent.name in _BRACES:
            return _Written(body.join(_BRACES[accent.name]))
        if len(body) == 1:
            return _Written(body + mark.combining)
        return _Written(f"({body}){mark.spacing}")

    def _table(self, table: Table) -> str:
        """Commas part the cells, and semicolons the lines. A chain of equations just goes on."""
        text = ""
        for cells in table.cells:
            if table.is_equations:
                cells = tuple(sum(cells[first : first + 2], ()) for first in range(0, len(cells), 2))
            texts = [self.row(cell).rstrip(",;") for cell in cells]
            start = next(_flattened(cells[0]), None)
            goes_on = start is not None and kind_of(start) in (Kind.RELATION, Kind.BINARY) and len(cells) == 1
            text += (" " if goes_on or not text else "; ") + ", ".join(texts)
        return text.strip()


def _flattened(row: Row) -> Iterator[Node]:
    """The nodes as they stand side by side on the line, where braces do not show and brackets do not grow."""
    for node in row:
        match node:
            case Group(kind=Kind.ORDINARY):
                yield from _flattened(node.row)
            case Fenced(left, body, right):
                if len(body) == 1 and isinstance(body[0], Table):  # on one line, cases need both their braces
                    left, right = left or right.replace("}", "{"), right or left.replace("{", "}")
                yield from [Symbol(left, Kind.OPENING)] if left else []
                yield from _flattened(body)
                yield from [Symbol(right, Kind.CLOSING)] if right else []
            case Scripts(Group(kind=Kind.ORDINARY) | Fenced(), is_stacked=False):
                *others, last = [*_flattened((node.base,))] or [Symbol("")]
                yield from (*others, replace(node, base=last))
            case Scripts(Group(inner_row, Kind.ORDINARY), is_stacked=True):
                yield replace(node, base=Fenced("(", inner_row, ")"))
            case _:
                yield node


def _outside_brackets(row: Row) -> list[Node] | None:
    """The row with each pair of brackets as one plain symbol, or None if the brackets do not match."""
    outside: list[Node] = []
    depth = 0
    for node in _flattened(row):
        depth += {Kind.OPENING: 1, Kind.CLOSING: -1}.get(kind_of(node), 0)
        if depth < 0:
            return None
        if depth == 0 and not isinstance(node, Space):
            outside.append(Symbol("") if kind_of(node) is Kind.CLOSING else node)
    return None if depth else outside


def _is_factor(node: Node) -> bool:
    base = node.base if isinstance(node, Scripts) else node
    if isinstance(node, Fraction | Root | Table) or _text_of(node) == "/":
        return _is_binomial(node)
    return kind_of(node) is Kind.ORDINARY and not (isinstance(base, Words) and re.search(r"\W", base.text.strip()))


def _is_product(row: Row) -> bool:
    outside = _outside_brackets(row)
    return bool(outside) and all(map(_is_factor, outside or ()))


def _is_one_factor(row: Row) -> bool:
    outside = _outside_brackets(row) or []
    return len(outside) == 1 and (_is_factor(outside[0]) or isinstance(outside[0], Root))


def _is_bare(row: Row) -> bool:
    """Can it follow a root sign without brackets? Not with an exponent, which might lie outside the root."""
    return len(row) == 1 and isinstance(row[0], Symbol) and _is_factor(row[0])


def _needs_brackets(before: Node | None, node: Node, after: Node | None) -> bool:
    """Would a neighbour seem to be a part of this fraction, root or table, or take a part of it?"""
    if isinstance(node, Root):
        return _text_of(after) in ("/", "!")
    if isinstance(node, Table):
        return not (before is after is None or (before and kind_of(before) is Kind.OPENING))
    if not isinstance(node, Fraction) or node.is_binomial:
        return False
    is_clear_before = (
        before is None or kind_of(before) in (*_LOOSE, Kind.OPENING, Kind.LARGE) or _text_of(before) in tuple("+−±∓·×")
    )
    is_clear_after = after is None or kind_of(after) in (*_LOOSE, Kind.CLOSING) or _text_of(after) in tuple("+−±∓.")
    is_clear_before |= isinstance(before, Words) and before.text.endswith(" ")
    is_clear_after |= isinstance(after, Words) and after.text.startswith(" ")
    return not (is_clear_before and is_clear_after)


def _is_binomial(node: Node) -> bool:
    return isinstance(node, Fraction) and node.is_binomial


def _is_spaced(node: Node) -> bool:
    return kind_of(node) in (Kind.RELATION, Kind.BINARY) and _text_of(node) != "·"


def _text_of(node: Node | None) -> str | None:
    return node.text if isinstance(node, Symbol) else None


def _ascii_name(symbol: Symbol) -> str:
    plain, negation, _ = unicodedata.normalize("NFD", symbol.text).partition("\u0338")
    if negation:
        return f"not {_IN_ASCII.get(plain) or command_of(plain) or in_ascii(plain)}"
    name = symbol.text if symbol.text.isascii() else command_of(symbol.text) or in_ascii(symbol.text)
    return f"{_FONT_NAMES[symbol.font]}({name})" if symbol.font in _FONT_NAMES and symbol.text.isalnum() else name
