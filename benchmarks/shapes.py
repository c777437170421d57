"""Shapes that strain one part of a run, in any size, with uneven bays so that nothing in them repeats."""

from collections.abc import Callable
from itertools import accumulate, pairwise, product
from random import Random

from samples.builder import Model, rectangle

CONCRETE, STEEL = "C30/37", "S355"


def long_truss(bays: int) -> Model:
    """Two Warren trusses with unbroken chords, under a deck between two walls."""
    model, x = Model(), _lines(bays, 0.68, 0.8, seed=1)
    for end in (0.0, x[-1]):
        model.wall("Wall", (end, -0.2), (end, 3.2), 0, 3, 0.3, material=CONCRETE)
        model.box("Footing", (end - 0.35, -0.2, -0.3), (end + 0.35, 3.2, 0), ifc_class="IfcFooting", material=CONCRETE)
    levels = 3.1, 4.6
    for y in (0, 3):
        for z in levels:
            model.bar("Chord", (-0.1, y, z), (x[-1] + 0.1, y, z), 0.2, 0.2, material=STEEL)
        for i, (a, b) in enumerate(pairwise(x)):
            _strut(model, (a, y, levels[i % 2]), (b, y, levels[1 - i % 2]))
    model.slab("Deck", rectangle(0, 0, x[-1], 3), 4.7, 0.12, material="CLT")
    return model


def space_truss(bays: int) -> Model:
    """Eight bars to each of bays x bays pyramids, on columns round the edge."""
    model, x, y = Model(), _lines(bays, 2.2, 2.8, seed=1), _lines(bays, 2.2, 2.8, seed=2)
    top = {(i, j): (x[i], y[j], 5.5) for i, j in product(range(bays + 1), repeat=2)}
    low = {(i, j): ((x[i] + x[i + 1]) / 2, (y[j] + y[j + 1]) / 2, 4.0) for i, j in product(range(bays), repeat=2)}
    for layer in (top, low):
        for (i, j), point in layer.items():
            for other in filter(None, (layer.get((i + 1, j)), layer.get((i, j + 1)))):
                _strut(model, point, other)
    for (i, j), (u, v, z) in low.items():
        for a, b in product((0, 1), repeat=2):
            _strut(model, (u, v, z), top[i + a, j + b])
        if {i, j} & {0, bays - 1}:
            model.bar("Column", (u, v, 0), (u, v, z - 0.04), 0.2, 0.2, ifc_class="IfcColumn", material=STEEL)
            model.box("Pad", (u - 0.4, v - 0.4, -0.3), (u + 0.4, v + 0.4, 0), ifc_class="IfcFooting", material=CONCRETE)
    model.slab("Deck", rectangle(0, 0, x[-1], y[-1]), 5.54, 0.1, material="CLT")
    return model


def grillage(bays: int) -> Model:
    """Beams that are cut at every node, on four walls."""
    model, x, y = Model(), _lines(bays, 1.4, 1.6, seed=1), _lines(bays, 1.4, 1.6, seed=2)
    for start, end in pairwise([(0, 0), (x[-1], 0), (x[-1], y[-1]), (0, y[-1]), (0, 0)]):
        model.wall("Wall", start, end, 0, 3, 0.3, material=CONCRETE)
    for (a, b), at in product(pairwise(x), y):
        model.bar("Beam", (a, at, 3.2), (b, at, 3.2), 0.2, 0.4, material=STEEL)
    for (a, b), at in product(pairwise(y), x):
        model.bar("Beam", (at, a, 3.2), (at, b, 3.2), 0.2, 0.4, material=STEEL)
    model.slab("Deck", rectangle(0, 0, x[-1], y[-1]), 3.4, 0.1, material="CLT")
    return model


def long_wall(windows: int) -> Model:
    """One storey, whose front wall has this many windows."""
    model, x = Model(), _lines(windows, 2.7, 3.3, seed=1)
    holes = [(a + 0.9, b - 0.9, 0.9, 2.1) for a, b in pairwise(x)]
    for side, (start, end) in enumerate(pairwise([(0, 0), (x[-1], 0), (x[-1], 5), (0, 5), (0, 0)])):
        model.wall("Wall", start, end, 0, 2.8, 0.25, openings=holes * (side == 0), material=CONCRETE)
        model.wall("Strip", start, end, -0.3, 0, 0.65, ifc_class="IfcFooting", material=CONCRETE)
    model.slab("Floor", rectangle(0, 0, x[-1], 5), 2.8, 0.22, material=CONCRETE)
    return model


def tall_walls(storeys: int) -> Model:
    """Six walls a storey, each with a door somewhere else."""
    model, random = Model(), Random(1)
    lines = [((0, y), (15, y)) for y in (0, 10)] + [((x, 0.125), (x, 9.875)) for x in (0.125, 5, 10, 14.875)]
    for start, end in lines:
        model.wall("Strip", start, end, -0.3, 0, 0.65, ifc_class="IfcFooting", material=CONCRETE)
    for z in range(0, 3 * storeys, 3):
        model.storey(f"Level {z // 3}", z)
        for start, end in lines:
            door = (at := random.uniform(1, 7)), at + 1, z, z + 2.1
            model.wall("Wall", start, end, z, z + 2.78, 0.25, openings=[door], material=CONCRETE)
        model.slab("Floor", rectangle(0, -0.125, 15, 10.125), z + 2.78, 0.22, material=CONCRETE)
    return model


def holed_slab(holes: int) -> Model:
    """A flat slab on 25 columns, with about this many small openings."""
    model, x, count = Model(), _lines(4, 5.5, 6.5, seed=1), round(holes**0.5)
    for u, v in product(x, x):
        model.column("Column", (u, v), 0, 3, 0.4, 0.4, material=CONCRETE)
        model.box("Pad", (u - 1, v - 1, -0.5), (u + 1, v + 1, 0), ifc_class="IfcFooting", material=CONCRETE)
    places = product([(i + 0.5) * x[-1] / count for i in range(count)], repeat=2)
    openings = [rectangle(u, v, u + 0.1, v + 0.1) for u, v in places]
    model.slab("Floor", rectangle(-1, -1, x[-1] + 1, x[-1] + 1), 3, 0.28, openings=openings, material=CONCRETE)
    return model


def _lines(bays: int, least: float, most: float, seed: int) -> list[float]:
    random = Random(seed)
    return list(accumulate((random.uniform(least, most) for _ in range(bays)), initial=0.0))


def _strut(model: Model, start: tuple[float, float, float], end: tuple[float, float, float]) -> None:
    model.bar("Strut", start, end, 0.08, 0.08, ifc_class="IfcMember", material=STEEL)


SHAPES: dict[str, Callable[[int], Model]] = {
    each.__name__: each for each in (long_truss, space_truss, grillage, long_wall, tall_walls, holed_slab)
}
