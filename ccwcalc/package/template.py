"""Finds and checks the notebook that a package is built from."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ccwcalc.errors import InputError, Problem, quoted, suggest
from ccwcalc.files import read_file
from ccwcalc.methods.registry import DEFAULT_METHOD, METHODS
from ccwcalc.resources import TEMPLATES

MAX_BYTES = 50_000_000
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


def _source(cell: dict[str, Any]) -> str:
    return "".join(cell["source"]).strip()


def tags_of(cell: dict[str, Any]) -> list[str]:
    return list(cell.get("metadata", {}).get("tags", []))


def _is_parameters(cell: dict[str, Any]) -> bool:
    return bool({"parameters", "injected-parameters"} & set(tags_of(cell)))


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
            return method, cells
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
    if not path.suffix and not path.is_file():
        message = f"{quoted(name_or_path)} is neither a built-in template nor a notebook file"
        raise InputError(Problem(f"{message}. {suggest(str(name_or_path), METHODS)}"))
    method, cells = _read(path)
    if method not in METHODS:
        raise InputError(
            Problem(f"unknown method. {suggest(method, METHODS)}", str(path), key="metadata.ccwcalc.method")
        )
    if not any("parameters" in tags_of(cell) for cell in cells):
        raise InputError(Problem(f"no cell is tagged 'parameters'. {_START_OVER}", str(path)))

    def content(some: list[dict[str, Any]]) -> list[tuple[str, list[str]]]:
        return [(_source(cell), tags_of(cell)) for cell in some if not _is_parameters(cell)]

    given, standard = content(cells), content(_read(standard_path(method))[1])
    changed = given != standard
    incomplete = any((source, tags) not in given for source, tags in standard if "remove-cell" not in tags)
    sources = {source for source, _ in standard}
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 5,
        "metadata": {
            "ccwcalc": {"method": method, "changed": changed, "incomplete": incomplete},
            "kernelspec": {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"},
        },
        "cells": [
            _clean(cell, index, own=_source(cell) not in sources and not _is_parameters(cell))
            for index, cell in enumerate(cells)
        ],
    }
    return Template(path, method, notebook, changed, incomplete)
