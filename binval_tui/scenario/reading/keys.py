"""The keys that are known at each place in a scenario or a talk."""

from binval_tui.scenario.document import Document, Entry, Point, Variant
from binval_tui.scenario.reading.spelling import Vocabulary
from binval_tui.scenario.talk_document import PartEntry, TalkDocument

KEYS = Vocabulary(Document.model_fields)
ENTRY_KEYS = Vocabulary(Entry.model_fields)
VERSUS_KEYS = Vocabulary(Variant.model_fields)
POINT_KEYS = Vocabulary(Point.model_fields)
TALK_KEYS = Vocabulary(TalkDocument.model_fields)
PART_KEYS = Vocabulary(field.alias or name for name, field in PartEntry.model_fields.items())
