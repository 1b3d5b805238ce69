"""A YAML file as plain lists, dictionaries and strings, with the line of every key.

Scalars stay as they were typed, and the schema converts them. So `revision: 1.10`, `number: 007` and
`name: No` are never turned into something else.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path, PureWindowsPath
from typing import Any, TypeAlias

import yaml

from ccwcalc.errors import InputError, Problem, quoted
from ccwcalc.files import read_file
from ccwcalc.files.paths import on_disk
from ccwcalc.files.text import decode_text
from ccwcalc.inputs.references import (
    MAX_FILE_BYTES,
    MAX_FILES,
    MAX_TOTAL_BYTES,
    Fetch,
    FileReading,
    find,
    packaged_names,
)
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text

KeyPath: TypeAlias = tuple[str | int, ...]

MAX_BYTES = 2_000_000
MAX_DEPTH = 20
MAX_VALUES = 200_000

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = ("", "~", "null", "Null", "NULL")
_SYNTAX_HINTS = {
    "\t": "Indent with spaces, not tabs.",
    "```": "Remove the ``` lines around the text.",
    "“": "Use straight quotes.",
    ": ": "Put quotes around text that holds a colon, and check the indentation.",
}


@dataclass
class Document:
    name: str
    # Gives its `content`.
    text: Callable[[], bytes]
    fetch: Fetch
    data: Any = None
    lines: dict[KeyPath, int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    # Unquoted values that a `#` with no space after it cuts short.
    cut_short: list[KeyPath] = field(default_factory=list)
    # The files that it refers to, by their names in a package.
    referenced: dict[str, bytes] = field(default_factory=dict)
    _names: dict[str, str] = field(default_factory=dict)
    warnings: list[Problem] = field(default_factory=list)
    # What was read from those files, and the file and rows that the value at a key came from.
    sources: list[FileReading] = field(default_factory=list)
    origins: dict[KeyPath, str] = field(default_factory=dict)
    # From the lowest up, if a table gave the storeys.
    storey_names: list[str] = field(default_factory=list)
    # References that could not be read. Their problem is among `problems`, and no other is of use.
    unread: list[KeyPath] = field(default_factory=list)
    # Its stem names the package, and the files that it refers to are looked for from its folder.
    location: Path = Path("project.yaml")
    # The keys whose values are not those of the file, and the document as it was before any change.
    changed: tuple[KeyPath, ...] = ()
    unchanged: "Document | None" = None
    # The document as it was before the values from other files were put into it.
    unexpanded: "Document | None" = None

    @property
    def content(self) -> bytes:
        return self.text()

    @property
    def references(self) -> list[str]:
        """The paths that it has referred to so far, with forward slashes."""
        return list(self._names)

    def with_data(self, data: Any) -> "Document":
        """A copy with other values. It keeps its own list of the files that it refers to."""
        return replace(self, data=data, referenced={}, _names={})

    def packaged_name(self, reference: str) -> str:
        """No two files share one, even where letter case does not count."""
        path = PureWindowsPath(reference).as_posix()
        if path not in self._names:
            usual, spare = packaged_names(reference)
            self._names[path] = spare if usual.lower() in map(str.lower, self._names.values()) else usual
        return self._names[path]

    def refer_to(self, reference: str, limit: int = MAX_FILE_BYTES) -> bytes:
        """A file named relative to the project file, or its copy in a package. Raises ValueError."""
        if PureWindowsPath(reference).anchor or reference.startswith("~"):
            raise ValueError("an absolute path is not allowed: give the path from the project file's folder")
        name = self.packaged_name(reference)
        content = self.referenced.get(name) or find(reference, self.fetch)
        if content is None:
            raise ValueError(f"{quoted(reference)} cannot be read: give its path from the project file's folder")
        if len(content) > limit:
            raise ValueError(f"{quoted(reference)} is larger than the limit of {limit // 10**6} MB")
        files = self.referenced | {name: content}
        if len(files) > MAX_FILES or sum(map(len, files.values())) > MAX_TOTAL_BYTES:
            most = f"{MAX_FILES} files and {MAX_TOTAL_BYTES // 10**6} MB"
            raise ValueError(f"a project may refer to at most {most} in all")
        self.referenced[name] = content
        return content

    def problem(self, path: KeyPath, message: str) -> Problem:
        """A problem at this key, or at the nearest key above it that the file has."""
        line = next((self.lines[path[:n]] for n in range(len(path), -1, -1) if path[:n] in self.lines), 1)
        origin = next((self.origins[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self.origins), "")
        printed, message = message, f"{origin}: {message}" if origin else message
        key = ".".join(_printable(part) for part in path)
        if any(path[: len(each)] == each[: len(path)] for each in self.changed):
            # No line of the file holds this value.
            return Problem(message, self.name if () in self.changed else f"{self.name}, as changed", None, key, printed)
        return Problem(message, self.name, line, key, printed)


def dotted(path: KeyPath) -> str:
    return ".".join(map(str, path))


def _printable(part: str | int) -> str:
    return str(part) if str(part).isprintable() and len(str(part)) <= 60 else quoted(part)


def _line(event: Any) -> int:
    return event.start_mark.line + 1


class _Composer:
    def __init__(self, document: Document, text: str) -> None:
        self._document, self._text_lines = document, text.split("\n")
        self._events: Iterator[Any] = iter(yaml.parse(text, Loader=_LOADER))
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._count = 0

    def _refuse(self, event: Any, path: KeyPath, message: str) -> InputError:
        self._document.lines[path] = _line(event)
        return InputError(self._document.problem(path, message))

    def root(self) -> Any:
        roots: list[Any] = []
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                value = self._value(event, ())
                if roots and value is not None:
                    raise self._refuse(event, (), "a second YAML document starts here: keep one document in each file")
                roots += [] if value is None else [value]
        return roots[0] if roots else None

    def _value(self, event: Any, path: KeyPath) -> Any:
        self._document.lines.setdefault(path, _line(event))
        before = self._count
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._refuse(event, path, f"no anchor {quoted(event.anchor)} ends above this alias")
            value, size = self._anchors[event.anchor]
        else:
            value, size = self._written(event, path), 1
        self._count += size
        if self._count > MAX_VALUES:
            raise self._refuse(
                event, path, f"the file holds more than the limit of {MAX_VALUES:,} values, aliases expanded"
            )
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self._anchors[event.anchor] = (value, self._count - before)
        return value

    def _written(self, event: Any, path: KeyPath) -> Any:
        if len(path) > MAX_DEPTH:
            raise self._refuse(event, path[:3], f"values are nested more than {MAX_DEPTH} deep, which is the limit")
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise self._refuse(event, path, "YAML tags are not read: put quotes around text that starts with !")
        if isinstance(event, yaml.MappingStartEvent):
            return self._mapping(path)
        if isinstance(event, yaml.SequenceStartEvent):
            return [self._value(item, (*path, index)) for index, item in enumerate(self._until_end())]
        if event.style:
            return event.value
        end = event.end_mark
        after = self._text_lines[end.line][end.column : end.column + 3] if end.line < len(self._text_lines) else ""
        if after[:2] == " #" and after[2:].strip():
            self._document.cut_short.append(path)
        return None if event.value in _NULLS else event.value

    def _until_end(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, path: KeyPath) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for key_event in self._until_end():
            if not isinstance(key_event, yaml.ScalarEvent):
                raise self._refuse(key_event, path, "a key must be a word: put quotes around text with braces")
            key, lines = key_event.value.strip(), self._document.lines
            first_line, lines[(*path, key)] = lines.get((*path, key)), _line(key_event)
            if key in mapping:
                message = f"this key is repeated (it is also on line {first_line}): keep one of the two"
                self._document.problems.append(self._document.problem((*path, key), message))
            mapping[key] = self._value(next(self._events), (*path, key))
        merged = mapping.get("<<")
        merged = merged if isinstance(merged, list) else [merged]
        if all(isinstance(each, dict) for each in merged):
            del mapping["<<"]
            for each in merged:
                mapping = each | mapping
        return mapping


def _decode(content: bytes, name: str) -> str:
    try:
        text = decode_text(content).text
    except ValueError as error:
        raise InputError(Problem(str(error), name, 1)) from None
    # Text pasted from a word processor has no-break spaces where YAML needs plain ones.
    return re.sub(r"(?m)^[ \xa0-]+|(?<=[:,])\xa0", lambda match: match[0].replace("\xa0", " "), text)


def events_of(document: Document) -> Iterator[Any]:
    """The YAML events, with the line and column of each."""
    return iter(yaml.parse(_decode(document.content, document.name), Loader=_LOADER))


def _syntax_problem(error: yaml.YAMLError, text: str, name: str) -> Problem:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        line = text.encode()[: getattr(error, "position", 0)].count(b"\n") + 1
        return Problem("the file holds a control character: save it as plain UTF-8 text", name, line)
    line, opened = error.problem_mark.line, error.context_mark
    if "nesting" in str(error.problem):
        return Problem(f"values are nested more than {MAX_DEPTH} deep, which is the limit", name, line + 1)
    written = "".join(text.split("\n")[line : line + 1])
    hint = next((hint for sign, hint in _SYNTAX_HINTS.items() if sign in written.replace(": ", "", 1)), None)
    since = f" {error.context} from line {opened.line + 1}" if opened and opened.line != line else ""
    advice = hint or "Check the indentation, brackets and quotes."
    return Problem(f"this is not valid YAML ({error.problem}{since}). {advice}", name, line + 1)


def parse_document(content: bytes, name: str, fetch: Fetch) -> Document:
    if len(content) > MAX_BYTES:
        raise InputError(Problem(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB", name))
    document, text = Document(name, lambda: content, fetch), _decode(content, name)
    try:
        document.data = _Composer(document, text).root()
    except yaml.YAMLError as error:
        raise InputError(_syntax_problem(error, text, name)) from None
    if not isinstance(document.data, dict):
        message = "this is not a project file, which starts with 'format: 1'. 'ccwcalc new DIR' writes one"
        raise InputError(Problem(message, name, 1))
    if code_page := decode_text(content).code_page:
        line = next((number for number, each in enumerate(text.split("\n"), 1) if not each.isascii()), 1)
        message = cause_and_advice(
            Text("the project file was read as {code_page}", code_page=code_page),
            Text("check its accented letters, or save it as UTF-8"),
        )
        document.warnings.append(Problem(message, name, line, "encoding"))
    return document


def files_in(folder: Path) -> Fetch:
    """Each file is read once, so a loaded project and its changed copies see the same bytes."""
    absolute = folder.absolute()

    @cache
    def fetch(reference: str) -> bytes | None:
        try:
            file = absolute / reference
            return read_file(file, MAX_FILE_BYTES) if on_disk(file).is_file() else None
        except (InputError, OSError, ValueError):
            return None

    return fetch


def read_document(path: Path) -> Document:
    document = parse_document(read_file(path, MAX_BYTES), str(path), files_in(path.parent))
    document.location = path.absolute()
    return document
