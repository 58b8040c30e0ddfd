"""Finding a scenario's text, and writing files so that a failure leaves the old one as it was."""

import os
import re
import secrets
import shlex
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import unquote

from binval_tui.model import limits
from binval_tui.scenario.presets import BUILT_IN, preset_text
from binval_tui.scenario.problems import Source, Stamp
from binval_tui.scenario.reading.decoding import decode

ENDINGS = (".yaml", ".yml", ".json")
_MOST_NAME_CHARACTERS = 255
_MEGABYTE = 2**20
_DRAFT_NAME_BYTES = 6  # random bytes in a draft's name, so that two writers do not share a draft
_MOST_LINKS = 64  # in a chain; no system follows more
_HELD_OPEN_MESSAGE = "another program has it open. Close the viewer, and try again."


def user_path(text: str | os.PathLike[str]) -> Path:
    """Turn text into a path. `~` is the home folder where there is one, and else part of the name."""
    try:
        return Path(text).expanduser()
    except RuntimeError:
        return Path(text)


def typed_path(text: str) -> Path:
    """Read a path that was typed in a dialog.

    A file that is dragged onto a terminal arrives quoted, escaped, or as a URL.
    """
    paths = [user_path(name) for name in _possible_names(text.strip())]
    for path in paths:
        if os.path.exists(path):
            return path
    # For a new file, prefer the name that is decoded furthest.
    for path in reversed(paths):
        if os.path.isdir(path.parent):
            return path
    return paths[-1]


def _possible_names(text: str) -> list[str]:
    """List what a typed path may stand for: first the text itself, then the text without quotes, URL or escapes."""
    names = [text]
    in_quotes = re.fullmatch(r"""(?:& )?(["'])(?P<name>.*)\1""", text)
    if in_quotes:
        names.append(in_quotes["name"])
    url = re.fullmatch(r"file://(?:localhost)?(?:/(?=[A-Za-z]:))?(?P<name>.*)", text)
    if url:
        names.append(unquote(url["name"]))
    escape = "\\ " if os.name == "nt" else "\\"  # on Windows, any other backslash parts the folders
    if escape in text:
        with suppress(ValueError):
            names.append(" ".join(shlex.split(text)))
    return names


def find_source(name: str | os.PathLike[str]) -> Source:
    """Read the file of this name, or else the preset."""
    path = user_path(name)
    source = Source(os.fspath(name), path=path)
    preset = BUILT_IN.find(source.name)
    if not source.name:
        raise Source('""').error(None, "name a scenario file or a preset.")
    if len(path.name) > _MOST_NAME_CHARACTERS:  # Windows would only say that it is not there
        raise source.error(None, "cannot read this file: its name is too long.")
    try:
        if preset and not path.is_file():
            return preset_source(preset)
        if path.is_dir():
            raise source.error(None, "this is a folder. Name a scenario file inside it, or a preset.")
        source.stamp = stamp(path)
        with path.open("rb") as file:
            raw = file.read(limits.FILE_BYTES + 1)  # one byte more shows that the file is past the limit
    except FileNotFoundError:
        raise source.error(None, f"there is no such file or preset. {_missing_file_hint(path)}") from None
    except OSError as error:
        raise source.error(None, f"cannot read this file: {error.strerror}.") from None
    if len(raw) > limits.FILE_BYTES:
        raise source.error(None, f"this file is past the limit of {limits.FILE_BYTES // _MEGABYTE} MB.")
    try:
        source.text = decode(raw)
    except ValueError as error:
        raise source.error(None, str(error)) from None
    return source


def folders_of(path: Path) -> list[Path]:
    """Return the file's folder and, if the file is a link, the folders of each further link and of the target."""
    chain = [path]
    with suppress(OSError):  # a link may go while we follow it
        while chain[-1].is_symlink() and len(chain) <= _MOST_LINKS:
            target = chain[-1].parent / chain[-1].readlink()
            chain.append(Path(os.path.realpath(target.parent), target.name))
    return [link.parent for link in chain]


def stamp(path: Path | None) -> Stamp | None:
    """Return a value that changes whenever the file is saved, or None if there is no such file."""
    try:
        if not (path and path.is_file()):
            return None
        status = path.stat()
    except OSError:
        return None
    return (status.st_mtime_ns, status.st_size, status.st_ino)


def preset_source(name: str) -> Source:
    return Source(name, preset_text(name), preset=name)


def _missing_file_hint(path: Path) -> str:
    for stem in (path.name, path.stem):
        for ending in (*ENDINGS, ".txt"):
            sibling = path.with_name(stem + ending)
            if os.path.isfile(sibling):
                return f'Did you mean "{sibling.name}"?'
    nearest_preset = BUILT_IN.nearest(path.stem)
    if nearest_preset:
        return f'Did you mean the preset "{nearest_preset}"?'
    return "`binval-tui presets` lists the presets."


def why_unwritable(path: Path) -> str | None:
    try:
        if len(path.name) > _MOST_NAME_CHARACTERS:
            return f"{path} cannot be written: its name is too long."
        if path.is_dir():
            return f"{path} is a folder. Name a file."
        if not path.parent.is_dir():
            return f"there is no folder {path.parent}. Create it first."
        path_to_change = path if path.exists() else path.parent
        if not os.access(path_to_change, os.W_OK):
            return f"{path} cannot be written: permission denied."
    except OSError as error:
        return f"{path} cannot be written: {error.strerror}."
    return None


def why_irreplaceable(path: Path) -> str | None:
    """Say why this file cannot be replaced now, or return None if it can.

    Windows lets no file be replaced while a program holds it open.
    """
    reason = why_unwritable(path)
    if reason:
        return reason
    if os.name == "nt" and path.exists():
        try:
            path.rename(path)  # changes nothing, but fails if the file is held open
        except PermissionError:
            return f"{path} cannot be replaced: {_HELD_OPEN_MESSAGE}"
    return None


def why_failed(error: OSError) -> str:
    """Say in plain words why a write failed."""
    if os.name == "nt" and isinstance(error, PermissionError):
        return _HELD_OPEN_MESSAGE
    return f"{error.strerror or error}."


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a path to write to, which takes the place of `path` if the block ends well."""
    target = path.resolve()  # replace a link's target, and keep the link
    draft = target.with_name(f".{secrets.token_hex(_DRAFT_NAME_BYTES)}{target.suffix}.part")
    try:
        yield draft
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
