"""A small plan in a corner of a snapshot, since a close view does not tell where in the building it is."""

import numpy as np
from PIL import Image, ImageDraw

from loadpath.arrays import Floats

SIDE, MARGIN, RING = 132, 14, 9
MOST_MARKS = 200
# Entries of the snapshot's palette, after those of the picture itself.
PAPER, FLOOR, LINE, MARK = range(252, 256)
GREYS = bytes((255, 255, 255, 222, 226, 231, 112, 119, 128))


class KeyPlan:
    """Drawn once for a building, with the model's y axis up."""

    def __init__(self, corners: Floats, low: Floats, high: Floats) -> None:
        self._middle = (low + high)[:2] / 2
        self._scale = (SIDE - 2 * MARGIN) / max(float((high - low)[:2].max()), 1e-6)
        self._image = Image.new("P", (SIDE, SIDE), PAPER)
        draw = ImageDraw.Draw(self._image)
        for triangle in self._pixels(corners):
            draw.polygon(triangle.ravel().tolist(), fill=FLOOR)
        draw.rectangle((0, 0, SIDE - 1, SIDE - 1), outline=LINE)

    def showing(self, places: Floats) -> Image.Image:
        """With a dot at each place, and a ring round the first. A place beyond the plan is at its edge."""
        image = self._image.copy()
        draw = ImageDraw.Draw(image)
        pixels = self._pixels(places[:MOST_MARKS]).clip(RING, SIDE - 1 - RING).round().tolist()
        for x, y in pixels:
            draw.ellipse((x - 2, y - 2, x + 2, y + 2), fill=MARK)
        x, y = pixels[0]
        draw.ellipse((x - RING, y - RING, x + RING, y + RING), outline=MARK, width=2)
        return image

    def _pixels(self, points: Floats) -> Floats:
        return np.asarray((points[..., :2] - self._middle) * self._scale * (1, -1) + SIDE / 2)
