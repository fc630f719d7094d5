"""A user's own matrices for a study: those of a folder, or uploads."""

import hashlib
import re
import shutil
import tempfile
import weakref
from dataclasses import replace
from pathlib import Path

from nmf2app.comparison.study.settings import StudyFile
from nmf2app.examples import EXAMPLES, load_example
from nmf2app.model.limits import MAX_FILE_BYTES, LimitError
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadError, ReadOptions, read_matrix
from nmf2app.sharing.workspace import SUFFIX, Workspace, load_workspace, workspace_bytes
from nmf2app.text import quoted

MAX_UPLOADS = 1000


def in_folder(folder: Path) -> list[Path]:
    """All that the folder holds, by name, but for hidden files and Python's cache."""
    return sorted(
        path for path in folder.iterdir() if not path.name.startswith((".", "__pycache__"))
    )


def read(file: StudyFile, options: ReadOptions | None = None) -> LabelledMatrix:
    """The matrix of a file or a 10x folder, or a ValueError. A workspace opens as it was saved."""
    path = Path(file.path)
    if path.is_fifo():
        raise ReadError("It is a pipe, and reading it could wait for ever.")
    if path.suffix.lower() == SUFFIX:
        return load_workspace(path).matrix
    return replace(read_matrix(path, options or ReadOptions()), name=file.name)


class Uploads:
    """Uploaded files wait on disk rather than in memory, and are deleted with this object."""

    def __init__(self) -> None:
        self.files: list[StudyFile] = []
        self._bytes = 0
        self._seen: set[tuple[str, bytes]] = set()
        self._folder = Path(tempfile.mkdtemp(prefix="nmf2-study-"))
        weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)

    def add(self, name: str, data: bytes, suffix: str = "") -> None:
        """The same file again is ignored; another of the same name gets a number."""
        identity = name, hashlib.sha256(data).digest()
        if identity in self._seen:
            return
        if len(self.files) == MAX_UPLOADS or self._bytes + len(data) > MAX_FILE_BYTES:
            raise LimitError(
                f"{quoted(name)} and any files after it were not added: the limit is "
                f"{MAX_UPLOADS:,} files and {MAX_FILE_BYTES >> 20:,} MB in all. "
                "`nmf2 study FOLDER` takes more."
            )
        # The name comes from the browser. Only its end, which tells the format, is used on disk.
        ending = re.sub(r"[^A-Za-z0-9.]", "_", name + suffix)[-40:]
        path = self._folder / f"{len(self.files)}_{ending}"
        path.write_bytes(data)
        taken, shown, number = {file.name for file in self.files}, name, 1
        while shown in taken:
            number += 1
            shown = f"{name} ({number})"
        self.files.append(StudyFile(shown, str(path)))
        self._seen.add(identity)
        self._bytes += len(data)

    def add_examples(self) -> None:
        for key, example in EXAMPLES.items():
            if example.title not in {file.name for file in self.files}:
                saved = workspace_bytes(Workspace(load_example(key), "", {}))
                self.add(example.title, saved, SUFFIX)
