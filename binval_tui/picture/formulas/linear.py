"""A formula on one line of text, in Unicode or in ASCII.

What a typeset page shows by position, the line must show by brackets: (ln n)/2, and not ln n/2.
"""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from binval_tui.picture.formulas.arguments import BareArguments, is_letter_or_number
from binval_tui.picture.formulas.grouping import (
    flattened,
    is_bare_radicand,
    is_binomial,
    is_one_factor,
    is_product,
    needs_brackets,
    text_of,
)
from binval_tui.picture.formulas.spelling import SUBSCRIPTS, SUPERSCRIPTS, distinct_spellings, exact_spellings, spelling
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
_OPERAND_KINDS = (Kind.ORDINARY, Kind.OPENING, Kind.FUNCTION, Kind.LARGE)


def linear(row: Row, *, ascii_only: bool = False) -> str:
    overrides = distinct_spellings(row, ascii_only=ascii_only)
    return _Writer(ascii_only=ascii_only, spelling_overrides=overrides).row(row)


def linear_as_typeset(row: Row) -> str:
    """Write the row on one line with the typeset characters, such as 𝔼, and not the commoner ones of the terminal."""
    return _Writer(ascii_only=False, spelling_overrides=exact_spellings(row)).row(row)


class _NodeText(NamedTuple):
    """The text of one node. A name at either end would run into the letters beside it."""

    text: str
    starts_with_name: bool = False
    ends_with_name: bool = False


