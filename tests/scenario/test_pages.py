"""A talk's pages of words, and its title in exports."""

import json
import re
from pathlib import Path

import pytest
from pypdf import PdfReader

from binval_tui.controller.cues import cue_of
from binval_tui.controller.keys import keymap_of
from binval_tui.picture.charts.cover import front_pixels
from binval_tui.picture.charts.pixels import SOLID
from binval_tui.picture.palette import PALETTES, Theme
from tests.controller.user import User
from tests.helpers import command, written

TALK = r"""title: Week <7>
parts:
  - page: Why it is slow
    text: |
      A factor $\mu$

      After the paper
    notes: Whisper this
  - heading: Middle
  - one.yaml
  - {page: Summary, heading: Last, text: [First line, Second line], notes: Mumble that}
  - page: Questions?
"""


@pytest.fixture(autouse=True)
def talk():
    written("title: One\nseed: 1\nscript: [{say: Alpha}, {run: 1, say: Beta}]\n", "one.yaml")
    return written(TALK, "talk.yaml")


def at_stop(stop, **options):
    return User("talk.yaml", flags={"stop": stop}, **options)


def pdf_pages(*flags):
    assert command("export", "talk.yaml", "--out", "a.pdf", *flags).code == 0
    return [" ".join(page.extract_text().split()) for page in PdfReader("a.pdf").pages]


@pytest.mark.parametrize("presenting", [False, True])
def test_the_clicker_walks_pages_like_any_stop(presenting):
    user = at_stop(1, presenting=presenting)
    shown = ["A factor μ", "Alpha", "Beta", "Second line", "Questions?"]
    for key, order in (("pagedown", shown), ("pageup", shown[::-1])):
        for words in order:
            assert words in user.text
            assert not re.search("Whisper|Mumble", user.text)
            user.press(key)


@pytest.mark.parametrize("size", [(80, 24), (120, 36)])
@pytest.mark.parametrize("theme", Theme)
def test_the_cover_is_centred_with_a_rule_under_its_title(size, theme):
    user = at_stop(1, size=size, presenting=True)
    user.palette = PALETTES[theme]
    for words in ("Why it is slow", "A factor μ", "After the paper"):
        assert user.find(words)[0] == (size[0] - len(words)) // 2
    assert user.find("━")[1] == user.find("Why it is slow")[1] + 1


def test_the_front_on_the_cover_is_a_prefix_that_only_grows():
    solid = (front_pixels(80, 20) == SOLID).tolist()
    assert all(row == sorted(row, reverse=True) for row in solid)
    assert solid == sorted(solid)
    assert sum(solid[0]) < 10 < 60 < sum(solid[-1])


def test_a_page_shows_nothing_of_a_run():
    words = at_stop(4, presenting=True).words
    assert re.sub("[━─]+ ", "", words) == "Summary Last First line Second line 4 / 5"
    assert re.sub(r"\s", "", pdf_pages()[3]) == "SummaryLastFirstlineSecondline4/5"


@pytest.mark.parametrize("stop", [1, 4])
def test_no_key_but_the_clicker_leads_from_a_page_into_a_run(stop):
    user = at_stop(stop)
    slide = user.scene.slide
    for name in sorted(keymap_of(user.app).keys() - {"pagedown", "pageup", "q", "ctrl+c", "p"}):
        user.press(name)
        user.close_dialogs()
        user.press("escape", "escape")
        assert (user.scene.slide, user.is_playing, user.draft) == (slide, False, None), name
    user.press("space")
    assert "words alone, and no run" in user.words
    user.press("ctrl+s")
    assert "talk.yaml: edit them there" in user.words
    assert not user.app.dialogs
    user.press("x")
    assert list(user.dialog.frames) == ["This moment", "Whole talk"]


def test_a_talk_that_opens_on_a_page_has_no_generation_to_open_at():
    user = User("talk.yaml", at=3)
    assert "Why it is slow" in user.text
    assert "--at and --view do not apply" in user.words


def test_the_list_of_stops_the_way_back_and_the_speaker_know_pages():
    user = at_stop(1)
    assert cue_of(user.app).notes.text == "Whisper this"
    user.press("J")
    assert user.dialog.parts[2] == ("Last", "", {4: "Summary"})
    user.answer(4)
    assert cue_of(user.app).next.words[0].text == "Questions?"
    user.press("o")
    user.enter("one.yaml")
    assert "Alpha" in user.text
    user.press("R")
    assert "Second line" in user.text


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Second line", "Another line", "Another line"),
        ("page: Summary", "page: Upshot", "Upshot"),
        ("  - one.yaml\n", "  - one.yaml\n  - page: New\n", "Second line"),
    ],
)
def test_reloading_stays_on_the_page(old, new, words):
    user = at_stop(4)
    written(TALK.replace(old, new), "talk.yaml")
    user.poll_the_file()
    assert "Reloaded" in user.text
    assert words in user.text


