"""One of our tables in great_tables, as a notebook or a team's own cell shows it."""

from html import escape

import pandas as pd
from great_tables import GT, html, loc, style

from pse_lib.present.style.table import Column, Table, shares_of_width


def great_table(table: Table) -> GT:
    columns, lines = table.columns, table.lines
    by_id = {f"c{i}": column for i, column in enumerate(columns)}
    ids = list(by_id)
    cells = [[_html(*cell) for cell in zip(line.cells, columns, strict=True)] for line in lines]
    frame = pd.DataFrame(cells, columns=ids)
    grouped = any(line.group for line in lines)
    if grouped:
        frame["group"] = [line.group for line in lines]
    built = (
        GT(frame, groupname_col="group" if grouped else None, id="table", auto_align=False)
        .fmt(str, columns=ids)  # formatted cells are not escaped again
        .cols_label({i: html(_html(column.title, column)) for i, column in by_id.items()})
        .cols_width({i: f"{w:.1%}" for i, w in zip(ids, shares_of_width(table), strict=True)})
        .cols_align("left", [i for i in ids if by_id[i].align == "left"])
        .cols_align("right", [i for i in ids if by_id[i].align == "right"])
    )
    if bold := [i for i, line in enumerate(lines) if line.bold]:
        built = built.tab_style(style.text(weight="bold"), loc.body(rows=bold))
    for note in filter(None, table.notes):
        built = built.tab_source_note(html(_escaped(note)))
    return built


def _escaped(text: str) -> str:
    return escape(text).replace("{", "&#123;")  # great_tables reads {{…}} as a unit of measure


def _html(text: str, column: Column) -> str:
    first, *more = _escaped(text).split("\n")
    if column.has_asides:
        more = [f"<em>{line}</em>" for line in more]
    return "<br>".join([first, *more])
