"""Finish a Word file: what Pandoc cannot do, from the properties that the filter left in it."""

import io
import re
import sys
import zipfile
from collections.abc import Sequence
from copy import deepcopy
from pathlib import Path

from lxml import etree

from pse_lib.errors import RenderError
from pse_lib.records import Font
from pse_lib.render.word_xml import Element, find, mend, tag

THEME = {"main-colour": "153E5C", "tint-colour": "EDF3F7"}  # as they are in reference.docx
PAPERS = {"a4": (11906, 16838), "letter": (12240, 15840)}  # in twentieths of a point
_UNITS = {"pt": 20, "pc": 240, "pi": 240, "in": 1440, "cm": 1440 / 2.54, "mm": 144 / 2.54}
_CORE, _CUSTOM, _STYLES = "docProps/core.xml", "docProps/custom.xml", "word/styles.xml"
_TEXT = re.compile(r"word/(document|footnotes|comments|header\d*|footer\d*)\.xml")


def finish(file: Path, fonts: Sequence[Font] = ()) -> None:
    """Finishing a file again changes nothing, so Quarto and `pse render` may both do it."""
    with zipfile.ZipFile(file) as old:
        entries = [(entry, old.read(entry)) for entry in old.infolist()]
    parser = etree.XMLParser(huge_tree=True, resolve_entities=False)
    parts = {
        entry.filename: etree.fromstring(content, parser)
        for entry, content in entries
        if entry.filename in (_CORE, _CUSTOM, _STYLES) or _TEXT.fullmatch(entry.filename)
    }
    _finish_parts(parts, fonts)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as new:
        for entry, content in entries:
            if (part := parts.get(entry.filename)) is not None:
                content = etree.tostring(part, encoding="UTF-8", standalone=True)
            packed = entry.filename.endswith(".png")
            new.writestr(entry, content, zipfile.ZIP_STORED if packed else zipfile.ZIP_DEFLATED)
    file.write_bytes(out.getvalue())


def finish_after_quarto(written: str) -> None:
    """For report/finish.py. Quarto names the files that it wrote, one on each line."""
    for name in written.splitlines():
        if name.endswith(".docx"):
            try:
                finish(Path(name))
            except (RenderError, OSError) as error:
                sys.exit(f"{name} could not be finished. {error}")


def _finish_parts(parts: dict[str, Element], fonts: Sequence[Font]) -> None:
    document, styles = parts["word/document.xml"], parts[_STYLES]
    core, properties = (parts.get(name, etree.Element("none")) for name in (_CORE, _CUSTOM))
    given = {item.get("name"): "".join(item.itertext()).strip() for item in properties}
    texts = [part for name, part in parts.items() if _TEXT.fullmatch(name)]
    _set_paper(document, given.get("paper"))
    _share_page_layout(document)
    _recolour(styles, given)
    _style_plain_tables(document, styles)
    if fonts:
        name_in_word_file(fonts, styles)
    for part in texts:
        _fill_running_head(part, given.get("running") or core.findtext("{*}title", ""))
        mend(part)
    mend(styles)
    _drop_metadata(properties, texts)


def _fill_running_head(part: Element, text: str) -> None:
    for paragraph in find(part, "/w:hdr//w:p | /w:ftr//w:p"):
        # Word may have split the text when someone saved the reference.
        pieces = find(paragraph, "w:r[w:rPr/w:rStyle/@w:val='RunningHead']/w:t")
        for i, piece in enumerate(pieces):
            piece.text = None if i else text or None


def _set_paper(document: Element, paper: str | None) -> None:
    if not paper:
        return
    if paper.lower() not in PAPERS:
        raise RenderError(f'"paper" is "{paper}". Give {" or ".join(PAPERS)}.')
    for section in find(document, "//w:sectPr"):
        size, margins = section.find(tag("w:pgSz")), section.find(tag("w:pgMar"))
        if size is None:
            size = etree.SubElement(section, tag("w:pgSz"))
        old_width = _length(size, "w:w")
        _resize(size, PAPERS[paper.lower()])
        if old_width and margins is not None:  # tables and tabs are made for the text's width
            each = (_length(size, "w:w") - old_width) // 2
            for side in ("w:left", "w:right"):
                margins.set(tag(side), str(max(0, _length(margins, side) + each)))


