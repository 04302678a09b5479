"""Run `pse` as a user would, and watch the memory of all its processes together."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float  # the peak of the summed resident memory
    code: int
    printed: str


def run_pse(
    *arguments: object, environment: Mapping[str, str] = {}, code: Path | None = None
) -> Run:
    """`code` is another release's folder, from which Python then takes the library."""
    command = [sys.executable, "-m", "pse_lib", *map(str, arguments)]
    with tempfile.TemporaryFile() as out:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(
            command,
            cwd=code,
            stdout=out,
            stderr=subprocess.STDOUT,
            env={**os.environ, **environment},
        )
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            # Seldom in a long run, where looking would take a core's time from it.
            time.sleep(0.01 if time.perf_counter() < started + 3 else 0.1)
        seconds = time.perf_counter() - started
        out.seek(0)
        return Run(seconds, peak / 1e6, process.returncode, out.read().decode(errors="replace"))


@contextmanager
def serving(
    study: Path, environment: Mapping[str, str] = {}, python: str = sys.executable
) -> Iterator[tuple[str, "subprocess.Popen[str]"]]:
    """The address and the process of `pse serve`, which runs beside the study until Ctrl-C."""
    with subprocess.Popen(
        [python, "-m", "pse_lib", "serve", study.name, "--no-browser"],
        cwd=study.parent,
        env={**os.environ, **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        # A shell's background job inherits an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout
        try:
            yield process.stdout.readline().strip(), process
        finally:
            process.send_signal(signal.SIGINT)
