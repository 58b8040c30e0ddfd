"""The format of a talk, as a model that validates a file and adds to the JSON Schema."""

from typing import Annotated, Any

from pydantic import Field

from binval_tui.model import limits
from binval_tui.scenario.document import Strict, json_schema
from binval_tui.scenario.values import FORMAT, Format, Lines, StopNumber, Text, Title


class PartEntry(Strict):
    """A part of a talk: a scenario, or a page of words. A heading alone belongs to the part after it."""

    scenario: Title = Field(default="", description="A file, relative to the talk's own, or a preset's name.")
    first: StopNumber | None = Field(default=None, alias="from", description="The first stop to show.")
    last: StopNumber | None = Field(default=None, alias="to", description="The last stop to show.")
    heading: Title = Field(default="", description="Starts a section, and stands on each of its pages.")
    page: Title = Field(default="", description="The title of one stop of words alone. As the first part, a cover.")
    text: Lines = Field(default=(), description="The page's lines, with LaTeX between $ signs.")
    notes: Text = Field(default="", description="For the speaker, on a page. In an export only with --notes.")

    @property
    def is_part(self) -> bool:
        """Does it show anything, unlike a heading alone?"""
        return bool(self.scenario or self.page)


class TalkDocument(Strict):
    """A talk: scenarios that are shown one after the other."""

    format: Format = FORMAT
    title: Title = ""
    description: Text = ""
    parts: Annotated[tuple[PartEntry, ...], Field(description="Makes this file a talk, with no run of its own.")] = ()


def schema_with_talks() -> dict[str, Any]:
    """The JSON Schema of a file that is a scenario or a talk."""
    schema = json_schema()
    talk = TalkDocument.model_json_schema()
    schema["$defs"] |= talk["$defs"]
    schema["properties"]["parts"] = {
        "description": talk["properties"]["parts"]["description"],
        "type": "array",
        "minItems": 1,
        "maxItems": 2 * limits.TALK_PARTS,  # each may have a heading before it
        "items": {"anyOf": [{"type": "string"}, talk["properties"]["parts"]["items"]]},
    }
    schema["dependentSchemas"] = {"parts": {"propertyNames": {"enum": ["$schema", *TalkDocument.model_fields]}}}
    return schema
