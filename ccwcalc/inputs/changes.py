"""A project file with some values changed, and one that is given as a Python mapping."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import cache, partial
from itertools import count
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from ccwcalc.errors import InputError, Problem, quoted, suggest
from ccwcalc.inputs.document import MAX_DEPTH, MAX_VALUES, Document, KeyPath, dotted, files_in
from ccwcalc.inputs.rewriting import dumped, rewritten_or_dumped

# New values by their dotted keys, such as `piers.*.gravity.n0`. None removes a key.
Changes: TypeAlias = Mapping[str, Any]

# Ways of giving the same thing, by the section that holds them. Setting one removes the others.
_FORMS = {
    "design": [{"beta"}, {"coupling_shear"}],
    "gravity": [{"n0"}, {"load"}, {"dead", "live", "live_factor"}],
    "reinforcement": [{"ratio"}, {"bars", "unit"}, {"vertical", "zones", "ties", "unit"}],
    "storeys": [{"mass"}, {"weight"}],
}
_EXAMPLE = '{"design.beta": 0.3}'


def _as_typed(value: Any, path: KeyPath, counter: Iterator[int]) -> Any:
    if len(path) > MAX_DEPTH or next(counter) > MAX_VALUES:
        message = f"this is beyond the limits of {MAX_VALUES:,} values, nested at most {MAX_DEPTH} deep"
        raise InputError(Problem(message, key=dotted(path[:3])))
    if isinstance(value, np.ndarray):
        value = list(value) if value.ndim else value[()]
    if isinstance(value, Mapping):
        return {str(key).strip(): _as_typed(each, (*path, str(key)), counter) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_as_typed(each, (*path, index), counter) for index, each in enumerate(value)]
    if value is None:
        return None
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, PathLike):
        return Path(value).as_posix()
    if not isinstance(value, str | Real | date):
        message = f"a {type(value).__name__} cannot be read: give a number, text such as '4 m', a list or a mapping"
    elif re.search("[\ud800-\udfff]", str(value)):
        message = "this text contains invalid characters: type it again"
    else:
        return str(value)
    raise InputError(Problem(message, key=dotted(path)))


def as_typed(value: Any, path: KeyPath = ()) -> Any:
    """A Python value as a project file holds it: in lists, dictionaries and strings. It is a copy."""
    return _as_typed(value, path, count())


def _places(node: Any, parts: list[str], path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    if not parts:
        yield path, node
    elif isinstance(node, list):
        if parts[0] != "*" and parts[0] not in map(str, range(len(node))):
            raise ValueError(f"{dotted(path)} is a list: follow it with *, or a number from 0 to {len(node) - 1}")
        for index in range(len(node)) if parts[0] == "*" else [int(parts[0])]:
            yield from _places(node[index], parts[1:], (*path, index))
    elif parts[0] == "*" or parts[0].isdigit():
        raise ValueError(f"{dotted(path) or 'the file'} is not a list: leave out the {parts[0]}")
    elif isinstance(node, str):
        raise ValueError(f"{dotted(path)} is one value, with no keys below it")
    else:
        yield from _places((node or {}).get(parts[0]), parts[1:], (*path, parts[0]))


def places(data: Any, key: str) -> dict[KeyPath, Any]:
    """The places that a dotted key stands for, each with the value that it has now, or None. Raises ValueError."""
    parts = key.strip().split(".")
    if not all(parts) or len(parts) > MAX_DEPTH:
        raise ValueError("write the key as a dotted path, such as design.beta or piers.*.reinforcement.ratio")
    if not (found := dict(_places(data, parts, ()))):
        raise ValueError("the list is empty, so there is nothing to change")
    return found


def _rivals(path: KeyPath) -> set[str]:
    section = next((part for part in reversed(path[:-1]) if isinstance(part, str)), "")
    forms = _FORMS.get(section, [])
    own = set[str]().union(*(form for form in forms if path[-1] in form))
    return set[str]().union(*forms) - own if own else set()


def _with_value(node: Any, path: KeyPath, value: Any, rivals: set[str]) -> Any:
    """Copies only what it changes, so what an alias shares keeps its value elsewhere."""
    key, below = path[0], path[1:]
    if isinstance(key, int):
        item = _with_value(node[key], below, value, rivals) if below else value
        return [*node[:key], *([] if item is None else [item]), *node[key + 1 :]]
    mapping = node or {}
    if below:
        return mapping | {key: _with_value(mapping.get(key), below, value, rivals)}
    if "bars" in rivals and "bars" in mapping:
        # Their unit must not pass to the points of new zones.
        rivals = rivals | {"unit"}
    gone = {key} if value is None else rivals
    return {name: each for name, each in (mapping | {key: value}).items() if name not in gone}


def _to_remove(data: Any, original: Any, key: str) -> list[KeyPath]:
    """From the end, so that a list's other items keep their numbers meanwhile."""
    paths = [path for path, value in places(data, key).items() if value is not None]
    if paths or any(value is not None for value in places(original, key).values()):
        return paths[::-1]
    section, _, name = key.strip().rpartition(".")
    beside = next(iter(places(data, section).values())) if section else data
    hint = f". {suggest(name, beside)}" if beside else ""
    raise ValueError(f"the project does not have this key, so it cannot be removed{hint}")


def check_form(changes: Any) -> None:
    if not isinstance(changes, Mapping) or not all(isinstance(key, str) for key in changes):
        advice = "With papermill, pass it with -y, not -p" if isinstance(changes, str) else "Each key is text"
        raise InputError(Problem(f"{quoted(changes)} is not a mapping such as {_EXAMPLE}. {advice}", key="changes"))


def changed(original: Any, changes: Changes) -> tuple[Any, list[KeyPath]]:
    """The file's data after each change in its turn, and the places that were changed."""
    check_form(changes)
    data, done = original, list[KeyPath]()
    for key, given in changes.items():
        value = as_typed(given, (key,))
        try:
            paths = _to_remove(data, original, key) if value is None else list(places(data, key))
        except ValueError as error:
            raise InputError(Problem(str(error), key=quoted(key))) from None
        for path in paths:
            # Two forms that were both asked for stay, and the reader refuses them.
            rivals = {name for name in _rivals(path) if (*path[:-1], name) not in done}
            data = _with_value(data, path, value, rivals)
            is_item_removed = value is None and isinstance(path[-1], int)
            done.append(path[:-1] if is_item_removed else path)
    return data, done


def changed_document(document: Document, changes: Changes) -> Document:
    """Its text is written only when it is asked for, so that a sweep does not pay for it."""
    before = document.unexpanded or document
    data, paths = changed(before.data, changes)
    first = before.unchanged or before
    return replace(
        before,
        data=data,
        text=cache(partial(rewritten_or_dumped, first, data)),
        unchanged=first,
        changed=(*before.changed, *paths),
        cut_short=[path for path in before.cut_short if not any(path[: len(each)] == each for each in paths)],
        referenced={},
        _names={},
    )


def document_of(mapping: Mapping[str, Any], folder: Path) -> Document:
    """The files that it refers to are looked for in the folder."""
    data = as_typed(mapping)
    text = cache(partial(dumped, data))
    return Document("the mapping", text, files_in(folder), data, changed=((),), location=folder.absolute() / "project")
