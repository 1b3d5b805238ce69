"""Times ccwcalc beside its peers in one run: python -m benchmarks"""

import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import nbformat
import numpy as np

import ccwcalc
from ccwcalc.mechanics.interaction import YieldSurface
from ccwcalc.mechanics.section import Outline
from ccwcalc.methods.capacity.cases import design_checks
from ccwcalc.methods.capacity.passing import with_beta
from tests.validation.peer import CHANNEL, LAWS, bars_along, peer_moment, peer_section

IMPORTS = "import numpy, scipy.linalg, pandas, matplotlib.pyplot"
BARS = bars_along(CHANNEL, [], 140)
DESIGNS = 10_000

Job = Callable[[], object]


def best_times(ours: Job, peer: Job, repeats: int) -> list[float]:
    """Alternating, after one run each to warm the disk cache, so that a busy spell hits both."""
    times = np.empty((repeats + 1, 2))
    for row in times:
        for index, job in enumerate((ours, peer)):
            start = time.perf_counter()
            job()
            row[index] = time.perf_counter() - start
    return times[1:].min(axis=0).tolist()


def python(folder: str, *commands: list[str]) -> Job:
    environment = os.environ | {"CCWCALC_CONFIG_DIR": folder}
    return lambda: [
        subprocess.run([sys.executable, *each], cwd=folder, env=environment, check=True, capture_output=True)
        for each in commands
    ]


def curve() -> list[float]:
    def peer() -> object:
        calculator = peer_section(CHANNEL, [], BARS, "left", "fiber").section_calculator
        return calculator.calculate_nm_interaction_domain(num=200)

    return best_times(lambda: YieldSurface(Outline(CHANNEL), BARS, LAWS, "left").curve(200), peer, 10)


def design() -> list[float]:
    """The steps take arrays of designs, which is what a sweep will call."""
    core = ccwcalc.load(ccwcalc.example())
    beta, ratio = (each.ravel() for each in np.meshgrid(np.linspace(0, 0.9, 100), np.linspace(0.004, 0.02, 100)))
    building = replace(core.building, piers=tuple(replace(pier, steel=ratio) for pier in core.piers))
    section = peer_section(CHANNEL, [], BARS, "left", "fiber")

    def ours() -> object:
        return [check.passed for check in design_checks(with_beta(replace(core, building=building, memo={}), beta))]

    all_designs, one_moment = best_times(ours, lambda: peer_moment(section, 3e8), 3)
    return [all_designs / DESIGNS, one_moment]


def check(folder: str) -> list[float]:
    ours = python(folder, ["-m", "ccwcalc", "check", str(ccwcalc.example())])
    return best_times(ours, python(folder, ["-c", IMPORTS]), 5)


def build(folder: str) -> list[float]:
    sources = [IMPORTS, *["matplotlib.pyplot.plot(numpy.arange(100) ** 2);"] * 10]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python", "language": "python"}
    nbformat.write(notebook, Path(folder, "plots.ipynb"))
    ours = python(folder, ["-m", "ccwcalc", "build", str(ccwcalc.example()), "--self-sign"])
    peer = python(
        folder, ["-m", "papermill", "plots.ipynb", "run.ipynb"], ["-m", "nbconvert", "--to", "html", "run.ipynb"]
    )
    return best_times(ours, peer, 3)


def main() -> None:
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Work | ccwcalc | Peer | Ratio | Goal |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for name, measure, goal in (
            ("N-M curve", curve, 0.05),
            ("One design among 10,000", design, 0.05),
            ("`check`", lambda: check(folder), 0.7),
            ("`build --self-sign`", lambda: build(folder), 1.25),
        ):
            ours, peer = measure()
            shown = [f"{each:.2f} s" if peer > 0.5 else f"{1000 * each:.3g} ms" for each in (ours, peer)]
            print(f"| {name} | {shown[0]} | {shown[1]} | {ours / peer:.2g} | {goal:g} or less |", flush=True)


if __name__ == "__main__":
    main()
