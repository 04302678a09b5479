"""Findings about the report's parts: a text that none prints, and a part with nothing to print."""

from collections.abc import Iterable, Iterator, Sequence

from pse_lib.analysis.results import PRIOR, PopulationResult
from pse_lib.names import nearest, slug
from pse_lib.records import Finding, Place
from pse_lib.study import Study
from pse_lib.study.parts import title_place
from pse_lib.study.text.sections import SECTIONS, is_dropped

_TEXT_ONLY = ("acknowledgements", "introduction", "ethics", "limitations", "recommendations")


def texts_not_printed(
    study: Study, methods: Iterable[str], populations: Sequence[PopulationResult]
) -> Iterator[Finding]:
    report = study.settings.report
    sections = [*SECTIONS, *(["extrapolation"] if any(p.summed for p in populations) else [])]
    for method in map(slug, methods):
        sections += [f"method-{method}", f"results-{method}"] if method != PRIOR else []
    sections += ["method-rds"] if study.rds else []
    sections += ["method-household"] if study.households else []
    sections += report.added
    for name, text in study.texts.items():
        if name not in sections:
            choices = nearest(name, sections) or ", ".join(sections)
            yield Finding("text-not-used", Place(text.file), {"choices": choices})
        elif is_dropped(name, report):
            yield Finding("text-dropped", Place(text.file))


def empty_parts(
    study: Study, populations: Sequence[PopulationResult], totals: Sequence[PopulationResult]
) -> Iterator[Finding]:
    """Only those that study.yml asks for by name."""
    report, everyone = study.settings.report, [*populations, *totals]
    has = {name: name in study.texts for name in _TEXT_ONLY} | {
        "national": any(p.summed for p in populations),
        "planning": bool(study.atlas or totals)
        or any(p.provinces or p.groups or p.coverage for p in everyone),
        "discussion": "discussion" in study.texts or any(p.has_discussion for p in everyone),
    }
    places = {name: title_place(study.lines, name) for name in report.titles}
    places |= {name: study.setting("report", group, i) for group, i, name in report.listed}
    for name, place in places.items():
        if not has.get(name, True) and name not in report.dropped:
            yield Finding("part-empty", place, {"name": name})
