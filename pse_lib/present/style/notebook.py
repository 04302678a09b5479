"""A passage for a notebook, which has neither Pandoc's Markdown nor our filters."""

import base64
import re
from html import escape

from markupsafe import Markup

from pse_lib.present.style import markup
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.table import Table

_PANDOC_ONLY = re.compile(r"^ *:::.*$|^```(\{=html\})?$| *\{[#.][^{}\n]*\}$", re.MULTILINE)


def as_html(thing: Table | Chart) -> Markup:
    if isinstance(thing, Table):
        return markup.html_block(thing._repr_html_())
    svg = base64.b64encode(thing.pictures(["pdf"])["svg"].encode()).decode()
    picture = f'<p><img alt="{escape(thing.alt)}" src="data:image/svg+xml;base64,{svg}"></p>'
    return markup.html_block(picture + "".join(f"<p>{escape(note)}</p>" for note in thing.notes))


def plain_markdown(text: str) -> str:
    return _PANDOC_ONLY.sub("", text)
