"""A study in the background, which neither holds Python's lock nor shares it with a page."""

import json
import os
import subprocess
import sys
import threading
import weakref
from dataclasses import asdict, dataclass, field
from pathlib import Path

import nmf2app
from nmf2app.comparison.study.trials import Measurement, Settings

MAX_RUNNING = 3
_SLOTS = threading.BoundedSemaphore(MAX_RUNNING)


@dataclass
class Progress:
    measurements: list[Measurement] = field(default_factory=list)
    done: int = 0
    skipped: int = 0  # no nontrivial matrix was drawn
    waiting: bool = True
    finished: bool = False
    failed: bool = False
    stop: threading.Event = field(default_factory=threading.Event)


class Job:
    """Starts at once, or when one of the server's slots is free. It ends with its owner."""

    def __init__(self, settings: Settings) -> None:
        settings.check()
        self.settings, self.progress = settings, Progress()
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
    command = [
        sys.executable,
        "-m",
        "nmf2app.comparison.study.worker",
        json.dumps(asdict(settings)),
    ]
    home = Path(nmf2app.__file__).parent.parent  # from where -m finds the package, installed or not
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, cwd=home, env=environment
    ) as worker:
        reader = threading.Thread(target=_collect, args=(worker, progress), daemon=True)
        reader.start()
        while reader.is_alive() and not progress.stop.wait(0.1):
            pass
        worker.kill()
        reader.join()
    progress.failed = progress.done < settings.total and not progress.stop.is_set()


def _collect(worker: subprocess.Popen[str], progress: Progress) -> None:
    for line in worker.stdout or ():
        if line.endswith("\n"):  # a stopped worker may leave half a line
            found = [Measurement(**values) for values in json.loads(line)]
            progress.measurements.extend(found)
            progress.skipped += not found
            progress.done += 1
