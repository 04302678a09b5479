"""Quarto's parts as wheels: Jupyter runs the cells once, Pandoc writes, Typst sets the PDF."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import typst
import yaml

from pse_lib.errors import RenderError
from pse_lib.paths import fallback_fonts, pandoc
from pse_lib.render.job import FORMATS, Job, Target, quarto_format, run_program
from pse_lib.render.kernel import running_kernel
from pse_lib.render.qmd import read_qmd

# Each key of _quarto.yml becomes a Pandoc option, or is known to need none.
_OPTIONS = {
    "bibliography": "--metadata=bibliography:{}",
    "html-math-method": "--{}",
    "lang": "--metadata=lang:{}",
    "reference-doc": "--reference-doc={}",
    "template": "--template={}",
    "wrap": "--wrap={}",
}
_QUARTO_ONLY = {"project", "execute", "jupyter", "format", "theme", "minimal", "font-paths"}
_LONG = 15_000_000  # characters. Pandoc then takes 500 MB or more, so only one runs at a time.


def render_embedded(job: Job) -> None:
    config = yaml.safe_load((job.project / "_quarto.yml").read_text(encoding="utf-8"))
    options = {to: list(pandoc_options(config, quarto_format(to))) for to in job.formats}
    job.progress("Starting Jupyter")
    # A lone document's formats all start at once, or on two cores the last would run alone.
    cores = len(FORMATS) if len(job.targets) == 1 else os.cpu_count() or 1
    pool = ThreadPoolExecutor(min(cores, len(FORMATS)))
    try:
        conversions, long = [], []
        with running_kernel(job) as kernel:
            for target in job.targets:
                job.progress(f"Writing {target.name}")
                markdown = kernel.execute(read_qmd(job.project / target.source), target.parameters)
                job.file(target, "md").write_text(markdown, encoding="utf-8")
                if len(markdown) > _LONG:
                    long.append(target)
                    continue
                for ending in job.formats:
                    conversions.append(pool.submit(convert, job, target, ending, options[ending]))
        job.progress(f"Typesetting {', '.join(job.formats)}")
        for conversion in conversions:
            conversion.result()
    finally:
        pool.shutdown(cancel_futures=True)
    # The PDF comes last, since this process keeps the memory that Typst took.
    for ending in sorted(job.formats, key=lambda ending: ending == "pdf"):
        for target in long:
            convert(job, target, ending, options[ending])


def pandoc_options(config: dict[str, Any], to: str) -> Iterator[str]:
    yield from ("--from=markdown", f"--to={to}", "--standalone")
    for key, value in (config | config["format"][to]).items():
        if key == "filters":
            yield from (f"--lua-filter={entry['path']}" for entry in value)
        elif key in _OPTIONS:
            yield _OPTIONS[key].format(value)
        elif key not in _QUARTO_ONLY:
            raise RenderError(f'The embedded engine does not support "{key}" in _quarto.yml.')


def convert(job: Job, target: Target, ending: str, options: list[str]) -> None:
    output = job.file(target, "typ" if ending == "pdf" else ending)
    run_program([pandoc(), job.file(target, "md"), *options, f"--output={output}"], job.project)
    if ending == "pdf":
        try:
            _, warnings = typst.compile_with_warnings(
                output,
                job.file(target, "pdf"),
                font_paths=[job.fonts, job.project / "report/theme/fonts", fallback_fonts()],
                ignore_system_fonts=True,
            )
        except typst.TypstError as error:
            raise RenderError(f"Typst could not set {target.name}.pdf: {error}") from error
        # Typst only warns when it drops content that stands in the wrong place.
        if dropped := [warning.message for warning in warnings if "ignored" in warning.message]:
            raise RenderError(f"Typst left part of {target.name}.pdf out: {dropped[0]}")
