"""From a file's bytes to what the reader of their format makes of them."""

from nmf2app.model import limits
from nmf2app.readers import formats, isolation
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.unpacking import unpack


def read_part(name: str, data: bytes, plan: Plan) -> tuple[Parsed, formats.Format]:
    """The one table or array of a file that the plan's options, or a guess, choose."""
    with formats.refusals("compressed file"):
        limits.check_file_bytes(len(data))
        inner_name, data = unpack(name, data, plan)
        kind = formats.identify(inner_name, data)
    return (isolation.read if kind.isolated else formats.read)(kind, data, plan), kind
