"""Storey tables, however they were saved."""

import random

import pytest

from ccwcalc.errors import InputError
from tests.importing.writing import MASSES, MODEL, STOREYS, delimited, loaded, read, refusal, warnings_of, xlsx

ROWS = [
    ["storey", "height (m)", "mass (t)", "thickness (m)"],
    [1, 4.5, 1276.5, 0.75],
    [2, 4, 1200, 0.6],
    [3, 4, 1200, 0.6],
]
CLEAN = delimited(ROWS).decode()
EXPECTED = [
    {"count": "1", "height": "4.5 m", "mass": "1276500 kg", "thickness": "0.75 m"},
    {"count": "2", "height": "4 m", "mass": "1200000 kg", "thickness": "0.6 m"},
]
SAVED = {
    "clean": CLEAN,
    "semicolons and decimal commas": delimited(ROWS, ";", ","),
    "UTF-16 with tabs": delimited(ROWS, "\t").decode().encode("utf-16"),
    "Turkish code page": CLEAN.replace("storey", "Kat").replace("height", "Yükseklik").encode("cp1254"),
    "Excel's hint": "sep=;\n" + delimited(ROWS, ";", ",").decode(),
    "title and blank rows": "Tower A, storeys\n\n" + CLEAN.replace("\r\n", "\r\n,,,\r\n"),
    "case and spacing": CLEAN.upper().replace("(M)", " [m]").replace("(T)", "\xa0(t)").replace(",", " , "),
    "named sum": CLEAN + "Total,12.5,3676.5,\r\nChecked on site\r\n",
    "bare sum": CLEAN + ",12.5,3676.5,\r\n",
    "top first": delimited([ROWS[0], *ROWS[:0:-1]]),
    "quoted thousands": CLEAN.replace("1276.5", '"1,276.5"').replace("1200", '"1,200"'),
    "grouped by points": delimited(ROWS, ";", ",").replace(b"1276,5", b"1.276,5").replace(b"1200", b"1.200"),
    "grouped by no-break spaces": CLEAN.replace("12", "1\xa02"),
    "units in the cells": "storey,height,mass,thickness\n1,450 cm,1276.5 t,750 mm\n2-3,4 m,1200 t,0.6 m\n",
    "row of units": "Level,Height,Mass,Thickness\n,mm,kg,cm\nL3,4000,1.2e6,60\nL2,4000,1.2e6,60\nL1,4500,1276500,75\n",
    "elevations": "name,elevation_m,mass_t,thickness_m\nRoof,12.5,1200,.6\nB,8.5,1200,.6\nA,4.5,1276.5,.75\nBase,0,,\n",
    "aligned by spaces": delimited(ROWS, "    "),
    "Markdown": "".join(f"| {line} |\n" for line in CLEAN.replace(",", " | ").splitlines()),
    "workbook": xlsx([["Notes"]], [["Storeys"], [], *([None, *row] for row in ROWS), [None, "Sum", 12.5]]),
    "numbers as text": xlsx([[f" {cell}".replace(".", ",") for cell in row] for row in ROWS]),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_alike_however_it_was_saved(form):
    value, found = read("storeys", SAVED[form])
    assert (value, found.warnings) == (EXPECTED, [])


@pytest.mark.parametrize("seed", range(30))
def test_rows_and_columns_may_come_in_any_order(seed):
    pick = random.Random(seed)
    body = [[n, pick.randint(2500, 6000) / 1000, pick.randint(1000, 30000) / 10, 0.25] for n in range(1, 9)]
    order = pick.sample(range(4), 4)
    rows = [[row[at] for at in order] for row in [ROWS[0], *pick.sample(body, 8)]]
    separator, mark = pick.choice([",.", ";.", ";,", "\t.", "\t,"])
    value, _ = read("storeys", delimited(rows, separator, mark))
    found = [float(item[key].split()[0]) for item in value for key in ("height", "mass")]
    assert found == pytest.approx([each for row in body for each in (row[1], row[2] * 1000)])


HEAD = "storey,height (m),mass (t)\n"
REFUSED = {
    "thousands or decimal": ('storey,height (m),mass (t)\n1,4,"1,276"\n', "line 2, column 'mass (t)': '1,276' could"),
    "bare decimal comma": (HEAD + "1,4,5,1276\n2,4,1276\n", "line 2: this has 4 cells"),
    "no unit": ("storey,height,mass (t)\n1,4,1276\n", "the column has no unit"),
    "ton": ("storey,height (m),mass (ton)\n1,4,1276\n", "ambiguous"),
    "a force as mass": ("storey,height (m),mass (kN)\n1,4,1276\n", "not a unit of mass"),
    "a word": (HEAD + "1,4,1276\n2,4,#REF!\n", "line 3, column 'mass (t)': '#REF!' is not a number"),
    "missing storey": (HEAD + "1,4,1\n3,4,1\n", "'3' follows '1'"),
    "repeated storey": (HEAD + "1,4,1\n1,4,1\n", "twice"),
    "nameless row": (HEAD + "1,4,1\n,4,1\n2,4,1\n", "line 3, column 'storey': the cell is empty"),
    "nameless last row": (HEAD + "1,4,1\n2,4,1\n,4,1\n", "line 4, column 'storey': the cell is empty"),
    "nameless lowest row": (HEAD + "3,4,1\n2,4,1\n,5,1\n", "line 4, column 'storey': the cell is empty"),
    "nameless top level": ("storey,z (m)\n1,4\n2,8\n,12\n", "line 4, column 'storey': the cell is empty"),
    "row made a comment": (HEAD + "L1,4,1\nL2,4,1\n# L3,4,1\n", "line 4, column 'storey': this row may be a comment"),
    "the same with slashes": (HEAD + "L1,4,1\nL2,4,1\n//L3,4,1\n", "this row may be a comment"),
    "empty top row": (HEAD + "1,4,1\n2,,\n", "line 3, column 'height (m)': the cell is empty"),
    "no order": ("height (m),mass (t)\n4,1\n5,2\n", "order: top first"),
    "two masses": ("storey,height (m),mass (t),floor mass (t)\n1,4,1,2\n", "could be meant as well"),
    "height against elevation": ("storey,height (m),z (m)\n1,4,4\n2,4,9\n", "5 m above the one below"),
    "two tables": (xlsx(ROWS, ROWS), "give 'sheet'"),
    "formula with no value": (xlsx([ROWS[0], [1, 4, "=2*600", 0.5]]), "formula that was saved without its value"),
    "cut short": (xlsx(ROWS)[:900], "damaged or cut short"),
    "old workbook": (b"\xd0\xcf\x11\xe0" + bytes(50), "save it as xlsx"),
    "too many": (HEAD + "".join(f"{n},4,1\n" for n in range(1, 600)), "limit of 500"),
    "no table": ("a,b\n1,2\n", "has no table of storeys"),
}


@pytest.mark.parametrize("fault", REFUSED)
def test_what_is_doubtful_is_refused_with_its_place(fault):
    content, words = REFUSED[fault]
    assert words in refusal("storeys", content)


@pytest.mark.parametrize(
    "content",
    [
        HEAD + "1,4,1\n2,4,1\nSummit,4,1\n",
        "# " + HEAD + "1,4,1\n2,4,1\n3,4,1\n#4,4,1\n",
        HEAD + "1-3,4,1\n,12,3\n",
        "storey,z (m),mass (t)\n1,4,1\n2,8,1\n3,12,1\n,12,3\n",
        "storey,z (m),mass (t)\n3,12,1\n2,8,1\n1,4,1\n,0,\n",
    ],
)
def test_each_storey_is_read_and_no_sum_or_comment_is(content):
    assert read("storeys", content)[0] == [{"count": "3", "height": "4 m", "mass": "1000 kg"}]


def test_a_unit_key_must_agree_with_the_heading():
    assert read("storeys", "storey,height\n1,13.5\n", unit="ft")[0][0]["height"] == "4.1148 m"
    assert read("storeys", "storey,height\n1,13'-6\"\n")[0][0]["height"] == "4.1148 m"
    assert "make the two agree" in refusal("storeys", CLEAN, unit="mm")


ETABS = [("4.25 m", "520000 kg"), ("3.5 m", "500000 kg"), ("3.5 m", "400500.5 kg")]


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (xlsx(**MODEL), {}),
        (delimited([row for table in MODEL.values() for row in [*table, []]], ";", ","), {}),
        (delimited(STOREYS), {"masses": "m", "files": {"m": xlsx(MASSES)}}),
    ],
    ids=["one workbook", "one CSV", "two files"],
)
def test_etabs_runs_top_first_and_masses_go_by_name(content, keys):
    value, _ = read("storeys", content, **keys)
    assert [(item["height"], item["mass"]) for item in value] == ETABS


