"""Storeys and beams that would fail before the base does, and advice that must be usable as it stands."""

import pytest

from ccwcalc.methods.capacity.extensions.weak_storey import weak_storey
from ccwcalc.sheet.text import plain
from ccwcalc.workflows import registry
from tests.helpers import REMOVE, load, project, results, row

UNIFORM = {"storeys": [{"count": 30, "height": "4 m", "mass": "1276 t", "thickness": "0.75 m"}]}


def with_steel_above(ratio):
    steel = [{"storeys": 1, "ratio": 0.04}, {"storeys": "2-top", "ratio": ratio}]
    return UNIFORM | {"piers.*.reinforcement": steel, "design.beta": -0.2}


def ids(found):
    return [each["id"] for each in found["checks"]]


def test_steel_that_stops_above_the_base_moves_the_hinge():
    found = results(with_steel_above(0.002))
    weak, base = row(found, "weak_storey"), found["directions"]["+x"]
    assert weak["status"] == "warning"
    assert "in storey 2" in weak["message"]
    # With equal floors, the share is 1 − Σi / Σi² = 1 − 465 / 9455.
    assert weak["demand"] == pytest.approx(0.950820 * base["Mtot_kNm"], rel=1e-6)
    # The storey is the base of a core with its steel, 29/30 of the gravity load and 29 of the 30 equal beams.
    above = {
        "piers.*.reinforcement": {"ratio": 0.002},
        "piers.*.gravity": {"load": f"{found['piers'][0]['N0_kN'] * 29 / 30} kN"},
        "design": {"coupling_shear": f"{base['T_kN'] * 29 / 30} kN"},
    }
    assert weak["limit"] == pytest.approx(results(UNIFORM | above)["directions"]["+x"]["Mtot_kNm"], rel=1e-6)


def test_beams_that_stop_move_the_hinge():
    beams = [project()["coupling_beams"] | {"storeys": "1-15", "depth": "2 m"}]
    (weak,) = weak_storey(load(project(UNIFORM | {"coupling_beams": beams}))).checks
    assert weak.status == "warning"
    assert "in storey 16" in plain(weak.message)
    # The part above is two piers with half their gravity load and no beams.
    above = results(UNIFORM | {"piers.*.gravity": {"n0": 0.0625}, "design": {"coupling_shear": "0 kN"}})
    assert weak.upper.to("kN*m") == pytest.approx(above["directions"]["+x"]["Mtot_kNm"], rel=1e-6)


def test_steel_that_is_cut_back_a_little_leaves_the_hinge_at_the_base():
    assert not weak_storey(load(project(with_steel_above(0.039)))).checks
    assert not weak_storey(load(project())).entries


def test_short_conventional_beams_warn_at_a_high_stress():
    beams = {"type": "conventional", "span": "1.25 m", "depth": "1.25 m", "width": "0.5 m", "per_storey": 2}
    beams |= {"diagonal_offset": "0.2 m"}
    changes = UNIFORM | {"coupling_beams": beams, "design": {"coupling_shear": "120000 kN"}}
    # 120,000 kN / 60 beams / (500 × 1250 × √50) = 0.45255
    assert row(results(changes), "short_beams")["demand"] == pytest.approx(0.45255, rel=1e-4)
    assert "short_beams" not in ids(results(changes | {"coupling_beams.span": "2.5 m"}))


def remedies(changes):
    return " ".join(map(plain, registry.run(load(project(UNIFORM | changes))).remedies))


def test_too_few_beam_bars_are_named_as_the_fault():
    words = remedies({"coupling_beams.diagonals": "2 D50", "design": REMOVE})
    assert "Add bars to the beams" in words
    assert "Raise β" not in words


def test_a_beta_that_loses_the_tension_margin_is_not_advised():
    # With almost no gravity load the margin is about 1 / β, and only β above 0.9 passes: 1.11 < 1.2.
    design = {"beta": 0.3, "shear_reading": "calibrated", "shear_reason": "Chapter 8"}
    words = remedies({"piers.*.reinforcement.ratio": 0.02, "piers.*.gravity": {"load": "1000 kN"}, "design": design})
    assert "but with a warning about the margin against tension yield" in words
    assert "Raise β" not in words
