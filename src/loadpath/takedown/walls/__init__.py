"""The take-down of walls."""

from loadpath.takedown.walls.carry import carry_wall, with_walls_in_place

__all__ = ["carry_wall", "with_walls_in_place"]
