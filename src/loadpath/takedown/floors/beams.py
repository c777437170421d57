"""The forces in one beam of a solved floor, by statics from all that acts on it."""

from itertools import pairwise

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.actions import Case
from loadpath.model.envelope import Envelope
from loadpath.model.forces import Span
from loadpath.records import record
from loadpath.solvers.floors import Assembly
from loadpath.solvers.plates import spaced
from loadpath.takedown.floors.problem import BeamPart
from loadpath.takedown.load_sets import LoadSets, enveloped, signed
from loadpath.takedown.spans import from_holds

DIVISIONS = 16
BESIDE = 1e-4
ONE_SUPPORT = 0.3


@record(kw_only=True)
class BeamEffects:
    x: Floats
    spans: tuple[Span, ...]
    V: Envelope
    M: Envelope
    T: Envelope
    w: Envelope
    handed: Floats
    """To its bearings: by bearing, way and set. The ways are downwards, and the moments along x and y."""


def beam_effects(
    body: int,
    beam: BeamPart,
    assembly: Assembly,
    sets: LoadSets,
    forces: Floats,
    moved: Floats,
    own: slice,
    first_beam: int,
) -> BeamEffects:
    """`own` are the springs at its bearings, and bodies from `first_beam` on are no slabs."""
    springs, across = assembly.springs, np.array([-beam.along[1], beam.along[0]])
    on_it, loaded = np.flatnonzero(springs.lower == body), np.flatnonzero(sets.bodies == body)
    points = np.concatenate((springs.points[own], springs.points[on_it], sets.points[loaded]))
    ways = np.concatenate((springs.ways[own], springs.ways[on_it], sets.ways[loaded]))
    sizes = np.concatenate((-forces[own], forces[on_it], sets.sizes[loaded].toarray()))
    at, seats = (points - beam.start) @ beam.along, (beam.seats - beam.start) @ beam.along
    met = np.concatenate(
        (seats, ((springs.points[on_it] - beam.start) @ beam.along)[springs.upper[on_it] >= first_beam])
    )
    x, side = _stations(beam, met)
    before = (at < (x + side * BESIDE)[:, None]).astype(np.float64)
    V = -(before * ways[:, 0]) @ sizes
    M = (before * (ways[:, 1:] @ beam.along - ways[:, 0] * (x[:, None] - at))) @ sizes
    T = (before * (ways[:, 1:] @ across)) @ sizes
    held = _held(met, seats, x, signed(M, sets.columns)[:, Case.G], signed(V, sets.columns)[:, Case.G])
    corners = sorted(
        {*held, *(end for end in x[[0, -1]].tolist() if min(abs(end - each) for each in held) > ONE_SUPPORT)}
    )
    spans = tuple(Span(a, b, cantilever=a not in held or b not in held) for a, b in pairwise(corners))
    down = assembly.deflection(body, beam.start + np.outer(x, beam.along), moved)
    handed = springs.ways[own].reshape(-1, 3, 3).transpose(0, 2, 1) @ forces[own].reshape(len(seats), 3, -1)
    V, M, T, w = (enveloped(each, sets.columns) for each in (V, M, T, from_holds(x, down, spans, held)))
    return BeamEffects(x=x, spans=spans, V=V, M=M, T=T, w=w, handed=handed)


def _stations(beam: BeamPart, met: Floats) -> tuple[Floats, Floats]:
    """Each with the side of it (-1, 0 or 1) on which forces are read."""
    jumps = set(met.round(5).tolist()) | set(beam.places[0, beam.places[0] == beam.places[1]].round(5).tolist())
    corners = sorted({min(0.0, *jumps), *met.round(5).tolist(), max(round(beam.length, 5), *jumps)})
    step = max(np.diff(corners)) / DIVISIONS
    parts = [np.linspace(a, b, int((b - a) / step + 0.9) + 1) for a, b in pairwise(corners)]
    even = set(np.concatenate(parts).round(5).tolist())
    rows = [(x, side) for x in sorted(even | jumps) for side in ((-1, 1) if x in jumps else (0,))]
    x, side = np.array(rows).T
    return x, side


def _held(met: Floats, seats: Floats, x: Floats, M: Floats, V: Floats) -> list[float]:
    """Its outermost bearings, and between them whatever pushes it up so hard that it hogs."""

    def holds(place: float) -> bool:
        here = np.flatnonzero(np.abs(x - place) < 2 * BESIDE)
        return bool(M[here].min() < 0 and V[here[-1]] > V[here[0]])

    inner = [each for each in np.unique(met.round(5)).tolist() if holds(each)]
    return spaced([*np.round([seats.min(), seats.max()], 5).tolist(), *inner], ONE_SUPPORT)
