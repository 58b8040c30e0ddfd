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
from binval_tui.picture.formulas.spelling import (
    SUBSCRIPTS,
    SUPERSCRIPTS,
    Respellings,
    distinct_spellings,
    exact_spellings,
    spelling_with_overrides,
)
from binval_tui.picture.formulas.statements import statements
from binval_tui.picture.formulas.symbols import ACCENTS
from binval_tui.picture.formulas.tree import (
    Accent,
    Array,
    CellRelation,
    Fenced,
    Fraction,
    Group,
    Kind,
    Node,
    NodeRow,
    Prose,
    Root,
    Scripts,
    Space,
    Symbol,
    first_printed,
    kind_of,
)
from binval_tui.picture.words.ascii import in_ascii

_ROOT_SIGNS: dict[NodeRow, str] = {(): "√", (Symbol("2"),): "√", (Symbol("3"),): "∛", (Symbol("4"),): "∜"}
_LETTER_DIGIT_OR_ROOT = re.compile(r"[\w√∛∜]")
_BRACES = {"underbrace": ("╰", "╯"), "overbrace": ("╭", "╮")}
_OPERAND_KINDS = (Kind.ORDINARY, Kind.OPENING, Kind.FUNCTION, Kind.LARGE)


def linear(row: NodeRow, *, ascii_only: bool = False) -> str:
    overrides = distinct_spellings(row, ascii_only=ascii_only)
    return _Writer(ascii_only=ascii_only, spelling_overrides=overrides).row(row)


