"""Every force that a package prints is checked, or is named under "Not checked"."""

import re

import pytest

from ccwcalc.workflows import registry
from tests.companions import loaded
from tests.helpers import REMOVE
from tests.methods.printed_forces import is_within, sort_out
from tests.methods.test_defaults import EXAMPLES
from tests.nonlinear import cores

PIER_SHEAR = r"V_(base|pr|cal|p)'?(@[+-]?[xy]|@code)?"
# Strengths, limits and proofs of equilibrium are no demands. Nor is a force that the method sizes steel for,
# or one that only decides whether a rule applies.
NO_DEMANDS = {
    "capacity": r"F(_[12])?'?(\[.*\])?@[+-][xy]|N_sq\[.*\]|V_lim@code-.*|V_e@steel.*|V_d@beams-.*"
    r"|N_(T,)?sum'?@[+-][xy]|M_(I|II|III|IV)@angles|N_b'?@sway.*|N_u,0@boundary.*",
    "classroom": r".*@hand|M_un@\+x",
    "displacement": r"M_[12]|M_b",
    "plastic": r"V_e|W_x|W_m",
    "replaceable": r"V_e",
    "study": r"F_[12]@\+x",
}
# Other forces, each with the words under "Not checked" that must name it.
NAMED = {
    "capacity": {
        r"V_(base|p)'@[+-][xy]": "the design shear of the piers as detailed",
        r"V_pr'?(@[+-]?[xy])?": "the pier shear of Eq. 5.1 as printed",
        r"V_(base|max)@y": "pier shear along y",
        r"V_prob@detailing-.*": "the rules of any building code",
        r"M_c@steel.*": "Design them for Vo and Mc",
    },
    "compare": {r".*": "the items that each method's own package lists as not checked"},
    "continuum": {r"(V|N|M_w|V_b,max)(@.*)?": "the strength of the piers and of the beams"},
    "displacement": {
        r"V_s": "the shear strength of walls and beams",
        r"[VM]_(cor|pr)": "the forces of the reading of Step 9 that does not govern",
    },
    "nonlinear": {r"[NMV]_(P|V|M|c|s|w|pier|po|ap)\b.*": "the forces of the analyses against the members' strength"},
    "plastic": {r"M_pw[ct]|[VM]_d[ct]|N_d": "the piers' strength"},
    "replaceable": {r"T_e": "the walls"},
    "study": {r"M_tot@\+x": "except their ductility demand and base balance point"},
}


def unaccounted(project, checks=None):
    results = registry.run(project).results
    rows = [row.get("message", "") for row in results["checks"] if row["status"] == "not_checked"]
    not_checked = "; ".join([*results["not_checked"], *rows])
    methods = [project.method, *["capacity"] * (project.method == "classroom")]
    no_demands = [NO_DEMANDS[each] for each in methods if each in NO_DEMANDS]
    named = [pattern for each in methods for pattern, words in NAMED.get(each, {}).items() if words in not_checked]
    checked, others = sort_out(project, checks)
    if any(key.endswith("@code-shear_y") for key in checked):  # Each pier is checked for its share of it.
        named.append(r"V_(base|max)@y")
    return [
        force.id
        for force in others
        if not any(re.fullmatch(pattern, force.id) for pattern in (*no_demands, *named))
        and not (re.fullmatch(PIER_SHEAR, force.id) and is_within(force, PIER_SHEAR, checked))
    ]


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example(name):
    assert unaccounted(loaded(name if name in registry.METHODS else "capacity", base=name)) == []


@pytest.mark.parametrize(
    ("method", "changes", "base"),
    [
        ("capacity", {"cantilever": True}, "cw12-30"),
        ("capacity", {"code": REMOVE, "demands": REMOVE}, "us-40-storeys"),
        pytest.param("capacity", {"code": "EC8-2004", "cantilever": True}, "two-cell", marks=pytest.mark.slow),
        ("displacement", {"displacement.reading": "corrected", "displacement.reason": "Agreed"}, "displacement"),
        pytest.param("study", {}, "cw12-30", marks=pytest.mark.slow),
    ],
)
def test_other_forms(method, changes, base):
    assert unaccounted(loaded(method, changes, base)) == []


@cores.needs_engine
@pytest.mark.slow
def test_the_nonlinear_template():
    assert unaccounted(cores.trial(cores.low({"records": [cores.PULSE]}))) == []


@pytest.mark.slow
def test_a_shear_along_y_that_no_check_reads_is_found():
    core = loaded("capacity", base="us-40-storeys")
    along_x = [check for check in registry.run(core).checks if check.direction != "y" and "_y" not in check.id]
    assert "V_z@code-shear_y" in unaccounted(core, along_x)
