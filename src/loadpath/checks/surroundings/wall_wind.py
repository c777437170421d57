"""TRANSITIONAL: import these from face_loads."""

from loadpath.checks.surroundings.face_loads import timber_deflection_limit, wind_on
from loadpath.loads.wind.walls import FaceWind

__all__ = ["FaceWind", "timber_deflection_limit", "wind_on"]
