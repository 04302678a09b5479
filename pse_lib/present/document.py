"""What the chapters call: `doc` writes passages and inline values from one `Results`."""

from collections.abc import Collection, Mapping
from functools import cached_property, partial
from pkgutil import resolve_name

from pse_lib.analysis.results import Results
from pse_lib.cache import Cache
from pse_lib.language import catalogue, label
from pse_lib.paths import PROJECT
from pse_lib.present.contents import Contents, Record
from pse_lib.present.file_links import file_links
from pse_lib.present.passages import filled_in
from pse_lib.present.style import markup, numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.markup import Markdown
from pse_lib.present.style.table import Table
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
        self._view = view = View(results, city)
        self._draw = partial(
            Chart.pictures, formats=formats, fonts=results.study.fonts, cache=cache
        )
        self.results, self.city = view.results, city
        self._links = file_links(written or {}, formats, city)
        self.country, self.round = _inline(view.settings.country), _inline(view.settings.round)
        self.cities = _inline(numbers.area_names(view.places))
        self.populations = _inline(numbers.listing(p.name for p in view.populations))

    @property
    def labels(self) -> set[str]:
        """The id of every section, table and figure in the chapters and their passages."""
        return self._contents.labels

    @property
    def tables(self) -> Mapping[str, Table]:
        return self._contents.tables

    @property
    def figures(self) -> Mapping[str, Chart]:
        return self._contents.figures

    @cached_property
    def _contents(self) -> Contents:
        main = PROJECT / "report" / ("appendix.qmd" if self.city else "report.qmd")
        has = dict.fromkeys(self._view.study.texts, True) | _flags(self._view)
        return Contents(main, self._filled_in, has)

    def write(self, passage: str) -> Markdown:
        return _block(self._filled_in(passage))

    def _filled_in(self, passage: str, record: Record | None = None) -> str:
        """chapters/passages/summary/at-a-glance.qmd has its values from summary.AtAGlance."""
        chapter, name = passage.split("/")
        class_name = name.title().replace("-", "")
        section = resolve_name(f"pse_lib.present.sections.{chapter}:{class_name}")
        with_values = Passage(f"passages/{passage}", section(self._view))
        return filled_in(with_values, self._view, self._draw, record)

    def text(self, section: str) -> Markdown:
        """The authors' text/<section>.md, or nothing."""
        return _block(self._view.text(section))

    def metadata(self) -> Markdown:
        """Title, labels and `when-meta` flags for the filters. Front matter cannot compute them."""
        view = self._view
        study, settings = view.study, view.settings
        names = {"country": settings.country, "round": settings.round, "city": self.city}
        acronyms = catalogue()["acronyms"] | {
            p.key: p.name for p in view.everyone if p.key.isupper() and len(p.key) > 1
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
            "has": dict.fromkeys(study.texts, True) | _flags(view),
            "links": self._links,
            "labels": catalogue()["document"],
            "acronyms": acronyms | settings.acronyms,
            "references": study.references,
        }
        return Markdown(markup.data_block("meta", data))


def _flags(view: View) -> dict[str, bool]:
    """What the chapters test with `when-meta="has.<name>"`, beside the names of the texts."""
    study, populations = view.study, view.populations
    triangulation = view.settings.triangulation.method
    everyone = view.everyone
    planning = {
        "maps": bool(view.mapped),
        "provinces": any(p.provinces for p in everyone),
        "totals": bool(view.totals),
        "groups": any(p.groups for p in everyone),
        "coverage": any(p.coverage for p in everyone),
    }
    return planning | {
        "planning": any(planning.values()),
        "survey": bool(view.surveys),
        "anchored-multiplier": triangulation == "anchored-multiplier",
        "median": triangulation == "median" and view.any_compared,
        "nothing-to-combine": triangulation == "median" and not view.any_compared,
        "national": any(p.summed for p in populations),
        "discussion": "discussion" in study.texts
        or any(p.trends or p.comparison or p.hiv or p.restatements for p in everyone),
        "restated": any(p.restatements for p in populations),
        "rounds": bool(study.rounds),
        "comparison": bool(study.comparison),
        "hiv": any(p.hiv for p in everyone),
        "questionnaires": bool(view.forms),
        "own-forms": bool(study.forms),
        "model-forms": not study.forms,
    }


def _inline(text: str) -> Markdown:
    return Markdown(markup.escape(text))


def _block(text: str) -> Markdown:
    # Jupyter's readers fall back on an object's repr when its Markdown is empty.
    return Markdown(f"\n\n{text.strip() or '<!-- -->'}\n\n")
