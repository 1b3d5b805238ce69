"""pyHanko starts event loops, and a notebook that calls us already runs one in its own thread."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

T = TypeVar("T")


def in_own_thread(job: Callable[[], T]) -> T:
    with ThreadPoolExecutor(1) as worker:
        return worker.submit(job).result()
