import json
import re
import shutil
import subprocess
import sys
from functools import cache
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from PIL import Image, ImageColor, ImageSequence
from pypdf import PdfReader

from binval_tui import load
from binval_tui.export.drawing.grid_layout import GridLayout
from binval_tui.export.pages.figure import MIDDLE
from binval_tui.export.selection import Chapter, Selection, chapters_of, select
from binval_tui.export.targets import ENDINGS, export
from binval_tui.model.work import finish
from binval_tui.picture.palette import PALETTES, Role, Theme
from binval_tui.scenario.built_in import load_talk
from binval_tui.scenario.presets import preset_text
from tests.export.test_web_page import OFFLINE
from tests.helpers import MARKUP, ROOT, command, lecture_of, scene_of_frame, written

RUN = load("destruction").run()
SHOWN = [0, 1, 2, 2, 3, 4, 5, 6, 6, 7]  # the generation of each slide; a question shows the one before its own
ONE_STOP = "n: 12\nmu: 3\nchi: 2\nblock_length: 4\nseed: 1\nscript: [{{run: 1, view: {}}}]"
LIGHT = PALETTES[Theme.LIGHT]


def exported(out, *flags, name="destruction"):
    outcome = command("export", name, "--out", out, *flags)
    assert outcome.code == 0, outcome.err
    return Path(out)


def with_nothing_hidden():
    """Return the preset without `hide`, which moves the grid away from where `rows_in_pixels` looks."""
    document = yaml.safe_load(preset_text("destruction"))
    for entry in document["script"]:
        entry.pop("hide", None)
    return written(yaml.safe_dump(document))


def rows_at(generation):
    return RUN.frame(generation).record(population=True)["population"]


def rows_in_svg(svg):
    """Texts of single digits, gathered by line. The ruler's numbers are smaller."""
    lines = {}
    for text in ElementTree.fromstring(svg).iterfind("{*}text"):
        digits = "".join(text.itertext())
        if re.fullmatch("[01]+", digits) and text.get("text-anchor") == "middle" and float(text.get("font-size")) > 20:
            lines[text.get("y")] = lines.get(text.get("y"), "") + digits
    return list(lines.values())


def rows_in_pixels(image):
    """By the colour in each cell's corner."""
    grid = GridLayout(scene_of_frame(RUN.frame(0)), MIDDLE)
    scale = image.width / 1600
    zeros = {Role.ZERO, Role.ZERO_AHEAD, Role.DESTRUCTION}

    def digit(rank, column):
        pixel = image.getpixel(
            (
                round((grid.left + (column + 0.2) * grid.cell_width) * scale),
                round((grid.top + (rank + 0.3) * grid.cell_height) * scale),
            )
        )
        role = min(
            LIGHT.roles,
            key=lambda role: sum(
                abs(a - b) for a, b in zip(pixel, ImageColor.getrgb(LIGHT.roles[role].paper), strict=True)
            ),
        )
        return "0" if role in zeros else "1"

    return ["".join(digit(rank, column) for column in range(12)) for rank in range(3)]


@cache
def bytes_with_the_grid(ending):
    return exported(f"grid{ending}", "--at", 1, name=written(ONE_STOP.format("grid"), "grid.yaml")).read_bytes()


def page_data(path):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', path.read_text(encoding="utf-8"))[1])


def outline_of(deck):
    """Return the level, the name and the page of each entry."""
    entries = []
    for item in deck.outline:
        level, items = (1, item) if isinstance(item, list) else (0, [item])
        entries += [(level, each.title, deck.get_destination_page_number(each)) for each in items]
    return entries


def test_svg():
    exported("f.svg")
    assert [rows_in_svg(path.read_bytes())[:3] for path in sorted(Path().iterdir())] == list(map(rows_at, SHOWN))


def test_png():
    exported("f.png", "--from", 3, "--to", 4, name=with_nothing_hidden())
    images = (Image.open(path).convert("RGB") for path in sorted(Path().glob("*.png")))
    assert list(map(rows_in_pixels, images)) == list(map(rows_at, [2, 3, 4]))


def test_gif():
    frames = ImageSequence.Iterator(Image.open(exported("f.gif", "--to", 3, name=with_nothing_hidden())))
    assert [rows_in_pixels(frame.convert("RGB")) for frame in frames] == list(map(rows_at, SHOWN[:5]))


def test_a_gif_lingers_on_events():
    gif = Image.open(exported("g.gif", "--every", "generation", "--from", 1, "--to", 2, "--chi", 0.9))
    rejected, flip = (frame.info["duration"] for frame in ImageSequence.Iterator(gif))
    assert flip > 3 * rejected


def test_pdf():
    pages = PdfReader(exported("f.pdf")).pages
    assert len(pages) == len(SHOWN)
    for page, generation in zip(pages, SHOWN, strict=True):
        assert re.search(".{0,20}".join(rows_at(generation)), "".join(page.extract_text().split()))
        assert page.mediabox.width / page.mediabox.height == 16 / 9
        assert not page.images
        for font in page["/Resources"]["/Font"].values():
            assert "/FontFile2" in font["/FontDescriptor"]


