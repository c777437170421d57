"""EN 1996-1-1 5.5.5 and Annex E: the moment in a panel with simply supported edges, by yield lines."""

import numpy as np

from loadpath.eurocode.numbers import Floats


def alpha_2(mu: Floats, h: float, l: float, held_edges: int, top_held: bool) -> Floats:
    """M_Ed2 = alpha_2 W_Ed l^2, and M_Ed1 = mu M_Ed2. The foot is always held, and so are `held_edges` of the sides."""
    upright = h / np.sqrt(mu)  # the height of the panel of equal strength both ways that fails under the same load
    along = np.full_like(upright, l)
    if top_held and held_edges:
        m = (_three_sides, _four_sides)[held_edges - 1](upright, along)
    elif top_held:
        m = upright**2 / 8
    else:
        m = _three_sides(along, upright) if held_edges == 2 else upright**2 / 2
    return np.asarray(m / l**2)


def _four_sides(a: Floats, b: Floats) -> Floats:
    short, ratio = np.minimum(a, b), np.minimum(a, b) / np.maximum(a, b)
    return np.asarray(short**2 / 24 * (np.sqrt(3 + ratio**2) - ratio) ** 2)


def _three_sides(free: Floats, depth: Floats) -> Floats:
    """The yield lines from the corners either meet, as in half of a panel twice as deep, or run to the free edge."""
    ratio = np.minimum(free / (2 * depth), 1.0)
    meeting = free**2 / 24 * (np.sqrt(3 + ratio**2) - ratio) ** 2 * (free <= 2 * depth)
    L, D = free, depth
    x = np.minimum(L / 2, L / (np.sqrt(4 / 9 + (L / D) ** 2) + 2 / 3))  # where they reach it for the greatest moment
    return np.asarray(np.maximum(meeting, D * (L / 2 - x / 3) / (2 * D / x + 2 * x / D)))
