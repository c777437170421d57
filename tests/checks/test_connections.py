"""Joints from IFC: the forces that they report, and the checks of those that have a type."""

import json
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.registry import DemandKind, type_of
from loadpath.checks.timber.connections.loads import LEAST_FORCE
from loadpath.errors import InputError
from loadpath.eurocode.en1995.connections import groups, spacings
from loadpath.model.conditions import Need, about
from loadpath.project import keys
from samples import trussed_house
from samples.builder import Model
from tests.buildings import WEIGHTLESS, checked

DOWELS = {
    "fastener": "dowel", "layout": "steel_middle", "diameter_mm": 16, "length_mm": 152, "f_u_MPa": 360, "plate_mm": 10,
    "rows": 4, "per_row": 2, "spacing_mm": 80, "row_spacing_mm": 80, "end_distance_mm": 112, "eccentricity_mm": 190,
}  # fmt: skip
NAILS = {
    "fastener": "nail", "layout": "timber_side", "diameter_mm": 3.35, "length_mm": 65, "f_u_MPa": 600, "plate_mm": 36,
    "plate_grade": "C22", "end_distance_mm": 60,
}  # fmt: skip
BOLT = {
    "fastener": "bolt", "layout": "steel_sides", "diameter_mm": 12, "f_u_MPa": 400, "plate_mm": 6,
    "end_distance_mm": 90, "eccentricity_mm": 0,
}  # fmt: skip


def beam(tmp_path, entry=None, V_d=34.6, grade="C40", assigned="J"):
    """160 x 360 between two posts, with a permanent load at midspan."""
    model = Model()
    for x in (0, 4):
        model.column(f"Post {x}", (x, 0), 0, 3, 0.16, 0.16, material="GL30c")
    model.bar("Beam", (0.08, 0, 2.82), (3.92, 0, 2.82), 0.16, 0.36, material=grade)
    text = f'{WEIGHTLESS}\n[[override]]\nselect = "IfcBeam"\nservice_class = 1\nextra_permanent_kN = {2 * V_d / 1.35}\n'
    if entry is not None:
        lines = "".join(f"{key} = {json.dumps(value)}\n" for key, value in entry.items() if value is not None)
        text += f'connection = "{assigned}"\n[[connection]]\nname = "J"\n{lines}'
    return checked(model, tmp_path, text)


def values(check):
    return {value.symbol: value.value for value in check.values}


def joint_conditions(run, name):
    return about(keys.CONNECTION, run.needs(name, Need.JOINT))


def test_equal_joints_share_one_condition_and_plain_bearing_has_none(tmp_path):
    run = beam(tmp_path)
    (condition,) = joint_conditions(run, "Beam")
    (force,) = condition.facts["forces"]
    assert (condition.value, condition.unit) == (pytest.approx(34.6, abs=0.05), "kN")
    assert (force.combination, force.duration) == ("1.35 G", "permanent")
    assert not joint_conditions(run, "Post 0")


def test_the_dowel_group_of_the_office(tmp_path):
    run = beam(tmp_path, DOWELS, grade="GL28h")
    check = run.check("Beam", "timber.joint_steel")
    assert (check.effect.value, values(check)["alpha"]) == pytest.approx((12.9, 37), rel=0.005)
    assert values(check)["t"] == 70
    # n_ef is 2^0.9 (5 / 13)^0.25 = 1.470 along the grain, and 2 across it.
    assert values(check)["n_ef"] == pytest.approx(1.470 + 0.530 * 37 / 90, rel=0.002)
    assert check.resistance.value == pytest.approx(1.688 * 0.6 / 1.3 * values(check)["F_v,Rk"], rel=0.002)
    splitting = run.check("Beam", "timber.splitting")
    assert splitting.utilisation == pytest.approx(34.6 / (0.6 / 1.3 * 14 * 140 * 1800**0.5 / 1000), rel=0.002)
    assert not joint_conditions(run, "Beam")


def test_the_eccentricity_of_a_plate_runs_to_the_axis_of_its_support(tmp_path):
    run = beam(tmp_path, DOWELS | {"eccentricity_mm": None})
    assert values(run.check("Beam", "timber.joint_steel"))["e"] == pytest.approx(80 + 112 + 40)


