"""What a stretch of time belongs to, and the colour that it has in the pictures of the carriers."""

from enum import IntEnum

from binval_tui.picture.palette import Role


class Stretch(IntEnum):
    """What a generation belongs to: a flip phase, or a spread phase by how it ends."""

    FLIP = 0
    UNDER_WAY = 1
    SUCCESS = 2
    INTERFERENCE = 3
    DESTRUCTION = 4


STRETCH_ROLES = {
    Stretch.FLIP: Role.ONE,
    Stretch.UNDER_WAY: Role.CARRIER,
    Stretch.SUCCESS: Role.FIXATED,
    Stretch.INTERFERENCE: Role.INTERFERENCE,
    Stretch.DESTRUCTION: Role.DESTRUCTION,
}
