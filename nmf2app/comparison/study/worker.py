"""Runs a study in a process of its own: settings in as JSON, a line of JSON out for each matrix."""

import json
import os
import sys

from nmf2app.comparison.study.trials import Settings, trials

if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)  # other users' clicks come first
    try:
        for measurements in trials(Settings(**json.loads(sys.argv[1]))):
            print(json.dumps([vars(measurement) for measurement in measurements]), flush=True)
    except (BrokenPipeError, KeyboardInterrupt):  # the server has gone
        os._exit(0)
