"""Word's XML, and the mending of what Pandoc and Quarto write against its schemas."""

from typing import TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element
NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}
# Each element's children, in the schema's order. Any other child comes at the star, or last.
_ORDER = {
    "w:p": "pPr *",
    "w:tbl": "tblPr tblGrid *",
    "w:pPr": """pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr
        suppressLineNumbers pBdr shd tabs suppressAutoHyphens kinsoku wordWrap overflowPunct
        topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd snapToGrid spacing ind
        contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment
        textboxTightWrap outlineLvl divId cnfStyle rPr sectPr""",
    "w:rPr": """ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike
        outline shadow emboss imprint noProof snapToGrid vanish webHidden color spacing w kern
        position sz szCs highlight u effect bdr shd fitText vertAlign rtl cs em lang""",
    "w:tblPr": """tblStyle tblpPr tblOverlap bidiVisual tblStyleRowBandSize tblStyleColBandSize
        tblW jc tblCellSpacing tblInd tblBorders shd tblLayout tblCellMar tblLook tblCaption
        tblDescription""",
    "w:tcPr": """cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection
        tcFitText vAlign hideMark""",
    "w:tblBorders": "top start left bottom end right insideH insideV",
    "w:tcBorders": "top start left bottom end right insideH insideV",
    "w:tcMar": "top start left bottom end right",
    "w:sectPr": """* footnotePr endnotePr type pgSz pgMar paperSrc pgBorders lnNumType pgNumType
        cols formProt vAlign noEndnote titlePg textDirection bidi rtlGutter docGrid
        printerSettings sectPrChange""",
    "m:rPr": "lit nor scr sty brk aln",
    "m:dPr": "begChr sepChr endChr grow shp",
    "m:mcPr": "count mcJc",
    "m:groupChrPr": "chr pos vertJc",
}


def tag(name: str) -> str:
    """The full name of an element or attribute such as `w:val`."""
    prefix, _, local = name.partition(":")
    return f"{{{NAMESPACES[prefix]}}}{local}"


def find(root: Element, path: str) -> list[Element]:
    return list(root.xpath(path, namespaces=NAMESPACES))


def mend(root: Element) -> None:
    for table in find(root, "//w:tbl[not(w:tblGrid)]"):
        grid = etree.SubElement(table, tag("w:tblGrid"))
        grid.extend(etree.Element(tag("w:gridCol")) for _ in find(table, "w:tr[1]/w:tc"))
    # Ordinary text in a formula may not have a formula's style, only that of text.
    for style in find(root, "//m:rPr[m:nor]/m:sty"):
        properties, text = style.getparent(), etree.Element(tag("w:rPr"))
        text.extend(etree.Element(tag(f"w:{x}")) for x in "bi" if x in style.get(tag("m:val")))
        properties.remove(style)
        properties.addnext(text)
    for name, order in _ORDER.items():
        places = {tag(name[:2] + child): i for i, child in enumerate(order.split())}
        rest = places.pop(tag(name[:2] + "*"), len(places))
        for parent in find(root, f"//{name}[*[2]]"):
            _put_in_order(parent, places, rest)


def _put_in_order(parent: Element, places: dict[str, int], rest: int) -> None:
    """Keep one of each child, so that the innermost choice holds.

    Pandoc writes a cell's alignment before that of the table around it, so the first stays.
    Quarto adds a second list of properties to overrule the first, so those go in front.
    """
    seen: dict[str, Element] = {}
    for child in list(parent):
        if child.tag in seen:
            seen[child.tag][:0] = list(child)
            parent.remove(child)
        elif child.tag in places:
            seen[child.tag] = child
    children = sorted(parent, key=lambda child: places.get(child.tag, rest))
    if children != list(parent):
        parent[:] = children
