"""A study in the background, which neither holds Python's lock nor shares it with a page."""

import json
import os
import subprocess
import sys
import threading
import weakref
from contextlib import suppress
from dataclasses import dataclass, field
from typing import IO

from nmf2app.comparison.methods import own_sources
from nmf2app.comparison.study.results import Results
from nmf2app.comparison.study.settings import Settings
from nmf2app.comparison.study.trials import Trial

MAX_RUNNING = 3
_SLOTS = threading.BoundedSemaphore(MAX_RUNNING)


@dataclass
class Progress:
    results: Results
    waiting: bool = True
    finished: bool = False
    failed: bool = False
    stop: threading.Event = field(default_factory=threading.Event)


class Job:
    """Starts at once, or when one of the server's slots is free. It ends with its owner."""

    def __init__(self, settings: Settings) -> None:
        settings.check()
        self.settings, self.progress = settings, Progress(Results(settings))
        weakref.finalize(self, self.progress.stop.set)
        self._thread = threading.Thread(target=_work, args=(settings, self.progress), daemon=True)
        self._thread.start()

    def stop(self) -> None:
        """What is finished is kept."""
        self.progress.stop.set()
        self._thread.join()


def _work(settings: Settings, progress: Progress) -> None:
    try:
        while not _SLOTS.acquire(timeout=0.1):
            if progress.stop.is_set():
                return
        progress.waiting = False
        try:
            _supervise(settings, progress)
        finally:
            _SLOTS.release()
    finally:
        progress.finished = True


def _supervise(settings: Settings, progress: Progress) -> None:
    command = [sys.executable, "-P", "-m", "nmf2app.comparison.study.worker", *own_sources()]
    # With this process's path, the worker finds the package whether it is installed or not.
    environment = os.environ | {
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONPATH": os.pathsep.join(sys.path),
    }
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
    ) as worker:
        writer = threading.Thread(target=_send, args=(worker.stdin, settings), daemon=True)
        reader = threading.Thread(
            target=_collect, args=(worker.stdout, progress.results), daemon=True
        )
        writer.start()
        reader.start()
        while reader.is_alive() and not progress.stop.wait(0.1):
            pass
        worker.kill()
        writer.join()
        reader.join()
    progress.failed = progress.results.done < settings.total and not progress.stop.is_set()


def _send(pipe: IO[bytes], settings: Settings) -> None:
    """The pipe holds each upload back until the worker comes to it."""
    files = [(file.name, file.path, file.content is not None) for file in settings.files]
    with suppress(OSError), pipe:  # The worker may have been stopped.
        pipe.write(json.dumps(vars(settings) | {"files": files}).encode() + b"\n")
        for file in settings.files:
            if file.content:
                data = file.content()
                pipe.writelines([b"%d\n" % len(data), data])


def _collect(pipe: IO[bytes], results: Results) -> None:
    for line in pipe:
        if line.endswith(b"\n"):  # A stopped worker may leave half a line.
            results.add(Trial(**json.loads(line)))
