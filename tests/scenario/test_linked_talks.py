"""A talk that is opened through a link."""

from pathlib import Path

import pytest

from binval_tui.scenario.files import find_source, folders_of, stamp
from binval_tui.scenario.talk import TalkError, load_any
from tests.helpers import command


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def link(name, target):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    try:
        Path(name).symlink_to(Path(target))
    except (OSError, NotImplementedError):
        pytest.skip("this user may make no links")
    if not Path(name).is_symlink():
        pytest.skip("this system makes no links")


def opened(name="today.yaml"):
    return load_any(find_source(name))


def titles(talk):
    return [part.scenario.title for part in talk.parts]


def has_changed(stamps):
    return any(stamp(path) != known for path, known in stamps.items())


@pytest.fixture(autouse=True)
def week_one():
    write("week1/talk.yaml", "parts: [a.yaml, b.yaml]")
    write("week1/a.yaml", "title: A")
    write("week1/b.yaml", "title: B")
    link("today.yaml", "week1/talk.yaml")


def test_parts_are_found_beside_the_target():
    assert command("check", "today.yaml").out.startswith("today.yaml: ok, 2 parts")


def test_a_part_beside_the_link_comes_first():
    write("b.yaml", "title: Mine")
    Path("a.yaml").mkdir()
    assert titles(opened()) == ["A", "Mine"]


def test_a_chain_of_links_is_followed_link_by_link():
    link("desk/now.yaml", "../shelf/next.yaml")
    link("shelf/next.yaml", Path("today.yaml").absolute())
    assert titles(opened("desk/now.yaml")) == ["A", "B"]
    write("shelf/b.yaml", "title: Shelved")
    assert titles(opened("desk/now.yaml")) == ["A", "Shelved"]


def test_any_name_of_a_part_means_what_it_means_beside_the_target():
    write("week1/talk.yaml", "parts: [rls, interference, runs\\c.yaml, ../common/d.yaml]")
    write("week1/rls", "title: Not the preset")
    write("week1/runs/c.yaml", "title: C")
    write("common/d.yaml", "title: D")
    assert titles(opened()) == ["Not the preset", opened("interference").title, "C", "D"]


def test_a_reload_follows_the_parts_and_the_link():
    talk = opened()
    assert not has_changed(talk.stamps)
    for name, title, expected in [("week1/a.yaml", "Edited", ["Edited", "B"]), ("b.yaml", "Mine", ["Edited", "Mine"])]:
        write(name, f"title: {title}")
        assert has_changed(talk.stamps)
        talk = talk.reloaded()
        assert titles(talk) == expected
    write("week2/talk.yaml", "parts: [a.yaml]")
    write("week2/a.yaml", "title: Next week")
    Path("today.yaml").unlink()
    link("today.yaml", "week2/talk.yaml")
    assert has_changed(talk.stamps)
    assert titles(talk.reloaded()) == ["Next week"]


@pytest.mark.parametrize("mended", ["b.yaml", "week1/b.yaml"])
def test_a_missing_part_is_awaited_in_both_folders(mended):
    Path("week1/b.yaml").unlink()
    with pytest.raises(TalkError, match=r"b\.yaml: there is no such file") as caught:
        opened()
    write(mended, "title: B")
    assert has_changed(caught.value.stamps)


def test_a_circle_of_links_ends():
    link("circle.yaml", "circle.yaml")
    assert {folder.resolve() for folder in folders_of(Path("circle.yaml"))} == {Path.cwd().resolve()}
    assert command("check", "circle.yaml").code == 2
