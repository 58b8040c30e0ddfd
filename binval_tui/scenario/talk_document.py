"""The format of a talk, as a model that validates a file and adds to the JSON Schema."""

from typing import Annotated, Any

from pydantic import Field

from binval_tui.model import limits
from binval_tui.scenario.document import Strict, json_schema
from binval_tui.scenario.values import FORMAT, CleanText, Format, Lines, StopNumber, TitleText

MOST_ENTRIES = 2 * limits.TALK_PARTS  # each part may have a heading before it


class PartEntry(Strict):
    """A part of a talk: a scenario, or a page of words. A heading alone belongs to the part after it."""

    scenario: TitleText = Field(default="", description="A file, relative to the talk's own, or a preset's name.")
    first: StopNumber | None = Field(default=None, alias="from", description="The first stop to show.")
    last: StopNumber | None = Field(default=None, alias="to", description="The last stop to show.")
    heading: TitleText = Field(default="", description="Starts a section, and stands on each of its pages.")
    page: TitleText = Field(default="", description="The title of one stop of words alone. As the first part, a cover.")
    text: Lines = Field(default=(), description="The page's lines, with LaTeX between $ signs.")
    notes: CleanText = Field(default="", description="For the speaker, on a page. In an export only with --notes.")

    @property
    def is_part(self) -> bool:
        """Whether the entry shows anything, which a heading alone does not."""
        return bool(self.scenario or self.page)


class TalkDocument(Strict):
    """A talk: scenarios that are shown one after the other."""

    format: Format = FORMAT
    title: TitleText = ""
    description: CleanText = ""
    parts: Annotated[tuple[PartEntry, ...], Field(description="Makes this file a talk, with no run of its own.")] = ()


def schema_with_talks() -> dict[str, Any]:
    """Return the JSON Schema of a file that is a scenario or a talk."""
    schema = json_schema()
    talk_schema = TalkDocument.model_json_schema()
    parts_schema = talk_schema["properties"]["parts"]
    schema["$defs"] |= talk_schema["$defs"]
    schema["properties"]["parts"] = {
        "description": parts_schema["description"],
        "type": "array",
        "minItems": 1,
        "maxItems": MOST_ENTRIES,
        "items": {"anyOf": [{"type": "string"}, parts_schema["items"]]},
    }
    # A file with `parts` may have only the keys of a talk.
    talk_keys = ["$schema", *TalkDocument.model_fields]
    schema["dependentSchemas"] = {"parts": {"propertyNames": {"enum": talk_keys}}}
    return schema
