"""Earth pressure on an upright, smooth wall under level ground with no cohesion, 9.5."""

from math import sin


def K_0(phi: float) -> float:
    """At rest, (9.1), for soil that is not overconsolidated."""
    return 1 - sin(phi)


def K_a(phi: float) -> float:
    """Active, 9.5.3."""
    return (1 - sin(phi)) / (1 + sin(phi))


def K_p(phi: float) -> float:
    """Passive, 9.5.3."""
    return 1 / K_a(phi)


def sigma_h(K: float, gamma: float, z: float, z_w: float = 0.0, gamma_w: float = 10.0) -> float:
    """From soil and water at depth z, of which the lowest z_w is under water."""
    return K * (gamma * z - gamma_w * z_w) + gamma_w * z_w


def passive_force(phi: float, gamma: float, D: float, h: float) -> float:
    """On a metre of a face h high whose foot is D deep, less the active pressure behind it.

    A tenth of the depth may be dug away, 9.3.2.2, and half of the rest is counted, since all of it needs much movement.
    """
    front = 0.9 * D
    pressed = K_p(phi) * (front**2 - max(front - h, 0.0) ** 2) / 2 - K_a(phi) * (D**2 - max(D - h, 0.0) ** 2)
    return max(gamma * pressed / 2, 0.0)
