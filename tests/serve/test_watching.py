"""The page follows the folder, whatever happens to it."""

import shutil
import threading
from contextlib import contextmanager

import pytest
from support.studies import LAKELAND, append, edit, write
from watchfiles import watch

from pse_lib.serve.meeting import Meeting
from pse_lib.serve.watching import watching


@contextmanager
def followed(folder):
    """Gives a function that waits until the study's title starts with its words."""
    told = threading.Event()
    meeting = Meeting(str(folder), told.set)

    def until(title, of=lambda study: study.settings.title):
        while not (
            (study := meeting.snapshot and meeting.snapshot.study) and of(study).startswith(title)
        ):
            assert told.wait(60), title
            told.clear()

    with watching(meeting):
        yield until


def test_a_folder_that_comes_later_or_is_replaced_is_followed(tmp_path):
    folder = tmp_path / "new"
    with followed(folder) as until:
        for old in ("", "old"):
            ready = write(tmp_path / "ready", LAKELAND)
            if old:
                folder.rename(tmp_path / old)
            ready.rename(folder)
            until("Size")
            edit(folder, "study.yml", "title: Size", "title: Number")
            until("Number")


def test_so_is_one_that_the_system_cannot_watch(lakeland, monkeypatch):
    def refusing(*paths, force_polling, **options):
        if not force_polling:
            raise OSError("OS file watch limit reached")
        yield from watch(*paths, force_polling=True, **options)

    monkeypatch.setattr("pse_lib.serve.watching.watch", refusing)
    with followed(lakeland) as until:
        until("Size")
        write(lakeland, {"text/ethics.md": "Approved."})
        until("ethics", lambda study: "".join(study.texts))


@pytest.mark.parametrize("beside", ["../earlier", "earlier"])
def test_so_is_the_previous_round(lakeland, beside):
    earlier = shutil.copytree(lakeland, lakeland / beside)
    edit(earlier, "study.yml", "2024/25", "2019")
    append(lakeland, "study.yml", f"previous: {beside}\n")
    with followed(lakeland) as until:
        until("Size")
        edit(earlier, "study.yml", "2019", "2018")
        until("2018", lambda study: study.rounds[0].round)
