"""The process that draws figures beside the preview's own."""

import contextlib

import psutil
import pytest

import ccwcalc
from ccwcalc.methods.capacity import figures
from ccwcalc.methods.running import usable_cores
from ccwcalc.package.preview.figures import Call
from ccwcalc.package.preview.second_process import SecondProcess
from tests.helpers import project, write
from tests.preview.running import COMPLETE, previewing, wait_until

pytestmark = [pytest.mark.slow, pytest.mark.skipif(usable_cores() < 2, reason="one core has no second process")]

FREE_BODIES = Call(f"{figures.__name__}:free_bodies", 1, ("+x",))
SPECTRUM = Call(f"{figures.__name__}:spectrum", 1, ())


def _when_it_has(count, drawn):
    wait_until(lambda: len(drawn) == count)
    return drawn


def test_it_draws_the_latest_project_as_this_process_would():
    first = ccwcalc.load(ccwcalc.example())
    changed = first.with_changes({"design.beta": 0.3, "report.language": "tr"})
    with contextlib.closing(SecondProcess()) as second:
        before = _when_it_has(1, second.draw(first, [FREE_BODIES]))
        second.draw(first, [SPECTRUM, FREE_BODIES])
        after = _when_it_has(2, second.draw(changed, [SPECTRUM, FREE_BODIES]))
    assert after == {FREE_BODIES: figures.free_bodies(changed, "+x"), SPECTRUM: figures.spectrum(changed)}
    assert before == {FREE_BODIES: figures.free_bodies(first, "+x")}
    assert before[FREE_BODIES] != after[FREE_BODIES]


def _second_process_of(preview):
    preview.wait_for(COMPLETE)
    wait_until(preview.process.children)
    return preview.process.children()[0]


def _is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_the_page_is_finished_without_it(tmp_path):
    path = write(tmp_path / "core.yaml", project({"design.beta": 0.3}))
    with previewing(path) as preview:
        _second_process_of(preview).kill()
        write(path, project())
        # The overturning capacity of the example.
        preview.wait_for(COMPLETE, "2,209,500")


@pytest.mark.parametrize("end", ["terminate", "kill"])
def test_it_does_not_outlive_the_preview(tmp_path, end):
    with previewing(write(tmp_path / "core.yaml", project())) as preview:
        second = _second_process_of(preview)
        getattr(preview.process, end)()
        preview.process.wait(60)
        wait_until(lambda: _is_gone(second))
