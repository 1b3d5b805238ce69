"""The cases of a subject: where each one is, and the values that its rules need."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ccwcalc.model.factored import FactoredForces
from ccwcalc.sheet.text import Text, Words, joined

# In place of a location, a combination or a part, for a case that has none.
NONE = -1
LOCATIONS = ("bottom", "top")
_LOCATIONS = (Text("bottom"), Text("top"))
_PLACES = ("member", "storey", "location", "combination", "part", "names_member")


@dataclass(frozen=True, eq=False, kw_only=True)
class Cases:
    """Each field that is not a list of names is an array with a value for each case, or one value for all."""

    members: Sequence[str]  # the piers' names, or the tags of the lines of beams
    combinations: Sequence[str] = ()
    parts: Sequence[Words] = ()  # such as legs or wall ends
    member: Any
    storey: Any  # the lowest is 0
    location: Any = NONE  # 0 at the bottom and 1 at the top
    combination: Any = NONE
    part: Any = NONE
    names_member: Any = True  # false for a case of several members together, whose part says so
    values: Mapping[str, Any] = field(default_factory=dict)

    def __len__(self) -> int:
        return int(np.size(self.member))

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def column(self, name: str) -> Any:
        """One of the places, such as "location", for each case."""
        return np.broadcast_to(getattr(self, name), np.shape(self.member))

    def at(self, index: Any) -> "Cases":
        """Some of the cases. With one position, every value is a single number."""

        def picked(values: Any) -> Any:
            return values[index] if np.ndim(values) else values

        places = {name: picked(getattr(self, name)) for name in _PLACES}
        return replace(self, values={name: picked(each) for name, each in self.values.items()}, **places)

    @property
    def place(self) -> Words:
        """Of a single case."""
        combination = "" if self.combination == NONE else self.combinations[self.combination]
        return joined(
            self.members[self.member] if self.names_member else "",
            "" if self.part == NONE else self.parts[self.part],
            Text("storey {storey}", storey=str(self.storey + 1)),
            "" if self.location == NONE else _LOCATIONS[self.location],
            combination and Text("combination {name}", name=combination),
            between=", ",
        )

    @property
    def short_place(self) -> Words:
        """For a title that must fit on one line: the member, the storey and the combination."""
        return joined(
            self.members[self.member] if self.names_member else self.parts[self.part],
            Text("storey {storey}", storey=str(self.storey + 1)),
            "" if self.combination == NONE else self.combinations[self.combination],
            between=", ",
        )


def cases_of(forces: FactoredForces, parts: Sequence[Words] = (), part: Any = NONE, **values: Any) -> Cases:
    """A case for each row."""
    return Cases(
        members=forces.members,
        combinations=forces.combinations,
        parts=parts,
        member=forces.member,
        storey=forces.storey,
        location=forces.is_top.astype(np.int8),
        combination=forces.combination,
        part=part,
        values=values,
    )
