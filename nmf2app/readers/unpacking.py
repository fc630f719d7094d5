"""Takes a file out of gzip, bzip2, xz or a zip of its own, within the limit on unpacked size."""

import bz2
import gzip
import io
import lzma
import zipfile
from collections.abc import Callable
from typing import Any

from nmf2app.model.limits import check_unpacked_bytes

_OPENERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_CHUNK_BYTES = 2**22
_SURE_TO_FIT = 2**27


def unpack(data: bytes) -> bytes:
    for _ in range(2):  # browsers sometimes gzip a gzipped download
        for magic, opener in _OPENERS.items():
            if data.startswith(magic):
                data = _inflate(opener, data)
    return _out_of_zip(data) if data.startswith(b"PK\x03\x04") else data


def _inflate(opener: Callable[[io.BytesIO], Any], data: bytes) -> bytes:
    with opener(io.BytesIO(data)) as stream:
        start: bytes = stream.read(_SURE_TO_FIT)
        # The size that a stream declares can be false, so a large one is counted before it is kept.
        total = len(start)
        while chunk := stream.read(_CHUNK_BYTES):
            total += len(chunk)
            check_unpacked_bytes(total)
        if total == len(start):
            return start
        stream.seek(0)
        return stream.read(total)


def _out_of_zip(data: bytes) -> bytes:
    """The only file in the archive. Workbooks and .npz files are archives too, and stay whole."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_unpacked_bytes(sum(member.file_size for member in archive.infolist()))
        files = [
            member
            for member in archive.infolist()
            if not member.is_dir() and not member.filename.startswith("__MACOSX/")
        ]
        if len(files) != 1 or files[0].filename.endswith(".npy"):
            return data
        with archive.open(files[0]) as stream:
            return stream.read(files[0].file_size)
