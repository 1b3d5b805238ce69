"""A drawing to scale, whose labels keep clear of what is drawn and of each other."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as Lettering
from shapely.ops import polylabel

from ccwcalc.drawing.style import GREY, INK, Canvas
from ccwcalc.mechanics import Array

# In mm on the paper: the clear space round a label, and how far from its object it may stand.
_CLEAR = 0.6
# Beyond this, a label has a leader.
_NEAR = 1.5
_DISTANCES = np.array([0.4, 1, 2, 3, 4.5, 6, 8, 10, 13, 16, 20, 25, 30, 36, 44, 54])
_ANGLES = np.radians(np.arange(0, 360, 15))


class Frame(NamedTuple):
    """In mm, from the lower left corner of the canvas."""

    left: float
    bottom: float
    width: float
    height: float


def path_of(shape: Any) -> Path:
    """Of polygons, with their holes."""
    rings = shapely.get_rings(shapely.get_parts(shapely.normalize(shape)))
    return Path.make_compound_path(*(Path(np.array(ring.coords), closed=True) for ring in rings))


class View:
    """Its axes are in mm on the paper. `margins` are kept free at the left, bottom, right and top of the frame."""

    def __init__(self, canvas: Canvas, frame: Frame, bounds: Sequence[float], margins: Sequence[float]) -> None:
        self.canvas = canvas
        self.axes = canvas.sketch(*frame)
        self.axes.set(xlim=(0, frame.width), ylim=(0, frame.height), autoscale_on=False)
        low, high = np.array(bounds[:2]), np.array(bounds[2:])
        room = np.subtract((frame.width, frame.height), np.add(margins[:2], margins[2:]))
        self.scale = float((room / (high - low)).min())
        self._middle = (low + high) / 2
        self.centre = margins[:2] + room / 2
        self._frame = shapely.box(0, 0, frame.width, frame.height)
        self._drawn: list[Any] = []
        self._lettered: list[Any] = []

    def at(self, points: Any) -> Array:
        return np.asarray(self.centre + self.scale * (np.asarray(points) - self._middle))

    def on_paper(self, shape: Any) -> Any:
        return shapely.transform(shape, self.at)

    def fill(self, shape: Any, **style: Any) -> None:
        """A shape on the paper, which labels then avoid."""
        self.axes.add_patch(PathPatch(path_of(shape), **{"edgecolor": INK} | style))
        self.keep_clear(shape)

    def keep_clear(self, shape: Any) -> None:
        self._drawn.append(shape)

    def size_of(self, lettering: Lettering) -> Array:
        return np.array(lettering.get_window_extent().size) / self.canvas.figure.dpi * 25.4

    def keep_lettering_clear(self) -> None:
        """Of all the text so far, which was not placed by `label`."""
        to_paper = self.axes.transData.inverted()
        for each in self.axes.texts:
            self._lettered.append(shapely.box(*each.get_window_extent().transformed(to_paper).extents))

    def label_within(self, text: str, area: Any, **style: Any) -> None:
        """Where the area is widest, or beside the area if the text does not fit in it."""
        free = area.difference(shapely.union_all([*self._drawn, *self._lettered]))
        widest = max(shapely.get_parts(free if free.area else area), key=lambda part: part.area)
        middle = polylabel(widest, 0.2)
        lettering = self.axes.text(middle.x, middle.y, text, ha="center", va="center", **style)
        half = self.size_of(lettering) / 2
        box = shapely.box(*(middle.coords[0] - half), *(middle.coords[0] + half))
        if free.contains(box):
            self._lettered.append(box)
        else:
            lettering.remove()
            self.label(text, widest, (0, 1), **style)

    def label(self, text: str, of: Any, towards: Any, **style: Any) -> None:
        """Beside the shape `of`, on the side `towards` if that is free. A label that stands away gets a leader."""
        self.label_one_of(text, [(of, towards)], **style)

    def label_one_of(self, text: str, choices: Sequence[tuple[Any, Any]], **style: Any) -> None:
        """Each choice is a shape and a side, as for `label`. It takes the one that has the most room."""
        style = {"ha": "center", "va": "center", "fontsize": 8.5, **style}
        lettering = self.axes.text(0, 0, text, **style)
        half = self.size_of(lettering) / 2 + _CLEAR
        drawn, lettered = shapely.union_all(self._drawn), shapely.union_all(self._lettered)
        shapely.prepare([drawn, lettered])
        places = (self._best_place(half, *choice, drawn, lettered) for choice in choices)
        _, box, leader = min(places, key=lambda place: place[0])
        lettering.set_position(box.centroid.coords[0])
        self._lettered.append(box)
        if leader.length > _NEAR:
            self.axes.plot(*leader.xy, color=GREY, linewidth=0.4)
            self._lettered.append(leader.buffer(0.1))

    def _best_place(self, half: Array, of: Any, towards: Any, drawn: Any, lettered: Any) -> tuple[float, Any, Any]:
        """How poor it is, the label's box, and its leader."""
        centres, costs = _places(of, half, np.asarray(towards))
        boxes = shapely.box(*(centres - half).T, *(centres + half).T)
        leaders = shapely.shortest_line(boxes, of)
        in_the_way = drawn.difference(of.buffer(0.3))
        shapely.prepare(in_the_way)
        is_away = shapely.length(leaders) > _NEAR
        costs += 1000 * (shapely.intersects(lettered, boxes) + 1.0 * ~shapely.within(boxes, self._frame))
        costs += 500 * shapely.intersects(drawn, boxes) + 200 * shapely.intersects(lettered, leaders)
        costs += 3 * is_away + 8 * shapely.intersects(in_the_way, leaders)
        best = int(costs.argmin())
        return costs[best], boxes[best], leaders[best]


def _places(shape: Any, half: Array, towards: Array) -> tuple[Array, Array]:
    """Centres for a label all round a shape, and how poor each is: its distance, and its turn from `towards`."""
    ways = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
    centroid = np.array(shape.centroid.coords[0])
    # The shape's farthest point on each ray from its centroid.
    rays = shapely.linestrings(np.stack([np.broadcast_to(centroid, ways.shape), centroid + 500 * ways], axis=1))
    hits = shapely.intersection(rays, shape)
    edge = np.nan_to_num(shapely.hausdorff_distance(hits, shape.centroid))
    to_box = (half / np.maximum(np.abs(ways), 1e-9)).min(axis=1)
    reach = (edge + to_box)[:, None] + _DISTANCES
    turn = 1 - ways @ towards / max(float(np.hypot(*towards)), 1e-9)
    costs = _DISTANCES + 2.5 * turn[:, None]
    return (centroid + reach[..., None] * ways[:, None]).reshape(-1, 2), costs.ravel()
