"""Which methods apply to the building, each with the project as that method reads it."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ccwcalc.errors import InputError, Problem
from ccwcalc.inputs.building import read_building
from ccwcalc.inputs.project import Project
from ccwcalc.inputs.reader import Reader
from ccwcalc.inputs.title import read_title
from ccwcalc.methods.capacity.inputs import CapacityProject
from ccwcalc.methods.comparable import Comparable
from ccwcalc.model.core import Building
from ccwcalc.sheet.causes import cause_of
from ccwcalc.workflows import registry
from ccwcalc.workflows.comparison import capacity


class Candidate(NamedTuple):
    title: str
    # The key of the project file that asks for the method.
    key: str
    # Whether it can do without that key.
    runs_unasked: bool = False


CANDIDATES = {
    "capacity": Candidate("Capacity", "design"),
    "continuum": Candidate("Continuum", "continuum", runs_unasked=True),
    "displacement": Candidate("Displacement", "displacement"),
    "plastic": Candidate("Plastic", "plastic"),
}
# A method that refuses a sound building at one of these keys does not cover its form. Any other fault is bad input.
_FORM = re.compile(r"piers|coupling_beams(\.\d+)?(\.type)?")
_OPTIONAL = ("reinforcement", "gravity", "mass", "fyk", "diagonal_offset", "concrete_beams")


@dataclass(frozen=True, eq=False)
class Entry:
    project: Project
    is_asked_for: bool

    @property
    def name(self) -> str:
        return self.project.method

    @property
    def title(self) -> str:
        return CANDIDATES[self.name].title

    def comparable(self) -> Comparable:
        # Only the comparison needs the 15 steps in this form, so it holds that code itself.
        if isinstance(self.project, CapacityProject):
            return capacity.comparable(self.project)
        comparable = registry.method_of(self.project).comparable
        assert comparable
        return comparable(self.project)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Methods(Project):
    entries: tuple[Entry, ...]
    # Why each of the others was left out.
    left_out: dict[str, str]
    levels: tuple[float, ...]


def _reason(problems: tuple[Problem, ...]) -> str:
    """The cause, without the advice on which template to use."""
    return "; ".join(dict.fromkeys(cause_of(problem.printed or problem.message) for problem in problems))


def _has_all_its_steel(reader: Reader, building: Building) -> bool:
    """With all its steel given, a core needs no `design` section for the 15 steps."""
    has_steel = all("reinforcement" in pier for pier in reader.document.data["piers"])
    return reader.has("spectrum") and has_steel and all(beam.bars for beam in building.beams)


def read(reader: Reader) -> Methods:
    read_title(reader)
    building = read_building(reader, _OPTIONAL)
    reader.finish()
    assert building
    entries, left_out = [], {}
    for name, candidate in CANDIDATES.items():
        is_asked_for = reader.has(candidate.key) or (name == "capacity" and _has_all_its_steel(reader, building))
        if not (is_asked_for or candidate.runs_unasked):
            left_out[name] = f"the project file has no '{candidate.key}' section"
            continue
        try:
            entries.append(Entry(registry.read(reader.document, name, as_a_row=True), is_asked_for))
        except InputError as error:
            if of_form := tuple(problem for problem in error.problems if _FORM.fullmatch(problem.key)):
                left_out[name] = _reason(of_form)
            reader.add(*(problem for problem in error.problems if problem not in of_form))
    reader.finish()
    if not entries:
        reasons = ". ".join(f"{CANDIDATES[name].title}: {reason}" for name, reason in left_out.items())
        reader.problem((), f"no method applies, so there is nothing to compare. {reasons}")
        reader.finish()
    for entry in entries:
        reader.sections = entry.project.sections | reader.sections
    of_methods = [problem for entry in entries for problem in entry.project.warnings]
    reader.warnings = list(dict.fromkeys([*reader.warnings, *of_methods]))
    return Methods(**reader.project_fields(), entries=tuple(entries), left_out=left_out, levels=tuple(building.levels))
