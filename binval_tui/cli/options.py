"""The options that commands share. Values are taken as text, so that flags allow the same spellings as files."""

import inspect
from collections.abc import Callable
from enum import StrEnum
from functools import wraps
from typing import Annotated, Any, TypeAlias, TypeVar

import typer

from binval_tui.cli.output import BadInputError, tell
from binval_tui.model import limits
from binval_tui.scenario.files import find_source
from binval_tui.scenario.overrides import SETTINGS
from binval_tui.scenario.presets import TOUR
from binval_tui.scenario.reading import spelling
from binval_tui.scenario.reading.flags import flag, read_flags
from binval_tui.scenario.scenario import Scenario, as_flag, load_preset, load_with_flags
from binval_tui.scenario.talk import Talk, load_any, settings_refusal, talk_of
from binval_tui.scenario.views import View

ChoiceT = TypeVar("ChoiceT", bound=StrEnum)

Overrides: TypeAlias = dict[str, str]
ScenarioName: TypeAlias = Annotated[
    str | None, typer.Argument(metavar="[SCENARIO]", help="A YAML file or a preset's name.", show_default=False)
]
ScenarioNames: TypeAlias = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[SCENARIO]...",
        help="A YAML file, a preset or a talk. Several scenarios are a talk.",
        show_default=False,
    ),
]
AsJson: TypeAlias = Annotated[bool, typer.Option("--json", help="Print JSON.")]
AsciiOnly: TypeAlias = Annotated[bool, typer.Option("--ascii", help="Draw with ASCII characters only.")]


def option(name: str, metavar: str, help_text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help_text)


ThemeName: TypeAlias = Annotated[str, option("--theme", "dark|light|contrast", "The colours.")]
ViewName: TypeAlias = Annotated[
    str | None, option("--view", "NAME", "Show history, macro-steps, rain, success, drift, or another view of a stop.")
]


def _join_versus_flags(texts: list[str]) -> str:
    """Join repeated --versus flags into one. `none` takes back what came before it."""
    variant_texts: list[str] = []
    for text in texts:
        variant = read_flags({"versus": text}).versus
        if variant:
            fields = variant.model_dump(exclude_unset=True)
            variant_texts.append(as_flag(fields))
        else:
            variant_texts.clear()
    return ", ".join(variant_texts) or "none"


# Repeating one of these flags adds to its value.
_JOIN_BY_KEY: dict[str, Callable[[list[str]], str]] = {"weights": " ".join, "versus": _join_versus_flags}


def takes_settings(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the settings' flags, and pass their values to it as `overrides`."""

    @wraps(command)
    def wrapper(**arguments: Any) -> None:
        values = {key: arguments.pop(key) for key in SETTINGS}
        for key, join in _JOIN_BY_KEY.items():
            texts = values[key]
            values[key] = join(texts) if texts else None
        overrides = {key: text for key, text in values.items() if text is not None}
        command(**arguments, overrides=overrides)

    # Typer reads the flags from the signature, so there the settings take the place of `overrides`.
    signature = inspect.signature(command)
    parameters = [parameter for parameter in signature.parameters.values() if parameter.name != "overrides"]
    parameters += [_parameter_of_setting(key) for key in SETTINGS]
    wrapper.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    wrapper.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return wrapper


def _parameter_of_setting(key: str) -> inspect.Parameter:
    setting = SETTINGS[key]
    declaration = typer.Option(
        None, flag(key), metavar=setting.metavar, help=setting.flag_help, rich_help_panel="Settings"
    )
    annotation = (list[str] | None) if key in _JOIN_BY_KEY else (str | None)
    return inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=declaration, annotation=annotation)


def scenario_from(name: str | None, overrides: Overrides) -> Scenario:
    """Load a command's scenario, and print its warnings. With neither a name nor a flag, it is the first preset."""
    is_default = name is None and not overrides
    scenario = load_preset(TOUR) if is_default else load_with_flags(name, overrides)
    for warning in scenario.warnings:
        tell(f"warning: {warning}")
    return scenario


def scenario_or_talk_from(names: list[str] | None, overrides: Overrides) -> Scenario | Talk:
    """Load a scenario or a talk, and print its warnings. Several names make one talk."""
    if not names:
        return scenario_from(None, overrides)
    if len(names) == 1:
        subject = load_any(find_source(names[0]), overrides)
    elif overrides:
        raise BadInputError(f"several scenarios are a talk, and {settings_refusal(overrides)}")
    else:
        subject = talk_of(names)
    for warning in subject.warnings:
        tell(f"warning: {warning}")
    return subject


def read_count(name: str, text: str, least: int = 0, most: int = limits.GENERATIONS) -> int:
    """Read a flag's whole number, and check its range."""
    try:
        number = spelling.whole(text)
    except ValueError as error:
        raise BadInputError(f"{name}: {error}") from None
    if not least <= number <= most:
        raise BadInputError(f"{name}: {text} is out of range. It goes from {least} to the limit of {most:,}.")
    return number


def read_optional_count(name: str, text: str | None, least: int = 0, most: int = limits.GENERATIONS) -> int | None:
    """Read a flag's whole number, or return None if the flag is absent."""
    if text is None:
        return None
    return read_count(name, text, least, most)


def read_choice(name: str, text: str, kind: type[ChoiceT]) -> ChoiceT:
    """Read a flag's value as a member of this enum."""
    vocabulary = spelling.Vocabulary(map(str, kind))
    try:
        return kind(vocabulary.read(text))
    except ValueError as error:
        raise BadInputError(f"{name}: {error}") from None


def read_view(name: str | None) -> View | None:
    """Read the value of --view."""
    if name is None:
        return None
    view = read_choice("--view", name, View)
    if view is View.BOARD:
        raise BadInputError("--view: a board shows only at the stop that writes it. Use --at with its generation.")
    return view
