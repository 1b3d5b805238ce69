import csv
import math
from xml.etree import ElementTree

import numpy as np
import pytest

from ccwcalc import InputError
from ccwcalc.api.studies import sweep
from ccwcalc.methods.capacity.design_space.designs import is_accepted
from ccwcalc.sheet.checks import Check
from ccwcalc.sheet.expr import Quantity, Symbol
from ccwcalc.workflows.sweep import sweep as sweeps
from tests.helpers import FLAGSHIP, REMOVE, project, results, snapshot, write

RATIO = "piers.*.reinforcement.ratio"
VALUES = ["T_kN", "Mtot_kNm", "mu", "Vbase_kN"]


def assert_rows_equal_check(frame, keys, changes=None, base="cw12-30"):
    for row in frame.to_dict("records"):
        try:
            found = results((changes or {}) | {key: row[key] for key in keys}, base)
        except InputError as error:
            found = error
        if isinstance(found, InputError):
            assert row["status"] == "invalid"
            assert found.problems[0].message in row["reason"]
            assert np.isnan([row[key] for key in VALUES]).all()
            continue
        governing = max(found["directions"].values(), key=lambda each: math.inf if each["mu"] is None else each["mu"])
        assert row["status"] == found["status"]
        expected = [math.nan if governing[key] is None else governing[key] for key in VALUES]
        assert [row[key] for key in VALUES] == pytest.approx(expected, rel=1e-9, nan_ok=True)
        failed = {check["id"] for check in found["checks"] if check["status"] == "fail"}
        assert {each for each in row["reason"].split(", ") if each and "accepted" not in each} == failed


def test_the_flagships_row_has_the_independently_calculated_values():
    (row,) = sweep(FLAGSHIP, {"design.beta": 0.5}).to_dict("records")
    # T = (0.125 + 0.5 × 0.00914 × 491.4 / 65) × 16.125 m² × 65 MPa
    assert (row["status"], row["T_kN"], row["mu"]) == ("pass", pytest.approx(167_227.5), pytest.approx(2.829, 1e-3))


def test_each_row_equals_check(tmp_path):
    vary = {
        "design.beta": [-3, 0.4, 1],
        "piers.0.gravity.live": ["30000 kN"],
        "piers.1.reinforcement.ratio": "0.002,0.01,0.09",
    }
    frame = sweep(write(tmp_path / "a.yaml", project(base="unequal-piers")), vary)
    assert set(frame.status) == {"pass", "fail", "invalid"}
    assert_rows_equal_check(frame, vary, base="unequal-piers")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "vary", "statuses"),
    [
        (
            {},
            {"piers.*.gravity.n0": "0.125,0.7", "materials.fck": ["50 MPa", 50]},
            ["pass", "invalid", "fail", "invalid"],
        ),
        ({"design": {"coupling_shear": "167000 kN"}}, {RATIO: "0.002,0.00914"}, ["invalid", "pass"]),
        ({"accept": [{"check": "ductility", "reason": "Wind"}]}, {"design.beta": "-1,1"}, ["pass", "fail"]),
        ({"cantilever": True}, {"design.beta": "-1,0.5"}, ["fail", "pass"]),
        ({"code": "TBDY2018"}, {"design.beta": "0.5"}, ["fail"]),
    ],
)
def test_other_inputs_and_forms(tmp_path, changes, vary, statuses):
    frame = sweep(write(tmp_path / "a.yaml", project(changes)), vary, warn=lambda _: None)
    assert list(frame.status) == statuses
    assert_rows_equal_check(frame, vary, changes)


def test_a_key_takes_the_place_of_another_form_of_the_same_input():
    frame = sweep(FLAGSHIP, {"design.coupling_shear": "150 MN:160 MN:2", "piers.*.gravity.load": ["131 MN"]})
    assert list(frame.T_kN) == pytest.approx([150_000, 160_000])
    assert_rows_equal_check(frame[:1], frame.columns[:2], {"design.beta": REMOVE, "piers.*.gravity.n0": REMOVE})


def test_rows_keep_their_order_across_batches(monkeypatch):
    monkeypatch.setattr(sweeps, "_AT_ONCE", 7)
    told = []
    vary = {RATIO: "0.005:0.02:3", "piers.*.gravity.n0": "0.1,0.15", "design.beta": "-0.3:0.6:4"}
    frame = sweep(FLAGSHIP, vary, progress=told.append)
    ratio, n0, beta = (frame[key].to_numpy() for key in vary)
    assert list(beta[:5]) == [-0.3, 0, 0.3, 0.6, -0.3]
    assert frame.T_kN.to_numpy() == pytest.approx((n0 * 65e3 + beta * ratio * 491.4e3) * 16.125)
    assert told == [f"{rows} of 24 designs" for rows in (7, 12, 19, 24)]


