"""From `Results` to files."""

import pickle
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from pse_lib.analysis import Results
from pse_lib.analysis.privacy.published import published
from pse_lib.cache import open_cache
from pse_lib.errors import RenderError, refusal
from pse_lib.names import on_disk, slug
from pse_lib.own_project import OwnProject, read_project
from pse_lib.pandoc import NoPandoc, pandoc
from pse_lib.records import Font, Place
from pse_lib.render.dates import redated, source_date
from pse_lib.render.embedded import render_embedded
from pse_lib.render.fonts import embed_in_page, save_fonts
from pse_lib.render.job import FORMATS, Job, Target
from pse_lib.render.project import assemble, keep_this_library, notes
from pse_lib.render.publish import publish
from pse_lib.render.quarto import find_quarto, render_quarto
from pse_lib.render.seal import digest, seal
from pse_lib.render.stopping import scratch_folder
from pse_lib.render.word import finish


def render(
    results: Results,
    out: str | Path,
    *,
    formats: Sequence[str] = FORMATS,
    report: bool = True,
    cities: Sequence[str] = (),
    engine: str = "auto",
    exports: bool = False,
    progress: Callable[[str], None] = lambda step: None,
    project: str | Path | None = None,
) -> list[Path]:
    """Write the report and these cities' appendices. If anything fails, `out` stays as it was."""
    if not formats or set(formats) - set(FORMATS) or engine not in ("auto", "quarto", "embedded"):
        raise ValueError(f"Give formats from {FORMATS}, and the engine auto, quarto or embedded.")
    own = None if project is None else read_project(Path(project), Path(out))
    for note in notes(own) if own else ():
        progress(note)
    quarto = None if engine == "embedded" else find_quarto(engine == "quarto", progress)
    results, date = published(results), source_date()
    cache = open_cache(results.study.folder)
    targets = [Target("report", "report/report.qmd", {})] if report else []
    targets += [
        Target(f"appendix-{slug(city)}", "report/appendix.qmd", {"city": city})
        for city in dict.fromkeys(map(results.city, cities))
    ]
    try:
        with scratch_folder() as scratch:
            job = Job(targets, tuple(dict.fromkeys(formats)), scratch, progress)
            if own:
                job = _in_project(job, own)
            written = {t.parameters.get("city", ""): t.name for t in targets}
            handed = (results, job.formats, written, cache, job.project)
            job.handover.write_bytes(pickle.dumps(handed))
            fonts = results.study.fonts
            save_fonts(fonts, job.fonts)
            _run_engine(job, quarto)
            files = [_finished(job, t, ending, fonts) for t in targets for ending in job.formats]
            if exports:
                files += _exports(results, job.scratch)
            for file in files:
                if file.suffix in (".docx", ".xlsx"):
                    file.write_bytes(redated(file.read_bytes(), date))
                seal(file)
            if cache:
                cache.prune()
            return publish(files, Path(out), progress)
    except NoPandoc as error:
        raise RenderError(f"{error} {error.remedy}") from None
    except OSError as error:
        raise RenderError(f"The working files could not be written: {error}.") from error


def _in_project(job: Job, own: OwnProject) -> Job:
    for source in {target.source for target in job.targets} - own.sources.keys():
        remedy = "Put it back, or copy it from a new project: pse init NEW --project"
        raise refusal(Place(str(own.folder / source)), "This file is missing.", remedy)
    assemble(own.sources, job.copy)
    keep_this_library(job.first_imports)
    return replace(job, project=job.copy, folder=own.folder.resolve())


def _run_engine(job: Job, quarto: str | None) -> None:
    try:
        if quarto:
            render_quarto(job, quarto)
        else:
            pandoc()  # to fail before the cells have run
            render_embedded(job)
    except RenderError as error:
        raise RenderError(_without_scratch(str(error), job)) from error


def _without_scratch(message: str, job: Job) -> str:
    """The working copy is gone when the author reads this, so it names their own files."""
    for copy, real in ((job.copy, str(job.folder)), (job.scratch, "…")):
        for spelling in (copy.resolve(), copy):
            message = message.replace(str(spelling), real).replace(spelling.as_posix(), real)
    return message


def _finished(job: Job, target: Target, ending: str, fonts: Sequence[Font]) -> Path:
    file = job.file(target, ending)
    if fonts and ending == "html":
        embed_in_page(fonts, file)
    if ending == "docx":
        finish(file, fonts)
    return file.replace(file.with_name(on_disk(f"{target.name}.{ending}")))


def _exports(results: Results, scratch: Path) -> list[Path]:
    from pse_lib.present.export import as_json
    from pse_lib.present.workbook import as_workbook

    data = as_json(results).encode()
    contents = {"results.xlsx": as_workbook(results, digest(data)), "results.json": data}
    for name, content in contents.items():
        (scratch / name).write_bytes(content)
    return [scratch / name for name in contents]
