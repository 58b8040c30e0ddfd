"""`export --handout` and `export --notes`."""

import json
import re
from pathlib import Path

import pytest
from pypdf import PdfReader

from binval_tui import load
from tests.helpers import command, written

SECRET = "Whisper <b>this</b>"
BOARD = ["First line", "Second line", "Third line"]


def lecture(*script, name="mine.yaml"):
    return written(json.dumps({"n": 8, "mu": 2, "block_length": 4, "seed": 1, "script": script}), name)


def exported(*arguments, out="a.pdf"):
    outcome = command("export", *arguments, "--out", out)
    assert outcome.code == 0, outcome.err
    return Path(out)


def pages(*arguments):
    return [" ".join(page.extract_text().split()) for page in PdfReader(exported(*arguments)).pages]


def halves(*arguments):
    """Return the text of a handout before the sheet on which the answers start, and from there on."""
    sheets = pages(*arguments, "--handout")
    start = next(index for index, sheet in enumerate(sheets) if sheet.startswith("Answers"))
    return " ".join(sheets[:start]), " ".join(sheets[start:])


def frames(*arguments):
    text = exported(*arguments, out="a.html").read_text(encoding="utf-8")
    return json.loads(re.search('type="application/json">(.*?)</script>', text)[1])["frames"]


def test_the_worksheet_has_every_task_first_and_its_answer_under_the_same_number():
    sheet, answers = halves("exercises")
    tasks = [entry for entry in load("exercises").script if entry.ask or entry.challenge]
    for number, entry in enumerate(tasks, 1):
        task = entry.ask or entry.challenge
        assert f"{'Question' if entry.ask else 'Challenge'} {number} {task}" in sheet
        assert f"Answer {number} {task} {entry.say}" in answers
        assert entry.say not in sheet
    assert not re.search("PageDown|Enter|arrows|Tab", sheet + answers)
    assert not re.search(r"(?<!a )new \d|removed|clone makes", sheet)


def test_a_board_comes_once_and_whole_with_all_its_words():
    path = lecture({"board": BOARD, "reveal": 1, "say": "One."}, {"reveal": 2, "say": "Two.", "run": 1})
    (sheet,) = pages(path, "--handout")
    assert [sheet.count(line) for line in BOARD] == [1, 1, 1]
    assert "At generation 0: One. Two." in sheet
    assert len(frames(path, "--handout")) == 1


def test_each_line_of_the_proof_keeps_its_own_figure_and_has_no_status():
    path = lecture({"view": "sum", "reveal": 3, "say": "One."}, {"view": "sum", "reveal": 4, "say": "Two."})
    (sheet,) = pages(path, "--handout")
    assert re.search(r"zeros left.*One\..*position.*Two\.", sheet)
    assert "macro steps 0" not in sheet


def test_the_parts_under_one_heading_share_a_sheet():
    for name in "abc":
        lecture({"say": f"Part {name}."}, name=f"{name}.yaml")
    talk = written("parts: [heading: First, a.yaml, b.yaml, heading: Second, c.yaml]", "talk.yaml")
    assert [re.findall(r"Part (.)", sheet) for sheet in pages(talk, "--handout")] == [["a", "b"], ["c"]]


def test_a_long_board_is_whole_too():
    board = [f"Line {number}." for number in range(40)]
    text = " ".join(pages(lecture({"board": board, "reveal": 30}, {"reveal": 35}), "--handout"))
    assert re.findall(r"Line \d+\.", text) == board


def test_a_question_on_a_board_keeps_its_later_lines_for_the_answers():
    path = lecture({"board": BOARD, "reveal": 1}, {"reveal": 2, "ask": "And next?"}, {"reveal": 3, "say": "So."})
    sheet, answers = halves(path)
    assert [sheet.count(line) for line in BOARD] == [1, 1, 0]
    assert answers.count("Third line") == 1
    assert "So." in answers


def test_a_stop_that_stays_with_the_answer_goes_with_it():
    asked = {"parent": 1, "flip": [1], "ask": "Accepted?", "say": "See."}
    sheet, answers = halves(lecture(asked, {"say": "Look again."}, {"run": 3, "say": "Later."}))
    assert "Later." in sheet
    assert "Look again." not in sheet
    assert "Look again." in answers


def test_the_questions_of_a_talk_are_numbered_through():
    parts = [lecture({"ask": f"Why {name}?", "say": f"Since {name}."}, name=f"{name}.yaml") for name in "ab"]
    sheet, answers = halves(*parts)
    assert "Question 2 Why b?" in sheet
    assert "Answer 2 Why b? Since b." in answers
    narrations = [frame["narration"] for frame in frames(*parts, "--handout") if frame["narration"]]
    assert narrations == [
        "Question 1\nWhy a?",
        "Question 2\nWhy b?",
        "Answer 1\nWhy a?\nSince a.",
        "Answer 2\nWhy b?\nSince b.",
    ]


def test_the_notes_of_a_question_go_with_its_answer():
    sheet, answers = halves(lecture({"ask": "Why?", "say": "So.", "notes": SECRET}), "--notes")
    assert SECRET not in sheet
    assert SECRET in answers


@pytest.mark.parametrize("flags", [(), ("--handout",)])
@pytest.mark.parametrize("copies", [1, 2])
def test_notes_are_in_a_file_only_with_the_flag(flags, copies):
    names = [lecture({"say": "Hello", "notes": SECRET})] * copies
    for notes in ((), ("--notes",)):
        assert (SECRET in " ".join(pages(*names, *flags, *notes))) is bool(notes)
        for out in ("b.html", "b.svg") if copies == 1 else ("b.html",):
            text = exported(*names, *flags, *notes, out=out).read_text(encoding="utf-8")
            assert ("Whisper &lt;b&gt;this" if notes else "Hello") in text
            assert ("Whisper" in text) is bool(notes)


def test_long_notes_make_their_page_taller():
    path = lecture({"say": "Short"}, {"notes": "Word " * 350 + "End."})
    short, long = PdfReader(exported(path, "--notes")).pages
    assert long.mediabox.height > short.mediabox.height
    assert "End." in long.extract_text()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("destruction --handout --out a.gif", "not for an animation"),
        ("destruction --notes --out a.gif", "not for an animation"),
        ("destruction --notes --bare --out a.pdf", "does not go with --notes"),
        ("destruction --handout --every event --out a.pdf", "none of --at"),
        ("--n 8 --handout --out a.pdf", "this run has none"),
    ],
)
def test_what_cannot_be_made_is_refused(arguments, words):
    outcome = command("export", *arguments.split())
    assert outcome.code == 2
    assert words in outcome.err
    assert not list(Path().glob("a.*"))
