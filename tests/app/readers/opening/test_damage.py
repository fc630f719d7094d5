"""Damaged and oversized files end in a message."""

import gzip
from contextlib import suppress

import numpy as np
import pytest
from scipy import sparse

from nmf2app.model import limits
from nmf2app.readers import ReadError, read_matrix
from nmf2app.readers.opening import child_process, unpacking
from tests.app.readers import samples
from tests.app.readers.samples import FILES, VALUES, dense, notes, saved

NATIVE = [name for name in FILES if name.endswith((".xlsx", ".ods", ".parquet", ".mat"))]


def garbled(data, seed):
    random, damaged = np.random.default_rng(seed), bytearray(data)
    for place in random.integers(len(data), size=1 + len(data) // 100):
        damaged[place] = random.integers(256)
    return bytes(damaged)


@pytest.mark.parametrize("name", [name for name in FILES if name != "m.csv"])
def test_cut_short(refusal, in_process, name):
    data = FILES[name]()
    for length in 5, len(data) // 2, len(data) - 12:
        assert refusal(data[:length], name)
    assert "cut short" in refusal(gzip.compress(data)[:-9], name)


@pytest.mark.parametrize("name", [name for name in FILES if name not in NATIVE])
def test_garbled(read, name):
    data = FILES[name]()
    for seed in range(30):
        with suppress(ReadError):
            assert np.min(dense(read(garbled(data, seed), name))) >= 0


@pytest.mark.parametrize("name", NATIVE)
def test_garbled_for_a_native_parser(refusal, name):
    data = FILES[name]()
    start = 132 if len(data) > 200 else 4
    assert refusal(data[:start] + np.random.default_rng(0).bytes(len(data) - start), name)


def test_a_child_process_hands_back_matrices_doubts_and_ways_out(read, refusal):
    two = saved(samples.scipy_io.savemat, {"X": sparse.csc_array(VALUES), "Y": np.eye(2)})
    matrix = read(two)
    assert matrix.is_sparse and dense(matrix) == VALUES and "--variable Y" in notes(matrix)
    assert "--label-columns 0" in refusal(FILES["m.xlsx"](), label_columns=9)


def test_a_parser_that_crashes(refusal, monkeypatch):
    monkeypatch.setattr(child_process, "_CHILD", "import os; os._exit(139)")
    assert "crashed" in refusal(FILES["m.mat"]())


def child_that(action):
    """A child whose MATLAB reader first does this."""
    return (
        "import time; from nmf2app.readers.formats import matlab; from nmf2app.model import limits;"
        f"read = matlab.read; matlab.read = lambda *given: [{action}, read(*given)][-1];"
        + child_process._CHILD  # noqa: SLF001
    )


def test_running_out_of_time_or_memory_is_not_called_damage(refusal, monkeypatch):
    monkeypatch.setattr(child_process, "_CHILD", child_that("bytearray(2**50)"))
    message = refusal(FILES["m.mat"]())
    assert "memory" in message and "limit of 2.0 GB" in message and "damaged" not in message
    monkeypatch.setattr(child_process, "_CHILD", "while True: pass")
    monkeypatch.setattr(child_process, "_SECONDS", 1)
    message = refusal(FILES["m.mat"]())
    assert "time limit for its size, 1 s" in message and "damaged" not in message


def test_a_declared_size_earns_time(read, monkeypatch):
    says = "import sys, time; print('declared 90000000', file=sys.stderr); time.sleep(2.5);"
    monkeypatch.setattr(child_process, "_CHILD", says + child_that("0"))
    monkeypatch.setattr(child_process, "_SECONDS", 2)
    assert dense(read(FILES["m.mat"]())) == VALUES


def test_a_child_declares_the_size_of_a_compressed_matrix(read, monkeypatch):
    runs, run = [], child_process._run  # noqa: SLF001
    monkeypatch.setattr(child_process, "_run", lambda *given: runs.append(run(*given)) or runs[0])
    data = saved(samples.scipy_io.savemat, {"X": np.ones((500, 400))}, do_compression=True)
    assert read(data).shape == (500, 400) and len(data) < 10_000
    assert int(runs[0][2].split()[-1]) >= 8 * 500 * 400


def test_sparse_indices_out_of_range(refusal):
    parts = {"format": "csr", "shape": (1, 2), "data": [1.0], "indices": [10**9], "indptr": [0, 1]}
    assert "damaged" in refusal(saved(np.savez, **parts))


def declared_npy(shape):
    header = {"descr": "<f8", "fortran_order": False, "shape": shape}
    return saved(np.lib.format.write_array_header_1_0, header)


OVERSIZED = {
    "rows.mtx": lambda: "%%MatrixMarket matrix coordinate real general\n1000000000 2 1\n1 1 1\n",
    "nonzeros.mtx": lambda: "%%MatrixMarket matrix coordinate real general\n9 9 99000000000\n",
    "array.mtx": lambda: "%%MatrixMarket matrix array real general\n100000 100000\n1\n",
    "m.gct": lambda: "#1.2\n100000\t100000\n",
    "m.npy": lambda: declared_npy((10**6, 10**6)),
    "m.npz": lambda: saved(sparse.save_npz, sparse.coo_array((10**9, 2))),
    "m.mat": lambda: samples.matlab_73(lambda root: root.create_dataset("X", (10**6, 10**6), "f8")),
    "ragged.csv": lambda: "1," * 20_000 + "1,2\n" * 20_000,
}


@pytest.mark.parametrize("name", OVERSIZED)
def test_small_files_that_declare_huge_matrices(refusal, in_process, name):
    assert "the limit" in refusal(OVERSIZED[name](), name)


def test_limits_on_bytes(read, refusal, monkeypatch):
    monkeypatch.setattr(unpacking, "_SURE_TO_FIT", 100)
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2**20)
    assert read(gzip.compress(b"1.5,2\n" * 1_000)).shape == (1_000, 2)
    assert "unpacks to more than the limit of 1 MB" in refusal(gzip.compress(bytes(2**21)))
    assert "unpacks to" in refusal(saved(np.savez_compressed, x=np.zeros((600, 600))))
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 2**20)
    assert "larger than the limit of 1 MB" in refusal(bytes(2**21))


def test_the_limits_are_above_real_use():
    limits.check_size(5_000, 5_000)
    limits.check_size(10**6, 10**6, 10**7)
    with pytest.raises(ValueError, match="limit for a dense matrix"):
        limits.check_size(np.int32(10**6), np.int32(10**6))


def test_files_that_hold_no_matrix(refusal, tmp_path):
    assert "neither text nor a known format" in refusal(np.random.default_rng(0).bytes(500))
    assert "web page" in refusal("<!DOCTYPE html><p>1,2</p>")
    for path in tmp_path, tmp_path / "absent.csv":
        with pytest.raises(ReadError, match="Cannot open"):
            read_matrix(path)
