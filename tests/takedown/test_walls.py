"""One wall at a time, against statics."""

from math import radians, sqrt, tan

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.model.actions import COLUMNS, Case, Loads, Tally
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Readiness, Role
from loadpath.model.forces import Loading, Transfer
from loadpath.model.materials import BuildUp, Family, Material
from loadpath.model.shapes import Wall
from loadpath.model.source import Element
from loadpath.takedown.walls.carry import carry_wall

T = 0.2


def wall(length=6.0, height=3.0, openings=(), family=Family.MASONRY, outline=None):
    """Along the x axis. Openings are (u0, u1, z0, z1)."""
    face = shapely.Polygon(outline) if outline else shapely.box(0, 0, length, height)
    for u0, u1, z0, z1 in openings:
        face = face.difference(shapely.box(u0, z0, u1, z1))
    shape = Wall(
        footprint=shapely.box(0, -T / 2, length, T / 2),
        z_min=face.bounds[1],
        z_max=face.bounds[3],
        volume=face.area * T,
        start=np.zeros(2),
        end=np.array([length, 0.0]),
        thickness=T,
        elevation=face,
    )
    return Member(
        index=0,
        element=Element(guid="w", name="Wall", ifc_class="IfcWall", kind="IfcWall"),
        shape=shape,
        build_up=BuildUp(core=Material(name=str(family), family=family, unit_weight=20), unit_weight=20),
        role=Role.BEARING_WALL,
        readiness=Readiness.CARRIES,
        reason="",
    )


def seat(u0, u1, z=0.0, across=(-T / 2, T / 2), kind=Seat.ON_TOP):
    half = 0.1 * (u0 == u1)
    patch = shapely.box(u0 - half, across[0], u1 + half, across[1])
    return Bearing(carried=0, carrier=1, seat=kind, start=np.array([u0, 0, z]), end=np.array([u1, 0, z]), patch=patch)


def load(total, u0, u1, z=3.0, case=Case.G, **where):
    bearing, values = seat(u0, u1, z, **where), np.zeros(COLUMNS)
    values[[case, Tally.AREA]] = total
    return Transfer(bearing, Loads.line(bearing.start, bearing.end, values))


def carry(member, seats, *loads, weight=0.0):
    shape, values = member.shape, np.zeros(COLUMNS)
    values[Case.G] = weight * shape.elevation.area
    z = (shape.z_min + shape.z_max) / 2
    own = Loads.line(np.array([0, 0, z]), np.array([shape.length, 0, z]), values)
    return carry_wall(member, seats, Loading(own=own, incoming=loads))


def totals(carried):
    return [transfer.loads.total[Case.G] for transfer in carried.reactions]


def base(carried):
    loads = Loads.joined(transfer.loads for transfer in carried.reactions)
    return loads.start[:, 0], loads.end[:, 0], loads.values[:, Case.G]


def resultant(carried):
    start, end, G = base(carried)
    return (start + end) / 2 @ G / G.sum()


def test_an_even_load_stays_even_and_is_one_row():
    carried = carry(wall(), [seat(0, 6)], *(load(10, u, u + 1) for u in range(6)), weight=4)
    assert len(carried.reactions[0].loads) == 1
    (panel,) = carried.wall.panels
    for cut, expected in ((panel.top, 10), (panel.middle, 16), (panel.bottom, 22)):
        assert cut.N[Case.G] == pytest.approx(expected, abs=0.01)
    assert (panel.clear_height, panel.top_held, carried.notes) == (3, True, ())


@pytest.mark.parametrize(
    ("family", "slope"), [(Family.MASONRY, tan(radians(30))), (Family.CONCRETE, 2 / 3), (Family.CLT, 1 / 4)]
)
def test_a_point_load_spreads_at_the_angle_of_the_material(family, slope):
    start, end, G = base(carry(wall(family=family), [seat(0, 6)], load(100, 3, 3)))
    assert (G / (end - start)).max() == pytest.approx(100 / (2 * 3 * slope), rel=1e-3)


def test_a_stud_wall_does_not_spread_it():
    start, end, G = base(carry(wall(family=Family.TIMBER_FRAMING), [seat(0, 6)], load(100, 3, 3)))
    assert G[(start >= 2.75) & (end <= 3.25)].sum() == pytest.approx(100)


@pytest.mark.parametrize("u", [0.2, 0.6, 1.3, 5.5])
def test_spreading_beside_an_end_keeps_the_resultant_and_takes_no_tension(u):
    carried = carry(wall(), [seat(0, 6)], load(100, u, u))
    assert resultant(carried) == pytest.approx(u)
    assert base(carried)[2].min() > -1e-9


