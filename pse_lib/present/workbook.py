"""results.xlsx: every estimate, the sheets for UNAIDS, and the breakdowns that the study has."""

import io
from collections.abc import Mapping, Sequence

from openpyxl import Workbook
from openpyxl.packaging.custom import StringProperty
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from pse_lib.analysis.results import Results
from pse_lib.language import capital, catalogue, label, source_name
from pse_lib.present.checklist import checklist
from pse_lib.present.export import Record, breakdowns, records
from pse_lib.present.monitoring import evidence, monitoring


def as_workbook(results: Results, json_digest: str = "") -> bytes:
    book, out = Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    rows: list[Record] = [
        record | {"source": source_name(row.source), "denominator": row.denominator}
        for record, row in zip(records(results), results.rows, strict=True)
    ]
    _add_sheet(book, "estimates", rows)
    answers: list[Record] = [
        {"population": capital(a.population.name), "question": a.question, "facts": a.text}
        for a in checklist(results)
    ]
    titles = catalogue()["monitoring"]["columns"]
    _add_sheet(book, "monitoring", list(monitoring(results)), titles)
    _add_sheet(book, "evidence", list(evidence(results)), titles)
    _add_sheet(book, "checklist", answers, titles)
    for key, own in breakdowns(results).items():
        if own:
            _add_sheet(book, key, own)
    book.properties.creator = None
    book.properties.title = results.study.settings.title
    book.properties.description = results.study.settings.source
    if json_digest:  # by which a later render knows that results.json is unchanged
        digest = StringProperty("SHA-256 of results.json", json_digest)
        book.custom_doc_props.append(digest)  # type: ignore[attr-defined]
    book.save(out)
    return out.getvalue()


def _add_sheet(
    book: Workbook, key: str, rows: Sequence[Record], titles: Mapping[str, str] | None = None
) -> None:
    """Without `titles`, the columns are headed as in the CSV and the JSON."""
    sheet = book.create_sheet(label(f"sheets.{key}"))
    sheet.freeze_panes = "A2"
    for column, name in enumerate(rows[0], 1):
        values = [row[name] for row in rows]
        title = titles[name] if titles else name
        sheet.cell(1, column, title).font = Font(bold=True)
        longest = max(len(value) for value in (title, *values) if isinstance(value, str))
        sheet.column_dimensions[get_column_letter(column)].width = min(max(longest, 9), 50) + 2
        for row, value in enumerate(values, 2):
            cell = sheet.cell(row, column, value)
            cell.alignment = Alignment(vertical="top", wrap_text=longest > 50)
            if isinstance(value, str):
                cell.data_type = "s"  # or text that starts with = would be a formula
            elif isinstance(value, float | int) and not isinstance(value, bool):
                cell.number_format = "0.00" if name.startswith(("percent", "part")) else "#,##0"
