"""Running a model with a known wind force on chosen members, so that checks can be followed by hand."""

from dataclasses import replace

import numpy as np

from loadpath.model.actions import CASES, Case
from loadpath.model.sway import BaseSway, Pier, Sway, WallSway
from loadpath.readings import solving


def wind(size):
    return np.eye(CASES)[Case.W_SWAY] * size


def on_wall(V):
    def sway(wall):
        start, end = (np.append(point, wall.z_min) for point in (wall.start, wall.end))
        forces = {"shear": wind(V), "moment": wind(V * (wall.z_max - wall.z_min))}
        pier = Pier(start=start, end=end, length=wall.length, bottom=wall.z_min, top=wall.z_max, **forces)
        return Sway(wall=WallSway(piers=(pier,), **forces))

    return sway


def on_base(H=0.0, M=0.0, V=0.0, direction=(1.0, 0.0)):
    return lambda _: Sway(base=BaseSway(force=wind(H), moment=wind(M), direction=np.array(direction), vertical=wind(V)))


def push(monkeypatch, name, sway):
    check_members = solving.check_members

    def with_sway(run, *rest):
        pairs = zip(run.building.members, run.carried, strict=True)
        carried = [replace(c, sway=sway(m.shape)) if m.element.name == name else c for m, c in pairs]
        return check_members(replace(run, carried=carried), *rest)

    monkeypatch.setattr(solving, "check_members", with_sway)
