import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from ccwcalc.mechanics.interaction import YieldSurface
from ccwcalc.mechanics.roots import find_root
from ccwcalc.mechanics.section import Bars, Outline
from tests.validation.peer import CHANNEL, LAWS

RECTANGLE = Outline([(0, 0), (6, 0), (6, 0.5), (0, 0.5)])


@st.composite
def star_polygons(draw):
    radii = np.array(draw(st.lists(st.floats(1, 6), min_size=3, max_size=12)))
    angles = np.linspace(0, 2 * np.pi, len(radii), endpoint=False) + draw(st.floats(0, 1))
    return radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])


def test_elastic_properties_by_hand():
    assert (RECTANGLE.area, RECTANGLE.inertia, RECTANGLE.shear_area) == pytest.approx((3, 0.5 * 6**3 / 12, 2.5))
    # A triangle's shear factor is 6/5 as well.
    triangle = Outline([(0, 0), (3, 1), (0, 2)])
    assert (triangle.area, triangle.inertia, triangle.shear_area) == pytest.approx((3, 2 * 3**3 / 36, 2.5))
    box = Outline([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
    assert (box.area, box.inertia) == pytest.approx((12, (4**4 - 2**4) / 12))


def test_one_point_of_a_rectangle_by_hand():
    # At 0.003 with its peak at 0.002, the block has 7/9 of fce b x, acting 17/42 x from the face.
    bars = Bars(np.array([0.1, 5.9]), np.array([0.25, 0.25]), np.array([0.1, 0.1]))
    x, steel = 2.0, np.pi / 4 * 0.1**2 * 491.4e6
    concrete = 7 / 9 * 65e6 * 0.5 * x
    state = YieldSurface(RECTANGLE, bars, LAWS, "right").at_load(concrete)
    assert state.face_strain / state.curvature == pytest.approx(x)
    assert float(state.M) == pytest.approx(concrete * (3 - 17 / 42 * x) + steel * 5.8)


def test_the_surface_closes_at_pure_tension_and_squash_and_has_no_value_beyond():
    surface = YieldSurface(Outline(CHANNEL), 0.01, LAWS, "left")
    tension, squash = -0.16125 * 491.4e6, 16.125 * 65e6 + 0.16125 * 491.4e6
    moments = surface.at_load(np.array([tension, squash, 1.000001 * tension, 1.000001 * squash, np.nan])).M
    assert moments[:2].tolist() == [0, 0]
    assert np.isnan(moments[2:]).all()


def test_steel_off_the_centre_gives_a_moment_in_pure_tension():
    bar = Bars(np.array([5.0]), np.array([0.25]), np.array([0.04]))
    force = bar.areas[0] * 491.4e6
    assert float(YieldSurface(RECTANGLE, bar, LAWS, "right").at_load(-force).M) == pytest.approx(-2 * force)


def test_the_curve_has_no_gap_even_near_the_squash_load():
    curve = YieldSurface(Outline(CHANNEL), 0.00457, LAWS, "left").curve(200)
    assert np.abs(np.diff(curve.N)).max() < 0.02 * np.ptp(curve.N)
    assert np.abs(np.diff(curve.M)).max() < 0.03 * np.ptp(curve.M)


@given(star_polygons())
def test_area_and_centroid_agree_with_shapely(points):
    outline, solid = Outline(points), shapely.Polygon(points)
    assert (outline.area, *outline.centroid) == pytest.approx((solid.area, *solid.centroid.coords[0]), abs=1e-9)


@given(star_polygons(), st.floats(-500, 500), st.integers(0, 11), st.floats(-0.03, 0.95))
def test_shifting_reversing_or_mirroring_a_section_changes_no_moment(points, shift, start, share):
    def moment(corners, face):
        outline = Outline(corners)
        return float(YieldSurface(outline, 0.01, LAWS, face).at_load(share * outline.area * 65e6).M)

    expected = pytest.approx(moment(points, "right"), rel=1e-8)
    assert moment(np.roll(points[::-1], start, axis=0) + np.array([shift, -shift / 2]), "right") == expected
    assert moment(points * (-1, 1), "left") == expected


@given(star_polygons(), st.floats(0.001, 0.08))
def test_no_state_has_a_larger_moment_than_the_largest(points, ratio):
    surface = YieldSurface(Outline(points), ratio, LAWS, "left")
    assert surface.curve(500).M.max() <= surface.at_largest_moment().M * (1 + 1e-9)


def test_roots_of_many_functions_at_once():
    targets = np.array([0, 2, 7.9, 8, 9])
    roots = find_root(lambda x: x**3 - targets, np.zeros(5), np.full(5, 2.0))
    assert roots[:4] == pytest.approx(np.cbrt(targets[:4]), abs=1e-12)
    assert np.isnan(roots[4])