@dataclass(frozen=True)
class _Writer:
    ascii_only: bool
    spelling_overrides: dict[tuple[str, Font], str]
    is_script: bool = False  # then operators get no spaces

    def row(self, row: Row) -> str:
        text = ""
        previous: Node | None = None
        previous_text = _NodeText("")
        has_space = False
        previous_ends_argument = False  # `previous` is the operator at which an argument ended
        arguments = BareArguments()
        nodes = list(flattened(row))
        for index, node in enumerate(nodes):
            if isinstance(node, Space):
                has_space |= node.width > 0
                continue
            following = next((later for later in nodes[index + 1 :] if not isinstance(later, Space)), None)
            node_text = self._node(node)
            if needs_brackets(previous, node, following) or _is_power_of_argument(previous, node):
                node_text = _NodeText(f"({node_text.text})")
            ends_argument = arguments.is_open and _is_wide_operator(node)
            if ends_argument or previous_ends_argument:
                text += " "
            elif previous is not None:
                separator = self._separator(previous, previous_text, node, node_text)
                if arguments.is_open:
                    separator = self._separator_in_argument(previous, separator, node, has_space=has_space)
                text += separator or " " * has_space
            text += node_text.text
            arguments.advance(node, is_in_brackets=node_text.text.startswith("("))
            previous = node
            previous_text = node_text
            has_space = False
            previous_ends_argument = ends_argument
        return " ".join(text.split())

    def _separator_in_argument(self, left: Node, separator: str, right: Node, *, has_space: bool) -> str:
        """Adjust the gap between two factors of a bare argument, as in log μn. Only a typeset space stays one."""
        if has_space and separator == "·":
            return " · "
        follows_factor = kind_of(left) in (Kind.ORDINARY, Kind.CLOSING) and text_of(left) != "/"
        if isinstance(right, Fraction) and follows_factor:
            return separator or " "
        if separator == " " and not has_space and is_letter_or_number(left) and is_letter_or_number(right):
            return "*" if self.ascii_only else "·"
        return separator

    def _separator(self, left: Node, left_text: _NodeText, right: Node, right_text: _NodeText) -> str:
        """Return the text to put between the nodes `left` and `right`, which are written as `left_text` and `right_text`."""
        if isinstance(left, Scripts) and isinstance(right, Scripts) and not self._node(right.base).text:
            return " "  # scripts side by side would read as one
        follows_bare_root = isinstance(left, Root) and not self.ascii_only and is_bare_radicand(left.body)
        if follows_bare_root and kind_of(right) in _OPERAND_KINDS:
            return _separator_after_bare_root(left_text, right)
        return " " if self._needs_space(left, left_text, right, right_text) else ""

    def _needs_space(self, left: Node, left_text: _NodeText, right: Node, right_text: _NodeText) -> bool:
        left_kind = kind_of(left)
        right_kind = kind_of(right)
        if left_text.ends_with_name and right_kind is not Kind.CLOSING and re.match(r"[\w√∛∜]", right_text.text):
            return True
        last_character = left_text.text[-1:]
        may_touch_name = left_kind in (Kind.OPENING, Kind.SIGN) or last_character in "/·*"
        if right_text.starts_with_name and not may_touch_name:
            return last_character.isalnum() or not self.is_script
        if left_kind in (Kind.LARGE, Kind.FUNCTION) and right_kind in (*_OPERAND_KINDS, Kind.SIGN):
            is_bracket = right_kind is Kind.OPENING or right_text.text.startswith("(")
            is_large_with_name = left_kind is Kind.LARGE and left_text.ends_with_name
            return is_large_with_name or not is_bracket
        if self.is_script or left_kind is right_kind is Kind.RELATION:
            return False
        return left_kind is Kind.PUNCTUATION or _is_spaced(left) or _is_spaced(right)

    def _node(self, node: Node) -> _NodeText:
        match node:
            case Symbol():
                return self._symbol(node)
            case Prose():
                text = in_ascii(node.text) if self.ascii_only else node.text
                return _NodeText(text, starts_with_name=text[:1].isalnum(), ends_with_name=text[-1:].isalnum())
            case Scripts():
                return self._scripts(node)
            case Fraction():
                return self._fraction(node)
            case Root():
                return self._root(node)
            case Accent():
                return self._accent(node)
            case Array():
                return _NodeText(self._table(node))
            case Group():
                is_name = node.kind in (Kind.FUNCTION, Kind.LARGE)
                return _NodeText(self.row(node.row), starts_with_name=is_name, ends_with_name=is_name)
            case Fenced() | Space():
                return _NodeText(self.row((node,)))

    def _fraction(self, fraction: Fraction) -> _NodeText:
        top = self._bracketed_if_ambiguous(fraction.top, is_unambiguous=is_product(fraction.top))
        if fraction.is_binomial:
            bottom = self._bracketed_if_ambiguous(fraction.bottom, is_unambiguous=is_product(fraction.bottom))
            return _NodeText(f"({top} choose {bottom})")
        bottom = self._bracketed_if_ambiguous(fraction.bottom, is_unambiguous=is_one_factor(fraction.bottom))
        return _NodeText(f"{top}/{bottom}", starts_with_name=self.ascii_only and top[:1].isalpha())

    def _root(self, root: Root) -> _NodeText:
        has_sign = not self.ascii_only and root.index in _ROOT_SIGNS
        if has_sign:
            return _NodeText(
                _ROOT_SIGNS[root.index]
                + self._bracketed_if_ambiguous(root.body, is_unambiguous=is_bare_radicand(root.body))
            )
        if not root.index:
            return _NodeText(f"sqrt({self.row(root.body)})", starts_with_name=True)
        exponent = Fraction((Symbol("1"),), root.index)
        return self._scripts(Scripts(Fenced("(", root.body, ")"), above=(exponent,)))

    def _bracketed_if_ambiguous(self, row: Row, *, is_unambiguous: bool) -> str:
        text = self.row(row)
        return text if is_unambiguous else f"({text})"

    def _symbol(self, symbol: Symbol) -> _NodeText:
        text = self.spelling_overrides.get((symbol.text, symbol.font)) or spelling(symbol, ascii_only=self.ascii_only)
        is_word = len(text) > 1 and text.isascii() and text[0].isalpha()
        is_name = is_word or symbol.kind is Kind.FUNCTION
        return _NodeText(
            text,
            starts_with_name=is_name or symbol.kind is Kind.LARGE,
            ends_with_name=is_name and text[-1:].isalnum(),
        )

    def _scripts(self, scripts: Scripts) -> _NodeText:
        base = self._node(scripts.base)
        if isinstance(scripts.base, Fraction | Root | Scripts | Array) and not is_binomial(scripts.base):
            base = _NodeText(f"({base.text})")
        prime = "'" if self.ascii_only else "′"
        text = base.text + prime * scripts.primes
        is_small = not self.ascii_only
        ends_in_full_size_script = False  # the text ends in a script after _ or ^
        for sign, row, small_forms in (("_", scripts.below, SUBSCRIPTS), ("^", scripts.above, SUPERSCRIPTS)):
            script = replace(self, is_script=True).row(row)
            if not script:
                continue
            # After _(i=1), a small ⁿ would seem to be the power of that bracket.
            is_small = is_small and set(script) <= small_forms.keys()
            if is_small:
                text += "".join(small_forms[character] for character in script)
            else:
                text += _with_sign(sign, script, row)
            ends_in_full_size_script = not is_small
        is_operator = kind_of(scripts) in (Kind.FUNCTION, Kind.LARGE)
        script_runs_on = ends_in_full_size_script and (is_operator or text[-1] != ")")
        base_runs_on = text == base.text and base.ends_with_name
        return _NodeText(text, starts_with_name=base.starts_with_name, ends_with_name=script_runs_on or base_runs_on)

    def _accent(self, accent: Accent) -> _NodeText:
        if accent.name == "boxed":
            return _NodeText(self._bracketed_if_ambiguous(accent.body, is_unambiguous=is_one_factor(accent.body)))
        body = self.row(accent.body)
        mark = ACCENTS[accent.name]
        if self.ascii_only:
            return _NodeText(f"{accent.name}({body})", starts_with_name=True)
        if accent.name in _BRACES:
            return _NodeText(body.join(_BRACES[accent.name]))
        if len(body) == 1 and mark.combining:
            return _NodeText(body + mark.combining)
        if mark.is_below or accent.name.endswith("arrow"):  # after a bracket, it would seem an index or a relation
            return _NodeText(f"{accent.name}({body})", starts_with_name=True)
        return _NodeText(f"({body}){mark.spacing}")

    def _table(self, table: Array) -> str:
        """Write cells with commas between them, and lines with semicolons. A cell with such a mark gets brackets."""
        marks = ";," if table.layout is CellRelation.MATRIX else ";"
        lines = []
        for cells in statements(table):
            lines.append(", ".join(self._cell(cell, marks) for cell in cells))
        return "; ".join(lines).strip()

    def _cell(self, cell: Row, marks: str) -> str:
        text = self.row(cell).rstrip(",; ")
        if _has_mark_outside_brackets(text, marks):
            return f"({text})"
        return text


