"""Markdown through Pandoc and our filters, with no kernel."""

from pse_lib.render.embedded import convert, prepare
from pse_lib.render.job import Job, Target


def converted(markdown, folder, formats=("html",)):
    target = Target("any", "", {})
    job = Job([target], formats, folder, print)
    job.file(target, "md").write_text(markdown, encoding="utf-8")
    for ending, options in prepare(job).items():
        convert(job, target, ending, options)
    return [job.file(target, ending) for ending in formats]
