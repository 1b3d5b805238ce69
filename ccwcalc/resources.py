"""Where the shipped templates and examples are, in a wheel and in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
LAYOUTS = TEMPLATES / "layout"
EXAMPLES = _ROOT / "projects"
DEFAULT_EXAMPLE = "cw12-30"


def example_names() -> list[str]:
    return sorted(path.stem for path in EXAMPLES.glob("*.yaml"))
