"""A house after I. Loka, Design of a two apartment house, HAMK 2022. Write it with `python -m samples.timber_house`.

The thesis gives the pitch, the sections, the spans of the rafters and floor beams, the tall column's height and the
footings' sizes, the landing's rod and the composite slab's depth. The plan around them is our own: two storeys of posts
and beams with infill walls, on a block basement with a beam and a pier. The ridge runs along x, and reaches past both
gables to a tall column. The sauna beside it is our own too, with its joists and studs drawn only as layers, and so is
the terrace of hollow-core planks.
"""

from itertools import pairwise, product
from math import hypot
from pathlib import Path

from samples.builder import Data, Model, i_section, rectangle, round_section

FOLDER = Path(__file__).parent / "timber-house"

BAY, HALF_WIDTH = 2.9, 4.1
GRID_X = {"A": -BAY, "B": 0.0, "C": BAY}
GRID_Y = {"1": -HALF_WIDTH, "2": 0.0, "3": HALF_WIDTH}
TALL_COLUMNS = {"west": -4.1, "east": 4.1}
SIDES = {"south": -1, "north": 1}
ROOF_HALF_LENGTH, EAVES, PITCH = 4.65, 0.3, 0.5

POST = 0.2
FACE = POST / 2
ROOF_BEAM, GIRDER, FLOOR_BEAM, RAFTER = (0.2, 0.4), (0.2, 0.3), (0.115, 0.215), (0.045, 0.36)
BLOCK_WALL, SLAB, FLOOR_DECK, ROOF_DECK, FOOTING = 0.3, 0.2, 0.07, 0.023, 0.25
HEAD_GAP = 0.02
"""Left above every infill wall, so that the frame can deflect."""

FOOTING_TOP = -2.7
FLOOR_BEAM_TOP = 2.7
FIRST_FLOOR = FLOOR_BEAM_TOP + FLOOR_DECK
RIDGE_BEAM_TOP = FOOTING_TOP + 9 + ROOF_BEAM[1]

TIMBER, LVL, CONCRETE, BLOCKS = "Timber C24", "LVL 48 P", "Concrete C25/30", "Lightweight concrete block"
OUTER_WALL = [("Timber cladding", 0.022), ("Mineral wool", 0.165), ("Gypsum board", 0.013)]
PARTITION = [("Gypsum board", 0.013), ("Mineral wool", 0.066), ("Gypsum board", 0.013)]
STEEL = "Steel S355"
STAIRWELL = rectangle(0.15, 2.11, 2.75, 3.95)
WALL_B_END = -0.7
"""South of this a beam on a pier takes the place of the middle wall of the basement."""


def build(model: Model) -> Model:
    model.storey("Basement", FOOTING_TOP)
    add_footings(model)
    add_basement(model)
    add_basement_beam(model)
    model.storey("Ground floor", 0)
    add_ground_floor(model)
    add_lower_walls(model)
    add_landing(model)
    add_sauna(model)
    add_terrace(model)
    model.storey("First floor", FIRST_FLOOR)
    add_first_floor(model)
    add_upper_columns(model)
    add_upper_walls(model)
    model.storey("Roof", roof_beam_top(HALF_WIDTH))
    add_roof_beams(model)
    add_roof(model)
    return model


def rafter_underside(y: float) -> float:
    return RIDGE_BEAM_TOP - PITCH * abs(y)


def roof_beam_top(y: float) -> float:
    """The rafters are notched over the beam's whole width. As exported, the two overlap there."""
    return rafter_underside(max(abs(y) - ROOF_BEAM[0] / 2, 0))


def add_footings(model: Model) -> None:
    def footing(name: str, x: float, y: float, half_x: float, half_y: float, kind: str) -> None:
        low, high = (x - half_x, y - half_y, FOOTING_TOP - FOOTING), (x + half_x, y + half_y, FOOTING_TOP)
        model.box(name, low, high, material=CONCRETE, predefined_type=kind)

    for letter, x in GRID_X.items():
        footing(f"Strip footing {letter}", x, 0, 0.35, HALF_WIDTH - 0.35, "STRIP_FOOTING")
    for number in "13":
        footing(f"Strip footing {number}", 0, GRID_Y[number], BAY + 0.35, 0.35, "STRIP_FOOTING")
    for end, x in TALL_COLUMNS.items():
        footing(f"Pad footing {end}", x, 0, 0.4, 0.4, "PAD_FOOTING")


