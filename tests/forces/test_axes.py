"""Signs and axes, against statics."""

from itertools import product

import numpy as np
import pytest

from tests.forces.tables import NEW, OLD, OWN, SECTIONS, SHARED, in_kN, pier, read, refusal, storeys

# Legs of 4 × 0.4 and 2.6 × 0.4 m, so 2.64 m². The centroid is (1.6 × 2 + 1.04 × 0.2, 1.6 × 0.2 + 1.04 × 1.7) / 2.64.
ELL = ([4, 0.2], [0.2, 0.2]), ([0.2, 0.2], [0.2, 3])
CENTROID = np.array([3.408, 2.088, 0]) / 2.64
# One load on the top of the storey, near the tip of the long leg.
LOAD, POINT = np.array([300.0, -170, -5000]), np.array([3.5, 0.3, 4])


def resultants(level):
    """The force and the moment from above, by the right-hand rule."""
    return LOAD, np.cross(POINT - CENTROID - [0, 0, level], LOAD)


def as_etabs_reports(level, angle):
    """From the place where the compression acts: +M3 if that is on the +2 side, and +M2 on the +3 side."""
    second = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle)), 0])
    third = np.cross([0, 0, 1], second)
    thrust = POINT + LOAD * (level - POINT[2]) / LOAD[2] - CENTROID
    return LOAD[2], LOAD @ second, LOAD @ third, 0, -LOAD[2] * thrust @ third, -LOAD[2] * thrust @ second


@pytest.mark.parametrize("angle", [0, 90, 30, 180, -120])
@pytest.mark.parametrize(("heading", "case"), [(OLD, "E1"), (NEW, "E1,Combination,")])
@pytest.mark.parametrize("by_table", [False, True])
def test_an_l_pier_has_the_same_forces_whatever_its_local_axes(angle, heading, case, by_table):
    rows = [
        f"Story1,P1,{case},{end},{','.join(map(str, as_etabs_reports(z, angle)))}\n"
        for end, z in (("Top", 4), ("Bottom", 0))
    ]
    table = {"s.csv": f"{SECTIONS}Story1,P1,{angle},4000,660,1.291,0.791,0,4\n"}
    keys = {} if by_table else {"axis_angle": angle}
    found = read(
        heading + "".join(rows),
        {"sections": "s.csv"} if by_table else {},
        table,
        piers=[pier("L", *ELL, label="P1", **keys)],
    )
    expected = [(-force[2], *force[:2], *moment[:2]) for force, moment in map(resultants, (4, 0))]
    assert np.array(in_kN(found.piers)) == pytest.approx(np.array(expected))
    assert found.piers.is_top.tolist() == [True, False]
    assert [each for each in found.warnings if "axis 2" not in each or angle == 0] == []


def test_at_a_quarter_turn_by_hand():
    # Axis 2 is +y and axis 3 is -x. +M3 compresses +y, which is -Mx; +M2 compresses -x, which is -My.
    found = read(OLD + "Story1,W1,E1,Bottom,-900,10,20,0,30,40\n", piers=[pier("W1", *ELL, axis_angle=90)])
    assert in_kN(found.piers) == [(900, -20, 10, -40, -30)]


def test_an_envelope_has_its_corners_in_local_axes():
    rows = "Story1,W1,E1 Max,Bottom,-100,11,5,0,70,900\nStory1,W1,E1 Min,Bottom,-800,-13,-3,0,-50,-600\n"
    forces = read(OLD + rows, piers=[pier("W1", *ELL, axis_angle=30)]).piers
    cos, sin = 3**0.5 / 2, 0.5
    local = np.round(
        [(-N, Vx * cos + Vy * sin, Vy * cos - Vx * sin, -Mx * cos - My * sin, My * cos - Mx * sin)
         for N, Vx, Vy, Mx, My in in_kN(forces)], 6
    )  # fmt: skip
    assert {*map(tuple, local[:, [0, 3, 4]])} == {*product((-100, -800), (70, -50), (900, -600))}
    assert {*map(tuple, local[:, :3])} == {*product((-100, -800), (11, -13), (5, -3))}
    assert (forces.corner.tolist(), forces.combinations) == ([1, 2, 3, 4, 5, 6, 7, 8], ("E1",))


def test_the_engineers_own_envelope():
    rows = "W1,1,bottom,E1,800,11,5,70,900,Max\nW1,1,bottom,E1,100,-13,-3,-50,-600,min\nW1,1,top,E1,1,2,3,4,5,\n"
    *corners, alone = in_kN(read(OWN.replace("\n", ",step\n") + rows).piers)
    assert {(N, Mx, My) for N, _, _, Mx, My in corners} == {*product((800, 100), (70, -50), (900, -600))}
    assert {each[:3] for each in corners} == {*product((800, 100), (11, -13), (5, -3))}
    assert alone == (1, 2, 3, 4, 5)


