"""The command that builds packages."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

from ccwcalc import api
from ccwcalc.api.batch import Batch, Built, build_all, check_jobs
from ccwcalc.api.common import Package
from ccwcalc.cli import console
from ccwcalc.cli.app import (
    P12_HELP,
    Ltv,
    SelfSign,
    Settings,
    Strict,
    Timestamp,
    changes_of,
    command,
    exit_status,
    report,
    tell_certificate,
)
from ccwcalc.cli.console import BAD_INPUT, FAILED_CHECK, FAILED_RUN, say, say_verdict, tell, warn
from ccwcalc.cli.keys import chosen_key
from ccwcalc.errors import BuildError

_RESULTS = {BAD_INPUT: "bad input", FAILED_RUN: "run failed"}


def _tell_package(package: Package, signed: str) -> None:
    for moved in package.superseded:
        tell(f"The earlier package is kept as {moved}")
    colour, words = package.verdict
    zipped = f"\n      {package.zip}" if package.zip else ""
    say_verdict(f"{words}  {package.path}  ({signed}){zipped}", words, colour)
    report(package.results, ("fail", "warning"))


def _tell_built(built: Built, signed: str) -> None:
    with console.spinner_paused():
        for message in built.warnings:
            warn(message)
        if built.package:
            _tell_package(built.package, signed)
        elif built.error:
            # Bad input names its file. A failed run does not, and here it is one of many.
            failed_run = isinstance(built.error, BuildError)
            console.tell_error(BuildError(f"{built.project}: {built.error}") if failed_run else built.error)


def _status(built: Built, strict: bool = False) -> int:
    if built.error:
        return console.status_for(built.error)
    return exit_status(built.package.results, strict) if built.package else FAILED_CHECK


def _result(built: Built) -> str:
    if built.package is None:
        return _RESULTS[_status(built)]
    label = built.package.label.lower()
    return f"{label} (amber)" if built.package.verdict.colour == "amber" and label != "accepted" else label


def _summary(batch: Batch) -> Iterator[str]:
    rows = [(built.project.name, built.verdict.words if built.verdict else _result(built)) for built in batch.built]
    width = max(len(name) for name, _ in rows)
    yield ""
    yield from (f"  {name:<{width}}  {words}" for name, words in rows)
    counts = Counter(map(_result, sorted(batch.built, key=_status)))
    counted = ", ".join(f"{count} {word}" for word, count in counts.items())
    yield f"\n{len(batch.built)} projects: {counted}." + (f" Index: {batch.index}" if batch.index else "")


@command()
def build(
    projects: Annotated[list[Path], typer.Argument(metavar="PROJECT...", help="One or more project files.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Each package goes in DIR/<file stem>/.")] = Path("reports"),
    template: Annotated[
        str, typer.Option(metavar="NAME_OR_PATH", help="A built-in template, or your own notebook.")
    ] = "capacity",
    settings: Settings = None,
    p12: Annotated[Path | None, typer.Option("--sign", metavar="FILE.p12", help=P12_HELP)] = None,
    self_sign: SelfSign = False,
    timestamp: Timestamp = None,
    ltv: Ltv = False,
    as_zip: Annotated[bool, typer.Option("--zip", help="Also write the package as DIR/<file stem>.zip.")] = False,
    since: Annotated[
        Path | None, typer.Option(metavar="OLD", help="Show what changed since this package or project file.")
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", help="How many projects to build at once. Default: one per processor core, up to 8."),
    ] = None,
    strict: Strict = False,
) -> int:
    """Build a calculation package: PDF, HTML, notebook and results.

    A design that fails still gets its package. An earlier signed package is moved aside, never destroyed.
    Several projects are built in parallel, with a summary and DIR/index.html.
    """
    check_jobs(jobs)
    changes = changes_of(settings)
    key = chosen_key(p12, self_sign)
    signed = "self-signed" if self_sign else "signed" if key else "not signed"
    options: dict[str, Any] = {"out": out, "template": template, "key": key, "timestamp": timestamp, "ltv": ltv}
    options |= {"zip": as_zip, "since": since, "changes": changes}
    if len(projects) == 1:
        with console.progress(projects[0].name) as progress:
            package = api.build(projects[0], **options, progress=progress, warn=warn)
        _tell_package(package, signed)
        statuses = [exit_status(package.results, strict)]
    else:
        with console.progress(f"{len(projects)} projects") as progress:
            batch = build_all(projects, **options, jobs=jobs, progress=progress, each=lambda b: _tell_built(b, signed))
        say("\n".join(_summary(batch)))
        statuses = [_status(built, strict) for built in batch.built]
    if self_sign and min(statuses) <= FAILED_CHECK:
        tell_certificate()
    return max(statuses)