def test_a_storey_without_a_mass_is_refused():
    assert "no mass for the storey 'L2'" in refusal("storeys", xlsx(STOREYS, MASSES[:4] + MASSES[5:]))


def test_keys_beside_the_file_give_what_it_lacks():
    ranges = [{"storeys": 1, "thickness": "0.7 m"}]
    value, found = read("storeys", xlsx(**MODEL), basements=1, thickness="0.5 m", ranges=ranges)
    assert [(item.get("basement"), item["thickness"]) for item in value[1:]] == [(None, "0.7 m"), (None, "0.5 m")]
    assert (value[0]["basement"], found.warnings) == ("true", [])
    assert "'thickness' is not used" in warnings_of(read("storeys", CLEAN, thickness="1 m")[1])


def test_a_later_fault_names_the_file_and_row_and_is_not_repeated_for_every_row():
    table = HEAD + "".join(f"{n},4000,{500 + n}\n" for n in range(1, 21))
    with pytest.raises(InputError) as caught:
        loaded({"storeys": {"file": "s.csv", "thickness": "0.5 m"}}, {"s.csv": table})
    assert "storeys.0.height: s.csv, line 2: '4000 m' must be at most" in str(caught.value)
    assert len(caught.value.problems) == 4


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"file": "s.csv", "mass": "500 t"}, "storeys.thickness: s.csv: the table does not give this"),
        ({"file": "s.csv", "thickness": "1 m"}, "storeys.mass: s.csv: the table does not give this"),
        ({"file": "s.csv", "thicknes": "1 m"}, "storeys.thicknes: unknown key. Did you mean 'thickness'?"),
        ({"file": "absent.csv"}, "'absent.csv' cannot be read"),
    ],
)
def test_a_bad_reference_is_one_problem(keys, words):
    with pytest.raises(InputError) as caught:
        loaded({"storeys": keys}, {"s.csv": delimited(STOREYS)})
    assert [words in str(problem) for problem in caught.value.problems] == [True]


def test_a_mass_that_smells_of_a_wrong_unit_warns():
    table = HEAD.replace("(t)", "(kg)") + "1-20,3.5,900\n"
    core = loaded({"storeys": {"file": "s.csv", "thickness": "0.5 m"}}, {"s.csv": table})
    assert "s.csv, line 2: 0.9 t is far from the usual" in warnings_of(core).replace("0.90000", "0.9")
