"""A study's text, as the filters get it."""

import base64
import io
import re

from PIL import Image

from pse_lib.analysis import analyse_folder
from pse_lib.present.authored import authored_html
from pse_lib.present.cross_references import with_unknown_references

BIB = "@report{board, author={{Lake Board}}, title={Approval}, year=2024}"


def picture(kind="PNG", size=(40, 20), **options):
    out = io.BytesIO()
    Image.new("RGB", size, "teal").save(out, kind, **options)
    return out.getvalue()


def printed(folder, section="ethics"):
    """The HTML within the authors' block without its pictures' data, and the text's findings."""
    results = with_unknown_references(analyse_folder(folder))
    html = authored_html(results, results.study.texts[section])
    inner = re.fullmatch('(?s)<div class="authored">(.*)</div>', html)[1]
    findings = [f for f in results.findings if f.place.file.startswith("text/")]
    return re.sub(' src="data:.*?"', "", inner), findings


def pictures(folder, section="ethics"):
    addresses = analyse_folder(folder).study.texts[section].pictures.values()
    return [Image.open(io.BytesIO(base64.b64decode(one.split(",")[1]))) for one in addresses]


def xref(to, typed):
    return f'<span class="xref" data-to="{to}">{typed}</span>'
