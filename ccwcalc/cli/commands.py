"""The commands that read, sign and compare a calculation."""

import contextlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated

import typer

from ccwcalc import api
from ccwcalc.cli.app import (
    P12_HELP,
    AsJson,
    BuiltIn,
    Ltv,
    ProjectFile,
    SelfSign,
    Settings,
    Strict,
    Timestamp,
    answer,
    changes_of,
    command,
    exit_status,
    report,
    tell_certificate,
)
from ccwcalc.cli.console import DONE, FAILED_CHECK, FAILED_RUN, progress, say, say_verdict, tell, warn
from ccwcalc.cli.keys import chosen_key
from ccwcalc.errors import InputError, Problem
from ccwcalc.files import write_new
from ccwcalc.files.paths import can_work_in, resolved
from ccwcalc.files.replacing import refuse_inside_package
from ccwcalc.methods.running import running


@contextlib.contextmanager
def _analysing(subject: Path) -> Iterator[None]:
    """Shows the progress of any long analysis. The spinner starts with the first, so a quick job pays nothing."""
    with contextlib.ExitStack() as stack:
        started: list[Callable[[str], None]] = []

        def show(stage: str) -> None:
            if not started:
                started.append(stack.enter_context(progress(subject.name)))
            started[0](stage)

        stack.enter_context(running(progress=show))
        yield


@command()
def check(
    project: ProjectFile,
    as_json: AsJson = False,
    template: BuiltIn = "capacity",
    settings: Settings = None,
    strict: Strict = False,
) -> int:
    """Calculate a project and print a short summary. Nothing is written."""
    from ccwcalc.cli.reports import outcome_lines
    from ccwcalc.workflows import registry

    loaded = api.load(project, template=template, changes=changes_of(settings))
    with _analysing(project):
        outcome = registry.run(loaded)
    for problem in loaded.warnings:
        warn(str(problem))
    if as_json:
        answer(as_json, outcome.results, ())
    else:
        say_verdict("\n".join(outcome_lines(loaded, outcome)), outcome.first_words, outcome.colour)
    report(outcome.results, ("warning",))
    return exit_status(outcome.results, strict)


@command()
def sign(
    package: Annotated[Path, typer.Argument(metavar="PACKAGE", help="A package's folder or zip.")],
    p12: Annotated[Path | None, typer.Option("--p12", metavar="FILE", help=P12_HELP)] = None,
    self_sign: SelfSign = False,
    pkcs11: Annotated[
        Path | None,
        typer.Option(metavar="MODULE", help="Sign with a token. Its PIN comes from CCWCALC_PKCS11_PIN or a prompt."),
    ] = None,
    token: Annotated[str | None, typer.Option(metavar="LABEL", help="The token to use, if there are several.")] = None,
    label: Annotated[
        str | None, typer.Option("--key", metavar="LABEL", help="The key and certificate on the token.")
    ] = None,
    role: Annotated[
        str, typer.Option(metavar="prepared|checked|reviewed", help="Where to sign on the cover.")
    ] = "prepared",
    timestamp: Timestamp = None,
    ltv: Ltv = False,
) -> int:
    """Add a signature to a package. Earlier signatures stay valid."""
    key = chosen_key(p12, self_sign, pkcs11, token, label)
    if key is None:
        raise InputError(Problem("choose a signing key: --p12 FILE, --pkcs11 MODULE or --self-sign"))
    api.sign(package, key, role=role, timestamp=timestamp, ltv=ltv, warn=warn)
    say(f"Signed {package} as {role}.")
    if self_sign:
        tell_certificate()
    return DONE


