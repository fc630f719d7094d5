"""Runs a reader in a process of its own, so that a crash in native code ends in a message.

The child is sent one line of JSON and the file. It answers with one line of JSON and plain arrays.
"""

import io
import json
import os
import subprocess
import sys
from contextlib import suppress
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.readers.opening import identifying
from nmf2app.readers.options import ReadOptions, changed
from nmf2app.readers.plan import Decision, Parsed, Plan, Remark
from nmf2app.readers.problems import Fix, ReadError

_MEMORY_BYTES, _MEMORY_PER_BYTE = 2 * 2**30, 100
_SECONDS, _SECONDS_PER_MB = 20, 3
_FRUGAL = {"OPENBLAS_NUM_THREADS": "1", "ARROW_DEFAULT_MEMORY_POOL": "system"}
_CHILD = "from nmf2app.readers.opening.child_process import serve; serve()"


def read(kind: identifying.Format, data: bytes, plan: Plan) -> Parsed:
    """`identifying.read`, in a child process."""
    asked = {"options": changed(plan.options), "described_labels": plan.described_labels}
    request = json.dumps({"module": kind.module, **asked}).encode()
    seconds = _SECONDS + _SECONDS_PER_MB * len(data) / 2**20
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-c", _CHILD],
            input=request + b"\n" + data,
            capture_output=True,
            timeout=seconds,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)} | _FRUGAL,
        )
    except subprocess.TimeoutExpired as error:
        raise identifying.damaged(kind.title, f"still not read after {seconds:.0f} s") from error
    if child.returncode != 0 and b"memory allocation" in child.stderr:
        raise ReadError(
            f"This {kind.title} spans more cells than the limit allows. Delete stray cells far "
            "from the table, or save the table alone as CSV."
        )
    if child.returncode != 0:
        raise identifying.damaged(kind.title, "its parser crashed")
    with identifying.refusals(kind.title):
        return _receive(io.BytesIO(child.stdout), plan)


def _receive(stream: io.BytesIO, plan: Plan) -> Parsed:
    answer = json.loads(stream.readline())
    made = answer["plan"]
    plan.decisions += [Decision(**each) for each in made["decisions"]]
    plan.remarks += [Remark(**each) for each in made["remarks"]]
    plan.choices, plan.labels, plan.roles = made["choices"], made["labels"], made["roles"]
    if refusal := answer.get("refusal"):
        raise ReadError(refusal["text"], *(Fix(**way) for way in refusal["fixes"]))
    parts = tuple(np.load(stream, allow_pickle=False) for _ in range(answer["parts"]))
    values = parts[0] if len(parts) == 1 else sparse.csr_array(parts, shape=answer["shape"])
    return Parsed(values, **answer["parsed"])


def serve() -> None:
    """The child's side."""
    request, data = json.loads(sys.stdin.buffer.readline()), sys.stdin.buffer.read()
    memory = _MEMORY_BYTES + _MEMORY_PER_BYTE * len(data)
    with suppress(ImportError, ValueError, OSError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
    kind = next(kind for kind in identifying.FORMATS if kind.module == request["module"])
    plan = Plan(ReadOptions(**request["options"]), described_labels=request["described_labels"])
    answer: dict[str, Any]
    try:
        parsed = identifying.read(kind, data, plan)
    except ReadError as error:
        parts, answer = [], {"refusal": error.problem}
    else:
        values = parsed.values
        parts = (
            [values.data, values.indices, values.indptr] if sparse.issparse(values) else [values]
        )
        names = {key: value for key, value in vars(parsed).items() if key != "values"}
        answer = {"shape": values.shape, "parsed": names}
    answer |= {"plan": plan, "parts": len(parts)}
    stream = io.BytesIO()
    stream.write(json.dumps(answer, default=vars).encode() + b"\n")
    for part in parts:
        np.save(stream, part, allow_pickle=False)
    sys.stdout.buffer.write(stream.getbuffer())
