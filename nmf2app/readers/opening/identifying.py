"""The formats that can be read. A new one is a module with a `read` function, and a line here."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from pathlib import PurePath

from nmf2app.model.limits import LimitError
from nmf2app.readers.opening.unsupported_formats import refuse_known
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.text import shorten

_MARKS = b"\xef\xbb\xbf\xff\xfe \t\r\n"  # byte-order marks and white space
_SAMPLE_BYTES = 2**16


@dataclass(frozen=True)
class Format:
    title: str
    module: str  # imported on first use, as some need heavy libraries
    suffixes: tuple[str, ...]
    recognises: Callable[[bytes], bool]
    isolated: bool = False  # Its parser can crash, hang or fill the memory on a damaged file.


def _members(data: bytes) -> list[str]:
    return zipfile.ZipFile(io.BytesIO(data)).namelist() if data.startswith(b"PK\x03\x04") else []


def _is_workbook(data: bytes) -> bool:
    parts = {"xl/workbook.xml", "xl\\workbook.xml", "xl/workbook.bin", "content.xml"}
    return data.startswith(b"\xd0\xcf\x11\xe0") or not parts.isdisjoint(_members(data))


def _is_numpy(data: bytes) -> bool:
    return data.startswith(b"\x93NUMPY") or any(name.endswith(".npy") for name in _members(data))


def _is_matlab(data: bytes) -> bool:
    return data[124:128] in (b"\x00\x01IM", b"\x01\x00MI", b"\x00\x02IM", b"\x02\x00MI")


def _text_starts(*starts: bytes) -> Callable[[bytes], bool]:
    """A test for text that starts so, whatever the encoding, the case and the space in front."""
    return lambda data: (data[:200].replace(b"\0", b"").lstrip(_MARKS).lower()).startswith(starts)


def _is_parquet(data: bytes) -> bool:
    return data.startswith(b"PAR1\x15") or (data.startswith(b"PAR1") and data.endswith(b"PAR1"))


def _is_tenx_folder(data: bytes) -> bool:
    return set(_members(data)) == {"matrix.mtx", "barcodes.tsv", "features.tsv"}


def _begins(pattern: str) -> Callable[[bytes], bool]:
    """Whether the text begins so, after any lines of comments."""
    start = re.compile(rb"(?:\s*+[%#].*+)*+\s*+(?:" + pattern.encode() + b")", re.IGNORECASE)
    return lambda data: bool(start.match(data[:_SAMPLE_BYTES].replace(b"\0", b"").lstrip(_MARKS)))


def _is_r_data(data: bytes) -> bool:
    return bool(re.match(rb"RD[XAB][23]\n|X\n\0\0\0[\x02\x03]|A\n[23]\n\d{6}\n", data))


def _is_picture(data: bytes) -> bool:
    return data.startswith((b"\x89PNG", b"\xff\xd8\xff"))


def _is_tiff(data: bytes) -> bool:
    return data.startswith((b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"))


_is_gml = _begins(r"(?:(?:creator|version)\b.*+\s*+)*+graph\s*\[")
_is_graphml = _begins(r"(?=<)(?s:.*?)<graphml")

TEXT = Format("text file", "delimited", (), lambda data: False)
FORMATS = (
    Format("spreadsheet", "spreadsheet", (".xlsx", ".xlsm", ".xlsb", ".ods"), _is_workbook, True),
    Format("NumPy file", "numpy_files", (".npy", ".npz"), _is_numpy),
    Format("MATLAB file", "matlab", (".mat",), _is_matlab, True),
    Format("Parquet file", "parquet", (".parquet",), _is_parquet, True),
    Format("HDF5 file", "single_cell", (".h5ad", ".h5"), lambda data: data[:4] == b"\x89HDF", True),
    Format("R data file", "r_data", (".rds", ".rdata", ".rda"), _is_r_data, True),
    Format("picture", "pictures", (), _is_picture, True),
    Format("picture", "tiff", (), _is_tiff, True),
    Format("10x folder", "tenx_folder", (), _is_tenx_folder),
    Format("MatrixMarket file", "matrix_market", (".mtx",), _text_starts(b"%%matrixmarket")),
    Format("GCT file", "gct", (".gct",), _text_starts(b"#1.2", b"#1.3")),
    Format("ARFF file", "arff_files", (".arff",), _begins(r"@relation\s"), True),
    Format(
        "network", "networks", (".gml", ".graphml"), lambda d: _is_gml(d) or _is_graphml(d), True
    ),
    Format("Pajek file", "pajek", (), _begins(r"\*(?:vertices +\d|network\b)"), True),
    Format("edge list", "edge_list", (".edges", ".edgelist", ".el"), lambda data: False),
)


def identify(name: str, data: bytes) -> Format:
    """The file's format, by its content first, because files are often misnamed."""
    if not data or data.isspace():
        raise ReadError("The file is empty.")
    for kind in FORMATS:
        if kind.recognises(data):
            return kind
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix
    refuse_known(suffix, data)
    if suffix == ".mat" and b"\0" not in data[:200]:
        return TEXT  # MATLAB's `save -ascii`
    return next((kind for kind in FORMATS if suffix in kind.suffixes), TEXT)


def read(kind: Format, data: bytes, plan: Plan) -> Parsed:
    reader = import_module(f"nmf2app.readers.formats.{kind.module}")
    with refusals(kind.title):
        return reader.read(data, plan)


def damaged(title: str, detail: str) -> ReadError:
    return ReadError(
        f"This {title} cannot be read: it seems damaged or cut short ({detail}). "
        "Save or download it again."
    )


def unfinished(title: str, cause: str) -> ReadError:
    """The refusal of a file that may be sound, but ran out of time or memory."""
    way = "Save the matrix alone, or a smaller part of it, as CSV or .npz."
    if title == "spreadsheet":
        way = "Delete stray cells far from the table, or save the table alone as CSV."
    return ReadError(f"This {title} was not read to its end: {cause}. {way}")


def too_large(error: LimitError) -> ReadError:
    return ReadError(f"{error} Save a smaller part of the data, and read that.")


@contextmanager
def refusals(title: str) -> Iterator[None]:
    """Turn whatever a parser raises into a ReadError. A damaged file can raise nearly anything."""
    try:
        yield
    except ReadError:
        raise
    except LimitError as error:
        raise too_large(error) from error
    except MemoryError as error:
        raise unfinished(title, "it needs more memory than is free") from error
    except Exception as error:
        detail = " ".join(str(error).split()).rstrip(".") or type(error).__name__
        raise damaged(title, shorten(detail, 120)) from error
