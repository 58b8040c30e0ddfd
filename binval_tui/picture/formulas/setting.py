"""A formula's tree as atoms, each a box of characters."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from binval_tui.picture.formulas import strokes
from binval_tui.picture.formulas.arguments import BareArguments, is_letter_or_number
from binval_tui.picture.formulas.atoms import Atom, gap, joined
from binval_tui.picture.formulas.boxes import Box, blank, line, marked_tall, piled
from binval_tui.picture.formulas.columns import table_box, unaligned_lines
from binval_tui.picture.formulas.grouping import flattened, is_bare_radicand, is_binomial, is_one_factor, text_of
from binval_tui.picture.formulas.scripts import in_small_characters, with_limits, with_scripts
from binval_tui.picture.formulas.slashes import with_slashes
from binval_tui.picture.formulas.spelling import (
    SUBSCRIPTS,
    SUPERSCRIPTS,
    Respellings,
    distinct_spellings,
    spelling_with_overrides,
)
from binval_tui.picture.formulas.symbols import ACCENTS
from binval_tui.picture.formulas.tree import (
    Accent,
    Array,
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
    parts_of,
    without_spaces,
)
from binval_tui.picture.words.ascii import in_ascii

_CELLS_PER_EM = 2
_WORD_SPACE = Space(1 / _CELLS_PER_EM)  # one cell
_ENDS_OF_A_TERM = (Kind.BINARY, Kind.RELATION, Kind.CLOSING, Kind.PUNCTUATION)
_EMPTY_ATOM = Atom(blank())
_SMALLEST_TALL_BOX = Box(("",), is_tall=True)  # a sign that grows around this box gets its shortest tall form
_PLAIN_MARKS = {"hat": "^", "widehat": "^", "dot": ".", "ddot": "..", "dddot": "...", "ddddot": "...."}


def atoms_of(row: NodeRow, *, ascii_only: bool) -> list[Atom]:
    return _setter_for(row, ascii_only=ascii_only).atoms(row)


def lines_of(table: Array, *, ascii_only: bool) -> list[list[Atom]]:
    """Set each line of a table of equations as a formula of its own, so that each can be wrapped."""
    setter = _setter_for((table,), ascii_only=ascii_only)
    return unaligned_lines(table, setter.atoms)


def _setter_for(row: NodeRow, *, ascii_only: bool) -> "_Setter":
    """Return a setter that spells symbols and scripts alike throughout this formula."""
    overrides = distinct_spellings(row, ascii_only=ascii_only)
    superscripts: dict[str, str] = {}
    subscripts: dict[str, str] = {}
    if not ascii_only:  # ASCII has no small characters
        scripts = [node for node in _scripts_in(row) if not _has_limits(node)]
        superscripts = _small_forms(SUPERSCRIPTS, [node.above for node in scripts])
        subscripts = _small_forms(SUBSCRIPTS, [node.below for node in scripts])
    return _Setter(
        ascii_only=ascii_only, spelling_overrides=overrides, superscripts=superscripts, subscripts=subscripts
    )


def _small_forms(forms: dict[str, str], scripts: list[NodeRow]) -> dict[str, str]:
    """Return the small characters to use. If a letter in these scripts has no small form, no letter gets one.

    So where the j of x_j needs a line of its own, the i of x_i goes there too.
    """
    texts = {node.text for script in scripts for node in script if isinstance(node, Symbol)}
    letters = {text for text in texts if len(text) == 1 and text.isalpha()}
    if any(letter not in forms for letter in letters):
        return {character: small for character, small in forms.items() if not character.isalpha()}
    return forms


def _scripts_in(part: object) -> Iterator[Scripts]:
    if isinstance(part, Scripts):
        yield part
    for inner in parts_of(part):
        yield from _scripts_in(inner)


def _has_limits(scripts: Scripts) -> bool:
    base_takes_limits = isinstance(scripts.base, Symbol | Group) and scripts.base.takes_limits
    return scripts.is_stacked or base_takes_limits


@dataclass(frozen=True)
class _Setter:
    ascii_only: bool
    spelling_overrides: Respellings
    superscripts: dict[str, str]
    subscripts: dict[str, str]
    is_script: bool = False

    def box(self, row: NodeRow) -> Box:
        return joined(self.atoms(row), is_script=self.is_script)

    def atoms(self, row: NodeRow) -> list[Atom]:
        r"""Set a row. Its brackets grow around what is tall, even without \left and \right."""
        if self.is_script:
            row = with_slashes(row)
        nodes = list(_ungrouped(row))
        atoms: list[Atom] = []
        opening_indices: list[int] = []  # where the brackets that are still open stand among the atoms
        arguments = BareArguments()
        pending_ems = 0.0  # the space that is asked for since the last atom
        for index, node in enumerate(nodes):
            if isinstance(node, Space):
                pending_ems += node.width
                continue
            if kind_of(node) is Kind.CLOSING and opening_indices:
                opening_index = opening_indices.pop()
                enclosed = joined(atoms[opening_index + 1 :])
                atoms[opening_index] = self._grown(atoms[opening_index], enclosed)
                node_atoms = self._node(node, enclosed)
            elif isinstance(node, Root):
                following = first_printed(nodes[index + 1 :])
                ends_term = following is None or kind_of(following) in _ENDS_OF_A_TERM
                node_atoms = [self._root(node, ends_term=ends_term)]
            else:
                node_atoms = self._node(node)
            node_atoms[0] = _with_space_before(node_atoms[0], pending_ems)
            pending_ems = 0

            is_factor = arguments.is_open and is_letter_or_number(nodes[index - 1]) and is_letter_or_number(node)
            if self.ascii_only and is_factor and gap(atoms[-1], node_atoms[0]) > 0:
                node_atoms.insert(0, Atom(line("*")))  # in log mu n, the n would seem to stand outside
            arguments.advance(node, is_in_brackets=isinstance(node, Fenced))

            atoms += [replace(atom, nesting=atom.nesting + len(opening_indices)) for atom in node_atoms]
            if kind_of(node) is Kind.OPENING:
                opening_indices.append(len(atoms) - 1)
        if pending_ems > 0:
            atoms.append(_with_space_before(_EMPTY_ATOM, pending_ems))
        return atoms

    def _node(self, node: Node, enclosed: Box | None = None) -> list[Atom]:
        """Set a node, as at least one atom. For a closing bracket, `enclosed` is what the brackets hold."""
        match node:
            case Symbol():
                atom = self._symbol(node)
                if enclosed is not None:
                    atom = self._grown(atom, enclosed)
                return [atom]
            case Scripts():
                return self._scripts(node, enclosed)
            case Fenced(left, body, right):
                return self._in_brackets(left, self.atoms(body), right) or [_EMPTY_ATOM]
            case Group(row, Kind.ORDINARY):
                return self.atoms(row) or [_EMPTY_ATOM]
            case _:
                return [self._one_atom(node)]

    def _one_atom(self, node: Prose | Fraction | Root | Accent | Array | Group | Space) -> Atom:
        match node:
            case Prose():
                return self._prose(node)
            case Fraction():
                return Atom(self._fraction(node), stands_apart=True)
            case Root():
                return self._root(node, ends_term=False)
            case Accent():
                return self._accent(node)
            case Array():
                return Atom(table_box(node, self.atoms, is_script=self.is_script), stands_apart=True)
            case Group(row, kind):
                box = self.box(row)
                is_name = box.axis_line.isalpha()
                return Atom(box, kind, starts_with_name=is_name, ends_with_name=is_name)
            case Space():
                return Atom(blank(_ems_to_cells(node.width)))

    def _fraction(self, fraction: Fraction) -> Box:
        top = self.box(fraction.top)
        bottom = self.box(fraction.bottom)
        if fraction.is_binomial:
            pile = marked_tall(piled([top, blank(), bottom], axis_box=1))
            atoms = self._in_brackets("(", [Atom(pile)], ")")
            return joined(atoms)
        return strokes.fraction(top, bottom, fraction.alignment, ascii_only=self.ascii_only)

    def _symbol(self, symbol: Symbol) -> Atom:
        text = spelling_with_overrides(symbol, self.spelling_overrides, ascii_only=self.ascii_only)
        if symbol.text == "∑" and not self.ascii_only:
            text = symbol.text
        is_name = len(text) > 1 and text[0].isalpha() and text.isascii()
        atom = Atom(
            line(text),
            symbol.kind,
            symbol.text,
            starts_with_name=is_name,
            ends_with_name=is_name and text[-1].isalnum(),
            stands_apart=symbol.text == "/" and symbol.height > 0,
        )
        if symbol.text == "∫" and not self.is_script:
            return self._grown(atom, _SMALLEST_TALL_BOX)
        return atom

    def _prose(self, prose: Prose) -> Atom:
        text = in_ascii(prose.text) if self.ascii_only else prose.text
        return Atom(line(text), starts_with_name=text[:1].isalnum(), ends_with_name=text[-1:].isalnum())

    def _grown(self, bracket: Atom, enclosed: Box) -> Atom:
        """Stretch the bracket to the height of what it encloses, if that is tall and the bracket has a tall form."""
        if not enclosed.is_tall:
            return bracket
        box = strokes.bracket(bracket.text, enclosed, ascii_only=self.ascii_only)
        return replace(bracket, box=box) if box else bracket

    def _in_brackets(self, left: str, body: list[Atom], right: str) -> list[Atom]:
        enclosed = joined(body)
        atoms = []
        if left:
            opening = self._symbol(Symbol(left, Kind.OPENING))
            atoms.append(self._grown(opening, enclosed))
        for atom in body:
            # A bar that parts the body, as in a set or a condition, grows with the brackets.
            body_atom = self._grown(atom, enclosed) if _is_separating_bar(atom) else atom
            atoms.append(replace(body_atom, nesting=atom.nesting + 1))
        if right:
            closing = self._symbol(Symbol(right, Kind.CLOSING))
            atoms.append(self._grown(closing, enclosed))
        return atoms

    def _script(self, row: NodeRow) -> Box | None:
        """Set a script. Returns None if it shows nothing."""
        box = replace(self, is_script=True).box(row)
        return box if box.width else None

    def _scripts(self, scripts: Scripts, enclosed: Box | None) -> list[Atom]:
        below = self._script(scripts.below)
        above = self._script(scripts.above)
        prime = "'" if self.ascii_only else "′"
        primes = prime * scripts.primes
        atoms = self._node(scripts.base, enclosed)
        shows_limits = _has_limits(scripts) and not self.is_script
        if scripts.is_stacked or shows_limits:
            bare_base = joined(atoms, is_script=self.is_script)
            base = with_scripts(bare_base, primes, below=None, above=None)
            return [self._between_limits(scripts, base, below, above)]
        if _base_needs_brackets(scripts):
            atoms = self._in_brackets("(", atoms, ")")
        *leading_atoms, last_atom = atoms
        box = self._beside_scripts(last_atom.box, primes, below, above)
        return [*leading_atoms, replace(last_atom, box=box, text="")]

    def _between_limits(self, scripts: Scripts, base: Box, below: Box | None, above: Box | None) -> Atom:
        """Put scripts under and over their base. A long arrow stretches to their width."""
        label_width = max((script.width for script in (below, above) if script), default=0)
        arrow = strokes.long_arrow(text_of(scripts.base), label_width, ascii_only=self.ascii_only)
        if arrow and not scripts.primes:
            base = arrow
        box = with_limits(base, below, above)
        kind = kind_of(scripts)
        if kind is Kind.LARGE:
            box = marked_tall(box)
        return Atom(box, kind, stands_apart=True)

    def _beside_scripts(self, base: Box, primes: str, below: Box | None, above: Box | None) -> Box:
        """Put scripts to the right of their base, in small characters where they have them."""
        if base.is_tall:
            return with_scripts(base, primes, below, above)
        small_index = in_small_characters(below, self.subscripts)
        if small_index:
            below = None
        small_exponent = in_small_characters(above, self.superscripts)
        if small_exponent:
            above = None
        return with_scripts(base, primes + small_index + small_exponent, below, above)

    def _root(self, root: Root, *, ends_term: bool) -> Atom:
        """Set a root. The root of a single symbol needs no bar over it if it ends its term."""
        body = self.box(root.body)
        has_plain_sign = not root.index and not self.ascii_only
        if has_plain_sign and is_bare_radicand(root.body) and ends_term:
            return Atom(line("√" + body.axis_line), ends_with_name=True)
        box = strokes.root(body, self._script(root.index), ascii_only=self.ascii_only)
        return Atom(box, stands_apart=True)

    def _accent(self, accent: Accent) -> Atom:
        """Set an accent. Its mark gets a line of its own, since some terminals drop a combining character."""
        atoms = self.atoms(accent.body)
        body = joined(atoms, is_script=self.is_script)
        look = ACCENTS[accent.name]
        if accent.name == "boxed":
            return Atom(strokes.framed(body, ascii_only=self.ascii_only), stands_apart=True)
        mark_box = strokes.wide_mark(accent.name, body.width, ascii_only=self.ascii_only)
        if mark_box is None:
            sign = _PLAIN_MARKS.get(accent.name, look.spacing)
            if self.ascii_only and not sign.isascii():
                name = Atom(line(accent.name), Kind.FUNCTION)
                argument = self._in_brackets("(", atoms, ")")
                return Atom(joined([name, *argument]), starts_with_name=True)
            mark_box = line(sign)
            if not is_one_factor(accent.body):  # the mark cannot show how far it reaches
                body = joined(self._in_brackets("(", atoms, ")"), is_script=self.is_script)
        if look.is_below:
            box = with_limits(body, below=mark_box, above=None)
        else:
            box = with_limits(body, below=None, above=mark_box)
        # An accent is spaced like a name, since two bars side by side would look like one.
        return Atom(box, starts_with_name=True, ends_with_name=True)


def _ungrouped(row: NodeRow) -> Iterator[Node]:
    """Yield the nodes of a row without its plain braces, and with each word of a text as a node of its own."""
    for node in row:
        match node:
            case Group(inner, Kind.ORDINARY) if inner:
                yield from _ungrouped(inner)
            case Prose(text):
                for part in re.findall(" +|[^ ]+", text):
                    if part.startswith(" "):
                        yield _WORD_SPACE
                    else:
                        yield Prose(part)
            case Fenced() if _has_grown_slash(node):
                yield from _ungrouped(tuple(flattened((node,))))
            case Scripts(Fenced() as base, is_stacked=False) if _has_grown_slash(base):
                yield from _ungrouped(tuple(flattened((node,))))
            case _:
                yield node


def _has_grown_slash(fenced: Fenced) -> bool:
    r"""Say whether the brackets hold a \middle slash. A terminal cannot grow one, so brackets show what it divides."""
    return any(isinstance(node, Symbol) and node.is_middle and node.text == "/" for node in fenced.body)


def _base_needs_brackets(scripts: Scripts) -> bool:
    """Say whether the scripts would seem to belong to a part of the base, or run into its scripts, as in {x^2}^3."""
    base = scripts.base
    while isinstance(base, Group):
        nodes = without_spaces(base.row)
        if not nodes:
            break
        base = nodes[-1]
    if isinstance(base, Scripts):
        has_two_indices = bool(base.below and scripts.below)
        return bool(base.above) or has_two_indices
    return isinstance(base, Fraction | Root | Array) and not is_binomial(base)


def _is_separating_bar(atom: Atom) -> bool:
    return atom.kind is Kind.RELATION and atom.text in ("|", "‖") and atom.nesting == 0


def _with_space_before(atom: Atom, ems: float) -> Atom:
    """Return the atom with at least this much space before it."""
    cells = max(atom.space, _ems_to_cells(ems))
    return replace(atom, space=cells)


def _ems_to_cells(ems: float) -> int:
    """Return the cells for a space in ems. Any space that a page would show takes at least one."""
    if ems <= 0:
        return 0
    return max(1, round(ems * _CELLS_PER_EM))
