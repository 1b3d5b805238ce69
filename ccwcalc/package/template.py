"""Finds and checks the notebook that a package is built from."""

import ast
import hashlib
import json
import re
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any

from ccwcalc.errors import InputError, Problem, quoted, suggest
from ccwcalc.files import read_file
from ccwcalc.files.paths import on_disk
from ccwcalc.language.catalogue import language_tags
from ccwcalc.package.manifest import PROJECT
from ccwcalc.package.prose import translated_prose
from ccwcalc.resources import TEMPLATES
from ccwcalc.workflows.registered import DEFAULT_METHOD, METHODS

MAX_BYTES = 50_000_000
# For each template, the id of each cell that a release had, by its fingerprint.
RELEASED_CELLS = TEMPLATES / "released-cells.json"
_START_OVER = "Start from a copy of the standard template, which 'ccwcalc lab' makes"


@dataclass(frozen=True)
class Template:
    path: Path
    method: str
    notebook: dict[str, Any]
    # Whether its cells differ from the standard template's.
    changed: bool
    # Whether it lacks any that the package would show.
    incomplete: bool
    # Whether its `parameters` cell gives `changes` a value, which a build replaces.
    has_changes: bool


def _source(cell: dict[str, Any]) -> str:
    return "".join(cell["source"]).strip()


def tags_of(cell: dict[str, Any]) -> list[str]:
    return list(cell.get("metadata", {}).get("tags", []))


def cell_name(cell: Any) -> str:
    """Enough for the engineer to find the cell in their template."""
    first_line = cell.source.strip().partition("\n")[0]
    return f"{cell.id.replace('-', ' ')} ({first_line[:50]!r})"


def _is_parameters(cell: dict[str, Any]) -> bool:
    return "parameters" in tags_of(cell)


def _is_plain_value(node: ast.expr) -> bool:
    """A constant, the path of an example, or a list or a dictionary of those."""
    if isinstance(node, ast.Dict):
        return all(each is not None and _is_plain_value(each) for each in [*node.keys, *node.values])
    if isinstance(node, ast.List | ast.Tuple):
        return all(map(_is_plain_value, node.elts))
    if isinstance(node, ast.UnaryOp):
        return isinstance(node.operand, ast.Constant)
    if isinstance(node, ast.Call) and ast.unparse(node.func) == "ccwcalc.example":
        return all(map(_is_plain_value, [*node.args, *(each.value for each in node.keywords)]))
    return isinstance(node, ast.Constant)


def _parameters_set(cell: dict[str, Any]) -> set[str] | None:
    """The names to which a cell gives plain values. None if it does anything else."""
    try:
        statements = ast.parse(_source(cell)).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    plain = [each for each in statements if isinstance(each, ast.Assign) and _is_plain_value(each.value)]
    return {ast.unparse(name) for each in plain for name in each.targets} if plain == statements else None


def _without_absolute_paths(cell: dict[str, Any], parameters: set[str]) -> dict[str, Any]:
    """A build gives the parameters values of its own, and a package names no folder of the engineer's computer."""
    names = _parameters_set(cell) if _is_parameters(cell) else None
    if names is None or not names <= parameters:
        return cell
    values = (node.value for node in ast.walk(ast.parse(_source(cell))) if isinstance(node, ast.Constant))
    is_absolute = any(isinstance(each, str) and PureWindowsPath(each).root for each in values)
    return cell | {"source": f'project = "{PROJECT}"\nchanges = {{}}'} if is_absolute else cell


def _has_changes(cell: dict[str, Any]) -> bool:
    return _is_parameters(cell) and bool(re.search(r"(?m)^changes\b(?!\s*=\s*(\{\s*\}|None))", _source(cell)))


def fingerprint(cell: dict[str, Any]) -> str:
    return hashlib.sha256(f"{cell['cell_type']} {_source(cell)}".encode(errors="replace")).hexdigest()[:16]


def _up_to_date(cells: list[dict[str, Any]], standard: list[dict[str, Any]], method: str) -> list[dict[str, Any]]:
    """A standard cell of an earlier release gets the text that it has today."""
    released = json.loads(RELEASED_CELLS.read_bytes()).get(method, {})
    sources = {cell["id"]: cell["source"] for cell in standard}
    return [cell | {"source": sources.get(released.get(fingerprint(cell)), cell["source"])} for cell in cells]


