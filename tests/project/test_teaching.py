"""The manual's recipe for a talk of one's own, followed to the letter."""

import re
from pathlib import Path

from pypdf import PdfReader

from tests.controller.user import User
from tests.helpers import ROOT, command, written

MANUAL = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")


def blocks(section, language):
    text = MANUAL.partition(f"## {section}\n")[2].partition("\n## ")[0]
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def test_three_commands_and_one_file_make_a_talk_and_its_handout():
    find, present, export = (line.split()[1:] for line in "".join(blocks("A talk of your own", "sh")).splitlines())
    assert command(*find).code == 0
    name, flag = present
    settings, _, stops = Path(name).read_text(encoding="utf-8").partition("script:\n")
    (script,) = blocks("A talk of your own", "yaml")
    assert [line for line in script.splitlines() if line in stops.splitlines()] == stops.splitlines()
    written(settings + script, name)
    checked = command("check", name)
    assert (checked.code, checked.err) == (0, "")

    user = User(name, presenting=flag == "--present")
    user.press("pagedown")
    assert "What becomes of q?" in user.text
    user.press("pagedown")
    assert set(user.scene.events) - {"collateral"} == {"interference"}
    user.press("pagedown")
    assert set(user.scene.events) - {"collateral"} == {"destruction"}

    assert command(*export).code == 0
    handout = " ".join(page.extract_text() for page in PdfReader(export[-1]).pages)
    assert "the spread starts again" in handout
    assert "half a minute" not in handout
    assert {path.name for path in Path().iterdir()} == {name, export[-1]}

    (parts,) = blocks("A talk of several parts", "yaml")
    assert "ok, 3 parts, 9 stops" in command("check", written(parts)).out