def test_html():
    data = page_data(exported("f.html"))
    svgs = (
        "<svg>" + "".join(data["elements"][index] for index in frame["elements"]) + "</svg>" for frame in data["frames"]
    )
    assert [rows_in_svg(svg)[:3] for svg in svgs] == list(map(rows_at, SHOWN))
    assert not re.search(r"https?:|//|url\(|src=|href=", Path("f.html").read_text(encoding="utf-8"))
    question = data["frames"][3]
    assert question["narration"].endswith("accepted?")
    assert "DESTRUCTION" not in "".join(data["elements"][index] for index in question["elements"])


@pytest.mark.parametrize(
    ("view", "texts"),
    [
        ("theory", {"95% interval", "spread success"}),
        ("chain", {"success", "failure"}),
        ("drift", {"change of k in one macro step", "◆"}),
        ("coupling", {"Block 1 of the run", "The lazy 4-bit EA"}),
        ("split", {"Part 1 of the run", "The lazy 6-bit EA"}),
    ],
)
def test_every_format_draws_a_panel(view, texts):
    panel = written(ONE_STOP.format(view), "panel.yaml")
    assert texts <= {text.text for text in ElementTree.parse(exported("f.svg", "--at", 1, name=panel)).iter()}
    for ending in ENDINGS:
        assert exported(f"panel{ending}", "--at", 1, name=panel).read_bytes() != bytes_with_the_grid(ending)
    assert not PdfReader("panel.pdf").pages[0].images


def test_the_course_is_one_deck_with_an_outline_and_names_no_key():
    course = load_talk("course")
    assert [command("export", "--course", "--out", out).code for out in ("c.pdf", "c.html", "c.gif")] == [0, 0, 2]
    deck = PdfReader("c.pdf")
    frames = page_data(Path("c.html"))["frames"]
    texts = [page.extract_text() for page in deck.pages]
    assert len(texts) == len(frames) == sum(len(chapter.slides) for chapter in finish(chapters_of(course)))
    entries = outline_of(deck)
    sections = dict.fromkeys(part.section for part in course.parts[1:])
    assert [name for level, name, _ in entries if level == 0] == [course.title, *sections]
    assert all(first[1] != second[1] for first, second in pairwise(entries))
    for part, place in zip(course.parts[1:], course.places[1:], strict=True):
        count = re.compile(rf"\b{place.earlier_stops + 1} / {course.total}\b")
        page = next(page for page, text in enumerate(texts) if count.search(text))
        assert part.section in texts[page]
        assert [name for level, name, start in entries if level == 0 and start <= page][-1] == part.section
        if not any(entry.title for entry in part.scenario.script):
            assert [name for _, name, start in entries if start <= page][-1] == part.scenario.title
    buttons = re.findall(r'data-frame="(\d+)"', Path("c.html").read_text(encoding="utf-8"))
    assert [int(frame) - 1 for frame in buttons] == sorted({page for _, _, page in entries})
    assert not re.search(r"PageDown|PgDn|\bTab\b|[Pp]ress|\[ and|zoom|\\", " ".join(texts))


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ("A A B A", [(0, "A", 0), (0, "B", 2), (0, "A", 3)]),
        ("A:A A B", [(0, "A", 0), (1, "B", 2)]),
        ("P:A A Q:A", [(0, "P", 0), (1, "A", 0), (0, "Q", 2), (1, "A", 2)]),
        ("A A:B", [(0, "A", 0), (1, "B", 1)]),
        ("P:A A:A B", [(0, "P", 0), (1, "A", 0), (0, "A (continued)", 1), (1, "B", 2)]),
    ],
)
def test_no_entry_of_an_outline_repeats_the_one_before(parts, expected):
    """Each part is a title, after its heading if it has one."""
    for title in "AB":
        written(f"title: {title}\nseed: 1\nscript: [{{say: Hello.}}]", f"{title}.yaml")
    listed = [
        {"scenario": f"{part[-1]}.yaml"} | ({"heading": part[0]} if ":" in part else {}) for part in parts.split()
    ]
    talk = written(json.dumps({"parts": listed}))
    assert outline_of(PdfReader(exported("t.pdf", name=talk))) == expected
    menu = re.search('id="contents".*', exported("t.html", name=talk).read_text(encoding="utf-8"))[0]
    assert re.findall(">([^<]+)<", menu) == ["Contents", *(name for _, name, _ in expected)]
    handout = outline_of(PdfReader(exported("h.pdf", "--handout", name=talk)))
    assert handout[0] == expected[0]
    assert all(first[1] != second[1] for first, second in pairwise(handout))


@pytest.mark.parametrize("hides", [False, True])
def test_the_grid_stands_still(hides):
    exported("f.svg", name="destruction" if hides else with_nothing_hidden())
    first, second, *others = (
        re.findall(r'<text x="([\d.]+)" y="([\d.]+)"[^>]*>(?:12|parent)<', path.read_text(encoding="utf-8"))
        for path in sorted(Path().glob("*.svg"))
    )
    assert len(second) == 2
    assert others == [second] * (len(SHOWN) - 2)
    assert first == (second[1:] if hides else second)  # `hide` also leaves out the labels of empty rows


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--at 3", [3]),
        ("--from 2 --to 5 --every generation", [2, 3, 4, 5]),
        ("--from 3 --to 4", [2, 3, 4]),
        (
            "--every event",
            [frame.generation for frame in RUN.frames() if frame.events.keys() - {"collateral"} or not frame.move],
        ),
    ],
)
def test_choosing_frames(flags, expected):
    assert [frame["generation"] for frame in page_data(exported("f.html", *flags.split()))["frames"]] == expected