def linear_as_typeset(row: NodeRow) -> str:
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
    spelling_overrides: Respellings
    is_script: bool = False  # in a script, operators get no spaces

    def row(self, row: NodeRow) -> str:
        text = ""
        previous: Node | None = None
        previous_text = _NodeText("")
        has_space = False  # whether the formula asks for a space after `previous`
        previous_ends_argument = False  # whether `previous` is the operator at which a bare argument ended
        arguments = BareArguments()
        nodes = list(flattened(row))
        for index, node in enumerate(nodes):
            if isinstance(node, Space):
                has_space |= node.width > 0
                continue
            following = first_printed(nodes[index + 1 :])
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
                if has_space and not separator:
                    separator = " "
                text += separator
            text += node_text.text
            arguments.advance(node, is_in_brackets=node_text.text.startswith("("))
            previous = node
            previous_text = node_text
            has_space = False
            previous_ends_argument = ends_argument
        return " ".join(text.split())

    def _separator_in_argument(self, left: Node, separator: str, right: Node, *, has_space: bool) -> str:
        """Adjust the separator of two factors in a bare argument, as in log μn.

        A space stays a space only if the formula asks for it. Otherwise it would seem to end the argument.
        """
        if has_space and separator == "·":
            return " · "
        follows_factor = kind_of(left) in (Kind.ORDINARY, Kind.CLOSING) and text_of(left) != "/"
        if isinstance(right, Fraction) and follows_factor:
            return separator or " "
        is_added_space = separator == " " and not has_space
        if is_added_space and is_letter_or_number(left) and is_letter_or_number(right):
            return "*" if self.ascii_only else "·"
        return separator

    def _separator(self, left: Node, left_text: _NodeText, right: Node, right_text: _NodeText) -> str:
        """Return the text to put between two neighbouring nodes."""
        if isinstance(left, Scripts) and self._is_scripts_without_base(right):
            return " "  # scripts side by side would read as one
        follows_bare_root = isinstance(left, Root) and not self.ascii_only and is_bare_radicand(left.body)
        if follows_bare_root and kind_of(right) in _OPERAND_KINDS:
            return _separator_after_bare_root(left_text, right)
        return " " if self._needs_space(left, left_text, right, right_text) else ""

    def _is_scripts_without_base(self, node: Node) -> bool:
        return isinstance(node, Scripts) and not self._node(node.base).text

    def _needs_space(self, left: Node, left_text: _NodeText, right: Node, right_text: _NodeText) -> bool:
        left_kind = kind_of(left)
        right_kind = kind_of(right)
        would_extend_name = right_kind is not Kind.CLOSING and _LETTER_DIGIT_OR_ROOT.match(right_text.text)
        if left_text.ends_with_name and would_extend_name:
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
        top = self._bracketed_unless(fraction.top, is_unambiguous=is_product(fraction.top))
        if fraction.is_binomial:
            bottom = self._bracketed_unless(fraction.bottom, is_unambiguous=is_product(fraction.bottom))
            return _NodeText(f"({top} choose {bottom})")
        bottom = self._bracketed_unless(fraction.bottom, is_unambiguous=is_one_factor(fraction.bottom))
        return _NodeText(f"{top}/{bottom}", starts_with_name=self.ascii_only and top[:1].isalpha())

    def _root(self, root: Root) -> _NodeText:
        has_sign = not self.ascii_only and root.index in _ROOT_SIGNS
        if has_sign:
            body = self._bracketed_unless(root.body, is_unambiguous=is_bare_radicand(root.body))
            return _NodeText(_ROOT_SIGNS[root.index] + body)
        if not root.index:
            return _NodeText(f"sqrt({self.row(root.body)})", starts_with_name=True)
        base = Fenced("(", root.body, ")")
        exponent = Fraction(top=(Symbol("1"),), bottom=root.index)
        return self._scripts(Scripts(base, above=(exponent,)))

    def _bracketed_unless(self, row: NodeRow, *, is_unambiguous: bool) -> str:
        text = self.row(row)
        return text if is_unambiguous else f"({text})"

    def _symbol(self, symbol: Symbol) -> _NodeText:
        text = spelling_with_overrides(symbol, self.spelling_overrides, ascii_only=self.ascii_only)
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
        index = self._script("_", scripts.below, SUBSCRIPTS, may_be_small=not self.ascii_only)
        # After _(i=1), a small ⁿ would seem to be the power of that bracket.
        may_be_small = not self.ascii_only and not index.startswith("_")
        exponent = self._script("^", scripts.above, SUPERSCRIPTS, may_be_small=may_be_small)
        text = base.text + prime * scripts.primes + index + exponent

        ends_in_full_size_script = index.startswith("_") or exponent.startswith("^")
        is_operator = kind_of(scripts) in (Kind.FUNCTION, Kind.LARGE)
        script_runs_on = ends_in_full_size_script and (is_operator or not text.endswith(")"))
        base_runs_on = text == base.text and base.ends_with_name
        return _NodeText(text, starts_with_name=base.starts_with_name, ends_with_name=script_runs_on or base_runs_on)

    def _script(self, sign: str, row: NodeRow, small_forms: dict[str, str], *, may_be_small: bool) -> str:
        """Write a script in small characters if it can be, and else after its sign, which is _ or ^."""
        script = replace(self, is_script=True).row(row)
        if not script:
            return ""
        if may_be_small and set(script) <= small_forms.keys():
            return "".join(small_forms[character] for character in script)
        return _with_sign(sign, script, row)

    def _accent(self, accent: Accent) -> _NodeText:
        if accent.name == "boxed":
            return _NodeText(self._bracketed_unless(accent.body, is_unambiguous=is_one_factor(accent.body)))
        body = self.row(accent.body)
        look = ACCENTS[accent.name]
        if self.ascii_only:
            return _NodeText(f"{accent.name}({body})", starts_with_name=True)
        if accent.name in _BRACES:
            left_end, right_end = _BRACES[accent.name]
            return _NodeText(left_end + body + right_end)
        if len(body) == 1 and look.combining:
            return _NodeText(body + look.combining)
        # After a bracket, such a mark would seem to be an index or a relation.
        if look.is_below or accent.name.endswith("arrow"):
            return _NodeText(f"{accent.name}({body})", starts_with_name=True)
        return _NodeText(f"({body}){look.spacing}")

    def _table(self, table: Array) -> str:
        """Write cells with commas between them, and lines with semicolons. A cell with such a mark gets brackets."""
        marks = ";," if table.cell_relation is CellRelation.MATRIX else ";"
        lines = []
        for cells in statements(table):
            lines.append(", ".join(self._cell(cell, marks) for cell in cells))
        return "; ".join(lines).strip()

    def _cell(self, cell: NodeRow, marks: str) -> str:
        text = self.row(cell).rstrip(",; ")
        if _has_mark_outside_brackets(text, marks):
            return f"({text})"
        return text


def _separator_after_bare_root(root: _NodeText, following: Node) -> str:
    """Return the separator that shows where a root without brackets ends."""
    if root.text.endswith(")"):
        return ""
    return " " if isinstance(following, Prose) else "·"


def _with_sign(sign: str, script: str, row: NodeRow) -> str:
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
