"""Drawing takes most of a page's time, so the text is set first, with the figures of the page before."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from inspect import isfunction
from types import ModuleType, SimpleNamespace
from typing import Any, NamedTuple

from ccwcalc.drawing.style import Drawing
from ccwcalc.inputs.project import Project


class Call(NamedTuple):
    """One call of a template to a function that draws."""

    function: str  # as "module:name"
    number: int  # among the calls to that function
    # None unless it takes the project and then only words, so that another process can make the same call.
    after_project: tuple[str, ...] | None


# What each call gave, in the order of the page.
Drawn = dict[Call, Any]


class FigureStandIn:
    """Takes the place of a standard template's modules of figures. It draws only what `ready` lacks."""

    def __init__(self, project: Project, ready: Drawn, stop_if_outdated: Callable[[], None]) -> None:
        self.drawn: Drawn = {}
        self._project, self._ready, self._stop_if_outdated = project, ready, stop_if_outdated
        self._calls: Counter[str] = Counter()

    def before_cell(self, names: dict[str, Any]) -> None:
        self._stop_if_outdated()
        for name, module in names.items():
            if isinstance(module, ModuleType) and module.__name__.endswith(".figures"):
                functions = {
                    key: partial(self._draw, f"{module.__name__}:{key}", each)
                    for key, each in vars(module).items()
                    if isfunction(each)
                }
                names[name] = SimpleNamespace(**vars(module) | functions)

    def _draw(self, name: str, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        self._stop_if_outdated()
        self._calls[name] += 1
        takes_project = args and args[0] is self._project and not kwargs
        is_plain = takes_project and all(isinstance(each, str) for each in args[1:])
        call = Call(name, self._calls[name], args[1:] if is_plain else None)
        result = self._ready[call] if call in self._ready else function(*args, **kwargs)
        if are_drawings(result):
            self.drawn[call] = result
        return result


def are_drawings(result: Any) -> bool:
    """A function that has nothing to draw may give an empty sheet instead."""
    return all(isinstance(each, Drawing) for each in (result if isinstance(result, list) else [result]))
