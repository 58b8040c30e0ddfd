"""From the settings' flags on the command line to a Document."""

import re
from collections.abc import Mapping

from pydantic import ValidationError

from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.scenario.document import Document
from binval_tui.scenario.problems import Problem, ScenarioError
from binval_tui.scenario.reading.keys import VERSUS_KEYS
from binval_tui.scenario.reading.messages import message_of
from binval_tui.scenario.reading.spelling import Vocabulary
from binval_tui.scenario.text import quoted

# A key and its sign. A number is no key: it is a count, within a value like 0:0.5,1:0.5.
_KEY = re.compile(r"(?:^|[\s,;]+)(?![^\w\s]*\d)([^\s,;=:]+)\s*[=:]")


def read_flags(flags: Mapping[str, str]) -> Document:
    """Validate the settings' flags as a Document. Raises ScenarioError."""
    data: dict[str, object] = dict(flags)
    try:
        if "versus" in flags:
            data["versus"] = _parse_versus(flags["versus"])
        return Document.model_validate(data)
    except ValidationError as error:
        problems = []
        for details in error.errors():
            path = details["loc"]
            key = str(path[0])
            message = message_of(path, details, data)
            problems.append(Problem(flag(key), message))
        raise ScenarioError(problems) from None
    except ValueError as error:  # from `_parse_versus`
        raise ScenarioError([Problem(flag("versus"), str(error))]) from None


def _parse_versus(text: str) -> dict[str, str] | None:
    """Parse the text of --versus: `fitness=onemax, mu=3` or just `onemax`. Return None for `none`."""
    if Vocabulary(["none"]).find(text):
        return None
    fitness = Vocabulary(map(str, Fitness)).find(text)
    if fitness:
        return {"fitness": fitness}
    # The split keeps the keys, so `parts` alternates: key, value, key, value.
    leading_text, *parts = _KEY.split(text.strip("{} "))
    if leading_text or not parts:
        raise ValueError(f"{quoted(text)} is not of the form key=value. Write it like fitness=onemax or crossover=0.5.")
    keys = [VERSUS_KEYS.read(key) for key in parts[::2]]
    if len(set(keys)) < len(keys):
        raise ValueError(f"{quoted(text)} gives a setting twice. Keep one.")
    values = [value.strip("[] ") for value in parts[1::2]]
    return dict(zip(keys, values, strict=True))


def flag(key: str) -> str:
    """Return the command-line flag for this key."""
    return "--" + key.replace("_", "-")
