"""Where each character stands in a PDF, in the form that pdfplumber's functions take.

pdfplumber's own pages also describe every rule and colour, which doubles the time.
PDFium is quicker still, but it drops a word that is printed over the same word.
"""

from dataclasses import dataclass
from functools import cache

from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTFigure, LTImage
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage


@dataclass(frozen=True)
class Sheet:
    width: float
    height: float
    chars: list[dict]
    images: list[LTImage]


class WithoutLines(PDFPageAggregator):
    def paint_path(self, *path):
        pass


@cache
def sheets(path):
    resources = PDFResourceManager()
    device, read = WithoutLines(resources), []
    with path.open("rb") as file:
        for page in PDFPage.get_pages(file):
            PDFPageInterpreter(resources, device).process_page(page)
            layout = device.get_result()
            items = list(flattened(layout))
            chars = [placed(item, layout.height) for item in items if isinstance(item, LTChar)]
            images = [item for item in items if isinstance(item, LTImage)]
            read.append(Sheet(layout.width, layout.height, chars, images))
    return read


def flattened(layout):
    for item in layout:
        yield from flattened(item) if isinstance(item, LTFigure) else [item]


def placed(char, height):
    return {
        "text": char.get_text(),
        "fontname": char.fontname,
        "upright": char.upright,
        "x0": char.x0,
        "x1": char.x1,
        "top": height - char.y1,
        "doctop": height - char.y1,
        "bottom": height - char.y0,
    }
