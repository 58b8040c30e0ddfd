"""Text is shown as it was written, or the reader says that it is not."""

import json
import random

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from binval_tui import ScenarioError, load
from binval_tui.scenario.presets import preset_text
from binval_tui.scenario.text import clean
from tests.helpers import command, trace_of, written
from tests.scenario.test_reading import VARIANTS

COMMANDS = r"\Pr \Phi \Psi \Pi \Lambda \Leftarrow \N \_ \alpha \beta \epsilon \frac \rho \rceil \varepsilon \vec \tau"
COMMANDS += r" \theta \times \to \text \textbf \tilde \nu \neq \not \nabla \notin \ne"


@pytest.mark.parametrize("latex", COMMANDS.split())
def test_an_escape_that_is_likelier_latex_is_named(latex):
    (warning,) = load(written(f'script:\n  - say: "We bound {latex}(x) here"')).warnings
    assert warning.line == 2
    assert f"reads {latex} as" in warning.message


@pytest.mark.parametrize("text", ["one\ttwo", "a\tb\nnext\r\nline", "\\theta", "Steps:\ni) flip", "word " * 40 + "μ"])
@pytest.mark.parametrize("write", [json.dumps, lambda data: yaml.dump(data, default_style='"', width=20)])
def test_a_real_escape_gets_no_warning(text, write):
    assert load(written(write({"description": text}))).warnings == ()


TRICKY = [
    "Rows look like this:\n- |1111|0010|",
    "We ask, say: “why”, then: go on",
    "First\nsay: “why”\n- ask: ‘how’",
    "Remarque\xa0:\xa0le bit\xa0#3",
    "{a, title: “b”}",
    "[" + ", ".join("01" * 10) + "] and, [" + ", ".join("01" * 10) + "]",
    "\\ud83e\\uddec",
    "“Quoted”, and “more”",
]


@pytest.mark.parametrize("text", TRICKY)
@pytest.mark.parametrize("style", [None, "'", '"', "|", ">"])
@pytest.mark.parametrize("padding", [0, 4000], ids=["small", "large"])
def test_valid_yaml_is_never_rewritten(text, style, padding):
    for in_brackets in (False, True):
        data = {"description": text, "script": [{"say": text}]}
        dumped = yaml.dump(data, default_style=style, default_flow_style=in_brackets, allow_unicode=True)
        scenario = load(written(dumped + ("#" * 60 + "\n") * padding))
        assert scenario.description == scenario.script[0].say == clean(text)


def test_mending_one_line_leaves_the_text_of_others_alone():
    scenario = load(
        written(
            "description: |\n  Rows:\n  - |1111|0010|\n\n  say: “why”\npopulation:\n  - |11|00|\n"
            "script:\n  - say: 'We ask, say: “why”, then: go on'\n    ask: “Look: one”\n  - say: “Bit #3”\n"
        )
    )
    assert (scenario.description, scenario.start) == ("Rows:\n- |1111|0010|\n\nsay: “why”", (0b1100,))
    assert [(stop.say, stop.ask) for stop in scenario.script] == [
        ("We ask, say: “why”, then: go on", "Look: one"),
        ("Bit #3", ""),
    ]
    assert load(written("title: “Bit #3”")).title == "Bit #3"


def test_aliases_load_as_yaml_writes_them():
    clone = {"parent": 1}
    row = [1, 1, 0, 0]
    data = {"seed": 1, "population": [row, row], "script": [{"parent": 1, "flip": [3]}, clone, clone]}
    assert yaml.safe_dump(data).count("*id") == 2
    assert trace_of(load(written(yaml.safe_dump(data))).run()) == trace_of(load(written(json.dumps(data))).run())


def test_merge_keys_load_as_yaml_reads_them():
    text = """\
<<: {n: 8, mu: 5}
mu: 2
script:
  - &first {parent: 1, flip: [3], say: &words One}
  - &second {parent: 2, ask: *words}
  - {say: Own, <<: *first}
  - <<: [*second, *first]
"""
    merged = load(written(text), seed=1)
    plain = load(written(json.dumps(yaml.safe_load(text))), seed=1)
    assert (merged.settings, merged.script, merged.warnings) == (plain.settings, plain.script, ())


def test_a_word_that_yaml_takes_for_an_anchor_gets_a_warning():
    (warning,) = load(written("title: &more to come")).warnings
    assert '"&more"' in warning.message


WESTERN = """\
Café|Größe der Blöcke|Übung für Anfänger|À côté de l’été, où ça?|« Élève »|«Été»
¿Qué pasó? ¡Ánimo!|¿Él?|Mutação|Población|Þróun á bitum, þá|Hyvää päivää
På ø og å|”Hej då”|„Größe“|“É”, disse|n² × 3 ± ½|5 µs at 20 °C
µ·n·log n|It’s 3–5 €|Œuvre…|Nº 1 §2|2×10³|Café®
ÉVOLUTION GÉNÉRALE|Smørrebrød—ja|Šešir|créée|“A”—“B”|(µ+1) EA
º|• één|O(n²)|d’être|Maß|GRÖßE"""


