"""Prose with symbols and values in it.

A plain `str` is always literal, so that a user's words can never turn into mark-up. Only the pattern of a
`Text`, which the library itself writes, is parsed.
"""

import re
from typing import Any, TypeAlias

from ccwcalc.sheet.expr import Quantity, Symbol
from ccwcalc.sheet.mathml import to_plain
from ccwcalc.sheet.typeset import Printer, name_math, symbol_math
from ccwcalc.units.kinds import System

Block: TypeAlias = dict[str, Any]
Runs: TypeAlias = list[Any]

_TOKEN = re.compile(r"(\{[=$*`]?\}|\$[^$]+\$|\*\*.+?\*\*)")


class Text:
    """A pattern and its arguments.

    `$M_tot$` is a symbol and `**words**` are bold. `{}` takes words or a value, `{*}` the same in bold,
    {`} a key of the project file, `{$}` a value's symbol, and `{=}` its symbol and its value.
    """

    def __init__(self, pattern: str, *arguments: "Words") -> None:
        self._pattern, self._arguments = pattern, arguments

    def runs(self, system: System) -> Runs:
        arguments, runs = iter(self._arguments), []
        for index, token in enumerate(_TOKEN.split(self._pattern)):
            if index % 2 == 0:
                runs += [token] if token else []
            elif token.startswith("$"):
                runs.append({"math": name_math(token[1:-1].rstrip("'"), primed="'" in token)})
            elif token.startswith("**"):
                runs.append(styled("strong", [token[2:-2]]))
            else:
                runs += _fill(token[1:-1], next(arguments), system)
        return runs


Words: TypeAlias = str | Text | Quantity


def _fill(form: str, argument: Words, system: System) -> Runs:
    if form in ("$", "="):
        assert isinstance(argument, Symbol)
        symbol = {"math": symbol_math(argument)}
        return [symbol] if form == "$" else [symbol, "\u00a0=\u00a0", *runs_of(argument, system)]
    runs = runs_of(argument, system)
    return [styled("strong" if form == "*" else "code", runs)] if form else runs


def styled(style: str, runs: Runs) -> dict[str, Any]:
    return {"style": style, "runs": runs}


def joined(*parts: Words, between: str = " ") -> Text:
    present = [part for part in parts if part != ""]
    return Text(between.join(["{}"] * len(present)), *present)


def runs_of(words: Words, system: System) -> Runs:
    if isinstance(words, Text):
        return words.runs(system)
    if isinstance(words, Quantity):
        return [Printer(system).text(words).replace(" ", "\u00a0")]
    return [words] if words else []


def plain_runs(runs: Runs) -> str:
    return "".join(
        run
        if isinstance(run, str)
        else to_plain(run["math"])
        if "math" in run
        else plain_runs(run.get("runs", []))
        for run in runs
    )


def plain(words: Words, system: System = "SI") -> str:
    return plain_runs(runs_of(words, system)).replace("\u00a0", " ")


def described(symbol: Symbol, system: System) -> str:
    """A symbol, its value and what it is, in one line of plain text."""
    if not symbol.has_rows:
        return plain(Text("{=}: {}", symbol, symbol.title), system)
    printers = (Printer(system, row=row) for row in range(len(symbol.value)))
    values = [printer.text(symbol) for printer in printers]
    listed = "; ".join(values if len(values) <= 4 else [*values[:2], "…", values[-1]])
    return plain(Text("{$} = {}: {}", symbol, listed, symbol.title), system)
