r"""Reading the mathematics of LaTeX, amsmath and amssymb into a tree.

It reads as TeX does, so `\sqrt 12` is the root of 1, followed by 2. What it does not know, it refuses. The parsers on
PyPI guess instead, and a guess would be shown to a room as if it had been written.
"""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

from binval_tui.model import limits
from binval_tui.picture.formulas import symbols
from binval_tui.picture.formulas.environments import ALIGNMENTS, TableReader
from binval_tui.picture.formulas.error import FormulaError
from binval_tui.picture.formulas.text_mode import TEXT_COMMANDS, TextReader
from binval_tui.picture.formulas.tidying import tidied
from binval_tui.picture.formulas.tokens import CELL_ENDS, END, GLUE, MISPLACED, UNCLOSED, Tokens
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
)

_WITHOUT_EFFECT = ("nonumber", "notag", "allowbreak", "nobreak", "mathstrut", "strut", "xspace", "relax")
_ONLY_SPACING = ("ensuremath", "smash", "mathclap", "mathinner")
_STYLES = {"displaystyle": True, "textstyle": False, "scriptstyle": False, "scriptscriptstyle": False}
_STYLE_BY_PREFIX = {"": None, "d": True, "c": True, "t": False}
_SMASHED_SIDES = re.compile("[tb]{0,2}")
_STYLE_COMMANDS = re.compile(rf"(\\({'|'.join(_STYLES)}))?")
_STACKS = {"atop": ("", ""), "brace": ("{", "}"), "brack": ("[", "]")}
_BETWEEN_HALVES = tuple(f"\\{name}" for name in ("over", "choose", *_STACKS))
_LONG_ARROWS = {"xrightarrow": "⟶", "xleftarrow": "⟵", "xRightarrow": "⟹", "xmapsto": "⟼"}


@lru_cache(maxsize=1024)
def parse(latex: str) -> Row:
    """Read one formula, without its dollar signs. Raises FormulaError."""
    if len(latex) > limits.FORMULA_LENGTH:
        raise FormulaError(f"it is past the limit of {limits.FORMULA_LENGTH:,} characters")
    return _Parser(latex).formula()


