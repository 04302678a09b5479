"""Follow the study folder: read it again whenever a file in it changes."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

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
    must_poll = False
    while not stop.is_set():
        try:
            watched = _identities(meeting)
            batches = watch(
                *watched,
                watch_filter=None,
                stop_event=stop,
                debounce=500,
                rust_timeout=100,
                yield_on_timeout=True,
                force_polling=must_poll or None,
                ignore_permission_denied=must_poll,  # this hides every other failure too
            )
            for i, changes in enumerate(batches):
                if changes or i == 0:  # the first reading comes after the watch has begun
                    meeting.refresh()
                if _identities(meeting) != watched:
                    break
        except (OSError, RuntimeError) as error:  # no folder, or the system cannot watch it
            must_poll = not isinstance(error, FileNotFoundError)
            meeting.refresh()
            stop.wait(0.3)


def _identities(meeting: Meeting) -> dict[Path, int]:
    """A watch stays with a folder, even if another one takes its name."""
    return {path: path.stat().st_ino for path in meeting.paths}