@pytest.mark.parametrize("ending", ["pdf", "svg", "png", "gif", "html"])
@pytest.mark.parametrize("flags", [(), ("--bare",)])
def test_a_talk_of_pages_alone_has_a_frame_for_each(ending, flags):
    written("parts: [{page: A}, {page: B, text: C}, {page: D}]", "talk.yaml")
    assert "Wrote 3 frames" in command("export", "talk.yaml", "--out", f"a.{ending}", *flags).err


@pytest.mark.parametrize("flags", [(), ("--handout",)])
def test_an_export_has_all_words_and_the_notes_only_on_request(flags):
    text = " ".join(pdf_pages(*flags))
    assert [text.count(words) for words in ("Why it is slow", "After the paper", "Second line", "Questions?")] == [
        1
    ] * 4
    command("export", "talk.yaml", "--out", "a.html", *flags)
    assert not re.search("Whisper|Mumble", text + Path("a.html").read_text(encoding="utf-8"))
    assert re.search("Whisper this.*Mumble that", " ".join(pdf_pages("--notes", *flags)))


def test_a_cover_with_too_many_lines_loses_none_in_an_export():
    lines = [f"Line {number}." for number in range(30)]
    written(json.dumps({"parts": [{"page": "Long", "text": lines}]}), "talk.yaml")
    for flags in ((), ("--handout",)):
        assert re.findall(r"Line \d+\.", " ".join(pdf_pages(*flags))) == lines


@pytest.mark.parametrize("text", [TALK, "title: Week <7>\nparts: [one.yaml]"])
def test_the_title_heads_the_handout_and_the_web_page(text):
    written(text, "talk.yaml")
    assert pdf_pages("--handout")[0].startswith("Week <7>")
    assert "Week" not in " ".join(pdf_pages())
    command("export", "talk.yaml", "--out", "a.html")
    assert ">Week &lt;7&gt;</header>" in Path("a.html").read_text(encoding="utf-8")


def test_the_name_of_a_file_heads_no_handout():
    written("parts: [one.yaml]", "talk.yaml")
    assert pdf_pages("--handout")[0].startswith("One")


@pytest.mark.parametrize(
    ("part", "message"),
    [
        ("page: A\n  scenario: one.yaml", "line 4: scenario: a page shows no run"),
        ("page: A\n  from: 1", "line 4: from: a page is one stop"),
        ("page: A\n  to: 1", "line 4: to: a page is one stop"),
        ("text: A", "line 3: text: it belongs to a page"),
        ("scenario: one.yaml\n  text: A", "line 4: text: it belongs to a page"),
        ("scenario: one.yaml\n  notes: A", "line 4: notes: in a talk, only a page has them"),
        ("page: A\n  title: B", 'line 4: unknown key "title". A page\'s title is the value of `page`'),
        ("page: A\n  say: B", 'line 4: unknown key "say". A page\'s words stand under `text`'),
        ("page: A\nscript: [{run: 1}]", 'line 4: unknown key "script". A talk has no run of its own'),
        ("page:", "line 3: page: it is empty"),
        ("{page: '', text: A}", "line 3: page: it is empty"),
        ("page: [A]", "line 3: page: YAML reads this as a list"),
        ("page: A\n  text: {a: b}", "line 4: text: YAML reads this as a mapping"),
        ("{page: A, text: one, two}", "line 3: inside {...}, YAML cuts text at a comma"),
        ("page: $\\nosuch{a}$", "line 3: the formula"),
        ("page: A\n  text: |\n    Fine\n    $\\nosuch{a}$", "line 6: the formula"),
    ],
)
def test_a_wrong_page_gets_a_message_with_its_line(part, message):
    outcome = command("check", written(f"parts:\n- one.yaml\n- {part}\n"))
    assert outcome.code == 2
    assert f"lecture.yaml, {message}" in outcome.err


@pytest.mark.parametrize(("text", "warns"), [("$5 or $6", True), (r"\$5 or \$6", False), ("$5$ or $6$", False)])
def test_check_warns_of_prices_that_a_page_sets_as_a_formula(text, warns):
    outcome = command("check", written(f"parts:\n- page: A\n  text: Costs {text}\n"))
    assert outcome.code == 0
    assert ("line 3: the words between two $ signs are set as a formula" in outcome.err) == warns


def test_a_page_in_a_script_is_sent_to_a_talk():
    outcome = command("check", written("script:\n- page: A\n"))
    assert 'line 2: unknown key "page". A page belongs to a talk' in outcome.err


def test_notes_that_a_text_has_swallowed_stay_private():
    written("parts:\n- page: A\n  text: |\n    Shown\n    notes: Whisper\n- {page: B, notes: C}\n", "talk.yaml")
    user = at_stop(1)
    assert "Shown" in user.text
    assert "Whisper" not in user.text
    assert cue_of(user.app).notes.text == "Whisper"


def test_the_schema_has_the_keys_of_a_page():
    assert {"page", "text", "notes"} <= json.loads(command("schema").out)["$defs"]["PartEntry"]["properties"].keys()
