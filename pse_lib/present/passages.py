"""Fill in a passage. Whatever it prints passes here, so no text goes in unescaped."""

from collections.abc import Callable, Mapping
from functools import cache

import jinja2
from markupsafe import Markup

from pse_lib.language import capital
from pse_lib.paths import CHAPTERS
from pse_lib.present.contents import Record
from pse_lib.present.style import markup, numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.table import Table, bare_html, without
from pse_lib.present.values import Count, Passage
from pse_lib.present.view import View

Draw = Callable[[Chart], Mapping[str, str]]


def filled_in(passage: Passage, view: View, draw: Draw, record: Record | None = None) -> Markup:
    """With `record`, each table and chart goes there and is not laid out."""
    everywhere = {
        "country": view.settings.country,
        "round": view.settings.round,
        "city": view.city,
        "several_populations": view.several,
        "several_areas": len(view.places) > 1,
        "many_areas": view.large,
        "triangulation": view.settings.triangulation.method,
    }
    own = vars(passage.values) if passage.values else {}
    template = environment().get_template(f"{passage.file}.qmd")
    return Markup(template.render(everywhere | own, _view=view, _draw=draw, _record=record))


@jinja2.pass_context
def _printed(context: jinja2.runtime.Context, value: object) -> Markup:
    if (record := context["_record"]) and isinstance(value, Table | Chart):
        unlisted = context["_view"].unlisted
        return Markup(record(without(value, unlisted) if isinstance(value, Table) else value))
    match value:
        case Markup():
            return value
        case str() | Count():
            return markup.escape(_words(value))
        case Table():
            return markup.html_block(bare_html(without(value, context["_view"].unlisted)))
        case Chart():
            return markup.data_block("figure", {**context["_draw"](value), "notes": value.notes})
        case Passage():
            return filled_in(value, context["_view"], context["_draw"], record)
        case jinja2.Undefined():
            return Markup(str(value))  # which raises, with the name
    raise TypeError(f"{context.name} prints {value!r}. Its section must round a number first.")


def _words(value: str | Count) -> str:
    return numbers.in_words(value) if isinstance(value, Count) else value


@cache
def environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(CHAPTERS),
        undefined=jinja2.StrictUndefined,
        autoescape=True,  # so that `Markup` stays markup
        finalize=_printed,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        comment_start_string="<!--",  # Jinja's own {# opens an identifier in Quarto
        comment_end_string="-->",
    )
    # Jinja's own filters and tests are taken away: choosing and counting belong in Python.
    environment.filters = {"capital": lambda value: capital(_words(value))}
    environment.tests = {}
    environment.globals = {}
    return environment
