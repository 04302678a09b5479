"""The starter study: its settings, and made-up or empty tables for the chosen methods."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from types import ModuleType

import jinja2
import numpy as np

from pse_lib.names import slug
from pse_lib.registry import BY_ID, RDS_FIRST
from pse_lib.simulation.country import Town
from pse_lib.simulation.tables import Record
from pse_lib.start.brief import Brief, lakeland
from pse_lib.start.files import WORKBOOK, Cells, Files, as_cells, as_csv, as_scalar, as_tables
from pse_lib.start.guidance import neutral_headings
from pse_lib.start.schema import MODELINE
from pse_lib.start.tables import Rows, site

_PLACES = (
    Town("Reedham", "urban", 150_000, 90_000, 1200, respondents=200, prior=1400),
    Town("Port Heron", "urban", 80_000, 48_000, 750, respondents=150, prior=900),
    Town("Other towns", "urban", 60_000, 35_000, 0),
    Town("Countryside", "rural", 90_000, 50_000, 0),
)
_INTRODUCTION = (
    "Every number in this report on {{ country }} is simulated. Write your own introduction in\n"
    "text/introduction.md.\n"
)


def starter(methods: Sequence[str], workbook: bool) -> Files:
    return study_files(lakeland(methods, workbook))


def study_files(brief: Brief) -> Files:
    files, cells = {"study.yml": (MODELINE + _settings(brief)).encode()}, _tables(brief)
    if brief.workbook:
        settled = [] if brief.fictional else [people.key for people in brief.populations]
        files[WORKBOOK] = as_tables(cells, settled)
    else:
        files |= {f"{table}.csv": as_csv(rows) for table, rows in cells.items()}
    return files | ({"text/introduction.md": _INTRODUCTION.encode()} if brief.simulated else {})


def _settings(brief: Brief) -> str:
    methods, families = brief.methods, _families(brief.methods).values()
    opinions = [method for method in methods if BY_ID[method].evidence == "opinion"]
    template = Path(__file__).with_name("study.yml.jinja").read_text(encoding="utf-8")
    jinja = jinja2.Environment(trim_blocks=True, keep_trailing_newline=True)
    jinja.filters["text"] = as_scalar
    return jinja.from_string(template).render(
        **vars(brief),
        denominators=brief.denominators,
        opinions=opinions if len(opinions) < len(methods) else [],  # unless nothing else is left
        has_lists=any(BY_ID[method].family == "lists" for method in methods),
        options="".join(f.options(brief) for f in families if hasattr(f, "options")),
    )


def _tables(brief: Brief) -> dict[str, Cells]:
    tables: dict[str, list[Record]] = defaultdict(list)
    for i, place in enumerate(_places(brief.country)):
        sizes = {base.column: round(base.share * place.men) for base in brief.denominators}
        area: Record = {"area": place.name, "class": place.kind, "total": place.total}
        tables["areas"].append(area | sizes)
        for table, row in _rows(brief, place, i) if place.respondents else ():
            tables[table].append(row)
        if not brief.simulated:  # one place shows every heading
            return {table: [neutral_headings(table, rows[0])] for table, rows in tables.items()}
    return {table: as_cells(rows) for table, rows in tables.items()}


def _places(country: str) -> Iterator[Town]:
    """An area with the country's name would be read as the whole country."""
    for place in _PLACES:
        is_taken = slug(place.name) == slug(country)
        yield replace(place, name=f"{place.name} North") if is_taken else place


def _rows(brief: Brief, place: Town, i: int) -> Rows:
    chosen = set(brief.methods)
    sites = [site(place, people, k) for k, people in enumerate(brief.populations)]
    for number, family in _families(brief.methods).items():
        if hasattr(family, "shared_rows"):
            yield from family.shared_rows(np.random.default_rng([1, i, number]), sites, chosen)
            continue
        for k, own in enumerate(sites if brief.simulated else sites[:1], 1):
            yield from family.rows(np.random.default_rng([k, i, number]), own, chosen)


def _families(methods: Sequence[str]) -> dict[int, ModuleType]:
    """By their place among all families, which seeds their numbers whatever else is chosen."""
    every = dict.fromkeys(method.survey or method.family for method in RDS_FIRST)
    needed = {BY_ID[method].survey or BY_ID[method].family for method in methods}
    return {
        number: import_module(f"pse_lib.start.tables.{name}")
        for number, name in enumerate(every)
        if name in needed
    }
