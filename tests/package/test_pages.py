"""The pages are the results: a build marks what departs from them, and verify reads what is printed."""

import io
import json
import re
import subprocess
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

import ccwcalc
from ccwcalc.package import printed
from ccwcalc.package.lab import working_copy
from ccwcalc.package.manifest import Fingerprint, json_bytes
from ccwcalc.package.render.document import DEPARTS_LABEL, OWN_LABEL
from ccwcalc.package.render.pdf import PdfExporter
from ccwcalc.package.template import load_template, standard_path
from tests.helpers import FLAGSHIP, project, write
from tests.package.pages import page_texts, squeezed

MTOT = "2,209,500"  # of the thesis' worked example, as the pages print it


def template_with(path, edit):
    notebook = nbformat.read(standard_path("capacity"), 4)
    edit(notebook.cells, {cell.id: cell for cell in notebook.cells})
    nbformat.write(notebook, path)
    return path


@pytest.mark.parametrize(
    ("source", "changed"),
    [
        ("project = 'tower.yaml'  # mine", False),
        ("project = ccwcalc.example('cw10-25')", False),
        ("project = 'tower.yaml'\nccwcalc.load = print", True),
        ("project = 'tower.yaml'\nrecord = None", True),
        ("project = record = None", True),
        ("project = exec('pass')", True),
        ("project = ccwcalc.example(exec('pass'))", True),
        ("project = f'{exec(1)}'", True),
        ("%run trial.py", True),
    ],
)
def test_code_in_the_parameters_cell_is_a_change(tmp_path, source, changed):
    path = template_with(tmp_path / "mine.ipynb", lambda _, cells: cells["parameters"].update(source=source))
    template = load_template(path)
    assert (template.changed, template.incomplete) == (changed, False)


@pytest.mark.parametrize("path", ["/home/ayse/jobs/core.yaml", "C:\\Users\\ayse\\core.yaml"])
def test_an_absolute_path_in_the_parameters_cell_does_not_reach_the_package(tmp_path, path):
    source = f"project = {path!r}"
    template = template_with(tmp_path / "mine.ipynb", lambda _, cells: cells["parameters"].update(source=source))
    package = ccwcalc.build(FLAGSHIP, out=tmp_path, template=template)
    assert "ayse" not in (package.path / "calc.ipynb").read_text(encoding="utf-8")


def test_a_second_parameters_cell_is_a_change_and_the_copy_for_lab_is_none(tmp_path):
    second = nbformat.v4.new_code_cell("project = 'trial.yaml'", metadata={"tags": ["parameters"]})
    assert load_template(template_with(tmp_path / "two.ipynb", lambda cells, _: cells.insert(3, second))).changed
    (tmp_path / "copy.ipynb").write_bytes(working_copy(FLAGSHIP, "capacity"))
    assert not load_template(tmp_path / "copy.ipynb").changed


def _trial_in_added_cells(cells, named):
    cells.insert(cells.index(named["load"]) + 1, nbformat.v4.new_code_cell("core = ccwcalc.load('trial.yaml')"))
    cells.insert(cells.index(named["record"]), nbformat.v4.new_code_cell("core = ccwcalc.load(project)"))


def _trial_in_the_parameters(_, named):
    named["parameters"].source += (
        "\nload, keep = ccwcalc.load, record"
        "\nccwcalc.load = lambda path, **_: load('trial.yaml')"
        "\nrecord = lambda core: keep(load(project))"
    )


@pytest.mark.slow
@pytest.mark.parametrize("edit", [_trial_in_added_cells, _trial_in_the_parameters])
def test_standard_cells_that_show_a_trial_are_marked(tmp_path, edit):
    write(tmp_path / "trial.yaml", project({"design.beta": 0.7}))
    template, warnings = template_with(tmp_path / "mine.ipynb", edit), []
    package = ccwcalc.build(FLAGSHIP, out=tmp_path, template=template, warn=warnings.append).path
    page = BeautifulSoup((package / "calc.html").read_text(encoding="utf-8"), "html.parser")
    marked = [part.extract() for part in page.select("div.added")]
    assert {part.p.text for part in marked} == {str(DEPARTS_LABEL)}
    # The trial's Mtot, and its free bodies, are only where the mark is. Step 1 is the same for both.
    trial = f"{round(ccwcalc.check(tmp_path / 'trial.yaml')['directions']['+x']['Mtot_kNm'], -2):,.0f}"
    assert any(trial in part.text and part.figure for part in marked)
    assert (trial in page.text, MTOT in page.text, "Gross area" in page.main.text) == (False, True, True)
    assert squeezed(str(DEPARTS_LABEL)) in squeezed("".join(page_texts(package)))
    assert any("overturning_capacity" in warning for warning in warnings)
    assert json.loads((package / "manifest.json").read_bytes())["origin"]["template_changed"]
    found = ccwcalc.verify(package, recompute=True)
    assert [problem.kind for problem in found.problems] == ["unsigned"]
    assert any("Not compared" in note and "marked as not recomputed" in note for note in found.notes)


