"""The formats that can be read. A new one is a module with a `read` function, and a line here."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from pathlib import PurePath

from nmf2app.model.limits import LimitError
from nmf2app.readers.findings import Findings, Parsed, ReadError
from nmf2app.readers.options import ReadOptions
from nmf2app.text import shorten


@dataclass(frozen=True)
class Format:
    title: str
    module: str  # imported on first use, as some need heavy libraries
    suffixes: tuple[str, ...]
    recognises: Callable[[bytes], bool]
    isolated: bool = False  # its native parser can crash or hang on a damaged file


def _members(data: bytes) -> list[str]:
    return zipfile.ZipFile(io.BytesIO(data)).namelist() if data.startswith(b"PK\x03\x04") else []


def _is_workbook(data: bytes) -> bool:
    parts = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
    return data.startswith(b"\xd0\xcf\x11\xe0") or not parts.isdisjoint(_members(data))


def _is_numpy(data: bytes) -> bool:
    return data.startswith(b"\x93NUMPY") or any(name.endswith(".npy") for name in _members(data))


def _is_matlab(data: bytes) -> bool:
    return data[124:128] in (b"\x00\x01IM", b"\x01\x00MI", b"\x00\x02IM", b"\x02\x00MI")


def _text_starts(*starts: bytes) -> Callable[[bytes], bool]:
    """Whatever the encoding, the letter case and the space in front."""
    return lambda data: (
        data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()
    ).startswith(starts)


def _is_parquet(data: bytes) -> bool:
    return data.startswith(b"PAR1\x15") or (data.startswith(b"PAR1") and data.endswith(b"PAR1"))


TEXT = Format("text file", "delimited", (), lambda data: False)
FORMATS = (
    Format("spreadsheet", "spreadsheet", (".xlsx", ".xlsm", ".xlsb", ".ods"), _is_workbook, True),
    Format("NumPy file", "numpy_files", (".npy", ".npz"), _is_numpy),
    Format("MATLAB file", "matlab", (".mat",), _is_matlab, True),
    Format("Parquet file", "parquet", (".parquet",), _is_parquet, True),
    Format("MatrixMarket file", "matrix_market", (".mtx",), _text_starts(b"%%matrixmarket")),
    Format("edge list", "edge_list", (".edges", ".edgelist", ".el"), lambda data: False),
    Format("GCT file", "gct", (".gct",), _text_starts(b"#1.2", b"#1.3")),
)
_UNREAD = {
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): "a pickle, which could run any code",
    (b"\x89HDF",): "an HDF5 file",
    (b"RDX", b"X\n\0\0"): "an R data file",
    (b"PK\x03\x04",): "an archive of several files",
    (b"%PDF",): "a PDF document",
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8"): "a picture",
    (b"<!DOCTYPE", b"<!doctype", b"<html", b"<?xml"): "a web page or an XML document",
}


def identify(name: str, data: bytes) -> Format:
    """By content first, because files are often misnamed."""
    if not data or data.isspace():
        raise ReadError("The file is empty.")
    for kind in FORMATS:
        if kind.recognises(data):
            return kind
    for starts, what in _UNREAD.items():
        if data[:200].lstrip().startswith(starts):
            raise ReadError(f"This is {what}; it is not read. Save the matrix as CSV or .npz.")
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix
    if suffix == ".mat" and b"\0" not in data[:200]:
        return TEXT  # MATLAB's `save -ascii`
    return next((kind for kind in FORMATS if suffix in kind.suffixes), TEXT)


def read(kind: Format, data: bytes, options: ReadOptions, findings: Findings) -> Parsed:
    reader = import_module(f"nmf2app.readers.{kind.module}")
    with refusals(kind.title):
        return reader.read(data, options, findings)


def damaged(title: str, detail: str) -> ReadError:
    return ReadError(
        f"This {title} cannot be read: it seems damaged or cut short ({detail}). "
        "Save or download it again."
    )


@contextmanager
def refusals(title: str) -> Iterator[None]:
    """Parsers raise nearly anything on a damaged file. Turn all of it into a ReadError."""
    try:
        yield
    except ReadError:
        raise
    except LimitError as error:
        raise ReadError(f"{error} Save a smaller part of the data, and read that.") from error
    except MemoryError as error:
        raise damaged(title, "it asks for more memory than there is") from error
    except Exception as error:
        detail = " ".join(str(error).split()).rstrip(".") or type(error).__name__
        raise damaged(title, shorten(detail, 120)) from error
