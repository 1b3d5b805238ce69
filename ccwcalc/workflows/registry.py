"""The methods, imported only when used."""

from dataclasses import replace
from functools import partial
from pkgutil import resolve_name
from typing import Any, cast

from ccwcalc.errors import InputError, Problem, quoted, suggest
from ccwcalc.inputs import building
from ccwcalc.inputs.document import Document
from ccwcalc.inputs.importing.expand import expanded
from ccwcalc.inputs.project import Project
from ccwcalc.inputs.reader import Reader
from ccwcalc.language.catalogue import ENGLISH, using
from ccwcalc.methods.base import Method, Outcome
from ccwcalc.methods.plausibility import with_warnings
from ccwcalc.sheet.expr import Symbol
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.workflows.registered import DEFAULT_METHOD as DEFAULT_METHOD
from ccwcalc.workflows.registered import METHODS as METHODS

# The other templates are in English only.
TRANSLATED = ("capacity", "walls", "classroom")
# The form of the key that says what `detail` may choose. Every method checks it.
DETAILING = "ccwcalc.workflows.detailing.form:DetailingForm"


def named(method: str) -> Method[Any]:
    return resolve_name(METHODS[method].record)


def is_for_walls(document: Document) -> bool:
    """Whether it has the forces of a model, and none of what the 15 steps start from."""
    return "forces" in document.data and not {"design", "spectrum"} & document.data.keys()


def check_name(method: str) -> None:
    if method not in METHODS:
        raise InputError(Problem(f"there is no built-in template {quoted(method)}. {suggest(method, METHODS)}"))


@using(ENGLISH)
def read(document: Document, method: str, as_a_row: bool = False) -> Project:
    """With `as_a_row`, it is read as a part of a comparison: as the methods for rows do, and in English."""
    check_name(method)
    known = [*building.KEYS, "detailing", *(key for each in METHODS.values() for key in each.keys)]
    record = replace(named(method), needs_row=True) if as_a_row else named(method)
    try:
        again, is_translated = partial(read, method=method, as_a_row=as_a_row), method in TRANSLATED and not as_a_row
        reader = Reader(expanded(document), known, record, again, is_translated)
        if reader.has("detailing"):
            reader.section("detailing", resolve_name(DETAILING).model_validate)
        project = record.read(reader)
        return with_warnings(project, record.input_warnings(project))
    except InputError as error:
        meant = [(name, name) for name in METHODS if name in document.data]
        if is_for_walls(document):
            meant.append(("forces", "walls"))
        if method != DEFAULT_METHOD or "design" in document.data or not meant:
            raise
        key, template = meant[0]
        hint = f"this section is for another template: add --template {template}, or mend the rest for the 15 steps"
        raise InputError(document.problem((key,), hint), *error.problems) from None


def method_of(project: Project) -> Method[Any]:
    return cast(Method[Any], project.calculation)


def run(project: Project) -> Outcome:
    return method_of(project).run(project)


def sheets(project: Project) -> list[Sheet]:
    return method_of(project).sheets(project)


def inputs(project: Project) -> dict[str, Any]:
    return method_of(project).inputs(project)


def source_of(project: Project, symbol: Symbol) -> str:
    return method_of(project).source_of(project, symbol)