@pytest.mark.parametrize("title", WESTERN.replace("\n", "|").split("|"))
def test_real_windows_1252_loads(title):
    assert load(written(f'title: "{title}"'.encode("cp1252"))).title == title


FOREIGN = {
    "gbk": "进化算法 变异 种群 第一讲 干扰 破坏 运行时间 二进制 概率 证明 定理 块长度 实验 选择 漂移分析 例子",
    "big5": "演化演算法 突變 族群 第一講 干擾 破壞 執行時間 二進位 機率 證明 定理 實驗 選擇",
    "cp932": "進化計算 突然変異 確率変更 集団 はじめに ブロック 干渉 破壊 実行時間 証明 定理 実験 選択 例題",
    "euc-jp": "進化計算 突然変異 集団 はじめに ブロック 証明",
    "cp949": "진화 돌연변이 집단 간섭 파괴 증명 정리 실험 확률",
    "cp1251": "Привет Блок Мутация шаг",
    "cp1253": "Εξέλιξη βήμα",
    "cp1250": "Długość Przykład Błąd",
}


@pytest.mark.parametrize(("encoding", "title"), [(name, word) for name in FOREIGN for word in FOREIGN[name].split()])
def test_another_code_page_is_refused(encoding, title):
    with pytest.raises(ScenarioError, match=r"line 2 is in another encoding.*UTF-8"):
        load(written(f"seed: 1\ntitle: {title}\n".encode(encoding)))


def test_any_bytes_give_a_title_or_our_own_message():
    chance = random.Random(1)
    for _ in range(400):
        try:
            title = load(written(b"title: " + bytes(chance.choices(range(0x80, 0x100), k=3)) + b"x")).title
        except ScenarioError as error:
            assert "codec" not in str(error)
        else:
            assert "\ufffd" not in title


@pytest.mark.parametrize("code_page", ["cp437", "cp850"])
def test_a_preset_that_a_shell_has_garbled_gets_a_warning(code_page):
    redirected = preset_text("high-rate").encode().decode(code_page).encode("utf-16")
    assert "presets NAME --out FILE" in command("check", written(redirected)).err


def outcome_of(content):
    try:
        scenario = load(written(content), seed=1)
    except ScenarioError as error:
        return [problem.line for problem in error.problems]
    return scenario.title, scenario.settings, scenario.start, scenario.script, scenario.warnings


def assert_same_without_the_c_loader(content):
    with_it = outcome_of(content)
    with pytest.MonkeyPatch.context() as patch:
        patch.delattr(yaml, "CSafeLoader", raising=False)
        assert outcome_of(content) == with_it
    return with_it


@pytest.mark.parametrize("variant", VARIANTS)
def test_files_read_the_same_without_the_c_loader(variant):
    assert isinstance(assert_same_without_the_c_loader(VARIANTS[variant]), tuple)


@settings(max_examples=400)
@given(
    st.sampled_from(["script: [{ask: %s}]", "script:\n  - {ask: %s, run: 1}", 'title: "%s"', "title: %s"]),
    st.lists(st.sampled_from([*"a? :-'#,!.", "\t", "\\U00110000", "\\UFFFFFFFF", "\\ud800", "\\u00e9"]), max_size=4),
)
def test_text_reads_the_same_without_the_c_loader(form, pieces):
    assert_same_without_the_c_loader(form % "".join(["Is it", *pieces]))


@pytest.mark.parametrize("text", [r"\num{100} runs", r"Erd\"os", r"na\"ive", r"C:\new\talk", r"A\b"])
def test_other_backslashes_that_change_the_text_are_named(text):
    (warning,) = load(written(f'title: "{text}"')).warnings
    assert "as an escape" in warning.message


@pytest.mark.parametrize(
    ("rest", "warnings"),
    [("\n      #3 wins.", 1), ("\n\n      # of ones.", 1), ("\n    #ask: Why?", 0), (".\n      # note", 0)],
)
def test_text_that_wraps_onto_a_hash_is_named(rest, warnings):
    assert len(load(written(f"script:\n  - say: We compare it{rest}\n")).warnings) == warnings


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("The (μ+1) EA with χ = 1", "cp1253"),
        ("The (µ+1) EA", "cp850"),
        ("Größe", "cp850"),
        ("With µ = 3", "cp437"),
        ("A – B", "mac-roman"),
        ("Un début", "mac-roman"),
    ],
)
def test_other_western_code_pages_are_refused(title, encoding):
    with pytest.raises(ScenarioError, match="in UTF-8"):
        load(written(f"title: {title}".encode(encoding)))
