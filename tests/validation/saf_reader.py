"""Builds a SAF workbook in Pynite. It knows the format, and nothing of loadpath.

Pynite has no rigid links or springs in hinges, so short bars stand in for both.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise, product
from unittest import mock

import numpy as np
import openpyxl
import shapely
from Pynite import FEModel3D
from Pynite.Member3D import Member3D
from Pynite.PhysMember import PhysMember

CELL, MERGED, STUB, E_STIFF = 1.0, 0.15, 0.017, 2e8
ACROSS = 0.05
"""The workbook gives the direction of an orthotropic slab, and this its stiffness across and in twisting."""
FREEDOMS = {"ux": "DX", "uy": "DY", "uz": "DZ", "fix": "RX", "fiy": "RY", "fiz": "RZ"}


def sheets_of(path):
    """Rows by heading, without their units."""
    found = defaultdict(list)
    for sheet in openpyxl.load_workbook(path, read_only=True):
        rows = list(sheet.values)
        rows = list(zip(*rows, strict=True)) if sheet.title in ("Model", "Project") else rows
        for row in rows[1:]:
            found[sheet.title].append(
                {key.partition(" [")[0]: cell for key, cell in zip(rows[0], row, strict=False) if cell is not None}
            )
    return found


def names(row, key):
    return row[key].split(";") if key in row else []


def coordinates(row):
    return np.array([[float(each) for each in str(row[f"Coordinate {axis}"]).split(";")] for axis in "XYZ"]).T


def unit(vector):
    return vector / np.linalg.norm(vector)


def undivided(member):
    """Pynite would search all the nodes for those on each bar. Here every bar is divided already."""
    piece = Member3D(
        member.model,
        member.name,
        member.i_node,
        member.j_node,
        member.material.name,
        member.section.name,
        member.rotation,
    )
    piece.Releases, piece.active = member.Releases, dict.fromkeys(member.model.load_combos, True)
    piece.DistLoads, piece.PtLoads = member.DistLoads, member.PtLoads
    if not (member.DistLoads or member.PtLoads):
        member.FER = piece.FER = lambda _: np.zeros((12, 1))
    member.sub_members = {member.name: piece}


@dataclass
class Mesh:
    origin: np.ndarray
    axes: np.ndarray
    outline: shapely.Polygon
    corners: list
    cells: list
    """Each is what it covers of the surface, and its four nodes."""
    nodes: dict
    """Their places in the plane."""

    def flat(self, points):
        return (points - self.origin) @ self.axes[:2].T

    def nearest(self, point):
        return min(self.nodes, key=lambda name: np.sum((self.nodes[name] - self.flat(point)) ** 2))

    def along(self, row, first):
        """The nodes on a part of an edge, with the length that each stands for."""
        a, b = (self.corners[(row["Edge"] - first + k) % len(self.corners)] for k in (0, 1))
        start, end = (a + row[key] * (b - a) for key in ("Start point", "End point"))
        shares = defaultdict(float)
        for t in (np.arange(40) + 0.5) / 40:
            shares[self.nearest(start + t * (end - start))] += np.linalg.norm(end - start) / 40
        return shares


class Solved:
    def __init__(self, path, in_plane=1.0):
        """`in_plane` scales the stiffness by which slabs fold or span across, and walls arch."""
        self._in_plane = in_plane
        self.sheets = sheets = sheets_of(path)
        self.model, self.pieces, self.meshes, self.supports, self.straight_down = (
            FEModel3D(),
            {},
            {},
            defaultdict(list),
            defaultdict(float),
        )
        self.points = {row["Name"]: coordinates(row)[0] for row in sheets["StructuralPointConnection"]}
        self._at = {}
        self._materials = {row["Name"]: row for row in sheets["StructuralMaterial"]}
        self._sections = {row["Name"]: row for row in sheets["StructuralCrossSection"]}
        for name, row in self._materials.items():
            self.model.add_material(name, 1e3 * row["E modulus"], 1e3 * row["G modulus"], row["Poisson Coefficient"], 0)
        for name, row in self._sections.items():
            self.model.add_section(name, row["A"], row["Iy"], row["Iz"], row["It"])
        self.model.add_material("stiff", E_STIFF, E_STIFF, 0, 0)
        self.model.add_section("stiff", 0.1, 1e-3, 1e-3, 1e-3)
        hinges = {row["Member"]: row for row in sheets["RelConnectsStructuralMember"]}
        for row in sheets["StructuralCurveMember"]:
            self._bar(row, hinges.get(row["Name"]))
        for row in sheets["StructuralSurfaceMember"]:
            self._surface(row)
        self._support()
        self._load()
        self.cases = [row["Name"] for row in sheets["StructuralLoadCase"]]

    def solve(self, cases):
        for case in cases:
            self.model.add_load_combo(case, {case: 1.0})
        with mock.patch.object(PhysMember, "descritize", undivided):
            self.model.analyze_linear(check_stability=False)
        return self

    def _node(self, name, point=None):
        if name not in self._at:
            self._at[name] = self.points[name] if point is None else point
            self.model.add_node(name, *self._at[name])
        return name

    def _member(self, start, end, material="stiff", section="stiff", z=None):
        name = self.model.add_member(f"m{len(self.model.members)}", start, end, material, section)
        if z is not None:
            _, own_y, own_z = self.model.members[name].T()[:3, :3]
            self.model.members[name].rotation = np.degrees(np.arctan2(-z @ own_y, z @ own_z))
        return name

    def _bar(self, row, hinge):
        first, last = names(row, "Nodes")
        x, section = unit(self.points[last] - self.points[first]), row["Cross section"]
        z = unit(coordinates(row)[0] - x * (coordinates(row)[0] @ x))
        off = (
            row["Analysis Y Eccentricity of Beg Node"] * np.cross(z, x) + row["Analysis Z Eccentricity of Beg Node"] * z
        ) / 1e3
        chain = [self._node(each) for each in (first, *names(row, "Internal nodes"), last)]
        if off.any():
            shared, chain = chain, [self._node(f"{row['Name']}.{each}", self.points[each] + off) for each in chain]
            for pair in zip(shared, chain, strict=True):
                self._member(*pair)
        material = self._sections[section]["Material"]
        self.pieces[row["Name"]] = pieces = [self._member(a, b, material, section, z) for a, b in pairwise(chain)]
        for end, piece, side in (("Begin", pieces[0], "i"), ("End", pieces[-1], "j")):
            if hinge and hinge["Position"] in (end, "Both"):
                member = self.model.members[piece]
                for key, place in (("ux", 0), ("fiy", 4), ("fiz", 5)):
                    member.Releases[place + 6 * (side == "j")] = hinge[key] != "Rigid"
                if "Stiffness Fiy" in hinge:  # a thin bar beside it is the spring
                    I = 1e3 * hinge["Stiffness Fiy"] * member.L() / (4 * E_STIFF)
                    self._member(
                        member.i_node.name,
                        member.j_node.name,
                        section=self.model.add_section(f"s{len(self.model.sections)}", 1e-12, I, I, 1e-15),
                    )

    def _surface(self, row):
        name, corners = row["Name"], [self.points[each] for each in names(row, "Nodes")]
        x, normal = (
            unit(coordinates(row)[0]),
            unit(sum(np.cross(a - corners[0], b - corners[0]) for a, b in pairwise(corners))),
        )
        mesh = self.meshes[name] = Mesh(corners[0], np.array([x, np.cross(normal, x), normal]), None, corners, [], {})
        holes = [
            np.array([self.points[n] for n in names(each, "Nodes")])
            for each in self.sheets["StructuralSurfaceMemberOpening"]
            if each["2D Member"] == name
        ]
        mesh.outline = shapely.Polygon(mesh.flat(np.array(corners)), [mesh.flat(each) for each in holes]).buffer(0)
        met = [each for each in (*names(row, "Nodes"), *names(row, "Internal nodes")) if each in self.shared]
        marks = [
            mesh.flat(np.array([self.points[each] for each in met]).reshape(-1, 3)),
            shapely.get_coordinates(mesh.outline),
        ]
        lines = [_grid(np.concatenate(marks)[:, axis]) for axis in (0, 1)]
        for (i, (u_0, u_1)), (j, (v_0, v_1)) in product(*(enumerate(pairwise(each)) for each in lines)):
            if (covered := mesh.outline.intersection(shapely.box(u_0, v_0, u_1, v_1))).area > 1e-7:
                around = {
                    f"{name}.{a}.{b}": np.array([lines[0][a], lines[1][b]])
                    for a, b in ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))
                }
                mesh.nodes |= around
                mesh.cells.append((covered, list(around), max(covered.area / (u_1 - u_0) / (v_1 - v_0), 0.2)))
        hinged = [each for each in self.sheets["RelConnectsSurfaceEdge"] if each["2D Member"] == name]
        self._tie(mesh, met, hinged)
        for _, nodes, share in mesh.cells:
            t = row["Thickness"] / 1e3 * share ** (1 / 3)
            quad = self.model.quads[self.model.add_quad(f"q{len(self.model.quads)}", *nodes, t, row["Material"])]
            quad.FER = lambda _: np.zeros((24, 1))  # its loads are in its nodes
            soft = np.diag([self._in_plane, 1 if row["Type"] == "Wall" else self._in_plane, self._in_plane]) ** 0.5
            quad.Cm = partial(np.linalg.multi_dot, [soft, quad.Cm(), soft])
            one_way = np.diag([1, *[min(ACROSS, self._in_plane)] * 2]) ** 0.5
            if row["Behavior in analysis"] == "Orthotropic":
                quad.Hb = partial(np.linalg.multi_dot, [one_way, quad.Hb(), one_way])

    @cached_property
    def shared(self):
        rows = (*self.sheets["StructuralCurveMember"], *self.sheets["StructuralSurfaceMember"])
        counts = Counter(each for row in rows for each in (*names(row, "Nodes"), *names(row, "Internal nodes")))
        return {name for name, count in counts.items() if count > 1} | {
            row["Node"] for row in self.sheets["StructuralPointSupport"]
        }

    def _tie(self, mesh, met, hinged):
        """The nearest node of the mesh moves to each shared node. On a hinged edge, a pin is between them."""
        edges = [
            (
                shapely.LineString(
                    mesh.flat(
                        np.array([mesh.corners[row["Edge"]], mesh.corners[(row["Edge"] + 1) % len(mesh.corners)]])
                    )
                ),
                row,
            )
            for row in hinged
        ]
        renamed, links, moved = {}, [], []
        for shared in met:
            own, place = mesh.nearest(self.points[self._node(shared)]), mesh.flat(self.points[shared])
            edge = next(((line, row) for line, row in edges if line.distance(shapely.Point(place)) < 0.011), None)
            is_free = own not in moved and np.linalg.norm(mesh.nodes[own] - place) < MERGED / 2
            moved += [own] * bool(is_free)
            if is_free and not edge:
                renamed[own], mesh.nodes[own] = shared, place
                continue
            if is_free:
                a, b = shapely.get_coordinates(edge[0])
                inwards = unit(b - a)[::-1] * [-STUB, STUB]
                mesh.nodes[own] = place + inwards
            links.append((own, shared, edge[1] if is_free else None))
        mesh.nodes = {renamed.get(name, name): place for name, place in mesh.nodes.items()}
        mesh.cells = [
            (covered, [renamed.get(each, each) for each in nodes], share) for covered, nodes, share in mesh.cells
        ]
        for name, place in mesh.nodes.items():
            self._node(name, None if name in self.points else mesh.origin + place @ mesh.axes[:2])
        for own, shared, hinge in links:
            link = self.model.members[self._member(renamed.get(own, own), shared, z=mesh.axes[2])]
            if hinge:
                link.Releases[10] = True
                I = 1e3 * hinge["Stiffness Fix"] * link.L() / (4 * E_STIFF)
                self._member(
                    link.i_node.name,
                    shared,
                    section=self.model.add_section(f"s{len(self.model.sections)}", 1e-12, I, I, 1e-15),
                )

    def _hold(self, row, node, length=1.0):
        self.supports[row["GlobalId"]] += [node] * all(node not in each for each in self.supports.values())
        for key, freedom in FREEDOMS.items():
            if row[key] == "Rigid":
                setattr(self.model.nodes[node], f"support_{freedom}", True)
            elif row[key] == "Flexible":
                self.model.def_support_spring(node, freedom, 1e3 * row[f"Stiffness {key.title()}"] * length)

    def _support(self):
        for row in self.sheets["StructuralPointSupport"]:
            self._hold(row, row["Node"])
        for row in self.sheets["StructuralEdgeConnection"]:
            for node, length in self.meshes[row["2D Member"]].along(row, 1).items():
                self._hold(row, node, length)
        for row in self.sheets["StructuralSurfaceConnection"]:
            for node, area in self._shares(self.meshes[row["2D Member"]]).items():
                for axis in "xyz":
                    self.model.def_support_spring(node, f"D{axis.upper()}", 1e3 * row[f"C1{axis}"] * area)

    def _shares(self, mesh, patch=None):
        areas = defaultdict(float)
        for covered, nodes, _ in mesh.cells:
            if area := (covered if patch is None else covered.intersection(patch)).area:
                for node in nodes:
                    areas[node] += area / 4
        return areas

    def _under(self, points):
        """The surface that a free load lies on."""

        def distance(mesh):
            return (
                np.abs((points - mesh.origin) @ mesh.axes[2]).max() * 10
                + shapely.distance(mesh.outline, shapely.points(mesh.flat(points))).sum()
            )

        return min(self.meshes.values(), key=distance)

    def _put(self, row, value, shares):
        for node, share in shares.items():
            self.model.add_node_load(node, f"F{row['Direction']}", value * share, row["Load case"])

    def _at_point(self, row, mesh, point, force):
        place = mesh.flat(point)
        nodes = min(mesh.cells, key=lambda cell: cell[0].distance(shapely.Point(place)))[1]
        low, high = mesh.nodes[nodes[0]], mesh.nodes[nodes[2]]
        s, t = ((place - low) / (high - low)).clip(0, 1)
        self._put(row, force, dict(zip(nodes, ((1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t), strict=True)))

    def _on_bar(self, row, name, start, end, value):
        members = [self.model.members[each] for each in self.pieces[name]]
        marks = np.cumsum([0, *(each.L() for each in members)])
        start, end, direction = start * marks[-1], end * marks[-1], f"F{row['Direction']}"
        for member, (a, b) in zip(members, pairwise(marks), strict=True):
            if start == end and start <= b + 1e-9:
                self.model.add_member_pt_load(
                    member.name, direction, value, min(start - a, member.L()), row["Load case"]
                )
                return
            if min(end, b) - max(start, a) > 1e-9:
                self.model.add_member_dist_load(
                    member.name, direction, value, value, max(start - a, 0), min(end - a, member.L()), row["Load case"]
                )

    def _load(self):
        sheets = self.sheets
        for row in sheets["StructuralPointAction"]:
            if row["Force action"] == "In node":
                self.straight_down[row["Load case"], row["Direction"]] += row["Value"]
            else:
                self._on_bar(row, row["Reference member"], row["Position x"], row["Position x"], row["Value"])
        for row in sheets["StructuralCurveAction"]:
            if row["Force action"] == "On beam":
                self._on_bar(row, row["Member"], row["Start point"], row["End point"], row["Value 1"])
            else:
                self.straight_down[row["Load case"], row["Direction"]] += row["Value 1"] * sum(
                    self.meshes[row["2D Member"]].along(row, 1).values()
                )
        whole = {name: self._shares(mesh) for name, mesh in self.meshes.items()}
        for row in sheets["StructuralSurfaceAction"]:
            self._put(row, row["Value"], whole[row["2D Member"]])
        for row in sheets["StructuralSurfaceActionFree"]:
            mesh = self._under(points := coordinates(row))
            self._put(row, row["q"], self._shares(mesh, shapely.Polygon(mesh.flat(points)).buffer(0)))
        for row in sheets["StructuralPointActionFree"]:
            self._at_point(row, self._under(coordinates(row)), coordinates(row)[0], row["Value"])
        for row in sheets["StructuralCurveActionFree"]:
            mesh, (start, end) = self._under(coordinates(row)), coordinates(row)
            for t in (0.125, 0.375, 0.625, 0.875):
                self._at_point(row, mesh, start + t * (end - start), row["Value 1"] * np.linalg.norm(end - start) / 4)

    def total(self, case, direction="Z"):
        """Of the reactions, with the loads that act in the supports themselves."""
        reactions = sum(getattr(node, f"RxnF{direction}")[case] for node in self.model.nodes.values())
        return reactions - self.straight_down[case, direction]

    def on_footing(self, guid, case):
        return sum(self.model.nodes[each].RxnFZ[case] for each in self.supports[guid])

    def movement(self, case):
        return max(
            (np.linalg.norm([node.DX[case], node.DY[case], node.DZ[case]]), name)
            for name, node in self.model.nodes.items()
        )

    def forces(self, bar, case):
        """The greatest compression, and the greatest moment about y."""
        members = [self.model.members[each] for each in self.pieces[bar]]
        places = [(member, x * member.L()) for member in members for x in (0, 0.25, 0.5, 0.75, 1)]
        pieces = [(next(iter(member.sub_members.values())), x) for member, x in places]
        return max(each.axial(x, case) for each, x in pieces), max(
            abs(each.moment("My", x, case)) for each, x in pieces
        )


def _grid(marks):
    """Lines through the marks, the first ones first, and no further apart than a cell."""
    lines = [marks.min(), marks.max()]
    for mark in marks:
        if min(abs(mark - each) for each in lines) >= MERGED:
            lines.append(mark)
    return [
        *(x for a, b in pairwise(sorted(lines)) for x in np.linspace(a, b, int((b - a) / CELL * 0.99) + 2)[:-1]),
        marks.max(),
    ]
