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
from binval_tui.picture.formulas.environments import ALIGNMENT_OPTION, TableReader
from binval_tui.picture.formulas.error import FormulaError
from binval_tui.picture.formulas.text_mode import TEXT_COMMANDS, TextReader
from binval_tui.picture.formulas.tidying import tidied
from binval_tui.picture.formulas.tokens import (
    CELL_ENDS,
    END,
    MISPLACED_MESSAGES,
    STRETCHABLE_LENGTH,
    UNCLOSED_MESSAGES,
    Tokens,
)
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
    NodeRow,
    Prose,
    Root,
    Scripts,
    Space,
    Symbol,
)

_IGNORED_COMMANDS = ("nonumber", "notag", "allowbreak", "nobreak", "mathstrut", "strut", "xspace", "relax")
_PLAIN_GROUP_COMMANDS = ("ensuremath", "smash", "mathclap", "mathinner")
_IS_DISPLAY_BY_STYLE = {"displaystyle": True, "textstyle": False, "scriptstyle": False, "scriptscriptstyle": False}
_IS_DISPLAY_BY_PREFIX = {"": None, "d": True, "c": True, "t": False}  # as in \dfrac
_SMASH_OPTION = re.compile("[tb]{0,2}")
_STYLE_NAMES = "|".join(_IS_DISPLAY_BY_STYLE)
_STYLE_OPTION = re.compile(rf"(\\({_STYLE_NAMES}))?")
_STACK_BRACKETS = {"atop": ("", ""), "brace": ("{", "}"), "brack": ("[", "]")}
_INFIX_COMMANDS = tuple(f"\\{name}" for name in ("over", "choose", *_STACK_BRACKETS))
_LONG_ARROWS = {"xrightarrow": "⟶", "xleftarrow": "⟵", "xRightarrow": "⟹", "xmapsto": "⟼"}
_KINDS_BY_SUFFIX = {"l": Kind.OPENING, "r": Kind.CLOSING, "m": Kind.RELATION}  # as in \bigl
_PRIME = Symbol("′")
_PHANTOM_NODE_EMS = 0.7
_HSPACE_EMS = 1  # whatever length it was given
_BEFORE_MOD_EMS = 0.5
_BEFORE_TAG_EMS = 2
_MIN_KERN_EMS = symbols.SPACES["!"]  # symbols that overlapped further would look like another symbol
_MAX_KERN_EMS = symbols.SPACES["qquad"]
_FRACTION_COMMAND = re.compile("(?P<prefix>[cdt]?)(frac|binom)")
_BIG_COMMAND = re.compile("(?P<size>[bB]igg?)(?P<suffix>[lrm]?)")
_BRACKETS = "()[]{}⟨⟩⌈⌉⌊⌋⟦⟧|∣‖∥/\\↑↓↕⇑⇓"
_BRACKET_SHORTHANDS = {".": "", "<": "⟨", ">": "⟩"}
_BARS_AS_BRACKETS = {"∣": "|", "∥": "‖"}
_CACHED_FORMULAS = 1024


@lru_cache(maxsize=_CACHED_FORMULAS)
def parse(latex: str) -> NodeRow:
    """Read one formula, without its dollar signs. Raises FormulaError."""
    if len(latex) > limits.FORMULA_LENGTH:
        raise FormulaError(f"it is past the limit of {limits.FORMULA_LENGTH:,} characters")
    return _Parser(latex).formula()


