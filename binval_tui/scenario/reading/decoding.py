"""From a file's bytes to its text, whatever encoding and line ends an editor gave it."""

import codecs
import re

from binval_tui.scenario.text import line_number_at

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SNIFFED_LENGTH = 4096  # bytes or characters at the start
_STRAY_CONTROLS = 4  # control characters that any text may have
_CHARACTERS_PER_CONTROL = 50  # a text may have one more control character for so many characters
_UTF16_BYTES_PER_ZERO = 4  # at most; in Latin text, every other byte of UTF-16 is zero
_CONTROL = re.compile("[\x01-\x08\x0e-\x1a\x1c-\x1f]")
_SAVE_AS_UTF8 = "Save the file as plain text, in UTF-8."
_UNDECODED = re.compile("[\udc80-\udcff]")  # what `surrogateescape` makes of a byte that it cannot decode


def decode(raw: bytes) -> str:
    """Decode a file to text with plain line ends.

    Raises ValueError for what is not text, or whose encoding is in doubt.
    """
    evident_encoding = _evident_encoding(raw)
    try:
        decoded = raw.decode(evident_encoding or "utf-8", "surrogateescape")
    except UnicodeDecodeError:
        raise ValueError(f"this is not a text file, or it is cut short. {_SAVE_AS_UTF8}") from None
    text = decoded.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if _looks_binary(text):
        raise ValueError(f"this is not a text file. {_SAVE_AS_UTF8}")
    if text.startswith("{\\rtf"):
        raise ValueError(f"this is rich text. {_SAVE_AS_UTF8}")
    if text.isascii():
        return text
    undecoded_byte = _UNDECODED.search(text)
    if not undecoded_byte:
        return text
    if evident_encoding or _is_mostly_utf8(text):
        raise _other_encoding_error(text, undecoded_byte.start())
    from binval_tui.scenario.reading.foreign_words import first_foreign_word  # on use: its patterns compile slowly

    western_text = text.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
    foreign_index = first_foreign_word(western_text)
    if foreign_index is not None:
        raise _other_encoding_error(western_text, foreign_index)
    return western_text


def _looks_binary(text: str) -> bool:
    if "\0" in text:
        return True
    head = text[:_SNIFFED_LENGTH]
    most_controls = _STRAY_CONTROLS + len(head) // _CHARACTERS_PER_CONTROL
    return len(_CONTROL.findall(head)) > most_controls


def _other_encoding_error(text: str, index: int) -> ValueError:
    line = line_number_at(text, index)
    return ValueError(
        f"line {line} is in another encoding than UTF-8, UTF-16 or Windows-1252, or mixes two. {_SAVE_AS_UTF8}"
    )


def _is_mostly_utf8(text: str) -> bool:
    """Tell whether at least as many non-ASCII characters decoded as UTF-8 as failed to.

    Windows-1252 pairs like É” and ß“ happen to be valid UTF-8 for phonetic and Syriac signs, so those are not counted.
    """
    decoded_count = len(re.findall("[^\0-\x7f\u0240-\u02af\u0700-\u07ff\udc80-\udcff]", text))
    failed_count = len(_UNDECODED.findall(text))
    return decoded_count >= failed_count


def _evident_encoding(raw: bytes) -> str | None:
    """Return the encoding that a byte order mark or a pattern of zero bytes shows, or None."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if raw.startswith(mark):
            return encoding
    head = raw[:_SNIFFED_LENGTH]
    if head.count(0) > len(head) // _UTF16_BYTES_PER_ZERO:
        zeros_come_second = head[1::2].count(0) > head[::2].count(0)
        return "utf-16-le" if zeros_come_second else "utf-16-be"
    return None