def test_a_concentrated_load_has_the_terms_of_the_masonry_clause():
    (found,) = carry(wall(), [seat(0, 6)], load(100, 0.5, 0.5, across=(0, 0.1))).wall.concentrated
    assert (found.N[Case.G], found.area, found.eccentricity) == pytest.approx((100, 0.02, 0.05))
    assert (found.to_end, found.height, found.spread_length) == pytest.approx((0.4, 3, 0.6 + 1.5 / sqrt(3)))


def test_load_over_a_door_goes_to_the_piers():
    carried = carry(wall(4, openings=[(1, 3, 0, 2.2)]), [seat(0, 1), seat(3, 4)], load(40, 0, 4), weight=4)
    assert totals(carried) == pytest.approx([20 + 4 * (3 + 0.8)] * 2)
    (head,) = carried.wall.heads
    w, span = 10 + 4 * 0.8, 2.25
    assert (head.length, head.depth, head.arches) == pytest.approx((2, 0.8, False))
    assert (head.V[Case.G], head.M[Case.G]) == pytest.approx((w, w * (span / 2 - 0.5)))
    for pier in carried.wall.panels:
        assert pier.middle.N[Case.G] == pytest.approx([10 + 4 * 1.5 + w])
        assert pier.top.N[Case.G] > 10 + w


def test_load_that_enters_below_a_window_does_not_load_its_head():
    member = wall(4, 6, [(1, 3, 4, 5.2)], Family.CONCRETE)
    carried = carry(member, [seat(0, 4)], load(40, 0, 4, z=3), load(8, 0, 4, z=6))
    assert carried.wall.heads[0].loads.total[Case.G] == pytest.approx(4)
    assert [(p.start, p.end, p.z_bottom, p.z_top) for p in carried.wall.panels] == [
        (0, 4, 0, 3),
        (0, 1, 3, 6),
        (3, 4, 3, 6),
    ]
    assert carried.wall.panels[1].middle.N[Case.G] == pytest.approx([4])


@pytest.mark.parametrize(("pier", "height", "arches"), [(0.6, 3.0, True), (0.55, 3.0, False), (0.6, 2.9, False)])
def test_masonry_arches_where_it_has_abutments_and_height(pier, height, arches):
    length = 1 + 2 * pier
    member = wall(length, height, [(pier, pier + 1, 1, 2)])
    (head,) = carry(member, [seat(0, length)], load(10 * length, 0, length, height), weight=4).wall.heads
    under_arch = 4 * sqrt(3) * (0.55**2 - 0.05**2)
    assert head.arches is arches
    assert head.loads.total[Case.G] == pytest.approx(under_arch if arches else 10 + 4 * (height - 2))


@pytest.mark.parametrize("family", [Family.CONCRETE, Family.MASONRY])
def test_a_wall_spans_between_columns(family):
    carried = carry(wall(6.2, family=family), [seat(0, 0.2), seat(6, 6.2)], load(90, 2.1, 2.1))
    assert totals(carried) == pytest.approx([60, 30])
    (span,) = carry(wall(6.2, family=family), [seat(0, 0.2), seat(6, 6.2)], load(62, 0, 6.2)).wall.spans
    assert (span.M[Case.G], span.V[Case.G], span.depth) == pytest.approx((10 * 36 / 8, 29, 3), rel=2e-3)


def test_a_cantilever_levers_on_its_supports():
    carried = carry(wall(family=Family.CONCRETE), [seat(0, 0.2), seat(4, 4.2)], load(100, 5.1, 5.1))
    assert totals(carried) == pytest.approx([-25, 125])
    assert [span.cantilever for span in carried.wall.spans] == [False, True]


def test_a_pier_with_nothing_under_it_hangs_from_the_wall_above():
    member = wall(6, 3, [(1, 2, 0, 2), (4, 5, 0, 2)], Family.CONCRETE)
    carried = carry(member, [seat(0, 1), seat(5, 6)], weight=5)
    (head,) = carried.wall.heads
    assert (head.start, head.end, head.loads.total[Case.G]) == pytest.approx((1, 5, 5 * (4 + 4)))


@pytest.mark.parametrize(("strip", "heads"), [(0.15, 1), (0.16, 2)])
def test_a_narrow_strip_between_windows_is_no_pier(strip, heads):
    carried = carry(wall(openings=[(1, 2, 1, 2), (2 + strip, 4, 1, 2)]), [seat(0, 6)], weight=4)
    assert len(carried.wall.heads) == heads


