"""The manual's commands and examples work as written."""

import contextlib
import re
import shlex

import pytest

import ccwcalc
from ccwcalc.methods.capacity import steps
from ccwcalc.sheet.mathml import to_plain
from tests.helpers import FLAGSHIP, ROOT, results

PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


def commands(page):
    lines = (line for block in examples(page, "sh") for line in block.splitlines() if line.startswith("ccwcalc"))
    return [shlex.split(line, comments=True)[1:] for line in lines]


def test_links_lead_to_files():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))]
    assert [link for page, link in links if not (page.parent / link).exists()] == []


def test_the_reviewers_commands(cli):
    with contextlib.chdir(ROOT):
        assert [cli(*arguments).exit_code for arguments in commands("docs/reviewing.md")] == [0, 0]


def test_the_worksheet_example():
    shown = []
    exec(
        examples("docs/packages.md", "python")[0],
        {"core": ccwcalc.load(FLAGSHIP), "steps": steps, "show": shown.append},
    )
    line = shown[0].finish().blocks()[-1]
    assert (to_plain(line["parts"][2]), line["result"]) == ("(167,228 kN) / (1.8 m)", "92,904 kN/m")


def test_every_check_is_documented():
    page = (ROOT / "docs" / "method.md").read_text(encoding="utf-8")
    assert [row["id"] for row in results()["checks"] if f"`{row['id']}`" not in page] == []


@pytest.mark.slow
def test_the_readmes_commands_and_the_api_example(cli, tmp_path, capsys):
    with contextlib.chdir(tmp_path):
        assert [cli(*arguments).exit_code for arguments in commands("README.md")] == [0] * 5
        exec(examples("docs/api.md", "python")[0], {})
    assert re.fullmatch(r"pass 2\.8287\d*\nTrue\n", capsys.readouterr().out)
