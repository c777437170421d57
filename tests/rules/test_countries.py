"""A hand calculation under each annex, and each kind of national difference from a data file alone."""

from math import log, radians, tan

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadpath.checks.combinations import Combiner
from loadpath.errors import InputError
from loadpath.loads.wind.building import peak_pressure
from loadpath.model.actions import Case
from loadpath.model.conditions import Unconfirmed
from loadpath.pipeline import analyse
from loadpath.project import keys
from loadpath.rules import load_rules
from loadpath.rules.varying import over
from samples.builder import rectangle
from tests.bays import CONCRETE, TIMBER, floor, ground, two_walls, value
from tests.buildings import STILL, checked
from tests.checks.test_framing import STATED
from tests.checks.test_framing import floor as joist_floor

NO_WIND = "site.wind_m_s = 0\n"


def own(tmp_path, text):
    (tmp_path / "ours.toml").write_text(text, encoding="utf-8")
    return 'annex = "ours.toml"\n'


def roof(pitch, slopes=2):
    """Each slope covers 3 x 6 m."""
    model, rise = ground(), 3 * tan(radians(pitch))
    for x in (-3, 0, 3)[: slopes + 1]:
        model.wall(f"Wall {x}", (x, 0), (x, 6), 0, 3 + rise * (not x), 0.2, load_bearing=True, **CONCRETE)
    for x in (-3, 3)[:slopes]:
        model.sloping_slab(f"Roof {x}", [(0, 0, 3 + rise), (x, 0, 3), (x, 6, 3), (0, 6, 3 + rise)], 0.2, **CONCRETE)
    return model


def beams(b=0.14, h=0.4, **material):
    """Two beams of 4 m, each under 1.5 m of a floor: g = 1.5 and q = 3 kN/m."""
    model = two_walls(ground(), length=3)
    for y in (b / 2, 3 - b / 2):
        model.bar(f"Beam {round(y)}", (-0.1, y, 3 + h / 2), (4.1, y, 3 + h / 2), b, h, **(material or TIMBER))
    model.slab("Floor", rectangle(0, 0, 4, 3), 3 + h, 0.16, material="CLT C24")
    return model


ON_BEAMS = '[[override]]\nselect = "IfcSlab"\nspan_direction_deg = 90\n'


@pytest.mark.parametrize(
    ("annex", "pitch", "slopes", "guards", "mu"),
    [
        ("SE", 20, 2, False, 1.1),
        ("SE", 40, 2, False, 0.55),
        ("SE", 40, 2, True, 1.03),
        ("SE", 20, 1, False, 0.8),
        ("EN", 20, 2, False, 0.8),
    ],
)
def test_snow_on_a_swedish_roof(tmp_path, annex, pitch, slopes, guards, mu):
    found = checked(roof(pitch, slopes), tmp_path, f'annex = "{annex}"\n{STILL}snow_guards = {str(guards).lower()}')
    assert found["Roof -3"].load_kN["snow"] == pytest.approx(mu * 2.5 * 18, rel=0.005)


@pytest.mark.parametrize(
    ("annex", "q_d", "gamma_M", "k_cr"),
    [
        ("DE", 1.35 * 1.5 + 1.5 * 3, 1.3, 2.0 / 4),
        ("SE", 1.2 * 1.5 + 1.5 * 3, 1.3, 3.0 / 4),
        ("DK", 1.0 * 1.5 + 1.5 * 3, 1.35, 0.67),
        ("NO", 1.2 * 1.5 + 1.5 * 3, 1.25, 0.67),
    ],
)
def test_a_timber_beam_by_hand(tmp_path, annex, q_d, gamma_M, k_cr):
    found = checked(beams(), tmp_path, f'annex = "{annex}"\n{STILL}{ON_BEAMS}')
    bending = q_d * 4**2 / 8 / (0.14 * 0.4**2 / 6) / (0.8 * 24e3 / gamma_M)
    assert found.check("Beam 0", "timber.bending").utilisation == pytest.approx(bending, rel=0.01)
    assert value(found.check("Beam 0", "timber.shear"), "k_cr") == pytest.approx(k_cr)
    assert any(f"Annex {annex} is known only in part" in each for each in found.results.assumptions)
    (said,) = (
        each for each in found.notes("Beam 0") if isinstance(each, Unconfirmed) and "timber.solid.beta_c" in each.values
    )
    assert "recommended" in said.text


