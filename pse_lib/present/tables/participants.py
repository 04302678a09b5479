"""The table of who took part, from a survey's rows or from its published figures."""

from collections.abc import Iterator, Sequence

from great_tables import GT

from pse_lib.analysis.adapters.rds.records import Described, SurveyResult
from pse_lib.analysis.privacy.small_groups import FEWEST
from pse_lib.analysis.results import Results
from pse_lib.language import label
from pse_lib.present.style import numbers
from pse_lib.present.style.table import Column, Line, build, pair, range_column, words
from pse_lib.present.tables.entered import entered_text
from pse_lib.records import Place
from pse_lib.study.surveys.answers import HIV
from pse_lib.study.tables.participants import Sample

Key = tuple[str, str]  # a line's group and name


def samples(results: Results) -> list[Sample]:
    """A survey whose rows were read stands in for its line in surveys.csv."""
    read = {
        (s.name, s.area): Sample(s.population, s.area, Place(""), s.name, s.respondents, s.seeds)
        for s in results.surveys
    }
    entered = [read.pop((s.survey, s.area), s) for s in results.study.samples]
    order = [area.name for area in results.study.areas]
    return [*sorted(read.values(), key=lambda sample: order.index(sample.area)), *entered]


def characteristics(results: Results, part: Sequence[Sample]) -> GT:
    """One survey, with a column for each of these samples."""
    name, areas, own = part[0].survey, [sample.area for sample in part], label("rows.sample")
    cells: dict[Key, dict[str, list[str]]] = {}
    for sample in part:
        for item, count in (("respondents", sample.respondents), ("seeds", sample.seeds)):
            if count is not None:
                line = cells.setdefault((own, label(f"rows.{item}")), {})
                line[sample.area] = [numbers.whole(count), ""]
    entered = [c for c in results.study.characteristics if c.survey == name and c.area in areas]
    sizes, hides = {sample.area: sample.respondents for sample in part}, False
    for row in entered:
        text = entered_text(row, entered, sizes[row.area])
        hides |= text == numbers.DASH
        key = row.group or label("rows.characteristics"), row.name
        cells.setdefault(key, {})[row.area] = [text, ""]
    read = [survey for survey in results.surveys if survey.name == name and survey.area in areas]
    for survey in read:
        for trait in _described(survey):
            cells.setdefault((trait.group, trait.name), {})[survey.area] = _cells(trait)

    columns, rows = [words("characteristic")], {key: [key[1]] for key in cells}
    for area in areas:
        has_ranges = any(survey.area == area for survey in read)
        columns += [Column(area), range_column()] if has_ranges else [Column(area)]
        for key, line in cells.items():
            value, bounds = line.get(area, [numbers.DASH, ""])
            rows[key] += [value, bounds] if has_ranges else [value]
    lines = [Line(row, group) for (group, _), row in rows.items()]
    notes = [_weighting(read)] if read else []
    if entered or len(read) < len(part):
        notes.append(label("notes.other_figures" if read else "notes.reported_figures"))
    if any(cell.startswith(("<", ">")) for line in lines for cell in line.cells[1:]) and entered:
        notes.append(label("notes.bounds", few=FEWEST))
    if any(numbers.DASH in line.cells for line in lines):
        why = "withheld" if read or hides else "missing"
        notes.append(label(f"notes.{why}", few=FEWEST))
    return build(columns, lines, [" ".join(notes)])


def sizes(samples: Sequence[Sample]) -> GT:
    """A row for each area, where there are too many for a column each."""
    columns = [words("area"), Column(label("rows.respondents"))]
    seeded = any(sample.seeds is not None for sample in samples)
    if seeded:
        columns.append(Column(label("rows.seeds")))
    lines = []
    for sample in samples:
        cells = [sample.area, numbers.whole(sample.respondents)]
        lines.append(Line([*cells, numbers.or_dash(sample.seeds)] if seeded else cells))
    missing = any(numbers.DASH in line.cells for line in lines)
    return build(columns, lines, [label("notes.missing") if missing else ""])


def _described(survey: SurveyResult) -> Iterator[Described]:
    yield from survey.described
    if question := survey.questions.get(HIV):
        yield Described(label("rows.characteristics"), question.name, question.fit.share)


def _cells(item: Described) -> list[str]:
    if item.share:
        return pair(item.share, numbers.prevalence, "%")
    return [numbers.DASH if item.median is None else numbers.plain(item.median), ""]


def _weighting(surveys: Sequence[SurveyResult]) -> str:
    used = ("gile-ss" if survey.assumed_size else "rds-ii" for survey in surveys)
    return label("notes.weighted", by=numbers.listing(label(f"estimators.{e}") for e in used))
