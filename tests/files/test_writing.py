import os
import stat
import threading

import pytest

from jcky import InputError
from jcky.files.writing import write_whole


def test_text_and_bytes_make_a_new_file(tmp_path):
    write_whole(tmp_path / "a", ["猫\r\n", b"\xf6"])
    assert (tmp_path / "a").read_bytes() == "猫\r\n".encode() + b"\xf6"


def test_interruption_leaves_the_old_file_and_no_draft(tmp_path):
    def chunks():
        yield "new"
        raise KeyboardInterrupt

    (tmp_path / "a").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_whole(tmp_path / "a", chunks())
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "old")]


def test_link_is_followed_and_permissions_stay(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_whole(link, ["new"])
    assert link.is_symlink() and target.read_text() == "new"
    assert stat.S_IMODE(target.stat().st_mode) == 0o640


def test_pipe_is_written_to(tmp_path):
    pipe, read = tmp_path / "pipe", []
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: read.append(pipe.read_text()), daemon=True)
    reader.start()
    write_whole(pipe, ["through"])
    reader.join(30)
    assert read == ["through"] and pipe.is_fifo()


def test_missing_folder_is_a_clear_error(tmp_path):
    with pytest.raises(InputError, match="nowhere/a: Cannot write the file"):
        write_whole(tmp_path / "nowhere" / "a", [""])
