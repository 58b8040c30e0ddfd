"""Text with LaTeX between $ signs, as a terminal can show it: in Unicode, or in plain ASCII."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import chain
from typing import Any, NamedTuple

from binval_tui.picture.ascii import in_ascii

_PIECES = re.compile(r"\\\$|(\$\$?)((?:\\.|[^$\\])+)\1|\$")
_SOFT = "\0"  # a space, but only between two words or numbers
_OPEN, _CLOSE = "\1", "\2"  # brackets around a fraction, if its neighbours call for them
_UPRIGHT = ("text", "textrm", "textbf", "textit", "textsc", "operatorname")
_STYLES = ("mathrm", "mathbf", "mathit", "mathsf", "mathcal", "mathbb")
_FRACTIONS = ("frac", "tfrac", "dfrac")
_ACCENTS = ("hat", "bar", "overline", "tilde", "vec")
_FUNCTIONS = ("ln", "log", "lg", "exp", "min", "max", "inf", "sup", "lim", "Pr", "sin", "cos", "tan", "det", "gcd")
_SIZES = ("left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "Bigg", "displaystyle", "limits", "!")
_SYMBOLS = {"sum": "Σ", "prod": "∏", "cdot": "·", "mid": "|", "{": "{", "}": "}", "%": "%", "implies": "⇒", "iff": "⇔"}
_SYMBOLS |= dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " ") | dict.fromkeys(("dots", "ldots", "cdots"), "…")
_SYMBOLS |= dict.fromkeys(_SIZES, "") | {"ne": "≠", "lvert": "|", "rvert": "|"}
_RELATIONS = "=<>≤≥≠≈∼→←⇒⇔∈∉⊆⊂×"
_SCRIPTS = {
    "^": dict(zip("0123456789n", "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ", strict=True)),
    "_": dict(zip("0123456789i+−", "₀₁₂₃₄₅₆₇₈₉ᵢ₊₋", strict=True)),
}
_IN_ASCII = {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "→": "->", "←": "<-", "⇒": "=>", "⇔": "<=>", "−": "-", "′": "'"}
_IN_ASCII |= {"·": "*", "×": "*", "…": "...", "⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "√": "sqrt", "±": "+-"}


class FormulaError(ValueError):
    """It cannot be shown. The message says why."""


class Piece(NamedTuple):
    text: str
    is_formula: bool = False


def pieces(text: str) -> list[Piece]:
    r"""A `\$` is a dollar sign, and so is a $ that has no partner."""
    found, end = [], 0
    for match in _PIECES.finditer(text):
        found += [Piece(text[end : match.start()]), Piece(match[2] or "$", match[2] is not None)]
        end = match.end()
    return [piece for piece in (*found, Piece(text[end:])) if piece.text]


def has_lone_dollar(text: str) -> bool:
    return any(match[0] == "$" for match in _PIECES.finditer(text))


@lru_cache(maxsize=1024)
def readable(text: str, ascii_only: bool = False) -> str:
    """A formula that cannot be shown stays as it was typed."""
    shown = []
    for piece, is_formula in pieces(text):
        try:
            shown.append(spelled(piece, ascii_only) if is_formula else piece)
        except FormulaError:
            shown.append(f"${piece}$")
    return "".join(shown)


def spelled(latex: str, ascii_only: bool = False) -> str:
    from pylatexenc.latexwalker import LatexWalker, LatexWalkerError

    try:
        nodes = LatexWalker(tidied(latex), _contexts()[0], tolerant_parsing=False).get_latex_nodes()[0]
        text = _Speller(ascii_only).maths(nodes)
    except (LatexWalkerError, RecursionError):
        raise FormulaError("a brace or an argument is missing, or left over") from None
    text = _with_fractions_bracketed(text)
    text = re.sub(rf"(?<=[\w)\]′'⌉]){_SOFT}+(?=\w)", " ", text).replace(_SOFT, "")
    return " ".join(text.split())


def tidied(latex: str) -> str:
    r"""With braces around each argument, as in \frac{1}{2} for \frac12."""

    def braced(match: re.Match[str]) -> str:
        return match[1] + "".join(each if each[0] == "{" else f"{{{each}}}" for each in match.groups()[1:])

    argument = r"\s*(\{[^{}]*\}|\\[a-zA-Z]+\b|[^\s{}\\\[])"
    for names, count in (((*_FRACTIONS, "binom"), 2), ((*_STYLES, *_ACCENTS, "sqrt"), 1)):
        latex = re.sub(rf"(\\(?:{'|'.join(names)}))(?![a-zA-Z]){argument * count}", braced, latex)
    return re.sub(r"\\not\s*\\in\b", r"\\notin", latex)


def _with_fractions_bracketed(text: str) -> str:
    """A bare a/b would be misread after a function or a slash, and before a factor or an exponent."""
    while match := re.search(f"{_OPEN}([^{_OPEN}{_CLOSE}]*){_CLOSE}", text):
        before, after = text[: match.start()], text[match.end() :]
        neighbours = before.rstrip(f"{_SOFT} ")[-1:] + after.lstrip(f"{_SOFT} ")[:1]
        is_clear = set(neighbours) <= set(f"{_RELATIONS}+−-·*,.()[]⌈⌉⌊⌋|") and not before.endswith((")", "]"))
        text = before + (match[1] if is_clear and not after.startswith("(") else f"({match[1]})") + after
    return text


@cache
def _contexts() -> tuple[Any, Any]:
    """What pylatexenc knows of each command: its arguments, and its character."""
    from pylatexenc import latex2text, latexwalker, macrospec

    arguments = latexwalker.get_default_latex_context_db()
    specs = [macrospec.MacroSpec(name, "{") for name in (*_UPRIGHT, *_STYLES, *_ACCENTS)]
    specs += [macrospec.MacroSpec(name, "{{") for name in (*_FRACTIONS, "binom")]
    arguments.add_context_category("maths", macros=specs, prepend=True)
    return arguments, latex2text.get_default_latex_context_db()


@dataclass(frozen=True)
class _Speller:
    """pylatexenc's own text ignores ^ and _, and leaves the spacing to the source."""

    ascii_only: bool
    is_tight: bool = False  # in an index or an exponent

    def maths(self, nodes: Sequence[Any]) -> str:
        atoms = chain.from_iterable("".join(node.chars.split()) if hasattr(node, "chars") else [node] for node in nodes)
        text = ""
        for atom in atoms:
            if isinstance(atom, str) and atom in "^_":
                if (script := next(atoms, None)) is None:
                    raise FormulaError(f"nothing follows {atom}")
                had_space = text.endswith(_SOFT)
                text = text.rstrip(_SOFT) + self._script(atom, script) + (_SOFT if had_space else "")
            else:
                text += self._atom(atom, is_first=not text.strip(_SOFT) or text[-1] in "([ ")
        return text

    def _atom(self, atom: Any, is_first: bool = True) -> str:
        if isinstance(atom, str):
            return self._symbol({"-": "−", "'": "′"}.get(atom, atom), is_first=is_first)
        if hasattr(atom, "macroname"):
            given = atom.nodeargd.argnlist if atom.nodeargd else []
            return self._command(atom.macroname, [argument for argument in given if argument is not None])
        if hasattr(atom, "chars"):
            return self.maths([atom])
        if getattr(atom, "delimiters", None) == ("{", "}"):
            return "," if atom.latex_verbatim() == "{,}" else self.maths(atom.nodelist)
        if primes := re.fullmatch("'+", getattr(atom, "specials_chars", "")):
            return "".join(self._atom(prime) for prime in primes[0])
        raise FormulaError(f"{atom.latex_verbatim()[:20]} is not supported")

    def _command(self, name: str, arguments: list[Any]) -> str:
        if name in _FUNCTIONS:
            return f"{_SOFT}{name}{_SOFT}"
        if name in _UPRIGHT:
            words = arguments[0].latex_verbatim().removeprefix("{").removesuffix("}")
            return f"{_SOFT}{words}{_SOFT}"
        texts = [self._atom(argument) for argument in arguments]
        if name in _STYLES:
            return texts[0]
        if name in _FRACTIONS:
            return f"{_OPEN}{_bracketed(texts[0], '+−-/ ')}/{_bracketed(texts[1])}{_CLOSE}"
        if name == "sqrt" and len(texts) == 1:
            return f"{_SOFT}sqrt({texts[0]})" if self.ascii_only else f"√{_bracketed(texts[0])}"
        if name == "binom":
            return f"({texts[0]} choose {texts[1]})"
        if name in _ACCENTS:
            return f"{_SOFT}{name}({texts[0]})"
        symbol = _SYMBOLS.get(name, getattr(_contexts()[1].get_macro_spec(name), "simplify_repl", None))
        if not isinstance(symbol, str) or arguments or not (symbol or name in _SIZES):
            raise FormulaError(f"\\{name} is not known")
        if name == "mid":
            return " | "
        return self._symbol(symbol, name) + (_SOFT if name in ("sum", "prod") else "")

    def _symbol(self, symbol: str, name: str = "", is_first: bool = False) -> str:
        text = symbol
        if self.ascii_only and not symbol.isascii():
            text = _IN_ASCII.get(symbol) or f"{_SOFT}{name or in_ascii(symbol)}{_SOFT}"
        if self.is_tight or not symbol:
            return text
        if symbol in _RELATIONS or (symbol in "+−" and not is_first):
            return f" {text} "
        return ", " if symbol == "," else text

    def _script(self, sign: str, atom: Any) -> str:
        text = replace(self, is_tight=True)._atom(atom).strip(_SOFT)
        if not self.ascii_only and set(text) <= _SCRIPTS[sign].keys():
            return "".join(_SCRIPTS[sign][character] for character in text)
        is_one_word = text.isalpha() if sign == "_" else len(text) == 1 or text in ("mu", "chi")
        if re.fullmatch(r"\([^()]*\)", text):
            return sign + text
        return f"{sign}{text}{_SOFT}" if is_one_word or text.isdigit() else f"{sign}({text})"


def _bracketed(text: str, signs: str | None = None) -> str:
    """In brackets if it holds one of these signs or, with none given, is more than one symbol or number."""
    text = text.strip(_SOFT)
    outside = re.sub(r"\([^()]*\)", "", text)
    is_single = (
        not any(sign in outside for sign in signs) if signs else re.fullmatch(r"[\d.]+|\w[₀-₉ᵢ′'²³]?|mu|chi", text)
    )
    return text if is_single else f"({text})"
