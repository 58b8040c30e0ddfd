"""A formula on one line of text, in Unicode or in ASCII.

What the page shows by position, the line must show by brackets: (ln n)/2, and not ln n/2.
"""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from binval_tui.picture.formulas.arguments import BareArguments, is_letter_or_number
from binval_tui.picture.formulas.grouping import (
    flattened,
    is_bare,
    is_binomial,
    is_one_factor,
    is_product,
    needs_brackets,
    text_of,
)
from binval_tui.picture.formulas.spelling import LOWERED, RAISED, distinct_spellings, exact_spellings, spelling
from binval_tui.picture.formulas.statements import statements
from binval_tui.picture.formulas.symbols import ACCENTS
from binval_tui.picture.formulas.tree import (
    Accent,
    Array,
    CellRelation,
    Fenced,
    Font,
    Fraction,
    Group,
    Kind,
    Node,
    Prose,
    Root,
    Row,
    Scripts,
    Space,
    Symbol,
    kind_of,
)
from binval_tui.picture.words.ascii import in_ascii

_ROOT_SIGNS: dict[Row, str] = {(): "√", (Symbol("2"),): "√", (Symbol("3"),): "∛", (Symbol("4"),): "∜"}
_BRACES = {"underbrace": "╰╯", "overbrace": "╭╮"}
_OPERANDS = (Kind.ORDINARY, Kind.OPENING, Kind.FUNCTION, Kind.LARGE)


def linear(row: Row, *, ascii_only: bool = False) -> str:
    return _Writer(ascii_only, distinct_spellings(row, ascii_only=ascii_only)).row(row)


def linear_as_typeset(row: Row) -> str:
    """The line with the characters of the page, such as 𝔼, even where a terminal gets commoner ones."""
    return _Writer(ascii_only=False, distinct=exact_spellings(row)).row(row)


class _Written(NamedTuple):
    """The text of one node. A name at either end would run into the letters beside it."""

    text: str
    starts_with_name: bool = False
    ends_with_name: bool = False


