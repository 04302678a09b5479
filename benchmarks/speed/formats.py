"""Files of the less usual kinds, written by hand so that they can claim any size."""

import io
import struct
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
import pyreadstat

_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text")
)
ONE = 'office:value-type="float" office:value="1"'


def ods(sheets: Mapping[str, Iterable[str]]) -> bytes:
    """Each sheet is given as the XML of its rows."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        with archive.open("content.xml", "w") as part:
            part.write(f"<office:document-content {_SPACES}><office:body>".encode())
            part.write(b"<office:spreadsheet>")
            for title, rows in sheets.items():
                part.write(f'<table:table table:name="{title}">'.encode())
                part.writelines(row.encode() for row in rows)
                part.write(b"</table:table>")
            part.write(b"</office:spreadsheet></office:body></office:document-content>")
    return out.getvalue()


def ods_row(cells: str, times: int = 1) -> str:
    return f'<table:table-row table:number-rows-repeated="{times}">{cells}</table:table-row>'


def ods_cell(value: str = "", times: int = 1) -> str:
    return f'<table:table-cell table:number-columns-repeated="{times}" {value}/>'


def xls_with_far_cells(rows: int, sheets: int = 1) -> bytes:
    import xlwt

    book, out = xlwt.Workbook(), io.BytesIO()
    for number in range(sheets):
        sheet = book.add_sheet(f"s{number}")
        for row in range(rows):
            sheet.write(row, 255, 1)
    book.save(out)
    return out.getvalue()


def labelled(kind: str, rows: pd.DataFrame, **options: Any) -> bytes:
    """`kind` is sav, zsav, dta or xpt."""
    writer = {"zsav": "sav", "xpt": "xport"}.get(kind, kind)
    options |= {"compress": True} if kind == "zsav" else {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table"
        getattr(pyreadstat, f"write_{writer}")(rows, str(path), **options)
        return path.read_bytes()


def ones(kind: str, rows: int, columns: int) -> bytes:
    return labelled(kind, pd.DataFrame(1.0, range(rows), [f"c{i}" for i in range(columns)]))


def inflated_zsav(blocks: int, code: bytes) -> bytes:
    """It does not state its rows. Each block unpacks to 4 MB of one compression code."""
    plain, size = ones("zsav", 1, 100), 4_000_000
    here = plain.index(struct.pack("<ii", 999, 0)) + 8
    block = zlib.compress(code * size)
    places = (here + 24 + i * len(block) for i in range(blocks))
    return b"".join(
        [
            plain[:80] + struct.pack("<i", -1) + plain[84:here],
            struct.pack("<qqq", here, here + 24 + blocks * len(block), 24 + 24 * blocks),
            block * blocks,
            struct.pack("<qqii", -100, 0, size, blocks),
            *(struct.pack("<qqii", 0, place, size, len(block)) for place in places),
        ]
    )
