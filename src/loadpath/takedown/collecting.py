"""Gathering a plate's loads on its bearings."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Indices
from loadpath.model.actions import COLUMNS, Action, Loads
from loadpath.model.bearings import Bearing
from loadpath.model.forces import Transfer, Tributary
from loadpath.model.plan import areal


class Collector:
    def __init__(self, bearings: Sequence[Bearing]) -> None:
        self.bearings = bearings
        self.start = np.array([bearing.start for bearing in bearings])
        self.end = np.array([bearing.end for bearing in bearings])
        self.actions: dict[int, Action] = {}
        """By the place of the bearing."""
        self._owners: list[Indices] = []
        self._loads: list[Loads] = []
        self._areas: dict[int, list[BaseGeometry]] = {}

    def add(self, owners: Indices, t0: Floats, t1: Floats, values: Floats) -> None:
        """Each row of values on its owner's line, between two fractions of the way along it."""
        start, run = self.start[owners], self.end[owners] - self.start[owners]
        self._owners.append(owners)
        self._loads.append(Loads(start + t0.clip(0, 1)[:, None] * run, start + t1.clip(0, 1)[:, None] * run, values))

    def add_areas(self, owners: Indices, cells: Floats, outline: BaseGeometry) -> None:
        """Record the cells, an array of polygons, as tributary to their owners as far as they lie in the outline."""
        for owner in np.unique(owners).tolist():
            area = shapely.union_all(cells[owners == owner], grid_size=1e-5).intersection(outline)
            self.add_area(owner, areal(area))

    def add_area(self, owner: int, area: BaseGeometry) -> None:
        self._areas.setdefault(owner, []).append(area)

    def absorb(self, other: "Collector") -> None:
        """Take over the loads that another has gathered on the same bearings."""
        self._owners += other._owners
        self._loads += other._loads

    def totals(self) -> Floats:
        """One row a bearing."""
        totals = np.zeros((len(self.bearings), COLUMNS))
        for owners, loads in zip(self._owners, self._loads, strict=True):
            np.add.at(totals, owners, loads.values)
        return totals

    def transfers(self) -> tuple[Transfer, ...]:
        if not self._owners:
            return ()
        owners, loads = np.concatenate(self._owners), Loads.joined(self._loads)
        rows = np.flatnonzero(loads.values.any(axis=1))
        rows = rows[np.argsort(owners[rows], kind="stable")]
        groups = np.split(rows, np.flatnonzero(np.diff(owners[rows])) + 1)
        loaded = ((int(owners[group[0]]), loads.only(group)) for group in groups if len(group))
        return tuple(Transfer(self.bearings[owner], own, self.actions.get(owner)) for owner, own in loaded)

    def tributaries(self) -> tuple[Tributary, ...]:
        areas = (
            (owner, parts[0] if len(parts) == 1 else shapely.union_all(parts)) for owner, parts in self._areas.items()
        )
        return tuple(Tributary(self.bearings[owner], area) for owner, area in areas if not area.is_empty)
