"""The package's names."""

import ast
from collections import Counter

from tests.helpers import ROOT


def type_names(path):
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.AnnAssign) and ast.unparse(node.annotation) == "TypeAlias":
            yield node.target.id


def test_the_name_of_a_class_or_a_type_means_one_thing():
    counts = Counter(name for path in (ROOT / "binval_tui").rglob("*.py") for name in type_names(path))
    assert counts["Scenario"] == 1
    assert [name for name, count in counts.items() if count > 1] == []
