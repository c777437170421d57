"""Each timber bar, CLT floor and CLT wall by SP 64, beside the Eurocode's check of the same thing."""

from collections.abc import Iterator, Mapping, Sequence
from math import sqrt

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.record import shown, worst
from loadpath.checks.registry import DemandKind, type_of
from loadpath.checks.subject import Run, SolvedBar, Subject, all_effects
from loadpath.checks.timber.clt.panel import TimberPanel, panel_of
from loadpath.checks.timber.service_class import service_class_of
from loadpath.checks.trials import Terms
from loadpath.comparison import sp64
from loadpath.comparison.sp20 import Loadings, RussianLoads
from loadpath.graph.path import LoadPath
from loadpath.loads.wind.building import Wind
from loadpath.model.actions import CASES, FLOOR_CASES, WIND_CASES, Case
from loadpath.model.envelope import Envelope
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.plate_forces import StripForces
from loadpath.model.shapes import Plate, Wall
from loadpath.model.wall_forces import Panel
from loadpath.records import record
from loadpath.results import Check, ComparedCheck, Comparison, ElementResult
from loadpath.rules.grades import TimberGrade
from loadpath.units import MM

CODE = "SP 64.13330"
FLOOR_LIMIT, ROOF_LIMIT = 250, 200
UNDER_ONE_KN = 0.7 * MM
Pair = tuple[str, Check]
"""The id of the Eurocode's check, and the check by SP 64."""


def compared_with_sp64(run: Run, path: LoadPath, wind: Wind | None, elements: Sequence[ElementResult]) -> Comparison:
    loads, names = RussianLoads(run, path, wind), [file.path.name for file in run.building.source.files]
    results = {(each.model, each.step_id): each for each in elements}
    found: dict[tuple[int, int, str], ComparedCheck] = {}
    for member in (run.building.members[index] for index in sorted(path.order)):
        element = results.get((names[member.element.file], member.element.step_id))
        if element is None or element.utilisation is None or member.material.family not in (*TIMBER_BARS, Family.CLT):
            continue
        for name, check in _checks(run.subject(member.index), loads, element):
            ours = max(
                (each.utilisation for each in element.checks if each.id == name and each.utilisation is not None),
                default=None,
            )
            row = ComparedCheck(
                guid=element.guid, name=element.name, eurocode_check=name, eurocode_utilisation=ours, check=check
            )
            key = member.element.file, member.element.step_id, check.id
            found[key] = max(found.get(key, row), row, key=lambda each: each.check.utilisation or 0)
    said = (
        "The Eurocode verdict stands. The factors on loads and for their duration are not confirmed against the codes.",
        f"The forces are those of the same take-down, scaled to SP 20.13330 with S_g = {loads.S_g:g} kN/m2, "
        f"w_0 = {loads.w_0:g} kN/m2 and terrain {loads.terrain}. Drifts, pressure coefficients, stated loads and "
        "buckling lengths are kept.",
        "Joints, bearing, notches, rolling shear, fire, and layers of joists, studs or boards are not compared.",
    )
    return Comparison(code=CODE, assumptions=said, rows=tuple(found.values()))


def _checks(subject: Subject, loads: RussianLoads, element: ElementResult) -> Iterator[Pair]:
    shape, carried, wet = (
        subject.member.shape,
        subject.carried,
        sp64.M_WET if service_class_of(subject)[0] == 3 else 1.0,
    )
    if subject.solved and (grade := subject.rules.timber_grades.get(subject.member.material.grade)):
        lengths = {
            each.symbol: each.value
            for check in element.checks
            for each in check.values
            if each.symbol.startswith("l_ef") and DemandKind.FIRE not in type_of(check).settles
        }
        yield from _bar(subject.as_bar, _Strengths(grade, wet), loads, lengths)
    elif isinstance(shape, Plate | Wall) and not isinstance(found := panel_of(subject, shape.thickness, ""), str):
        strengths = _Strengths(found.given.grade, wet)
        for strip in carried.plate.strips if carried.plate else ():
            yield from _strip(subject, found.given, strip, strengths, loads)
        for pier in carried.wall.panels if carried.wall else ():
            yield from _pier(subject, found.given, pier, strengths, loads) if pier.clear_height > 0 else ()


