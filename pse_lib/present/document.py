"""What the chapters call: `doc` writes passages and inline values from one `Results`."""

from collections.abc import Collection, Mapping
from functools import cached_property, partial
from pkgutil import resolve_name

from pse_lib.analysis.results import Results
from pse_lib.cache import Cache
from pse_lib.paths import PROJECT
from pse_lib.present.contents import Contents, Record
from pse_lib.present.file_links import file_links
from pse_lib.present.metadata import flags, metadata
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
        has = dict.fromkeys(self._view.study.texts, True) | flags(self._view)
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
        return Markdown(metadata(self._view, self._links))


def _inline(text: str) -> Markdown:
    return Markdown(markup.escape(text))


def _block(text: str) -> Markdown:
    # Jupyter's readers fall back on an object's repr when its Markdown is empty.
    return Markdown(f"\n\n{text.strip() or '<!-- -->'}\n\n")
