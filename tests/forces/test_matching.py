"""Which rows are whose, and what is said of the others."""

import hashlib

import numpy as np
import pytest

from ccwcalc.inputs.meaning import changed_inputs
from tests.forces.tables import NEW, OLD, OWN, SECTIONS, in_kN, pier, read, refusal, storeys

TWO = [pier("W1", ([0, 0], [6, 0])), pier("W2", ([8, 0], [14, 0]))]
ETABS = [pier("W1", ([0, 0], [6, 0]), axis_angle=0)]
BEAMS = "beam,storey,combination,V (kN),M (kN*m)\n"


def own(piers=("W1",), levels=(1,), cases=("E1",), ends=("bottom", "top")):
    return OWN + "".join(f"{p},{s},{e},{c},900,0,0,0,0\n" for p in piers for s in levels for c in cases for e in ends)


def etabs(*levels):
    """The axial force tells the row's place among these."""
    rows = (f"{name},W1,E1,{end},-{n}000,0,0,0,0,0\n" for n, name in enumerate(levels, 1) for end in ("Top", "Bottom"))
    return OLD + "".join(rows)


def by_storey(found):
    return {int(storey): N / 1e6 for storey, N in zip(found.piers.storey, found.piers.N, strict=True)}


def beam(start=6, **keys):
    line = {"from": [start, 0], "to": [start + 2, 0], "unit": "m"}
    return {"type": "conventional", "depth": "0.8 m", "line": line} | keys


def test_combinations_by_name_and_by_pattern():
    patterns = {"gravity": ["1.2*D", "g?"], "wind": "[W]*", "seismic": ["E*"]}
    found = read(own(cases=("1.2*D", "1.2E+D", "G1", "[W]x", "E1")), {"combinations": patterns})
    assert found.combinations == {"1.2*D": "gravity", "G1": "gravity", "[W]x": "wind", "E1": "seismic"}
    assert (found.unnamed, len(found.piers)) == (("1.2E+D",), 8)
    assert found.warnings == ["these combinations are not named, so they are not checked: '1.2E+D'"]


@pytest.mark.parametrize(
    ("table", "forces", "words"),
    [
        (own(), {"combinations": {"wind": ["*1"], "seismic": ["E*"]}}, "also listed under 'wind'"),
        (own(), {"combinations": {}}, "no combination is named"),
        (own(ends=("top", "bottom", "Top")), {}, "lines 2 and 4: these give the same pier, storey"),
        (own(ends=("middle",)), {}, "'middle' is no location"),
        (own(levels=(2,)), {}, "the table has storey 2, and the project has 1"),
        (own(piers=("P1",)), {}, "piers.0.label: f.csv has none of the project's piers"),
        (own(piers=("w1", "W 1")), {}, "could be any of 'w1', 'W 1'"),
        (own().replace("My (kN*m)", "My"), {}, "column 'My': the column has no unit"),
        (own().replace("My (kN*m)", "My (kN)"), {}, "column 'My (kN)'"),
        (own().replace("My (kN*m)", "M3 (kN*m)"), {}, "whose axes and signs differ"),
        (own().replace("Vy (kN)", "Q (kN)"), {}, "no column 'Vy'"),
        (own().replace("top,E1,900", "top,E1,"), {}, "line 3, column 'N (kN)': the cell is empty"),
        (own().replace("W1,1,top", ",1,top"), {}, "line 3, column 'pier': the cell is empty"),
        (own(cases=("E1 Max",)), {}, "'E1' has a Max row and no Min row"),
        (own(cases=("E1 Max", "E1 Min", "E1")), {}, "these give the same pier"),
        (own(), {"sections": "f.csv"}, "forces.sections: f.csv has no table of pier sections"),
        (own(), {"beams": "none.csv"}, "forces.beams: 'none.csv' cannot be read"),
        (own(), {"storeys": ["1", "2"]}, "2 names for 1 storeys"),
    ],
    ids=lambda each: each if isinstance(each, str) and "\n" not in each else "",
)
def test_refusals(table, forces, words):
    assert words in refusal(table, forces)


def test_labels():
    piers = [TWO[0] | {"label": "W2"}, TWO[1] | {"label": "p 1"}]
    assert read(own(piers=("P1", "W2")), piers=piers).piers.member.tolist() == [1, 1, 0, 0]
    assert "give each pier its own label" in refusal(own(piers=("W2",)), piers=[piers[0], TWO[1]])
    assert "has no pier 'p 1'" in refusal(own(piers=("W2",)), piers=piers)


def test_what_is_missing_and_what_is_not_used():
    table = own(piers=("W1", "W7"), levels=(1, 2), cases=("E1", "E2")) + "W2,1,top,E1,900,0,0,0,0\nSum,30,,,1,2,3,4,5\n"
    found = read(table, piers=[TWO[0] | {"storeys": "1"}, TWO[1]], storeys=storeys(2))
    assert found.without_rows == {"W2": (1,)}
    assert [each.removeprefix("f.csv: ") for each in found.warnings if "cantilever" not in each] == [
        "the rows of 'W7' are not used: no member of the project has such a name or label",
        "the rows of 'W1' in '2' are not used: the project has no such member there",
        "the numbers in line 19 are not used: they name no member",
        "the pier 'W2' has no rows in storey 2, and is not checked there",
        "the pier 'W2' has no row of 'E2' in storey 1: what is missing is not checked (1 in all)",
        "the pier 'W2' has 'E1' at one end of storey 1 only: the other end is not checked (1 in all)",
    ]
    assert found.document.sources[0].totals.startswith("5 of 17 rows are used. Storeys: 1. Combinations: 2.")
    assert found.files == (("f.csv", hashlib.sha256(table.encode()).hexdigest()),)
    assert found.document.referenced == {"inputs/f.csv": table.encode()}


