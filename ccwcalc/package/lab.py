"""Opens an engineer's own copy of a template in JupyterLab."""

import json
import os
import subprocess
import sys
from pathlib import Path

from ccwcalc.package.template import standard_path, tags_of


def working_copy(project: Path, method: str) -> bytes:
    """The template with its parameter set to a project in the same folder."""
    notebook = json.loads(standard_path(method).read_bytes())
    for cell in notebook["cells"]:
        if "parameters" in tags_of(cell):
            cell["source"] = [f"project = {project.name!r}  # the path of the project file"]
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def open_in_lab(notebook: Path, options: list[str]) -> int:
    """Returns JupyterLab's exit status."""
    # The kernel must be this environment's, even if the user has another `python3` kernel.
    search = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    environment = os.environ | {"PATH": search, "JUPYTER_PREFER_ENV_PATH": "1"}
    command = [sys.executable, "-m", "jupyterlab", str(notebook.resolve()), *options]
    with subprocess.Popen(command, cwd=notebook.resolve().parent, env=environment) as server:
        while True:
            try:
                return server.wait()
            except KeyboardInterrupt:
                continue  # JupyterLab got the same Ctrl-C, and asks whether to stop
            except BaseException:
                server.terminate()
                raise
