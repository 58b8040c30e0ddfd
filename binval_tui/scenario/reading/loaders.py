"""PyYAML's parser. Where its C library is missing, the Python one stands in, and must read the same."""

import re
from typing import Any

import yaml
from yaml.scanner import ScannerError


class PythonLoader(yaml.SafeLoader):
    _in_plain_text = False

    def scan_plain(self) -> Any:
        self._in_plain_text = True
        try:
            token = super().scan_plain()
        finally:
            self._in_plain_text = False
        if self.flow_level and ":?" in token.value:
            raise ScannerError(
                "while scanning a plain scalar", token.start_mark, "found unexpected ':'", token.end_mark
            )
        return token

    def peek(self, index: int = 0) -> Any:
        """A question mark does not end text inside {...}, so the scanner must not see it."""
        character = super().peek(index)
        return "x" if character == "?" and self._in_plain_text else character

    def scan_flow_scalar_non_spaces(self, double: bool, start_mark: yaml.Mark) -> Any:
        try:
            chunks = super().scan_flow_scalar_non_spaces(double, start_mark)
            if not re.search("[\ud800-\udfff]", "".join(chunks)):
                return chunks
        except (ValueError, OverflowError):
            pass
        problem, here = "found invalid Unicode character escape code", self.get_mark()
        raise ScannerError("while parsing a quoted scalar", start_mark, problem, here)


def events(text: str) -> Any:
    return yaml.parse(text, getattr(yaml, "CSafeLoader", PythonLoader))
