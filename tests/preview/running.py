"""A preview as a process of its own, on a port of its own."""

import contextlib
import http.client
import json
import os
import subprocess
import time
from urllib.parse import urlsplit

import psutil

from tests.helpers import command, heed_ctrl_c

COMPLETE = 'data-state="figures"'


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


class Previewed:
    def __init__(self, process):
        self.process = process
        self.address = process.stdout.readline().strip()
        self.port = urlsplit(self.address).port

    def get(self, path="/"):
        return get(self.port, path)[1]

    def wait_for(self, *texts, seconds=120):
        deadline = time.monotonic() + seconds
        while not all(text in (page := self.get().partition("<body>")[2]) for text in texts):
            assert time.monotonic() < deadline, page[:2000]
            time.sleep(0.1)


def get(port, path="/", **headers):
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("GET", path, headers=headers)
        answer = connection.getresponse()
        return answer.status, answer.read().decode()


def updates(port):
    """Each set of parts that the page is sent."""
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("GET", "/updates")
        for line in connection.getresponse():
            if line.startswith(b"data: "):
                yield json.loads(line.removeprefix(b"data: "))


@contextlib.contextmanager
def previewing(path, *arguments, **environment):
    process = psutil.Popen(
        command("preview", path, "--no-browser", *arguments),
        cwd=path.parent,
        env=os.environ | environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        preexec_fn=None if os.name == "nt" else heed_ctrl_c,
    )
    try:
        yield Previewed(process)
    finally:
        if process.poll() is None:
            started = process.children(recursive=True)
            process.terminate()
            for left in psutil.wait_procs([process, *started], timeout=20)[1]:
                left.kill()
        process.stdout.close()
        process.stderr.close()
