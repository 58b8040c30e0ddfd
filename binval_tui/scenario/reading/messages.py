"""The wording of messages about a wrong key, and about a value that pydantic refuses."""

import re
from typing import Any

from pydantic_core import ErrorDetails

from binval_tui.scenario.problems import KeyPath
from binval_tui.scenario.reading.doubts import DOUBLE_THE_APOSTROPHE
from binval_tui.scenario.reading.keys import ENTRY_KEYS, KEYS, PART_KEYS, TALK_KEYS, VERSUS_KEYS
from binval_tui.scenario.reading.spelling import Vocabulary
from binval_tui.scenario.reading.syntax import SPACE_AFTER_COLON
from binval_tui.scenario.text import quoted

_BOUND_WORDS = {"ge": "at least", "gt": "above", "le": "at most the limit of", "lt": "below"}  # by pydantic's names


def cut_at_comma_message(text: str, keys: Vocabulary, *, is_blank: bool) -> str:
    """Return the message for a key that may be the rest of the unquoted text before it."""
    cause = f"inside {{...}}, YAML cuts text at a comma, and takes {quoted(text)} for a key."
    message = f"{cause} Put the whole text in quotes."
    if is_blank:
        return message
    hint = unknown_key_hint(text, keys, is_blank=False, in_brackets=True)
    return f"unknown key {quoted(text)}. {hint} Or, if it is part of the text: {message}"


def repeated_key_hint(name: str, keys: Vocabulary) -> str:
    if name == "title" and keys is KEYS:
        return "Keep one. A stop's title is indented like the stop's other keys."
    return "Keep one."


def unknown_key_hint(text: str, keys: Vocabulary, *, is_blank: bool, in_brackets: bool) -> str:
    """Guess what was meant by an unknown key. `is_blank` says that the key has no value."""
    if in_brackets and text.endswith("'"):
        return DOUBLE_THE_APOSTROPHE
    if ":" in text:
        return SPACE_AFTER_COLON
    if text.startswith(("–", "—", "•")):
        return 'Start each entry with "- ", a plain hyphen and a space.'
    if is_blank and in_brackets:
        return "Inside {...} a comma ends a value: write a list like [5, 7], and numbers like 0.5 or 1000."
    if re.match(r"pop\w*[ _-]?size", text, re.IGNORECASE):
        return 'Did you mean "mu"?'
    return _misplaced_key_hint(text, keys) or keys.hint(text)


def _misplaced_key_hint(text: str, keys: Vocabulary) -> str | None:
    """Say where a key belongs that is known, but not in this place."""
    if keys is PART_KEYS and KEYS.find(text) == "title":
        return "A page's title is the value of `page`, and a section's that of `heading`."
    if keys is PART_KEYS and ENTRY_KEYS.find(text) in ("say", "board"):
        return "A page's words stand under `text`, and a scenario's in its own file."
    if keys in (KEYS, ENTRY_KEYS) and PART_KEYS.find(text) == "page":
        return "A page belongs to a talk, which is a file of its own with `parts`."
    is_key_of_scenario = KEYS.find(text) or ENTRY_KEYS.find(text)
    is_surely_no_typo = KEYS.find(text) == "script" or not keys.nearest(text)
    if keys in (TALK_KEYS, PART_KEYS) and is_key_of_scenario and is_surely_no_typo:
        return "A talk has no run of its own. It belongs in a part's file."
    if keys is KEYS and ENTRY_KEYS.find(text):
        return "It belongs in an entry of the script."
    if keys is VERSUS_KEYS and KEYS.find(text):
        return f"Both runs share it. They can differ in {', '.join(keys.names)}."
    if keys is ENTRY_KEYS and KEYS.find(text):
        return "It belongs at the top level, not indented."
    return None


def message_of(path: KeyPath, details: ErrorDetails, data: Any) -> str:
    """Turn one of pydantic's errors into a message for the user, which starts with the key."""
    keys = [part for part in path if isinstance(part, str)]
    key = keys[-1]
    context = details.get("ctx", {})
    for bound_name, words in _BOUND_WORDS.items():
        if bound_name in context:
            value = quoted(_value_at(path, data))
            bound = int(context[bound_name])
            return f"{key}: {value} is out of range. It must be {words} {bound:,}."
    reason = context.get("error", details["msg"])  # that of our own validator, or else pydantic's
    return f"{key}: {reason}"


def _value_at(path: KeyPath, data: Any) -> Any:
    for part in path:
        data = data[part]
    return data
