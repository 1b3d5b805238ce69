"""Text as rows of cells, with whichever separator makes numbers of it."""

import csv
import re
from collections.abc import Iterable, Iterator

from ccwcalc.inputs.importing.cells import Cell, is_number, tidy
from ccwcalc.inputs.importing.grid import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, TOO_LARGE, CellGrid, GridRow

SPACES = " "
_SEPARATORS = ("\t", ";", "|", ",")
MAX_LINE = 10_000
_SAMPLE = 400
# A unit in brackets stays with the word before it.
_WORD = re.compile(r'"([^"]*)"|(\S+(?: ?[(\[][^()\[\]]{0,20}[)\]])?)')
# A spreadsheet's errors start with the same sign.
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")
_FEET = re.compile(r"[0-9]+ ?['′’][ -]*[0-9 /.]*[\"″”]?")


def _at_spaces(line: str) -> list[str]:
    """Where columns are set apart by several spaces, one space is part of a name."""
    columns = re.split(r"\s{2,}|\t", line.strip().replace("\xa0", " "))
    if len(columns) == 1:
        return [within_quotes or word for within_quotes, word in _WORD.findall(columns[0])]
    words = (column.split() for column in columns)
    return [part for each in words for part in (each if all(map(is_number, each)) else [" ".join(each).strip('"')])]


def _cells(line: str, separator: str) -> list[Cell]:
    if separator == SPACES:
        fields = _at_spaces(line)
    elif '"' in line:
        fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        fields = line.split(separator)
    return [tidy(each) for each in fields[:MAX_COLUMNS]]


def _split(line: str, separator: str) -> list[Cell]:
    """A comment may be a heading. One that holds a row of numbers keeps its sign, so that it cannot pass for data."""
    if not _COMMENT.match(line):
        return _cells(line, separator)
    cells = _cells(line.strip("\n").lstrip("#"), separator)
    if cells and isinstance(cells[0], str) and any(map(is_number, cells[1:])):
        cells[0] = f"#{cells[0]}"
    return cells


def _is_debris(text: str) -> bool:
    """What is left of numbers that were cut at the wrong places."""
    return bool(re.fullmatch(r"[-+0-9.,;| ]*[0-9][.,;| ][-+0-9.,;| ]*", text)) and not is_number(text)


def _fit(line: str, separator: str) -> float:
    """How well this separator makes a row of numbers of the line."""
    if separator != SPACES and separator not in line:
        return 0
    cells = [cell for cell in _split(line, separator) if isinstance(cell, str)]
    numbers = [cell for cell in cells if is_number(cell, separator != SPACES) or _FEET.fullmatch(cell)]
    if len(cells) < 2 or not numbers:
        return 0
    if separator == SPACES:
        return 0.6 * (2 * len(numbers) >= len(cells) and not any(map(_is_debris, cells)))
    if separator != ",":
        return 1
    # "0,1 100,5" is two numbers with a space between them, sooner than three with commas.
    unquoted = re.sub(r'"[^"]*"', "", line).strip()
    doubtful = any(map(_is_debris, cells)) or re.search(r"[;\t]|,[0-9]+ +[-0-9]", unquoted)
    return 0.2 if doubtful else 0.9


def _separator(lines: list[str]) -> str:
    if lines and (stated := re.match(r'"?sep=(.)', lines[0], re.IGNORECASE)) and stated[1] in _SEPARATORS:
        return stated[1]
    with_digits = [line for line in lines if re.search("[0-9]", line)]
    sample = with_digits[:: len(with_digits) // _SAMPLE + 1]
    return max((*_SEPARATORS, SPACES), key=lambda separator: sum(_fit(line, separator) for line in sample))


def _records(lines: list[str], separator: str, first: int) -> Iterator[tuple[int, str]]:
    """A quoted cell may run over a few lines, as a wrapped heading does. A stray quote swallows nothing."""
    opens, index = re.compile(rf'(?:^|{re.escape(separator)})"(?:[^"]|"")*$'), 0
    while index < len(lines):
        record, count = lines[index], 1
        if record.count('"') % 2 and opens.search(record):
            ahead = enumerate(lines[index + 1 : index + 9], 2)
            closing = next((n for n, line in ahead if line.count('"') % 2), 1)
            if not re.match(rf'[^"]*"(?:{re.escape(separator)}|$)', lines[index + closing - 1]):
                closing = 1
            record, count = " ".join(lines[index : index + closing]), closing
        yield index + first, record
        index += count


def rows_of(records: Iterable[tuple[int, str]], separator: str) -> Iterator[GridRow]:
    for number, record in records:
        # A comment may be a heading, or a row that was taken out.
        if re.match(r"\s*(#|//|%)\s*[-+.0-9]|\s*[-=_+|: ]+$", record):
            continue
        cells = _split(record, separator)
        if len(cells) == 1 and separator != SPACES and not is_number(cells[0]):
            spaced = _split(record, SPACES)
            cells = spaced if all(map(is_number, spaced)) else cells
        if any(cell is not None for cell in cells):
            yield GridRow(number, tuple(cells))


def text_grid(text: str, file: str, first: int = 1) -> CellGrid:
    """`first` is the number of its first line in the file."""
    if text.count("\n") > MAX_ROWS or sum(map(text.count, _SEPARATORS)) > 2 * MAX_CELLS:
        raise ValueError(f"{file} {TOO_LARGE}")
    lines = text.split("\n")
    if long := next((number for number, line in enumerate(lines, first) if len(line) > MAX_LINE), 0):
        raise ValueError(f"{file}, line {long}: the line is longer than the limit of {MAX_LINE:,} characters")
    separator = _separator(lines)
    rows, cells = [], 0
    for row in rows_of(_records(lines, separator, first), separator):
        rows.append(row)
        if (cells := cells + len(row.cells)) > MAX_CELLS:
            raise ValueError(f"{file} {TOO_LARGE}")
    return CellGrid(file, rows, separator=separator)
