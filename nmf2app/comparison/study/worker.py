"""Runs a study in a process of its own: settings in as JSON, a line of JSON out for each trial."""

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
    given = json.load(sys.stdin)
    settings = Settings(**given | {"files": tuple(StudyFile(*file) for file in given["files"])})
    try:
        for trial in trials(settings):
            print(json.dumps(vars(trial)), file=results, flush=True)
    except (BrokenPipeError, KeyboardInterrupt):  # The server has gone.
        os._exit(0)


if __name__ == "__main__":
    main()