def _length(element: Element, name: str) -> int:
    """In twentieths of a point. Word writes whole numbers, but other programs may not."""
    text = element.get(tag(name), "0")
    if unit := _UNITS.get(text[-2:]):
        return round(float(text[:-2]) * unit)
    return round(float(text))


def _resize(size: Element, sides: Sequence[int]) -> None:
    width, height = sorted(sides, reverse=size.get(tag("w:orient")) == "landscape")
    size.attrib.pop(tag("w:code"), None)  # the old paper, as a printer knows it
    size.attrib.update({tag("w:w"): str(width), tag("w:h"): str(height)})


def _share_page_layout(document: Element) -> None:
    """The sections that Quarto adds for landscape pages have no margins, head or page number."""
    sections = find(document, "//w:sectPr")
    for section in find(document, "//w:pPr/w:sectPr[not(w:pgMar)]"):
        own = {child.tag: child for child in section}
        for child in list(sections[-1]):
            if child.tag == tag("w:pgSz") and child.tag in own:
                _resize(own[child.tag], (_length(child, "w:w"), _length(child, "w:h")))
            elif child.tag in (tag("w:titlePg"), tag("w:pgNumType")) and section is sections[0]:
                section.append(child)  # the cover, and the first page's number, come only once
            elif child.tag not in own:
                section.append(deepcopy(child))


def _recolour(styles: Element, given: dict[str, str]) -> None:
    new = {}
    for key, old in THEME.items():
        if colour := given.get(key):
            if not re.fullmatch("#[0-9a-fA-F]{6}", colour):
                raise RenderError(f'"{key}" is "{colour}". Give a colour such as "#{old.lower()}".')
            new[old] = colour[1:].upper()
    for path, name in (("w:color", "w:val"), ("*", "w:color"), ("*", "w:fill")):
        for element in find(styles, f"//{path}[@{name}]"):
            old = element.get(tag(name))
            element.set(tag(name), new.get(old.upper(), old))


def _style_plain_tables(document: Element, styles: Element) -> None:
    """Pandoc gives cells the style of a list's items, so no reference can tell the two apart."""
    if not {"TableHead", "TableText"} <= set(find(styles, "w:style/@w:styleId")):
        return
    for style in find(document, "//w:tc/w:p/w:pPr[not(w:numPr)]/w:pStyle[@w:val='Compact']"):
        in_head = find(style, "ancestor::w:tr[1]/w:trPr/w:tblHeader")
        style.set(tag("w:val"), "TableHead" if in_head else "TableText")


def name_in_word_file(fonts: Sequence[Font], styles: Element) -> None:
    """Word takes one name for Latin text, and one for each of two classes of other scripts."""
    latin = next((font for font in fonts if font.has_latin), None)
    other = next((font for font in fonts if not font.has_latin), fonts[0])
    names = dict.fromkeys(["cs", "eastAsia"], other.family)
    if latin:
        names |= dict.fromkeys(["ascii", "hAnsi"], latin.family)
    for choice in find(styles, "//w:rFonts[not(@w:ascii='Consolas')]"):  # code keeps its font
        for script, family in names.items():
            choice.attrib.pop(tag("w:cstheme" if script == "cs" else f"w:{script}Theme"), None)
            choice.set(tag(f"w:{script}"), family)


def _drop_metadata(properties: Element, texts: Sequence[Element]) -> None:
    """Pandoc copies every key of the metadata, and some hold paths of this machine.

    A property stays if it starts with a capital, as a person's do, or if a field prints it.
    """
    codes = [code for part in texts for code in find(part, "//w:fldSimple/@w:instr")]
    codes += ["".join(find(part, "//w:instrText/text()")) for part in texts]  # Word splits these
    kept = {"running", *re.findall(r'DOCPROPERTY\s+"?([\w-]+)', " ".join(codes))}
    for item in list(properties):
        if item.get("name") not in kept and not item.get("name")[:1].isupper():
            properties.remove(item)
