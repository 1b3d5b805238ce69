"""Cores in plan, as dictionaries."""

import tempfile
from functools import cache
from math import cos, pi, sin
from pathlib import Path

import ccwcalc
from ccwcalc.inputs.building import KEYS, read_building
from ccwcalc.inputs.document import parse_document
from ccwcalc.inputs.reader import Reader
from ccwcalc.workflows import registry
from tests.helpers import project, text_of, write
from tests.real_cores import legs


def pier(name, *ends, **more):
    return {"name": name, "shape": legs(*ends), "reinforcement": {"ratio": 0.00914}, "gravity": {"n0": 0.125}} | more


def beam(start, end, **more):
    line = {"unit": "m", "from": list(start), "to": list(end)}
    return {"line": line, "type": "diagonal", "depth": "1.25 m", "diagonal_offset": "0.2 m"} | more


def in_plan(piers, beams, changes=None):
    """The flagship's storeys are 0.75, 0.6 and 0.45 m thick, ten of each."""
    core = {"layout": "plan", "piers": piers, "coupling_beams": beams, "design": {"beta": {"x": 0.5, "y": 0.5}}}
    return project(core | (changes or {}))


def four_ells(changes=None):
    corners = {"SW": (0, 0), "SE": (12, 0), "NW": (0, 12), "NE": (12, 12)}
    tip = {0: 4.75, 12: 7.25}
    piers = [pier(name, ((x, y), (tip[x], y)), ((x, y), (x, tip[y]))) for name, (x, y) in corners.items()]
    doors = [((4.75, 0), (7.25, 0)), ((4.75, 12), (7.25, 12)), ((0, 4.75), (0, 7.25)), ((12, 4.75), (12, 7.25))]
    return in_plan(piers, [beam(*ends, name=f"B{n}") for n, ends in enumerate(doors, start=1)], changes)


def ring(count, radius=12, turn=0.0, door=0.3, changes=None):
    """Bent piers at the corners of a regular polygon, with a door in each side."""
    angles = [turn + 2 * pi * n / count for n in range(count + 1)]
    corners = [(radius * cos(angle), radius * sin(angle)) for angle in angles]

    def jamb(corner, towards):
        return [round(a + (b - a) * (1 - door) / 2, 4) for a, b in zip(corner, towards, strict=True)]

    piers, beams = [], []
    for n in range(count):
        before, here, after = corners[n - 1 if n else count - 1], corners[n], corners[n + 1]
        piers.append(pier(f"W{n + 1}", (here, jamb(here, before)), (here, jamb(here, after))))
        is_along_x = abs(after[0] - here[0]) > abs(after[1] - here[1])
        beams.append(beam(jamb(here, after), jamb(after, here), axis="x" if is_along_x else "y"))
    return in_plan(piers, beams, changes)


def _read(data):
    document = parse_document(text_of(data).encode(), "core.yaml", lambda _: None)
    reader = Reader(document, [*KEYS, "spectrum", "design"], registry.named("capacity"))
    building = read_building(reader, ("concrete_beams",))
    reader.finish()
    return building, reader


def read(data):
    """The building and the warnings, whatever a method would make of them."""
    building, reader = _read(data)
    return building, reader.warnings


def sections_of(data):
    return _read(data)[1].sections


def _channel(name, back, tip):
    return pier(name, ((back, 0), (back, 12)), ((back, 0), (tip, 0)), ((back, 12), (tip, 12)))


def two_channels(changes=None):
    """The flagship, with a line for each of its two doors."""
    piers = [_channel("W1", 0, 4.75), _channel("W2", 12, 7.25)]
    return in_plan(piers, four_ells()["coupling_beams"][:2], {"design.beta": {"x": 0.5}} | (changes or {}))


def channel_and_two_ells(changes=None):
    ells = four_ells()
    piers = [_channel("W", 0, 4.75), *ells["piers"][1::2]]
    beams = [ells["coupling_beams"][index] for index in (0, 1, 3)]
    return in_plan(piers, beams, {"design.beta": {"x": 0, "y": -0.9}} | (changes or {}))


def checked(data):
    """The results, by way of a file and `ccwcalc.check`."""
    with tempfile.TemporaryDirectory() as folder:
        return ccwcalc.check(write(Path(folder) / "core.yaml", data))


@cache
def acceptance_results(core):
    return checked(core())


def stopping(top):
    """A short wall to the roof, coupled to a long one that stops."""
    piers = [pier("W1", ((0, 0), (4, 0))), pier("W2", ((6.5, 0), (16.5, 0)), storeys=f"1-{top}")]
    changes = {"design.beta": {"x": 0}, "storeys.*.thickness": "0.75 m"}
    return in_plan(piers, [beam((4, 0), (6.5, 0), storeys=f"1-{top}")], changes)
