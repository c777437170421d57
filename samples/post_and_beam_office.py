"""A two-storey glulam frame after N. Nebgen, STEP lecture E16. Write it with `python -m samples.post_and_beam_office`.

The grid and the sections are the lecture's. Every beam is a single span, and all have level tops. The secondary beams
turn from bay to bay, so an inner main beam takes three of them from one side and a strip of deck from the other.
The number of bays, the deck, the pads, the rods, the fire rating and the grade are our own: the lecture's glulam
predates today's classes. So is the porch, which stands apart: double tapered beams, a hung sign, and a floor of
notched joists.
"""

from itertools import product
from pathlib import Path

from samples.builder import Data, Model, rectangle, round_section

FOLDER = Path(__file__).parent / "post-and-beam-office"

GRID = 4.52
LETTERS = "ABCD"
"""The grid lines along x. Those along y are numbered from 1."""
BAYS_X, BAYS_Y = len(LETTERS) - 1, 2
STOREY = 2.75
COLUMN = 0.16
MAIN = (0.16, 0.36)
SECONDARY = (0.12, 0.26)
DECK = 0.05
GLULAM, BOARDS, CONCRETE = "Glulam GL28h", "Timber boarding C24", "Concrete C25/30"
FIRE = {"FireRating": "R30"}
BRACED_BAYS = (((1, 0), (2, 0)), ((1, 2), (2, 2)), ((0, 0), (0, 1)), ((3, 0), (3, 1)))
PORCH_X, PORCH_Y = (3.78, 9.78), (-3.6, -1.6)
EAVES, TAPER = 3.2, (0.24, 0.48)


def build(model: Model) -> Model:
    model.storey("Ground floor", 0)
    add_pads(model)
    add_columns(model, "Lower", 0)
    add_porch_roof(model)
    add_porch_floor(model)
    add_bracing(model, "Lower", 0)
    model.storey("First floor", STOREY)
    add_level(model, "Floor", STOREY)
    add_columns(model, "Upper", STOREY)
    add_bracing(model, "Upper", STOREY)
    model.storey("Roof", 2 * STOREY)
    add_level(model, "Roof", 2 * STOREY)
    return model


def label(i: int, j: int) -> str:
    return f"{LETTERS[i]}{j + 1}"


def add_pads(model: Model) -> None:
    for i, j in product(range(BAYS_X + 1), range(BAYS_Y + 1)):
        x, y = i * GRID, j * GRID
        model.box(f"Pad {label(i, j)}", (x - 0.7, y - 0.7, -0.6), (x + 0.7, y + 0.7, 0), material=CONCRETE)
    for (i, j), (k, l) in BRACED_BAYS:
        add_tie(model, f"Strip {label(i, j)}-{label(k, l)}", (i * GRID, j * GRID), (k * GRID, l * GRID), 0.7)


def add_tie(model: Model, name: str, a: tuple[float, float], b: tuple[float, float], pad: float) -> None:
    """A strip from pad to pad, so that both take the shear of the bay over it."""
    dx, dy = (pad, -0.15) if a[1] == b[1] else (-0.15, pad)
    model.box(name, (a[0] + dx, a[1] + dy, -0.6), (b[0] - dx, b[1] - dy, -0.1), material=CONCRETE)


def add_columns(model: Model, storey: str, z: float) -> None:
    for i, j in product(range(BAYS_X + 1), range(BAYS_Y + 1)):
        name = f"{storey} column {label(i, j)}"
        at = (i * GRID, j * GRID)
        model.column(name, at, z, z + STOREY, COLUMN, COLUMN, material=GLULAM, properties={"Pset_ColumnCommon": FIRE})


def add_bracing(model: Model, storey: str, z: float) -> None:
    """One bay in each outer wall."""
    for (i, j), (k, l) in BRACED_BAYS:
        name = f"{storey} rod {label(i, j)}-{label(k, l)}"
        add_cross(model, name, (i * GRID, j * GRID), (k * GRID, l * GRID), z + 0.1, z + STOREY - MAIN[1] - 0.05)


def add_cross(model: Model, name: str, a: tuple[float, float], b: tuple[float, float], low: float, high: float) -> None:
    for way, (first, last) in {"up": (a, b), "down": (b, a)}.items():
        data: Data = {"material": "Steel S355", "ifc_class": "IfcMember"}
        model.bar(f"{name} {way}", (*first, low), (*last, high), profile=round_section(0.02), **data)


