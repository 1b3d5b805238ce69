"""A Jupyter kernel in this very Python, which never outlives its build."""

import asyncio
import contextlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import zmq
from jupyter_client.channels import AsyncZMQSocketChannel
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import ensure_event_loop, run_sync

from ccwcalc.files.paths import can_work_in, resolved, scratch_folder
from ccwcalc.package.processes import SECRETS
from ccwcalc.package.template import Template
from ccwcalc.workflows.registered import METHODS

_MAX_SOCKET_PATH = 90
# What `python -m` does, but faster: a calculation makes little garbage, and ipykernel does without its debugger.
_LAUNCH = (
    "import gc, runpy, sys; gc.set_threshold(50_000); sys.modules['debugpy'] = None; "
    "runpy.run_module(sys.argv.pop(1), run_name='__main__', alter_sys=True)"
)
# By default pandas leaves out the middle of a long table, and the end of a long text.
_WHOLE_FRAMES = (
    "__import__('pandas').set_option("
    "'display.max_rows', 2000, 'display.max_columns', 200, 'display.max_colwidth', None)"
)


class _Outputs(AsyncZMQSocketChannel):
    async def get_msg(self, timeout: float | None = None) -> dict[str, Any]:  # type: ignore[override]
        # A client that has found its kernel ready waits this long for stray messages. nbclient ignores them anyway.
        return await super().get_msg(timeout and timeout / 10)


class _OwnKernel(AsyncKernelManager):
    def __init__(self, argv: list[str], **options: Any) -> None:
        super().__init__(**options)
        # The `python3` kernelspec may belong to another environment.
        self._kernel_spec = KernelSpec(argv=argv, language="python", display_name="ccwcalc")
        self.clients: list[Any] = []

    def client(self, **options: Any) -> Any:
        self.clients.append(super().client(iopub_channel_class=_Outputs, **options))
        return self.clients[-1]

    async def _async_wait(self, pollinterval: float = 0.1) -> None:
        # A killed kernel is gone much sooner than the usual interval.
        await super()._async_wait(pollinterval / 20)


def _cancel(tasks: set[asyncio.Task[Any]], loop: asyncio.AbstractEventLoop) -> None:
    """Ctrl-C leaves the running cell's tasks behind, and each would print a traceback at exit."""
    if tasks and not loop.is_running():
        for task in tasks:
            task.cancel()
        loop.run_until_complete(asyncio.gather(*tasks, return_exceptions=True))


@contextlib.contextmanager
def running_kernel(scratch: Path, folder: Path, preamble: list[str]) -> Iterator[AsyncKernelManager]:
    """The kernel works in `folder`. It runs `preamble` while this process imports its own tools.

    If this process is killed, ipykernel notices that its parent is gone, and exits.
    """
    argv = [
        *(sys.executable, "-c", _LAUNCH, "ipykernel_launcher", "-f", "{connection_file}"),
        "--HistoryManager.enabled=False",
        *(f"--IPKernelApp.exec_lines={line}" for line in preamble),
        "--InlineBackend.figure_formats=svg",
        "--InlineBackend.rc={'svg.hashsalt': 'ccwcalc'}",
    ]
    options = {"connection_file": str(scratch / "kernel.json")}
    socket = str(scratch / "socket")
    if os.name != "nt" and zmq.has("ipc") and socket.isascii() and len(socket) < _MAX_SOCKET_PATH:
        options |= {"transport": "ipc", "ip": socket}
    # A cell has no need of a key's password, and IPython's start-up files are no part of a calculation.
    hidden = ("MPLBACKEND", "PYTHONSTARTUP", *SECRETS)
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    environment |= {"IPYTHONDIR": str(scratch / "ipython"), "SOURCE_DATE_EPOCH": "0"}
    # zmq cannot use the kind of loop that Windows has by default, and prints a warning.
    manager, loop = _OwnKernel(argv, **options), ensure_event_loop(prefer_selector_loop=True)
    others = asyncio.all_tasks(loop)
    with (scratch / "kernel.log").open("wb") as log:
        try:
            run_sync(manager.start_kernel)(cwd=str(folder), env=environment, stdout=log, stderr=log)
            yield manager
        finally:
            _cancel(asyncio.all_tasks(loop) - others, loop)
            for client in manager.clients:
                client.stop_channels()
            if manager.has_kernel:
                run_sync(manager.shutdown_kernel)(now=True)


class TemplateKernel(NamedTuple):
    manager: Any
    scratch: Path


@contextlib.contextmanager
def template_kernel(template: Template) -> Iterator[TemplateKernel]:
    """A kernel that is starting. It needs nothing of the project yet."""
    with scratch_folder() as scratch:
        # An engineer's cells find their files beside their notebook, as they do in JupyterLab.
        beside = resolved(template.path).parent
        folder = beside if template.changed and can_work_in(beside) else scratch
        figures = f"__import__('pkgutil').resolve_name({METHODS[template.method].record!r}).figures"
        preamble = [f"__import__({figures})", *[_WHOLE_FRAMES] * template.changed]
        with running_kernel(scratch, folder, preamble) as manager:
            yield TemplateKernel(manager, scratch)