def _content(cells: list[dict[str, Any]], parameters: set[str]) -> list[tuple[str, str, list[str]]]:
    """A `parameters` cell that only sets the template's parameters is the same whatever their values."""

    def source(cell: dict[str, Any]) -> str:
        names = _parameters_set(cell) if _is_parameters(cell) else None
        return "" if names is not None and names <= parameters else _source(cell)

    return [(cell["cell_type"], source(cell), tags_of(cell)) for cell in cells]


def _in_english(cells: list[dict[str, Any]], method: str, tag: object) -> list[dict[str, Any]]:
    """The standard prose of a translated notebook, such as a package's, is still the standard prose."""
    if tag not in language_tags() or method not in METHODS:
        return cells
    prose = (_source(cell) for cell in _read(standard_path(method))[1] if cell["cell_type"] == "markdown")
    english = {translated_prose(source, str(tag)): source for source in prose}
    return [cell | {"source": english.get(_source(cell), cell["source"])} for cell in cells]


def _read(path: Path) -> tuple[str, list[dict[str, Any]]]:
    """Its method and its cells."""
    content = read_file(path, MAX_BYTES)
    if len(content) > MAX_BYTES:
        raise InputError(Problem("the notebook is larger than the limit of 50 MB: clear its outputs", str(path)))
    try:
        notebook = json.loads(content)
        cells = [cell for cell in notebook["cells"] if _source(cell) and "injected-parameters" not in tags_of(cell)]
        if notebook["nbformat"] == 4 and all(cell["cell_type"] in ("code", "markdown", "raw") for cell in cells):
            method = str(notebook["metadata"].get("ccwcalc", {}).get("method", DEFAULT_METHOD))
            return method, _in_english(cells, method, notebook["metadata"].get("ccwcalc", {}).get("language"))
    except json.JSONDecodeError as error:
        raise InputError(
            Problem(f"this is not a notebook ({error.msg}). {_START_OVER}", str(path), error.lineno)
        ) from None
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise InputError(Problem(f"this is not a Jupyter notebook of format 4. {_START_OVER}", str(path)))


def _clean(cell: dict[str, Any], index: int, own: bool) -> dict[str, Any]:
    """Without outputs, and without the metadata that holds times and paths."""
    metadata: dict[str, Any] = {"tags": list(dict.fromkeys(map(str, tags_of(cell))))}
    clean = {"id": f"cell-{index + 1}", "cell_type": cell["cell_type"], "source": "".join(cell["source"])}
    clean["metadata"] = metadata | ({"ccwcalc": {"own": True}} if own else {})
    if cell["cell_type"] == "code":
        return clean | {"outputs": [], "execution_count": None}
    return clean | ({"attachments": cell["attachments"]} if cell.get("attachments") else {})


def standard_path(method: str) -> Path:
    return TEMPLATES / f"{method}.ipynb"


def load_template(name_or_path: str | Path) -> Template:
    path = standard_path(str(name_or_path)) if name_or_path in METHODS else Path(name_or_path)
    if not path.suffix and not on_disk(path).is_file():
        message = f"{quoted(name_or_path)} is neither a built-in template nor a notebook file"
        raise InputError(Problem(f"{message}. {suggest(str(name_or_path), METHODS)}"))
    method, cells = _read(path)
    if method not in METHODS:
        raise InputError(
            Problem(f"unknown method. {suggest(method, METHODS)}", str(path), key="metadata.ccwcalc.method")
        )
    if not any("parameters" in tags_of(cell) for cell in cells):
        raise InputError(Problem(f"no cell is tagged 'parameters'. {_START_OVER}", str(path)))

    standard_cells = _read(standard_path(method))[1]
    cells = _up_to_date(cells, standard_cells, method)
    parameters = {name for cell in standard_cells if _is_parameters(cell) for name in _parameters_set(cell) or ()}
    given, standard = _content(cells, parameters), _content(standard_cells, parameters)
    changed = given != standard
    incomplete = any(cell not in given for cell in standard if not {"remove-cell", "parameters"} & set(cell[-1]))
    sources = {(kind, source) for kind, source, _ in standard}
    has_changes = any(map(_has_changes, cells))
    cells = [_without_absolute_paths(cell, parameters) for cell in cells]
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 5,
        "metadata": {
            "ccwcalc": {"method": method, "changed": changed, "incomplete": incomplete},
            "kernelspec": {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"},
        },
        "cells": [
            _clean(cell, index, own=(cell["cell_type"], _source(cell)) not in sources and not _is_parameters(cell))
            for index, cell in enumerate(cells)
        ],
    }
    return Template(path, method, notebook, changed, incomplete, has_changes)
