"""Find the hand-ins among files, folders and zips, and say why any other file is skipped."""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from lzma import LZMAError
from pathlib import Path, PurePosixPath

from nmf2app.course.hand_ins.summary import HandIn, NotAHandIn, read_hand_in

MAX_BYTES = 5_000_000
MAX_ZIP_BYTES = 200_000_000


@dataclass(frozen=True)
class Skipped:
    file: str
    reason: str


def files_in(path: Path) -> Iterator[tuple[str, bytes]]:
    """The name and content of each file in a folder and below it, or of this one file."""
    if not path.is_dir():
        yield path.name, _start_of(path)
        return
    for each in sorted(path.rglob("*")):
        name = each.relative_to(path).as_posix()
        if each.is_file() and not _is_hidden(name):
            yield name, _start_of(each)


def read_files(files: Iterable[tuple[str, bytes]]) -> Iterator[HandIn | Skipped]:
    """Read or skip each (name, content). A file that is named .zip stands for those in it."""
    for name, data in files:
        if _is_zip(name):
            yield from _read_zip(name, data)
        else:
            yield _read_or_skip(name, data)


def _read_or_skip(name: str, data: bytes) -> HandIn | Skipped:
    if len(data) > MAX_BYTES:
        return Skipped(name, "it is too large to be a summary")
    try:
        return read_hand_in(name, data)
    except NotAHandIn as error:
        return Skipped(name, str(error))


def _read_zip(name: str, data: bytes) -> Iterator[HandIn | Skipped]:
    too_large = Skipped(name, "it is too large. Unpack it first")
    if len(data) > MAX_ZIP_BYTES:
        yield too_large
        return
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        yield Skipped(name, "it is damaged, or is not a zip")
        return
    members = [each for each in archive.infolist() if not each.is_dir()]
    if sum(min(each.file_size, MAX_BYTES) for each in members) > MAX_ZIP_BYTES:
        yield too_large
        return
    for member in members:
        if not _is_hidden(member.filename):
            yield _read_member(archive, member, f"{name}/{member.filename}")


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> HandIn | Skipped:
    if _is_zip(name):
        return Skipped(name, "it is a zip inside a zip. Unpack the outer one first")
    try:
        with archive.open(member) as stream:
            data = stream.read(MAX_BYTES + 1)
    except (zipfile.BadZipFile, zlib.error, LZMAError, RuntimeError, EOFError, OSError, ValueError):
        return Skipped(name, "it is damaged, or has a password")
    return _read_or_skip(name, data)


def _start_of(path: Path) -> bytes:
    """Read a file to one byte past its limit, which is enough to tell that it is too large."""
    with path.open("rb") as stream:
        return stream.read(1 + (MAX_ZIP_BYTES if _is_zip(path.name) else MAX_BYTES))


def _is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def _is_hidden(name: str) -> bool:
    """Whether this is one of the files that systems leave in folders and zips."""
    return any(part.startswith((".", "__MACOSX")) for part in PurePosixPath(name).parts)
