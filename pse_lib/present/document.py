"""What the chapters call: `doc` writes passages and inline values from one `Results`."""

from collections.abc import Collection, Iterable, Mapping
from functools import partial
from pkgutil import resolve_name
from typing import Any

from markupsafe import Markup

from pse_lib.analysis.results import Results
from pse_lib.cache import Cache
from pse_lib.language import catalogue, label
from pse_lib.present.authored import authored_html
from pse_lib.present.estimate_names import methods_of
from pse_lib.present.figures.results import few
from pse_lib.present.file_links import file_links
from pse_lib.present.legacy import templates
from pse_lib.present.passages import filled_in
from pse_lib.present.questionnaires import questionnaires
from pse_lib.present.style import markup, numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.markup import Markdown
from pse_lib.present.tables import participants
from pse_lib.present.values import Passage
from pse_lib.present.view import View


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
        self._view = View(results, city)
        self._draw = partial(
            Chart.pictures, formats=formats, fonts=results.study.fonts, cache=cache
        )
        results = self._view.results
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
            "large": not city and not few(results.cities),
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
        """chapters/passages/summary/at-a-glance.qmd has its values from summary.AtAGlance."""
        if "/" in passage:
            chapter, name = passage.split("/")
            section = resolve_name(
                f"pse_lib.present.sections.{chapter}:{name.title().replace('-', '')}"
            )
            whole = Passage(f"passages/{passage}", section(self._view))
            return _block(filled_in(whole, self._view, self._draw))
        template = templates().get_template(f"passages/{passage}.qmd")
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
