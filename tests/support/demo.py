"""The demo, rendered with a marker in each cell that could tell who a respondent is."""

import base64
import re
import shutil
import tempfile
import urllib.parse
import zipfile
from dataclasses import dataclass
from pathlib import Path

import pytest
from support.reading import pdf_pages
from support.studies import frame, save

from pse_lib.analysis.results import Results
from pse_lib.analysis.reuse import analyse_or_reuse
from pse_lib.paths import EXAMPLES
from pse_lib.render import render

MARK = "zqxmarked"
PRIVATE = re.compile(
    r"participant|recruit|coupon|(own|contact).(parity|half|height|build|hair|eyes)"
    r"|interviewer|cluster|division|^name$|grid_reference|panellist",
    re.IGNORECASE,
)


def everything_in(file):
    """In lower case: the bytes, and whatever is packed inside them."""
    parts = [file.read_bytes()]
    if zipfile.is_zipfile(file):
        with zipfile.ZipFile(file) as archive:
            parts = [archive.read(name) for name in archive.namelist()]
    elif file.suffix == ".pdf":
        parts = [page.encode() for page in pdf_pages(file)]
    elif file.suffix == ".html":
        parts += map(
            base64.b64decode, re.findall(rb"data:(?:text|image)[^,]*64,([\w+/=]+)", parts[0])
        )
        parts.append(urllib.parse.unquote_to_bytes(parts[0]))
    text = b" ".join(parts).decode(errors="ignore")
    # base64 spells any short word by chance
    return re.sub(r"(?<![\w+/])[\w+/]{200,}", "", text).lower()


def plant_markers(folder):
    planted = 0
    for file in [*folder.glob("survey/*.csv"), folder / "divisions.csv", folder / "delphi.csv"]:
        name, sep = file.relative_to(folder), ";" if ";" in file.read_text("utf-8")[:200] else ","
        rows = frame(folder, name, sep)
        for column in filter(PRIVATE.search, rows.columns):
            blank = rows[column].isin(["", "0", "seed", "88", "-9"])
            rows[column] = rows[column].where(blank, MARK + rows[column])
            planted += 1
        save(folder, rows, name, sep=sep)
    return planted


@dataclass(frozen=True)
class MarkedRender:
    planted: int  # columns that got the marker
    results: Results
    files: list[Path]
    temporary: dict[Path, str]  # what each temporary file held while the render ran
    scratch: Path
    cache: Path


def render_marked_demo(root):
    """The markers are only where no reader may look, so this is also the demo's own report."""
    study, scratch = shutil.copytree(EXAMPLES / "demo", root / "demo"), root / "temporary"
    planted, temporary = plant_markers(study), {}
    scratch.mkdir()

    def search(step):
        temporary.update((f, everything_in(f)) for f in scratch.rglob("*") if f.is_file())

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PSE_CACHE", str(root / "cache"))
        results = analyse_or_reuse(study)
        patch.setattr(tempfile, "tempdir", str(scratch))
        options = {"cities": ["Saltmarsh", "Highfield"], "engine": "embedded", "exports": True}
        files = render(results, root / "out", progress=search, **options)
    return MarkedRender(planted, results, files, temporary, scratch, root / "cache")
