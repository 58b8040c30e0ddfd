"""The `fast` extra asks each platform for a numba that has a wheel there."""

import tomllib

import pytest
from packaging.requirements import Requirement

from tests.helpers import ROOT


@pytest.mark.parametrize(
    ("system", "machine", "python", "allowed"),
    [
        ("darwin", "x86_64", "3.11", ["0.62.1"]),
        ("darwin", "x86_64", "3.13", ["0.62.1"]),
        ("darwin", "x86_64", "3.14", []),
        ("darwin", "arm64", "3.14", ["0.62.1", "0.63.0"]),
        ("linux", "x86_64", "3.11", ["0.62.1", "0.63.0"]),
        ("linux", "aarch64", "3.14", ["0.62.1", "0.63.0"]),
        ("win32", "AMD64", "3.12", ["0.62.1", "0.63.0"]),
    ],
)
def test_the_versions_of_numba(system, machine, python, allowed):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    environment = {"sys_platform": system, "platform_machine": machine, "python_version": python}
    versions = []
    for requirement in map(Requirement, project["optional-dependencies"]["fast"]):
        if requirement.marker.evaluate(environment):
            versions += requirement.specifier.filter(["0.60.0", "0.62.1", "0.63.0", "1.0"])
    assert versions == allowed
