"""A team's own project, also as another release would have written it."""

import hashlib

import yaml
from support.studies import write

from pse_lib.own_project import RECORD
from pse_lib.start import start


def new_project_in(folder):
    start(folder, project=True)
    return folder


def as_if_released(project, release, files):
    """`files` has that release's text of each file, or None if it had no such file."""
    digests = yaml.safe_load((project / RECORD).read_text("utf-8"))["files"]
    for name, text in files.items():
        if text is None:
            (project / name).unlink()
            del digests[name]
        else:
            write(project, {name: text})
            digests[name] = hashlib.sha256(text.encode()).hexdigest()
    write(project, {RECORD: yaml.safe_dump({"release": release, "files": digests})})


def keep_only(project, chapter):
    """A report of one chapter renders sooner."""
    start = (project / "report/report.qmd").read_text("utf-8").partition("{{<")[0]
    main = start + "{{< include ../chapters/own.qmd >}}\n"
    write(project, {"report/report.qmd": main, "chapters/own.qmd": chapter})
