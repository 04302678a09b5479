"""Put a study's own font into the finished web page and Word file."""

import base64
import html
import io
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

from pse_lib.errors import RenderError
from pse_lib.records import Font


def save_fonts(fonts: Sequence[Font], folder: Path) -> None:
    """For Typst, which finds a font by the name inside its file."""
    folder.mkdir(exist_ok=True)
    for i, font in enumerate(fonts):
        (folder / f"study-{i}.ttf").write_bytes(font.data)


def embed_in_page(fonts: Sequence[Font], file: Path) -> None:
    page = file.read_text(encoding="utf-8")
    used = set(map(ord, html.unescape(page)))
    faces = "".join(
        f'@font-face {{ font-family: "{font.family}"; font-weight: {font.weight}; '
        f"font-style: {'italic' if font.italic else 'normal'}; "
        f"src: url(data:font/woff;base64,{_subset(font, used)}); }}\n"
        for font in fonts
    )
    names = "".join(f'"{name}", ' for name in dict.fromkeys(font.family for font in fonts))
    style = f'{faces}body {{ font-family: {names}"Source Sans 3", system-ui, sans-serif; }}'
    file.write_text(page.replace("</head>", f"<style>{style}</style>\n</head>", 1), "utf-8")


def _subset(font: Font, used: set[int]) -> str:
    """A whole Chinese font would add many megabytes to the page."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    out, cutter = io.BytesIO(), subset.Subsetter()
    try:
        face = TTFont(io.BytesIO(font.data), recalcTimestamp=False)
        cutter.populate(unicodes=used & font.characters)
        cutter.subset(face)
        face.flavor = "woff"
        face.save(out)
    except Exception as error:  # fontTools has no one error for a damaged file
        raise RenderError(f"The font {font.family} is damaged. Try another copy.") from error
    return base64.b64encode(out.getvalue()).decode()


def name_in_word_file(fonts: Sequence[Font], file: Path) -> None:
    """Word takes one name for Latin text, and one for each of two classes of other scripts."""
    latin = next((font for font in fonts if font.has_latin), None)
    other = next((font for font in fonts if not font.has_latin), fonts[0])
    names = dict.fromkeys(["cs", "eastAsia"], other.family)
    if latin:
        names |= dict.fromkeys(["ascii", "hAnsi"], latin.family)
    replaced = {key.lower() for key in names}

    def renamed(match: re.Match[str]) -> str:
        found = dict(re.findall(r'w:(\w+)="([^"]*)"', match[0]))
        if found.get("ascii") == "Consolas":  # code
            return match[0]
        kept = {k: v for k, v in found.items() if k.lower().removesuffix("theme") not in replaced}
        return "<w:rFonts " + "".join(f'w:{k}="{v}" ' for k, v in (kept | names).items()) + "/>"

    with zipfile.ZipFile(io.BytesIO(file.read_bytes())) as old, zipfile.ZipFile(file, "w") as new:
        for part in old.infolist():
            content = old.read(part)
            if part.filename == "word/styles.xml":
                content = re.sub(r"<w:rFonts [^>]*/>", renamed, content.decode()).encode()
            new.writestr(part, content)
