"""The method as the registry calls it."""

from dataclasses import replace
from functools import partial
from typing import Any

from ccwcalc.errors import InputError
from ccwcalc.inputs.project import step
from ccwcalc.inputs.reader import Reader
from ccwcalc.inputs.title import read_title
from ccwcalc.methods.base import Method, Outcome, verdict
from ccwcalc.methods.findings import Findings
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import Text, Words
from ccwcalc.workflows.thesis_study import steps
from ccwcalc.workflows.thesis_study.basis import spectrum_words
from ccwcalc.workflows.thesis_study.comparison import all_checks
from ccwcalc.workflows.thesis_study.grid import demand
from ccwcalc.workflows.thesis_study.inputs import Study, StudyOptions, with_project_spectrum
from ccwcalc.workflows.thesis_study.results import attachments, results
from ccwcalc.workflows.thesis_study.thesis import COLUMNS, LOADS, TOWERS

TITLE = "Coupled core walls: a parametric study"
NOTICE = (
    "This is a study of the eight buildings of Vuran (2014), not a design. For this project's own core, build the "
    "capacity template."
)
_NOT_CHECKED = (
    "the core of this project file",
    "the eight buildings, except their ductility demand and base balance point, as designed",
    "the nonlinear analyses of Figure 5.8",
)


def _own_spectrum(reader: Reader) -> Any:
    if not reader.has("spectrum"):
        reader.problem(("study", "spectrum"), "this file has no 'spectrum': add one, or remove this key")
        return None
    try:
        # The longest period comes first, so that one message says how far a list of points must reach.
        cores = [with_project_spectrum(reader.document, TOWERS[name]) for name in ("CW16-50", "CW10-25")]
    except InputError as error:
        reader.add(*error.problems)
        return None
    reader.warnings += [problem for problem in cores[0].warnings if problem.key.startswith("spectrum")]
    reader.sections["spectrum"] = cores[0].sections["spectrum"]
    return cores[0].spectrum


def read(reader: Reader) -> Study:
    read_title(reader)
    options = reader.section("study", StudyOptions.model_validate, required=False)
    spectrum = _own_spectrum(reader) if options and options.spectrum == "project" else None
    reader.finish()
    study = Study(**reader.project_fields(), own_spectrum=spectrum)
    for tower in TOWERS.values():
        demand(study, tower)
    return study


def inputs(study: Study) -> dict[str, Any]:
    return study.sections


def sheets(study: Study) -> list[Sheet]:
    return [
        *(part(study) for part in (steps.study_basis, steps.buildings, steps.worked_design)),
        *(steps.table_5_9(study, name) for name in dict.fromkeys(column.tower.name for column in COLUMNS)),
        steps.coupling_agreement(study),
        *(steps.ductility_agreement(study, n0) for n0 in LOADS),
        *(steps.designs(study, name) for name in TOWERS),
        *(part(study) for part in (steps.conclusions, steps.method_basis, steps.references)),
    ]


def _sentence(study: Study) -> str:
    checks = all_checks(study)
    opening = "This project's own core is not checked."
    if verdict(checks) == "fail":
        return f"{opening} The study does not reproduce the thesis' Table 5.9."
    levels = [check.passed for check in checks if check.advisory]
    fitted = (
        ""
        if study.own_spectrum
        else " The spectrum was back-calculated from that table, so this agreement is not an independent test."
    )
    return (
        f"{opening} The study reproduces the coupling shears of the thesis' Table 5.9, and how capacity varies "
        f"within each column. The ductility demand agrees in {sum(levels)} of its {len(levels)} columns.{fitted}"
    )


def _headline(study: Study) -> list[Words]:
    rows = [design for each in results(study)["buildings"].values() for design in each["designs"]]
    invalid = sum(row["balance"] == "invalid" for row in rows)
    passing = sum(row["ductility"] == row["balance"] == "pass" for row in rows)
    counts = Text(
        "**Designs:** the study has {designs} designs for {buildings} buildings. Of these, {passing} pass the checks "
        "of ductility and of the balance point, and {invalid} are outside the range of Eq. 3.9.",
        designs=str(len(rows)),
        buildings=str(len(TOWERS)),
        passing=str(passing),
        invalid=str(invalid),
    )
    return [counts, spectrum_words(study)]


@step
def run(study: Study) -> Outcome:
    findings = Findings(
        project=study,
        checks=all_checks(study),
        not_checked=_NOT_CHECKED,
        changed_defaults=["The spectrum is from the project file, not an example."] if study.own_spectrum else [],
        sentence=_sentence(study),
        label="STUDY",
    )
    scope = study.sheet()
    scope.heading("The study")
    scope.bullets(_headline(study))
    outcome = findings.outcome(
        title=TITLE,
        notice=NOTICE,
        headline=_headline(study),
        governing=scope.finish(),
        results={"study": results(study)},
    )
    return replace(outcome, attachments=partial(attachments, study))


METHOD = Method(
    name="study",
    forms={"study": StudyOptions},
    needs_row=False,
    read=read,
    run=run,
    sheets=sheets,
    inputs=inputs,
    figures="ccwcalc.workflows.thesis_study.figures",
)
