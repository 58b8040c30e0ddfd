"""From a file's bytes to its text, whatever encoding and line ends an editor gave it."""

import codecs
import re
from itertools import islice

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SNIFFED = 4096
_SAVE_IT = "Save the file as plain text, in UTF-8."
_UNDECODED = re.compile("[\udc80-\udcff]")


def decode(raw: bytes) -> str:
    """Decode a file to text with plain line ends.

    Raises ValueError for what is not text, or whose encoding is in doubt.
    """
    marked = _marked_encoding(raw)
    try:
        decoded = raw.decode(marked or "utf-8", "surrogateescape")
    except UnicodeDecodeError:
        raise ValueError(f"this is not a text file, or it is cut short. {_SAVE_IT}") from None
    text = decoded.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    head = text[:_SNIFFED]
    if "\0" in text or len(re.findall("[\x01-\x08\x0e-\x1a\x1c-\x1f]", head)) > 4 + len(head) // 50:
        raise ValueError(f"this is not a text file. {_SAVE_IT}")
    if text.startswith("{\\rtf"):
        raise ValueError(f"this is rich text. {_SAVE_IT}")
    if text.isascii() or not (stray := _UNDECODED.search(text)):
        return text
    if marked or _mostly_utf8(text):
        raise _other_encoding(text, stray.start())
    western = text.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
    if (foreign := _first_foreign_word(western)) is not None:
        raise _other_encoding(western, foreign)
    return western


def _other_encoding(text: str, index: int) -> ValueError:
    line = text.count("\n", 0, index) + 1
    return ValueError(
        f"line {line} is in another encoding than UTF-8, UTF-16 or Windows-1252, or mixes two. {_SAVE_IT}"
    )


def _mostly_utf8(text: str) -> bool:
    """Did at least as many non-ASCII characters decode as failed to?

    Western pairs like É” and ß“ are UTF-8 by chance, for phonetic and Syriac signs that do not count here.
    """
    return len(re.findall("[^\0-\x7f\u0240-\u02af\u0700-\u07ff\udc80-\udcff]", text)) >= len(_UNDECODED.findall(text))


def _marked_encoding(raw: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    head = raw[:_SNIFFED]
    if head.count(0) > len(head) // 4:  # UTF-16 with no mark: every other byte of Latin text is zero
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None


# Any bytes decode as Windows-1252, but only Western text then looks like words. These patterns tell the two apart.
_MOST_WORDS = 5000
_LOWER, _UPPER = "ß-öø-ÿšœž", "À-ÖØ-ÞŠŒŽŸ"
_ACCENTED = _LOWER + _UPPER
_LETTER = f"[a-zA-Z{_ACCENTED}]"
_MATHS = "±²³¹¼½¾×÷·°¬µ"
_SYMBOLS = "¢£¥€§©®™ªº•†¡¿´¶‰"
_NEVER_BESIDE_LETTERS = "¤¦¨¯¸ˆ˜ƒ‡"

_WORD = re.compile(r"[^\0-\x7f\xa0]\S{0,60}+")
_START_OF_WORD = re.compile(r"\S*$")
# What Western text does have, though the rules below would object.
_USUAL = re.compile(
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
_PAIRS = re.compile(rb"(?:[\x81-\x98][@-~\x80-\xfc]){2,}|(?:[\xa1-\xc6][@-~\xa1-\xfe]){2,}")


def _first_foreign_word(text: str) -> int | None:
    """The index of the first word that no Western language would write."""
    for found in islice(_WORD.finditer(text), _MOST_WORDS):
        before = _START_OF_WORD.search(text, max(0, found.start() - 20), found.start())
        word = (before[0].strip() if before else "") + found[0]
        if _FOREIGN.search(_USUAL.sub("-", word)) or _is_double_byte(word):
            return found.start()
    return None


def _is_double_byte(word: str) -> bool:
    if re.fullmatch(r"[“‘„«]\w[”’“»].?|[–—…•“”‘’„«»]+", word):
        return False
    return _PAIRS.fullmatch(word.strip("\"',.").encode("cp1252", "replace")) is not None
