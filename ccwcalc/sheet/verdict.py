"""The colour of a verdict, and its first words."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from ccwcalc.errors import Problem
from ccwcalc.sheet.causes import cause_of
from ccwcalc.sheet.checks import Check, label_of, shown_status_of, utilisation_text
from ccwcalc.sheet.keys import path_in_words
from ccwcalc.sheet.text import Plural, Text, Words, joined, plain

Colour = Literal["green", "amber", "red"]
Row = Mapping[str, Any]

# A cover names this many findings. The summary has them all.
_MAX_NAMED = 3
# These have the ids of notes, but they say that the demand itself may be too low.
_OF_THE_SPECTRUM = ("range_scale", "range_site", "range_spectrum", "range_zone")
# What a warning means, by its check's id.
_WARNINGS = {
    "beam_bars_fit": Text("the bars do not fit the width of a beam"),
    "beam_type": Text("the method is for steel beams, and these are of concrete"),
    "diagonal_balance": Text("a pier exceeds its balance load in an earthquake between the axes"),
    "diagonal_tension": Text("a pier yields in tension in an earthquake between the axes"),
    "higher_modes": Text("the analyses give more shear from higher modes than the estimate assumes"),
    "like_piers": Text("the piers are not identical"),
    "low_beta": Text("β is below the values that the thesis studied"),
    "low_coupling": Text("the degree of coupling is too low for coupled walls"),
    "piers_moved": Text("the piers were moved into one row"),
    "range_scale": Text("the spectrum is not scaled up to the MCE"),
    "range_spectrum": Text("the period is beyond the end of the spectrum"),
    "range_zone": Text("the ground acceleration is not that of a seismic zone"),
    "record_intensity": Text("the records are weaker than the spectrum"),
    "same_mass": Text("the methods use different masses"),
    "seismic_gravity_factor": Text("the factor on the dead load in an earthquake is above the code's value"),
    "several_methods": Text("only one method applies"),
    "stability": Text("the P-Δ moment is a large share of the overturning capacity"),
    "tension_margin": Text("the margin against tension yield is below its minimum"),
    "wall_squat_steel_above": Text("a squat pier has too little vertical web steel above the base"),
    "wall_squat_steel_y_above": Text("a squat pier has too little vertical web steel along y above the base"),
    "weak_storey": Text("the hinge would form above the base"),
    "wind_gravity_factor": Text("the factor on the dead load under wind is above the code's value"),
    "yield_factor": Text("the factor for the yield displacement is estimated"),
}
# The same, for those that give their utilisation as `x`.
_EXCESSES: dict[str, Callable[[str], Text]] = {
    "beam_stress": lambda x: Text("beam shear stress is {x} times its limit", x=x),
    "diagonals_fit": lambda x: Text("beam shear stress is {x} times the practical limit for diagonal bars", x=x),
    "drift": lambda x: Text("storey drift is {x} times its limit", x=x),
    "gravity_load": lambda x: Text("the piers carry {x} times the weight of the floors", x=x),
    "mean_drift": lambda x: Text("mean storey drift is {x} times its limit", x=x),
    "peak_drift": lambda x: Text("peak storey drift is {x} times its limit", x=x),
    "pier_shear": lambda x: Text("pier shear in the analyses is {x} times the estimate", x=x),
    "shear_stress": lambda x: Text("pier shear is {x} times its limit", x=x),
    "short_beams": lambda x: Text("short beams have no diagonal bars, at {x} times the stress that requires them", x=x),
    "storey_balance": lambda x: Text("the axial load in a storey is {x} times its balance load", x=x),
    "uplift": lambda x: Text("the uplift of a wall is {x} times its gravity load", x=x),
    "wall_shear_above": lambda x: Text("pier shear above the base is {x} times the design strength", x=x),
    "wall_shear_cap_above": lambda x: Text("pier shear above the base is {x} times its limit", x=x),
    "wall_shear_cap_y_above": lambda x: Text("pier shear along y above the base is {x} times its limit", x=x),
    "wall_shear_shared_above": lambda x: Text("the core's shear above the base is {x} times its limit", x=x),
    "wall_shear_shared_y_above": lambda x: Text("the core's shear along y above the base is {x} times its limit", x=x),
    "wall_shear_y_above": lambda x: Text("pier shear along y above the base is {x} times the design strength", x=x),
    "wall_steel_ratio": lambda x: Text("vertical steel is {x} times the code's maximum for a column", x=x),
    "wall_tension": lambda x: Text("the beams can cause a net tension of {x} times the design strength", x=x),
    "wall_tension_above": lambda x: Text("net tension above the base is {x} times the design strength", x=x),
}


class Verdict(NamedTuple):
    """Green means that nothing is wrong, and that nothing that was asked for is missing."""

    colour: Colour
    # They start with the label, as in "PASS with 1 warning: pier shear is 1.75 times its limit".
    words: str


def is_note(id: str, status: str) -> bool:
    """A note on a method's range of validity is listed, and does not change the colour."""
    return id.startswith("range_") and not (id in _OF_THE_SPECTRUM and status == "warning")


