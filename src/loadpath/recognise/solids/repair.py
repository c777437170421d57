"""From a mesh as exported to separate closed bodies."""

import numpy as np
import scipy  # loads each of its packages on first use

from loadpath.arrays import Floats, Indices, Mask
from loadpath.recognise.solids.body import NEXT, Body

LEAST_VOLUME = 1e-10


def bodies_of(vertices: Floats, faces: Indices) -> list[Body]:
    """The solids of a mesh, each closed and facing outwards, with its voids and without its duplicates."""
    if _watertight(faces):
        labels = components(len(vertices), faces.ravel(), faces[:, NEXT].ravel())[faces[:, 0]]
        shells = [Body(vertices[faces[labels == label]]) for label in np.unique(labels)]
    else:
        vertices, faces = _welded(vertices, faces)
        shells = [_capped(vertices, shell) for shell in _shells(faces)] if len(faces) else []
    return _with_voids([shell for shell in shells if abs(shell.volume) > LEAST_VOLUME])


def components(count: int, first: Indices, second: Indices) -> Indices:
    """A label for each of `count` nodes, the same for those that the pairs link."""
    if len(first) > 300:
        graph = scipy.sparse.coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
        return scipy.sparse.csgraph.connected_components(graph, directed=False)[1].astype(np.intp)
    labels = np.arange(count)  # on small graphs, spreading labels is quicker than setting up a sparse matrix
    while (labels[first] != labels[second]).any():
        np.minimum.at(labels, first, labels[second])
        np.minimum.at(labels, second, labels[first])
        labels = labels[labels]
    return labels


def _edge_keys(faces: Indices) -> tuple[Indices, Indices]:
    tail, head, base = faces.ravel(), faces[:, NEXT].ravel(), faces.max() + 1
    return tail * base + head, head * base + tail


def _watertight(faces: Indices) -> bool:
    forward, backward = map(np.sort, _edge_keys(faces))
    return bool((forward == backward).all() and (forward[1:] != forward[:-1]).all())


def _welded(vertices: Floats, faces: Indices) -> tuple[Floats, Indices]:
    _, first, index = np.unique((vertices - vertices[0]).round(5), axis=0, return_index=True, return_inverse=True)
    faces = index.ravel()[faces]
    faces = faces[(faces != faces[:, NEXT]).all(axis=1)]
    from_lowest = np.take_along_axis(faces, (faces.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1)
    return vertices[first], np.unique(from_lowest, axis=0)


def _shells(faces: Indices) -> list[Indices]:
    """Faces joined by edges that only two share, all turned one way. Open patches that meet are one shell."""
    count = len(faces)
    forward, backward = _edge_keys(faces)
    undirected = np.minimum(forward, backward)
    order = np.argsort(undirected, kind="stable")
    _, starts, shared_by = np.unique(undirected[order], return_index=True, return_counts=True)
    one, other = order[starts[shared_by == 2]], order[starts[shared_by == 2] + 1]
    # Each face is two nodes, as it is and turned over; neighbours link the states in which they agree.
    clash = forward[one] == forward[other]
    states = components(
        2 * count,
        np.concatenate([one // 3, one // 3 + count]),
        np.concatenate([other // 3 + count * clash, other // 3 + count * ~clash]),
    )
    patch, turned = np.minimum(states[:count], states[count:]), states[:count] > states[count:]
    turned ^= (2 * np.bincount(patch, turned) > np.bincount(patch))[patch]
    faces = np.where(turned[:, None], faces[:, ::-1], faces)
    patches = [faces[patch == label] for label in np.unique(patch)]
    closed = [not len(_rim(patch)) for patch in patches]
    shells = [patch for patch, whole in zip(patches, closed, strict=True) if whole]
    if all(closed):
        return shells
    rest = np.concatenate([patch for patch, whole in zip(patches, closed, strict=True) if not whole])
    labels = components(int(rest.max()) + 1, rest.ravel(), rest[:, NEXT].ravel())[rest[:, 0]]
    return shells + [rest[labels == label] for label in np.unique(labels)]


def _rim(faces: Indices) -> Indices:
    """The directed edges that no edge runs back along."""
    forward, backward = _edge_keys(faces)
    keys, index = np.unique(np.concatenate([forward, backward]), return_inverse=True)
    surplus = np.bincount(index, np.repeat([1, -1], len(forward))).astype(np.intp)
    return np.stack(np.divmod(np.repeat(keys, np.maximum(surplus, 0)), faces.max() + 1), axis=1)


def _capped(vertices: Floats, faces: Indices) -> Body:
    """Closes each hole with a fan from its middle."""
    rim = _rim(faces)
    triangles = [vertices[faces]]
    holes = components(len(vertices), rim[:, 0], rim[:, 1])[rim[:, 0]]
    for hole in np.unique(holes):
        edges = vertices[rim[holes == hole]]
        middle = np.broadcast_to(edges.mean(axis=(0, 1)), (len(edges), 1, 3))
        triangles.append(np.concatenate([edges[:, ::-1], middle], axis=1))
    body = Body(np.concatenate(triangles))
    return Body(body.triangles[body.areas > 1e-12]) if (body.areas > 1e-12).any() else body


def _with_voids(shells: list[Body]) -> list[Body]:
    """A shell that faces the other way inside a larger one is a void in it."""
    if len(shells) == 1:
        return [_outwards(shells[0])]
    distinct = {(round(s.volume, 8), *s.bounds.round(5).ravel().tolist()): s for s in shells}
    shells = sorted(distinct.values(), key=lambda shell: -abs(shell.volume))
    bounds = np.array([shell.bounds for shell in shells])
    signs = np.sign([shell.volume for shell in shells])
    groups: dict[int, list[Body]] = {}
    for i, shell in enumerate(shells):
        around: Mask = ((bounds[:i, 0] <= bounds[i, 0] + 1e-6) & (bounds[:i, 1] >= bounds[i, 1] - 1e-6)).all(axis=1)
        others = np.flatnonzero(around & (signs[:i] != signs[i])).tolist()
        host = next((j for j in others if j in groups and _holds(shells[j], shell.points.mean(axis=0))), i)
        groups.setdefault(host, []).append(shell)
    return [_outwards(Body.joined(group)) for group in groups.values()]


def _holds(body: Body, point: Floats) -> bool:
    enter, leave = body.pierce(np.eye(3), point[None])
    return bool(len(enter) and enter[0] < point[2] < leave[0])


def _outwards(body: Body) -> Body:
    return body if body.volume > 0 else Body(body.triangles[:, ::-1])