def test_a_stepped_base_and_a_gable():
    outline = [(0, 0), (3, 0), (3, 1.5), (6, 1.5), (6, 3), (3, 5), (0, 3)]
    carried = carry(wall(outline=outline, family=Family.TIMBER_FRAMING), [seat(0, 3), seat(3, 6, 1.5)], weight=1)
    assert totals(carried) == pytest.approx([12, 7.5], rel=1e-3)
    assert [panel.z_bottom for panel in carried.wall.panels] == [0, 1.5]


def test_bearings_side_by_side_share_by_their_width():
    seats = [seat(0, 6, across=(-0.1, 0.05)), seat(0, 6, across=(0.05, 0.1))]
    assert totals(carry(wall(), seats, load(60, 0, 6))) == pytest.approx([45, 15])


def test_moments_come_from_where_the_floors_bear():
    left, right = {"across": (0, 0.1)}, {"across": (-0.11, -0.1), "kind": Seat.SIDE}
    floors = [load(60, 0, 6, case=case, **side) for case in (Case.G, Case.Q_A) for side in (left, right)]
    (panel,) = carry(wall(), [seat(0, 6, across=(-0.06, 0.1))], *floors).wall.panels
    assert panel.floor_sides == 2
    assert panel.top.M.high[Case.G] == pytest.approx(10 * 0.05 - 10 * 0.1)
    assert (panel.top.M.high[Case.Q_A, 0], panel.top.M.low[Case.Q_A, 0]) == pytest.approx((0.5, -1))
    assert panel.bottom.M.high[Case.G] == pytest.approx(20 * 0.02)


def test_the_rows_passed_down_are_bounded():
    loads = [load(1 + u % 1, u, u) for u in np.linspace(0, 60, 700)]
    assert len(carry(wall(60), [seat(0, 60)], *loads).reactions[0].loads) <= 100


part = st.floats(0, 1).map(lambda t: round(t, 9))
pair = st.tuples(part, part).map(sorted)


@settings(max_examples=120, deadline=None, derandomize=True)
@given(
    length=st.floats(0.3, 12),
    ridge=st.floats(0, 3),
    family=st.sampled_from([Family.MASONRY, Family.CONCRETE, Family.TIMBER_FRAMING]),
    openings=st.lists(st.tuples(pair, pair), max_size=4),
    seats=st.lists(st.tuples(pair, part), min_size=1, max_size=4),
    loads=st.lists(st.tuples(st.floats(-20, 100), pair, part), max_size=5),
)
def test_the_balance_holds_on_any_wall(length, ridge, family, openings, seats, loads):
    outline = [(0, 0), (length, 0), (length, 4), (length / 2, 4 + ridge), (0, 4)]
    holes = [(a * length, b * length, 3.9 * c, 3.9 * d) for (a, b), (c, d) in openings if min(b - a, d - c) > 1e-3]
    member = wall(length, outline=outline, openings=holes, family=family)
    bearings = [seat(a * length, b * length, 4 * z**4) for (a, b), z in seats]
    incoming = [load(P, (1.1 * a - 0.05) * length, b * length, 7 * z) for P, (a, b), z in loads]
    carried = carry(member, bearings, *incoming, weight=3)
    passed = sum(transfer.loads.total for transfer in carried.reactions)
    assert passed == pytest.approx(carried.loading.everything.total, abs=1e-7)
    for panel in carried.wall.panels:
        assert all(np.isfinite([cut.N, cut.M.high]).all() for cut in (panel.top, panel.middle, panel.bottom))


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    windows=st.lists(st.tuples(pair, pair), max_size=3), loads=st.lists(st.tuples(pair, part), min_size=1, max_size=4)
)
def test_the_resultant_keeps_its_place(windows, loads):
    holes = [
        (0.5 + 5 * a, 0.5 + 5 * b, 0.5 + 2 * c, 0.5 + 2 * d) for (a, b), (c, d) in windows if min(b - a, d - c) > 0.05
    ]
    incoming = [load(10, 0.3 + 5.4 * a, 0.3 + 5.4 * b, 3 * z) for (a, b), z in loads]
    carried = carry(wall(openings=holes), [seat(0, 0.4), seat(2, 5)], *incoming)
    assert resultant(carried) == pytest.approx(np.mean([t.bearing.centre[0] for t in incoming]), abs=0.05)
