"""One bar with its neighbours, taken down and checked without a model file."""

from dataclasses import replace
from functools import cache

import numpy as np
import shapely

from loadpath.checks.basis import Basis
from loadpath.checks.members import check_members
from loadpath.checks.subject import Run
from loadpath.model.actions import COLUMNS, Case, Loads, Tally
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Building, Member, Readiness, Role
from loadpath.model.forces import Carried, Loading, Transfer
from loadpath.model.materials import BuildUp, Material
from loadpath.model.sections import rectangle
from loadpath.model.shapes import Bar, Plate
from loadpath.model.source import Element, Source
from loadpath.project.settings import Settings
from loadpath.rules import load_rules
from loadpath.takedown.beams import carry_beam
from loadpath.takedown.columns import carry_column
from tests.stated import project_of, settings_of

rules_of = cache(load_rules)
SOLID = {"footprint": shapely.box(0, 0, 1, 1), "z_min": 0.0, "z_max": 1.0, "volume": 1.0}


def timber(grade):
    row = rules_of("EN").timber_grades[grade]
    return Material(name="timber", family=row.family, unit_weight=4.2, grade=grade, E=row.E_0_mean, G=row.G_mean)


def point(*xyz):
    return np.array(xyz, dtype=float)


def row(area=0.0, **cases):
    values = np.zeros(COLUMNS)
    values[Tally.AREA] = area
    for name, value in cases.items():
        values[Case[name]] = value
    for case in (Case.S_1, Case.S_2, Case.S_3, Case.S_4):
        values[case] = cases.get(case.name, values[Case.S])
    return values


class Frame:
    """The bar starts at the origin and runs along x, or up z."""

    def __init__(self, b, h, length, grade="C24", role=Role.BEAM, slope=0.0, section=None, material=None, **override):
        direction, up = point(np.cos(slope), 0, np.sin(slope)), point(-np.sin(slope), 0, np.cos(slope))
        self.bar = Bar(start=point(0, 0, 0), end=length * direction, up=up, section=section or rectangle(b, h), **SOLID)
        self.members, self.bearings, self.incoming, self.own = [], [], [], []
        self.floor_point = 0.0
        self.material = material or timber(grade)
        self.add("Bar", self.bar, role, settings_of(**override))

    def add(self, name, shape, role, settings=None):
        element = Element(guid=name, name=name, ifc_class="IfcBeam", kind="IfcBeam", settings=settings or Settings())
        build_up = BuildUp(core=self.material, unit_weight=4.2)
        index = len(self.members)
        self.members.append(
            Member(
                index=index,
                element=element,
                shape=shape,
                build_up=build_up,
                role=role,
                readiness=Readiness.CARRIES,
                reason="",
            )
        )
        return index

    def bearing(self, carried, carrier, x, length, seat, to=None):
        at, half = self.bar.at(x), self.bar.section.b / 2
        end = at if to is None else self.bar.at(to)
        patch = shapely.box(at[0] - length / 2, -half, end[0] + length / 2, half)
        return Bearing(carried=carried, carrier=carrier, seat=seat, start=at, end=end, patch=patch)

    def post(self, name, role=Role.COLUMN):
        shape = Bar(start=point(0, 0, 0), end=point(0, 0, 1), up=point(1, 0, 0), section=rectangle(0.3, 0.3), **SOLID)
        return self.add(name, shape, role)

    def on(self, *places, length=0.1, seat=Seat.ON_TOP, to=None):
        for x in places:
            self.bearings.append(self.bearing(0, self.post(f"Post at {x:g}"), x, length, seat, to))
        return self

    def bare(self, **per_metre):
        """A uniform load that holds nothing."""
        self.own.append(Loads.line(self.bar.start, self.bar.end, row(**per_metre) * self.bar.length))
        return self

    def deck(self, **per_metre):
        index = self.add("Deck", Plate(plane=(0, 0, 0), thickness=0.02, **SOLID), Role.DECK)
        loads = Loads.line(self.bar.start, self.bar.end, row(1.0, **per_metre) * self.bar.length)
        self.incoming.append(Transfer(self.bearing(index, 0, 0, 0, Seat.ON_TOP, to=self.bar.length), loads))
        return self

    def joists(self, *places, seat=Seat.ON_TOP, **cases):
        shape = Bar(start=point(0, 0, 0), end=point(0, 1, 0), up=point(0, 0, 1), section=rectangle(0.1, 0.2), **SOLID)
        for x in places:
            self.load(self.bearing(self.add("Joist", shape, Role.JOIST), 0, x, 0.1, seat), cases)
        return self

    def under_post(self, x, length=0.1, **cases):
        return self.load(self.bearing(self.post("Post above"), 0, x, length, Seat.ON_TOP), cases)

    def load(self, bearing, cases):
        self.incoming.append(Transfer(bearing, Loads.line(bearing.start, bearing.end, row(1.0, **cases))))
        return self

    def edit(self, **changes):
        self.members[0] = replace(self.members[0], **changes)
        return self

    def carry(self):
        loading = Loading(own=Loads.joined(self.own), incoming=tuple(self.incoming), floor_point=self.floor_point)
        return (carry_column if self.bar.upright else carry_beam)(self.members[0], self.bearings, loading)

    def building(self, **tables):
        settings = Settings(project_of(**tables))
        members = tuple(
            replace(each, element=replace(each.element, settings=settings.under(each.settings.selected_by)))
            for each in self.members
        )
        source = Source(files=(), origin=point(0, 0, 0), elements=(), settings=settings)
        return Building(source=source, members=members, ground_level=0.0, left_out={})

    def check(self, annex="EN", s_k=1.0, carried=None, **project):
        others = range(1, len(self.members))
        loads = [carried or self.carry(), *(Carried(loading=Loading(own=Loads.joined([]))) for _ in others)]
        building = self.building(**project)
        self.outcomes = check_members(Run(building, loads, Basis(rules_of(annex), building.settings, s_k)), others)
        self.notes = self.outcomes[0].notes
        self.conditions = [note.text for note in self.notes if note.is_condition]
        return {check.id.removeprefix("timber."): check for check in self.outcomes[0].checks}


def column(b, h, length, grade="C24", **override):
    return Frame(b, h, length, grade, Role.COLUMN, np.pi / 2, **override).on(0, length=h)


def values(check):
    return {value.symbol: value.value for value in (*check.values, check.effect, check.resistance)}
