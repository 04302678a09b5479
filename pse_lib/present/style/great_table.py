"""One of our tables in great_tables, as a notebook or a team's own cell shows it."""

from collections.abc import Mapping
from html import escape
from typing import Any

import pandas as pd
from great_tables import GT, html, loc, style


def great_table(data: Mapping[str, Any]) -> GT:
    """`data` is what the filters get."""
    columns = {f"c{i}": column for i, column in enumerate(data["columns"])}
    lines = [(group["name"], line) for group in data["groups"] for line in group["lines"]]
    frame = pd.DataFrame([map(_html, line["cells"]) for _, line in lines], columns=list(columns))
    if grouped := any(name for name, _ in lines):
        frame["group"] = [name for name, _ in lines]
    built = (
        GT(frame, groupname_col="group" if grouped else None, id="table", auto_align=False)
        .fmt(str, columns=list(columns))  # formatted cells are not escaped again
        .cols_label({i: html(_html(column["title"])) for i, column in columns.items()})
        .cols_align("left", [i for i in columns if columns[i]["align"] == "left"])
        .cols_align("right", [i for i in columns if columns[i]["align"] == "right"])
    )
    if bold := [i for i, (_, line) in enumerate(lines) if line["bold"]]:
        built = built.tab_style(style.text(weight="bold"), loc.body(rows=bold))
    for note in data["notes"]:
        built = built.tab_source_note(html(_html(note)))
    return built


def _html(text: str) -> str:
    # great_tables reads {{…}} as a unit of measure.
    return escape(text).replace("{", "&#123;").replace("\n", "<br>")
