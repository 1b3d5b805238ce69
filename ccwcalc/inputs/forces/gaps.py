"""The rows that a table of forces lacks, and so the places that are not checked."""

from collections.abc import Callable, Sequence

import numpy as np

from ccwcalc.errors import quoted
from ccwcalc.inputs.forces.sections import storeys_in
from ccwcalc.language.numbers import format_as
from ccwcalc.model.factored import FactoredForces
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text, Words


def _first_place(gaps: np.ndarray, forces: FactoredForces, names: Sequence[Text]) -> dict[str, Words]:
    """`gaps` is by member, storey and combination."""
    member, storey, combination = np.argwhere(gaps)[0]
    return {"member": names[member], "combination": quoted(forces.combinations[combination]), "storey": str(storey + 1)}


def warn_of_gaps(
    warn: Callable[[Words], None], forces: FactoredForces, exists: np.ndarray, names: Sequence[Text], ends: int
) -> np.ndarray:
    """`exists` is by member and storey, and so is the result: whether there are no rows. A pier has two `ends`."""
    has = np.zeros((*exists.shape, ends, len(forces.combinations)), dtype=bool)
    has[forces.member, forces.storey, forces.is_top * (ends - 1), forces.combination] = True
    has_any = np.asarray(has.any(axis=(2, 3)))
    for name, lacking in zip(names, exists & ~has_any, strict=True):
        if lacking.any():
            storeys = storeys_in(lacking)
            warn(Text("{member} has no rows in {storeys}, and is not checked there", member=name, storeys=storeys))
    is_short = has_any[:, :, None] & ~has.any(axis=2)
    if is_short.any():
        cause = Text("{member} has no row of {combination} in storey {storey}", **_first_place(is_short, forces, names))
        advice = Text("what is missing is not checked ({total} in all)", total=format_as(is_short.sum(), ","))
        warn(cause_and_advice(cause, advice))
    one_end = np.asarray(has.any(axis=2) & ~has.all(axis=2))
    if one_end.any():
        place = _first_place(one_end, forces, names)
        cause = Text("{member} has {combination} at one end of storey {storey} only", **place)
        advice = Text("the other end is not checked ({total} in all)", total=format_as(one_end.sum(), ","))
        warn(cause_and_advice(cause, advice))
    return exists & ~has_any
