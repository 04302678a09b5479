import errno
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import docx
import openpyxl
import pytest
from support.studies import edit, write

from pse_lib import RenderError
from pse_lib.paths import PROJECT
from pse_lib.render.publish import STAGING, publish
from pse_lib.render.seal import seal

NAMES = ["a.html", "b.html"]


def pages(folder, text):
    files = sorted(write(folder, dict.fromkeys(NAMES, text)).iterdir())
    for file in files:
        seal(file)
    return files


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("failure", [PermissionError(13, "Open in Word"), KeyboardInterrupt()])
@pytest.mark.parametrize("failing_step", range(5))
def test_a_failure_while_saving_puts_every_old_file_back(
    tmp_path, monkeypatch, failure, failing_step
):
    new = write(tmp_path / "new", dict.fromkeys(["a.html", "a.pdf", "a.docx"], "new"))
    old = {"a.html": "old", "a.docx": "old"}
    out, steps, replace = write(tmp_path / "out", old), iter(range(99)), Path.replace
    seal(out / "a.html")  # so that one is to be replaced, and the other kept
    before = contents(out)

    def unreliable(source, target):
        if next(steps) == failing_step:
            raise failure
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", unreliable)
    with pytest.raises((RenderError, KeyboardInterrupt)):
        publish(sorted(new.iterdir()), out)
    assert contents(out) == before


def test_only_changed_outputs_are_kept_also_in_a_folder_that_has_moved(pse, lakeland, tmp_path):
    def render(out):
        code, _, said = pse("render", lakeland, "--engine", "embedded", "--out", out)
        assert code == 0
        return said

    render(tmp_path / "first")
    names = set(contents(tmp_path / "first"))
    out = shutil.copytree(tmp_path / "first", tmp_path / "moved", copy_function=shutil.copyfile)
    book = openpyxl.load_workbook(out / "results.xlsx")
    book["Checklist"]["F2"] = "Checked"
    book.save(out / "results.xlsx")
    edit(lakeland, "reported.csv", "450,320", "460,320")
    assert 'kept as "results (edited).xlsx"' in render(out)
    before = contents(out)
    assert set(before) == {*names, "results (edited).xlsx"}
    assert all(before[name] != (tmp_path / "first" / name).read_bytes() for name in names)

    word = docx.Document(out / "report.docx")
    word.add_paragraph("Approved")
    word.save(out / "report.docx")
    for name in ("report.html", "results.json"):
        (out / name).write_bytes(before[name].replace(b"Reedham", b"Reedhem", 1))
    for name in ("report.pdf", "results.xlsx"):  # as a PDF reader adds a note: the seal stays
        (out / name).write_bytes(before[name] + b"% A note")
    copies = {name: name.replace(".", " (edited).") for name in names}
    copies["results.xlsx"] = "results (edited 2).xlsx"
    changed, said = contents(out), render(out)
    assert contents(out) == before | {copy: changed[name] for name, copy in copies.items()}
    assert all(f'kept as "{copy}"' in said for copy in copies.values())


def test_a_file_without_a_seal_is_kept_only_if_it_differs(tmp_path):
    new = write(tmp_path / "new", {"results.json": "{}", "a.html": "new"})
    out = write(tmp_path / "out", {"results.json": "{}", "a.html": "", "results.xlsx": "damaged"})
    publish(sorted(new.iterdir()), out)
    assert set(contents(out)) == {"results.json", "results.xlsx", "a.html", "a (edited).html"}


def test_kept_copies_are_not_listed_as_older_outputs(pse, lakeland, tmp_path):
    out = write(tmp_path / "out", {"appendix-reedham.html": "ours", "appendix-old.html": ""})
    options = ["--city", "Reedham", "--to", "html", "--engine", "embedded", "--out", out]
    assert "may be older: appendix-old.html\n" in pse("render", lakeland, *options)[2]
    assert (out / "appendix-reedham (edited).html").read_text() == "ours"


def test_a_folder_that_cannot_be_deleted_blocks_nothing(tmp_path, monkeypatch):
    def refuse(path, **options):
        raise PermissionError(13, "It is in use")

    out, said = tmp_path / "out", []
    with monkeypatch.context() as patch:
        patch.setattr(os, "unlink", refuse)
        patch.setattr(os, "rmdir", refuse)
        for text in ("first", "second", "third"):
            publish(pages(tmp_path / text, text), out, said.append)
            assert contents(out) == contents(tmp_path / text) | {STAGING: False}
    publish([], out, said.append)
    assert (contents(out), said) == (contents(tmp_path / "third"), [])


CUT_OFF = """
import os, sys
from pathlib import Path
from pse_lib.render.publish import publish

def move(source, target):
    os.replace(source, target)
    if source.name == "b.html":
        os._exit(9)

Path.replace = move
publish(sorted(Path(sys.argv[1]).iterdir()), Path(sys.argv[2]))
"""


def test_the_next_run_puts_back_what_a_cut_off_run_moved_and_keeps_later_changes(tmp_path):
    out, said = tmp_path / "out", []
    pages(out, "old")
    pages(tmp_path / "new", "new")
    before = contents(out)
    command = [sys.executable, "-c", CUT_OFF, tmp_path / "new", out]
    assert subprocess.run(command, cwd=PROJECT).returncode == 9
    assert set(contents(out)) == {"a.html", STAGING}
    (out / "a.html").write_bytes(b"ours")
    publish([], out, said.append)
    assert contents(out) == before | {"a (edited).html": b"ours"}
    assert "put back: a.html, b.html" in said[-1]


def test_what_an_earlier_release_left_is_not_lost(tmp_path):
    out = write(tmp_path / "out", {f"{STAGING}/old/a.html": "ours", f"{STAGING}/a.html": "new"})
    publish(pages(tmp_path / "new", "new"), out)
    assert contents(out) == contents(tmp_path / "new") | {"a (edited).html": b"ours"}


def test_a_link_in_place_of_the_staging_folder_is_not_followed(tmp_path):
    other = write(tmp_path / "other", {"folder/a.html": "ours"})
    (out := tmp_path / "out").mkdir()
    (out / STAGING).symlink_to(other)
    publish(pages(tmp_path / "new", "new"), out)
    assert (other / "folder/a.html").exists()


def test_a_drive_without_locks_is_saved_to(tmp_path, monkeypatch):
    def refuse(*arguments):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    publish(pages(tmp_path / "new", "new"), tmp_path / "out")
    assert contents(tmp_path / "out") == contents(tmp_path / "new")


def test_many_runs_at_once_leave_one_whole_report(tmp_path):
    runs, out = [pages(tmp_path / str(n), str(n)) for n in range(6)], tmp_path / "out"
    with ThreadPoolExecutor(len(runs)) as pool:
        list(pool.map(lambda files: publish(files, out), runs * 10))
    assert contents(out) in [contents(files[0].parent) for files in runs]