def add_basement(model: Model) -> None:
    half, blocks = BLOCK_WALL / 2, [(BLOCKS, BLOCK_WALL)]
    size = (FOOTING_TOP, -SLAB, BLOCK_WALL)
    for letter, x in GRID_X.items():
        south = WALL_B_END if letter == "B" else half - HALF_WIDTH
        door = [(1.05 - south, 1.95 - south, FOOTING_TOP + 0.1, FOOTING_TOP + 2.1)] if letter == "B" else []
        ends = (x, south), (x, HALF_WIDTH - half)
        model.wall(f"Basement wall {letter}", *ends, *size, door, material=blocks, load_bearing=True)
    for number in "13":
        ends = (-BAY - half, GRID_Y[number]), (BAY + half, GRID_Y[number])
        model.wall(f"Basement wall {number}", *ends, *size, material=blocks, load_bearing=True)
    for (a, x0), (b, x1) in pairwise(GRID_X.items()):
        plan = rectangle(x0 + half, half - HALF_WIDTH, x1 - half, HALF_WIDTH - half)
        model.slab(f"Basement floor {a}-{b}", plan, FOOTING_TOP, 0.1, material=CONCRETE, predefined_type="BASESLAB")
    for end, x in TALL_COLUMNS.items():
        top = RIDGE_BEAM_TOP - ROOF_BEAM[1]
        model.column(f"Tall column {end}", (x, 0), FOOTING_TOP, top, POST, POST, material=TIMBER)


def add_basement_beam(model: Model) -> None:
    """Its ends lie in pockets, which the walls do not show."""
    depth, seat = 0.152, 0.2
    z, y0, y1 = -SLAB - depth / 2, BLOCK_WALL / 2 - HALF_WIDTH - seat, WALL_B_END + seat
    profile = i_section(0.16, depth, 0.006, 0.009)
    model.bar("Basement beam", (0, y0, z), (0, y1, z), profile=profile, material=STEEL, type_name="HEA 160")
    model.column("Basement pier", (0, (y0 + y1) / 2), FOOTING_TOP, -SLAB - depth, BLOCK_WALL, 0.6, material=BLOCKS)


def add_landing(model: Model) -> None:
    """Its free corner hangs from a floor beam. The other three rest on posts in the outer walls."""
    b, h = 0.09, 0.145
    west, south, top = 2.15, HALF_WIDTH / 2, FIRST_FLOOR / 2 - FLOOR_DECK
    z = top - h / 2
    for side, y, east in (("south", south, BAY + b / 2), ("north", HALF_WIDTH, BAY - FACE)):
        model.bar(f"Landing beam {side}", (west - b / 2, y, z), (east, y, z), b, h, material=TIMBER)
    for side, at in (("east", (BAY, south)), ("north", (west, HALF_WIDTH))):
        model.column(f"Landing post {side}", at, 0, top - h, b, b, material=TIMBER)
    plan = rectangle(west + b / 2, south - b / 2, BAY - FACE, HALF_WIDTH + b / 2)
    planks = [("Timber boarding C24", FLOOR_DECK)]
    model.slab("Landing deck", plan, top, FLOOR_DECK, material=planks, predefined_type="FLOOR")
    tube = round_section(0.0483, 0.0032)
    head = FLOOR_BEAM_TOP - FLOOR_BEAM[1]
    data: Data = {"material": STEEL, "ifc_class": "IfcMember", "type_name": "CHS 48.3 x 3.2"}
    model.column("Landing rod", (west, south), top, head, profile=tube, **data)


def add_ground_floor(model: Model) -> None:
    x, y = BAY + BLOCK_WALL / 2, HALF_WIDTH + BLOCK_WALL / 2
    plan = rectangle(-x, -y, x, y)
    data: Data = {"material": CONCRETE, "type_name": "Composite slab 200", "predefined_type": "FLOOR"}
    model.slab("Ground floor slab", plan, -SLAB, SLAB, [STAIRWELL], **data)
    for (letter, x), (number, y) in product(GRID_X.items(), GRID_Y.items()):
        model.column(f"Lower column {letter}{number}", (x, y), 0, FLOOR_BEAM_TOP, POST, POST, material=TIMBER)