@command()
def verify(
    package: Annotated[Path, typer.Argument(metavar="PACKAGE", help="A package's folder, its zip, or its PDF alone.")],
    trust: Annotated[
        list[Path] | None, typer.Option(metavar="CERT.pem", help="Trust this signer or authority. Can be repeated.")
    ] = None,
    recompute: Annotated[bool, typer.Option("--recompute", help="Calculate again from the packaged input.")] = False,
    as_json: AsJson = False,
) -> int:
    """Say who signed a package, and whether anything changed.

    The exit status is 0 only if it is unchanged and signed, and every signer is trusted.
    """
    from ccwcalc.cli.reports import verification_lines

    with _analysing(package):
        found = api.verify(package, trust=trust or (), recompute=recompute)
    answer(as_json, found.as_dict(), verification_lines(found))
    return DONE if found.ok else FAILED_CHECK


@command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A project file, or a package's folder, zip or PDF.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="Likewise.")],
    as_json: AsJson = False,
    template: BuiltIn = "capacity",
) -> int:
    """List the inputs, checks and results that differ.

    It compares meaning, so 4 m equals 4000 mm. The exit status is 0 if nothing differs, and 1 otherwise.
    """
    from ccwcalc.cli.reports import comparison_lines

    with _analysing(new):
        comparison = api.diff(old, new, template=template)
    answer(as_json, comparison.as_dict(), comparison_lines(comparison))
    return DONE if comparison.same else FAILED_CHECK


@command()
def explain(
    project: Annotated[Path, typer.Argument(metavar="PROJECT", help="A project file, or a package.")],
    symbol: Annotated[
        str | None, typer.Argument(metavar="[SYMBOL]", help="Such as mu, Mtot, Vbase@-x or N0[W1].")
    ] = None,
    depth: Annotated[int | None, typer.Option(metavar="N", min=0, help="Stop after N levels.")] = None,
    pier: Annotated[
        str | None, typer.Option(metavar="NAME", help="Print the calculation of this pier's checks.")
    ] = None,
    beam: Annotated[
        str | None, typer.Option(metavar="NAME", help="Print the calculation of this line of beams.")
    ] = None,
    storey: Annotated[int | None, typer.Option(metavar="N", help="Only in this storey.")] = None,
    location: Annotated[
        str | None, typer.Option(metavar="END", help="Only at the bottom or the top of the storey.")
    ] = None,
    combination: Annotated[str | None, typer.Option(metavar="NAME", help="Only for this combination.")] = None,
    template: BuiltIn = "capacity",
) -> int:
    """Print the tree of equations from a value down to the inputs.

    Add @-x for the other direction, and a prime (mu') for the as-detailed value.
    With --pier or --beam, SYMBOL is left out, or it is the id of one check.
    """
    with _analysing(project):
        tree = api.explain(
            project,
            symbol,
            template=template,
            depth=depth,
            pier=pier,
            beam=beam,
            storey=storey,
            location=location,
            combination=combination,
        )
    say(tree)
    return DONE


@command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def lab(
    context: typer.Context,
    project: Annotated[str | None, typer.Argument(metavar="[PROJECT]", help="By default, the example.")] = None,
    template: BuiltIn = "capacity",
) -> int:
    """Open your own copy of the notebook in JupyterLab.

    The copy is PROJECT's name with .ipynb, beside it, and is never overwritten. Other options go to JupyterLab.
    """
    from ccwcalc.package.lab import open_in_lab, place_of_copy, working_copy

    options = context.args
    if project and project.startswith("-"):
        options.insert(0, project)
        project = None
    path = Path(project or api.example().name)
    loaded = api.load(path if project or path.exists() else api.example(), template=template)
    notebook = place_of_copy(path, template)
    if not can_work_in(resolved(notebook)):
        raise InputError(Problem("JupyterLab cannot open so long a path on Windows: move the project", str(path)))
    if not notebook.exists():
        refuse_inside_package(notebook, "copy project.yaml, and any folder 'inputs', to another folder")
    if notebook != (usual := path.with_suffix(".ipynb")):
        tell(f"{usual} is a copy of another template, and is left as it is.")
    if not path.exists():
        api.new(".")
    if not notebook.exists():
        write_new(notebook, working_copy(path, template, loaded.report.language))
    tell(f"Opening {notebook}. To build from it, add: --template {notebook}")
    return FAILED_RUN if open_in_lab(notebook, options) else DONE
