"""Telling whether a file may hold the speaker's notes. It goes by the raw text, which need not be valid YAML."""

import difflib
import re
import unicodedata

_NOTES_KEYS = ("notes", "note", "speaker")
_LARGE_CHARACTERS = 2**18  # a longer text is only searched for "note"
_LEAST_LIKENESS = 0.75  # of a misspelt key, as difflib measures it
_WORD_AS_KEY = re.compile(
    r"""\b(?:(?<!:\ )|(?=notes)) ([^\W\d]{3,20}+) ["'”’]?\ *+[:=]  # before a colon, but not as in `say: Note: this`
    | (?:^|[{,]) [ \t\-–—•"'“]*+ (notes)\b  # or where a key would stand""",
    re.MULTILINE | re.VERBOSE,
)


def may_hold_notes(text: str) -> bool:
    """Tell whether the text has the key `notes`, or one like it, such as `Note:`, `ntoes:` or `speaker_notes =`."""
    if len(text) > _LARGE_CHARACTERS:
        return b"note" in text.encode("ascii", "ignore").lower()  # `str.lower` takes up to 16 bytes a character
    folded_text = unicodedata.normalize("NFKC", text).casefold()
    matches = _WORD_AS_KEY.findall(folded_text)  # in each, one of the two groups is empty
    words = {before_colon or as_key for before_colon, as_key in matches}
    return any(_is_like_notes(word) for word in words)


def _is_like_notes(word: str) -> bool:
    if "notes" in word or any(part in _NOTES_KEYS for part in word.split("_")):
        return True
    return bool(difflib.get_close_matches(word, _NOTES_KEYS, cutoff=_LEAST_LIKENESS))
