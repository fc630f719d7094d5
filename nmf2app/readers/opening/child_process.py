"""Runs a reader in a process of its own, so that a crash in native code ends in a message.

The child is sent one line of JSON and the file. It answers with one line of JSON and plain arrays.
On its error stream it reports the sizes that the file declares, which earn it more time.
"""

import io
import json
import os
import re
import subprocess
import sys
from contextlib import suppress
from subprocess import PIPE
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.model import limits
from nmf2app.readers.opening import identifying, unpacking
from nmf2app.readers.options import ReadOptions, changed
from nmf2app.readers.plan import Decision, Parsed, Plan, Remark
from nmf2app.readers.problems import Fix, ReadError

_MEMORY_BYTES, _MEMORY_PER_BYTE, _MEMORY_PER_DECLARED_BYTE = 2 * 2**30, 100, 4
_SECONDS, _SECONDS_PER_MB, _SECONDS_PER_DECLARED_MB = 20, 3, 1
_NO_MEMORY = re.compile(rb"MemoryError|memory allocation|bad_alloc")  # Python, Rust and C++
_KILLED = -9  # as the system does when its memory runs out
_FRUGAL = {"OPENBLAS_NUM_THREADS": "1", "ARROW_DEFAULT_MEMORY_POOL": "system"}
_CHILD = "from nmf2app.readers.opening.child_process import serve; serve()"


def read(kind: identifying.Format, data: bytes, plan: Plan) -> Parsed:
    """`identifying.read`, in a child process."""
    asked = {"options": changed(plan.options), "described_labels": plan.described_labels}
    request = json.dumps({"module": kind.module, **asked}).encode()
    status, answer, said = _run(request + b"\n" + data, len(data), kind.title)
    if status != 0 and (_NO_MEMORY.search(said) or status == _KILLED):
        memory = _memory(len(data), _declared(said)) / 2**30
        cause = f"it needs more memory than is free, or than the limit of {memory:.1f} GB"
        raise identifying.unfinished(kind.title, cause)
    if status != 0:
        raise identifying.damaged(kind.title, "its parser crashed")
    with identifying.refusals(kind.title):
        return _receive(io.BytesIO(answer), plan)


def _run(request: bytes, size: int, title: str) -> tuple[int, bytes, bytes]:
    """The child's exit status, output and error stream. Its time grows with what it declares."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)} | _FRUGAL
    command = [sys.executable, "-P", "-c", _CHILD]
    given: bytes | None = request
    waited, allowed = 0.0, _seconds(size, 0)
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, env=environment) as child:
        try:
            while allowed > waited:
                try:
                    answer, said = child.communicate(given, timeout=allowed - waited)
                    return child.returncode, answer, said
                except subprocess.TimeoutExpired as error:
                    given, waited = None, allowed
                    allowed = _seconds(size, _declared(error.stderr or b""))
        finally:
            child.kill()
    raise identifying.unfinished(title, f"it met the time limit for its size, {waited:,.0f} s")


def _declared(said: bytes) -> int:
    """The largest size in bytes that the child has found in the file so far."""
    return max(map(int, re.findall(rb"^declared (\d+)\s", said, re.MULTILINE)), default=0)


def _seconds(size: int, declared: int) -> float:
    return _SECONDS + (_SECONDS_PER_MB * size + _SECONDS_PER_DECLARED_MB * declared) / 2**20


def _memory(size: int, declared: int) -> int:
    return _MEMORY_BYTES + _MEMORY_PER_BYTE * size + _MEMORY_PER_DECLARED_BYTE * declared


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


def _limit_memory(size: int) -> None:
    """Limit this process's memory, and raise the limit for each larger size that is declared."""
    largest = -1

    def allow(declared: int) -> None:
        nonlocal largest
        if declared <= largest:
            return
        largest = declared
        print(f"declared {declared}", file=sys.stderr, flush=True)
        with suppress(ImportError, ValueError, OSError):  # not every system has these limits
            import resource

            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            ceiling = resource.getrlimit(resource.RLIMIT_DATA)[1]
            resource.setrlimit(resource.RLIMIT_DATA, (_memory(size, declared), ceiling))

    allow(0)
    limits.SIZE_LISTENERS.append(allow)


def serve() -> None:
    """The child's side: read the request and the file, and write the answer."""
    request, data = json.loads(sys.stdin.buffer.readline()), sys.stdin.buffer.read()
    _limit_memory(len(data))
    with suppress(Exception):  # The parent has already checked the archive.
        unpacking.members_of(data)  # This declares what a workbook unpacks to.
    kind = next(kind for kind in identifying.FORMATS if kind.module == request["module"])
    plan = Plan(ReadOptions(**request["options"]), described_labels=request["described_labels"])
    answer: dict[str, Any]
    try:
        parsed = identifying.read(kind, data, plan)
    except ReadError as error:
        if isinstance(error.__cause__, MemoryError):
            sys.exit("MemoryError")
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
