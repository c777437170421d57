"""Sorting what lies and stands on a plate into pressures, loads that bend it, and loads that pass straight through."""

from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.loads.applied import Pressure
from loadpath.model.actions import Loads
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.forces import Loading, Transfer
from loadpath.model.plan import SPECK, areal, at_level, centre_of
from loadpath.model.shapes import Plate
from loadpath.records import record
from loadpath.takedown.collecting import Collector
from loadpath.takedown.nearest import SPACING

WIDEST_SUPPORT = 0.6


@record()
class PlacedLoads:
    pressures: list[Pressure]
    """All within the plate's outline."""
    standing: list[Transfer]
    """In short pieces, clear of the supports."""
    through: Collector

    @property
    def pieces(self) -> Loads:
        return Loads.joined(transfer.loads for transfer in self.standing)


def place(plate: Plate, bearings: Sequence[Bearing], own: Sequence[Pressure], loading: Loading) -> PlacedLoads:
    pressures = [each for each in own if not each.is_point]
    standing = [_as_standing(each, plate, bearings[0].carried) for each in own if each.is_point]
    for transfer in loading.incoming:
        patch = areal(transfer.bearing.patch.intersection(plate.footprint)) if _is_spread(transfer) else None
        if patch is not None and patch.area > 100 * SPECK:
            pressures.append(Pressure(patch, transfer.loads.total / patch.area))
        elif len(transfer.loads):
            standing.append(Transfer(transfer.bearing, transfer.loads.cut(SPACING)))
    through = Collector(bearings)
    return PlacedLoads(pressures, _clear_of_supports(plate, standing, through) if standing else [], through)


def _as_standing(load: Pressure, plate: Plate, index: int) -> Transfer:
    centre = centre_of(load.outline)
    point = at_level(centre, plate.top(centre))
    bearing = Bearing(carried=index, carrier=index, seat=Seat.ON_TOP, start=point, end=point, patch=load.outline)
    return Transfer(bearing, Loads.line(point, point, load.total))


def _is_spread(transfer: Transfer) -> bool:
    return transfer.bearing.seat is Seat.SPREAD


def _clear_of_supports(plate: Plate, standing: Sequence[Transfer], through: Collector) -> list[Transfer]:
    """Hands over the loads that are within half the plate's thickness of a support's face, and returns the rest."""
    pieces = Loads.joined(transfer.loads for transfer in standing)
    start, run = through.start[:, :2], (through.end - through.start)[:, :2]
    lengths = np.linalg.norm(run, axis=1)
    lines = np.asarray(shapely.linestrings(np.stack([start, start + run + 1e-9], axis=1)))
    (_, owners), distances = shapely.STRtree(lines).query_nearest(
        shapely.points(pieces.middle[:, :2]), return_distance=True, all_matches=False
    )
    areas = shapely.area([bearing.patch for bearing in through.bearings])
    widths = (areas / np.maximum(lengths, np.sqrt(areas) + 1e-9)).clip(max=WIDEST_SUPPORT)
    over = distances <= (widths[owners] + plate.thickness) / 2 + 1e-4
    t0, t1 = (
        ((ends[:, :2] - start[owners]) * run[owners]).sum(axis=1) / (lengths[owners] ** 2 + 1e-12)
        for ends in (pieces.start, pieces.end)
    )
    through.add(owners[over], t0[over], t1[over], pieces.values[over])
    clear = np.split(~over, np.cumsum([len(transfer.loads) for transfer in standing])[:-1])
    return [Transfer(t.bearing, t.loads.only(rows)) for t, rows in zip(standing, clear, strict=True) if rows.any()]
