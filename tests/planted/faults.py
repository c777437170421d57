"""Small buildings for one planted fault each. Every test has the sound size beside the faulty one."""

import pytest

from samples.prisms import rectangle, wall_from_elevation
from tests.bays import CONCRETE, ground, saying, two_walls
from tests.buildings import STILL

UNLOADED = STILL + "\n[soil]\nallowable_pressure_kPa = 2000\n"
BOTH = pytest.mark.parametrize("is_faulty", [False, True])


def on_walls(span=4.0, top=3.0):
    """The middles of the walls are `span` apart, and a beam lies on them at y = 3."""
    return two_walls(ground(), span=span, top=top)


def beam(model, b=0, h=0, span=4.0, **data):
    z = 3 + (h or data["profile"].bounds[3] * 2) / 2
    return model.bar("Beam", (-0.1, 3, z), (span + 0.1, 3, z), b, h, **data)


def cut(model, host, outline):
    """Right through a beam from side to side. The outline is in x and z."""
    model.cut(host, wall_from_elevation((0, 3), (1, 3), outline, 1.0))


def line_load(w, *more, name="Beam", base=UNLOADED):
    """Permanent, so that 1.35 w is the design load."""
    return saying(name, f"extra_permanent_kN_m = {w}", "extra_imposed_kN_m = 0", *more, base=base)


def is_told(found, name, check_id, is_faulty):
    element = found[name]
    return (found.check(name, check_id).utilisation > 1, element.status == "fail") == (is_faulty, is_faulty) and (
        element.status != "not_checked"
    )


def with_canopy(g, **section):
    """A canopy 1.1 m deep that is built in on the beam. Each end takes a torque of 1.35 g x 3.6 x 1.1 x 0.5 / 2."""
    model = on_walls()
    beam(model, **section)
    model.slab("Floor", rectangle(0.2, 2.95, 3.8, 4.05), 3.3, 0.15, **CONCRETE)
    said = f"permanent_kN_m2 = {g}", "imposed_kN_m2 = 0", "built_in = true", 'supports = ["Beam"]'
    return model, saying("Floor", *said, base=UNLOADED)
