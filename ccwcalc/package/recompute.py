"""Calculates a package again from its own input, with this version's code and none of the package's."""

import json

from ccwcalc.errors import InputError
from ccwcalc.methods import registry
from ccwcalc.package.differences import ABSENT, TOLERANCE, Difference, differences, keyed_results
from ccwcalc.package.findings import Finding
from ccwcalc.package.manifest import PROJECT, RESULTS, Files, Origin, versions
from ccwcalc.project.document import parse_document


def _listed(versions_by_name: dict[str, str]) -> str:
    return ", ".join(f"{name} {versions_by_name.get(name, 'unknown')}" for name in ("ccwcalc", "python", "numpy"))


def _finding(difference: Difference) -> Finding:
    key, old, new = (str(part)[:200] for part in difference)
    return Finding("recomputed", f"{key} is {old} in the package, and {new} when recomputed.", RESULTS)


def recompute(files: Files, origin: Origin | None) -> tuple[list[Finding], str]:
    """Each value that differs, and a note on the versions of both sides."""
    made_by, now = origin.versions if origin else {}, versions()
    sides = f"The package was built with {_listed(made_by)}; this is {_listed(now)}."
    try:
        packaged = keyed_results(json.loads(files[RESULTS]))
        document = parse_document(files[PROJECT], PROJECT, files.get)
        project = registry.read(document, origin.method if origin else registry.DEFAULT_METHOD)
        found = list(differences(packaged, keyed_results(registry.run(project).results)))
    except InputError as error:
        return [Finding("recomputed", f"The input cannot be recomputed: {error.problems[0]}", PROJECT)], sides
    except (LookupError, ValueError, TypeError, AttributeError, OverflowError, RecursionError):
        return [Finding("recomputed", "The input or the results are missing or damaged.", RESULTS)], sides
    if made_by.get("ccwcalc") != now["ccwcalc"] and "status" in packaged:
        # A later version may report more than an earlier one did.
        found = [each for each in found if each.old is not ABSENT]
    if found:
        return [*map(_finding, found)], sides
    return ([], f"Recomputed from the packaged input: every value in {RESULTS} agrees within {TOLERANCE:g}. {sides}")
