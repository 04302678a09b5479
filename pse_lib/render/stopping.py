"""Leave nothing behind when a render is stopped: no process, and no working folder."""

import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

_STOPS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")  # each system has only some of them


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with _stops_as_exceptions():
        folder = Path(tempfile.mkdtemp(prefix="pse-"))
        try:
            yield folder
        finally:
            try:
                _end_programs_in(folder)
            finally:
                remove(folder)


def _end_programs_in(folder: Path) -> None:
    """A stop can come after a program has started, but before its caller knows of it."""
    for child in psutil.Process().children():
        with suppress(psutil.Error):
            if any(folder.name in path for path in (*child.cmdline(), child.cwd())):
                end_process(child.pid)


def remove(folder: Path) -> None:
    try:
        shutil.rmtree(folder, ignore_errors=True)
    except BaseException:  # the stop came during this very step
        shutil.rmtree(folder, ignore_errors=True)
        raise


def end_process(pid: int) -> None:
    """With all that it started: Quarto's kernel is a great-grandchild in a group of its own."""
    family: list[psutil.Process] = []
    with suppress(psutil.Error):
        family.append(psutil.Process(pid))
        family += family[0].children(recursive=True)
    for process in family:
        with suppress(psutil.Error):
            process.kill()
    psutil.wait_procs(family, timeout=3)  # Windows cannot delete a file that is still open


@contextmanager
def _stops_as_exceptions() -> Iterator[None]:
    """The first signal unwinds the render. More are ignored, or they would cut that short."""
    usual = (signal.SIG_DFL, signal.default_int_handler)  # a caller's own handlers stay
    stops = [getattr(signal, name) for name in _STOPS if hasattr(signal, name)]
    in_charge = threading.current_thread() is threading.main_thread()
    before = {s: signal.getsignal(s) for s in stops if in_charge and signal.getsignal(s) in usual}

    def stop(number: int, frame: object) -> None:
        for other in before:
            signal.signal(other, signal.SIG_IGN)
        raise KeyboardInterrupt if number == signal.SIGINT else SystemExit(128 + number)

    try:
        for number in before:
            signal.signal(number, stop)
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
