"""Telling LaTeX from prices and other dollar signs, in a text that does not say which it holds."""

import re
from itertools import pairwise

COMMAND_WITH_ARGUMENT = re.compile(r"\\[a-z]+\{")

_DOLLARS = re.compile(r"\\.|(?P<dollars>\$+)", re.DOTALL)  # escapes match too, so that \$ is skipped
_COMMAND = re.compile(r"\\[a-zA-Z]")
_SCRIPT = re.compile(r"[\^_]")
_WORD = re.compile(r"[^\W\d_]{2,}")
_LETTER = re.compile(r"[^\W\d_]")
_RELATION = re.compile(r"[=<>≤≥]")
_WORD_IN_PROSE = re.compile(r"[\w,.]\s+\(?([^\W\d_]{2,})")  # a word with no operator before it
_FUNCTION_NAMES = ("log", "ln", "exp", "min", "max", "mod", "Pr")
_UNFINISHED_ENDINGS = tuple("/-–—+=,;:(")
_AMOUNT_END_CHARACTERS = 2  # an amount's last digit, and perhaps a space


def looks_like_latex(text: str) -> bool:
    if COMMAND_WITH_ARGUMENT.search(text):
        return True
    if _has_text_between(text, r"\(", r"\)") or _has_text_between(text, r"\[", r"\]"):
        return True
    dollars = [mark for mark in _DOLLARS.finditer(text) if mark["dollars"]]
    # Any two neighbours may be a pair, since a price may stand before a formula.
    return any(_is_formula(text, opener, closer) for opener, closer in pairwise(dollars))


def _has_text_between(text: str, opener: str, closer: str) -> bool:
    _, _, rest = text.partition(opener)
    content, found_closer, _ = rest.partition(closer)
    return bool(found_closer and content.strip())


def _is_formula(text: str, opener: re.Match[str], closer: re.Match[str]) -> bool:
    content = text[opener.end() : closer.start()]
    latex = content.strip()
    closer_starts_amount = text[closer.end() : closer.end() + 1].isdigit()
    if not latex or (closer_starts_amount and latex[0].isdigit()):  # $5 or $6
        return False
    if _COMMAND.search(latex):
        return True
    text_before_opener = text[max(0, opener.start() - _AMOUNT_END_CHARACTERS) : opener.start()]
    opener_ends_amount = text_before_opener.rstrip()[-1:].isdigit()
    closer_ends_amount = latex[-1].isdigit()
    is_between_amounts = opener_ends_amount and closer_ends_amount and not _has_structure(latex)  # 5$ or 6$
    if is_between_amounts or latex.endswith(_UNFINISHED_ENDINGS):
        return False
    # Without a space next to either dollar, it is a formula unless it reads as a price.
    if content == latex:
        has_prose = any(word not in _FUNCTION_NAMES for word in _WORD_IN_PROSE.findall(latex))
        is_price = latex[0].isdigit() and has_prose  # $5 in US$
        return _has_structure(latex) or not is_price
    return _is_spaced_formula(content)


def _has_structure(latex: str) -> bool:
    """Say whether the text has a script, or a relation without words around it."""
    if _SCRIPT.search(latex):
        return True
    return bool(_RELATION.search(latex)) and not _has_words(latex)


def _has_words(latex: str) -> bool:
    return any(word not in _FUNCTION_NAMES for word in _WORD.findall(latex))


def _is_spaced_formula(content: str) -> bool:
    """Say whether text with a space next to its dollars is a formula. More often it is prose between two dollars."""
    has_space_at_both_ends = content[0].isspace() and content[-1].isspace()
    if has_space_at_both_ends and _SCRIPT.search(content):
        return True
    is_amount = content.lstrip()[0].isdigit() and not _has_structure(content)
    return bool(_LETTER.search(content)) and not is_amount and not _has_words(content)