class _Parser:
    def __init__(self, latex: str) -> None:
        self._tokens = Tokens(latex)
        self._font = Font.USUAL
        self._text_reader = TextReader(self._tokens, self._formula_in_text, self._command)
        self._table_reader = TableReader(self._tokens, self.row, self._text_reader.cell, self._take_tag)
        self._tag: NodeRow = ()

    def formula(self) -> NodeRow:
        return self.row(END) + self._take_tag()

    def _take_tag(self) -> NodeRow:
        r"""Return the line's \tag and forget it. It stands at the end of its line, wherever it was typed."""
        tag = self._tag
        self._tag = ()
        return tag

    def row(self, *ends: str) -> NodeRow:
        """Read up to one of these tokens, and leave that token to be taken.

        If the formula ends first, the error names the last of `ends` as the missing one.
        """
        nodes: list[Node] = []
        with self._tokens.nested(), self._restoring_font():
            while (token := self._tokens.peek()) not in ends:
                if token == END:
                    raise FormulaError(UNCLOSED_MESSAGES[ends[-1]])
                if not token.startswith("\\"):
                    self._add_character(nodes, token)
                    continue
                self._tokens.take()
                if token in _INFIX_COMMANDS:
                    upper = tidied(nodes)
                    return (self._infix_fraction(upper, token, ends),)
                self._add_command(nodes, token.removeprefix("\\"), ends)
        return tidied(nodes)

    def _add_character(self, nodes: list[Node], token: str) -> None:
        """Read what starts with the next token, which is no command. A script joins the last of the nodes."""
        if token in "^_'′":
            base = _pop_base(nodes)
            sign = self._tokens.take()
            nodes.append(self._with_script(base, sign))
        else:
            nodes += self._item()

    def _add_command(self, nodes: list[Node], name: str, ends: tuple[str, ...]) -> None:
        """Read what follows a command in a row. Some commands act on the last node, or on the rest of the row."""
        if name in _IS_DISPLAY_BY_STYLE:
            rest = self.row(*_INFIX_COMMANDS, *ends)
            nodes.append(Group(rest, is_display=_IS_DISPLAY_BY_STYLE[name]))
        elif name in symbols.FONT_SWITCHES:
            self._font = symbols.FONT_SWITCHES[name]
        elif name in ("limits", "nolimits"):
            operator = _pop_base(nodes)
            nodes.append(_with_limits(operator, name))
        elif name == "middle" and r"\right" in ends:
            bracket = self._bracket(name)
            kind = Kind.ORDINARY if bracket == "/" else Kind.RELATION
            nodes.append(Symbol(bracket, kind, height=symbols.BRACKET_HEIGHTS["Big"], is_middle=True))
        else:
            nodes += self._command(name)

    def _infix_fraction(self, upper: NodeRow, command: str, ends: tuple[str, ...]) -> Node:
        r"""Read the half after \over or the like, and put it under the upper one."""
        lower = self._lower_half(command, ends)
        name = command.removeprefix("\\")
        if name in ("over", "choose"):
            return Fraction(upper, lower, is_binomial=name == "choose")
        lines = ((upper,), (lower,))
        stack = Array(lines, alignment="c")
        left, right = _STACK_BRACKETS[name]
        if left:
            return Fenced(left, (stack,), right)
        return stack

    def _lower_half(self, command: str, ends: tuple[str, ...]) -> NodeRow:
        r"""Read what follows \over or the like. TeX refuses a second one in the same group."""
        row = self.row(*_INFIX_COMMANDS, *ends)
        next_token = self._tokens.peek()
        if next_token in _INFIX_COMMANDS:
            raise FormulaError(f"{next_token} after {command} is ambiguous. Group them with {{…}}")
        return row

    @contextmanager
    def _restoring_font(self) -> Iterator[None]:
        """Restore the font afterwards, since a change of font ends with its group."""
        font = self._font
        yield
        self._font = font

    @contextmanager
    def _hiding_tag(self) -> Iterator[None]:
        """Hide the line's tag while a table within the line is read, so that the table's lines do not take it."""
        tag = self._take_tag()
        yield
        self._tag = tag

    def _formula_in_text(self) -> NodeRow:
        with self._restoring_font():
            self._font = Font.USUAL
            formula = self.row(r"\)", "$")
        self._tokens.take()
        return formula

    def _read_through(self, end: str) -> NodeRow:
        """Read a row, and take the token that ends it."""
        row = self.row(end)
        self._tokens.take()
        return row

    def _argument(self, command: str, font: Font | None = None) -> NodeRow:
        """Read an argument of the command: a group in braces, or a single token with its own arguments."""
        if self._tokens.peek() in (END, "}", "^", "_", *CELL_ENDS, r"\right"):
            raise FormulaError(f"{command} lacks an argument")
        if not _may_take_a_bracket(command):
            self._tokens.refuse_option(command)
        outer_font = self._font
        if font is not None:
            self._font = font
        if self._tokens.take_if("{"):
            row = self._read_through("}")
        else:
            with self._tokens.nested():
                row = tidied(self._item())
        self._font = outer_font
        return row

    def _option(self) -> NodeRow:
        if self._tokens.take_if("["):
            return self._read_through("]")
        return ()

    def _item(self) -> NodeRow:
        """Read one character, group in braces, or command with its arguments."""
        token = self._tokens.take()
        if token.startswith("\\"):
            return self._command(token.removeprefix("\\"))
        if token in MISPLACED_MESSAGES:
            raise FormulaError(MISPLACED_MESSAGES[token])
        if token == "{":
            return (Group(self._read_through("}")),)
        if token == "~":
            return (Space(symbols.SPACES[" "]),)
        return (self._in_font(symbols.symbol_of_character(token)),)

    def _in_font(self, symbol: Symbol) -> Symbol:
        """Give the symbol the current font, unless it has a fixed one, as log does."""
        if symbol.font is Font.USUAL:
            return replace(symbol, font=self._font)
        return symbol

    def _with_script(self, base: Node, sign: str) -> Scripts:
        """Add a script to the base. `sign` is the _, ^ or prime that has just been taken."""
        scripts = _as_scripts(base)
        is_prime = sign not in ("^", "_")
        script = (_PRIME,) if is_prime else self._argument(sign)
        if sign == "_":
            if scripts.below:
                raise FormulaError("something has two indices. Group them with {…}")
            return replace(scripts, below=script)
        if scripts.above:
            raise FormulaError("something has two exponents. Group them with {…}")
        # Primes are taken off the start of an exponent, so that x^{\prime} is the same as x'.
        primes = 0
        while primes < len(script) and script[primes] == _PRIME:
            primes += 1
        return replace(scripts, above=script[primes:], primes=scripts.primes + primes)

    def _command(self, name: str) -> NodeRow:
        """Read the arguments of a command, and return what it prints."""
        command = f"\\{name}"
        if name.isspace():
            name = " "
        if command in MISPLACED_MESSAGES:
            raise FormulaError(MISPLACED_MESSAGES[command])
        readers = (
            self._markup_command,
            self._sized_command,
            self._spacing_command,
            self._structure_command,
            self._amsmath_command,
        )
        for read in readers:
            row = read(name)
            if row is not None:
                return row
        symbol = symbols.symbol_of_command(name)
        if symbol is not None:
            return (self._in_font(symbol),)
        raise FormulaError(f"{command} is not known")

    def _markup_command(self, name: str) -> NodeRow | None:
        """Read a command that gives its argument a font, a kind or an accent. Returns None for any other."""
        command = f"\\{name}"
        if name in TEXT_COMMANDS:
            text = self._text_reader.argument(command, is_bold=name == "textbf")
            return (Group(text),)
        if name in symbols.FONTS:
            body = self._argument(command, symbols.FONTS[name])
            return (Group(body),)
        if name in symbols.KINDS:
            body = self._argument(command)
            return (Group(body, symbols.KINDS[name], takes_limits=name == "mathop"),)
        if name in symbols.ACCENTS:
            accent = Accent(name, self._argument(command))
            if name.endswith("brace"):
                return (Scripts(accent, is_stacked=True),)
            return (accent,)
        return None

    def _sized_command(self, name: str) -> NodeRow | None:
        r"""Read a command whose name can hold a size, such as \dfrac or \Bigl. Returns None for any other."""
        fraction_match = _FRACTION_COMMAND.fullmatch(name)
        if fraction_match:
            fraction = self._fraction(f"\\{name}")
            is_display = _IS_DISPLAY_BY_PREFIX[fraction_match["prefix"]]
            return (Group((fraction,), is_display=is_display),)
        big_match = _BIG_COMMAND.fullmatch(name)
        if big_match:
            text = self._bracket(name)
            bracket = symbols.symbol_of_character(text) if text else Symbol("")
            kind = _KINDS_BY_SUFFIX.get(big_match["suffix"], bracket.kind)
            height = symbols.BRACKET_HEIGHTS[big_match["size"]]
            return (Symbol(bracket.text, kind, height=height),)
        return None

    def _fraction(self, command: str) -> Fraction:
        alignment = "c"
        if command == r"\cfrac":
            alignment = self._tokens.read_option(command, ALIGNMENT_OPTION, "l, c or r") or alignment
        top = self._argument(command)
        bottom = self._argument(command)
        return Fraction(top, bottom, is_binomial=command.endswith("binom"), alignment=alignment)

    def _spacing_command(self, name: str) -> NodeRow | None:
        """Read a command that only moves things. Returns None for any other."""
        command = f"\\{name}"
        if name in symbols.SPACES:
            return (Space(symbols.SPACES[name]),)
        if name in ("kern", "mkern"):
            width = max(self._tokens.read_length(command), _MIN_KERN_EMS)
            return (Space(min(width, _MAX_KERN_EMS)),)
        if name in _PLAIN_GROUP_COMMANDS:
            self._skip_spacing_option(command)
            return (Group(self._argument(command)),)
        if name in ("phantom", "hphantom", "vphantom"):
            invisible_row = self._argument(command)
            if name == "vphantom":
                return ()
            return (Space(_PHANTOM_NODE_EMS * len(invisible_row)),)
        if name in ("hspace", "mspace"):
            return self._hspace(command)
        if name == "label":
            self._tokens.read_name(r"\label")
            return ()
        if name in _IGNORED_COMMANDS:
            return ()
        return None

    def _skip_spacing_option(self, command: str) -> None:
        r"""Check and drop the option of \smash or \mathclap, which has no effect here."""
        if command == r"\smash":
            self._tokens.read_option(command, _SMASH_OPTION, "t or b")
        elif command == r"\mathclap":
            self._tokens.read_option(command, _STYLE_OPTION, r"a style, such as \scriptstyle")

    def _hspace(self, command: str) -> NodeRow:
        self._tokens.take_if("*")  # the star makes no difference here
        length = self._tokens.read_name(command)
        if not STRETCHABLE_LENGTH.fullmatch(length):
            raise FormulaError(f"{command} needs a length, such as 3mu or 1pt")
        if length.startswith("-"):
            return ()
        return (Space(_HSPACE_EMS),)

    def _structure_command(self, name: str) -> NodeRow | None:
        """Read a command with a syntax of its own. Returns None for any other."""
        command = f"\\{name}"
        match name:
            case "sqrt":
                index = self._option()
                return (Root(self._argument(command), index),)
            case "left":
                left = self._bracket(name)
                body = self._read_through(r"\right")
                right = self._bracket("right")
                return (Fenced(left, body, right),)
            case "not":
                return (_negated(self._argument(command)),)
            case "overset" | "stackrel" | "underset":
                return (self._overset_or_underset(command),)
            case "begin":
                with self._hiding_tag():
                    return (self._table_reader.environment(),)
        return None

    def _amsmath_command(self, name: str) -> NodeRow | None:
        """Read one of amsmath's names, arrows, remarks and stacks. Returns None for any other command."""
        command = f"\\{name}"
        match name:
            case "operatorname":
                takes_limits = self._tokens.take_if("*")
                argument = self._argument(command, Font.UPRIGHT)
                words = tuple(_with_hyphens(argument))
                return (Group(words, Kind.FUNCTION, takes_limits=takes_limits),)
            case _ if name in _LONG_ARROWS:
                arrow = Symbol(_LONG_ARROWS[name], Kind.RELATION)
                below = self._option()
                above = self._argument(command)
                return (Scripts(arrow, below, above, is_stacked=True),)
            case "mod":
                return Space(_BEFORE_MOD_EMS), Symbol("mod", Kind.FUNCTION, Font.UPRIGHT)
            case "pmod" | "pod":
                body = self._argument(command)
                if name == "pmod":
                    body = (Prose("mod "), *body)
                return Space(_BEFORE_MOD_EMS), Fenced("(", body, ")")
            case "tag":
                self._read_tag(command)
                return ()
            case "substack":
                if not self._tokens.take_if("{"):
                    raise FormulaError(f"{command} lacks an argument in {{…}}")
                with self._hiding_tag():
                    cells = self._table_reader.cells("}", CellRelation.LINES)
                return (Array(cells, alignment="c"),)
        return None

    def _overset_or_underset(self, command: str) -> Scripts:
        script = self._argument(command)
        row = self._argument(command)
        base = row[0] if len(row) == 1 else Group(row)
        if command == r"\underset":
            return Scripts(base, below=script, is_stacked=True)
        return Scripts(base, above=script, is_stacked=True)

    def _read_tag(self, command: str) -> None:
        r"""Read a \tag, and keep it for `_take_tag`. A starred one has no brackets."""
        is_starred = self._tokens.take_if("*")
        text = self._text_reader.argument(command)
        if self._tag:
            raise FormulaError(f"a line has only one {command}")
        tag = Group(text) if is_starred else Fenced("(", text, ")")
        self._tag = (Space(_BEFORE_TAG_EMS), *tidied([tag]))

    def _bracket(self, command_name: str) -> str:
        r"""Read the bracket after \left, \big or the like. A full stop means none, and gives an empty string."""
        token = self._tokens.take()
        if token in _BRACKET_SHORTHANDS:
            return _BRACKET_SHORTHANDS[token]
        symbol: Symbol | None = Symbol(token)
        if token.startswith("\\"):
            symbol = symbols.symbol_of_command(token.removeprefix("\\"))
        if symbol is None or not symbol.text or symbol.text not in _BRACKETS:
            raise FormulaError(f"\\{command_name} needs a bracket after it, or a full stop for none")
        return _BARS_AS_BRACKETS.get(symbol.text, symbol.text)