@record(eq=True)
class _Strengths:
    grade: TimberGrade
    m: float

    def of(self, kind: str, on: Loadings, effect: Envelope) -> Floats:
        """R in each combination and at each place, which turns on how much of the effect lasts."""
        f_k = {
            "bending": self.grade.f_m_k,
            "compression": self.grade.f_c_0_k,
            "tension": self.grade.f_t_0_k,
            "shear": self.grade.f_v_k,
        }
        lasts = effect.largest(on.design * (np.arange(CASES) == Case.G)) > 0.8 * effect.largest(on.design)
        has_wind = on.design[:, list(WIND_CASES)].any(axis=1, keepdims=True)
        return sp64.R(
            f_k[kind], self.m * np.where(lasts, sp64.M_LASTING, np.where(has_wind, sp64.M_WIND, sp64.M_USUAL)), kind
        )


def _worst(name: str, formula: str, labels: Sequence[str], *terms: Terms) -> Check:
    """The first two terms are the effect and its limit."""
    tables = np.broadcast_arrays(*(np.atleast_2d(table) for _, table, _ in terms))
    at = worst(tables[0] / tables[1])
    effect, limit, *values = (
        shown(symbol, table.item(at), unit) for (symbol, _, unit), table in zip(terms, tables, strict=True)
    )
    use = float(tables[0][at] / tables[1][at])
    return Check(
        id=f"sp64.{name}",
        clause=CODE,
        combination=labels[at[0]],
        utilisation=use,
        formula=formula,
        effect=effect,
        resistance=limit,
        values=tuple(values),
    )


def _deflection(on: Loadings, w: Floats, l: float, is_roof: bool) -> Check:
    n, labels = ROOF_LIMIT if is_roof else FLOOR_LIMIT, [f"characteristic loads of {label}" for label in on.labels]
    return _worst(
        "deflection",
        f"f <= l / {n}",
        labels,
        ("f", (on.characteristic @ w).clip(min=0), "mm"),
        ("f_u", l / n, "mm"),
        ("l", l, "m"),
    )


def _pressed(
    on: Loadings, N: Envelope, bending: Floats, A: float, slenderness: float, strengths: _Strengths
) -> Iterator[Check]:
    """`bending` is the stress from the moments."""
    force, R_c, phi = N.highest(on.design).clip(min=0), strengths.of("compression", on, N), sp64.phi(slenderness)
    shared: list[Terms] = [
        ("R_c", R_c, "MPa"),
        ("N", force, "kN"),
        ("A", A, "mm2"),
        ("lambda", slenderness, ""),
        ("phi", phi, ""),
    ]
    yield _worst("buckling", "N / (phi A) <= R_c", on.labels, ("sigma", force / (phi * A), "MPa"), *shared)
    xi = sp64.xi(force, phi, R_c, A).clip(min=0.01)
    yield _worst(
        "compression_with_bending",
        "N / A + M / (xi W) <= R_c",
        on.labels,
        ("sigma", force / A + bending / xi, "MPa"),
        *shared,
        ("xi", xi, ""),
    )


def _bar(solved: SolvedBar, strengths: _Strengths, loads: RussianLoads, lengths: Mapping[str, float]) -> Iterator[Pair]:
    forces, section = solved.forces, solved.bar.section
    on, W_y, W_z = (
        loads.on(solved.member.index, all_effects(forces)),
        2 * section.I_y / section.h,
        2 * section.I_z / section.b,
    )
    M, V = forces.M_y.largest(on.design), np.hypot(forces.V_z.largest(on.design), forces.V_y.largest(on.design))
    sigma, R_m = M / W_y + forces.M_z.largest(on.design) / W_z, strengths.of("bending", on, forces.M_y)
    if M.max() > 0.01 and not solved.bar.upright:
        phi_M = min(sp64.phi_M(section.b, section.h, lengths["l_ef"]), 1.0) if lengths.get("l_ef") else 1.0
        terms: list[Terms] = [("R", R_m, "MPa"), ("M", M, "kNm"), ("W", W_y, "cm3")]
        yield (
            "timber.bending",
            _worst("bending", "M_y / W_y + M_z / W_z <= R", on.labels, ("sigma", sigma, "MPa"), *terms),
        )
        if phi_M < 1:
            yield (
                "timber.lateral_buckling",
                _worst(
                    "lateral_buckling",
                    "M / (phi_M W) <= R",
                    on.labels,
                    ("sigma", M / W_y / phi_M, "MPa"),
                    *terms,
                    ("phi_M", phi_M, ""),
                ),
            )
        sides: list[Terms] = [
            ("tau", 1.5 * V / section.A, "MPa"),
            ("R_v", strengths.of("shear", on, forces.V_z), "MPa"),
            ("V", V, "kN"),
        ]
        yield "timber.shear", _worst("shear", "V S / (I b) <= R_v", on.labels, *sides)
        for span in (each for each in forces.spans if not each.cantilever):
            w = (forces.w_bending.high + forces.w_shear.high)[:, (forces.x >= span.start) & (forces.x <= span.end)]
            yield from (
                [("timber.deflection_final", _deflection(on, w, span.length, solved.actions.roof_only))]
                if w.size
                else ()
            )
    if "l_ef,y" in lengths or "l_ef,z" in lengths:
        slenderness = max(
            lengths.get(f"l_ef,{axis}", 0.0) / sqrt(I / section.A)
            for axis, I in (("y", section.I_y), ("z", section.I_z))
        )
        yield from (
            ("timber.buckling", each) for each in _pressed(on, forces.N, sigma, section.A, slenderness, strengths)
        )
    if (pull := -forces.N.lowest(on.design)).max() > 0.01:
        R_t = strengths.of("tension", on, forces.N)
        stress = pull.clip(min=0) / section.A + sigma * R_t / R_m
        yield (
            "timber.tension",
            _worst(
                "tension",
                "N / A + M R_t / (W R) <= R_t",
                on.labels,
                ("sigma", stress, "MPa"),
                ("R_t", R_t, "MPa"),
                ("N", pull, "kN"),
            ),
        )