def add_lower_walls(model: Model) -> None:
    window, door = (0.75, 1.95, 0.9, 2.1), (1.45, 2.45, 0, 2.1)
    add_eaves_walls(model, "Lower", 0, FLOOR_BEAM_TOP - FLOOR_BEAM[1] - HEAD_GAP, window)
    top = FLOOR_BEAM_TOP - GIRDER[1] - HEAD_GAP
    for (letter, x), ((m, y0), (n, y1)) in product(GRID_X.items(), pairwise(GRID_Y.items())):
        kind, layers = ("partition", PARTITION) if letter == "B" else ("wall", OUTER_WALL)
        opening = door if letter == "B" or letter + m == "A1" else window
        name, ends = f"Lower {kind} {letter}{m}-{letter}{n}", ((x, y0 + FACE), (x, y1 - FACE))
        thickness = sum(t for _, t in layers)
        model.wall(name, *ends, 0, top, thickness, [opening], material=layers, load_bearing=False)


def add_eaves_walls(model: Model, storey: str, z0: float, z1: float, window: tuple[float, float, float, float]) -> None:
    for number, ((a, x0), (b, x1)) in product("13", pairwise(GRID_X.items())):
        name, y = f"{storey} wall {a}{number}-{b}{number}", GRID_Y[number]
        model.wall(
            name, (x0 + FACE, y), (x1 - FACE, y), z0, z1, POST, [window], material=OUTER_WALL, load_bearing=False
        )


def add_first_floor(model: Model) -> None:
    """Girders frame into the columns, and the floor beams into both, with level tops."""
    z = FLOOR_BEAM_TOP - GIRDER[1] / 2
    for (letter, x), ((m, y0), (n, y1)) in product(GRID_X.items(), pairwise(GRID_Y.items())):
        model.bar(f"Girder {letter}{m}-{letter}{n}", (x, y0 + FACE, z), (x, y1 - FACE, z), *GIRDER, material=TIMBER)
    z = FLOOR_BEAM_TOP - FLOOR_BEAM[1] / 2
    for ((a, x0), (b, x1)), row in product(pairwise(GRID_X.items()), range(5)):
        y = (row - 2) * HALF_WIDTH / 2
        model.bar(f"Floor beam {a}-{b} {row + 1}", (x0 + FACE, y, z), (x1 - FACE, y, z), *FLOOR_BEAM, material=TIMBER)
    plan = rectangle(-BAY - FACE, -HALF_WIDTH - FACE, BAY + FACE, HALF_WIDTH + FACE)
    planks = [("Timber boarding C24", FLOOR_DECK)]
    model.slab("Floor deck", plan, FLOOR_BEAM_TOP, FLOOR_DECK, [STAIRWELL], material=planks, predefined_type="FLOOR")


def add_upper_columns(model: Model) -> None:
    for (letter, x), (number, y) in product(GRID_X.items(), GRID_Y.items()):
        if letter == "B" or number != "2":  # at the gables the tall columns carry the ridge
            top = roof_beam_top(y) - ROOF_BEAM[1]
            model.column(f"Upper column {letter}{number}", (x, y), FLOOR_BEAM_TOP, top, POST, POST, material=TIMBER)


def add_upper_walls(model: Model) -> None:
    sill, head = FIRST_FLOOR + 0.7, FIRST_FLOOR + 1.9
    top = roof_beam_top(HALF_WIDTH) - ROOF_BEAM[1] - HEAD_GAP
    add_eaves_walls(model, "Upper", FIRST_FLOOR, top, (0.75, 1.95, sill, sill + 0.6))
    half = HALF_WIDTH - FACE
    notch = (half - FACE - HEAD_GAP, half + FACE + HEAD_GAP, RIDGE_BEAM_TOP - ROOF_BEAM[1] - HEAD_GAP, RIDGE_BEAM_TOP)
    openings = [(2.0, 3.2, sill, head), (4.8, 6.0, sill, head), notch]
    size = (FIRST_FLOOR, rafter_underside(half) - HEAD_GAP, POST)
    apex = [(half, RIDGE_BEAM_TOP - HEAD_GAP)]
    for letter in "AC":
        ends = (GRID_X[letter], -half), (GRID_X[letter], half)
        model.wall(f"Gable wall {letter}", *ends, *size, openings, apex, material=OUTER_WALL, load_bearing=False)


