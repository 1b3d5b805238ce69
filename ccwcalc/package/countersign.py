"""Adds a signature to a package that is already on disk."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path

from pyhanko.sign.signers import Signer

from ccwcalc.errors import ChangedError, Problem
from ccwcalc.files.paths import resolved
from ccwcalc.package.contents import read_package, zipped
from ccwcalc.package.integrity import inspect
from ccwcalc.package.manifest import PDF, signature_file
from ccwcalc.package.publish import locked, put_signature, swap_in
from ccwcalc.package.signing.sign import add_signature


def sign_in_place(
    path: Path,
    key: AbstractContextManager[Signer],
    role: str,
    timestamp: str | None,
    warn: Callable[[str], None],
    ltv: bool = False,
) -> None:
    """The folder or zip must be as it was built and last signed.

    The key is opened only then, because the first use of a self-signed key writes it.
    """
    target = resolved(path)
    with locked(target):
        contents = read_package(path)
        if contents.form == "pdf":
            raise contents.refuse("a signature covers the whole package: name its folder or its zip")
        signatures, findings = inspect(contents)
        if findings:
            causes = " ".join(each.message[:300] for each in findings[:5])
            raise ChangedError(Problem(f"the package has changed, so it was not signed. {causes}", str(path)))
        if any(each.role == role for each in signatures):
            raise contents.refuse(f"it is already signed as {role}: choose another --role, or build a new revision")
        with key as signer:
            assert signer.signing_cert is not None
            for earlier in signatures:
                if earlier.certificate.public_key.dump() == signer.signing_cert.public_key.dump():
                    warn(f"the same key already signed as {earlier.role}, so this signature is not independent")
            files = add_signature(contents.files, signer, role, timestamp, warn, ltv)
        if contents.form == "zip":
            swap_in(target, zipped(files, target.stem), keep_earlier=False)
        else:
            put_signature(target, {name: files[name] for name in (PDF, signature_file(role))})
