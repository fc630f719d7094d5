"""Watching a server's memory."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psutil


@contextmanager
def watching_memory(pid: int) -> Iterator[list[float]]:
    """Resident megabytes of a process and its children, ten times a second."""
    process, done = psutil.Process(pid), threading.Event()
    samples: list[float] = []

    def watch() -> None:
        while not done.wait(0.1):
            with suppress(psutil.NoSuchProcess):
                family = [process, *process.children()]
                samples.append(sum(member.memory_info().rss for member in family) / 1e6)

    thread = threading.Thread(target=watch)
    thread.start()
    try:
        yield samples
    finally:
        done.set()
        thread.join()