def test_a_load_case_is_warned_of():
    rows = "".join(f"Story1,W1,E1,LinStatic,,{end},-900,0,0,0,0,0\n" for end in ("Top", "Bottom"))
    assert "these are load cases" in read(NEW + rows, piers=ETABS).warnings[0]


def test_storeys_by_number_only_if_all_are_there():
    keys = {"piers": ETABS, "storeys": storeys(2)}
    assert by_storey(read(etabs("Story2", "Story1"), **keys)) == {0: 2, 1: 1}
    for names in (("Story2",), ("3F", "2F"), ("Roof", "L1"), ("Story3", "Story2", "Story1")):
        assert refusal(etabs(*names), **keys).startswith("forces.storeys: nothing says which")
    found = read(etabs("Roof", "L1", "Pit"), {"storeys": ["L1", "Roof"]}, **keys)
    assert by_storey(found) == {0: 2, 1: 1}
    assert found.warnings == ["f.csv: the rows of 'Pit' are not used: the project has no such storey"]


def test_storeys_by_elevation():
    def matched(rows, forces=None, **keys):
        sections = SECTIONS + "".join(f"{name},W1,0,6000,400,3,0,{bottom},{top}\n" for name, bottom, top in rows)
        table = etabs(*(name for name, _, _ in rows))
        return read(table, {"sections": "s.csv"} | (forces or {}), {"s.csv": sections}, **keys)

    # The numbers in the names run against the elevations.
    rows = [("S1", 4, 8), ("S3", -3, 0), ("S2", 0, 4)]
    found = matched(rows, storeys=storeys(1, "3 m", basement="true") + storeys(2))
    assert (by_storey(found), found.warnings) == ({0: 3, 1: 1}, [])
    assert "basements: 'S3'" in found.notes
    with pytest.raises(Exception, match=r"'S3' is 3 m high, and storey 1 is 4 m high.*\[S3, S2, S1\]"):
        matched(rows, storeys=storeys(3))
    with pytest.raises(Exception, match="another order"):
        matched(rows, {"storeys": ["S1", "S2"]}, storeys=storeys(2))


def test_storeys_by_the_names_of_the_projects_table():
    files = {"t.csv": "storey,elevation (m)\nRoof,8\nPodium,4\n"}
    found = read(etabs("Roof"), {}, files, piers=ETABS, storeys={"file": "t.csv", "thickness": "0.4 m"})
    assert (by_storey(found), found.storey_names) == ({1: 1}, ("Podium", "Roof"))


def with_beams(table, beams, piers=TWO):
    forces = own(piers=[each["name"] for each in piers], levels=(1, 2))
    return read(forces, {"beams": "b.csv"}, {"b.csv": table}, piers=piers, storeys=storeys(2), coupling_beams=beams)


def test_beams_by_name_label_and_tag():
    rows = BEAMS + "B1,1,E1,10,1\nB2,2,E1,20,2\nB1,2,E1,30,3\nL1,1,E1,40,4\nL1,2,E1,50,5\n"

    def shears(beams):
        forces = with_beams(rows, beams).beams
        return list(zip(forces.storey.tolist(), forces.Vx / 1e3, strict=True))

    assert shears([beam(name="B1", storeys="1"), beam(label="B2", storeys="2")]) == [(0, 10), (1, 20)]
    assert shears([beam(per_storey=2, label=["B1", "B2"])]) == [(0, 10), (1, 20), (1, 30)]
    assert shears([beam()]) == [(0, 40), (1, 50)]
    with pytest.raises(Exception, match="none of the project's beams"):
        shears([beam(name="C1")])


def test_one_name_in_two_lines():
    piers = [*TWO, pier("W3", ([16, 0], [22, 0]))]
    found = with_beams(BEAMS + "B,1,E1,10,1\nB,2,E1,20,2\n", [beam(name="B"), beam(14, name="B")], piers)
    assert (found.beams.member.tolist(), found.beams.members) == ([0, 1, 0, 1], ("L1", "L2"))
    assert "used for every line that has the name" in found.warnings[0]


def test_spandrel_forces():
    heading = OLD.replace("Pier", "Spandrel").replace("kN,kN,kN,kN-m,kN-m,kN-m", "kip,kip,kip,kip-ft,kip-ft,kip-in")
    rows = "1,S1,E1 Max,Right,1,100,2,3,4,1200\n1,S1,E1 Min,Right,1,-50,2,3,4,-600\n"
    found = with_beams(heading + rows, [beam(label="S1")])
    expected = [(444.822, 135.582), (444.822, -67.791), (-222.411, 135.582), (-222.411, -67.791)]
    assert np.array(in_kN(found.beams))[:, [1, 4]] == pytest.approx(np.array(expected), abs=1e-3)
    assert found.beams.is_top.all()
    assert "has no rows in storey 2" in found.warnings[0]


def test_the_order_of_patterns_is_no_change():
    def section(*patterns):
        return {"forces": read(own(), {"combinations": {"seismic": patterns}}).form}

    assert list(changed_inputs(section("E*", "Q"), section("Q", "E*"), "SI")) == []
    assert list(changed_inputs(section("E*", "Q"), section("E*"), "SI")) == [
        ("forces.combinations.seismic", "E*, Q", "E*", "")
    ]


def test_what_is_listed_as_unused_is_not_checked_and_gives_no_warning():
    table = own(cases=("Dead", "E1"))
    found = read(table, {"combinations": {"seismic": ["E*"], "unused": ["Dead"]}})
    assert (found.combinations, found.unnamed, found.warnings) == ({"E1": "seismic"}, ("Dead",), [])
    assert "also listed under 'seismic'" in refusal(table, {"combinations": {"seismic": ["E*"], "unused": ["*"]}})
