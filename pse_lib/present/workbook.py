"""results.xlsx: every estimate, and what UNAIDS Global AIDS Monitoring asks of each final one."""

import io
from collections.abc import Iterator, Sequence

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from pse_lib.analysis.results import AreaResult, PopulationResult, Results
from pse_lib.language import capital, catalogue, label, method_words, source_name
from pse_lib.present.estimate_names import methods_of
from pse_lib.present.export import Record, records
from pse_lib.present.style import numbers


def _how(p: PopulationResult, area: AreaResult) -> str:
    """A sum's methods are those of the areas behind it."""
    behind = [area] if area.estimates else p.surveyed
    used = [row for one in behind for row in one.estimates if row.used]
    methods = numbers.listing(map(method_words, methods_of(used)))
    combined = (one for one in behind if not one.is_lone or one.final.planning)
    if chosen := [row.method for one in combined for row in one.triangulations if row.used]:
        methods = label("monitoring.combined", methods=methods, by=method_words(chosen[0]))
    return capital(methods if area.estimates else label("monitoring.extrapolated", methods=methods))


def monitoring(results: Results) -> Iterator[Record]:
    """A row for each population and surveyed site, and for the nation."""
    settings, titles = results.study.settings, catalogue()["monitoring"]["columns"]
    for p in results.populations:
        for area in filter(None, (*p.surveyed, p.national)):
            size, national = area.size, area is p.national or area.name == settings.country
            cells: Record = {
                "population": capital(p.name),
                "site": area.name,
                "level": label("monitoring.national" if national else "monitoring.subnational"),
                "definition": p.definition,
                "inclusion": settings.populations[p.key].inclusion,
                "method": _how(p, area),
                "year": settings.round,
                "estimate": round(size.estimate),
                "lower": round(size.lower) if size.has_lower else None,
                "upper": round(size.upper) if size.has_upper else None,
                "interval": numbers.interval_name(size),
            }
            yield {titles[key]: value for key, value in cells.items()}


def as_workbook(results: Results) -> bytes:
    book, out = Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    rows = [row | {"source": source_name(str(row["source"]))} for row in records(results)]
    _add_sheet(book, label("monitoring.estimates"), rows)
    _add_sheet(book, label("monitoring.sheet"), list(monitoring(results)))
    book.properties.creator = None
    book.properties.title = results.study.settings.title
    book.properties.description = results.study.settings.source
    book.save(out)
    return out.getvalue()


def _add_sheet(book: Workbook, title: str, rows: Sequence[Record]) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for column, name in enumerate(rows[0], 1):
        values = [row[name] for row in rows]
        sheet.cell(1, column, name).font = Font(bold=True)
        longest = max(len(value) for value in (name, *values) if isinstance(value, str))
        sheet.column_dimensions[get_column_letter(column)].width = min(max(longest, 9), 50) + 2
        for row, value in enumerate(values, 2):
            cell = sheet.cell(row, column, value)
            cell.alignment = Alignment(vertical="top", wrap_text=longest > 50)
            if isinstance(value, str):
                cell.data_type = "s"  # or text that starts with = would be a formula
            elif isinstance(value, float | int) and not isinstance(value, bool):
                cell.number_format = "0.00" if name.startswith("percent") else "#,##0"
