"""How large a matrix may be, checked before anything of that size is allocated."""

from collections.abc import Callable

MAX_FILE_BYTES = 500 * 2**20
MAX_UNPACKED_BYTES = 1024 * 2**20
MAX_DIMENSION = 2_000_000
MAX_DENSE_ENTRIES = 50_000_000
MAX_NONZEROS = 20_000_000
MAX_PICTURE_PIXELS = 80_000_000

# Each is told the bytes of every size that passes a check, which is what a file declares to hold.
SIZE_LISTENERS: list[Callable[[int], None]] = []


class LimitError(ValueError):
    """Something is larger than the stated limits."""


def check_size(rows: int, columns: int, nonzeros: int | None = None) -> None:
    """Refuse a matrix that is past the limits. Without `nonzeros` it counts as dense."""
    rows, columns = int(rows), int(columns)  # NumPy's integers would overflow
    matrix = f"A {rows:,} × {columns:,} matrix"
    if max(rows, columns) > MAX_DIMENSION:
        raise LimitError(f"{matrix} is too large: the limit is {MAX_DIMENSION:,} rows or columns.")
    if nonzeros is None and rows * columns > MAX_DENSE_ENTRIES:
        raise LimitError(
            f"{matrix} has {rows * columns:,} entries: "
            f"the limit for a dense matrix is {MAX_DENSE_ENTRIES:,}."
        )
    if nonzeros is not None and nonzeros > MAX_NONZEROS:
        raise LimitError(
            f"{matrix} with {nonzeros:,} nonzeros is too large: the limit is {MAX_NONZEROS:,}."
        )
    _announce(8 * (rows * columns if nonzeros is None else nonzeros))


def check_picture_pixels(pixels: int) -> None:
    if pixels > MAX_PICTURE_PIXELS:
        raise LimitError(f"The picture has {pixels:,} pixels: the limit is {MAX_PICTURE_PIXELS:,}.")
    _announce(4 * pixels)


def check_file_bytes(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise LimitError(f"The file is larger than the limit of {MAX_FILE_BYTES >> 20:,} MB.")


def check_unpacked_bytes(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise LimitError(
            f"The file unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20:,} MB."
        )
    _announce(size)


def _announce(size: int) -> None:
    for listener in SIZE_LISTENERS:
        listener(size)
