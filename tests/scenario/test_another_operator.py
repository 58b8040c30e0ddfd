import json
import subprocess
import sys

from tests.helpers import written

WITH_ANOTHER_ROW = """
from binval_tui.model.algorithm import mutation

class Lazy(mutation.ZeroOne):
    name = "lazy"
    key = "idle_share"

mutation.OPERATORS += (Lazy,)

from binval_tui.cli import main

main()
"""


def test_a_row_in_the_table_gives_an_operator_its_key_and_its_flag():
    path = written("idle_share: 1/4\nn: 4")
    for words, parameter in (([path], 0.25), (["--idle-share", "0.75"], 0.75), (["--mutation", "lazy"], 0.5)):
        program = [sys.executable, "-c", WITH_ANOTHER_ROW, "trace", "--generations", "0", *words]
        settings = json.loads(subprocess.run(program, capture_output=True, check=True).stdout)["settings"]
        assert (settings["mutation"], settings["idle_share"]) == ("lazy", parameter)
