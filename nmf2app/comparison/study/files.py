"""A user's own matrices for a study: those of a folder, or uploads."""

from dataclasses import replace
from pathlib import Path

from nmf2app.comparison.study.settings import StudyFile
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadError, ReadOptions, read_matrix
from nmf2app.readers.pipeline import read_bytes
from nmf2app.sharing.workspace import SUFFIX, load_workspace, workspace_of


def in_folder(folder: Path) -> list[Path]:
    """All that the folder holds, by name, but for hidden files and Python's cache."""
    return sorted(
        path for path in folder.iterdir() if not path.name.startswith((".", "__pycache__"))
    )


def read(file: StudyFile, options: ReadOptions | None = None) -> LabelledMatrix:
    """The matrix of a file or a 10x folder, or a ValueError. A workspace opens as it was saved."""
    path, options = Path(file.path), options or ReadOptions()
    if not file.content and path.is_fifo():
        raise ReadError("It is a pipe, and reading it could wait for ever.")
    if path.suffix.lower() == SUFFIX:
        return (workspace_of(file.content()) if file.content else load_workspace(path)).matrix
    if file.content:
        return replace(read_bytes(path.name, file.content(), options), name=file.name)
    return replace(read_matrix(path, options), name=file.name)
