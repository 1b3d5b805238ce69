"""`ccwcalc preview` as an engineer uses it."""

import json
import signal
import time

import psutil
import pytest
from PIL import Image

from ccwcalc.package.preview.screen import halves
from tests.browsing import chromium
from tests.helpers import FLAGSHIP, REMOVE, ROOT, project, snapshot, write
from tests.preview.running import COMPLETE, previewing, updates, wait_until

pytestmark = pytest.mark.slow


def test_from_a_bare_plan_to_the_whole_page(tmp_path):
    path = write(tmp_path / "core.yaml", project({"spectrum": REMOVE, "materials": REMOVE}))
    good = FLAGSHIP.read_text(encoding="utf-8")
    with previewing(path) as preview, chromium() as browser:
        page, requests, errors = browser.new_page(), set(), []
        page.on("request", lambda request: requests.add(request.url))
        page.on("console", lambda message: errors.append(message.text))
        page.set_default_timeout(120_000)
        page.goto(preview.address)
        page.get_by_text("spectrum: this key is missing").wait_for()
        assert page.locator("#preview-plan img").evaluate("each => each.naturalWidth") > 0

        write(tmp_path / "core.tmp", good).replace(path)
        page.wait_for_selector(f"[{COMPLETE}]")
        assert page.inner_text(".state").startswith("PASS")
        heading = page.locator("main h2", has_text="Step 12")
        heading.evaluate("each => each.scrollIntoView()")
        place = heading.bounding_box()["y"]

        write(path, good.replace("fck: 50 MPa", "fck: 50 <b>"))
        page.get_by_text("line 19: materials.fck: '<b>' is not a known unit").wait_for()
        assert page.inner_text(".bar pre") == "19  fck: 50 <b>"
        assert "PASS" not in page.inner_text("body")
        assert page.locator("figure svg").count() == 10

        # In two steps, with longer notes above the reader's place, and a core that is too weak.
        weak = good.replace("0.00914", "0.002").replace("An example.", "More words. " * 60)
        with path.open("w", encoding="utf-8") as file:
            for half in (weak[:900], weak[900:]):
                time.sleep(0.2)
                file.write(half)
                file.flush()
        page.wait_for_selector(f".bar.fail[{COMPLETE}]")
        assert page.inner_text(".verdict strong").startswith("FAIL")
        assert heading.bounding_box()["y"] == pytest.approx(place, abs=2)
        assert (requests, errors) == ({preview.address, f"{preview.address}updates"}, [])
    assert list(snapshot(tmp_path)) == ["core.yaml"]


def test_the_stages_end_with_the_page_that_a_build_gives(tmp_path, flagship):
    path = write(tmp_path / "core.yaml", project({"design.beta": 0.3, "project.logo": "logo.png"}))
    with previewing(path) as preview:
        preview.wait_for("logo.png", "cannot be read")
        Image.new("RGB", (8, 8)).save(tmp_path / "logo.png")
        preview.wait_for(COMPLETE, "data:image/png")

        sent, parts, seen = updates(preview.port), {}, {}
        parts |= next(sent)
        path.write_bytes(FLAGSHIP.read_bytes())
        while "figures" not in seen:
            parts |= next(sent)
            seen[parts["bar"].split('data-state="')[1].partition('"')[0]] = dict(parts)
    assert list(seen)[-3:] == ["verdict", "text", "figures"]
    # The overturning capacity of the example.
    assert ["2,209,500" in seen["verdict"]["front"], "2,209,500" in seen["verdict"]["working"]] == [True, False]
    assert "2,209,500" in seen["text"]["working"]
    assert (parts["front"], parts["working"]) == halves((flagship / "calc.html").read_text(encoding="utf-8"))


def test_changes_and_the_language(tmp_path):
    path = write(tmp_path / "core.yaml", project({"project.name": REMOVE}))
    with previewing(path, "--set", "project.name=<i>Kule", "--set", "report.language=tr") as preview:
        preview.wait_for(COMPLETE, '<div lang="tr"', "<h1>&lt;i&gt;Kule</h1>")


def _template(path, source):
    notebook = json.loads((ROOT / "templates" / "capacity.ipynb").read_text(encoding="utf-8"))
    cell = {"cell_type": "code", "source": source, "metadata": {}, "outputs": [], "execution_count": None}
    notebook["cells"].insert(4, cell)
    return write(path, json.dumps(notebook))


@pytest.mark.parametrize(("stop", "is_busy"), [(signal.SIGINT, True), (signal.SIGTERM, True), (signal.SIGTERM, False)])
def test_an_own_template_leaves_no_kernel(tmp_path, stop, is_busy):
    path, scratch = write(tmp_path / "core.yaml", project()), tmp_path / "scratch"
    scratch.mkdir()
    endless = "import time; left_over = 1; open('started', 'w').close(); time.sleep(1000)"
    template = _template(tmp_path / "own.ipynb", endless)
    with previewing(path, "--template", template, TMPDIR=str(scratch)) as preview:
        wait_until((tmp_path / "started").exists)
        started = preview.process.children(recursive=True)
        if not is_busy:
            _template(template, "print(left_over)")
            preview.wait_for("NameError")
            _template(template, "print('Mine:', 6 * 7)")
            preview.wait_for(COMPLETE, "Mine: 42", "not recomputed")
            wait_until(preview.process.children)
            started += preview.process.children(recursive=True)
        preview.process.send_signal(stop)
        assert preview.process.wait(60) == 0
        assert "Traceback" not in preview.process.stderr.read()
    assert started
    assert psutil.wait_procs(started, timeout=2)[1] == []
    assert list(scratch.iterdir()) == []
