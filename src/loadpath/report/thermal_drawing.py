"""The temperature and the vapour pressure through a build-up, as SVG."""

from collections.abc import Sequence
from html import escape
from math import ceil, floor

import numpy as np

from loadpath.physics.moisture import MONTHS
from loadpath.physics.results import LayerResult, VapourProfile
from loadpath.report.text import one_line

LEFT, RIGHT, TOP, BOTTOM = 60.0, 840.0, 34.0, 234.0
THINNEST = 14.0  # as drawn, so that a foil can be seen
WARM, WET = "#c24e00", "#2b7bb5"


def profile_svg(profile: VapourProfile, layers: Sequence[LayerResult]) -> str:
    faces = np.cumsum([0.0, *(each.thickness_mm for each in layers)])
    room = max(RIGHT - LEFT - THINNEST * len(layers), 0.0)
    drawn = LEFT + THINNEST * np.arange(len(faces)) + faces / faces[-1] * room
    x = np.interp(profile.depth_mm, faces, drawn)
    coldest, warmest = 5 * floor(min(profile.temperature_C) / 5), 5 * floor(max(profile.temperature_C) / 5) + 5
    most = 500 * ceil(max(profile.saturation_Pa) / 500)
    parts = []
    for k, (layer, a, b) in enumerate(zip(layers, drawn[:-1], drawn[1:], strict=True)):
        name = escape(one_line(layer.material)[:32])
        parts += [
            (
                f'<rect x="{a:.1f}" y="{TOP}" width="{b - a:.1f}" height="{BOTTOM - TOP}" '
                f'fill="{("#f1f3f5", "#e4e8ec")[k % 2]}"/>'
            ),
            (
                f'<text transform="translate({(a + b) / 2 + 4:.1f} {TOP + 4}) rotate(-90)" '
                f'text-anchor="end" fill="#59636e">{name}</text>'
            ),
        ]
    for share in np.linspace(0, 1, 6).tolist():
        y = BOTTOM - share * (BOTTOM - TOP) + 4
        parts += [
            (
                f'<text x="{LEFT - 6}" y="{y}" text-anchor="end" fill="{WARM}">'
                f"{coldest + share * (warmest - coldest):g} °C</text>"
            ),
            f'<text x="{RIGHT + 6}" y="{y}" fill="{WET}">{share * most:.0f} Pa</text>',
        ]
    curves = (
        ("Temperature", profile.temperature_C, coldest, warmest, f'stroke="{WARM}"'),
        ("Saturation pressure", profile.saturation_Pa, 0, most, f'stroke="{WET}" stroke-dasharray="6 4"'),
        ("Vapour pressure", profile.vapour_Pa, 0, most, f'stroke="{WET}"'),
    )
    for k, (name, values, low, high, pen) in enumerate(curves):
        points = " ".join(
            f"{a:.1f},{b:.1f}" for a, b in zip(x, np.interp(values, (low, high), (BOTTOM, TOP)), strict=True)
        )
        parts.append(
            f'<g fill="none" stroke-width="2" {pen}><polyline points="{points}"/><path d="M{220 + 180 * k} 14h24"/></g>'
            f'<text x="{250 + 180 * k}" y="18">{name}</text>'
        )
    parts.append(
        f'<text x="{LEFT}" y="18" font-weight="bold">{MONTHS[profile.month - 1]}</text><text '
        f'x="{LEFT}" y="250">Outside</text>'
        f'<text x="{RIGHT}" y="250" text-anchor="end">Inside</text>'
    )
    return f'<svg viewBox="0 0 900 256" role="img" aria-label="Temperature and vapour pressure">{"".join(parts)}</svg>'
