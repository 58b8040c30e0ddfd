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
_OTHER_CODE_PAGE = re.compile("[\udc81\udc8d\udc8f\udc90\udc9d]|[\udcc0-\udcff]{4}")


def decode(raw: bytes) -> str:
    """Text with plain line ends. Raises ValueError for what is not text, or whose encoding is in doubt."""
    first, *fallback = _encodings(raw)
    try:
        decoded = raw.decode(first, "surrogateescape")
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
    # Windows-1252, unless some of the file is good UTF-8, or it has words of nothing but accented letters.
    doubt = stray if not fallback or _mostly_utf8(text) else _OTHER_CODE_PAGE.search(text)
    if doubt is None:
        return text.encode("utf-8", "surrogateescape").decode("cp1252")
    line = text.count("\n", 0, doubt.start()) + 1
    raise ValueError(f"line {line} is in another encoding than UTF-8, UTF-16 or Windows-1252, or mixes two. {_SAVE_IT}")


def _mostly_utf8(text: str) -> bool:
    return len(re.findall("[^\0-\x7f\udc80-\udcff]", text)) >= len(_UNDECODED.findall(text))


def _encodings(raw: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return (encoding,)
    head = raw[:_SNIFFED]
    if head.count(0) > len(head) // 4:  # UTF-16 with no mark: every other byte of Latin text is zero
        return ("utf-16-le",) if head[1::2].count(0) > head[::2].count(0) else ("utf-16-be",)
    return "utf-8", "cp1252"
