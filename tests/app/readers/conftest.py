import pytest

from nmf2app.readers import ReadError, ReadOptions, read_matrix
from nmf2app.readers.opening import child_process, identifying


@pytest.fixture
def read(tmp_path):
    """read(content, name, **options) saves text or bytes as a file, and reads that."""

    def read(content, name="table.csv", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_matrix(path, ReadOptions(**options))

    return read


@pytest.fixture
def refusal(read):
    """The message with which a file is refused."""

    def refusal(*arguments, **options):
        with pytest.raises(ReadError) as caught:
            read(*arguments, **options)
        return str(caught.value)

    return refusal


@pytest.fixture
def in_process(monkeypatch):
    """Saves starting a child process, for files that are known not to crash their parser."""
    monkeypatch.setattr(child_process, "read", identifying.read)
