"""The results file: unrounded values, in the units that their keys end in."""

from typing import Any

from ccwcalc.methods.base import RESULTS_FORMAT, verdict
from ccwcalc.methods.capacity.basis import NOT_CHECKED, changed_defaults
from ccwcalc.methods.capacity.beams import bar_labels, beam_bars, beam_groups, beam_steel
from ccwcalc.methods.capacity.cases import DESIGN_CASES, DETAILED_CASES, Case, shear_of, whole_case
from ccwcalc.methods.capacity.geometry import geometry
from ccwcalc.methods.capacity.inputs import Core
from ccwcalc.methods.capacity.modal import first_mode_properties, spectral_acceleration
from ccwcalc.methods.capacity.passing import passing_beta
from ccwcalc.methods.capacity.screening import screening
from ccwcalc.methods.capacity.sections import expected_strengths, gravity_loads, reinforcement, yield_surfaces
from ccwcalc.methods.capacity.summary import all_checks
from ccwcalc.project.model import Pier
from ccwcalc.sheet.checks import json_number
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import plain

_CASE_KEYS = {
    "beta": "beta_1",
    "N1_kN": "N_1",
    "N2_kN": "N_2",
    "M1_kNm": "M_1",
    "M2_kNm": "M_2",
    "Mtot_kNm": "M_tot",
    "degree_of_coupling": "A",
    "aY_g": "a_Y",
    "mu": "mu",
    "V1_kN": "V_1",
    "Vbase_kN": "V_base",
    "Vbase_printed_kN": "V_pr",
    "Vbase_calibrated_kN": "V_cal",
}
_SCREENING_KEYS = {
    "shear_stress_printed": "v_pr",
    "shear_stress_calibrated": "v_cal",
    "thickness_required_m": "t_req",
    "Acv_m2": "A_cv",
    "Acv_required_m2": "A_cv,req",
    "p_delta_ratio": "r_PΔ",
}


def _values(sheet: Sheet, keys: dict[str, str]) -> dict[str, Any]:
    return {key: json_number(sheet.symbols.get(name)) for key, name in keys.items()}


def _pier(core: Core, pier: Pier) -> dict[str, Any]:
    of, loads, steel = pier.tag, gravity_loads(core), reinforcement(core)
    return {
        "name": pier.name,
        "Ac_m2": json_number(geometry(core)["A_c", of]),
        "As_m2": float(steel["A_s", of].value),
        "N0_kN": json_number(loads["N_0", of]),
        "n0": json_number(loads["n_0", of]),
        "rho": json_number(steel["rho", of]),
        "rho_m": json_number(steel["rho_m", of]),
    }


def _case(core: Core, case: Case) -> dict[str, Any]:
    tension, compression = core.tension_and_compression(case.direction)
    return {
        "tension_pier": tension.name,
        "compression_pier": compression.name,
        "T_kN": json_number(shear_of(core, case)),
        "Nb_kN": json_number(yield_surfaces(core)["N_b", compression.tag]),
        "c_m": json_number(geometry(core)["c"]),
    } | _values(whole_case(core, case), _CASE_KEYS)


def _beams(core: Core) -> list[dict[str, Any]]:
    steel, bars, diagonal = beam_steel(core), beam_bars(core), core.beam.type == "diagonal"
    required = {"Avd_required_mm2": "A_vd"} if diagonal else {"M_kNm": "M_b", "As_required_mm2": "A_sb"}
    provided = "Avd_provided_mm2" if diagonal else "As_provided_mm2"
    columns = _values(steel, {"V_kN": "V"} | required) | {"bars": bar_labels(core)}
    columns |= _values(bars, {provided: "A_prov", "V_as_detailed_kN": "V_d"})
    common = {"type": core.beam.type, "count": core.beam.count}
    common |= _values(steel, {"angle_deg": "alpha"} if diagonal else {})
    return [
        {"storey": storey + 1} | common | {key: column[index] for key, column in columns.items()}
        for index, group in enumerate(beam_groups(core))
        for storey in group
    ]


def results(core: Core) -> dict[str, Any]:
    checks, passing = all_checks(core), passing_beta(core)
    modal = {"T1_s": "T_1", "mo1_tm": "m*_o1", "participation_factor": "Gamma", "mode_shape": "phi"}
    return {
        "format": RESULTS_FORMAT,
        "status": verdict(checks),
        "method": core.method,
        "materials": _values(expected_strengths(core), {"fce_MPa": "f_ce", "fye_MPa": "f_ye", "Ec_MPa": "E_c"}),
        "piers": [_pier(core, pier) for pier in core.piers],
        "modal": _values(first_mode_properties(core), modal) | _values(spectral_acceleration(core), {"Sae_g": "S_ae"}),
        "directions": {case.direction: _case(core, case) for case in DESIGN_CASES},
        "as_detailed": {case.direction: _case(core, case) for case in DETAILED_CASES},
        "coupling_beams": _beams(core),
        "passing_beta": {
            "as_designed": [list(ends) for ends in passing.as_designed],
            "as_detailed": [list(ends) for ends in passing.as_detailed],
        },
        "screening": _values(screening(core), _SCREENING_KEYS),
        "checks": [check.record(core.report.units) for check in checks],
        "not_checked": list(NOT_CHECKED),
        "changed_defaults": [plain(change, core.report.units) for change in changed_defaults(core)],
    }
