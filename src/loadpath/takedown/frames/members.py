"""The forces in one member of a solved frame."""

from collections.abc import Collection
from functools import partial
from itertools import pairwise

import numpy as np

from loadpath.arrays import Floats
from loadpath.graph.frames.skeleton import Chain, Node, deepening
from loadpath.graph.frames.touching import bar_of
from loadpath.model.envelope import Envelope
from loadpath.model.forces import BarForces, Span
from loadpath.records import record
from loadpath.solvers.structure import Structure
from loadpath.solvers.tapered import MIDDLES
from loadpath.takedown.beams import resolved, shear_area
from loadpath.takedown.envelopes import zero
from loadpath.takedown.frames.effects import FrameEffects, downwards
from loadpath.takedown.spans import from_holds

HOLDS = 0.2
"""A joint holds a member if it leaves less than this part of its movement there. Built-in ends alone leave 0.25."""


@record(kw_only=True)
class MemberForces:
    bar: BarForces
    """Without reactions."""
    held: tuple[float, ...]
    sag: Envelope
    at_nodes: tuple[tuple[Envelope, Envelope], ...]
    """The force and the moment that each node exerts on it."""


def member_forces(chain: Chain, structure: Structure, effects: FrameEffects, borne: Collection[int]) -> MemberForces:
    """`borne` holds the blocks of the nodes that have a support or a stay."""
    rods, solved = structure.rods[chain.rods], effects.along(chain.rods)
    stretches = zip(pairwise(chain.nodes), effects.x[chain.rods], strict=True)
    x = np.concatenate([a.x + t * (b.x - a.x) for (a, b), t in stretches]).round(5)
    N, V_y, V_z, T, M_y, M_z, u_y, u_z = (
        np.concatenate([getattr(rod, name) for rod in solved])
        for name in ("N", "V_y", "V_z", "T", "M_y", "M_z", "u_y", "u_z")
    )
    held = _held(chain, structure, borne)
    corners = sorted({float(x[0]), *held, float(x[-1])})
    spans = tuple(Span(a, b, cantilever=a not in held or b not in held) for a, b in pairwise(corners))
    bar, material = bar_of(chain.member), chain.member.material
    # Square to the axis and downwards, whichever way the section is rolled.
    y, z = rods[0].axes[1:, 2] / max(float(np.hypot(*rods[0].axes[1:, 2])), 1e-9) * (not bar.upright)
    bending = from_holds(x, -(y * u_y + z * u_z), spans, held)
    shear = from_holds(x, (y * M_z + z * M_y) / (material.G * shear_area(bar.section)), spans, held)
    at_nodes = np.zeros((len(chain.nodes), 6, N.shape[1]))
    for i, (rod, effect) in enumerate(zip(rods, solved, strict=True)):
        at_nodes[i : i + 2] += (rod.to_local.T @ effect.ends).reshape(2, 6, -1)
    envelope = partial(effects.envelope, is_inside=True)
    # The frame is solved for the vertical part of the wind. Square to a slope, it bends the member 1 / cos^2 as much.
    square = round(1 + bar.gradient**2, 7)

    def bent(effect: Floats) -> Envelope:
        return resolved(envelope(effect), 1.0, square)

    return MemberForces(
        bar=BarForces(
            x=x,
            spans=spans,
            N=envelope(N),
            V_y=envelope(V_y),
            V_z=bent(V_z),
            M_y=bent(M_y),
            M_z=envelope(M_z),
            w_bending=bent(bending),
            w_shear=bent(shear),
            reactions=zero(0),
            T=envelope(T),
        ),
        held=held,
        sag=envelope(np.concatenate([downwards(rod, effect) for rod, effect in zip(rods, solved, strict=True)])),
        at_nodes=tuple((envelope(node[:3]), envelope(node[3:])) for node in at_nodes),
    )


def _held(chain: Chain, structure: Structure, borne: Collection[int]) -> tuple[float, ...]:
    """Its outermost joints and supports, and those between that keep it from bending."""
    nodes = [node for node in chain.nodes if node.joint or node.moves in borne]
    inner = [n for n in nodes[1:-1] if n.moves in borne or _holds(n, nodes[0], nodes[-1], chain, structure)]
    return tuple(sorted({node.x for node in (nodes[0], *inner, nodes[-1])}))


def _holds(node: Node, first: Node, last: Node, chain: Chain, structure: Structure) -> bool:
    rod = structure.rods[chain.rods][0]
    a, b = node.x - first.x, last.x - node.x
    bar = bar_of(chain.member)
    deeper, unit_moment = deepening(bar, first.x, last.x), np.minimum(MIDDLES * b, (1 - MIDDLES) * a)
    ways = [(rod.axes[2], rod.EI_y * deeper**3)] + [(rod.axes[1], rod.EI_z * deeper)] * bar.upright
    for direction, EI in ways:
        push = np.zeros((structure.size, 1))
        for each, share in ((node, 1.0), (first, -b / (a + b)), (last, -a / (a + b))):
            push[3 * each.moves : 3 * each.moves + 3, 0] += share * direction
        if (push * structure.movements(push)).sum() > HOLDS * (a + b) * (unit_moment**2 / EI).mean():
            return False
    return True
