"""LaTeX as a queue of tokens: commands, characters and spaces."""

import re
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from binval_tui.model import limits
from binval_tui.picture.formulas.error import FormulaError

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|\s+|.", re.DOTALL)
END = ""  # the token after the last
_UNITS = {"em": 1, "mu": 1 / 18, "ex": 0.43, "pt": 0.1, "mm": 0.28, "cm": 2.8, "in": 7.2}
_LENGTH = re.compile(rf"([-+]?(?:\d+\.?\d*|\.\d+))({'|'.join(_UNITS)})")
MISPLACED = {
    "}": "a } has no partner",
    "$": "a $ has no partner",
    "&": r"& belongs in an environment, such as cases. For the sign, write \&",
    "\\\\": r"\\ belongs in an environment, such as aligned",
    "%": r"% starts a comment in LaTeX. For the sign, write \%",
    "\\": "it ends in a backslash",
    r"\end": r"an \end has no \begin",
    r"\right": r"a \right has no \left",
    r"\middle": r"\middle belongs between \left and \right",
}
UNCLOSED = {"}": "a { is not closed", "]": "a [ is not closed", "$": "a $ has no partner"}
UNCLOSED |= {r"\right": r"a \left has no \right", r"\end": r"a \begin has no \end"}


class Tokens:
    def __init__(self, latex: str) -> None:
        self._tokens = deque(_TOKEN.findall(latex))
        self._depth = 0

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Count a level of nesting."""
        self._depth += 1
        if self._depth > limits.FORMULA_NESTING:
            raise FormulaError(f"it is nested past the limit of {limits.FORMULA_NESTING} levels")
        yield
        self._depth -= 1

    def peek(self) -> str:
        while self._tokens and self._tokens[0].isspace():
            self._tokens.popleft()
        return self._tokens[0] if self._tokens else END

    def take(self) -> str:
        return self._tokens.popleft() if self.peek() else END

    def takes(self, token: str) -> bool:
        """Take the next token if it is this one."""
        return self.peek() == token and bool(self.take())

    def name(self, of: str, opening: str = "{", closing: str = "}") -> str:
        """An argument that is no mathematics, such as an environment's name or a length."""
        if not self.takes(opening) or closing not in self._tokens:
            raise FormulaError(f"{of} lacks an argument in {opening}…{closing}")
        return "".join(iter(self.take, closing))

    def length(self, of: str) -> float:
        """A length such as -3mu, in units of the type's size."""
        text = self.name(of) if self.peek() == "{" else ""
        while self.peek() and not text[-2:].isalpha():
            text += self.take()
        if not (length := _LENGTH.fullmatch(text)):
            raise FormulaError(f"{of} needs a length after it, such as 3mu or 1pt")
        return float(length[1]) * _UNITS[length[2]]

    def take_even_space(self) -> str:
        return self._tokens.popleft() if self._tokens else END

    def is_next_at_once(self, token: str) -> bool:
        """Does this token follow, with no space before it?"""
        return bool(self._tokens) and self._tokens[0] == token

    def put_back(self, *tokens: str) -> None:
        self._tokens.extendleft(reversed(tokens))
