"""From a file's bytes to text that YAML can read, undoing what editors and slides do to it."""

import codecs
import re

from binval_tui.scenario.document import TEXT_KEYS
from binval_tui.scenario.text import clean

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
_BARRED_ROW = re.compile(r"^( *+- ++)\|(?=[ _|]*+[01][01 _|]++$)", re.MULTILINE)
_DIGIT_LIST = re.compile(r"(^ *+- ++|[\[,]\s*+)\[(\s*+[01](?:\s*+,\s*+[01]){15,}+\s*+)\]", re.MULTILINE)
_LARGE = 200_000  # characters
_INDENTATION = re.compile(r"^(?:[ \t]{0,99}+-(?=[ \t])){0,99}+[ \t]{0,99}+", re.MULTILINE)
_CURLY_TEXT = re.compile(
    rf"""((?:^\ *+(?:-\ ++)?|[{{,]\ *+)["“]?(?:{"|".join(TEXT_KEYS)})["”]?\ *+:\ ++)
    (?:[“„”«]([^“”„«»\n]*+)[”“»]|[‘‚]([^‘‚\n]*?)[’‘])
    (?=\ *+(?:$|\#|\}}|,\ *+(?:$|["“]?\w++["”]?\ *+:)))""",
    re.MULTILINE | re.IGNORECASE | re.VERBOSE,
)
_SURROGATE_PAIR = re.compile(r"\\\\|\\u(d[89ab][0-9a-f]{2})\\u(d[c-f][0-9a-f]{2})", re.IGNORECASE)


def decode(raw: bytes) -> str:
    """Text with plain line ends. Raises ValueError for what is not text, or whose encoding is in doubt."""
    first, *fallback = _encodings(raw)
    try:
        decoded = raw.decode(first, "surrogateescape")
    except UnicodeDecodeError:
        raise ValueError(f"this is not a text file, or it is cut short. {_SAVE_IT}") from None
    text = re.sub(r"\r\r?\n|\r", "\n", decoded)
    head = text[:_SNIFFED]
    if "\0" in text or len(re.findall("[\x01-\x08\x0e-\x1a\x1c-\x1f]", head)) > 4 + len(head) // 50:
        raise ValueError(f"this is not a text file. {_SAVE_IT}")
    if text.startswith("{\\rtf"):
        raise ValueError(f"this is rich text. {_SAVE_IT}")
    if not (stray := _UNDECODED.search(text)):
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


def tab_widths(text: str) -> tuple[int, ...]:
    """The widths that this file's author may have seen a tab at."""
    return (2, 4, 8) if re.search(r"^[ -]*+\t", text, re.MULTILINE) else (2,)


def mend(text: str, tab_width: int) -> str:
    """Every line keeps its number."""
    if "\t" in text:
        text = _INDENTATION.sub(lambda indentation: indentation[0].expandtabs(tab_width), text)
    text = _BARRED_ROW.sub(r"\1", clean(text))
    if len(text) > _LARGE:  # a row as a list costs the parser an event for each digit
        text = _DIGIT_LIST.sub(
            lambda row: row[1] + "".join(row[2].replace(",", "").split()) + "\n" * row[2].count("\n"), text
        )
    if any(quote in text for quote in "“„”«‘‚"):
        text = _CURLY_TEXT.sub(_straighten, text)
    if text.lstrip().startswith("{"):  # JSON writes an emoji as two escapes, which YAML refuses
        text = _SURROGATE_PAIR.sub(_join_surrogates, text)
    return text


def _straighten(match: re.Match[str]) -> str:
    inside = (match[2] or match[3] or "").replace("'", "''")
    return f"{match[1]}'{inside}'"


def _join_surrogates(match: re.Match[str]) -> str:
    return bytes.fromhex(match[1] + match[2]).decode("utf-16-be") if match[1] else match[0]