def test_text_stays_text():
    path = written(json.dumps({"title": MARKUP, "seed": 1, "script": [{"say": "</script><!-- $\\frac{$"}]}))
    texts = [text.text for text in ElementTree.parse(exported("f.svg", name=path)).iterfind("{*}text")]
    assert {MARKUP, "</script><!-- $\\frac{$"} <= set(texts)
    assert "<b>$x_$</b>" in PdfReader(exported("f.pdf", name=path)).pages[0].extract_text()
    assert page_data(exported("f.html", name=path))["frames"][0]["narration"] == "</script><!-- $\\frac{$"
    assert "<b>" not in Path("f.html").read_text(encoding="utf-8")
    assert all(Image.open(exported(out, name=path)).width > 1000 for out in ("f.png", "f.gif"))


def test_another_process_writes_the_same_bytes_and_large_runs_stay_small():
    flags = ["--n", "5000", "--mu", "200", "--seed", "1", "--at", "50"]
    calls = "".join(f"command('export', *{flags}, '--out', 'a{ending}');" for ending in ENDINGS)
    program = f"import sys; sys.path.insert(0, {str(ROOT)!r}); from tests.helpers import command; {calls}"
    subprocess.run([sys.executable, "-c", program], check=True)
    for ending in ENDINGS:
        assert command("export", *flags, "--out", f"b{ending}").code == 0
        assert Path(f"a{ending}").read_bytes() == Path(f"b{ending}").read_bytes(), ending
        assert Path(f"a{ending}").stat().st_size < 250_000, ending


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_cancelled_export_leaves_files_untouched(ending):
    lecture = lecture_of("destruction")
    olds = [written("old", f"f{number}{ending}") for number in ("", "-001")]
    work = export([Chapter(lecture, finish(select(lecture, Selection())))], olds[0], Theme.DARK)
    while next(work).done < 2:
        pass
    work.close()
    assert {path: path.read_text() for path in Path().iterdir()} == dict.fromkeys(olds, "old")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("rls --out f.doc", "no known ending"),
        ("rls --out nowhere/f.pdf", "no folder"),
        ("--n 500 --out f.pdf --every generation", "limit of 1,000"),
        ("rls --out f.pdf --at 99999", "the run ends at"),
        ("rls --out f.pdf --at 1 --to 2", "--at"),
        ("rls --out f.pdf --from 3 --to 2", "Swap"),
        ("--n 9 --out f.pdf --every stop", "no stop"),
    ],
)
def test_errors_come_before_any_work(arguments, words):
    outcome = command("export", *arguments.split())
    assert outcome.code == 2
    assert not list(Path().iterdir())
    assert words in outcome.err


def test_the_page_names_each_picture_and_holds_the_words_of_formulas():
    talk = written("seed: 1\nlatex: true\nscript: [{say: 'Wait $\\frac{n}{k}$.'}, {board: ['$2^n$']}]")
    data = page_data(exported("f.html", name=talk))
    said, board = data["frames"]
    assert [said["name"], board["name"]] == ["The population", "The board"]
    assert "".join(ElementTree.fromstring(data["elements"][said["pieces"][1]]).itertext()) == "n/k"
    for layout in ("elements", "narrow"):
        assert "".join(data["elements"][index] for index in board[layout]).count(">2ⁿ<") == 1


@pytest.mark.external
def test_the_page_in_chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE).new_page()
        requests = []
        errors = []
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", errors.append)
        page.goto(url := exported("f.html").resolve().as_uri())
        for key, frame in (
            ("ArrowLeft", 1),
            ("ArrowRight", 2),
            ("PageDown", 3),
            ("End", 10),
            ("PageUp", 9),
            ("Home", 1),
        ):
            page.keyboard.press(key)
            assert page.inner_text("#count") == f"{frame} / 10"
        page.click("#next")
        page.locator("#slider").fill("4")
        page.keyboard.press("ArrowRight")
        assert "is a destruction, marked D" in page.inner_text("#narration")
        assert rows_in_svg(f"<svg>{page.inner_html('#picture')}</svg>")[:3] == rows_at(3)
        assert requests == [url]
        assert not errors


@pytest.mark.external
def test_the_beamer_example_compiles():
    manual = (ROOT / "docs" / "export.md").read_text(encoding="utf-8")
    written(re.search("```latex\n(.*?)```", manual, re.DOTALL)[1], "talk.tex")
    exported("slides.pdf")
    subprocess.run(
        ["pdflatex", "-halt-on-error", "talk.tex"], check=True, capture_output=True, stdin=subprocess.DEVNULL
    )
    assert len(PdfReader("talk.pdf").pages) == len(SHOWN)
