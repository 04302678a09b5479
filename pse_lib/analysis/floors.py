"""A final figure stays between the people who were met and the whole denominator."""

from dataclasses import replace

from pse_lib.analysis.matching import Named, exclusion_reason, key_of
from pse_lib.analysis.results import ResultRow
from pse_lib.errors import refusal
from pse_lib.language import label
from pse_lib.names import find
from pse_lib.records import Finding
from pse_lib.study import Study
from pse_lib.study.tables.context import Counted


def survey_name(study: Study, population: str) -> str:
    several = len({survey.population for survey in study.rds}) > 1
    name = f"Respondent-driven survey ({population})" if several else "Respondent-driven survey"
    return find(name, (sample.survey for sample in study.samples)) or name


def people_met(study: Study) -> tuple[Counted, ...]:
    """counted.csv, and any count from the surveys, captures and lists that it lacks."""
    listed = {(c.population, c.area, c.count) for c in study.counted}
    # How many were seen depends on what counts as a recapture, and the laxest definition is safe.
    usable = (c for c in study.captures if not exclusion_reason(study.settings.triangulation, c))
    by_recaptures = sorted(usable, key=lambda c: c.both)
    kept = {(c.population, c.area, c.first, c.second): c for c in by_recaptures}.values()
    lists = (x for x in study.lists if not exclusion_reason(study.settings.triangulation, x))
    seen = [
        *(Counted(*s.origin, survey_name(study, s.population), len(s.degrees)) for s in study.rds),
        *(Counted(*m.origin, "Respondents with a code", m.respondents) for m in study.matches),
        *(Counted(*c.origin, "Two captures", c.first + c.second - c.both) for c in kept),
        *(Counted(*x.origin, x.source, sum(x.histories.values())) for x in lists),
    ]
    return (*study.counted, *(c for c in seen if (c.population, c.area, c.count) not in listed))


def most_counted(study: Study, population: str, area: str) -> Counted | None:
    """The largest count, not the sum: one person can be in several."""
    counts = [c for c in people_met(study) if (c.population, c.area) == (population, area)]
    if study.nation and area == study.nation.name:
        parts = [c for a in study.areas if (c := most_counted(study, population, a.name))]
        if parts:
            total = sum(part.count for part in parts)
            counts.append(Counted(population, area, parts[0].place, "The areas together", total))
    return max(counts, key=lambda counted: counted.count, default=None)


def floor_under(study: Study, entry: Named, computed: bool) -> Counted | None:
    """For one estimate. A stricter definition of a recapture takes some of its people for two."""
    population, area = entry.population, entry.area
    for own in (c for c in study.captures if computed and key_of(c) == key_of(entry)):
        same = own.first, own.second
        kept = (c for c in study.captures if (c.first, c.second) != same or c.both >= own.both)
        study = replace(study, captures=tuple(kept))
    return most_counted(study, population, area)


def within_limits(study: Study, final: ResultRow, findings: list[Finding]) -> ResultRow:
    counted = most_counted(study, final.population, final.area)
    floor = counted.count if counted else 0.0
    if counted and final.size.lower < floor:
        if final.size.upper <= floor:
            raise refusal(
                counted.place.at("count") if counted in study.counted else counted.place,
                f"{floor:,.0f} people were met in {final.area}, but the whole range of its result "
                f"ends at {final.size.upper:,.0f}.",
                "Correct the count, exclude the estimates below it, or change the area's rule.",
            )
        values = {"count": floor, "estimate": final.size.estimate, "lower": final.size.lower}
        findings.append(
            Finding("raised-to-counted", counted.place, values, final.population, final.area)
        )
        final = replace(final, note=f"{final.note} {label('notes.raised', count=floor)}".strip())
    return replace(final, size=final.size.clipped(floor, final.denominator))
