r"""Reading the ordinary text in a formula, such as the argument of \text."""

import unicodedata
from collections.abc import Callable

from binval_tui.picture.formulas import symbols
from binval_tui.picture.formulas.error import FormulaError
from binval_tui.picture.formulas.tidying import tidied
from binval_tui.picture.formulas.tokens import CELL_ENDS, END, MISPLACED_MESSAGES, UNCLOSED_MESSAGES, Tokens
from binval_tui.picture.formulas.tree import Group, Node, NodeRow, Prose, Symbol

TEXT_COMMANDS = {"text", "textrm", "textnormal", "textup", "textit", "textsl", "textsf", "texttt", "textsc", "textbf"}
TEXT_COMMANDS |= {"emph", "mbox", "hbox"}
# The combining character for each accent command.
_TEXT_ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303", "=": "\u0304"}
_TEXT_ACCENTS |= {".": "\u0307", "H": "\u030b", "v": "\u030c", "u": "\u0306", "r": "\u030a", "t": "\u0361"}
_TEXT_ACCENTS |= {"c": "\u0327", "k": "\u0328", "d": "\u0323", "b": "\u0331"}
_PRINTED_FORMS = {"~": " ", "`": "‘", "'": "’"}
_DOTTED_LETTERS = {"ı": "i", "ȷ": "j"}


class TextReader:
    """A reader of text, which hands any mathematics back to the parser.

    `read_formula` reads up to a closing $, and `read_command` reads a command of mathematics.
    """

    def __init__(
        self, tokens: Tokens, read_formula: Callable[[], NodeRow], read_command: Callable[[str], NodeRow]
    ) -> None:
        self._tokens = tokens
        self._read_formula = read_formula
        self._read_command = read_command

    def argument(self, command: str, *, is_bold: bool = False) -> NodeRow:
        """Read an argument that is ordinary text, which may hold formulas in turn."""
        if self._tokens.peek() in (END, "}"):
            raise FormulaError(f"{command} lacks an argument")
        self._tokens.refuse_option(command)
        if command == r"\hbox" and self._tokens.peek() != "{":  # such as \hbox to 2cm{…}
            raise FormulaError(f"{command} lacks an argument in {{…}}")
        if not self._tokens.take_if("{"):
            return self._item(self._tokens.take(), is_bold=is_bold)
        nodes: list[Node] = []
        with self._tokens.nested():
            while (token := self._tokens.take_raw()) != "}":
                nodes += self._item(token, is_bold=is_bold)
        return tidied(nodes)

    def cell(self) -> NodeRow:
        """Read a cell that is ordinary text, without the spaces around it. Leave the token that ends it to be taken."""
        nodes: list[Node] = []
        self._tokens.skip_spaces()
        with self._tokens.nested():
            while not self._tokens.is_next_among((*CELL_ENDS, END, "}")):
                nodes += self._item(self._tokens.take_raw(), is_bold=False)
        if self._tokens.peek() == END:
            raise FormulaError(UNCLOSED_MESSAGES[r"\end"])
        if self._tokens.peek() == "}":
            raise FormulaError(MISPLACED_MESSAGES["}"])
        return tidied(nodes)

    def _item(self, token: str, *, is_bold: bool) -> NodeRow:
        if token == END:
            raise FormulaError(UNCLOSED_MESSAGES["}"])
        if token in ("%", "\\", "\\\\"):
            raise FormulaError(MISPLACED_MESSAGES[token])
        if token in ("$", r"\("):
            return (Group(self._read_formula()),)
        if token == "{":
            self._tokens.put_back(token)
            return self.argument(token, is_bold=is_bold)
        if token.startswith("\\"):
            return self._command_in_text(token, is_bold=is_bold)
        if token.isspace():
            return (Prose(" ", is_bold),)
        return (Prose(_PRINTED_FORMS.get(token, token), is_bold),)

    def _command_in_text(self, token: str, *, is_bold: bool) -> NodeRow:
        name = token.removeprefix("\\")
        if name.isalpha():
            self._tokens.skip_spaces()  # a space only ends the command's name
        if name in symbols.SPACES:
            return (Prose(" ", is_bold),)
        if name in TEXT_COMMANDS or name in _TEXT_ACCENTS:
            with self._tokens.nested():
                argument = self.argument(token, is_bold=is_bold or name == "textbf")
            if name in _TEXT_ACCENTS:
                return (_accented(name, argument, is_bold=is_bold),)
            return argument
        with self._tokens.nested():
            nodes = self._read_command(name)
        return tuple(_as_prose(node, is_bold=is_bold) for node in nodes)


def _as_prose(node: Node, *, is_bold: bool) -> Node:
    if isinstance(node, Symbol):
        return Prose(node.text, is_bold)
    return node


def _accented(name: str, letters: NodeRow, *, is_bold: bool) -> Prose:
    r"""Put the accent on the first of the letters. With no letters, \^{} and \~{} print the sign itself."""
    if not letters and name in ("^", "~"):
        return Prose(name, is_bold)
    if len(letters) != 1 or not isinstance(letters[0], Prose):
        raise FormulaError(f"\\{name} belongs before a letter")
    text = letters[0].text
    first = text[:1]
    letter = _DOTTED_LETTERS.get(first, first)
    accented_text = letter + _TEXT_ACCENTS[name] + text[1:]
    return Prose(unicodedata.normalize("NFC", accented_text), is_bold)
