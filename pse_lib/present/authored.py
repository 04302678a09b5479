"""The authors' own text, with its placeholders filled in."""

import re
from collections.abc import Sequence
from html import escape, unescape
from typing import Any

from markdown_it.token import Token

from pse_lib.analysis.results import Placeholder, Results
from pse_lib.names import find, fold
from pse_lib.present.style import numbers
from pse_lib.study.text import Text, cited_keys, markdown


def authored_html(results: Results, text: Text) -> str:
    known = {fold(name): placeholder for name, placeholder in results.placeholders.items()}

    def placeholder(_: Any, tokens: Sequence[Token], i: int, *__: Any) -> str:
        return escape(_value(results, known[fold(tokens[i].content)]))

    def citation(_: Any, tokens: Sequence[Token], i: int, *__: Any) -> str:
        return f'<span class="cite">{escape(" ".join(cited_keys(tokens[i].content)))}</span>'

    parser = markdown()
    parser.add_render_rule("placeholder", placeholder)
    parser.add_render_rule("citation", citation)
    blocks = parser.parse(text.source)
    for token in (token for block in blocks for token in block.children or ()):
        if token.type == "image":
            token.attrs["src"] = text.pictures[str(token.attrs["src"])]
    return f'<div class="authored">{parser.renderer.render(blocks, parser.options, {})}</div>'


def opening_title(results: Results, text: Text) -> str:
    """The first heading, as plain text."""
    heading = re.search(r"<h\d>(.*?)</h\d>", authored_html(results, text), re.DOTALL)
    return unescape(re.sub(r"<.*?>", "", heading[1])) if heading else ""


def _value(results: Results, placeholder: Placeholder) -> str:
    if not placeholder.population:
        return str(getattr(results.study.settings, placeholder.quantity))
    population = results.population(placeholder.population)
    area = population.area(placeholder.area)
    values = {
        "size": numbers.size(area.size.estimate),
        "range": numbers.span(area.size),
        "percent": numbers.percentage(area.share.estimate),
        "percent_range": f"{numbers.span(area.share, numbers.percent)}%",
        "denominator": numbers.whole(area.final.denominator),
        "extrapolated": numbers.percentage(population.extrapolated_share, 0),
    }
    for burden in population.hiv:
        if burden.area == area.name:
            values["hiv_size"] = numbers.size(burden.people.estimate)
            values["hiv_range"] = numbers.span(burden.people)
            values["hiv_percent"] = numbers.percentage(burden.prevalence.estimate, 1)
    return values[placeholder.quantity]


def value_named(results: Results, name: str) -> str | None:
    known = find(name, results.placeholders)
    return _value(results, results.placeholders[known]) if known else None
