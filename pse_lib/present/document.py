"""What the chapters call: `doc` writes passages and inline values from one `Results`."""

from collections.abc import Collection, Mapping
from functools import cached_property, partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pandas as pd

from pse_lib.analysis.results import Results
from pse_lib.cache import Cache
from pse_lib.language import catalogue, label
from pse_lib.names import nearest_few
from pse_lib.paths import CHAPTERS, PROJECT
from pse_lib.present.authored import value_named
from pse_lib.present.contents import Contents, Record, UnknownName
from pse_lib.present.export import records
from pse_lib.present.file_links import file_links
from pse_lib.present.passages import filled_in
from pse_lib.present.style import markup, notebook
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.markup import Inline, Markdown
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
        project: Path = PROJECT,
        in_notebook: bool = False,
    ) -> None:
        self._view = view = View(results, city, project)
        self._project, self._in_notebook = project, in_notebook
        self._draw = partial(
            Chart.pictures, formats=formats, fonts=results.study.fonts, cache=cache
        )
        self.results, self.city = view.results, Inline(city)
        self._links = file_links(written or {}, formats, city)
        self.country, self.round = Inline(view.settings.country), Inline(view.settings.round)

    def __repr__(self) -> str:
        return f"<Document for {self.city or self.country}, {self.round}>"

    @property
    def estimates(self) -> pd.DataFrame:
        """The rows of `pse estimate`, in a new frame each time."""
        frame = pd.DataFrame(records(self.results))
        return frame[frame["area"] == self.city].reset_index(drop=True) if self.city else frame

    def value(self, name: str) -> Inline:
        """What {{ name }} prints in the authors' text."""
        if (value := value_named(self.results, name)) is None:
            close = ", ".join(nearest_few(name, self.results.placeholders))
            raise UnknownName(f'This study publishes no result "{name}". The nearest are {close}.')
        return Inline(value)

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
        main = self._project / "report" / ("appendix.qmd" if self.city else "report.qmd")
        has = dict.fromkeys(self._view.study.texts, True) | _flags(self._view)
        return Contents(main, self._filled_in, has)

    def write(self, passage: str) -> Markdown:
        """chapters/passages/<passage>.qmd, filled in."""
        record = notebook.as_html if self._in_notebook else None
        return self._block(self._filled_in(passage, record))

    def text(self, section: str) -> Markdown:
        """The authors' text/<section>.md, or nothing."""
        return self._block(self._view.text(section))

    def _filled_in(self, passage: str, record: Record | None) -> str:
        with_values = Passage(f"passages/{passage}", _values(passage, self._view))
        return filled_in(with_values, self._view, self._draw, record)

    def _block(self, text: str) -> Markdown:
        text = notebook.plain_markdown(text) if self._in_notebook else text
        # Jupyter's readers fall back on an object's repr when its Markdown is empty.
        return Markdown(f"\n\n{text.strip() or '<!-- -->'}\n\n")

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


def _values(passage: str, view: View) -> object:
    """summary/at-a-glance has its values from summary.AtAGlance. A team's own passage has none."""
    chapter, _, name = passage.partition("/")
    module = f"pse_lib.present.sections.{chapter}"
    is_ours = (CHAPTERS / "passages" / f"{passage}.qmd").is_file()
    if not (is_ours and chapter.isidentifier() and find_spec(module)):
        return None
    section = getattr(import_module(module), name.title().replace("-", ""), None)
    return section(view) if section else None