def test_the_command_writes_a_table_a_csv_and_a_plot(cli, tmp_path):
    table, plot = tmp_path / "out" / "rows.csv", tmp_path / "curves.svg"
    vary = ["--vary", "design.beta=-1,0.5,2", "--vary", "project.name==1+1,$x^$"]
    done = cli("sweep", FLAGSHIP, *vary, "--csv", table, "--plot", plot)
    assert done.exit_code == 0
    assert "6 designs: 2 pass, 2 fail, 2 invalid" in done.stdout
    assert "167,230" in done.stdout
    with table.open(encoding="ascii", newline="") as file:
        rows = list(csv.DictReader(file))
    assert list(rows[0])[:7] == ["design.beta", "project.name", "status", *VALUES]
    assert (rows[0]["design.beta"], rows[0]["project.name"], rows[-1]["mu"]) == ("-1.0", "'=1+1", "")
    assert ElementTree.parse(plot).getroot().tag.endswith("svg")


def test_the_table_is_in_the_reports_units_and_a_long_one_is_cut(cli, tmp_path):
    path = write(tmp_path / "a.yaml", project({"report.units": "US"}))
    lines = cli("sweep", path, "--vary", "design.beta=0.5:0.6:1001").stdout.splitlines()
    assert "T (kip)" in lines[0]
    assert "37,594" in lines[1]  # 167,227.5 kN / 4.448222
    assert "981 more rows" in lines[11]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("", "name an input to vary"),
        ("--vary design.beta", "KEY=VALUES"),
        ("--vary design.beta=", "a value is missing"),
        ("--vary design.bta=1", "Did you mean 'beta'?"),
        ("--vary desing.beta=1", "Did you mean 'design'?"),
        ("--vary design=1", "a section"),
        ("--vary piers.2.gravity.n0=1", "from 0 to 1"),
        ("--vary design.beta=0:1", "FIRST:LAST:COUNT"),
        ("--vary design.beta=0:1:0.1", "whole number"),
        ("--vary design.beta=0:inf:3", "not a number"),
        ("--vary design.beta=0,05", "a comma starts a new value"),
        ("--vary materials.fck=40,50MPa", "give each its unit"),
        ("--vary materials.fck=40MPa:7ksi:2", "same unit"),
        (f"--vary {RATIO}=0.01 --vary piers.0.reinforcement.ratio=0.02", "the same value"),
        (f"--vary design.beta=0:1:1001 --vary {RATIO}=0.01:0.02:1000", "limit of 1,000,000"),
        ("--vary piers.*.gravity.n0=0:0.2:20001", "limit of 20,000"),
        ("--vary design.beta=0 --plot a.bmp", ".png"),
        ("--vary design.beta=0 --csv a.yaml", "the project file"),
        ("--vary design.beta=0 --csv a.svg --plot a.svg", "a file each"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(cli, tmp_path, monkeypatch, arguments, said):
    monkeypatch.chdir(tmp_path)
    before = snapshot(write(tmp_path / "a.yaml", project()).parent)
    done = cli("sweep", "a.yaml", "--csv", "rows.csv", *arguments.split())
    assert (done.exit_code, done.stdout) == (2, "")
    assert said in done.stderr
    assert snapshot(tmp_path) == before


def test_a_fault_of_the_file_is_bad_input_unless_the_sweep_replaces_it(tmp_path):
    path = write(tmp_path / "a.yaml", project({"materials.fck": 50}))
    with pytest.raises(InputError, match=r"materials\.fck"):
        sweep(path, {"design.beta": [0, 0.5]})
    assert list(sweep(path, {"materials.fck": "50,50.0"}).status) == ["invalid"] * 2
    assert list(sweep(path, {"materials.fck": ["50 MPa"]}).status) == ["pass"]


def test_a_failure_against_a_limit_with_no_value_cannot_be_accepted():
    demands, limits = Symbol(np.array([1, 3, 3, np.nan]), name="d"), Quantity(np.array([2, 2, np.nan, 2]))
    check = Check("rule", "Rule", "input", demands, upper=limits, reason="Agreed")
    assert is_accepted(check).tolist() == [False, True, False, False]
