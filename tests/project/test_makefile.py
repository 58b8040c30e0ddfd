"""`make run` on a copy of the Makefile, with real virtual environments and a pip that installs a stand-in."""

import os
import shlex
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.helpers import ROOT, written

pytestmark = pytest.mark.skipif(os.name == "nt" or not shutil.which("make"), reason="needs make and a POSIX shell")

REAL = shlex.quote(os.path.realpath(sys.executable))
NEW = f'exec {REAL} "$@"'
OLD = f"""[ "$1" = -c ] || exec {REAL} "$@"
exec {REAL} -c "import sys; sys.version_info = (3, 9, 0); $2"
"""
FUTURE = OLD.replace("(3, 9, 0)", "(3, 99, 0)")
WITHOUT_VENV = f"""[ "$1" = -m ] || exec {REAL} "$@"
{REAL} -m venv --without-pip .venv
exit 1
"""
PIP = """
import pathlib, sys
with open("installed.log", "a") as log:
    print(sys.argv[-1], file=log)
program = pathlib.Path(".venv/bin/binval-tui")
program.write_text("#!/bin/sh\\necho it runs\\n")
program.chmod(0o755)
"""


@pytest.fixture(autouse=True)
def project(in_a_folder_of_its_own):
    for folder in ("scripts", "path"):
        Path(folder).mkdir()
    for name in ("Makefile", "pyproject.toml", "scripts/install.sh"):
        shutil.copy(ROOT / name, name)
    for tool in ("make", "sh", "rm"):
        Path("path", tool).symlink_to(shutil.which(tool))
    written(PIP, "pip.py")  # `python -m pip` looks in the current folder first


def program(name, script):
    Path(name).unlink(missing_ok=True)  # it may be a link to the real Python
    written(f"#!/bin/sh\n{script}\n", name).chmod(0o755)


def make(*arguments):
    environment = {"PATH": str(Path("path").resolve())}
    return subprocess.run(["make", *arguments], env=environment, capture_output=True, text=True)


def assert_runs(*arguments):
    finished = make("run", *arguments)
    assert (finished.returncode, finished.stdout) == (0, "it runs\n"), finished.stderr


def installed():
    return Path("installed.log").read_text().split()


@pytest.mark.parametrize("arguments", [(), ("PYTHON=python3",), ("PYTHON=absent",)])
def test_without_a_new_python_it_says_which_it_needs(arguments):
    program("path/python3", OLD)
    oldest = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]["requires-python"].removeprefix(">=")
    finished = make("run", *arguments)
    assert finished.returncode == 2
    assert not Path(".venv").exists()
    assert f"needs Python {oldest} or newer" in finished.stderr


def test_it_finds_a_new_python_and_installs_only_what_is_due():
    program("path/python3", OLD)
    program("path/python3.13", WITHOUT_VENV)
    program("path/python3.12", NEW)
    assert_runs()
    assert_runs("PYTHON=python3.12")
    assert make("run", "PYTHON=python3").returncode == 2
    assert_runs()
    assert installed() == ["."]
    os.utime(".venv/has-app", (0, 0))
    assert_runs()
    make("test")
    assert installed() == [".", ".", ".[dev]"]


@pytest.mark.parametrize("arguments", [(), ("PYTHON=python3",)])
def test_a_failed_creation_leaves_nothing(arguments):
    program("path/python3", WITHOUT_VENV)
    finished = make("run", *arguments)
    assert finished.returncode == 2
    assert not Path(".venv").exists()
    assert "python3 could not make .venv" in finished.stderr


@pytest.mark.parametrize("damage", ["old", "vanished", "no pip", "no configuration", "not the one named"])
def test_a_bad_venv_is_mended(damage):
    program("path/python3", NEW)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", ".venv"], check=True)
    written("", ".venv/has-app")
    if damage == "old":
        program(".venv/bin/python", OLD)
    elif damage == "vanished":
        Path(".venv/bin/python").unlink()
        Path(".venv/bin/python").symlink_to("gone")
    elif damage == "no configuration":
        Path(".venv/pyvenv.cfg").unlink()
    elif damage == "not the one named":
        program(".venv/bin/python", FUTURE)
    assert_runs(*(["PYTHON=python3"] if damage == "not the one named" else []))
    assert Path(".venv/bin/python").resolve() == Path(sys.executable).resolve()
    assert installed() == ["."]
