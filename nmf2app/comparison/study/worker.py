"""Runs a study in a process of its own.

In comes a line of JSON with the settings, and then each upload after a line with its length.
Out goes a line of JSON for each trial.
"""

import json
import os
import sys

from nmf2app.comparison.methods import add_own
from nmf2app.comparison.study.settings import Settings, StudyFile
from nmf2app.comparison.study.trials import trials


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(10)  # Other users' clicks come first.
    # What a user's own start prints goes to the terminal, and not among the results.
    results = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    for source in sys.argv[1:]:
        add_own(source)
    given = json.loads(sys.stdin.buffer.readline())
    files = tuple(
        StudyFile(name, path, _next_upload if is_upload else None)
        for name, path, is_upload in given["files"]
    )
    settings = Settings(**given | {"files": files})
    try:
        for trial in trials(settings):
            print(json.dumps(vars(trial)), file=results, flush=True)
    except (BrokenPipeError, KeyboardInterrupt):  # The server has gone.
        os._exit(0)


def _next_upload() -> bytes:
    """A study reads each of its files once, and in order."""
    length = int(sys.stdin.buffer.readline())
    return sys.stdin.buffer.read(length)


if __name__ == "__main__":
    main()
