"""Run `pse` as a user would, and watch the memory of all its processes together."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from contextlib import suppress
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
