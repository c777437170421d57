"""A house after a Finnish bachelor's thesis. Write it with `python -m samples.trussed_house`.

The thesis gives the pitch, the nailed trusses at 0.9 m, the spans of the hollow-core floor and the plain concrete
walls, the basement and the strip footings. This is a slice of that house, four trusses long. The webs, the openings,
the gables, the thickness of the basement walls and the deck that shows other joints are our own.
"""

from itertools import pairwise
from math import hypot, radians, tan
from pathlib import Path

from samples.builder import Model, rectangle

FOLDER = Path(__file__).parent / "trussed-house"

WALLS_X = {"west": 0.0, "middle": 8.5, "east": 16.0}
WIDTH, TRUSSES, SPACING, PITCH = 16.0, 4, 0.9, tan(radians(15))
LENGTH = TRUSSES * SPACING
WALL, STOREY, FLOOR, ROOF_DECK = 0.15, 2.9, 0.265, 0.03
EAVES = 2 * STOREY + FLOOR
BASEMENT, BASEMENT_WALL, BASEMENT_SLAB = -(STOREY + FLOOR), 0.2, 0.1
BASEMENT_WALLS = {"west": 0.36, "middle": WALL, "east": BASEMENT_WALL}
STRIP_WIDTH, STRIP_DEPTH = 1.5, 0.3
OPENINGS = {"Upper wall east": [(1.2, 2.4, 0.9, 2.1)], "Lower wall east": [(0.9, 2.7, 0.9, 2.4)]}
CHORD, WEB = (0.1, 0.25), (0.1, 0.15)
TIE_AXIS = EAVES + CHORD[1] / 2

DECK_X, DECK_Y, DECK_TOP, POST = (-5.0, -0.48), (0.0, 3.0), 2.9, 0.16
MAIN_BEAM, JOIST = (0.16, 0.36), (0.09, 0.225)

TIMBER, GLULAM, CONCRETE = "Timber C24", "Glulam GL30c", "Concrete C25/30"


def build(model: Model) -> Model:
    model.storey("Basement", BASEMENT)
    add_basement(model)
    model.storey("Ground floor", 0)
    add_floor(model, "Floor over basement", -FLOOR)
    add_walls(model, "Lower", 0, list(WALLS_X))
    add_gables(model, "Lower", 0, STOREY + FLOOR)
    add_deck(model)
    model.storey("First floor", STOREY + FLOOR)
    add_floor(model, "Floor", STOREY)
    add_walls(model, "Upper", STOREY + FLOOR, ["west", "east"])
    add_gables(model, "Upper", STOREY + FLOOR, EAVES)
    model.storey("Roof", EAVES)
    for number in range(TRUSSES):
        add_truss(model, number + 1, (number + 0.5) * SPACING)
    add_roof(model)
    return model


def add_walls(model: Model, storey: str, z: float, names: list[str]) -> None:
    for name in names:
        ends = (WALLS_X[name], 0), (WALLS_X[name], LENGTH)
        title, layers = f"{storey} wall {name}", [(CONCRETE, WALL)]
        openings = [(u0, u1, z + z0, z + z1) for u0, u1, z0, z1 in OPENINGS.get(title, ())]
        model.wall(title, *ends, z, z + STOREY, WALL, openings, material=layers, load_bearing=True)


def add_gables(model: Model, storey: str, z0: float, z1: float) -> None:
    """They brace the slice, and stand clear of the floors' span."""
    for name, y in (("south", -WALL / 2), ("north", LENGTH + WALL / 2)):
        ends, layers = ((-WALL / 2, y), (WIDTH + WALL / 2, y)), [(CONCRETE, WALL)]
        model.wall(f"{storey} gable {name}", *ends, z0, z1, WALL, material=layers, load_bearing=True)