def add_roof_beams(model: Model) -> None:
    for name, y in {"Eaves beam south": -HALF_WIDTH, "Ridge beam": 0, "Eaves beam north": HALF_WIDTH}.items():
        z = roof_beam_top(y) - ROOF_BEAM[1] / 2
        model.bar(name, (-ROOF_HALF_LENGTH, y, z), (ROOF_HALF_LENGTH, y, z), *ROOF_BEAM, material=TIMBER)


def add_roof(model: Model) -> None:
    """The rafters are written as narrow slopes, which gives them plumb-cut ends."""

    def slope(x0: float, x1: float, side: int, lift: float) -> list[tuple[float, float, float]]:
        return [(x, y, rafter_underside(y) + lift) for x, y in rectangle(x0, 0, x1, side * (HALF_WIDTH + EAVES))]

    b, h = RAFTER
    decks = []
    for name, side in SIDES.items():
        for n in range(16):
            x = (n - 7.5) * 0.6
            underside = slope(x - b / 2, x + b / 2, side, 0)
            model.sloping_slab(f"Rafter {name} {n + 1}", underside, h, ifc_class="IfcBeam", material=LVL)
        underside = slope(-ROOF_HALF_LENGTH, ROOF_HALF_LENGTH, side, h * hypot(1, PITCH))
        boards = [("Timber boarding C24", ROOF_DECK)]
        decks.append(
            model.sloping_slab(f"Roof deck {name}", underside, ROOF_DECK, material=boards, predefined_type="ROOF")
        )
    model.aggregate("Roof", "IfcRoof", decks, predefined_type="GABLE_ROOF")


def add_sauna(model: Model) -> None:
    west, east, half, height = 7.0, 9.6, 2.0, 2.4
    floor = [("Timber boarding C24", 0.028), ("Timber C24 48x198 k400", 0.198)]
    studs = [("Timber cladding", 0.022), ("Mineral wool", 0.03), ("Timber C24 48x148 k600", 0.148)]
    roof = [("Plywood", 0.018), ("Timber C24 48x148 k600", 0.148)]
    plan = rectangle(west - 0.1, -half, east + 0.1, half)
    model.slab("Sauna floor", plan, -0.226, 0.226, material=floor, predefined_type="FLOOR")
    for side, x, opening in (("west", west, (1.5, 2.4, 0, 2.0)), ("east", east, (1.4, 2.6, 1.0, 1.9))):
        low, high = (x - 0.15, -half, -0.9), (x + 0.15, half, -0.226)
        model.box(f"Sauna footing {side}", low, high, material=CONCRETE, predefined_type="STRIP_FOOTING")
        ends = (x, -half), (x, half)
        model.wall(f"Sauna wall {side}", *ends, 0, height, 0.2, [opening], material=studs, load_bearing=True)
    for side, y in (("south", 0.1 - half), ("north", half - 0.1)):
        low, high = (west + 0.15, y - 0.15, -0.9), (east - 0.15, y + 0.15, -0.25)
        model.box(f"Sauna footing {side}", low, high, material=CONCRETE, predefined_type="STRIP_FOOTING")
        model.wall(
            f"Sauna wall {side}", (west + 0.1, y), (east - 0.1, y), 0, height, 0.2, material=studs, load_bearing=False
        )
    model.slab("Sauna roof", plan, height, 0.166, material=roof, predefined_type="ROOF")


def add_terrace(model: Model) -> None:
    west, east, south, width, depth = 5.2, 9.6, -4.9, 1.2, 0.15
    for side, x in (("west", west), ("east", east)):
        low, high = (x - 0.15, south, -0.9), (x + 0.15, south + 2 * width, -depth)
        model.box(f"Terrace footing {side}", low, high, material=CONCRETE, predefined_type="STRIP_FOOTING")
    for n in range(2):
        plan = rectangle(west, south + n * width, east, south + (n + 1) * width)
        model.slab(
            f"Terrace plank {n + 1}", plan, -depth, depth, material="Hollow core C40/50", predefined_type="FLOOR"
        )


def write(folder: Path = FOLDER) -> Path:
    return build(Model(name="Timber house")).write(folder / "model.ifc")


if __name__ == "__main__":
    write()
