"""Cross-sections. The y axis runs along the width b and the z axis along the depth h."""

from dataclasses import replace
from math import pi

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.memo import per_run
from loadpath.model.figures import Form as Form
from loadpath.model.figures import second_moments
from loadpath.model.profiles import Profile
from loadpath.records import record
from loadpath.units import MM

SOLID_FORMS = frozenset({Form.RECTANGLE, Form.CIRCLE})


@record(eq=True, kw_only=True)
class Section:
    name: str
    form: Form
    b: float
    h: float
    A: float
    I_y: float
    I_z: float
    outline: BaseGeometry
    """In (y, z), with the centroid at the origin. It stays as drawn when a name or the user gives the properties."""
    profile: Profile | None = None
    """The plates of a steel section that is not solid."""
    turned: bool = False
    """Whether the profile's web lies along y."""

    @property
    def I_t(self) -> float:
        """St Venant's, of a known profile or else from the outline: by Bredt if hollow, as thin strips if open."""
        if self.profile:
            return self.profile.I_t
        polar = self.I_y + self.I_z
        if self.form in (Form.CIRCLE, Form.TUBE):
            return polar
        if self.form is Form.RECTANGLE:
            t, b = sorted((self.b, self.h))
            return b * t**3 * (1 / 3 - 0.21 * t / b * (1 - (t / b) ** 4 / 12))
        t = self._wall
        if self.form is Form.BOX:
            b, h = self.b - t, self.h - t
            return 2 * t * (b * h) ** 2 / (b + h)
        return max(self.A * t**2 / 3, self.A**4 / (40 * polar))

    @property
    def W_t(self) -> float:
        """The torque over the greatest shear stress that it gives, with no warping."""
        if self.form in (Form.CIRCLE, Form.TUBE):
            return self.I_t / (self.h / 2)
        if self.form is Form.RECTANGLE:
            t, b = sorted((self.b, self.h))
            return b * t**2 / (3 + 1.8 * t / b)
        t = self._wall
        if self.form is Form.BOX:
            return 2 * t * (self.b - t) * (self.h - t)
        return self.I_t / (max(self.profile.t_f, self.profile.t_w) if self.profile else t)

    @property
    def _wall(self) -> float:
        return 2 * self.A / float(self.outline.length)


@per_run(4096)
def rectangle(b: float, h: float) -> Section:
    return Section(
        name=f"{b / MM:.0f} x {h / MM:.0f}",
        form=Form.RECTANGLE,
        b=b,
        h=h,
        A=b * h,
        I_y=b * h**3 / 12,
        I_z=h * b**3 / 12,
        outline=shapely.box(-b / 2, -h / 2, b / 2, h / 2),
    )


@per_run(4096)
def circle(d: float) -> Section:
    I = pi * d**4 / 64
    outline = shapely.Point(0, 0).buffer(d / 2)
    return Section(name=f"D {d / MM:.0f}", form=Form.CIRCLE, b=d, h=d, A=pi * d**2 / 4, I_y=I, I_z=I, outline=outline)


@per_run(4096)
def outlined(outline: BaseGeometry, form: Form) -> Section:
    """The section with this outline in (y, z), wherever its origin lies."""
    centroid = shapely.get_coordinates(outline.centroid)
    outline = shapely.orient_polygons(shapely.transform(outline, lambda points: points - centroid))
    I_y, I_z = second_moments(outline)
    y_min, z_min, y_max, z_max = outline.bounds
    b, h = round(y_max - y_min, 4), round(z_max - z_min, 4)
    name = f"tube {h / MM:.0f}" if form is Form.TUBE else f"{form} {h / MM:.0f} x {b / MM:.0f}"
    return Section(name=name, form=form, b=b, h=h, A=outline.area, I_y=I_y, I_z=I_z, outline=outline)


@per_run(4096)
def profiled(profile: Profile, turned: bool = False) -> Section:
    outline = shapely.transform(profile.outline, lambda points: points[:, ::-1]) if turned else profile.outline
    return replace(outlined(outline, profile.form), name=profile.name, profile=profile, turned=turned)
