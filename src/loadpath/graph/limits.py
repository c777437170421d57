"""Our own limits that decide who carries whom and what holds what. Lengths are in m."""

FLOOR_ZONE = 0.45  # bearings this close in level are of one floor
