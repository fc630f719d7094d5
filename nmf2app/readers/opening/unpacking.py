"""Takes a file out of gzip, bzip2, xz, zip or tar, within the limit on unpacked size."""

import bz2
import errno
import gzip
import io
import lzma
import re
import tarfile
import zipfile
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from nmf2app.model.limits import check_file_bytes, check_unpacked_bytes
from nmf2app.readers.plan import Plan
from nmf2app.readers.problems import ReadError, fix, listed

_OPENERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_CHUNK_BYTES = 2**22
_SURE_TO_FIT = 2**27
_ARCHIVE_FORMATS = ("xl/workbook.xml", "xl/workbook.bin", "content.xml")
_TENX_PART = re.compile(r"(.*?)(matrix\.mtx|barcodes\.tsv|features\.tsv|genes\.tsv)(\.gz)?")
_ABOUT_THE_DATA = re.compile(
    r"meta_?data|read_?me|licen[cs]e|citation|codebook|^(index|notes?)(\.|$)|^meta\."
    r"|\.(md|pdf|html?|docx?|json|xml|ya?ml|names|png|jpe?g)$",
    re.IGNORECASE,
)
_MOST_OFFERED = 3


def unpack(name: str, data: bytes, plan: Plan) -> tuple[str, bytes]:
    """The name and content of the data. The parts of a 10x folder stay together, as a zip."""
    data = inflate(data)
    members = _members(data)
    names = [each.replace("\\", "/") for each in members]
    if not members or any(each.endswith(".npy") or each in _ARCHIVE_FORMATS for each in names):
        return name, data  # Workbooks and .npz files are archives too, and stay whole.
    folders = tenx_folders(members)
    chosen = _decide_member(list(members), list(folders), plan)
    if chosen in folders:
        return name, _zipped({part: members[each]() for part, each in folders[chosen].items()})
    if others := [each for each in members if each != chosen]:
        plan.remark("other archive members", name=chosen, names=others)
    return chosen, inflate(members[chosen]())


def inflate(data: bytes) -> bytes:
    for _ in range(2):  # Browsers sometimes gzip a gzipped download.
        for magic, opener in _OPENERS.items():
            if data.startswith(magic):
                data = _inflated(opener, data)
    return data


def _inflated(opener: Callable[[io.BytesIO], Any], data: bytes) -> bytes:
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


def _members(data: bytes) -> dict[str, Callable[[], bytes]]:
    """The files in a zip or a tar, each with a function that reads it."""
    readers: dict[str, Callable[[], bytes]] = {}
    if data.startswith(b"PK\x03\x04"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        check_unpacked_bytes(sum(member.file_size for member in archive.infolist()))
        files = [member for member in archive.infolist() if not member.is_dir()]
        readers = {member.filename: partial(_from_zip, archive, member) for member in files}
    elif data[257:262] == b"ustar":
        tar = tarfile.TarFile(fileobj=io.BytesIO(data))
        check_unpacked_bytes(sum(member.size for member in tar))
        streams = {member.name: tar.extractfile(member) for member in tar if member.isfile()}
        readers = {name: stream.read for name, stream in streams.items() if stream}
    return {name: read for name, read in readers.items() if not _is_hidden(name)}


def _from_zip(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:
        return stream.read(member.file_size)


def _is_hidden(name: str) -> bool:
    return name.startswith("__MACOSX/") or PurePosixPath(name).name.startswith(".")


def _decide_member(names: list[str], tenx: list[str], plan: Plan) -> str:
    """A 10x matrix, or else the one file that is not a description of the data."""
    # Cell Ranger writes all barcodes to "raw", and those that are cells to "filtered".
    found = sorted(tenx, key=lambda name: "filtered" not in name)
    found = found or [name for name in names if not _ABOUT_THE_DATA.search(name.split("/")[-1])]
    found = plan.choices["member"] = found or names
    if plan.options.member not in (None, *names):
        raise ReadError(f"The archive has no such file. It holds {listed(names, 12)}.")
    if len(found) > 1 and not tenx and plan.options.member is None:
        raise ReadError(
            f"This is an archive of several files: {listed(found, 6)}. Choose one.",
            *(fix(f"Read {listed([name])}", member=name) for name in found[:_MOST_OFFERED]),
        )
    rivals = found[1:_MOST_OFFERED]
    about: dict[str, Any] = {"name": found[0], "names": found[1:]}
    return str(plan.decide("member", found[0], "several matrices", rivals, **about))


def tenx_folders(names: Iterable[str]) -> dict[str, dict[str, str]]:
    """For each 10x matrix among these files, the names of its matrix, barcodes and features."""
    folders: dict[str, dict[str, str]] = {}
    for name in names:
        if found := _TENX_PART.fullmatch(name):
            part = found[2].replace("genes", "features")
            folders.setdefault(found[1], {})[part] = name
    return {parts["matrix.mtx"]: parts for parts in folders.values() if len(parts) == 3}


def folder_as_zip(folder: Path) -> bytes:
    """The 10x files in a folder, or in the folders just below it."""
    paths = [*folder.glob("*"), *folder.glob("*/*")]
    found = tenx_folders(path.relative_to(folder).as_posix() for path in paths if path.is_file())
    if not found:
        cause = "it is a folder, and has no matrix.mtx with barcodes.tsv and features.tsv beside it"
        raise IsADirectoryError(errno.EISDIR, cause)
    names = [name for parts in found.values() for name in parts.values()]
    check_file_bytes(sum((folder / name).stat().st_size for name in names))
    return _zipped({name: (folder / name).read_bytes() for name in names})


def _zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()
