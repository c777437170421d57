"""The sheets of nodes, bars, surfaces, hinges and supports."""

import uuid
from collections import Counter
from itertools import pairwise

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.handover.structure import Structure, Support, edge_under
from loadpath.handover.systems import SNAP, Line, Sheet, System
from loadpath.model.building import Member, Role, cast_together
from loadpath.model.plan import centre_of, polygons_of
from loadpath.model.shapes import Plate, Wall
from loadpath.report.saf.cells import WHOLE, Cells, Sheets, listed, part, vector
from loadpath.report.saf.properties import UNKNOWN_E, Properties
from loadpath.units import MM

NOMINAL = 0.02
"""A hinge keeps this share of E I / l, so that no storey without bracing is a mechanism."""
SUBGRADE = 30.0  # MN/m3
BAR_TYPES = {
    Role.COLUMN: "Column",
    Role.STUD: "Column",
    Role.RAFTER: "Rafter",
    Role.PURLIN: "Purlin",
    Role.BRACE: "WallBracing",
}
FIXED: Cells = dict.fromkeys(("ux", "uy", "uz", "fix", "fiy", "fiz"), "Rigid")
GLOBAL_ID = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"


class Members:
    """Writes them all, and keeps their names for the loads."""

    def __init__(self, sheets: Sheets, structure: Structure, properties: Properties) -> None:
        self._sheets, self.structure, self._properties = sheets, structure, properties
        self._pieces: Counter[str] = Counter()
        self._nodes: dict[int, str] = {}
        self.names: dict[System, list[str]] = {}
        members = structure.selection.systems
        self._cast_in = {
            b.carrier
            for b in structure.selection.bearings
            if b.carrier in members
            and isinstance(slab := members[b.carried].member.shape, Plate)
            and slab.gradient < 0.05
            and cast_together(members[b.carried].member, members[b.carrier].member)
        }
        for index, system in members.items():
            self.names[system] = (
                [self._bar(system)]
                if isinstance(system, Line)
                else self._surfaces(system, index in structure.selection.bases)
            )
        for ends, slides in structure.links.items():
            self._link(ends, slides=slides)
        for support in structure.supports:
            self._support(support)

    def node(self, node: int) -> str:
        if node not in self._nodes:
            self._nodes[node] = self._sheets.add(
                "StructuralPointConnection", "N", self._sheets.point(self.structure.nodes.points[node])
            )
        return self._nodes[node]

    def _identity(self, member: Member) -> Cells:
        """`Id` is the GlobalId written as a UUID. The further pieces of one element have ids made from that."""
        element, count = member.element, self._pieces[member.element.guid]
        self._pieces[element.guid] += 1
        number = sum(GLOBAL_ID.find(digit) << 6 * place for place, digit in enumerate(reversed(element.guid)))
        own = uuid.UUID(int=number % 2**128)
        return {
            "Id": str(uuid.uuid5(own, str(count)) if count else own),
            "Layer": element.storey or None,
            "GlobalId": listed(dict.fromkeys(each.element.guid for each in (member, *member.parts))),
            "IFC name": element.name or None,
        }

    def _bar(self, line: Line) -> str:
        nodes, bar, member = self.structure.nodes, line.bar, line.member
        along = sorted(line.nodes, key=lambda node: (line.station(nodes.points[node]), node))
        for place, x in ((0, line.low), (len(along) + 1, line.high)):
            if (
                len(along) < 2 - (not place)
                or abs(line.station(nodes.points[along[min(place, len(along) - 1)]]) - x) > SNAP
            ):
                along.insert(place, nodes.at(line.at(x)))
        z, y = (bar.across, -bar.up) if bar.section.turned else (bar.up, bar.across)
        off = {"Y": round(float(-line.shift @ y) / MM, 1) + 0.0, "Z": round(float(-line.shift @ z) / MM, 1) + 0.0}
        # Only a beam that is cast with its slab acts with it. Any other is solved on its system line.
        share = {"Structural": 1.0, "Analysis": float(member.index in self._cast_in)}
        cells: Cells = {
            "Type": BAR_TYPES.get(member.role, "Beam"),
            **self._axis(along, z, self._properties.section(member, bar.section)),
            **{
                f"{kind} {axis} Eccentricity of {end} Node [mm]": size * share[kind] + 0.0
                for kind in share
                for end in ("Beg", "End")
                for axis, size in off.items()
            },
        }
        name = self._sheets.add("StructuralCurveMember", "B", cells | self._identity(member))
        hinged = [
            end for end, node in (("Begin", along[0]), ("End", along[-1])) if self.structure.is_hinged(line, node)
        ]
        if hinged:
            position = "Both" if len(hinged) > 1 else hinged[0]
            self._sheets.add(
                "RelConnectsStructuralMember",
                "H",
                {"Member": name, "Position": position, **_turning(line, "fiy", "fiz")},
            )
        return name

    def _axis(self, nodes: list[int] | tuple[int, ...], z: Floats, section: str) -> Cells:
        return {
            "Cross section": section,
            "Nodes": listed(map(self.node, (nodes[0], nodes[-1]))),
            "Segments": "Line",
            "Internal nodes": listed(map(self.node, nodes[1:-1])) or None,
            "LCS": "z by vector",
            "LCS Rotation [deg]": 0.0,
            **vector(z),
            "System line": "Centre",
            **{f"Analysis {axis} Eccentricity of {end} Node [mm]": 0.0 for end in ("Beg", "End") for axis in "YZ"},
            "Behaviour in analysis": "Standard",
        }

    def _link(self, ends: tuple[int, int], *, slides: bool) -> None:
        run = np.subtract(*(self.structure.nodes.points[each] for each in ends))
        z = np.cross(run, np.eye(3)[np.abs(run).argmin()])
        cells: Cells = {
            "Type": "General",
            **self._axis(ends, z / np.linalg.norm(z), self._properties.link()),
            "Layer": "Links",
        }
        name = self._sheets.add("StructuralCurveMember", "L", cells)
        if slides:
            free = dict.fromkeys(("ux", "fiy", "fiz"), "Free")
            self._sheets.add("RelConnectsStructuralMember", "H", {"Member": name, "Position": "End", **FIXED, **free})

    def _outline(self, sheet: Sheet, ring: shapely.LinearRing) -> tuple[list[int], Cells]:
        corners = [self.structure.nodes.at(each) for each in sheet.at(shapely.get_coordinates(ring)[:-1])]
        nodes = list(dict.fromkeys(corners))
        return corners, {"Nodes": listed(map(self.node, nodes)), "Edges": listed("Line" for _ in nodes)}

    def _surfaces(self, sheet: Sheet, on_soil: bool) -> list[str]:
        member, points, names = sheet.member, self.structure.nodes.points, []
        x = sheet.axes[0] if sheet.span is None else sheet.span @ sheet.axes
        pieces, met = polygons_of(sheet.outline, 0.0), sorted(sheet.nodes)
        places = shapely.points(sheet.place(np.array([points[each] for each in met]).reshape(-1, 3)))
        owners = np.array([shapely.distance(piece, places) for piece in pieces]).argmin(axis=0)
        for number, piece in enumerate(pieces):
            corners, outline = self._outline(sheet, piece.exterior)
            inside = (
                self.node(node)
                for node, owner in zip(met, owners, strict=True)
                if owner == number and node not in corners
            )
            cells: Cells = {
                "Type": "Wall" if sheet.is_wall else "Plate",
                "Material": self._properties.material(member),
                "Thickness type": "Constant",
                "Thickness [mm]": round(_thickness(member) / MM, 1),
                "System plane at": "Centre",
                **outline,
                "Internal nodes": listed(inside) or None,
                "LCS Type": "x by vector",
                **vector(x / np.linalg.norm(x)),
                "LCS Rotation [deg]": 0.0,
                "Structural Z Eccentricity [mm]": round(_offset(sheet) / MM, 1) + 0.0,
                "Analysis Z Eccentricity [mm]": 0.0,
                "Shape": "Flat",
                "Behavior in analysis": "Isotropic" if sheet.span is None else "Orthotropic",
            }
            names.append(name := self._sheets.add("StructuralSurfaceMember", "S", cells | self._identity(member)))
            for hole in piece.interiors:
                self._sheets.add(
                    "StructuralSurfaceMemberOpening", "O", {"2D Member": name, **self._outline(sheet, hole)[1]}
                )
            for edge, ends in enumerate(pairwise(piece.exterior.coords)):
                on_it = [met[k] for k in np.flatnonzero(shapely.distance(shapely.LineString(ends), places) < SNAP)]
                if len(on_it) > 1 and all(self.structure.is_hinged(sheet, node) for node in on_it):
                    self._sheets.add(
                        "RelConnectsSurfaceEdge",
                        "EH",
                        {"2D Member": name, "Edge": edge, **_turning(sheet, "fix", on_edge=True), **WHOLE},
                    )
            if on_soil:
                springs: Cells = {f"C1{axis} [MN/m3]": SUBGRADE / (1 if axis == "z" else 10) for axis in "xyz"}
                self._sheets.add(
                    "StructuralSurfaceConnection",
                    "SS",
                    {"2D Member": name, "Subsoil": "Assumed", **springs, "C2x [MN/m]": 0.0, "C2y [MN/m]": 0.0},
                )
        return names

    def edge_of(self, support: Support) -> Cells:
        assert isinstance(support.system, Sheet)
        found = edge_under(support.system, *(self.structure.nodes.points[each] for each in support.nodes))
        assert found
        return {"2D Member": self.names[support.system][found[0]], "Edge": found[1] + 1, **part(*found[2:])}

    def _support(self, support: Support) -> None:
        base: Cells = {"GlobalId": support.base.element.guid, "IFC name": support.base.element.name or None}
        turns = FIXED if support.is_built_in else _turning(support.system, "fix", "fiy", on_edge=len(support.nodes) > 1)
        kind: Cells = {"Type": "Fixed" if support.is_built_in else "Custom", **turns}
        if len(support.nodes) == 1:
            self._sheets.add(
                "StructuralPointSupport",
                "Sn",
                {"Boundary condition": "In node", "Node": self.node(support.nodes[0]), **kind, **base},
            )
        else:
            cells: Cells = {"Boundary condition": "On edge", **self.edge_of(support), "Coordinate system": "Global"}
            self._sheets.add("StructuralEdgeConnection", "Se", cells | kind | base)


def _thickness(member: Member) -> float:
    assert isinstance(member.shape, Plate | Wall)
    return max(member.shape.thickness * member.build_up.core_share, MM)


def _offset(sheet: Sheet) -> float:
    if not isinstance(shape := sheet.member.shape, Plate):
        return 0.0
    middle = centre_of(shape.footprint)
    return (float(shape.top(middle) + shape.underside(middle)) / 2 - sheet.level_at(middle)) / shape.slope_factor


def _turning(system: System, *freedoms: str, on_edge: bool = False) -> Cells:
    """Fixed, but for a nominal spring in these. On an edge, it is for each metre."""
    E = system.member.material.E or UNKNOWN_E
    if isinstance(system, Line):
        EI_l = E * min(system.bar.section.I_y, system.bar.section.I_z) / max(system.bar.length, 1.0)
    else:
        EI_l = E * _thickness(system.member) ** 3 / 12 / 3.0
    k, unit = float(f"{NOMINAL * EI_l / 1000:.3g}"), "MNm/rad/m" if on_edge else "MNm/rad"
    return FIXED | dict.fromkeys(freedoms, "Flexible") | {f"Stiffness {each.title()} [{unit}]": k for each in freedoms}
