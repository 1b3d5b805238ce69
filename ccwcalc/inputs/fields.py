"""The types that sections of a project file are made of. Each takes the text as it was typed."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import fields
from itertools import pairwise
from math import isnan
from typing import Annotated, Any, ClassVar, NamedTuple, Self, TypeVar

from pydantic import BaseModel, ConfigDict, PlainValidator, TypeAdapter, ValidationError, model_validator
from pydantic_core import InitErrorDetails, PydanticCustomError

from ccwcalc.errors import closest, quoted, suggest
from ccwcalc.inputs.document import KeyPath
from ccwcalc.language.numbers import format_quantity
from ccwcalc.units import kinds
from ccwcalc.units.kinds import Kind
from ccwcalc.units.parse import parse_number, parse_quantity, unit_factor

MAX_NAME = 200
MAX_NAMES = 1000
MAX_PROSE = 2000
MISSING = "this key is missing: add it"
UNKNOWN = "unknown key"
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

T = TypeVar("T")


class Measured(float):
    """A value in base units that remembers its kind, so that it can be shown again."""

    kind: Kind

    def __new__(cls, value: float, kind: Kind = kinds.RATIO) -> Self:
        measured = super().__new__(cls, value)
        measured.kind = kind
        return measured


class Listed(NamedTuple):
    """A long list of numbers, such as an outline, that is compared as a whole."""

    values: list[Any]
    noun: str


def faults(*located: tuple[KeyPath, str]) -> ValidationError:
    """Faults at keys below the one that is being read."""
    details = [
        InitErrorDetails(type=PydanticCustomError("fault", "{text}", {"text": text}), loc=path, input=None)
        for path, text in located
    ]
    return ValidationError.from_exception_data("project", details)


class StrayKey(NamedTuple):
    """A key that its section does not have."""

    message: str
    meant: str | None = None  # the known key that it may stand for
    is_after_a_comma: bool = False  # it is the second half of the value before it


def _stray_key(key: str, value: Any, known: list[str], before: tuple[str, Any]) -> StrayKey:
    if value is None and key[:1].isdigit():
        cause = "inside braces a comma starts a new key"
        if before[0] == "storeys":
            return StrayKey(f"{cause}: write a range such as 1-2, with one range in each item", is_after_a_comma=True)
        typed = f'"{before[1]},{key}"' if isinstance(before[1], str) and before[1][-1:].isdigit() else ""
        example = f", as in {typed}" if 0 < len(typed) < 30 and typed.isprintable() else ""
        advice = "or else write a decimal point and no thousands comma"
        return StrayKey(f"{cause}: put quotes around the value{example}, {advice}", is_after_a_comma=True)
    if value is None and ":" in key:
        return StrayKey("a space is missing after the colon")
    return StrayKey(f"{UNKNOWN}. {suggest(key, known)}", closest(key, known))


def unknown_keys(data: Mapping[str, Any], known: list[str]) -> dict[str, StrayKey]:
    unused = [key for key in known if key not in data] or known

    def choices(key: str) -> list[str]:
        """A key that is not there yet is the likelier one, unless another has the very same letters."""
        if same_letters := [each for each in known if sorted(each) == sorted(key)]:
            return same_letters
        return known if closest(key, known) and not closest(key, unused) else unused

    pairs = pairwise([("", None), *data.items()])
    return {key: _stray_key(key, value, choices(key), before) for before, (key, value) in pairs if key not in known}


def exactly_one_of(keys: tuple[str, ...]) -> str:
    return f"give exactly one of: {', '.join(keys)}"


class FileSection(BaseModel):
    """A mapping of the project file. A key that is left empty counts as left out."""

    model_config = ConfigDict(frozen=True, defer_build=True)
    # Exactly one of these keys must be given.
    one_of: ClassVar[tuple[str, ...]] = ()
    # Keys of the other layout, each with its advice.
    misplaced: ClassVar[Mapping[str, str]] = {}
    # For some of those, the key that this layout has instead.
    replaced_by: ClassVar[Mapping[str, str]] = {}

    @model_validator(mode="wrap")
    @classmethod
    def _with_known_keys(cls, data: Any, validate: Callable[[Any], Self]) -> Self:
        if not isinstance(data, dict):
            raise ValueError(f"expected keys and values ({', '.join(cls.model_fields)})")
        misplaced = {
            key: StrayKey(advice, cls.replaced_by.get(key)) for key, advice in cls.misplaced.items() if key in data
        }
        strays = unknown_keys(data, list(cls.model_fields)) | misplaced
        found: list[tuple[KeyPath, str]] = [((key,), stray.message) for key, stray in strays.items()]
        given = {key: value for key, value in data.items() if value is not None}
        chosen = [key for key in cls.one_of if key in given]
        if cls.one_of and len(chosen) != 1 and (chosen or not strays):
            found.append(((), exactly_one_of(cls.one_of)))
        try:
            section = validate(given)
        except ValidationError as error:
            # A misspelt or misplaced key is one fault, not an unknown key and a missing one.
            meant = {stray.meant for stray in strays.values()}
            # Nor is the first half of a value that a comma split.
            split = [(key,) for key, after in pairwise(data) if after in strays and strays[after].is_after_a_comma]
            found += [
                (path, text + cls._choices(path) if text == MISSING else text)
                for path, text in located(error)
                if path not in split and not (text == MISSING and path[0] in meant)
            ]
            raise faults(*found) from None
        if found:
            raise faults(*found)
        return section

    @classmethod
    def _choices(cls, path: KeyPath) -> str:
        """The end of the message for a missing key, if it is one of this section's and takes certain words."""
        field = cls.model_fields.get(str(path[0])) if len(path) == 1 else None
        for each in field.metadata if field else ():
            if isinstance(each, PlainValidator):
                kind, words = each.func.__dict__.get("takes", ("", None))
                if kind == "words":
                    return f", as one of: {', '.join(words)}"
        return ""

    def as_model(self, kind: type[T], **parts: Any) -> T:
        """The model's object whose fields have the names of these keys. `parts` are those that were built already."""
        names = [field.name for field in fields(kind)]  # type: ignore[arg-type]
        return kind(**{name: getattr(self, name) for name in names} | parts)

    def meaning(self) -> dict[str, Any]:
        """What it says, in a form that is the same however it was written."""
        said = {key: value for key, value in vars(self).items() if key in type(self).model_fields}
        # NaN stands for a key that the method does without.
        return {key: None if isinstance(value, float) and isnan(value) else value for key, value in said.items()}


