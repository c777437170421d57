"""What to try where a check fails and no stock size mends it. None of it is verified."""

from loadpath.records import record


@record(eq=True)
class Remedy:
    text: str
    """What follows "try"."""
    is_detail: bool = False
    """True if a larger member is not the way to mend it, so that the search for a size leaves it aside."""


LONGER_BEARING_OR_PLATE = Remedy("a longer bearing, or a steel plate that spreads the load", is_detail=True)
LONGER_BEARING = Remedy("a longer bearing", is_detail=True)
PADSTONE = Remedy("a padstone or a longer bearing under the load", is_detail=True)
MORE_FASTENERS = Remedy("more fasteners, other spacings or a stronger connector", is_detail=True)
SHALLOWER_NOTCH = Remedy("a shallower notch, or screws that reinforce it", is_detail=True)
SMALLER_CUT = Remedy("a smaller hole or notch, or one where the forces are less", is_detail=True)
MORE_COVER = Remedy("more cover, or a protective lining")
STIFFER_FRAME = Remedy("a deeper or stiffer frame", is_detail=True)
MORE_BRACING = Remedy("bracing or a shear wall in the direction that is not held", is_detail=True)
SHEAR_WALLS_OR_ANCHORS = Remedy("more or longer shear walls, or anchors that hold them down", is_detail=True)
MORE_TIE_STEEL = Remedy("more tie steel", is_detail=True)
OTHER_BARS = Remedy("other bars or cover", is_detail=True)

MORE_PILES = Remedy("more or longer piles")
DEEPER_CAP = Remedy("a deeper cap, or piles closer to the load")
CENTRED_FOOTING = Remedy("a footing centred under its load, or tied to the others")
MORE_WEIGHT = Remedy("more weight on it, or ground anchors")
RAFT_OR_PILES = Remedy("a raft or piles, or the real strength of the ground under `soil`")
COLUMN_HEAD = Remedy("a column head or a drop panel")
LINING = Remedy("a protective lining")
POSTS_OR_CROSS_WALLS = Remedy("posts or cross walls that hold it sideways")
MORE_SHEAR_WALLS = Remedy("more or longer shear walls")
SHORTER_BUCKLING_LENGTH = Remedy("bracing that shortens its buckling length")
STRONGER_MATERIAL = Remedy("a stronger material, or another support that shares its load")
MORE_SUPPORT = Remedy("a support at mid-span, or a shorter overhang")
