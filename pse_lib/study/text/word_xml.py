"""Prepare a Word file for Pandoc, which passes over some things in silence and guesses at others.

Text boxes become paragraphs, captions and titles get a sign, and what cannot be shown is named.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.dom import minidom
from xml.dom.minidom import Element

SIGN, END_OF_LABEL = "\ufdd0", "\ufdd1"  # Unicode keeps these for a program's own use
TEXT_PARTS = re.compile(r"word/(document\d*|footnotes|endnotes|styles|header\d*|footer\d*)\.xml")
# Pandoc would take these out of the text, as its metadata.
_ABOUT = {"subtitle", "author", "date", "abstract"}
_CHANGES = ("w:ins", "w:del", "w:moveFrom", "w:moveTo")
_DRAWINGS = ("mc:AlternateContent", "w:drawing", "w:pict", "w:object", "w:altChunk")
_SIDES = ("w:left", "w:right")
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"


@dataclass(frozen=True)
class Role:
    """What a paragraph is, if its text starts with its number between two `SIGN`s."""

    is_title: bool
    is_above: bool
    bookmarks: list[str]


@dataclass
class Prepared:
    data: bytes = b""
    roles: list[Role] = field(default_factory=list)
    differences: list[tuple[str, str]] = field(default_factory=list)  # a kind, and words near it
    text: str = ""  # all that should be printed
    width: int = 9000  # of the text on the page, in twentieths of a point


def prepare(archive: zipfile.ZipFile) -> Prepared:
    parts = {
        name: _parsed(archive.read(name))
        for name in filter(TEXT_PARTS.fullmatch, archive.namelist())
    }
    styles = _style_names(parts.pop("word/styles.xml", None))
    prepared, out = Prepared(), io.BytesIO()
    with zipfile.ZipFile(out, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            if name not in parts:
                # Pandoc only needs to find a picture, since it is read from the first archive.
                copy.writestr(name, b"" if "/media/" in name else archive.read(name))
            elif re.match("word/(header|footer)", name):
                if re.search(r"[^\W\d]", text := _text(parts[name])):
                    prepared.differences.append(("header", text))
            else:
                _simplify(parts[name], prepared)
                for paragraph in _all(parts[name], "w:p"):
                    _give_role(paragraph, styles, prepared)
                prepared.text += _text(parts[name])
                copy.writestr(name, parts[name].toxml().encode())
    prepared.data = out.getvalue()
    return prepared


def _parsed(data: bytes) -> Element:
    if b"<!DOCTYPE" in data.replace(b"\0", b""):
        raise ValueError
    root = minidom.parseString(data).documentElement
    if root is None or root.prefix != "w":
        raise ValueError
    return root


def _all(parent: Element, *tags: str) -> list[Element]:
    return [element for tag in tags for element in parent.getElementsByTagName(tag)]


def _value(parent: Element, tag: str, attribute: str = "w:val") -> str:
    return next((element.getAttribute(attribute) for element in _all(parent, tag)), "")


def _is_on(parent: Element, tag: str) -> bool:
    return bool(_all(parent, tag)) and _value(parent, tag) not in ("0", "false", "off")


def _text(parent: Element, tag: str = "w:t") -> str:
    return "".join(str(node.nodeValue) for t in _all(parent, tag) for node in t.childNodes)


def _around(element: Element, tag: str) -> Element | None:
    parent = element.parentNode
    while isinstance(parent, Element) and parent.tagName != tag:
        parent = parent.parentNode
    return parent if isinstance(parent, Element) else None


def _remove(*elements: Element) -> None:
    for element in elements:
        if isinstance(element.parentNode, Element):
            element.parentNode.removeChild(element)


def _put_after(element: Element, *new: Element) -> None:
    parent, following = element.parentNode, element.nextSibling
    assert isinstance(parent, Element) and isinstance(following, Element | minidom.Text | None)
    for node in new:
        parent.insertBefore(node, following)


def _new(near: Element, tag: str, *children: Element | str) -> Element:
    assert near.ownerDocument
    element = near.ownerDocument.createElement(tag)
    for child in children:
        element.appendChild(
            near.ownerDocument.createTextNode(child) if isinstance(child, str) else child
        )
    return element


def _style_names(root: Element | None) -> dict[str, set[str]]:
    """By id, a style's name and those of the styles that it is based on."""
    styles = {s.getAttribute("w:styleId"): s for s in _all(root, "w:style")} if root else {}

    def names(key: str) -> Iterator[str]:
        seen = set()
        while key in styles and key not in seen:
            seen.add(key)
            yield _value(styles[key], "w:name").lower()
            key = _value(styles[key], "w:basedOn")

    return {key: set(names(key)) for key in styles}


