"""Telling Western text from text in another encoding.

Any bytes decode as Windows-1252, but only Western text then looks like words.
"""

import re
from itertools import islice

_MOST_WORDS = 5000
_LOOK_BACK_CHARACTERS = 20  # from a word's first non-ASCII character to its start
_LOWER = "ß-öø-ÿšœž"
_UPPER = "À-ÖØ-ÞŠŒŽŸ"
_ACCENTED = _LOWER + _UPPER
_LETTER = f"[a-zA-Z{_ACCENTED}]"
_MATHS = "±²³¹¼½¾×÷·°¬µ"
_SYMBOLS = "¢£¥€§©®™ªº•†¡¿´¶‰"
_NEVER_BESIDE_LETTERS = "¤¦¨¯¸ˆ˜ƒ‡"

_WORD_FROM_NON_ASCII = re.compile(r"[^\0-\x7f\xa0]\S{0,60}+")
_START_OF_WORD = re.compile(r"\S*$")
# What Western text does have, though the rules below would object.
_WESTERN_EXCEPTIONS = re.compile(
    rf"""(?<!{_LETTER})(?i:þ[áúóý]|çà|öö|ää)(?!{_LETTER})
    | (?<![^\0-\x7f“«])(?<![a-zA-Z])[¿¡]+(?=[a-zA-Z]|[{_ACCENTED}][a-zA-Z])
    | (?<=[a-zA-Z][{_ACCENTED}])[®™©²³¹†´](?![^\0-\x7f])
    | (?<=[a-zA-Z0-9)])(?![³¹]+[a-z])[{_MATHS}]+(?![^\0-\x7f”’»…])
    | (?<![^\0-\x7f“‘«])(?![³¹]+[a-z])(?:[{_MATHS}]+(?=[a-z0-9(])|§§|µ[²³·×]|[±½×·]µ|±½)(?![^\0-\x7f])""",
    re.VERBOSE,
)
_FOREIGN = re.compile(
    rf"""\ufffd  # a byte that Windows-1252 does not have
    | [{_ACCENTED}]{{4}}
    | (?<!{_LETTER})[{_ACCENTED}]{{2,}}(?!{_LETTER})  # a word of nothing but accents
    | [{_LOWER}](?<!ß)[A-Z{_UPPER}] | [a-zß][{_UPPER}] | [{_UPPER}]{{2}}[{_LOWER}]  # capitals inside a word
    | [{_MATHS}{_SYMBOLS}][{_ACCENTED}{_MATHS}{_SYMBOLS}] | [{_ACCENTED}][{_MATHS}{_SYMBOLS}]
    | [{_NEVER_BESIDE_LETTERS}](?:[^\0-\x7f]|[a-zA-Z@]) | [^\0-\x7f][{_NEVER_BESIDE_LETTERS}]
    | [{_ACCENTED}][“„‚«‹»›]{_LETTER} | [a-zA-Z][“„‚«‹»›][{_ACCENTED}]  # a quotation mark inside a word
    | [a-z][‚„”][a-z{_LOWER}]  # the accents of DOS
    | (?<!{_LETTER})(?:[ìæÐÑ](?![{_ACCENTED}a-zA-Z])|[{_ACCENTED}]\+1)  # μ in Greek and DOS, and a Mac's dashes
    | [a-zA-Z][³¹¿£¥][a-z]  # Polish letters
    | [‰™†‚]{_LETTER}[^\0-\x7f]""",
    re.VERBOSE,
)
# Shift-JIS and Big5 pair a high byte with an ASCII letter. These are the first bytes of their common characters.
_DOUBLE_BYTES = re.compile(rb"(?:[\x81-\x98][@-~\x80-\xfc]){2,}|(?:[\xa1-\xc6][@-~\xa1-\xfe]){2,}")


def first_foreign_word(text: str) -> int | None:
    """Return an index in the first word that no Western language would write, or None if there is no such word."""
    for match in islice(_WORD_FROM_NON_ASCII.finditer(text), _MOST_WORDS):
        search_start = max(0, match.start() - _LOOK_BACK_CHARACTERS)
        word_start = _START_OF_WORD.search(text, search_start, match.start())
        word = match[0]
        if word_start:
            word = word_start[0].strip() + word
        without_exceptions = _WESTERN_EXCEPTIONS.sub("-", word)
        if _FOREIGN.search(without_exceptions) or _is_double_byte(word):
            return match.start()
    return None


def _is_double_byte(word: str) -> bool:
    """Tell whether the word's bytes look like Shift-JIS or Big5. Punctuation and one quoted letter do not count."""
    if re.fullmatch(r"[“‘„«]\w[”’“»].?|[–—…•“”‘’„«»]+", word):
        return False
    raw = word.strip("\"',.").encode("cp1252", "replace")
    return _DOUBLE_BYTES.fullmatch(raw) is not None
