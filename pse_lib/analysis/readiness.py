"""What a study has and still lacks: each method's data in each area, and the authors' sections."""

from collections.abc import Iterator
from dataclasses import dataclass

from pse_lib.analysis.results import Results
from pse_lib.language import label
from pse_lib.records import with_own_files
from pse_lib.registry import BY_ID
from pse_lib.study.text.sections import is_dropped

# The sections that the report leaves out, or leaves bare, without the authors' words.
AUTHORS_OWN = (
    "acknowledgements", "introduction", "survey-design", "ethics", "discussion", "limitations",
    "recommendations",
)  # fmt: skip


@dataclass(frozen=True)
class MethodStatus:
    population: str
    method: str
    computed: tuple[str, ...]  # the areas in which it is
    reported: tuple[str, ...]
    lacking: tuple[str, ...]  # the other areas with estimates
    needs: str


def method_statuses(results: Results) -> Iterator[MethodStatus]:
    for p in results.populations:
        rows = [row for row in p.estimates if row.is_by_a_method]
        areas = list(dict.fromkeys(row.area for row in rows))
        for method in dict.fromkeys([*BY_ID, *(row.method for row in rows)]):
            own = [row for row in rows if row.method == method]
            computed = tuple(dict.fromkeys(r.area for r in own if r.basis != "reported"))
            reported = tuple(dict.fromkeys(r.area for r in own if r.basis == "reported"))
            lacking = tuple(area for area in areas if area not in computed + reported)
            needs = label(f"needs.{method}") if lacking and method in BY_ID else ""
            needs = with_own_files(needs, results.study.reading.table_files)
            yield MethodStatus(p.key, method, computed, reported, lacking, needs)


def unwritten(results: Results) -> list[str]:
    study = results.study
    wanted = (name for name in AUTHORS_OWN if not is_dropped(name, study.settings.report))
    return [f"text/{name}.md" for name in wanted if name not in study.texts]
