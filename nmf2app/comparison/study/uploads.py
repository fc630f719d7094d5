"""The files that visitors upload for a study.

They wait on disk, in a temporary file that has no name. The operating system frees such a file
when its process ends, however that happens, so nothing is ever left behind.
"""

import gc
import hashlib
import tempfile
import threading
import weakref
from functools import partial

from nmf2app.comparison.study.settings import StudyFile
from nmf2app.examples import EXAMPLES, load_example
from nmf2app.model.limits import MAX_FILE_BYTES, LimitError
from nmf2app.sharing.workspace import SUFFIX, Workspace, workspace_bytes
from nmf2app.text import quoted

MAX_UPLOADS = 1000
MAX_SERVER_BYTES = 2048 * 2**20  # for all visitors together


class _Storage:
    """Contents, one after another in a temporary file, which is closed with this object."""

    def __init__(self) -> None:
        self.size = 0
        # It opens no file until `rollover` is called.
        self._file = tempfile.SpooledTemporaryFile(buffering=0)  # noqa: SIM115
        self._lock = threading.Lock()
        weakref.finalize(self, self._file.close)

    def append(self, data: bytes) -> int:
        """Return where the data start."""
        with self._lock:
            self._file.rollover()
            start = self._file.seek(self.size)
            if self._file.write(data) < len(data):
                raise OSError("The disk is full.")
            self.size += len(data)
            return start

    def read(self, start: int, length: int) -> bytes:
        with self._lock:
            self._file.seek(start)
            return self._file.read(length)


_STORAGES: weakref.WeakSet[_Storage] = weakref.WeakSet()
_STORAGES_LOCK = threading.Lock()


class Uploads:
    """One visitor's files. They last as long as this object, or a study of them, does."""

    def __init__(self) -> None:
        self.files: list[StudyFile] = []
        self._seen: set[tuple[str, bytes]] = set()
        self._storage = _Storage()

    def add(self, name: str, data: bytes, suffix: str = "") -> None:
        """The same file again is ignored; another of the same name gets a number."""
        identity = name, hashlib.sha256(data).digest()
        if identity in self._seen:
            return
        try:
            start = self._store(data)
        except (LimitError, OSError) as error:
            raise LimitError(
                f"{quoted(name)} and any files after it were not added. {error} "
                "`nmf2 study FOLDER` reads files where they are, without these limits."
            ) from error
        taken, shown, number = {file.name for file in self.files}, name, 1
        while shown in taken:
            number += 1
            shown = f"{name} ({number})"
        content = partial(self._storage.read, start, len(data))
        self.files.append(StudyFile(shown, name + suffix, content))
        self._seen.add(identity)

    def add_examples(self) -> None:
        for key, example in EXAMPLES.items():
            if example.title not in {file.name for file in self.files}:
                saved = workspace_bytes(Workspace(load_example(key), "", {}))
                self.add(example.title, saved, SUFFIX)

    def _store(self, data: bytes) -> int:
        if len(self.files) == MAX_UPLOADS or self._storage.size + len(data) > MAX_FILE_BYTES:
            raise LimitError(
                f"The limit is {MAX_UPLOADS:,} files and {MAX_FILE_BYTES >> 20:,} MB in all."
            )
        with _STORAGES_LOCK:
            if not _has_room_for(data):
                gc.collect()  # A session that has ended may still hold its files.
            if not _has_room_for(data):
                raise LimitError(
                    f"This server keeps {MAX_SERVER_BYTES >> 20:,} MB of uploads for all its "
                    "visitors together, and has too little of that left. Try again when others "
                    "have left, or add smaller files."
                )
            _STORAGES.add(self._storage)
            return self._storage.append(data)


def _has_room_for(data: bytes) -> bool:
    return sum(storage.size for storage in _STORAGES) + len(data) <= MAX_SERVER_BYTES