def add_level(model: Model, level: str, top: float) -> None:
    for i, j in product(range(BAYS_X + 1), range(BAYS_Y + 1)):
        x, y = i * GRID, j * GRID
        if i < BAYS_X:
            add_beam(model, f"{level} main beam {label(i, j)}-{label(i + 1, j)}", (x, y, top), (1, 0), MAIN)
        if j < BAYS_Y:
            add_beam(model, f"{level} main beam {label(i, j)}-{label(i, j + 1)}", (x, y, top), (0, 1), MAIN)
    for i, j in product(range(BAYS_X), range(BAYS_Y)):
        add_bay(model, level, i, j, top)


def add_bay(model: Model, level: str, i: int, j: int, top: float) -> None:
    x, y = i * GRID, j * GRID
    dx, dy = (1, 0) if (i + j) % 2 == 0 else (0, 1)
    for n in (1, 2, 3):
        start = (x + dy * n * GRID / 4, y + dx * n * GRID / 4, top)
        add_beam(model, f"{level} secondary beam {label(i, j)}.{n}", start, (dx, dy), SECONDARY)
    model.slab(
        f"{level} deck {label(i, j)}",
        rectangle(x, y, x + GRID, y + GRID),
        top,
        DECK,
        material=[(BOARDS, DECK)],
        predefined_type=level.upper(),
    )


def add_beam(
    model: Model, name: str, start: tuple[float, float, float], direction: tuple[int, int], section: tuple[float, float]
) -> None:
    """One bay long, from face to face: the columns and the main beams are equally wide."""
    (x, y, top), (dx, dy), (b, h) = start, direction, section
    ends = [(x + dx * u, y + dy * u, top - h / 2) for u in (COLUMN / 2, GRID - COLUMN / 2)]
    model.bar(name, ends[0], ends[1], b, h, material=GLULAM, properties={"Pset_BeamCommon": FIRE})


def add_porch_roof(model: Model) -> None:
    (west, east), (south, north), half = PORCH_X, PORCH_Y, COLUMN / 2
    start, ridge, end = west - half, (west + east) / 2, east + half
    low, high = (EAVES + depth for depth in TAPER)
    elevation = [(0, EAVES), (end - start, EAVES), (end - start, low), (ridge - start, high), (0, low)]
    beam = Data(material=GLULAM, properties={"Pset_BeamCommon": FIRE})
    for row, y in (("south", south), ("north", north)):
        model.cut_out(f"Porch beam {row}", (start, y), (end, y), elevation, COLUMN, **beam)
        for side, x in (("west", west), ("east", east)):
            model.box(f"Porch pad {row}-{side}", (x - 0.5, y - 0.5, -0.6), (x + 0.5, y + 0.5, 0), material=CONCRETE)
            model.column(f"Porch post {row}-{side}", (x, y), 0, EAVES, COLUMN, COLUMN, material=GLULAM)
    for side, eaves in (("west", start), ("east", end)):
        plan = rectangle(eaves, south - half, ridge, north + half)
        corners = [(x, y, high if x == ridge else low) for x, y in plan]
        model.sloping_slab(f"Roof deck porch {side}", corners, DECK, material=[(BOARDS, DECK)], predefined_type="ROOF")
    for side, x in (("west", west), ("east", east)):
        add_tie(model, f"Porch strip {side}", (x, south), (x, north), 0.5)
        add_cross(model, f"Porch rod {side}", (x, south), (x, north), 0.1, EAVES - 0.1)
    add_cross(model, "Porch rod north", (west, north), (east, north), 0.1, EAVES - 0.1)
    model.column("Sign hanger", (ridge, south), EAVES - 0.6, EAVES, 0.12, 0.12, **beam)


def add_porch_floor(model: Model) -> None:
    (south, north), west, count, spacing = PORCH_Y, 5.58, 7, 0.4
    east, length = west + (count - 1) * spacing, north - south
    seat, under, top, reach = 0.35, 0.32, 0.518, 0.11
    for name, y in (("south", south - 0.2), ("north", north - 0.1)):
        model.box(f"Porch footing {name}", (west - 0.1, y, -0.3), (east + 0.1, y + 0.3, seat), material=CONCRETE)
    notch = [(0, top), (0, seat), (reach, seat), (reach, under)]
    elevation = [*notch, *((length - u, z) for u, z in reversed(notch))]
    for n in range(count):
        x = west + n * spacing
        model.cut_out(f"Porch joist {n + 1}", (x, south), (x, north), elevation, 0.073, material="Timber C24")
    outline = rectangle(west - 0.04, south, east + 0.04, north)
    model.slab("Porch floor", outline, top, 0.034, material=[(BOARDS, 0.034)], predefined_type="FLOOR")


def write(folder: Path = FOLDER) -> Path:
    return build(Model(name="Post-and-beam office")).write(folder / "model.ifc")


if __name__ == "__main__":
    write()