def _simplify(root: Element, prepared: Prepared) -> None:
    def note(kind: str, element: Element) -> None:
        prepared.differences.append((kind, _text(_around(element, "w:p") or element)))

    for kind, tags in (("changes", _CHANGES), ("comments", ("w:commentReference",))):
        for element in _all(root, *tags)[:1]:
            note(kind, element)
    for change in _all(root, "w:del", "w:moveFrom"):
        _remove(*_all(change, "w:r"))
    _remove(*_all(root, "w:tblCaption", "w:pPrChange", "w:rPrChange", "mc:Fallback"))
    for simple in _all(root, "w:fldSimple"):
        _write_out(simple)
    for run in _all(root, "w:r"):
        if not _all(run, "w:r") and _is_on(run, "w:vanish") and _text(run).strip():
            prepared.differences.append(("hidden", ""))
            _remove(run)
    for box in reversed(_all(root, "w:txbxContent")):
        if host := _around(box, "w:p"):
            # A frame that only keeps a picture and its caption together is no loss.
            if not _is_numbered(box):
                prepared.differences.append(("box", _text(box)))
            _put_after(host, *(node for node in box.childNodes if isinstance(node, Element)))
    for choice in _all(root, "mc:Choice"):
        if wrapper := _around(choice, "mc:AlternateContent"):
            _put_after(wrapper, *(node for node in choice.childNodes if isinstance(node, Element)))
            _remove(wrapper)
    for drawing in _all(root, *_DRAWINGS):
        pictures = _all(drawing, "a:blip", "v:imagedata")
        is_plain = _value(drawing, "a:graphicData", "uri") in (_PICTURE, "")
        if is_plain and len(pictures) == 1 and not pictures[0].getAttribute("r:link"):
            _mark_crop(drawing)
            if any(
                _value(drawing, "a:xfrm", key) not in ("", "0") for key in ("rot", "flipH", "flipV")
            ):
                note("turned", drawing)
        else:
            if pictures or not _all(drawing, "w:txbxContent"):
                note("drawing", drawing)
            _remove(drawing)
    sizes = [_value(root, "w:pgSz", "w:w"), *(_value(root, "w:pgMar", side) for side in _SIDES)]
    if all(size.isdecimal() for size in sizes):
        page, left, right = map(int, sizes)
        prepared.width = max(page - left - right, 1)


def _write_out(simple: Element) -> None:
    """Pandoc drops the words of a field in Word's short form, and keeps those of the long one."""
    begin, middle, end = signs = [_new(simple, "w:fldChar") for _ in range(3)]
    for sign, kind in zip(signs, ("begin", "separate", "end"), strict=True):
        sign.setAttribute("w:fldCharType", kind)
    code = _new(simple, "w:instrText", simple.getAttribute("w:instr"))
    shown = [node for node in simple.childNodes if isinstance(node, Element)]
    before = [_new(simple, "w:r", part) for part in (begin, code, middle)]
    _put_after(simple, *before, *shown, _new(simple, "w:r", end))
    _remove(simple)


def _mark_crop(drawing: Element) -> None:
    """What was cropped away is still in the file. Pandoc hands on a picture's title."""
    cuts = (max(int(_value(drawing, "a:srcRect", side) or 0), 0) / 100_000 for side in "ltrb")
    for properties in _all(drawing, "wp:docPr"):
        properties.setAttribute("title", SIGN + " ".join(map(str, cuts)))


def _is_numbered(parent: Element) -> bool:
    return _end_of_number(parent) is not None


def _end_of_number(parent: Element) -> Element | None:
    """The last element of the field with which Word numbers a caption."""
    code = ""
    for element in _all(parent, "*"):
        if element.tagName == "w:instrText":
            code += "".join(str(node.nodeValue) for node in element.childNodes)
        elif element.getAttribute("w:fldCharType") == "end":
            if "SEQ" in code.split():
                return _around(element, "w:r")
            code = ""
    return None


def _give_role(paragraph: Element, styles: dict[str, set[str]], prepared: Prepared) -> None:
    names = styles.get(_value(paragraph, "w:pStyle"), set())
    number, has_text = _end_of_number(paragraph), bool(_text(paragraph).strip())
    is_caption = bool(number) or any(name.endswith("caption") for name in names)
    pictures = [run for run in _all(paragraph, "w:r") if _all(run, "a:blip", "v:imagedata")]
    is_above = _is_on(paragraph, "w:keepNext")
    is_lone_picture = pictures and not has_text and not _all(paragraph, "w:numPr")
    if is_caption or is_lone_picture or names & {"title", *_ABOUT}:
        _remove(*_all(paragraph, "w:pPr"))  # with an indent, it would be a quotation
    if not has_text or not (is_caption or ("title" in names and "subtitle" not in names)):
        return
    if number:
        _put_after(number, _new(paragraph, "w:r", _new(paragraph, "w:t", END_OF_LABEL)))
    if is_caption and pictures and isinstance(parent := paragraph.parentNode, Element):
        moved = (_new(run, "w:r", *_all(run, "w:drawing", "w:pict")) for run in pictures)
        parent.insertBefore(_new(paragraph, "w:p", *moved), paragraph)
    bookmarks = [start.getAttribute("w:name") for start in _all(paragraph, "w:bookmarkStart")]
    sign = _new(paragraph, "w:t", f"{SIGN}{len(prepared.roles)}{SIGN}")
    paragraph.insertBefore(_new(paragraph, "w:r", sign), paragraph.firstChild)
    prepared.roles.append(Role(not is_caption, is_above and not pictures, bookmarks))
