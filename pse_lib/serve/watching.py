"""Follow the study folder: read it again whenever a file in it changes."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from watchfiles import watch

from pse_lib.serve.meeting import Meeting


@contextmanager
def watching(meeting: Meeting) -> Iterator[None]:
    stop = threading.Event()
    thread = threading.Thread(target=_follow, args=(meeting, stop), daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(1)  # a long analysis is not waited for


def _follow(meeting: Meeting, stop: threading.Event) -> None:
    while not stop.is_set():
        paths = meeting.paths
        try:
            batches = watch(
                *paths,
                watch_filter=None,
                stop_event=stop,
                debounce=500,
                rust_timeout=100,
                yield_on_timeout=True,
                ignore_permission_denied=True,
            )
            for i, changes in enumerate(batches):
                if changes or i == 0:  # the first reading comes after the watch has begun
                    meeting.refresh()
                if meeting.paths != paths or not paths[0].is_dir():
                    break
        except (OSError, RuntimeError):  # the folder is not there, or the system cannot watch it
            meeting.refresh()
            stop.wait(1)