class _Parser:
    def __init__(self, latex: str) -> None:
        self._tokens = Tokens(latex)
        self._font = Font.USUAL
        self._text = TextReader(self._tokens, self._formula_in_text, self._command)
        self._tables = TableReader(self._tokens, self.row, self._text.cell, self._take_tag)
        self._tag: Row = ()

    def formula(self) -> Row:
        return self.row(END) + self._take_tag()

    def _take_tag(self) -> Row:
        r"""A \tag stands at the end of its line, wherever it was typed."""
        tag = self._tag
        self._tag = ()
        return tag

    def row(self, *ends: str) -> Row:
        """Read up to one of these tokens, and leave that token to be taken."""
        nodes: list[Node] = []
        with self._tokens.nested(), self._font_kept():
            while (token := self._tokens.peek()) not in ends:
                if token == END:
                    raise FormulaError(UNCLOSED[ends[-1]])
                name = self._tokens.take().removeprefix("\\") if token.startswith("\\") else None
                if name in ("over", "choose"):
                    return (Fraction(tidied(nodes), self._lower_half(token, ends), is_binomial=name == "choose"),)
                if name in _STACKS:
                    stack = Array(((tidied(nodes),), (self._lower_half(token, ends),)), "c")
                    left, right = _STACKS[name]
                    return (Fenced(left, (stack,), right) if left else stack,)
                if name in _STYLES:
                    nodes.append(Group(self.row(*_BETWEEN_HALVES, *ends), is_display=_STYLES[name]))
                elif name in symbols.FONT_SWITCHES:
                    self._font = symbols.FONT_SWITCHES[name]
                elif name in ("limits", "nolimits"):
                    nodes.append(_with_limits(nodes.pop() if nodes else None, name))
                elif name == "middle" and r"\right" in ends:
                    bracket, height = self._bracket(name), symbols.BRACKET_HEIGHTS["Big"]
                    kind = Kind.ORDINARY if bracket == "/" else Kind.RELATION
                    nodes.append(Symbol(bracket, kind, height=height, is_middle=True))
                elif name is not None:
                    nodes += self._command(name)
                elif token in "^_'′":
                    nodes.append(self._with_script(nodes.pop() if nodes else Group(()), self._tokens.take()))
                else:
                    nodes += self._item()
        return tidied(nodes)

    def _lower_half(self, command: str, ends: tuple[str, ...]) -> Row:
        r"""Read what follows \over or the like. TeX refuses a second one in the same group."""
        row = self.row(*_BETWEEN_HALVES, *ends)
        second = self._tokens.peek()
        if second in _BETWEEN_HALVES:
            raise FormulaError(f"{second} after {command} is ambiguous. Group them with {{…}}")
        return row

    @contextmanager
    def _font_kept(self) -> Iterator[None]:
        """A change of font ends with its group."""
        font = self._font
        yield
        self._font = font

    @contextmanager
    def _tag_set_aside(self) -> Iterator[None]:
        """The tag of a line does not go to the lines of a table within it."""
        tag = self._take_tag()
        yield
        self._tag = tag

    def _formula_in_text(self) -> Row:
        with self._font_kept():
            self._font = Font.USUAL
            formula = self.row(r"\)", "$")
        self._tokens.take()
        return formula

    def _closed_by(self, end: str) -> Row:
        row = self.row(end)
        self._tokens.take()
        return row

    def _argument(self, of: str, font: Font | None = None) -> Row:
        """A group in braces, or a single token with its own arguments."""
        if self._tokens.peek() in (END, "}", "^", "_", *CELL_ENDS, r"\right"):
            raise FormulaError(f"{of} lacks an argument")
        if not _may_take_a_bracket(of):
            self._tokens.refuse_option(of)
        outer, self._font = self._font, font or self._font
        if self._tokens.takes("{"):
            row = self._closed_by("}")
        else:
            with self._tokens.nested():
                row = tidied(self._item())
        self._font = outer
        return row

    def _option(self) -> Row:
        return self._closed_by("]") if self._tokens.takes("[") else ()

    def _item(self) -> Row:
        token = self._tokens.take()
        if token.startswith("\\"):
            return self._command(token[1:])
        if token in MISPLACED:
            raise FormulaError(MISPLACED[token])
        if token == "{":
            return (Group(self._closed_by("}")),)
        return (Space(symbols.SPACES[" "]) if token == "~" else self._in_font(symbols.symbol_of_character(token)),)

    def _in_font(self, symbol: Symbol) -> Symbol:
        return replace(symbol, font=self._font) if symbol.font is Font.USUAL else symbol

    def _with_script(self, base: Node, sign: str) -> Scripts:
        scripts = base if isinstance(base, Scripts) else Scripts(base)
        script = self._argument(sign) if sign in "^_" else (Symbol("′"),)
        if scripts.below if sign == "_" else scripts.above:
            raise FormulaError(f"something has two {'indices' if sign == '_' else 'exponents'}. Group them with {{…}}")
        if sign == "_":
            return replace(scripts, below=script)
        primes = next((index for index, node in enumerate(script) if node != Symbol("′")), len(script))
        return replace(scripts, above=script[primes:], primes=scripts.primes + primes)

    def _command(self, name: str) -> Row:
        """Read the arguments of a command, and return what it prints."""
        command, name = f"\\{name}", " " if name.isspace() else name
        if command in MISPLACED:
            raise FormulaError(MISPLACED[command])
        if name in TEXT_COMMANDS:
            return (Group(self._text.argument(command, is_bold=name == "textbf")),)
        if name in symbols.FONTS:
            return (Group(self._argument(command, symbols.FONTS[name])),)
        if name in symbols.KINDS:
            return (Group(self._argument(command), symbols.KINDS[name], takes_limits=name == "mathop"),)
        if name in symbols.ACCENTS:
            accent = Accent(name, self._argument(command))
            return (Scripts(accent, is_stacked=True) if name.endswith("brace") else accent,)
        if fraction := re.fullmatch("([cdt]?)(frac|binom)", name):
            return (Group((self._fraction(command),), is_display=_STYLE_BY_PREFIX[fraction[1]]),)
        if big := re.fullmatch("([bB]igg?)([lrm]?)", name):
            bracket = symbols.symbol_of_character(self._bracket(name) or " ")
            kind = {"l": Kind.OPENING, "r": Kind.CLOSING, "m": Kind.RELATION, "": bracket.kind}[big[2]]
            return (Symbol(bracket.text.strip(), kind, height=symbols.BRACKET_HEIGHTS[big[1]]),)
        if (row := self._spacing(name)) is not None or (row := self._structure(name)) is not None:
            return row
        if symbol := symbols.symbol_of_command(name):
            return (self._in_font(symbol),)
        raise FormulaError(f"{command} is not known")

    def _fraction(self, command: str) -> Fraction:
        alignment = self._tokens.option(command, ALIGNMENTS, "l, c or r") if command == r"\cfrac" else ""
        top = self._argument(command)
        bottom = self._argument(command)
        return Fraction(top, bottom, is_binomial=command.endswith("binom"), alignment=alignment or "c")

    def _spacing(self, name: str) -> Row | None:
        """Read a command that only moves things. Returns None for any other."""
        if name in symbols.SPACES:
            return (Space(symbols.SPACES[name]),)
        if name in ("kern", "mkern"):  # within bounds, since symbols that overlap would make another symbol
            return (Space(min(max(self._tokens.length(f"\\{name}"), symbols.SPACES["!"]), symbols.SPACES["qquad"])),)
        if name == "smash":
            self._tokens.option(r"\smash", _SMASHED_SIDES, "t or b")
        if name == "mathclap":
            self._tokens.option(r"\mathclap", _STYLE_COMMANDS, r"a style, such as \scriptstyle")
        if name in _ONLY_SPACING:
            return (Group(self._argument(f"\\{name}")),)
        if name in ("phantom", "hphantom", "vphantom"):
            hidden = self._argument(f"\\{name}")
            return () if name == "vphantom" else (Space(0.7 * len(hidden)),)
        if name in ("hspace", "mspace"):
            self._tokens.takes("*")
            length = self._tokens.name(f"\\{name}")
            if not GLUE.fullmatch(length):
                raise FormulaError(f"\\{name} needs a length, such as 3mu or 1pt")
            return () if length.startswith("-") else (Space(1),)
        if name == "label":
            self._tokens.name(r"\label")
            return ()
        return () if name in _WITHOUT_EFFECT else None

    def _structure(self, name: str) -> Row | None:
        """Read a command with a syntax of its own. Returns None for any other."""
        command = f"\\{name}"
        match name:
            case "sqrt":
                index = self._option()
                return (Root(self._argument(command), index),)
            case "left":
                return (Fenced(self._bracket(name), self._closed_by(r"\right"), self._bracket("right")),)
            case "not":
                return (_negated(self._argument(command)),)
            case "operatorname":
                takes_limits = self._tokens.takes("*")
                words = tuple(_with_hyphens(self._argument(command, Font.UPRIGHT)))
                return (Group(words, Kind.FUNCTION, takes_limits=takes_limits),)
            case "overset" | "stackrel" | "underset":
                script, base = self._argument(command), self._argument(command)
                below, above = (script, ()) if name == "underset" else ((), script)
                return (Scripts(base[0] if len(base) == 1 else Group(base), below, above, is_stacked=True),)
            case _ if name in _LONG_ARROWS:
                arrow = Symbol(_LONG_ARROWS[name], Kind.RELATION)
                return (Scripts(arrow, self._option(), self._argument(command), is_stacked=True),)
            case "mod":
                return Space(0.5), Symbol("mod", Kind.FUNCTION, Font.UPRIGHT)
            case "pmod" | "pod":
                words = (Prose("mod "),) if name == "pmod" else ()
                return Space(0.5), Fenced("(", (*words, *self._argument(command)), ")")
            case "tag":
                is_bare = self._tokens.takes("*")
                tag = self._text.argument(command)
                if self._tag:
                    raise FormulaError(f"a line has only one {command}")
                self._tag = (Space(2), *tidied([Group(tag) if is_bare else Fenced("(", tag, ")")]))
                return ()
            case "substack":
                if not self._tokens.takes("{"):
                    raise FormulaError(f"{command} lacks an argument in {{…}}")
                with self._tag_set_aside():
                    return (Array(self._tables.cells("}", CellRelation.LINES), "c"),)
            case "begin":
                with self._tag_set_aside():
                    return (self._tables.environment(),)
        return None

    def _bracket(self, after: str) -> str:
        r"""The bracket after \left, \big or the like. A full stop stands for none."""
        token = self._tokens.take()
        if token in (".", "<", ">"):
            return {".": "", "<": "⟨", ">": "⟩"}[token]
        symbol = symbols.symbol_of_command(token[1:]) if token.startswith("\\") else Symbol(token)
        if symbol is None or not symbol.text or symbol.text not in "()[]{}⟨⟩⌈⌉⌊⌋⟦⟧|∣‖∥/\\↑↓↕⇑⇓":
            raise FormulaError(f"\\{after} needs a bracket after it, or a full stop for none")
        return {"∣": "|", "∥": "‖"}.get(symbol.text, symbol.text)