def _pop_base(nodes: list[Node]) -> Node:
    """Remove and return the last node, for a script to go on. At the start of a row, the base is an empty group."""
    if nodes:
        return nodes.pop()
    return Group(())


def _as_scripts(node: Node) -> Scripts:
    return node if isinstance(node, Scripts) else Scripts(node)


def _may_take_a_bracket(command: str) -> bool:
    r"""Say whether a lone [ is a likely argument of the command, as in \mathopen[, and not the start of an option."""
    name = command.removeprefix("\\")
    return name in ("^", "_", "not") or name in symbols.KINDS or name in symbols.FONTS


def _with_limits(operator: Node, name: str) -> Scripts:
    r"""Apply \limits or \nolimits, as `name` says, to the operator."""
    scripts = _as_scripts(operator)
    if not isinstance(scripts.base, Symbol | Group) or scripts.base.kind not in (Kind.LARGE, Kind.FUNCTION):
        raise FormulaError(f"\\{name} belongs after an operator, such as \\sum")
    base = replace(scripts.base, takes_limits=False)
    return replace(scripts, base=base, is_stacked=name == "limits")


def _negated(row: NodeRow) -> Symbol:
    if len(row) != 1 or not isinstance(row[0], Symbol):
        raise FormulaError(r"\not belongs before one symbol")
    text = row[0].text
    if text == "|":
        text = "∣"
    struck_text = unicodedata.normalize("NFC", text + symbols.COMBINING_SLASH)
    return Symbol(struck_text, Kind.RELATION)


def _is_upright(node: Node) -> bool:
    return isinstance(node, Symbol) and node.font is Font.UPRIGHT


def _with_hyphens(name: NodeRow) -> Iterator[Node]:
    """Turn each minus in an operator's name into a hyphen, which makes one word of its neighbours."""
    for is_upright, run in groupby(name, _is_upright):
        nodes = list(run)
        text = "".join(node.text for node in nodes if isinstance(node, Symbol))
        if is_upright and "−" in text:
            yield Symbol(text.replace("−", "-"), font=Font.UPRIGHT)
        else:
            yield from nodes
