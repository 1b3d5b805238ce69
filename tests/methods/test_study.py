"""The parametric study of the thesis' eight buildings."""

import csv

import pytest

import ccwcalc
from tests.companions import found
from tests.helpers import DATA, FLAGSHIP, results
from tests.package.pages import page_texts, text_outside_margins


@pytest.fixture(scope="module")
def study():
    return found("study", base="cw12-30")["study"]


def test_its_table_5_9_is_the_published_one(study):
    with (DATA / "reference" / "vuran-table-5-9.csv").open(encoding="utf-8") as file:
        published = {
            (float(line["n0"]), int(line["rho_multiple"]), float(line["beta"])): (float(line["nT"]), float(line["mu"]))
            for line in csv.DictReader(file)
            if line["mu"]
        }
    cells = {(each["n0"], round(each["rho"] / 0.00457), each["beta"]): each for each in study["table_5_9"]}
    assert {key: (cells[key]["nT_thesis"], cells[key]["mu_thesis"]) for key in published} == published
    assert [cells[key]["nT"] for key in published] == pytest.approx([nT for nT, _ in published.values()], abs=0.001)


@pytest.mark.parametrize("name", ["CW10-25", "CW12-40", "CW16-50"])
def test_a_design_of_the_study_is_what_check_gives(study, name):
    for design in [each for each in study["buildings"][name]["designs"] if each["mu"]][::25]:
        changes = {"design.beta": design["beta"], "piers.*.gravity.n0": design["n0"]}
        changes["piers.*.reinforcement.ratio"] = design["rho"]
        alone = results(changes, name.lower())["directions"]["+x"]
        assert (design["Mtot_kNm"], design["mu"]) == pytest.approx((alone["Mtot_kNm"], alone["mu"]))


@pytest.mark.slow
def test_its_cover_does_not_pass_the_projects_own_core(tmp_path):
    package = ccwcalc.build(FLAGSHIP, out=tmp_path, template="study", key=ccwcalc.Key.self_signed())
    cover, *sheets = page_texts(package.path)
    # A building's chapter opens on the sheet that has its figure.
    assert ["CW12-40: overturning" in each for each in sheets if "has 40 storeys and is" in each] == [True]
    assert (package.label, "STUDY" in cover, "PASS" in cover) == ("STUDY", True, False)
    assert (text_outside_margins(package.path), ccwcalc.verify(package.path, recompute=True).ok) == ([], True)