def add_basement(model: Model) -> None:
    """The gable walls close the slice beside the floor. Each wall stands on a strip."""
    half, toe, foot = BASEMENT_WALL / 2, STRIP_WIDTH / 2, BASEMENT - BASEMENT_SLAB
    west = -BASEMENT_WALLS["west"] / 2

    def add(name: str, start: tuple[float, float], end: tuple[float, float], top: float, thickness: float) -> None:
        layers = [(CONCRETE, thickness)]
        model.wall(f"Basement wall {name}", start, end, foot, top, thickness, material=layers, load_bearing=True)

    def strip(name: str, x0: float, y0: float, x1: float, y1: float) -> None:
        low, high = (x0, y0, foot - STRIP_DEPTH), (x1, y1, foot)
        model.box(f"Strip {name}", low, high, material=CONCRETE, predefined_type="STRIP_FOOTING")

    for name, x in WALLS_X.items():
        add(name, (x, 0), (x, LENGTH), -FLOOR, BASEMENT_WALLS[name])
        strip(name, x - toe, half, x + toe, LENGTH - half)
    for name, y in (("south", -half), ("north", LENGTH + half)):
        add(name, (west, y), (WIDTH + half, y), 0, BASEMENT_WALL)
        strip(name, -toe, y - 2 * half, WIDTH + toe, y + 2 * half)
    bays = {"west": (-west, WALLS_X["middle"] - WALL / 2), "east": (WALLS_X["middle"] + WALL / 2, WIDTH - half)}
    for name, (x0, x1) in bays.items():
        plan, layers = rectangle(x0, 0, x1, LENGTH), [(CONCRETE, BASEMENT_SLAB)]
        model.slab(f"Basement slab {name}", plan, foot, BASEMENT_SLAB, material=layers, predefined_type="BASESLAB")


def add_floor(model: Model, title: str, z: float) -> None:
    edges = (-WALL / 2, WALLS_X["middle"], WIDTH + WALL / 2)
    for name, (x0, x1) in zip(("west", "east"), pairwise(edges), strict=True):
        layers = [("Hollow core slab", FLOOR)]
        model.slab(f"{title} {name}", rectangle(x0, 0, x1, LENGTH), z, FLOOR, material=layers, predefined_type="FLOOR")


def rafter_axis(x: float) -> float:
    return TIE_AXIS + PITCH * min(x, WIDTH - x)


def add_truss(model: Model, number: int, y: float) -> None:
    """A W truss whose members meet on their axes."""

    def top(share: float) -> tuple[float, float, float]:
        return share * WIDTH, y, rafter_axis(share * WIDTH)

    def bottom(share: float) -> tuple[float, float, float]:
        return share * WIDTH, y, TIE_AXIS

    bars = {
        "tie": ((-WALL / 2, y, TIE_AXIS), (WIDTH + WALL / 2, y, TIE_AXIS), CHORD),
        "rafter west": (top(0), top(1 / 2), CHORD),
        "rafter east": (top(1), top(1 / 2), CHORD),
        "web 1": (bottom(1 / 3), top(1 / 4), WEB),
        "web 2": (bottom(1 / 3), top(1 / 2), WEB),
        "web 3": (bottom(2 / 3), top(1 / 2), WEB),
        "web 4": (bottom(2 / 3), top(3 / 4), WEB),
    }
    for name, (start, end, section) in bars.items():
        model.bar(f"Truss {number} {name}", start, end, *section, material=TIMBER, ifc_class="IfcMember")


def add_roof(model: Model) -> None:
    lift = CHORD[1] / 2 * hypot(1, PITCH)
    for name, (x0, x1) in {"west": (0, WIDTH / 2), "east": (WIDTH / 2, WIDTH)}.items():
        underside = [(x, y, rafter_axis(x) + lift) for x, y in rectangle(x0, 0, x1, LENGTH)]
        boards = [("Timber boarding C24", ROOF_DECK)]
        model.sloping_slab(f"Roof deck {name}", underside, ROOF_DECK, material=boards, predefined_type="ROOF")


def add_deck(model: Model) -> None:
    """Main beams frame into the posts, and joists into the main beams, with level tops."""
    (x0, x1), (y0, y1), face = DECK_X, DECK_Y, POST / 2
    for side, y in (("south", y0), ("north", y1)):
        for end, x in (("west", x0), ("east", x1)):
            model.column(f"Deck post {side} {end}", (x, y), 0, DECK_TOP, POST, POST, material=GLULAM)
        z = DECK_TOP - MAIN_BEAM[1] / 2
        model.bar(f"Deck beam {side}", (x0 + face, y, z), (x1 - face, y, z), *MAIN_BEAM, material=GLULAM)
    z = DECK_TOP - JOIST[1] / 2
    for number in range(7):
        x = x0 + number * (x1 - x0) / 6
        model.bar(f"Deck joist {number + 1}", (x, y0 + face, z), (x, y1 - face, z), *JOIST, material=GLULAM)
    plan, boards = rectangle(x0 - face, y0 - face, x1 + face, y1 + face), [("Timber boarding C24", 0.045)]
    model.slab("Deck boards", plan, DECK_TOP, 0.045, material=boards, predefined_type="FLOOR")


def write(folder: Path = FOLDER) -> Path:
    return build(Model(name="Trussed house")).write(folder / "model.ifc")


if __name__ == "__main__":
    write()
