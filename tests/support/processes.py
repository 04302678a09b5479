"""Watch the programs that `pse` starts."""

import time
from contextlib import suppress

import psutil
import pytest


def family_once_it_runs(process, program):
    while process.poll() is None:
        with suppress(psutil.Error):
            family = psutil.Process(process.pid).children(recursive=True)
            if any(program in " ".join(child.cmdline()) for child in family):
                return family
        time.sleep(0.02)
    pytest.fail(f"The render ended before {program} ran.")


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False
