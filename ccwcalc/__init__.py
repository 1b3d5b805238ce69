"""Signed calculation packages for the coupled core walls of tall buildings. docs/api.md lists what is public."""

from ccwcalc.api import Key, Package, build, check, diff, example, explain, load, new, sign, verify
from ccwcalc.errors import BuildError, InputError
from ccwcalc.version import __version__

__all__ = [
    "BuildError",
    "InputError",
    "Key",
    "Package",
    "__version__",
    "build",
    "check",
    "diff",
    "example",
    "explain",
    "load",
    "new",
    "sign",
    "verify",
]
