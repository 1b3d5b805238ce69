"""The manual's commands and examples work as written."""

import contextlib
import re
import shlex
import shutil
from importlib import import_module

import pytest
import yaml

import ccwcalc
from ccwcalc.methods.capacity import steps
from ccwcalc.sheet.mathml import to_plain
from tests.helpers import FLAGSHIP, PROJECTS, ROOT, results, write
from tests.importing.writing import MODEL, xlsx
from tests.nonlinear.cores import needs_engine

PAGES = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]


def page_named(name):
    """The one page of that name, in whichever reader's folder it is."""
    (page,) = (ROOT / "docs").rglob(f"{name}.md")
    return page


def section(page, heading):
    """The text under a heading, up to the next heading of its level."""
    text = page.read_text(encoding="utf-8").split(f"\n{heading}\n")[1]
    return text.split(f"\n{heading.split()[0]} ")[0]


def section_on(template):
    """The section with a template's checks and results, on a page that several templates share."""
    pages = "\n## ".join(page_named(name).read_text(encoding="utf-8") for name in ("cross-checks", "steel-beams"))
    (text,) = (each for each in pages.split("\n## ") if f"### Checks of `{template}`" in each)
    return text


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


def commands(page):
    lines = (line for block in examples(page, "sh") for line in block.splitlines() if line.startswith("ccwcalc"))
    return [shlex.split(line, comments=True)[1:] for line in lines]


def test_links_lead_to_files():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))]
    assert [link for page, link in links if not (page.parent / link).exists()] == []


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_to_headings():
    broken = [
        (page.name, file, anchor)
        for page in PAGES
        for file, anchor in re.findall(r"\]\(([^)#]*)#([^)]+)\)", page.read_text(encoding="utf-8"))
        if anchor not in anchors(page.parent / (file or page.name))
    ]
    assert broken == []


def test_the_index_lists_every_page():
    index = ROOT / "docs" / "README.md"
    listed = {index.parent / link for link in re.findall(r"\]\(([^)#]+)", index.read_text(encoding="utf-8"))}
    assert set(PAGES) - listed == {ROOT / "README.md", index}


def test_the_pages_that_messages_and_examples_name_exist():
    files = [*(ROOT / "ccwcalc").rglob("*.py"), *PROJECTS.glob("*.yaml")]
    named = {name for file in files for name in re.findall(r"docs/[\w/-]+\.md", file.read_text(encoding="utf-8"))}
    assert "docs/engineer/project-file.md" in named
    assert [name for name in named if not (ROOT / name).exists()] == []


@pytest.mark.slow
def test_the_reviewers_commands(cli):
    with contextlib.chdir(ROOT):
        assert [cli(*arguments).exit_code for arguments in commands("docs/reviewer/reviewing.md")] == [0, 0]


def test_the_worksheet_example():
    shown = []
    exec(
        examples("docs/engineer/packages.md", "python")[0],
        {"core": ccwcalc.load(FLAGSHIP), "steps": steps, "show": shown.append},
    )
    line = shown[0].finish().blocks()[-1]
    assert (to_plain(line["parts"][2]), line["result"]) == ("(167,228 kN) / (1.8 m)", "92,904 kN/m")


@pytest.mark.parametrize("base", ["cw12-30", "us-40-storeys", "two-cell", "steel-links", "four-piers"])
def test_every_check_is_documented(base):
    pages = ("capacity", "codes", "steel-beams", "spectra", "plan")
    text = "".join(page_named(name).read_text(encoding="utf-8") for name in pages)
    text += section(page_named("every-storey"), "## Boundary elements")
    ids = {row["id"].removesuffix("_as_detailed") for row in results(base=base)["checks"]}
    # One row of the table stands for the rules that are repeated above the base, and one for those along y.
    assert "these ids with `_above`" in text
    assert "these four ids with `_y`" in text
    named = {name for name in ids for form in (name, re.sub("(_y)?(_above)?$", "", name)) if f"`{form}`" in text}
    assert sorted(ids - named) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tower", "tower-tbdy"])
def test_every_check_of_the_towers_is_documented(name):
    pages = map(page_named, ("walls", "codes", "every-storey"))
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    ids = {row["id"] for row in ccwcalc.check(PROJECTS / f"{name}.yaml", template="walls")["checks"]}
    assert sorted(id for id in ids if f"`{id}`" not in text) == []


@pytest.mark.parametrize("method", ["continuum", "displacement", "nonlinear"])
def test_the_constants_have_the_defaults_that_are_listed(method):
    page = page_named(method).read_text(encoding="utf-8") if method == "nonlinear" else section_on(method)
    listed = dict(re.findall(r"^\| `(\w+)` \| ([0-9.]+)", page.replace("200 GPa", "200000"), re.MULTILINE))
    constants = import_module(
        f"ccwcalc.{'workflows' if method == 'nonlinear' else 'methods'}.{method}.inputs"
    ).CONSTANTS.table
    assert {key: float(listed[key]) for key in constants} == {key: each.default for key, each in constants.items()}


@pytest.mark.parametrize("page", ["project-file", "codes"])
def test_each_snippet_fits_into_the_example(page):
    # These two show several forms of one key, and are not parts of one file.
    snippets = [each for each in examples(page_named(page), "yaml") if not each.startswith(("shape:", "modal:"))]
    assert {results(yaml.safe_load(snippet))["method"] for snippet in snippets} == {"capacity"}


def test_the_importing_example(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "model.xlsx").write_bytes(xlsx(**MODEL))
    assert [cli(*arguments).exit_code for arguments in commands("docs/engineer/importing.md")] == [0, 0]
    path = tmp_path / "tower" / "model.yaml"
    assert "still marked TODO" in cli("check", path).stderr
    found = ccwcalc.check(write(path, examples("docs/engineer/importing.md", "yaml")[0]))
    assert (found["piers"][0]["N0_kN"], found["modal"]["T1_s"]) == pytest.approx((4000 + 0.3 * 1000, 0.41))
    assert found["modal"]["T1_frame_s"] > 0


@pytest.mark.slow
def test_the_tutorial(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "walls.yaml", examples("docs/engineer/tutorial.md", "yaml")[0])
    done = [cli(*arguments) for arguments in commands("docs/engineer/tutorial.md")[:6]]
    assert ([each.exit_code for each in done], "too weak" in done[0].stdout) == ([1, 0, 0, 1, 0, 0], True)


@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [
        *("project-file", "plan", "teaching", "cross-checks", "steel-beams", "walls"),
        pytest.param("nonlinear", marks=needs_engine),
    ],
)
def test_a_pages_commands(page, cli, tmp_path, monkeypatch):
    shutil.copytree(PROJECTS, tmp_path / "projects")
    monkeypatch.chdir(tmp_path)
    assert {cli(*arguments).exit_code for arguments in commands(page_named(page))} == {0}


@pytest.mark.slow
def test_the_readmes_commands_and_the_api_example(cli, tmp_path, capsys):
    with contextlib.chdir(tmp_path):
        assert [cli(*arguments).exit_code for arguments in commands("README.md")] == [0] * 8
        exec(examples("docs/engineer/api.md", "python")[0], {})
    assert re.fullmatch(r"pass 2\.8287\d*\nTrue\n", capsys.readouterr().out)
