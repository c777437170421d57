"""What the horizontal path assumes."""

from loadpath.model.conditions import OldNote

METHOD = OldNote(
    "bracing",
    "Wind and inclination go through each floor and roof, as a rigid diaphragm, to the bracing under it by stiffness "
    "and with torsion. The analysis is first order.",
)
NO_LEVELS = OldNote("bracing", "No floor or roof stands above the foundations, so no horizontal load is taken down.")
DIAPHRAGM = OldNote(
    "diaphragm", "It is taken to act as a rigid diaphragm, fixed to the walls and bays that brace it (braces).", True
)
OUTSIDE = OldNote("bracing", "Something outside the model must hold it sideways (bracing.outside_model).", True)
BY_SOIL = OldNote("bracing", "It lies at ground level, and the ground round it must hold it sideways (braces).", True)
UNDRAWN = OldNote(
    "bracing",
    "The model shows too little bracing under it. Sheathing on the studs, or the knee braces, must hold the storey "
    "sideways, which is not checked (braces).",
    True,
)
BY_INFILL = OldNote(
    "bracing",
    "Walls that carry no floor are needed to brace the storey under it. They must be fixed to it and are not checked "
    "(load_bearing, braces).",
    True,
)
BY_SHEATHING = OldNote("bracing", "The boards on the studs under it must be fixed as racking panels (braces).", True)
BY_COLUMNS = OldNote(
    "bracing",
    "The storey relies on the bending of its columns, which needs fixed feet or rigid joints. The moments that this "
    "gives to beams and slabs, and those of second order in sway, are not included (braces).",
    True,
)
TRANSFER = OldNote(
    "bracing",
    "A bracing wall or bay stops on it. The bending from that overturning is not included in its checks (braces).",
    True,
)
