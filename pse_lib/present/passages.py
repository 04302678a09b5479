"""Jinja for the passages: the names and filters that they can use, and how a value is printed."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import jinja2
from great_tables import GT
from markupsafe import Markup

from pse_lib.analysis.workings import SMALLEST_STEP
from pse_lib.catalogue import capital, label, method_name, method_words
from pse_lib.names import find, fold, slug
from pse_lib.paths import CHAPTERS
from pse_lib.present import (
    capture_tables,
    count_figures,
    discussion_tables,
    figures,
    general_figures,
    general_tables,
    input_tables,
    mapping_tables,
    markup,
    method_figures,
    method_table,
    numbers,
    participants,
    recruitment_figures,
    result_tables,
    sensitivity,
    survey_tables,
)
from pse_lib.present.chart import Chart
from pse_lib.present.findings import grouped, thinned
from pse_lib.present.form_table import form_table
from pse_lib.present.names import names_among, row_name
from pse_lib.present.table import bare_html


@jinja2.pass_context
def _printed(context: jinja2.runtime.Context, value: object) -> Markup:
    """Whatever a passage prints passes here, so no text goes in unescaped and no number raw."""
    if isinstance(value, Markup):
        return value
    if isinstance(value, str):
        return markup.escape(value)
    if isinstance(value, GT):
        return markup.html_block(bare_html(value))
    if isinstance(value, Chart):
        pictures = value.pictures(context["formats"], context["fonts"], context["cache"])
        return markup.data_block("figure", pictures)
    raise TypeError(f"{context.name} prints {value!r}. Give it a filter, such as `| size`.")


def _method_file(method: str) -> str:
    files = {path.stem for path in (CHAPTERS / "methods").glob("*.qmd")}
    return f"methods/{method if method in files else 'other'}.qmd"


def _bunched(rows: Sequence[Any], attribute: str) -> list[tuple[Any, list[Any]]]:
    """Like Jinja's groupby, but in the order of the rows."""
    keys = dict.fromkeys(getattr(row, attribute) for row in rows)
    return [(key, [row for row in rows if getattr(row, attribute) == key]) for key in keys]


@cache
def templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(CHAPTERS),
        undefined=jinja2.StrictUndefined,
        autoescape=True,  # so that a macro's output counts as markup
        finalize=_printed,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        comment_start_string="<!--",  # Jinja's own {# opens an identifier in Quarto
        comment_end_string="-->",
    )
    environment.globals |= {
        "tables": result_tables,
        "method_table": method_table,
        "discussion_tables": discussion_tables,
        "inputs": input_tables,
        "figures": figures,
        "participants": participants,
        "sensitivity": sensitivity,
        "capture_tables": capture_tables,
        "mapping_tables": mapping_tables,
        "count_figures": count_figures,
        "general_tables": general_tables,
        "general_figures": general_figures,
        "survey_tables": survey_tables,
        "method_figures": method_figures,
        "recruitment_figures": recruitment_figures,
        "smallest_step": SMALLEST_STEP,
        "form_table": form_table,
        "id": markup.anchor,
        "label": label,
        "method_file": _method_file,
    }
    environment.filters |= {
        "size": numbers.size,
        "whole": numbers.whole,
        "percent": lambda share, places=2: f"{numbers.percent(share, places)}%",
        "fixed": numbers.fixed,
        "change": numbers.change,
        "span": numbers.span,
        "percent_span": lambda share: f"{numbers.span(share, numbers.percent)}%",
        "with_range": numbers.with_range,
        "interval": numbers.interval_name,
        "words": numbers.in_words,
        "listing": numbers.listing,
        "areas": numbers.area_names,
        "capital": capital,
        "method": method_name,
        "method_words": method_words,
        "row_name": row_name,
        "names_among": names_among,
        "slug": slug,
        "find": find,
        "bunched": _bunched,
        "grouped": grouped,
        "thinned": thinned,
        "convergence": recruitment_figures.convergence,
    }
    environment.tests["same"] = lambda one, other: fold(one) == fold(other)
    environment.tests["within"] = lambda value, size: size.lower <= value <= size.upper
    return environment
