"""LaTeX as a queue of tokens: commands, characters and spaces."""

import re
from collections import deque
from collections.abc import Container, Iterator
from contextlib import contextmanager

from binval_tui.model import limits
from binval_tui.picture.formulas.error import FormulaError

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|\s+|.", re.DOTALL)
_BRACE_DEPTH_CHANGES = {"{": 1, "}": -1}
END = ""  # the token after the last
CELL_ENDS = ("&", "\\\\", r"\end")
_EMS_PER_UNIT = {"em": 1, "mu": 1 / 18, "ex": 0.43, "pt": 0.1, "mm": 0.28, "cm": 2.8, "in": 7.2}
_UNIT = "|".join(_EMS_PER_UNIT)
_UNIT_LETTERS = 2
_LENGTH = re.compile(rf"(?P<number>[-+]?(?:\d+\.?\d*|\.\d+))(?P<unit>{_UNIT})")
_NUMBER = r"(?:\d+[.,]?\d*|[.,]\d+)"
_NAMED_LENGTH = r"\\(?:jot|fill|stretch\{\d+\}|[a-z]*(?:skip|skipamount|sep|width|height|indent))"
_DISTANCE = rf"[-+]?(?:{_NUMBER}(?:{_UNIT}|pc|bp|sp|dd|cc|px|fill?)|{_NUMBER}?{_NAMED_LENGTH})"
STRETCHABLE_LENGTH = re.compile(rf"{_DISTANCE}(?:plus{_DISTANCE})?(?:minus{_DISTANCE})?")
# What to say of a token that stands where it has no meaning.
MISPLACED_MESSAGES = {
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
# What to say if the formula ends before the expected token.
UNCLOSED_MESSAGES = {
    "}": "a { is not closed",
    "]": "a [ is not closed",
    "$": "a $ has no partner",
    r"\right": r"a \left has no \right",
    r"\end": r"a \begin has no \end",
}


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

    def skip_spaces(self) -> None:
        while self._tokens and self._tokens[0].isspace():
            self._tokens.popleft()

    def peek(self) -> str:
        """Drop any spaces, and return the next token without taking it."""
        self.skip_spaces()
        return self._tokens[0] if self._tokens else END

    def take(self) -> str:
        """Drop any spaces, and take the next token."""
        self.skip_spaces()
        return self.take_raw()

    def take_if(self, token: str) -> bool:
        """Take the next token if it is this one, and say whether it was."""
        if self.peek() != token:
            return False
        self.take()
        return True

    def read_name(self, command: str) -> str:
        """Read an argument in braces that is no mathematics, such as an environment's name or a length."""
        if self.take_if("{"):
            text = ""
            depth = 1
            while (token := self.take()) != END:
                depth += _BRACE_DEPTH_CHANGES.get(token, 0)
                if depth == 0:
                    return text
                text += token
        raise FormulaError(f"{command} lacks an argument in {{…}}")

    def take_matching_option(self, allowed: re.Pattern[str]) -> str | None:
        """Take an argument in […] and return it, if it matches `allowed`. Otherwise take nothing, and return None."""
        remaining = "".join(token for token in self._tokens if not token.isspace())
        if not remaining.startswith("["):
            return None
        option, closing_bracket, _ = remaining.removeprefix("[").partition("]")
        if not closing_bracket or not allowed.fullmatch(option):
            return None
        while self.take() != "]":
            pass
        return option

    def read_option(self, command: str, allowed: re.Pattern[str], allowed_in_words: str) -> str:
        """Read an argument in […] that is no mathematics. Returns an empty string if no [ follows."""
        if self.peek() != "[":
            return ""
        option = self.take_matching_option(allowed)
        if option is None:
            raise FormulaError(f"the […] after {command} can only hold {allowed_in_words}. For a bracket, write {{[}}")
        return option

    def refuse_option(self, command: str) -> None:
        if self.peek() == "[":
            raise FormulaError(f"{command} takes no argument in […] here")

    def read_length(self, command: str) -> float:
        """Read a length such as -3mu, and return it in ems."""
        text = self.read_name(command) if self.peek() == "{" else ""
        # The length is complete once it ends in the two letters of a unit.
        while self.peek() != END and not text[-_UNIT_LETTERS:].isalpha():
            text += self.take()
        length = _LENGTH.fullmatch(text)
        if not length:
            raise FormulaError(f"{command} needs a length after it, such as 3mu or 1pt")
        return float(length["number"]) * _EMS_PER_UNIT[length["unit"]]

    def take_raw(self) -> str:
        """Take the next token, even if it is a space."""
        return self._tokens.popleft() if self._tokens else END

    def is_directly_next(self, token: str) -> bool:
        """Say whether this token follows, with no space before it."""
        return bool(self._tokens) and self._tokens[0] == token

    def is_next_among(self, candidates: Container[str]) -> bool:
        """Say whether one of the candidates follows, perhaps after spaces. The spaces are not dropped."""
        for token in self._tokens:
            if not token.isspace():
                return token in candidates
        return END in candidates

    def put_back(self, *tokens: str) -> None:
        self._tokens.extendleft(reversed(tokens))