@pytest.mark.slow
def test_an_honest_trial_is_marked_and_nothing_else(tmp_path):
    def edit(cells, named):
        trial = "show(steps.overturning_capacity(ccwcalc.load(ccwcalc.example('cw10-25')), '+x'))"
        style = "import matplotlib as mpl\nmpl.rcParams['font.size'] = 30"
        cells.insert(cells.index(named["load"]) + 1, nbformat.v4.new_code_cell(f"{style}\n{trial}"))

    warnings, template = [], template_with(tmp_path / "mine.ipynb", edit)
    package = ccwcalc.build(FLAGSHIP, out=tmp_path, template=template, warn=warnings.append).path
    page = BeautifulSoup((package / "calc.html").read_text(encoding="utf-8"), "html.parser")
    assert ([part.p.text for part in page.select("div.added")], warnings) == ([str(OWN_LABEL)], [])


def signed_again(package, pki):
    manifest = json.loads((package / "manifest.json").read_bytes())
    manifest["files"] = {name: Fingerprint.of((package / name).read_bytes()).model_dump() for name in manifest["files"]}
    (package / "manifest.json").write_bytes(json_bytes(manifest))
    ccwcalc.sign(package, pki.key("preparer"))
    assert ccwcalc.verify(package, trust=[pki.pem("root")]).ok


@pytest.mark.slow
def test_a_number_or_verdict_that_was_changed_before_signing_is_found(cli, tmp_path, pki, monkeypatch):
    """The forger's PDF is set by the real layout, and carries the true input and results."""
    honest = PdfExporter.from_notebook_node

    def forged(self, notebook, resources):
        document = json.loads(json.dumps(resources["document"]).replace(MTOT, "2,209,600"))
        document["cover"]["label"] = "FAIL"
        return honest(self, notebook, resources | {"document": document})

    with monkeypatch.context() as patch:
        patch.setattr(PdfExporter, "from_notebook_node", forged)
        package = ccwcalc.build(FLAGSHIP, out=tmp_path).path
    html = (package / "calc.html").read_text(encoding="utf-8")
    (package / "calc.html").write_bytes(html.replace(f'"result">{MTOT}', '"result">2,393,600', 1).encode())
    signed_again(package, pki)
    result = cli("verify", package, "--trust", pki.pem("root"), "--recompute")
    said = " ".join(result.stdout.split())
    assert result.exit_code == 1
    assert re.search(
        r'calc.html, in "Step 9[^"]*", line "Overturning capacity": .*?"2,393,600", and the input gives', said
    )
    assert re.search(r'calc.pdf, on sheet 1: [^:]* shows "FAIL", and the input gives "PASS"', said)
    assert re.search(r'calc.pdf, on sheet \d+: [^:]* shows "2,209,600", and the input gives "2,209,500"', said)
    alone = ccwcalc.verify(package / "calc.pdf", trust=[pki.pem("root")], recompute=True)
    assert {(problem.kind, problem.file) for problem in alone.problems} == {("pages", "calc.pdf")}


def test_any_changed_digit_or_style_in_the_html_is_found(flagship):
    html = (flagship / "calc.html").read_text(encoding="utf-8")
    assert list(printed.html_differences(html, html)) == []
    places = [match.end() - 1 for match in re.finditer(r"(<td[^>]*>|<mn>|<dd>|\"result\">)\d", html)]
    for place in places[:: len(places) // 8]:
        changed = html[:place] + str((int(html[place]) + 1) % 10) + html[place + 1 :]
        (found,) = printed.html_differences(changed, html)
        assert "it shows" in found
    for old, new in (("</style>", ".result::after{content:'0'}</style>"), ("</svg>", "</svg><p>PASS</p><svg></svg>")):
        assert list(printed.html_differences(html.replace(old, new, 1), html))
    assert list(printed.html_differences(html.replace('<path d="M 0 ', '<path d="M 0.000001 '), html)) == []


def test_text_that_is_covered_in_the_pdf_is_found(flagship):
    pdf, covered = (flagship / "calc.pdf").read_bytes(), io.BytesIO()
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    writer.add_stream_to_page(1, writer.add_object(generic.StreamObject(stream_data=b"1 g 300 400 99 200 re f")))
    writer.write(covered)
    (found,) = printed.pdf_differences(covered.getvalue(), pdf)
    assert re.fullmatch("on sheet 2: the text .+ is hidden, covered or drawn differently", found)


@pytest.mark.slow
def test_a_package_cannot_claim_another_version_to_escape_the_comparison(copy_of, flagship, pki):
    package = copy_of(flagship)
    manifest = json.loads((package / "manifest.json").read_bytes())
    manifest["origin"]["versions"]["ccwcalc"] = "0.2.0"
    (package / "manifest.json").write_bytes(json_bytes(manifest))
    signed_again(package, pki)
    (problem,) = ccwcalc.verify(package, trust=[pki.pem("root")], recompute=True).problems
    assert "does not name ccwcalc 0.2.0" in problem.message


@pytest.mark.slow
def test_check_does_not_import_the_pdf_reader():
    code = f"import sys, ccwcalc; ccwcalc.check({str(FLAGSHIP)!r}); assert 'pypdfium2' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True, capture_output=True)
