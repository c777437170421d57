"""The bodies of a building, arranged so that the few around a finding are found quickly."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from loadpath.arrays import Floats, Indices, Mask
from loadpath.model.source import STRUCTURAL_KINDS, Element
from loadpath.records import record
from loadpath.report.snapshot.camera import Camera
from loadpath.report.snapshot.key_plan import KeyPlan

MOST_PLAN_FACES = 20_000

# Each is positive on the inner side of one edge of the picture, for a point as the camera sees it.
_SIDES = np.array([[1.0, 0, 1], [-1, 0, 1], [0, 1, 1], [0, -1, 1]]).T
_SCRAMBLE = np.array([[12.9898, 78.233, 37.719], [39.346, 11.135, 83.155]]).T


@record()
class Triangles:
    corners: Floats
    """Shaped (triangle, corner, axis)."""
    body: Indices
    outward: Floats
    """Normals that point out of the body, or 0 where its mesh does not tell inside from outside."""

    def only(self, rows: Mask) -> "Triangles":
        return Triangles(self.corners[rows], self.body[rows], self.outward[rows])

    def facing(self, camera: Camera) -> "Triangles":
        """Without the backs of the bodies, which are half the work and never show."""
        return self.only(np.einsum("ij,ij->i", self.outward, camera.eye - self.corners[:, 0]) >= 0)


class Scene:
    """A body is the index of an element that has a mesh."""

    def __init__(self, elements: Sequence[Element]) -> None:
        meshed = [(e, e.mesh) for e in elements if e.mesh is not None and len(e.mesh.faces)]
        self.elements = [element for element, _ in meshed]
        self._meshes = [mesh for _, mesh in meshed]
        self.low = np.array([mesh.vertices.min(axis=0) for mesh in self._meshes]).reshape(-1, 3)
        self.high = np.array([mesh.vertices.max(axis=0) for mesh in self._meshes]).reshape(-1, 3)
        self.face_counts = np.array([len(mesh.faces) for mesh in self._meshes], dtype=np.intp)
        self.structural = np.array([element.kind in STRUCTURAL_KINDS for element in self.elements], dtype=bool)
        self._bodies_of: dict[str, list[int]] = defaultdict(list)
        for body, element in enumerate(self.elements):
            self._bodies_of[element.guid].append(body)

    @cached_property
    def key_plan(self) -> KeyPlan:
        bodies = np.flatnonzero(self.structural) if self.structural.any() else np.arange(len(self.elements))
        widest_first = bodies[np.argsort((self.low - self.high)[bodies, :2].sum(axis=1), kind="stable")]
        corners = self.triangles(self.first(widest_first, MOST_PLAN_FACES)).corners
        return KeyPlan(corners, self.low[bodies].min(axis=0), self.high[bodies].max(axis=0))

    def bodies(self, guids: Iterable[str], storey: str) -> Indices:
        """In the order of the GlobalIds. Where one repeats, the storey tells which is meant."""
        found: list[int] = []
        for guid in guids:
            bodies = self._bodies_of.get(guid, [])
            found += [body for body in bodies if self.elements[body].storey == storey] or bodies
        return np.array(found, dtype=np.intp)

    def on_storey(self, storey: str) -> Indices:
        """Its bodies, or all bodies if it has none."""
        bodies = np.flatnonzero([element.storey == storey for element in self.elements])
        return bodies if len(bodies) else np.arange(len(self.elements))

    def triangles(self, bodies: Indices) -> Triangles:
        meshes = [self._meshes[body] for body in bodies]
        corners = np.concatenate([np.zeros((0, 3, 3)), *(mesh.vertices.take(mesh.faces, axis=0) for mesh in meshes)])
        place = np.repeat(np.arange(len(bodies)), self.face_counts[bodies])
        return Triangles(corners, bodies[place], _outward(corners, place))

    def distances(self, low: Floats, high: Floats, bodies: Indices) -> Floats:
        """From each body's box to this box."""
        apart = np.maximum(0, np.maximum(self.low.take(bodies, axis=0) - high, low - self.high.take(bodies, axis=0)))
        return np.asarray(np.sqrt(np.einsum("ij,ij->i", apart, apart)))

    def in_view(self, bodies: Indices, camera: Camera) -> Indices:
        low, high = self.low[bodies], self.high[bodies]
        sides = camera.axes @ _SIDES
        inside = ((low + high) / 2 - camera.eye) @ sides + (high - low) / 2 @ np.abs(sides)
        return np.asarray(bodies[(inside > 0).all(axis=1)])

    def first(self, bodies: Indices, most_faces: int) -> Indices:
        """As many of the bodies as have this many faces in all, and at least one."""
        return bodies[: max(1, int(np.searchsorted(np.cumsum(self.face_counts[bodies]), most_faces, "right")))]


def _outward(corners: Floats, mesh: Indices) -> Floats:
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    volumes = np.bincount(mesh, np.einsum("ij,ij->i", normals, corners[:, 0]))
    # In a closed mesh that is wound one way, each edge is run once in each direction. Its signed areas then cancel
    # however its corners are scrambled onto a plane, which is quicker to test than matching the edges.
    p, q = np.sin(corners.reshape(-1, 3) @ _SCRAMBLE).T.reshape(2, -1, 3)
    areas = np.einsum("ij,ij->i", p, q[:, [1, 2, 0]] - q[:, [2, 0, 1]])
    closed = np.abs(np.bincount(mesh, areas)) < 1e-8
    return np.asarray(normals * (np.sign(volumes) * closed)[mesh, None])
