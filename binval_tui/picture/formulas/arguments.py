"""Where the argument of a name such as log ends, if it has no brackets.

In log μ·n the whole product seems to be the argument. Typeset, it would have space around the dot to end the argument.
"""

from binval_tui.picture.formulas.grouping import text_of
from binval_tui.picture.formulas.symbols import symbol_of_command
from binval_tui.picture.formulas.tree import Font, Kind, Node, Prose, Symbol, base_of, kind_of


class BareArguments:
    """Follows a row from left to right, and knows whether it is in an argument without brackets."""

    def __init__(self) -> None:
        self._is_open_by_depth = [False]  # one entry for each depth of brackets, the innermost last
        self._is_after_name = False

    @property
    def is_open(self) -> bool:
        return self._is_open_by_depth[-1]

    def advance(self, node: Node, *, is_in_brackets: bool) -> None:
        """Move past the node. `is_in_brackets` says whether the node is shown in brackets of its own."""
        kind = kind_of(node)
        if kind in (Kind.BINARY, Kind.RELATION, Kind.PUNCTUATION):
            self._is_open_by_depth[-1] = False
        elif self._is_after_name and kind is not Kind.OPENING and not is_in_brackets:
            self._is_open_by_depth[-1] = True
        if kind is Kind.OPENING:
            self._is_open_by_depth.append(False)
        elif kind is Kind.CLOSING:
            self._is_open_by_depth.pop()
            if not self._is_open_by_depth:  # the bracket had no partner
                self._is_open_by_depth.append(False)
        self._is_after_name = _is_name(node)


def is_letter_or_number(node: Node) -> bool:
    """Say whether the node is a letter or a number, with or without scripts."""
    if kind_of(node) is not Kind.ORDINARY:
        return False
    text = text_of(base_of(node))
    return text is not None and text.isalnum() and not _is_name(node)


def _is_name(node: Node) -> bool:
    r"""Say whether the node names an operator. People also write such names as \mathrm{lb} and \text{log}."""
    base = base_of(node)
    if isinstance(base, Prose):
        symbol = symbol_of_command(base.text.strip())
        return symbol is not None and symbol.kind is Kind.FUNCTION
    # A word has at least two characters: [1:] is empty for a single letter, and so is not alphabetic.
    is_upright_word = isinstance(base, Symbol) and base.font is Font.UPRIGHT and base.text[1:].isalpha()
    return is_upright_word or kind_of(node) is Kind.FUNCTION