def _strip(
    subject: Subject, panel: TimberPanel, strip: StripForces, strengths: _Strengths, loads: RussianLoads
) -> Iterator[Pair]:
    _, I, W, S = sp64.layered([(ply.t, ply.along) for ply in panel.plies])
    on, EI = loads.on(subject.member.index, strip.M.high, strip.M.low), panel.grade.E_0_mean * I
    M, V, is_roof = strip.M.largest(on.design), strip.V.largest(on.design), not strip.uniform[list(FLOOR_CASES)].any()
    bent: list[Terms] = [
        ("sigma", M / W, "MPa"),
        ("R", strengths.of("bending", on, strip.M), "MPa"),
        ("M", M, "kNm/m"),
        ("W", W, "cm3"),
    ]
    yield "clt.bending", _worst("bending", "M / W <= R", on.labels, *bent)
    cut: list[Terms] = [
        ("tau", V * S / I, "MPa"),
        ("R_v", strengths.of("shear", on, strip.V), "MPa"),
        ("V", V, "kN/m"),
        ("S", S, "cm3"),
        ("I", I, "cm4"),
    ]
    yield "clt.shear", _worst("shear", "V S / (I b) <= R_v", on.labels, *cut)
    for start, end, _ in (each for each in strip.spans if not each[2]):
        l, w = end - start, strip.EI_w.high[:, (strip.x >= start) & (strip.x <= end)] / EI
        yield from [("clt.deflection_final", _deflection(on, w, l, is_roof=False))] if w.size else ()
        if not is_roof and l > 0:
            sides: list[Terms] = [("f", l**3 / (48 * EI), "mm"), ("f_u", UNDER_ONE_KN, "mm"), ("l", l, "m")]
            yield "timber.vibration_stiffness", _worst("under_1_kN", "P l^3 / (48 E I) <= 0.7 mm", ["1 kN"], *sides)
            q = strip.uniform.item(Case.G)
            b, f_u = sp64.walking(q, l, 1.5)
            sides = [
                ("f", 5 * (1.75 + q) * l**4 / (384 * EI), "mm"),
                ("f_u", f_u, "mm"),
                ("b", b, ""),
                ("q", q, "kN/m2"),
            ]
            yield (
                "timber.vibration_frequency",
                _worst("walking", "f <= f_u = g (p + p_1 + q) / (30 n^2 (b p + p_1 + q))", ["p + p_1 + q"], *sides),
            )


def _pier(
    subject: Subject, panel: TimberPanel, pier: Panel, strengths: _Strengths, loads: RussianLoads
) -> Iterator[Pair]:
    A, I, W, _ = sp64.layered([(ply.t, ply.along) for ply in panel.plies])
    N, wind = np.maximum(pier.top.N, pier.bottom.N), pier.lateral.with_the_loads if pier.lateral else np.zeros(CASES)
    on = loads.on(subject.member.index, N, wind)
    M = pier.top.M.largest(on.design) + (on.design @ wind)[:, None]
    slenderness = pier.clear_height * (1.0 if pier.top_held else 2.2) / sqrt(I / A)
    yield from (("clt.buckling", each) for each in _pressed(on, Envelope(N, N), M / W, A, slenderness, strengths))