def located(error: ValidationError) -> list[tuple[KeyPath, str]]:
    """Pydantic's errors in the engineer's terms."""

    def explained(detail: Any) -> str:
        context = detail.get("ctx", {})
        match detail["type"]:
            case "missing":
                return MISSING
            case "value_error":
                return str(context["error"])
            case "list_type":
                return "expected a list: write [a, b], or start each item on its own line with '- '"
            case "dict_type":
                return "expected keys and values"
            case "too_short":
                return f"the list needs at least {context['min_length']} item(s)"
            case "too_long":
                return f"the list is longer than the limit of {context['max_length']:,} items"
        return str(detail["msg"])

    return [(detail["loc"], explained(detail)) for detail in error.errors(include_url=False)]


def _taking(validate: Callable[[Any], Any], takes: tuple[str, Any]) -> PlainValidator:
    """`takes` tells the JSON Schema what kind of value this reads."""
    validate.__dict__["takes"] = takes
    return PlainValidator(validate)


def scalar(parse: Callable[[str], Any], takes: tuple[str, Any] = ("scalar", None)) -> PlainValidator:
    def validate(value: Any) -> Any:
        if not isinstance(value, str):
            found = "nothing" if value is None else "a list" if isinstance(value, list) else "keys"
            raise ValueError(f"expected one value, and found {found}: put quotes around text with brackets")
        try:
            return parse(value)
        except ValueError:
            if value.startswith("TODO"):
                raise ValueError("this is still marked TODO: fill it in") from None
            raise

    return _taking(validate, takes)


def kept(form: Any, check: bool = True) -> PlainValidator:
    """For a key that is passed on to another section: it is checked against a type, and left as it was typed."""

    def validate(value: Any) -> Any:
        if check:
            TypeAdapter(form).validate_python(value)
        return value

    return PlainValidator(validate, json_schema_input_type=form)


def measured(
    kind: Kind = kinds.RATIO, *, least: float | None = None, most: float | None = None, why: str = ""
) -> PlainValidator:
    """A quantity, or a bare number if the kind has no unit. It must be above zero unless `least` is given."""

    def parse(text: str) -> float:
        value = parse_quantity(text, kind) if kind.si else parse_number(text)
        if least is None and value <= 0:
            raise ValueError(f"{quoted(text)} must be greater than zero")
        if least is not None and value < least:
            raise ValueError(f"{quoted(text)} must be at least {format_quantity(least, kind)}{why}")
        if most is not None and value > most:
            raise ValueError(f"{quoted(text)} must be at most {format_quantity(most, kind)}{why}")
        return Measured(value, kind)

    return scalar(parse, ("quantity", kind)) if kind.si else scalar(parse)


def whole(least: int, most: int) -> PlainValidator:
    def parse(text: str) -> int:
        value = parse_number(text)
        if not value.is_integer() or not least <= value <= most:
            raise ValueError(f"{quoted(text)} must be a whole number from {least} to the limit of {most:,}")
        return int(value)

    return scalar(parse)