def test_the_angle_is_never_assumed():
    table = OLD + "Story1,W1,E1,Bottom,-900,10,20,0,30,40\n"
    assert refusal(table).startswith("piers.0.axis_angle: ETABS' forces on 'W1' are in its local axes")
    sections = {"s.csv": SECTIONS + "Story1,W2,0,6000,400,3,0,0,4\n"}
    assert "s.csv has no row for it in storey 1" in refusal(table, {"sections": "s.csv"}, sections)
    own = OWN + "W1,1,top,E1,900,0,0,0,0\n"
    assert "remove this key" in refusal(own, piers=[pier("W1", *ELL, axis_angle=90)])


PLANAR = "Story1,W1,E1,Top,-900,100,0,0,0,0\nStory1,W1,E1,Bottom,-900,100,0,0,0,400\n"


@pytest.mark.parametrize(
    ("section", "keys", "words"),
    [
        ("0,6000,400,3,0,0,4", {}, []),
        ("0,6000,450,3,0,0,4", {}, ["the model's is 2.7 m² in storey 1, and the project's is 2.4 m²"]),
        ("0,6000,400,3.5,0,0,4", {}, ["centroid is up to 0.5 m"]),
        ("90,6000,400,3,0,0,4", {}, ["at 90° the project's pier is 0.4 m long", "across its thickness"]),
        ("90,6000,400,3,0,0,4", {"axis_angle": 0}, ["gives 90° in storey 1, and 0° is used"]),
        ("0,6000,400,3,0,0,3", {}, ["'Story1' is 3 m high"]),
    ],
)
def test_a_model_that_differs_from_the_project_is_warned_of(section, keys, words):
    files = {"s.csv": f"{SECTIONS}Story1,W1,{section}\n"}
    warnings = read(OLD + PLANAR, {"sections": "s.csv"}, files, piers=[pier("W1", ([0, 0], [6, 0]), **keys)]).warnings
    assert len(warnings) == len(words), warnings
    assert all(map(str.__contains__, warnings, words)), warnings


@pytest.mark.parametrize(
    ("top", "bottom", "words"),
    [
        ("900,100,50,0,0", "900,100,50,-200,400", ""),
        ("-900,100,0,0,0", "-900,100,0,0,400", "mostly in tension"),
        ("900,100,50,0,0", "900,100,50,200,400", "Mx changes against the sense of Vy"),
        ("900,100,0,0,400", "900,100,0,0,0", "My changes against the sense of Vx"),
        ("900,100,0,0,0", "900,100,0,0,400000", "My changes by 1e+03 times Vx"),
        ("900000,100,0,0,0", "900000,100,0,0,400", "far more than this concrete can carry"),
        ("0.9,0.1,0,0,0", "0.9,0.1,0,0,0.4", "less than the wall's own weight"),
        ("900,0,100,0,0", "900,0,100,-400,0", "across its thickness"),
    ],
)
def test_forces_that_show_a_wrong_sign_axis_or_unit(top, bottom, words):
    warnings = read(f"{OWN}W1,1,top,G1,{top}\nW1,1,bottom,G1,{bottom}\n").warnings
    assert [words in each for each in warnings] == [True] * bool(words), warnings


@pytest.mark.skipif(not SHARED.is_dir(), reason="needs the shared files")
def test_a_real_model_of_twelve_storeys():
    table, sections = (SHARED / "etabs" / f"twelve-storeys-pier-{name}.csv" for name in ("forces", "sections"))
    found = read(
        table.read_bytes(),
        {"sections": "s.csv", "combinations": {"gravity": ["SU01", "SU02"], "seismic": ["SU05", "SU06"]}},
        {"s.csv": sections.read_bytes()},
        storeys=[{"count": 12, "height": "2.38 m", "thickness": "0.15 m"}],
        piers=[pier("1B", ([41.42, 2.92], [41.42, 10.66]))],
    )
    forces = found.piers
    most = forces.where(forces.N.argmax())
    assert (most.N, most.storey, most.is_top) == (pytest.approx(578.4957 * 9806.65), 0, False)
    assert forces.combinations[most.combination] == "SU05"
    # The wall runs along y. No warning of statics: ETABS' shears have the sense that is taken here.
    assert np.abs(forces.Mx).max() > 50 * np.abs(forces.My).max()
    assert [each[:24] for each in found.warnings] == ["these combinations are n", "s.csv: the area differs "]
    assert "matched by their elevations" in found.notes


@pytest.mark.skipif(not SHARED.is_dir(), reason="needs the shared files")
def test_a_real_workbook_of_the_new_layout():
    found = read(
        (SHARED / "etabs-new-pier-forces.xlsx").read_bytes(),
        {"combinations": {"gravity": ["1.2D*"], "seismic": ["*1.4?+*"]}, "storeys": ["Cielo S02", "Cielo S01"]},
        storeys=storeys(2),
        piers=[pier("W1", ([0, 0], [6, 0]), label="PFel-A5-1")],
    )
    # Its Max and Min rows are alike, so each pair is one row.
    assert (len(found.piers), len(found.combinations), found.piers.corner.max()) == (24, 6, 0)
    assert found.piers.N[0] == pytest.approx(9.8434 * 9806.65)
    assert found.piers.N.max() == pytest.approx(182.7524 * 9806.65)
