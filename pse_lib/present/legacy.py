"""Jinja for the passages: the names and filters that they can use, and how a value is printed."""

from collections.abc import Sequence
from functools import cache
from pkgutil import resolve_name
from types import SimpleNamespace
from typing import Any

import jinja2
from great_tables import GT
from markupsafe import Markup

from pse_lib.language import capital, label, method_name, method_words
from pse_lib.names import find, fold, slug
from pse_lib.paths import CHAPTERS
from pse_lib.present.estimate_names import names_among, row_name
from pse_lib.present.findings import grouped, thinned
from pse_lib.present.style import markup, numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.table import bare_html
from pse_lib.present.tables.forms import form_table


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


def _bunched(rows: Sequence[Any], attribute: str) -> list[tuple[Any, list[Any]]]:
    """Like Jinja's groupby, but in the order of the rows."""
    keys = dict.fromkeys(getattr(row, attribute) for row in rows)
    return [(key, [row for row in rows if getattr(row, attribute) == key]) for key in keys]


def _of(*modules: str, **names: str) -> SimpleNamespace:
    found = {k: v for m in modules for k, v in vars(resolve_name(f"pse_lib.present.{m}")).items()}
    found |= {k: resolve_name(f"pse_lib.present.methods.{v}") for k, v in names.items()}
    return SimpleNamespace(**found)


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
        "tables": _of("tables.results"),
        "method_table": _of("tables.estimates"),
        "discussion_tables": _of("tables.discussion"),
        "inputs": _of("tables.inputs"),
        "figures": _of("figures.results"),
        "participants": _of("tables.participants"),
        "sensitivity": _of("figures.sensitivity"),
        "general_tables": _of("methods.nsum.tables"),
        "general_figures": _of("methods.nsum.figures"),
        "survey_tables": _of("methods.rds.shares"),
        "method_figures": _of("figures.estimates"),
        "form_table": form_table,
        "id": markup.anchor,
        "label": label,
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
    }
    environment.tests["same"] = lambda one, other: fold(one) == fold(other)
    environment.tests["within"] = lambda value, size: size.lower <= value <= size.upper
    return environment