def _separator_after_bare_root(root: _NodeText, following: Node) -> str:
    """Return the separator that shows where a root without brackets ends."""
    if root.text.endswith(")"):
        return ""
    return " " if isinstance(following, Prose) else "·"


def _with_sign(sign: str, script: str, row: Row) -> str:
    """Write a script after its _ or ^, in brackets unless it reads as one thing."""
    is_word = script.isalpha() and (sign == "_" or len(row) == 1)
    is_in_brackets = re.fullmatch(r"\([^()]*\)", script)
    if is_word or is_in_brackets or script.isdigit() or len(script) == 1:
        return sign + script
    return f"{sign}({script})"


def _has_mark_outside_brackets(text: str, marks: str) -> bool:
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
    """Say whether the node is an operator that is typeset with space around it. A plain slash is not."""
    is_tall_slash = isinstance(node, Symbol) and node.text == "/" and node.height > 0
    return is_tall_slash or kind_of(node) is Kind.BINARY or text_of(node) == "·"


def _is_power_of_argument(previous: Node | None, node: Node) -> bool:
    """Say whether the node is a fraction or root with scripts, right after a name such as log.

    Such a node needs brackets of its own, since those of its base would seem to end the name's argument.
    """
    is_after_name = previous is not None and kind_of(previous) is Kind.FUNCTION
    return is_after_name and isinstance(node, Scripts) and isinstance(node.base, Fraction | Root)


def _is_spaced(node: Node) -> bool:
    return kind_of(node) in (Kind.RELATION, Kind.BINARY) and text_of(node) != "·"
