"""From a file's bytes to what the reader of their format makes of them."""

from nmf2app.model import limits
from nmf2app.readers.opening import child_process, identifying
from nmf2app.readers.opening.unpacking import unpack
from nmf2app.readers.plan import Parsed, Plan


def read_part(name: str, data: bytes, plan: Plan) -> tuple[Parsed, identifying.Format]:
    """The one table or array of a file that the plan's options, or a guess, choose."""
    with identifying.refusals("compressed file"):
        limits.check_file_bytes(len(data))
        inner_name, data = unpack(name, data, plan)
        kind = identifying.identify(inner_name, data)
    return (child_process.read if kind.isolated else identifying.read)(kind, data, plan), kind