def _choose(text: str, choices: Mapping[str, Any]) -> Any:
    for word, meaning in choices.items():
        if word.lower() == text.strip().lower():
            return meaning
    raise ValueError(f"{quoted(text)} is not a choice here. {suggest(text, choices)}")


def choice(*words: str, **synonyms: str) -> PlainValidator:
    choices = {word: word for word in words} | synonyms
    return scalar(lambda text: _choose(text, choices), ("words", list(choices)))


def pick_form(data: Any, key: str, forms: Mapping[str, Any]) -> Any:
    """The form of a section that one of its keys selects."""
    if not isinstance(data, dict):
        raise ValueError(f"expected keys and values, with '{key}' among them")
    if not isinstance(data.get(key), str):
        raise faults(((key,), f"{MISSING}, as one of: {', '.join(forms)}"))
    try:
        return _choose(data[key], forms)
    except ValueError as error:
        raise faults(((key,), str(error))) from None


def _words(most: int) -> PlainValidator:
    def parse(text: str) -> str:
        text = text.strip()
        if len(text) > most:
            raise ValueError(f"the text is longer than the limit of {most:,} characters")
        for letter in text:
            if unicodedata.category(letter) in ("Cc", "Cs", "Co", "Cn") and letter not in "\n\t":
                hint = "Between double quotes a backslash starts an escape: use single quotes"
                raise ValueError(f"the text holds the unprintable character U+{ord(letter):04X}. {hint}")
        return " ".join(re.split(r"\s*[\n\t]\s*", text))

    return scalar(parse)


def _parse_date(text: str) -> datetime.date:
    text = text.strip()
    if match := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[ T]00:00(?::00)?)?", text):
        year, month, day = map(int, match.groups())
    elif match := re.fullmatch(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})", text):
        day, month, year = int(match[1]), int(match[3]), int(match[4])
        if match[2] != "." and day != month and max(day, month) <= 12:
            readings = f"{year}-{month:02}-{day:02} or {year}-{day:02}-{month:02}"
            raise ValueError(f"{quoted(text)} could mean {readings}: write the one that you mean")
        if match[2] != "." and month > 12:
            day, month = month, day
    elif month := next((n for n, name in enumerate(_MONTHS, 1) if name in text.lower()), 0):
        if not (match := re.fullmatch(r"\D*(\d\d?)\D+(\d{4})", text)):
            raise ValueError(f"{quoted(text)} is not a whole date: write it as 2026-12-25")
        day, year = int(match[1]), int(match[2])
    else:
        raise ValueError(f"{quoted(text)} is not a date: write it as 2026-12-25")
    try:
        if year >= 1970:
            return datetime.date(year, month, day)
    except ValueError:
        pass
    raise ValueError(f"there is no such date as {quoted(text)}: write year-month-day, as in 2026-12-25")


# Bounds that no building reaches. They stop a slip of the unit, and keep the arithmetic well conditioned.
_UNIT = ": check the unit"
Length = Annotated[float, measured(kinds.LENGTH, least=1e-3, most=1e3, why=_UNIT)]
Force = Annotated[float, measured(kinds.FORCE, least=0)]
Mass = Annotated[float, measured(kinds.MASS, least=1, why=_UNIT)]
Weight = Annotated[float, measured(kinds.FORCE, least=1, why=_UNIT)]
Strength = Annotated[float, measured(kinds.STRESS, least=1e6, most=3e9, why=_UNIT)]
Modulus = Annotated[float, measured(kinds.STRESS, least=1e9, most=1e12, why=_UNIT)]
Period = Annotated[float, measured(kinds.TIME)]
Number = Annotated[float, scalar(parse_number)]
LengthUnit = Annotated[float, scalar(lambda text: unit_factor(text, kinds.LENGTH))]
Name = Annotated[str, _words(MAX_NAME)]
Prose = Annotated[str, _words(MAX_PROSE)]
Date = Annotated[datetime.date, scalar(_parse_date)]


def _one_or_more(value: Any) -> list[str]:
    if isinstance(value, list) and len(value) > MAX_NAMES:
        raise ValueError(f"the list is longer than the limit of {MAX_NAMES:,} items")
    return TypeAdapter(list[Name]).validate_python(value if isinstance(value, list) else [value])


Names = Annotated[list[str], PlainValidator(_one_or_more, json_schema_input_type=Name | list[Name])]


def numbers(*names: str) -> PlainValidator:
    """A short list of bare numbers, such as [x, y]."""

    def validate(value: Any) -> tuple[float, ...]:
        if not (isinstance(value, list) and len(value) == len(names) and all(isinstance(v, str) for v in value)):
            raise ValueError(f"expected [{', '.join(names)}]: {len(names)} bare numbers, with decimal points")
        return tuple(map(parse_number, value))

    return _taking(validate, ("numbers", names))
