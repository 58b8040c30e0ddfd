"""From a file's bytes to its text, whatever encoding and line ends an editor gave it."""

import codecs
import re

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
    from binval_tui.scenario.reading.foreign_words import first_foreign_word  # on use: its patterns compile slowly

    western = text.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
    if (foreign := first_foreign_word(western)) is not None:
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