def test_a_member_has_its_own_safety_class(tmp_path):
    lower = '[[override]]\nselect = \'IfcBeam, Name="Beam 0"\'\nconsequence_class = "CC1"'
    found = checked(beams(), tmp_path, f'annex = "SE"\n{STILL}{ON_BEAMS}{lower}')
    ratio = found.check("Beam 0", "timber.bending").utilisation / found.check("Beam 3", "timber.bending").utilisation
    assert ratio == pytest.approx(0.83, rel=2e-3)
    assert not [each for each in found.results.warnings if "consequence_class" in each]


@pytest.mark.parametrize(
    ("zone", "altitude", "s_k"), [("2", 100, 0.85), ("2", 500, 1.604), ("1a", 800, 1.977), ("3", 650, 3.454)]
)
def test_german_snow_by_zone_and_altitude(tmp_path, zone, altitude, s_k):
    found = checked(
        roof(10), tmp_path, f'annex = "DE"\n{NO_WIND}site.snow_zone = "{zone}"\nsite.altitude_m = {altitude}'
    )
    assert found["Roof 3"].load_kN["snow"] == pytest.approx(0.8 * s_k * 18, rel=0.006)
    assert found.asked("Roof 3", keys.SNOW) == []


@pytest.mark.parametrize(
    ("project", "cause"), [("site.snow_zone = 7", "which has 1, 1a, 2"), ('site.terrain = "moor"', "IV, inland, coast")]
)
def test_a_name_that_the_annex_lacks_is_refused(tmp_path, project, cause):
    with pytest.raises(InputError, match=cause):
        checked(roof(10), tmp_path, f'annex = "DE"\n{project}')


@pytest.mark.parametrize(("z", "c_e"), [(5, 1.5), (20, 1.7 * 2**0.37), (80, 2.1 * 8**0.24)])
def test_german_wind_is_a_power_law(z, c_e):
    assert peak_pressure(load_rules("DE").annex.wind.velocity, "inland", z, 25) == pytest.approx(c_e * 0.3906, rel=3e-3)


def test_german_timber_under_wind_takes_the_mean_k_mod():
    annex = load_rules("DE").annex
    assert annex.timber.k_mod(1, annex.wind.duration) == pytest.approx((0.9 + 1.1) / 2)


def test_a_german_floor_that_spreads_load_takes_less(tmp_path):
    model, project = (
        two_walls(ground()),
        f'annex = "DE"\n{NO_WIND}loads.partitions_kN_m2 = 0\n[[override]]\nselect = "IfcSlab"\nuse = "floor"',
    )
    floor(model)
    assert checked(model, tmp_path, project)["Floor"].load_kN["imposed"] == pytest.approx(1.5 * 24, rel=0.005)
    assert checked(joist_floor(3, STATED), tmp_path, project)["Floor"].load_kN["imposed"] == pytest.approx(
        2.0 * 14.4, rel=0.005
    )


def test_the_german_strut_steepens_under_a_large_shear(tmp_path):
    heavy = f'annex = "DE"\n{STILL}{ON_BEAMS}[[override]]\nselect = "IfcBeam"\nextra_permanent_kN_m = 80'
    check = checked(beams(0.3, 0.6, **CONCRETE), tmp_path, heavy).check("Beam 0", "concrete.shear")
    V_Rd_cc = 0.24 * 30 ** (1 / 3) * 300 * value(check, "z") / 1000
    assert value(check, "cot theta") == pytest.approx(1.2 / (1 - V_Rd_cc / check.effect.value), rel=0.01)
    assert load_rules("DE").annex.concrete.v_min_factor.at(depth_mm=700) == pytest.approx(0.045 / 1.5)


def test_danish_psi_0_turns_on_what_leads():
    labels = (
        Combiner(load_rules("DK").annex, "CC2", 1.0, "A").actions((Case.G, Case.Q_E, Case.S, Case.W_IN)).ultimate.labels
    )
    assert {"G + 1.5 Q + 0.9 S + 0.9 W_IN", "G + 1.5 S + 1.2 Q + 0.45 W_IN", "G + 1.5 W_IN + 1.2 Q"} <= set(labels)
    assert not [each for each in labels if "1.5 W_IN" in each and " S" in each]


def test_french_terrains_and_a_british_altitude(tmp_path):
    annex = own(
        tmp_path,
        """[wind.velocity]
        terrain.IIIb = { z_0_m = 0.5, z_min_m = 9, k_I = 0.923 }
        default_v_b0_m_s = { by = "zone", cases = { 1 = 22, 2 = 24 } }
        c_alt = { by = "altitude_m", points = [[0, 1], [1000, 2]] }""",
    )
    found = checked(roof(10), tmp_path, f'{annex}[site]\nterrain = "iiib"\nwind_zone = 2\naltitude_m = 100')
    q_p = (1 + 7 * 0.923 / log(18)) * 0.625e-3 * (0.19 * 10**0.07 * log(18) * 1.1 * 24) ** 2
    assert any(f"{q_p:.2f} kN/m2 at the top" in each for each in found["Roof 3"].assumptions)


