"""The tree of equations from a value down to the inputs."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ccwcalc.errors import InputError, Problem, quoted, suggest
from ccwcalc.sheet.expr import PI, Symbol
from ccwcalc.sheet.mathml import to_plain
from ccwcalc.sheet.sheet import Sheet
from ccwcalc.sheet.text import values_text
from ccwcalc.sheet.typeset import GREEK, formula_math, substituted, symbol_math
from ccwcalc.units.kinds import System, split_key

_REQUEST = re.compile(r"(?P<name>[^'\[@]+)(?P<prime>')?(?:\[(?P<of>\w+)\])?(?:@(?P<scope>.+))?")
_SYNONYMS = {"aY1": "aY", "Vbasecalibrated": "Vcal", "Vbaseprinted": "Vpr"}
# Keys of the results file that are not spelt as their symbols are. Methods may differ in the symbol.
_KEYS = {
    "degreeofcoupling": ("doc", "A"),
    "kaH": ("K",),
    "designdisplacement": ("DeltaD",),
    "Vprinted": ("Vpr",),
    "Vcorrected": ("Vcor",),
    "embedment": ("Le",),
}


def _spelling(name: str) -> str:
    """`M_tot` and `Mtot` are one name, as are `alpha_VH` and `αVH`."""
    for word, letter in GREEK.items():
        name = name.replace(letter, word)
    bare = re.sub(r"[_*,]", "", name)
    return _SYNONYMS.get(bare, bare)


def all_symbols(sheets: Iterable[Sheet], others: Iterable[Symbol] = ()) -> list[Symbol]:
    """Those of the sheets and the `others`, and all that they depend on."""
    found: dict[Symbol, None] = {}
    pending = [*(symbol for sheet in sheets for symbol in sheet.symbols.values()), *others]
    for symbol in pending:
        if symbol not in found:
            found[symbol] = None
            pending += symbol.depends_on
    return list(found)


def _matches(symbols: list[Symbol], request: str) -> list[Symbol]:
    """Of a value that each direction has, the one for +x. Of one that each pier has, all."""
    wanted = _REQUEST.fullmatch(request.strip().replace("′", "'").replace("−", "-"))
    if wanted is None:
        return []
    fitting = [
        symbol
        for symbol in symbols
        if symbol.primed == bool(wanted["prime"])
        and wanted["of"] in (None, symbol.of)
        and symbol.scope
        in ((wanted["scope"], "") if wanted["scope"] in ("+x", "-x") else (wanted["scope"] or symbol.scope,))
    ]
    stem = _spelling(split_key(wanted["name"])[0])
    for name in (_spelling(wanted["name"]), stem, *_KEYS.get(stem, ())):
        named = [symbol for symbol in fitting if name in (_spelling(symbol.name), _spelling(symbol.name + symbol.of))]
        scopes = (wanted["scope"] or "+x", "", "frame")
        # A later chapter may use a name again, for a column of its own.
        named = [symbol for symbol in named if symbol.scope in scopes] or named
        named = [symbol for symbol in named if not symbol.of] or named
        for scope in scopes:
            if scoped := [symbol for symbol in named if symbol.scope == scope]:
                return scoped
        if named:
            return named
    return []


def _printed_as(symbols: list[Symbol], request: str) -> list[Symbol]:
    """Those that a standard writes so, as `f′c` or `phiVn`."""
    name, _, scope = request.strip().replace("′", "'").partition("@")

    def letters(printed: str) -> tuple[str, bool]:
        return _spelling(printed.replace("'", "")), "'" in printed

    named = (symbol for symbol in symbols if symbol.printed and letters(symbol.printed) == letters(name))
    return [symbol for symbol in named if scope in ("", symbol.scope)]


def symbol_of_result(symbols: Iterable[Symbol], key: str, value: Any) -> Symbol | None:
    """The symbol behind a key of the results file. Its value must agree too, as one letter may have several uses."""
    if not isinstance(value, float):
        return None
    stem = _spelling(split_key(key)[0])
    named = [each for each in symbols if _spelling(each.name) in (stem, *_KEYS.get(stem, ()))]
    named.sort(key=lambda each: bool(each.of))
    return next((each for each in named if np.isclose(each.value / each.kind.factor("SI"), value, atol=0).any()), None)


def line_text(symbol: Symbol, system: System) -> str:
    parts = [symbol_math(symbol)]
    if symbol.formula is not None:
        parts.append(formula_math(symbol, system))
        parts += [numbers] if not symbol.has_rows and (numbers := substituted(symbol, system)) else []
    direction = f", {symbol.scope}" if symbol.scope in ("+x", "-x", "+y", "-y") else ""
    working = " = ".join([*(" ".join(to_plain(part).split()) for part in parts), values_text(symbol, system)])
    return f"{working}   [{symbol.title}{direction}; {symbol.source}]"


def _tree(symbol: Symbol, system: System, depth: int | None, shown: set[Symbol]) -> Iterator[str]:
    below = [each for each in symbol.depends_on if each is not PI]
    if below and symbol in shown:
        yield f"{to_plain(symbol_math(symbol))} = {values_text(symbol, system)}   [see above]"
        return
    yield line_text(symbol, system)
    if depth == 0:
        return
    shown.add(symbol)
    for each in below:
        first, *others = _tree(each, system, None if depth is None else depth - 1, shown)
        if symbol.notation.get(each.name, each.name) != each.name and not each.printed:
            first = f"{to_plain(symbol_math(each, symbol.notation[each.name]))} = {first}"
        branch, stem = ("└─ ", "   ") if each is below[-1] else ("├─ ", "│  ")
        yield from (branch + first, *(stem + line for line in others))


def _advice(symbols: list[Symbol], request: str) -> str:
    """If only the pier, the direction or the prime is wrong, this lists the forms that the name has."""
    name = re.split(r"['′\[@]", request.strip())[0]
    spellings = {_spelling(symbol.name) for symbol in _matches(symbols, name)}
    forms = []
    for symbol in symbols:
        if _spelling(symbol.name) in spellings:
            prime = "'" if symbol.primed else ""
            member = f"[{symbol.of}]" if symbol.of else ""
            direction = f"@{symbol.scope}" if symbol.scope.startswith(("+", "-")) else ""
            forms.append(f"{name}{prime}{member}{direction}")
    if forms:
        return f"Choose from: {', '.join(dict.fromkeys(forms))}."
    return suggest(_spelling(request), sorted({_spelling(symbol.name) for symbol in symbols}))


def explanation(sheets: Iterable[Sheet], request: str, system: System, depth: int | None) -> str:
    symbols = all_symbols(sheets)
    matches = _matches(symbols, request) or _printed_as(symbols, request)
    if not matches:
        raise InputError(Problem(f"there is no symbol {quoted(request)}. {_advice(symbols, request)}"))
    return "\n\n".join("\n".join(_tree(symbol, system, depth, set())) for symbol in matches)
