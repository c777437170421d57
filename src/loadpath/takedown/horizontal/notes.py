"""What the horizontal path assumes."""

from loadpath.model.conditions import Need, Note, Requirement

METHOD = Note(
    "Wind and inclination go through each floor and roof, as a rigid diaphragm, to the bracing under it by stiffness "
    "and with torsion. Second-order effects are added where the critical factor is under 10."
)
NO_LEVELS = Note("No floor or roof stands above the foundations, so no horizontal load is taken down.")

# These stand on the floor, and `braces` is a key of what is under it, so it settles none of them.
DIAPHRAGM = Requirement(
    Need.DIAPHRAGM, "It is taken to act as a rigid diaphragm, fixed to the walls and bays that brace it."
)
OUTSIDE = Requirement(Need.BRACING, "Something outside the model must hold it sideways, as the project file says.")
BY_SOIL = Requirement(Need.GROUND, "It lies at ground level, and the ground round it must hold it sideways.")
UNDRAWN = Requirement(
    Need.BRACING,
    "The model shows too little bracing under it. Sheathing on the studs, or the knee braces, must hold the storey "
    "sideways, which is not checked. Set `braces` on what does brace it.",
)
BY_INFILL = Requirement(
    Need.BRACING,
    "Walls that carry no floor are needed to brace the storey under it. They must be fixed to it and are not checked. "
    "Set `load_bearing` or `braces` on them.",
)
BY_SHEATHING = Requirement(Need.FIXING, "The boards on the studs under it must be fixed as racking panels.")
BY_COLUMNS = Requirement(
    Need.BRACING,
    "The storey relies on the bending of its columns, which must be fixed at their feet and spliced rigidly.",
)
CAST_FRAME = Note("It braces its storey as a part of a cast frame, and is taken as fixed at its foundation.")