def test_snow_on_low_and_on_wide_roofs_and_a_roof_load_by_pitch(tmp_path):
    annex = own(
        tmp_path,
        """[snow]
        added_kN_m2 = { by = "pitch_deg", curve = "steps", points = [[0, 0.2], [18, 0]] }
        C_s = { by = "width_over_height", points = [[0.5, 1.0], [1, 1.25]] }
        [imposed.H]
        q_k_kN_m2 = { by = "pitch_deg", points = [[15, 1.0], [20, 0]] }""",
    )
    found = checked(roof(17), tmp_path, annex + STILL)
    assert found["Roof 3"].load_kN["snow"] == pytest.approx((0.8 * 1.25 * 2.5 + 0.2) * 18, rel=0.005)
    analysis = analyse([tmp_path / "model.ifc"], tmp_path / "project.toml")
    assert max(each.loading.own.total[Case.H] for each in analysis.run.carried) == pytest.approx(0.6 * 18, rel=0.005)


def test_alpha_cc_by_check(tmp_path):
    annex = own(tmp_path, 'concrete.alpha_cc = { by = "check", cases = { shear = 1.0, other = 0.85 } }')
    found = checked(beams(0.3, 0.6, **CONCRETE), tmp_path, annex + STILL + ON_BEAMS)
    strengths = {
        (c.id == "concrete.shear", v.value) for c in found["Beam 0"].checks for v in c.values if v.symbol == "f_cd"
    }
    assert strengths == {(False, 17), (True, 20)}


@pytest.mark.parametrize(
    ("limit", "check", "q"),
    [("variable", "instant", 3), ("fin", "final", 4.5 + 0.6 * 2.4), ("additional", "final", 3 + 0.6 * 2.4)],
)
def test_other_deflections(tmp_path, limit, check, q):
    annex = own(tmp_path, f"timber.deflection.main = {{ {limit} = 900 }}")
    found = checked(beams(), tmp_path, annex + STILL + ON_BEAMS).check("Beam 0", f"timber.deflection_{check}")
    w = q * (5 * 4**4 / (384 * 11e6 * 0.14 * 0.4**3 / 12) + 1.2 * 4**2 / (8 * 690e3 * 0.14 * 0.4))
    assert found.utilisation == pytest.approx(w / (4 / 900), rel=0.02)


@pytest.mark.parametrize(("floor_class", "a"), [("I", 0.25), ("II", 1.65)])
def test_vibration_by_class_and_span(tmp_path, floor_class, a):
    table = '{ by = "floor_class", cases = { I = 0.25, II = { by = "span_m", points = [[2, 1.8], [4, 1.5]] } } }'
    project = f'{own(tmp_path, f"vibration.a_mm = {table}")}vibration.floor_class = "{floor_class}"\n{STILL}'
    check = checked(joist_floor(3, STATED), tmp_path, project).check("Floor", "timber.vibration_stiffness")
    assert check.resistance.value == pytest.approx(a, rel=0.01)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ('{ by = "span_m", points = [[1, 1]] }', "by: must be f_v_k_MPa or depth_mm or service_class"),
        ('{ by = "depth_mm", points = [[2, 1], [1, 1]] }', "which rises"),
        ('{ by = "depth_mm", points = [[1, 1.01]] }', "at most 1"),
        ('{ by = "depth_mm", points = [[0, 1], [1, 1]], curve = "power" }', "above 0"),
        ('{ by = "depth_mm", cases = { 1 = 1 } }', "has the keys by, points"),
        ('{ by = "service_class", cases = { 1 = 1 } }', "each of 1, 2, 3"),
        ('"half"', "must be a number"),
    ],
)
def test_a_wrong_table_is_named(tmp_path, table, cause):
    own(tmp_path, f"timber.solid.k_cr = {table}")
    with pytest.raises(InputError, match=f"timber.solid.k_cr: .*{cause}"):
        load_rules(str(tmp_path / "ours.toml"))


@given(
    st.lists(st.floats(0.1, 9), min_size=1, max_size=5),
    st.floats(-5, 20),
    st.sampled_from(["linear", "power", "steps"]),
)
def test_a_table_passes_through_its_points_and_stays_between_them(values, x, curve):
    table = over("x").func({"by": "x", "curve": curve, "points": [[n + 1, y] for n, y in enumerate(values)]})
    assert [table.at(x=n + 1) for n in range(len(values))] == values
    assert min(values) - 1e-9 <= table.at(x=x) <= max(values) + 1e-9
