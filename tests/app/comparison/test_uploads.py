"""Uploads to Experiments are bounded, and never outlast the server."""

import os
import signal
import subprocess
import sys
from dataclasses import replace

import pytest

from nmf2app.comparison.study import files
from nmf2app.comparison.study.job import Job
from nmf2app.comparison.study.settings import DEFAULT_FOR_FILES
from nmf2app.comparison.study.uploads import Uploads
from scripts.browsing import ROOT

MODULE = "nmf2app.comparison.study.uploads"
HOLD_AN_UPLOAD = f"""
from {MODULE} import Uploads
uploads = Uploads()
uploads.add("a.csv", b"1,2")
print(uploads.files[0].content().decode(), flush=True)
input()
"""


def test_one_visitors_files_are_bounded_and_told_apart(monkeypatch):
    monkeypatch.setattr(f"{MODULE}.MAX_UPLOADS", 2)
    uploads = Uploads()
    for data in (b"1", b"1", b"23"):
        uploads.add("a.csv", data)
    held = [(file.name, file.content()) for file in uploads.files]
    assert held == [("a.csv", b"1"), ("a.csv (2)", b"23")]
    with pytest.raises(ValueError, match="The limit is 2 files"):
        uploads.add("b.csv", b"3")


def test_all_visitors_share_a_limit_and_room_returns_when_one_leaves(monkeypatch):
    monkeypatch.setattr(f"{MODULE}.MAX_SERVER_BYTES", 2**20)
    first, second, large = Uploads(), Uploads(), bytes(600_000)
    first.add("large.csv", large)
    second.add("small.csv", b"1,2")
    with pytest.raises(ValueError, match=r"‘more\.csv’ .* 1 MB of uploads for all its visitors"):
        second.add("more.csv", large)
    first.session = first  # A session that has ended is only freed by the garbage collector.
    del first
    second.add("more.csv", large)
    assert [file.content() for file in second.files] == [b"1,2", large]


@pytest.mark.parametrize("end", ["SIGHUP", "SIGKILL"])
def test_nothing_stays_on_disk_when_the_server_is_ended(tmp_path, end):
    with subprocess.Popen(
        [sys.executable, "-c", HOLD_AN_UPLOAD],
        cwd=ROOT,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        assert server.stdout.readline() == "1,2\n"
        server.send_signal(getattr(signal, end, signal.SIGTERM))  # Windows has only the last.
    assert list(tmp_path.iterdir()) == []


def test_the_name_of_an_upload_opens_no_file_of_the_server(tmp_path):
    (tmp_path / "a.csv").write_text("9,9\n9,9\n")
    uploads = Uploads()
    uploads.add(str(tmp_path / "a.csv"), b"1,2\n3,4\n")
    assert files.read(uploads.files[0]).values.tolist() == [[1, 2], [3, 4]]


def test_a_job_stops_while_an_upload_waits_in_the_pipe():
    uploads = Uploads()
    uploads.add("large.csv", b"1,2\n" * 100_000)
    job = Job(replace(DEFAULT_FOR_FILES, files=tuple(uploads.files)))
    job.stop()
    assert job.progress.finished and not job.progress.failed
