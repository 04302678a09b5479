"""A render that is stopped, or cannot save, leaves the last report and nothing else."""

import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
from jupyter_client.launcher import launch_kernel
from support.processes import family_once_it_runs, is_alive
from support.studies import append, needs_quarto, write

from pse_lib import RenderError
from pse_lib.analysis import analyse_folder
from pse_lib.own_project import new_project
from pse_lib.paths import PROJECT
from pse_lib.render import render
from pse_lib.render.lock import locked
from pse_lib.render.publish import STAGING, publish
from pse_lib.render.seal import seal
from pse_lib.render.stopping import scratch_folder

OLD = {"report.html": "old", "report.docx": "old"}


def contents(folder):
    return {path.name: path.is_file() and path.read_text("utf-8") for path in folder.iterdir()}


@pytest.fixture
def out(tmp_path):
    return write(tmp_path / "out", OLD)


@pytest.fixture
def new(tmp_path):
    return [write(tmp_path / "new", {name: "new"}) / name for name in OLD]


def with_own_cell(folder):
    project = write(folder / "project", new_project())
    append(project, "chapters/introduction.qmd", "\n```{python}\nimport os\n```\n")
    return project


@pytest.mark.skipif(os.name != "posix", reason="Windows cannot send these signals to one process")
@pytest.mark.parametrize(
    ("engine", "program", "stop"),
    [
        ("embedded", "ipykernel_launcher", signal.SIGINT),
        ("embedded", "ipykernel_launcher", signal.SIGTERM),
        ("embedded", "--lua-filter", signal.SIGTERM),
        pytest.param("quarto", "ipykernel_launcher", signal.SIGTERM, marks=needs_quarto),
    ],
)
def test_a_signal_leaves_no_process_and_no_folder(lakeland, out, tmp_path, engine, program, stop):
    (temporary := tmp_path / "temporary").mkdir()
    options = ["--engine", engine, "--to", "html", "--out", out]
    options += ["--project", with_own_cell(tmp_path)] if "ipykernel" in program else []
    with subprocess.Popen(
        [sys.executable, "-m", "pse_lib", "render", lakeland, *options],
        cwd=PROJECT,
        env=os.environ | {"TMPDIR": str(temporary)},
        stderr=subprocess.PIPE,
        encoding="utf-8",
        # A shell's background job inherits an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        family = family_once_it_runs(process, program)
        process.send_signal(stop)
        said = process.communicate()[1]
    assert (process.returncode, "Traceback" in said) == (128 + stop, False), said
    assert [child for child in family if is_alive(child)] == []
    assert (contents(out), contents(temporary)) == (OLD, {})


def test_a_kernel_that_is_stopped_as_it_starts_is_ended(lakeland, out, monkeypatch):
    class Stop(Exception):
        """SystemExit would end the thread that Jupyter uses beside Playwright's event loop."""

    started = []

    def launch(command, **options):
        started.append(launch_kernel(command, **options))
        while not psutil.Process(started[0].pid).cmdline():
            time.sleep(0.01)
        raise Stop  # before Jupyter has noted the process

    monkeypatch.setattr("jupyter_client.provisioning.local_provisioner.launch_kernel", launch)
    with pytest.raises(Stop):
        render(analyse_folder(lakeland), out, engine="embedded", project=with_own_cell(out.parent))
    assert started[0].poll() is not None


def test_only_the_programs_at_work_in_the_scratch_folder_end_with_it(tmp_path):
    waiting = [sys.executable, "-c", "import sys; sys.stdin.read()"]
    with scratch_folder() as scratch:
        ours = subprocess.Popen(waiting, cwd=scratch, stdin=subprocess.PIPE)
        callers = subprocess.Popen(waiting, cwd=tmp_path, stdin=subprocess.PIPE)
    with ours, callers:
        assert (ours.poll() is None, callers.poll() is None) == (False, True)


def test_a_full_temporary_disk_is_named(lakeland, out, tmp_path, monkeypatch):
    def full(path, data):
        raise OSError(28, "No space left on device")

    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(temporary))
    monkeypatch.setattr(Path, "write_bytes", full)
    handler = signal.getsignal(signal.SIGTERM)
    with pytest.raises(RenderError, match="No space left"):
        render(analyse_folder(lakeland), out, engine="embedded")
    assert (contents(out), contents(temporary)) == (OLD, {})
    assert signal.getsignal(signal.SIGTERM) == handler


def test_a_disk_that_fills_halfway_through_a_file_keeps_the_last_report(new, out, monkeypatch):
    def half(source, target):
        target.write_text("ne", "utf-8")
        raise OSError(28, "No space left on device", str(target))

    monkeypatch.setattr(shutil, "copyfile", half)
    with pytest.raises(RenderError, match=r"report\.html could not be saved.*No space left"):
        publish(new, out)
    assert contents(out) == OLD


def refuse_moves(monkeypatch, is_refused):
    replace = Path.replace

    def move(source, target):
        if is_refused(source, target):
            raise PermissionError(13, "It is in use", str(source), None, str(target))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", move)


def test_a_file_that_word_has_open_is_named(new, out, monkeypatch):
    refuse_moves(monkeypatch, lambda *paths: out / "report.docx" in paths)
    with pytest.raises(RenderError, match=r"^report\.docx could not be saved.*Close"):
        publish(new, out)
    assert contents(out) == OLD


def test_old_files_that_cannot_be_put_back_wait_for_the_next_run(new, out, monkeypatch):
    seal(out / "report.html")
    before = contents(out)
    with monkeypatch.context() as patch, pytest.raises(RenderError, match="do not delete"):
        refuse_moves(patch, lambda source, target: target.parent == out)
        publish(new, out)
    assert not (out / "report.html").exists()
    publish([], out)
    assert contents(out) == before


def test_a_second_run_waits_until_the_first_has_saved(new, out, tmp_path, monkeypatch):
    later = [write(tmp_path / "later", {name: "later"}) / name for name in OLD]
    halfway, waiting, replace = threading.Event(), threading.Event(), Path.replace

    def move(source, target):
        if source.name == "report.docx" and not halfway.is_set():
            halfway.set()
            assert waiting.wait(60)
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", move)
    monkeypatch.setattr(time, "sleep", lambda seconds: waiting.set())
    with ThreadPoolExecutor() as pool:
        first = pool.submit(publish, new, out)
        assert halfway.wait(60)
        publish(later, out)
        first.result()
    assert {name: contents(out)[name] for name in OLD} == dict.fromkeys(OLD, "later")
    assert STAGING not in contents(out)


def test_a_run_that_saves_for_too_long_is_not_disturbed(new, out, monkeypatch):
    monkeypatch.setattr("pse_lib.render.lock.PATIENCE", 0)
    with locked(out / STAGING), pytest.raises(RenderError, match="Another run is still saving"):
        publish(new, out)
    assert contents(out) == OLD