def _may_take_a_bracket(command: str) -> bool:
    r"""Is a lone [ a likely argument, as in \mathopen[? After other commands it was meant to start an option."""
    name = command.removeprefix("\\")
    return name in ("^", "_", "not") or name in symbols.KINDS or name in symbols.FONTS


def _with_limits(operator: Node | None, command: str) -> Scripts:
    scripts = operator if isinstance(operator, Scripts) else Scripts(operator or Group(()))
    if not isinstance(scripts.base, Symbol | Group) or scripts.base.kind not in (Kind.LARGE, Kind.FUNCTION):
        raise FormulaError(f"\\{command} belongs after an operator, such as \\sum")
    return replace(scripts, base=replace(scripts.base, takes_limits=False), is_stacked=command == "limits")


def _negated(row: Row) -> Symbol:
    if len(row) != 1 or not isinstance(symbol := row[0], Symbol):
        raise FormulaError(r"\not belongs before one symbol")
    text = "∣" if symbol.text == "|" else symbol.text
    return Symbol(unicodedata.normalize("NFC", f"{text}\u0338"), Kind.RELATION)


def _with_hyphens(name: Row) -> Iterator[Node]:
    """In an operator's name a minus is a hyphen, which makes one word of its neighbours."""
    for is_upright, run in groupby(name, lambda node: isinstance(node, Symbol) and node.font is Font.UPRIGHT):
        nodes = list(run)
        text = "".join(node.text for node in nodes if isinstance(node, Symbol))
        yield from [Symbol(text.replace("−", "-"), font=Font.UPRIGHT)] if is_upright and "−" in text else nodes
