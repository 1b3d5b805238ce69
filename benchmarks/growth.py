"""Ten times the usual size, beside the usual size. Start-up is left out, since it would hide any growth."""

import tracemalloc
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import shapely

import ccwcalc
from benchmarks.measuring import Job, Row, best_times
from benchmarks.peers import sweep
from tests.helpers import project, write
from tests.validation.peer import CHANNEL, bars_along


def _storeys(times: int) -> dict[str, object]:
    return {"storeys.*.count": 10 * times}


def _bars(times: int) -> dict[str, object]:
    bars = bars_along(CHANNEL, [], 500 * times)
    rows = np.column_stack([bars.x, bars.y, np.full_like(bars.x, 0.005)]).round(5).tolist()
    shape = {"type": "polygon", "unit": "m", "points": [list(each) for each in CHANNEL]}
    rows += [[0.375, 1 + 0.5 * index, 0.04] for index in range(20)]
    return {"piers.0.shape": shape, "piers.0.reinforcement": {"unit": "m", "bars": rows}}


def _outline(times: int) -> dict[str, object]:
    ellipse = shapely.affinity.scale(shapely.Point(0, 0).buffer(1, quad_segs=25 * times), 4, 1.3)
    shape = {"type": "polygon", "unit": "m", "points": np.round(ellipse.exterior.coords, 7).tolist()}
    # The ellipse is thin where the beams meet it.
    return {"piers.0.shape": shape, "coupling_beams.width": "400 mm"}


def _peak_megabytes(job: Job) -> float:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def rows(folder: Path) -> Iterator[Row]:
    pairs: dict[str, list[Job]] = {
        work: [
            partial(ccwcalc.check, write(folder / f"{changes.__name__}{n}.yaml", project(changes(n)))) for n in (10, 1)
        ]
        for work, changes in (("300 storeys", _storeys), ("5,000 bars", _bars), ("a 1,000-point outline", _outline))
    }
    pairs["a `sweep` of 100,000"] = [partial(sweep, 250, 400), partial(sweep, 100, 100)]
    for work, jobs in pairs.items():
        # Ten small runs in a row, since the best of short runs is luckier than the best of long ones.
        large, small = best_times(jobs[0], lambda job=jobs[1]: [job() for _ in range(10)], repeats=3)
        yield Row(f"Time of {work}", large, small / 10, 10)
        yield Row(f"Memory of {work}", *map(_peak_megabytes, jobs), 10, "MB")
