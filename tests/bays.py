"""Small structures that the tests of members start from."""

from samples.builder import Model, i_section, rectangle
from tests.buildings import WEIGHTLESS

CONCRETE = {"material": "Concrete C30/37"}
STEEL = {"material": "Steel S355"}
TIMBER = {"material": "C24"}
BRICK = {"material": "Brick"}
IPE_300 = i_section(0.15, 0.3, 0.0071, 0.0107)
HEA_200 = i_section(0.2, 0.19, 0.0065, 0.01)
CALM = "[site]\nsnow_kN_m2 = 1.0\nwind_m_s = 0\n"


def ground(**form):
    model = Model(**form)
    model.storey("Ground", 0)
    return model


def two_walls(model, span=4.0, length=6.0, top=3.0, **material):
    for name, x in (("Wall W", 0), ("Wall E", span)):
        model.wall(name, (x, 0), (x, length), 0, top, 0.2, load_bearing=True, **(material or CONCRETE))
    return model


def room(model, x0, y0, x1, y1, z0, z1, t=0.2, name="Wall", **data):
    """Four walls on these centre lines, which butt at the corners."""
    half = t / 2
    model.wall(f"{name} S", (x0 - half, y0), (x1 + half, y0), z0, z1, t, **data)
    model.wall(f"{name} N", (x0 - half, y1), (x1 + half, y1), z0, z1, t, **data)
    model.wall(f"{name} W", (x0, y0 + half), (x0, y1 - half), z0, z1, t, **data)
    model.wall(f"{name} E", (x1, y0 + half), (x1, y1 - half), z0, z1, t, **data)
    return model


def floor(model, x1=4.0, y1=6.0, z=3.0, t=0.2, **data):
    return model.slab("Floor", rectangle(0, 0, x1, y1), z, t, **(CONCRETE | data))


def saying(name, *lines, base=WEIGHTLESS):
    return "\n".join([base, "[[override]]", f"select = 'IfcElement, Name=\"{name}\"'", *lines, ""])


def value(check, symbol):
    return next(each.value for each in (check.effect, check.resistance, *check.values) if each.symbol == symbol)


def flagged(found):
    return sorted(element.name for element in found.results.flagged)


def kinds(found):
    return sorted(finding.kind for finding in found.results.findings)