def test_the_nail_of_porteous_and_kermani(tmp_path):
    run = beam(tmp_path, NAILS, V_d=0.3, grade="C22")
    assert values(run.check("Beam", "timber.joint_timber"))["F_v,Rk"] == pytest.approx(0.812, rel=0.002)
    assert run.check("Beam", "timber.joint_penetration").utilisation == pytest.approx(8 * 3.35 / 29)
    assert run.check("Beam", "timber.joint_thickness").utilisation == pytest.approx(7 * 3.35 / 36)


@pytest.mark.parametrize(
    ("more", "factor"),
    [
        ({"plate_mm": 6}, 1.15 * 2**0.5),
        ({"plate_mm": 9}, (1.15 * 2**0.5 + 2.3) / 2),
        ({"plate_mm": 12}, 2.3),
        ({"plate_mm": 12, "washer_mm": 48}, 2.3 + 3 * 2.5 * np.pi / 4 * (48**2 - 14**2) / 4 / 3899),
    ],
)
def test_thin_and_thick_plates_and_those_between(tmp_path, more, factor):
    """sqrt(M_y f_h d) = sqrt(76745 x 16.51 x 12) = 3899 N. The rope effect adds at most a quarter."""
    check = beam(tmp_path, BOLT | more, V_d=3, grade="C24").check("Beam", "timber.joint_steel")
    assert values(check)["F_v,Rk"] == pytest.approx(min(factor, 2.3 * 1.25) * 3.899, rel=0.002)


@pytest.mark.parametrize(("distance", "holds"), [(84, True), (83, False)])
def test_an_unloaded_end_under_a_force_across_the_grain(tmp_path, distance, holds):
    run = beam(tmp_path, BOLT | {"end_distance_mm": distance}, V_d=3)
    assert (run.check("Beam", "timber.joint_spacing").utilisation <= 1) == holds
    assert (run["Beam"].status != "fail") == holds


def test_a_stated_capacity(tmp_path):
    run = beam(tmp_path, {"capacity_kN": 20}, V_d=10)
    assert run.check("Beam", "timber.joint_capacity").utilisation == pytest.approx(10 / (0.6 * 20 / 1.3), rel=1e-3)
    assert run["Beam"].status == "fail"


@pytest.mark.parametrize(
    ("entry", "outside", "inside"),
    [
        (BOLT, {"diameter_mm": 31}, {"diameter_mm": 30}),
        (BOLT, {"eccentricity_mm": 100}, {"eccentricity_mm": 100, "per_row": 2, "spacing_mm": 60}),
        (DOWELS, {"rows": 6}, {"rows": 5}),
        (NAILS, {"diameter_mm": 7}, {"diameter_mm": 7, "predrilled": True}),
        (NAILS, {"length_mm": 36}, {"length_mm": 38}),
        (NAILS, {"f_u_MPa": 500}, {"f_u_MPa": 600}),
        (NAILS | {"per_row": 2}, {"spacing_mm": 20}, {"spacing_mm": 24}),
    ],
)
def test_out_of_range_is_not_checked(tmp_path, entry, outside, inside):
    twin = beam(tmp_path, entry | inside, V_d=3)["Beam"]
    assert all(check.utilisation is not None for check in twin.checks)
    assert any(DemandKind.JOINT in type_of(check).settles for check in twin.checks)
    run = beam(tmp_path, entry | outside, V_d=3)
    assert run.check("Beam", "timber.joint").utilisation is None
    assert run["Beam"].status == "not_checked"


@pytest.mark.parametrize(
    ("entry", "assigned", "message"),
    [
        (BOLT, "K", "connection: 'K' is not known"),
        (BOLT | {"f_u_MPa": None}, "J", "connection[1].f_u_MPa: is required"),
        (BOLT | {"rows": 2}, "J", "connection[1].row_spacing_mm: is required"),
        (BOLT | {"capacity_kN": 5}, "J", "cannot be given with capacity_kN"),
        (BOLT | {"fastener": "dowel"}, "J", "connection[1].layout: steel_sides takes a bolt"),
        (NAILS | {"washer_mm": 20}, "J", "connection[1].washer_mm: is not a key of a nail"),
        (NAILS | {"plate_grade": "S355"}, "J", "connection[1].plate_grade: 'S355' is not known"),
    ],
)
def test_a_wrong_entry_is_refused(tmp_path, entry, assigned, message):
    with pytest.raises(InputError, match=re.escape(message)):
        beam(tmp_path, entry, assigned=assigned)


