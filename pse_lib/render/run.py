"""From `Results` to files."""

import pickle
from collections.abc import Callable, Sequence
from pathlib import Path

from pse_lib.analysis import Results
from pse_lib.analysis.privacy.published import published
from pse_lib.cache import open_cache
from pse_lib.errors import RenderError
from pse_lib.names import on_disk, slug
from pse_lib.records import Font
from pse_lib.render.dates import redated, source_date
from pse_lib.render.fonts import embed_in_page, save_fonts
from pse_lib.render.job import FORMATS, Job, Target
from pse_lib.render.publish import publish
from pse_lib.render.quarto import find_quarto, render_quarto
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
) -> list[Path]:
    """Write the report and these cities' appendices. If anything fails, `out` stays as it was."""
    if not formats or set(formats) - set(FORMATS) or engine not in ("auto", "quarto", "embedded"):
        raise ValueError(f"Give formats from {FORMATS}, and the engine auto, quarto or embedded.")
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
            written = {t.parameters.get("city", ""): t.name for t in targets}
            job.handover.write_bytes(pickle.dumps((results, job.formats, written, cache)))
            fonts = results.study.fonts
            save_fonts(fonts, job.fonts)
            if quarto:
                render_quarto(job, quarto)
            else:
                from pse_lib.render.embedded import render_embedded  # 0.3 s, for Jupyter

                render_embedded(job)
            files = [_finished(job, t, ending, fonts) for t in targets for ending in job.formats]
            if exports:
                files += _exports(results, job.scratch)
            for file in files:
                if file.suffix in (".docx", ".xlsx"):
                    file.write_bytes(redated(file.read_bytes(), date))
            if cache:
                cache.prune()
            return publish(files, Path(out))
    except OSError as error:
        raise RenderError(f"The working files could not be written: {error}.") from error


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

    contents = {"results.xlsx": as_workbook(results), "results.json": as_json(results).encode()}
    for name, content in contents.items():
        (scratch / name).write_bytes(content)
    return [scratch / name for name in contents]
