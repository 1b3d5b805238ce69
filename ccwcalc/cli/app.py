"""The program, and what its commands share."""

import json
from collections.abc import Callable, Iterable
from functools import partial, wraps
from pathlib import Path
from typing import Annotated, Any, ParamSpec

import typer

from ccwcalc.cli import console
from ccwcalc.cli.console import DONE, FAILED_CHECK, say, tell
from ccwcalc.errors import InputError, Problem, quoted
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
BuiltIn = Annotated[str, typer.Option(metavar="NAME", help="Calculate with the method of this built-in template.")]
SelfSign = Annotated[bool, typer.Option("--self-sign", help="Sign with your own key, which is made on first use.")]
Timestamp = Annotated[str | None, typer.Option(metavar="URL", help="Add a timestamp from this RFC 3161 server.")]
Ltv = Annotated[bool, typer.Option("--ltv", help="Fetch revocation data (OCSP and CRL), and put it in the PDF.")]
Strict = Annotated[
    bool,
    typer.Option("--strict", help="Exit with status 1 also if there is a warning, an exception or a missing check."),
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Override a value of the file, as in design.beta=0.3. Can be repeated."
    ),
]
P12_HELP = "Sign with this PKCS#12 key. Its password comes from CCWCALC_P12_PASSWORD or a prompt."


def command(**options: Any) -> Callable[[Callable[P, int]], Callable[P, None]]:
    """A command that returns its exit status."""

    def register(job: Callable[P, int]) -> Callable[P, None]:
        @wraps(job)
        def run(*args: P.args, **kwargs: P.kwargs) -> None:
            console.finish(partial(job, *args, **kwargs))

        return app.command(**options)(run)

    return register


def changes_of(settings: list[str] | None) -> dict[str, Any]:
    """A value is text as it stands, unless it is `null` or is a list or a section in YAML's brackets."""
    changes: dict[str, Any] = {}
    for setting in settings or ():
        key, _, value = (part.strip() for part in setting.partition("="))
        place = f"--set {quoted(setting)}"
        if not key or not value:
            raise InputError(Problem("write KEY=VALUE, as in design.beta=0.3. KEY=null removes a key", key=place))
        if key in changes:
            raise InputError(Problem("this key is set twice: keep one", key=place))
        changes[key] = value
        if value == "null" or value.startswith(("[", "{")):
            # A build starts its kernel before this slow import, unless it is needed here.
            from ccwcalc.inputs.document import parse_document

            document = parse_document(f"value: {value}".encode(errors="surrogateescape"), place, lambda _: None)
            if document.problems or len(document.data) > 1:
                raise InputError(Problem("give one value, with each of its keys once", key=place))
            changes[key] = document.data["value"]
    return changes


def answer(as_json: bool, for_scripts: dict[str, Any], for_people: Iterable[str]) -> None:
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


def exit_status(results: dict[str, Any], strict: bool) -> int:
    is_enough = results["verdict"]["colour"] == "green" if strict else results["status"] == "pass"
    return DONE if is_enough else FAILED_CHECK


def report(results: dict[str, Any], statuses: tuple[str, ...]) -> None:
    from ccwcalc.sheet.verdict import is_note

    for status in statuses:
        rows = [row for row in results["checks"] if row["status"] == status]
        labels = ("note" if status == "warning" and is_note(row["id"], status) else status for row in rows)
        for line in dict.fromkeys(f"{label}: {row.get('message')}" for label, row in zip(labels, rows, strict=True)):
            tell(line)


def tell_certificate() -> None:
    from ccwcalc.package.signing.keys import own_certificate_path

    tell(f"A reviewer needs your certificate for --trust: {own_certificate_path()}")