def test_an_idle_truss_reports_the_least_force_once(tmp_path):
    model = Model()
    trussed_house.add_walls(model, "Upper", trussed_house.EAVES - trussed_house.STOREY, ["west", "east"])
    trussed_house.add_truss(model, 1, 1.0)
    run = checked(model, tmp_path, f'{WEIGHTLESS}\n[[override]]\nselect = "IfcMember"\nextra_permanent_kN_m = 0.001\n')
    (condition,) = joint_conditions(run, "Truss 1 web 1")
    assert (condition.value, condition.facts["forces"][0].combination) == (pytest.approx(2.6, abs=0.05), LEAST_FORCE)


def test_a_timber_knee_reports_its_design_moment_and_no_other(tmp_path):
    """Three pins: 30 kN on each rafter gives a thrust of 30 x 2 / 6, and 30 kNm at the knee."""
    model = Model()
    for side, x in (("W", 0), ("E", 8)):
        model.column(f"Column {side}", (x, 0), 0, 3, 0.4, 0.2, material="GL30c")
        model.bar(f"Rafter {side}", (x, 0, 3), (4, 0, 6), 0.2, 0.4, material="GL30c")
    run = checked(model, tmp_path, f'{WEIGHTLESS}\n[[override]]\nselect = "IfcBeam"\nextra_permanent_kN_m = 6\n')
    (condition,) = joint_conditions(run, "Column W")
    force = condition.facts["forces"][0]
    assert (condition.value, force.F) == pytest.approx((40.5, 42.7), abs=0.05)
    assert (condition.unit, force.combination) == ("kNm", "1.35 G")


def test_the_sample_runs_every_check_and_turning_it_changes_none(tmp_path):
    project = (trussed_house.FOLDER / "project.toml").read_text(encoding="utf-8")
    runs = [
        checked(trussed_house.build(Model(turn_deg=turn)), tmp_path, project.replace("_deg = 0", f"_deg = {turn}"))
        for turn in (0, 143)
    ]
    straight, turned = (
        {
            (name, c.id): c.utilisation
            for name in run
            for c in run[name].checks
            if DemandKind.JOINT in type_of(c).settles
        }
        for run in runs
    )
    kinds = ("timber", "steel", "capacity", "spacing", "penetration", "thickness", "net_section", "block_shear")
    assert {id for _, id in straight} == {"timber.splitting", *(f"timber.joint_{kind}" for kind in kinds)}
    assert turned == pytest.approx(straight, rel=0.01)
    assert not runs[0].results.flagged
    assert not any(joint_conditions(runs[0], name) for name in runs[0])
    assert not any(check.id == "timber.joint" for run in runs for name in run for check in run[name].checks)


def test_the_committed_sample_is_what_its_script_writes(tmp_path):
    assert trussed_house.write(tmp_path).read_text("utf-8") == (trussed_house.FOLDER / "model.ifc").read_text("utf-8")


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.integers(1, 6), st.integers(2, 6), st.lists(st.floats(-50, 50), min_size=3, max_size=3))
def test_the_fasteners_balance_the_load(rows, per_row, loads):
    x, y = groups.grid(rows, per_row, 0.07, 0.05)
    (along,), (across,) = groups.shares(*np.array(loads)[:, None], x, y)
    assert [along.sum(), across.sum(), across @ x - along @ y] == pytest.approx(loads, abs=1e-8)


def test_a_row_of_nails_counts_in_full_only_across_the_grain():
    assert groups.n_ef_nails(5, 0.04, 0.004, np.radians([0, 90])) == pytest.approx([5**0.85, 5])


@pytest.mark.parametrize(
    ("rho_k", "predrilled", "diameters"),
    [(420, False, (10, 5, 15, 10, 5)), (421, False, (15, 7, 20, 15, 7)), (421, True, (5, 3, 12, 7, 3))],
)
def test_table_8_2_along_the_grain(rho_k, predrilled, diameters):
    assert np.array(spacings.of_nails(0.004, np.array(0.0), rho_k, predrilled, False)) / 0.004 == pytest.approx(
        diameters
    )
