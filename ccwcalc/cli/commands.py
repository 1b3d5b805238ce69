"""The commands and their flags."""

import json
from collections.abc import Callable, Iterable
from functools import partial, wraps
from pathlib import Path
from typing import Annotated, Any, ParamSpec

import typer

from ccwcalc import api, resources
from ccwcalc.cli import console
from ccwcalc.cli.console import DONE, FAILED_CHECK, FAILED_RUN, say, tell, warn
from ccwcalc.cli.keys import chosen_key
from ccwcalc.errors import InputError, Problem
from ccwcalc.files import write_new
from ccwcalc.version import __version__

app = typer.Typer(
    help="Signed calculation packages for the coupled core walls of tall buildings.\n\n"
    "Start with 'ccwcalc new my-core', then check and build the file that it writes.",
    epilog="Exit status: 0 done; 1 a design check or a verification fails; 2 bad input; 3 the run itself failed.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

P = ParamSpec("P")
ProjectFile = Annotated[Path, typer.Argument(metavar="PROJECT", help="The project file.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, for scripts.")]
BuiltIn = Annotated[str, typer.Option(metavar="NAME", help="The built-in template whose method to use.")]
SelfSign = Annotated[bool, typer.Option("--self-sign", help="Sign with your own key, which is made on first use.")]
Timestamp = Annotated[str | None, typer.Option(metavar="URL", help="Add a timestamp from this RFC 3161 server.")]
_P12_HELP = "Sign with this PKCS#12 key. Its password comes from CCWCALC_P12_PASSWORD or a prompt."


def command(**options: Any) -> Callable[[Callable[P, int]], Callable[P, None]]:
    """A command that returns its exit status."""

    def register(job: Callable[P, int]) -> Callable[P, None]:
        @wraps(job)
        def run(*args: P.args, **kwargs: P.kwargs) -> None:
            console.finish(partial(job, *args, **kwargs))

        return app.command(**options)(run)

    return register


def _answer(as_json: bool, for_scripts: dict[str, Any], for_people: Iterable[str]) -> None:
    say(json.dumps(for_scripts, indent=1) if as_json else "\n".join(for_people))


def _print_version(wanted: bool) -> None:
    if wanted:
        say(f"ccwcalc {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


@command()
def new(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write it. It is made if need be.")],
    example: Annotated[
        str, typer.Option(metavar="NAME", help=f"One of: {', '.join(resources.example_names())}.")
    ] = resources.DEFAULT_EXAMPLE,
) -> int:
    """Write a commented project file that builds as it is."""
    path = api.new(folder, name=example)
    say(str(path))
    tell("Edit it, then run 'ccwcalc check' or 'ccwcalc build' on it.")
    return DONE


@command()
def check(project: ProjectFile, as_json: AsJson = False, template: BuiltIn = "capacity") -> int:
    """Calculate a project and print a short summary. Nothing is written."""
    from ccwcalc.cli.reports import outcome_lines
    from ccwcalc.methods import registry

    loaded = api.load(project, template=template)
    outcome = registry.run(loaded)
    for problem in loaded.warnings:
        warn(str(problem))
    _answer(as_json, outcome.results, outcome_lines(loaded, outcome))
    return _report(outcome.results, ("warning",))


def _report(results: dict[str, Any], statuses: tuple[str, ...]) -> int:
    for status in statuses:
        for message in dict.fromkeys(row.get("message") for row in results["checks"] if row["status"] == status):
            tell(f"{status}: {message}")
    return DONE if results["status"] == "pass" else FAILED_CHECK


def _check_stems(projects: list[Path]) -> None:
    first_with_stem: dict[str, Path] = {}
    for path in projects:
        other = first_with_stem.setdefault(path.stem.casefold(), path)
        if other is not path:
            raise InputError(
                Problem(f"its package would replace that of {other}: rename one, or build them apart", str(path))
            )


@command()
def build(
    projects: Annotated[list[Path], typer.Argument(metavar="PROJECT...", help="One or more project files.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Each package goes in DIR/<file stem>/.")] = Path("reports"),
    template: Annotated[
        str, typer.Option(metavar="NAME_OR_PATH", help="A built-in template, or your own notebook.")
    ] = "capacity",
    p12: Annotated[Path | None, typer.Option("--sign", metavar="FILE.p12", help=_P12_HELP)] = None,
    self_sign: SelfSign = False,
    timestamp: Timestamp = None,
    as_zip: Annotated[bool, typer.Option("--zip", help="Also write the package as DIR/<file stem>.zip.")] = False,
    since: Annotated[
        Path | None, typer.Option(metavar="OLD", help="Show what changed since this package or project file.")
    ] = None,
) -> int:
    """Build a calculation package: PDF, HTML, notebook and results.

    A design that fails still gets its package. An earlier signed package is moved aside, never destroyed.
    """
    _check_stems(projects)
    key = chosen_key(p12, self_sign)

    def build_one(project: Path) -> int:
        with console.progress(project.name) as progress:
            package = api.build(
                project,
                out=out,
                template=template,
                key=key,
                timestamp=timestamp,
                zip=as_zip,
                since=since,
                progress=progress,
                warn=warn,
            )
        for moved in package.superseded:
            tell(f"The earlier package is kept as {moved}")
        signed = "self-signed" if self_sign else "signed" if key else "not signed"
        say(f"{package.status.upper()}  {package.path}  ({signed})" + (f"\n      {package.zip}" if package.zip else ""))
        return _report(package.results, ("fail", "warning"))

    worst = max(console.status_of(partial(build_one, project)) for project in projects)
    if self_sign and worst <= FAILED_CHECK:
        _tell_certificate()
    return worst


def _tell_certificate() -> None:
    from ccwcalc.package.signing.keys import own_certificate_path

    tell(f"A reviewer needs your certificate for --trust: {own_certificate_path()}")


@command()
def sign(
    package: Annotated[Path, typer.Argument(metavar="PACKAGE", help="A package's folder or zip.")],
    p12: Annotated[Path | None, typer.Option("--p12", metavar="FILE", help=_P12_HELP)] = None,
    self_sign: SelfSign = False,
    pkcs11: Annotated[
        Path | None,
        typer.Option(metavar="MODULE", help="Sign with a token. Its PIN comes from CCWCALC_PKCS11_PIN or a prompt."),
    ] = None,
    token: Annotated[str | None, typer.Option(metavar="LABEL", help="The token, if there are several.")] = None,
    label: Annotated[
        str | None, typer.Option("--key", metavar="LABEL", help="The key and certificate on the token.")
    ] = None,
    role: Annotated[
        str, typer.Option(metavar="prepared|checked|reviewed", help="Where to sign on the cover.")
    ] = "prepared",
    timestamp: Timestamp = None,
) -> int:
    """Add a signature to a package. Earlier signatures stay valid."""
    key = chosen_key(p12, self_sign, pkcs11, token, label)
    if key is None:
        raise InputError(Problem("name a key: --p12 FILE, --pkcs11 MODULE or --self-sign"))
    api.sign(package, key, role=role, timestamp=timestamp, warn=warn)
    say(f"Signed {package} as {role}.")
    if self_sign:
        _tell_certificate()
    return DONE


@command()
def verify(
    package: Annotated[Path, typer.Argument(metavar="PACKAGE", help="A package's folder, its zip, or its PDF alone.")],
    trust: Annotated[
        list[Path] | None, typer.Option(metavar="CERT.pem", help="Trust this signer or authority. It repeats.")
    ] = None,
    recompute: Annotated[bool, typer.Option("--recompute", help="Calculate again from the packaged input.")] = False,
    as_json: AsJson = False,
) -> int:
    """Say who signed a package, and whether anything changed.

    The exit status is 0 only if it is unchanged and signed, and every signer is trusted.
    """
    from ccwcalc.cli.reports import verification_lines

    found = api.verify(package, trust=trust or (), recompute=recompute)
    _answer(as_json, found.as_dict(), verification_lines(found))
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

    comparison = api.diff(old, new, template=template)
    _answer(as_json, comparison.as_dict(), comparison_lines(comparison))
    return DONE if comparison.same else FAILED_CHECK


@command()
def explain(
    project: Annotated[Path, typer.Argument(metavar="PROJECT", help="A project file, or a package.")],
    symbol: Annotated[str, typer.Argument(metavar="SYMBOL", help="Such as mu, Mtot, Vbase@-x or N0[W1].")],
    depth: Annotated[int | None, typer.Option(metavar="N", min=0, help="Stop after N levels.")] = None,
    template: BuiltIn = "capacity",
) -> int:
    """Print the tree of equations from a value down to the inputs.

    Add @-x for the other direction, and a prime (mu') for the as-detailed value.
    """
    say(api.explain(project, symbol, template=template, depth=depth))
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
    from ccwcalc.package.lab import open_in_lab, working_copy

    options = context.args
    if project and project.startswith("-"):
        options.insert(0, project)
        project = None
    path = Path(project or api.example().name)
    api.load(path if project or path.exists() else api.example(), template=template)
    notebook = path.with_suffix(".ipynb")
    if not path.exists():
        api.new(".")
    if not notebook.exists():
        write_new(notebook, working_copy(path, template))
    tell(f"Opening {notebook}. To build from it, add: --template {notebook}")
    return FAILED_RUN if open_in_lab(notebook, options) else DONE
