"""The four conditions of a conservative operator as one table, for one operator of each kind."""

from binval_tui.model.algorithm.mutation import OPERATORS, Mutation
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Sections, Table, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import figure

# By the name of its constant: the condition, and the constant as a formula.
_CONDITIONS = {
    "p_clone": (r"$P[\text{no flip}] = \Omega(1)$", r"$p_\mathrm{clone}$"),
    "p_safe": (r"$P[\text{safe} \mid \text{flip in }S] = \Omega(1)$", r"$p_\mathrm{safe}$"),
    "c1": (r"$P[\text{safe flip in }S] \ge c_1|S|/n$", "$c_1$"),
    "c2": (r"$E[\text{flips in }S] \le c_2|S|/n$", "$c_2$"),
}


def conditions_table(scene: Scene) -> Sections:
    n = scene.settings.n
    operators = [operator for operator in _one_of_each_kind(scene.settings.mutation) if not operator.misfit(n)]
    constants_by_operator = [vars(operator.constants(n)) for operator in operators]
    rows = [[Text(""), Text(""), *(Text(operator.label, Tone.MUTED) for operator in operators)]]
    for name, (condition, symbol) in _CONDITIONS.items():
        values = (Text(figure(constants[name]), Tone.FLIP, bold=True) for constants in constants_by_operator)
        rows.append([Text(condition), Text(symbol, Tone.SPREAD), *values])
    headings = ("for every set S", "", *(operator.name for operator in operators))
    return [[Table(rows, headings, fills_its_room=True)]]


def _one_of_each_kind(mutation: Mutation) -> list[Mutation]:
    """Return an example of each kind of operator. The run's own mutation stands for its kind."""
    return [mutation if isinstance(mutation, kind) else kind.of(kind.form.example) for kind in OPERATORS]
