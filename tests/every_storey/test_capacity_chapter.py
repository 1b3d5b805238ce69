"""The checks of every storey in the capacity template: for a model's forces, or for those of the 15 steps."""

from math import pi

import numpy as np
import pytest

from ccwcalc.errors import InputError
from ccwcalc.methods.capacity.code.chapter import code_checks
from ccwcalc.methods.capacity.code.every_storey import storey_design
from ccwcalc.methods.capacity.extensions.assumptions import not_checked
from ccwcalc.workflows import registry
from tests.every_storey.cores import pier
from tests.every_storey.projects import STEEL, loaded
from tests.package.links import composed, dead_ends

GRAVITY = {"gravity": {"dead": "6000 kN", "live": "1000 kN"}}
BEAM = {"type": "diagonal", "depth": "1 m", "diagonal_offset": "0.2 m", "diagonals": "4 D25"}
# Each beam yields at 2 × 4 × 490.9 mm² × 1.17 × 420 MPa × sin α, where tan α = 0.6 / 2.
V_BEAM = 2 * 4 * pi / 4 * 25**2 * 1.17 * 420 * 0.6 / np.hypot(0.6, 2)
# 1.2 + 0.2 SDS, where SDS is two thirds of 1.5.
GAMMA = 1.4
FORCES = {"file": "forces.csv", "combinations": {"seismic": ["E*"]}, "roof_displacement": {"x": "0.1 m"}}
ROWS = [
    (name, storey, location, combination, 4000, sign * 300, 0, 0, sign * 6000 / storey)
    for name in ("W1", "W2")
    for storey in range(1, 7)
    for location in ("bottom", "top")
    for combination, sign in (("E1", 1), ("E2", -1))
]


def core(layout="row", steel=STEEL, template="capacity", **sections):
    piers = [pier("W1", ([0, 0], [6, 0]), steel=steel), pier("W2", ([8, 0], [14, 0]), steel=steel)]
    place = {"span": "2 m"} if layout == "row" else {"line": {"unit": "m", "from": [6, 0], "to": [8, 0]}}
    data = {
        "layout": layout,
        "storeys": [{"count": 6, "height": "4 m", "mass": "500 t", "thickness": "0.4 m"}],
        "piers": [each | GRAVITY for each in piers],
        "coupling_beams": [BEAM | place],
        "spectrum": {"level": "MCE", "code": "ASCE7-16", "SMS": 1.5, "SM1": 0.9, "TL": "8 s"},
        "forces": None,
    }
    return loaded(ROWS, template, **data | sections)


def statuses(project, id):
    return {check.status for check in code_checks(project).checks if check.id == id}


def along_x(project):
    forces = storey_design(project).forces
    return forces.where(np.array([name[1] == "x" for name in forces.combinations])[forces.combination])


@pytest.fixture(scope="module")
def row():
    return core()


@pytest.fixture(scope="module")
def with_forces():
    return core(forces=FORCES)


def test_the_axial_force_is_the_factored_gravity_load_and_the_beams_above(row):
    forces = along_x(row)
    pressed = forces.where((forces.member == 1) & (forces.combination == forces.combinations.index("+x")))
    floors_above = np.arange(6, 0, -1)
    assert pytest.approx((GAMMA * 6e6 + 1e6) * floors_above / 6 + V_BEAM * floors_above) == pressed.N
    assert pressed.My[0] > 0
    assert np.isnan(pressed.My[1:]).all()


def test_the_roof_displacement_is_that_of_the_design_earthquake(row):
    modal = registry.run(row).results["modal"]
    S_d = modal["Sae_g"] * 9.81 * (modal["T1_s"] / 2 / pi) ** 2
    at_the_roof = modal["participation_factor"] * modal["mode_shape"][-1] * S_d
    assert storey_design(row).values.roof_displacement.x == pytest.approx(at_the_roof * 2 / 3, rel=1e-3)


def test_the_same_core_in_plan_gets_the_same_forces(row):
    in_a_row, in_plan = along_x(row), along_x(core("plan"))
    for name in ("N", "Vx", "My"):
        assert getattr(in_plan, name) == pytest.approx(getattr(in_a_row, name), rel=0.005, nan_ok=True)


def test_without_forces_the_boundary_elements_are_checked_and_bending_is_not(row):
    assert statuses(row, "boundary_length") == {"pass"}
    assert statuses(row, "wall_bending") == {"not_checked"}
    (zone,) = STEEL["zones"]
    sparse = zone | {"hoops": {"bar": "D8", "spacing": "600 mm"}}
    assert "fail" in statuses(core(steel=STEEL | {"zones": [sparse]}), "boundary_hoops")
    assert statuses(core(steel={"ratio": 0.01}), "boundary_elements") == {"not_checked"}


def test_with_forces_the_chapter_is_that_of_the_walls_template(with_forces):
    alone = registry.run(core(template="walls", forces=FORCES)).results
    assert registry.run(with_forces).results["walls"] == alone["walls"]


def test_forces_do_not_shorten_the_list_of_what_is_not_checked():
    shared = {
        "combinations of forces, or of their signs, that the table of forces does not give",
        "the minimum eccentricity",
        "the rules for tall buildings (Chapter 13)",
        "the rules of TBDY2018 that are not listed in this package",
    }
    row, in_plan = (set(not_checked(core(layout, code="TBDY2018", forces=FORCES))) for layout in ("row", "plan"))
    walls = registry.run(core(template="walls", code="TBDY2018", forces=FORCES)).results["not_checked"]
    assert shared <= in_plan & set(walls)
    assert row - in_plan == {"the ductility demand along y"}


@pytest.mark.parametrize("code", ["TBDY2018", "EC8-2004"])
def test_conventional_beams_of_steel_beyond_the_codes_range(code):
    """Their strength and their limits share one line for the design yield strength."""
    beam = {"type": "conventional", "depth": "0.6 m", "diagonal_offset": "0.08 m", "bars": "4 D25", "span": "2 m"}
    project = core(code=code, forces=FORCES, coupling_beams=[beam], materials={"fck": "40 MPa", "fyk": "750 MPa"})
    assert statuses(project, "steel_maximum") == {"fail"}


def test_the_shear_of_step_14_can_only_warn(with_forces):
    results = registry.run(with_forces).results
    (estimated,) = (check for check in results["checks"] if check["id"] == "estimated_shear")
    assert estimated["demand"] == pytest.approx(results["directions"]["+x"]["Vbase_kN"])
    assert (estimated["status"], statuses(with_forces, "wall_leg_shear")) == ("warning", {"pass"})


@pytest.mark.slow
@pytest.mark.parametrize("layout", ["row", "plan"])
@pytest.mark.parametrize("forces", [None, FORCES])
def test_every_link_ends_at_an_input(layout, forces):
    project = core(layout, forces=forces)
    assert dead_ends(project, composed(project)) == []


@pytest.mark.parametrize(
    ("sections", "message"),
    [({"demands": {"wind": {"pier_shear": "100 kN"}}}, "these are not used"), ({"code": None}, "add 'code'")],
)
def test_forces_need_a_code_and_replace_the_demands(sections, message):
    with pytest.raises(InputError, match=message):
        core(forces=FORCES, **sections)