def worst_rows(rows: Iterable[Row], status: str) -> list[Row]:
    """The checks that ended so, without the notes. One that repeats by direction, pier or case counts once."""
    by_topic: dict[str, list[Row]] = {}
    for row in rows:
        if row["status"] == status and not is_note(row["id"], status):
            by_topic.setdefault(row["id"].removesuffix("_as_detailed"), []).append(row)
    # Of rows that print the same utilisation, the first is named.
    return [max(alike, key=lambda row: round(row.get("utilisation") or 0, 2)) for alike in by_topic.values()]


def _utilisation(row: Row) -> str:
    """Empty unless the check is over its limit."""
    value = row.get("utilisation") or 0
    return utilisation_text(value, passed=False) if value > 1 else ""


def named(row: Row) -> Text:
    """A title may state the condition that was not met, so it stands in quotation marks."""
    if utilisation := _utilisation(row):
        return Text("“{title}” (utilisation {utilisation})", title=row["title"], utilisation=utilisation)
    return Text("“{title}”", title=row["title"])


def _warning(row: Row, method: str) -> Text:
    if row["id"] in _EXCESSES and _utilisation(row):
        words = _EXCESSES[row["id"]](_utilisation(row))
    else:
        words = _WARNINGS.get(row["id"].removesuffix("_as_detailed")) or Text("see the check {check}", check=named(row))
    return Text("{warning} ({method} method)", warning=words, method=method) if method else words


def _of_the_input(problem: Problem) -> Words:
    cause = cause_of(problem.printed or problem.message)
    return Text("{cause} (input: {key})", cause=cause, key=path_in_words(problem.key)) if problem.key else cause


def input_warning(problem: Problem) -> Text:
    """The whole warning, for the summary."""
    return Text("Input ({key}): {message}.", key=path_in_words(problem.key), message=problem.printed or problem.message)


def _listed(items: Sequence[Words]) -> Text:
    others = len(items) - _MAX_NAMED
    more = Plural("and {count} more", "and {count} more", others) if others > 0 else ""
    return joined(*items[:_MAX_NAMED], more, between="; ")


def _omissions(rules: int, code: str, others: int) -> Text | None:
    if code:
        of_code = Plural(
            "{count} rule of {code} was not checked", "{count} rules of {code} were not checked", rules, code=code
        )
    else:
        of_code = Plural(
            "{count} rule of the code was not checked", "{count} rules of the code were not checked", rules
        )
    of_method = Plural("{count} check could not be made", "{count} checks could not be made", others)
    if rules and others:
        return Text("{of_code}, and {of_method}", of_code=of_code, of_method=of_method)
    return of_code if rules else of_method if others else None


def _qualified(label: str, warnings: Sequence[Words], omissions: Text | None) -> Words:
    if not warnings:
        return Text("{label}, but {omissions}", label=label, omissions=omissions) if omissions else label
    warned = Plural(
        "{label} with {count} warning: {warnings}",
        "{label} with {count} warnings: {warnings}",
        len(warnings),
        label=label,
        warnings=_listed(warnings),
    )
    return Text("{warned}. Also, {omissions}", warned=warned, omissions=omissions) if omissions else warned


def judge(
    label: str,
    checks: Sequence[Check],
    *,
    of_the_input: Iterable[Problem] = (),
    of_other_methods: Mapping[str, Sequence[Check]] | None = None,
    code: str = "",
) -> Verdict:
    """`of_other_methods` has the checks of each method that this package rests on, by the method's name."""
    if failed := worst_rows((check.record("SI") for check in checks if check.status == "fail"), "fail"):
        return Verdict("red", plain(Text("{label} on {checks}", label=label, checks=_listed([*map(named, failed)]))))
    warnings: list[Words] = []
    groups: list[str] = []
    for method, own in {"": checks, **(of_other_methods or {})}.items():
        rows = [check.record("SI") | {"group": check.group} for check in own if check.status != "pass"]
        warnings += [_warning(row, method) for row in worst_rows(rows, "warning")]
        groups += [row["group"] for row in worst_rows(rows, "not_checked")]
    warnings += [_of_the_input(problem) for problem in dict.fromkeys(of_the_input)]
    rules = groups.count("code")
    omissions = _omissions(rules, code, len(groups) - rules)
    if all(check.advisory for check in checks):
        omissions = Text("no design check could be made")
    is_accepted = any(check.status == "accepted" for check in checks)
    colour: Colour = "amber" if warnings or omissions or is_accepted else "green"
    return Verdict(colour, plain(_qualified(label, warnings, omissions)))


def verdict_of(results: dict[str, Any]) -> Verdict:
    """The results of releases before 0.3 have no verdict. Theirs is green only if every check passed."""
    if "verdict" in results:
        return Verdict(results["verdict"]["colour"], results["verdict"]["words"])
    if shown_status_of(results) == "fail":
        return Verdict("red", label_of(results))
    doubts = any(worst_rows(results["checks"], status) for status in ("warning", "not_checked", "accepted"))
    return Verdict("amber" if doubts else "green", label_of(results))
