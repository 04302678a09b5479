"""What the chapters call: `doc` writes passages and inline values from one `Results`."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import jinja2
from great_tables import GT
from markupsafe import Markup

from pse_lib.analysis.published import published
from pse_lib.analysis.results import Results
from pse_lib.analysis.workings import SMALLEST_STEP
from pse_lib.cache import Cache
from pse_lib.catalogue import capital, catalogue, label, method_name, method_words
from pse_lib.names import find, fold, slug
from pse_lib.paths import CHAPTERS
from pse_lib.present import (
    capture_tables,
    count_figures,
    figures,
    general_figures,
    general_tables,
    input_tables,
    mapping_tables,
    markup,
    method_figures,
    numbers,
    participants,
    recruitment_figures,
    result_tables,
    sensitivity,
    survey_tables,
)
from pse_lib.present.authored import authored_html
from pse_lib.present.chart import Chart
from pse_lib.present.findings import grouped
from pse_lib.present.form_table import form_table
from pse_lib.present.links import file_links
from pse_lib.present.markup import Markdown
from pse_lib.present.modules import questionnaires
from pse_lib.present.names import methods_of, names_among, row_name
from pse_lib.present.table import bare_html


class Document:
    """The country report or, with a `city`, that city's appendix."""

    def __init__(
        self,
        results: Results,
        formats: Collection[str],
        city: str = "",
        written: Mapping[str, str] | None = None,
        cache: Cache | None = None,
    ) -> None:
        results = published(results)
        self.results, self.city = results, city
        self._links = file_links(written or {}, formats, city)
        study = results.study
        self._populations = [
            p for p in results.populations if not city or any(a.name == city for a in p.surveyed)
        ]
        rows = self._here(row for p in self._populations for row in p.estimates)
        corrected = {(r.population, r.area) for r in rows if getattr(r.working, "factors", None)}
        places = [place.name for place in study.places if any(r.area == place.name for r in rows)]
        keys = [p.key for p in self._populations]
        self._context: dict[str, Any] = {
            "formats": formats,
            "fonts": study.fonts,
            "cache": cache,
            "results": results,
            "study": study,
            "settings": study.settings,
            "city": city,
            "cities": [city] if city else results.cities,
            "places": places,
            "by_population": len(self._populations) > 1 and len(places) > 1,
            "populations": self._populations,
            "several": len(self._populations) > 1,
            "estimates": rows,
            "surveys": [s for s in self._here(results.surveys) if s.population in keys],
            "households": self._here(results.households),
            # Those that an estimate was computed from stand beside it.
            "adjustments": [
                a for a in self._here(study.adjustments) if (a.population, a.area) not in corrected
            ],
            "samples": self._here(participants.samples(results)),
            "methods": methods_of(rows),
            "combined": any(
                sum(row.used for row in area.estimates) > 1
                for p in self._populations
                for area in p.places
            ),
            "forms": [] if city else questionnaires(results),
            "here": self._here,
            "text": self._text,
        }

    def write(self, passage: str) -> Markdown:
        """The passage chapters/passages/<name>.qmd, filled in."""
        template = _templates().get_template(f"passages/{passage}.qmd")
        return _block(template.render(self._context))

    def text(self, section: str) -> Markdown:
        """The authors' text/<section>.md, or nothing."""
        return _block(self._text(section))

    @property
    def country(self) -> Markdown:
        return Markdown(markup.escape(self.results.study.settings.country))

    @property
    def round(self) -> Markdown:
        return Markdown(markup.escape(self.results.study.settings.round))

    @property
    def cities(self) -> Markdown:
        return Markdown(markup.escape(numbers.area_names(self._context["places"])))

    @property
    def populations(self) -> Markdown:
        return Markdown(markup.escape(numbers.listing(p.name for p in self._populations)))

    def metadata(self) -> Markdown:
        """Title, labels and `when-meta` flags for the filters. Front matter cannot compute them."""
        study, populations = self.results.study, self._populations
        settings = study.settings
        names = {"country": settings.country, "round": settings.round, "city": self.city}
        has = dict.fromkeys(study.texts, True) | {
            "national": any(p.summed for p in populations),
            "survey": bool(self._context["surveys"]),
            "questionnaires": bool(self._context["forms"]),
            "discussion": "discussion" in study.texts
            or any(p.trends or p.comparison or p.hiv or p.restatements for p in populations),
        }
        acronyms = catalogue()["acronyms"] | {
            p.key: p.name for p in populations if p.key.isupper() and len(p.key) > 1
        }
        data = {
            "title": label("appendix_title", **names) if self.city else settings.title,
            "subtitle": settings.title if self.city else label("report_subtitle", **names),
            "running": label("appendix_title" if self.city else "running_head", **names),
            "source": settings.source,
            "publisher": settings.publisher,
            "fonts": list(dict.fromkeys(font.family for font in study.fonts)),
            "logo": study.logo,
            "cover": not self.city,
            "has": has,
            "links": self._links,
            "labels": catalogue()["document"],
            "acronyms": acronyms | settings.acronyms,
            "references": study.references,
        }
        return Markdown(markup.data_block("meta", data))

    def _here(self, rows: Iterable[Any]) -> list[Any]:
        """The rows about this document's areas: all of them, or in an appendix its city's."""
        return [row for row in rows if self.city in ("", row.area)]

    def _text(self, section: str) -> Markup:
        text = self.results.study.texts.get(section)
        return markup.html_block(authored_html(self.results, text)) if text else Markup()


def _block(text: str) -> Markdown:
    # Jupyter's readers fall back on an object's repr when its Markdown is empty.
    return Markdown(f"\n\n{text.strip() or '<!-- -->'}\n\n")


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
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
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
    templates.globals |= {
        "tables": result_tables,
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
    templates.filters |= {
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
        "convergence": recruitment_figures.convergence,
    }
    templates.tests["same"] = lambda one, other: fold(one) == fold(other)
    templates.tests["within"] = lambda value, size: size.lower <= value <= size.upper
    return templates
