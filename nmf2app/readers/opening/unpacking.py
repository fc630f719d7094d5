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
from statistics import median_high, mode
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
_MOST_OFFERED, _MOST_COMPARED = 3, 9

Members = dict[str, Callable[[], bytes]]


def unpack(name: str, data: bytes, plan: Plan) -> tuple[str, bytes]:
    """The name and content of the data. The parts of a 10x folder stay together, as a zip."""
    data = inflate(data)
    members = members_of(data)
    names = [each.replace("\\", "/") for each in members]
    if not members or any(each.endswith(".npy") or each in _ARCHIVE_FORMATS for each in names):
        return name, data  # Workbooks and .npz files are archives too, and stay whole.
    folders = tenx_folders(members)
    chosen = _decide_member(members, list(folders), plan)
    if chosen in folders:
        return name, zipped({part: members[each]() for part, each in folders[chosen].items()})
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


def members_of(data: bytes) -> Members:
    """The files in a zip or a tar, each with a function that reads it."""
    readers: Members = {}
    if data.startswith(b"PK\x03\x04"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        check_unpacked_bytes(sum(member.file_size for member in archive.infolist()))
        files = [member for member in archive.infolist() if not member.is_dir()]
        readers = {member.filename: partial(_from_zip, archive, member) for member in files}
    elif data[257:262] == b"ustar":
        tar = tarfile.TarFile(fileobj=io.BytesIO(data))
        check_unpacked_bytes(sum(member.size for member in tar))
        readers = {each.name: partial(_from_tar, tar, each) for each in tar if each.isfile()}
    return {name: read for name, read in readers.items() if not _is_hidden(name)}


def _from_zip(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:
        return stream.read(member.file_size)


def _from_tar(tar: tarfile.TarFile, member: tarfile.TarInfo) -> bytes:
    stream = tar.extractfile(member)
    return stream.read() if stream else b""


def data_files(names: Iterable[str]) -> list[str]:
    """The files that are not named like a description of the data."""
    return [name for name in names if not _ABOUT_THE_DATA.search(name.split("/")[-1])]


def _look_alike(names: list[str], members: Members) -> bool:
    """Whether most of the first files have one kind of ending, and about the same size."""
    names = names[:_MOST_COMPARED]
    endings = [PurePosixPath(name).suffix.lower().rstrip("0123456789") for name in names]
    sizes = [len(members[name]()) for name in names]
    ending, size = mode(endings), median_high(sizes)
    pairs = zip(endings, sizes, strict=True)
    return sum(its == ending and size / 2 <= n <= 2 * size for its, n in pairs) > len(names) / 2


def _is_hidden(name: str) -> bool:
    return name.startswith("__MACOSX/") or PurePosixPath(name).name.startswith(".")


def _decide_member(members: Members, tenx: list[str], plan: Plan) -> str:
    """A 10x matrix, or else the one file that is not a description of the data."""
    names = list(members)
    # Cell Ranger writes all barcodes to "raw", and those that are cells to "filtered".
    found = sorted(tenx, key=lambda name: "filtered" not in name)
    found = plan.choices["member"] = found or data_files(names) or names
    if plan.options.member not in (None, *names):
        raise ReadError(f"The archive has no such file. It holds {listed(names, 12)}.")
    if len(found) > 1 and not tenx and plan.options.member is None:
        if _look_alike(found, members):
            raise ReadError(
                "These are several files that look alike. If each holds one spectrum or other "
                "curve, stack them: each then gives one row.",
                fix(f"Stack the {len(found):,} files", stack=True),
                fix(f"Read only {listed(found[:1])}", member=found[0]),
            )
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
    """The 10x files in a folder or in the folders just below it, or else the folder's own files."""
    paths = sorted([*folder.glob("*"), *folder.glob("*/*")])
    files = [path.relative_to(folder).as_posix() for path in paths if path.is_file()]
    names = [name for parts in tenx_folders(files).values() for name in parts.values()]
    names = names or [name for name in files if "/" not in name and not _is_hidden(name)]
    if len(data_files(names)) < 2:
        cause = (
            "it is a folder, and has neither several files to stack, nor a matrix.mtx with "
            "barcodes.tsv and features.tsv beside it"
        )
        raise IsADirectoryError(errno.EISDIR, cause)
    check_file_bytes(sum((folder / name).stat().st_size for name in names))
    return zipped({name: (folder / name).read_bytes() for name in names})


def zipped(files: Mapping[str, bytes]) -> bytes:
    """A zip archive of these files, by name, without compression."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()