@dataclass(frozen=True)
class _Writer:
    ascii_only: bool
    distinct: dict[tuple[str, Font], str]
    is_script: bool = False  # then operators get no spaces

    def row(self, row: Row) -> str:
        text = ""
        before: Node | None = None
        last = _Written("")
        has_space = False
        has_ended_argument = False  # `before` is the operator at which an argument ended
        arguments = BareArguments()
        flat = list(flattened(row))
        for index, node in enumerate(flat):
            if isinstance(node, Space):
                has_space |= node.width > 0
                continue
            after = next((later for later in flat[index + 1 :] if not isinstance(later, Space)), None)
            own = self._node(node)
            if needs_brackets(before, node, after) or _is_power_of_argument(before, node):
                own = _Written(f"({own.text})")
            ends_argument = arguments.is_open and _is_wide_operator(node)
            if ends_argument or has_ended_argument:
                text += " "
            elif before is not None:
                gap = self._between(before, last, node, own)
                if arguments.is_open:
                    gap = self._in_argument(before, gap, node, has_space=has_space)
                text += gap or " " * has_space
            text += own.text
            arguments.pass_over(node, is_in_brackets=own.text.startswith("("))
            before = node
            last = own
            has_space = False
            has_ended_argument = ends_argument
        return " ".join(text.split())

    def _in_argument(self, before: Node, gap: str, after: Node, *, has_space: bool) -> str:
        """The gap between two factors after a name such as log. It has a space only where the page has one."""
        if has_space and gap == "·":
            return " · "
        if isinstance(after, Fraction) and kind_of(before) in (Kind.ORDINARY, Kind.CLOSING) and text_of(before) != "/":
            return gap or " "
        if gap == " " and not has_space and is_letter_or_number(before) and is_letter_or_number(after):
            return "*" if self.ascii_only else "·"
        return gap

    def _between(self, before: Node, left: _Written, after: Node, right: _Written) -> str:
        kinds = kind_of(before), kind_of(after)
        if isinstance(before, Scripts) and isinstance(after, Scripts) and not self._node(after.base).text:
            return " "  # scripts side by side would read as one
        if isinstance(before, Root) and kinds[1] in _OPERANDS and not self.ascii_only and is_bare(before.body):
            return "" if left.text.endswith(")") else " " if isinstance(after, Prose) else "·"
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
            case Prose():
                text = in_ascii(node.text) if self.ascii_only else node.text
                return _Written(text, text[:1].isalnum(), text[-1:].isalnum())
            case Scripts():
                return self._scripts(node)
            case Fraction(top, bottom, is_binomial=True):
                whole, part = (self._term(row, is_clear=is_product(row)) for row in (top, bottom))
                return _Written(f"({whole} choose {part})")
            case Fraction(top, bottom):
                text = (
                    f"{self._term(top, is_clear=is_product(top))}/{self._term(bottom, is_clear=is_one_factor(bottom))}"
                )
                return _Written(text, self.ascii_only and text[:1].isalpha())
            case Root(body, index) if index and (self.ascii_only or index not in _ROOT_SIGNS):
                return self._scripts(Scripts(Fenced("(", body, ")"), above=(Fraction((Symbol("1"),), index),)))
            case Root(body, index):
                if self.ascii_only:
                    return _Written(f"sqrt({self.row(body)})", starts_with_name=True)
                return _Written(_ROOT_SIGNS[index] + self._term(body, is_clear=is_bare(body)))
            case Accent():
                return self._accent(node)
            case Array():
                return _Written(self._table(node))
            case Group():
                is_name = node.kind in (Kind.FUNCTION, Kind.LARGE)
                return _Written(self.row(node.row), is_name, is_name)
            case Fenced() | Space():
                return _Written(self.row((node,)))

    def _term(self, row: Row, *, is_clear: bool) -> str:
        return self.row(row) if is_clear else f"({self.row(row)})"

    def _symbol(self, symbol: Symbol) -> _Written:
        text = self.distinct.get((symbol.text, symbol.font)) or spelling(symbol, ascii_only=self.ascii_only)
        is_long = len(text) > 1 and text.isascii() and text[0].isalpha()
        is_name = is_long or symbol.kind is Kind.FUNCTION
        return _Written(text, is_name or symbol.kind is Kind.LARGE, is_name and text[-1:].isalnum())

    def _scripts(self, scripts: Scripts) -> _Written:
        base = self._node(scripts.base)
        if isinstance(scripts.base, Fraction | Root | Scripts | Array) and not is_binomial(scripts.base):
            base = _Written(f"({base.text})")
        text = base.text + ("'" if self.ascii_only else "′") * scripts.primes
        is_small, is_open = not self.ascii_only, False
        for sign, row, small_forms in (("_", scripts.below, LOWERED), ("^", scripts.above, RAISED)):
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
            return _Written(self._term(accent.body, is_clear=is_one_factor(accent.body)))
        body, mark = self.row(accent.body), ACCENTS[accent.name]
        if self.ascii_only:
            return _Written(f"{accent.name}({body})", starts_with_name=True)
        if accent.name in _BRACES:
            return _Written(body.join(_BRACES[accent.name]))
        if len(body) == 1 and mark.combining:
            return _Written(body + mark.combining)
        if mark.is_below or accent.name.endswith("arrow"):  # after a bracket, it would seem an index or a relation
            return _Written(f"{accent.name}({body})", starts_with_name=True)
        return _Written(f"({body}){mark.spacing}")

    def _table(self, table: Array) -> str:
        """Commas part the cells, and semicolons the lines. A cell with such a mark of its own gets brackets."""
        marks = ";," if table.layout is CellRelation.MATRIX else ";"
        lines = (", ".join(self._cell(cell, marks) for cell in cells) for cells in statements(table))
        return "; ".join(lines).strip()

    def _cell(self, cell: Row, marks: str) -> str:
        text = self.row(cell).rstrip(",; ")
        return f"({text})" if _has_outside_brackets(text, marks) else text


def _has_outside_brackets(text: str, marks: str) -> bool:
    depth = 0
    for character in text:
        if character in "([{⟨⌈⌊":
            depth += 1
        elif character in ")]}⟩⌉⌋":
            depth -= 1
        elif character in marks and depth <= 0:
            return True
    return False


def _is_wide_operator(node: Node) -> bool:
    """Does a page set it apart from its operands? A plain slash touches them."""
    is_tall_slash = isinstance(node, Symbol) and node.text == "/" and node.height > 0
    return is_tall_slash or kind_of(node) is Kind.BINARY or text_of(node) == "·"


def _is_power_of_argument(before: Node | None, node: Node) -> bool:
    """After a name, the brackets that a fraction gets under its power would seem to end the argument."""
    is_after_name = before is not None and kind_of(before) is Kind.FUNCTION
    return is_after_name and isinstance(node, Scripts) and isinstance(node.base, Fraction | Root)


def _is_spaced(node: Node) -> bool:
    return kind_of(node) in (Kind.RELATION, Kind.BINARY) and text_of(node) != "·"
