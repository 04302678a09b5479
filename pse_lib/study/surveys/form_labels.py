"""KoBoToolbox's export with labels, turned back into names and codes through the study's form."""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from pse_lib.errors import InputError, refusal
from pse_lib.records import Place
from pse_lib.registry import BY_ID, TABLES
from pse_lib.study.files import Folder, Grid, as_text, heading, is_filled
from pse_lib.study.files.delimited import OF_KOBO
from pse_lib.study.forms import Form
from pse_lib.study.forms.coded import Coder
from pse_lib.study.forms.exported import Column, Fit, fits
from pse_lib.study.forms.joined import table_forms
from pse_lib.study.forms.outline import Outline, read_groups, read_sources, texts
from pse_lib.study.forms.read import read_shelf
from pse_lib.study.settings import Settings
from pse_lib.study.settings.direct import DirectOptions
from pse_lib.study.settings.nsum import NsumOptions
from pse_lib.study.settings.tables import SurveyFile, codes_for
from pse_lib.study.surveys.headings import WHERE, Headings, SurveyLayout
from pse_lib.study.tables.areas import read_areas

_REMEDY = (
    'In KoBoToolbox, export it again with "XML values and headers". Or download the form that was '
    "fielded as a workbook, and put it in the folder questionnaires."
)
_LINKS = ("recruiter", "coupon")  # a respondent-driven survey needs one of the two
_PLACES = (*WHERE, "division")


@dataclass(frozen=True)
class Relabelled:
    grid: Grid  # the same rows and columns, under the questions' names
    top: int  # the header's position in the grid
    headings: Sequence[str]  # the file's own, column by column
    form: str  # its file, or "" for the standard modules
    options: frozenset[int]  # the columns that are options of a select_multiple


def through_form(
    folder: Folder,
    settings: Settings,
    layout: SurveyLayout,
    coding: SurveyFile,
    file: str,
    grid: Grid,
) -> Relabelled | None:
    """None for a file that has names for headings, or that can be read by its own."""
    wanted = Headings(layout, coding)
    top = _header_row(grid, wanted)
    header = [as_text(cell) for cell in grid[top]] if grid else []
    if not any(map(_is_sentence, header)) and not folder.files("questionnaires"):
        return None
    if _is_readable(folder, settings, wanted, header):
        return None
    place, outline = Place(file, row=top + 1), _outline(folder, settings)
    fit = _best(place, read_shelf(folder).forms, header, wanted)
    fit = fit or _best(place, _standard_forms(outline, layout.name), header, wanted)
    if fit is None:
        if _has_labels(header) and not any(map(_is_sentence, _mapped(wanted))):
            message = "The headings are the labels of questions, and no form of the study has them."
            raise refusal(place, message, _REMEDY)
        return None
    _check_settled(place, fit, header, wanted)
    _check_complete(folder, place, fit, header, wanted, _named(outline))
    names = _names(fit, header, wanted)
    coder = Coder(fit, _declared(coding), _places(folder, settings))
    recoded = [list(cells) for cells in grid]
    recoded[top] = [*names]
    for i, column in fit.found.items():
        ours = _ours(wanted, names[i])
        is_part = ours in layout.lists or ours in layout.identifiers
        use = "place" if ours in _PLACES else "key" if is_part else layout.columns.get(ours)
        coder.recode(Place(file, column=header[i]), column, use, recoded, top, i)
    options = frozenset(i for i, column in fit.found.items() if column.option)
    return Relabelled(recoded, top, header, fit.form.file, options)


def _header_row(grid: Grid, wanted: Headings) -> int:
    def score(i: int) -> tuple[int, int]:
        names = [heading(cell) for cell in grid[i] if cell != ""]
        return sum(name in wanted or name in OF_KOBO for name in names), len(names)

    filled = islice((i for i, cells in enumerate(grid) if is_filled(cells)), 30)
    return max(filled, key=score, default=0)


def _is_sentence(name: str) -> bool:
    """As against the name of a question, which has plain letters and no space."""
    return not name.startswith("_") and bool(re.search(r"[\s?:]|[^\x00-\x7f]", name))


def _has_labels(header: Sequence[str]) -> bool:
    return bool(OF_KOBO & set(header)) and sum(map(_is_sentence, header)) > 1


def _mapped(wanted: Headings) -> list[str]:
    return [name for names in wanted.mapped.values() for name in names]


def _ours(wanted: Headings, name: str) -> str:
    """The column of ours that a heading holds, or ""."""
    spellings = (heading(name), re.split("[/-]", heading(name))[-1])
    for column, theirs in wanted.mapped.items():
        if any(heading(one) in spellings for one in theirs):
            return column
    # A label can end in anything, as "How many partners/clients" does.
    spellings = spellings[:1] * 2 if re.search(r"[?/].*\s|\s.*/", name) else spellings
    for column in (column for column in wanted.layout.columns if column not in wanted.mapped):
        pattern = wanted.layout.lists.get(column)
        if re.fullmatch(pattern, spellings[1]) if pattern else heading(column) in spellings:
            return column
    return ""


def _is_readable(
    folder: Folder, settings: Settings, wanted: Headings, header: Sequence[str]
) -> bool:
    """A file that has all it needs under its own headings keeps its figures, whatever the form."""
    layout, present = wanted.layout, {_ours(wanted, name) for name in header}
    present |= {heading(name).rpartition("/")[2] for name in header} - set(wanted.mapped)
    needed = set(layout.required) - set(WHERE)
    if not present >= needed | set(wanted.mapped):
        return False
    if set(_LINKS) <= set(layout.columns) and not present & set(_LINKS):
        return False
    if needed and wanted.mapped:
        return True
    named = _named(_outline(folder, settings)) & set(layout.columns)
    return not named or bool(named & present)


def _aside(folder: Folder) -> Folder:
    """For a look at tables whose own readers report on them."""
    other = Folder(folder.root)
    other.encoding, other.book = folder.encoding, folder.book
    other.workbooks, other.listed = dict(folder.workbooks), dict(folder.listed)
    return other


def _outline(folder: Folder, settings: Settings) -> Outline:
    """With every method, so that its forms have each question that `pse init` can write."""
    sources, known = [], {}
    with suppress(InputError):
        sources = read_sources(_aside(folder), settings)
    with suppress(InputError):
        known = read_groups(_aside(folder))
    return Outline(settings, frozenset(BY_ID), (), (), sources, known)


def _named(outline: Outline) -> set[str]:
    """The questions that the study's estimates are made from."""
    options = outline.settings.options(NsumOptions), outline.settings.options(DirectOptions)
    asked = (column for own in options for column in own.questions.values())
    return {*asked, *outline.known, *(column for *_, column in outline.sources)} - {""}


def _places(folder: Folder, settings: Settings) -> list[str]:
    names = [*settings.populations, settings.country]
    with suppress(InputError):
        names += [area.name for area in read_areas(_aside(folder), settings)]
        names += [name for (name,) in texts(_aside(folder), "divisions", "division")]
    return names


def _standard_forms(outline: Outline, name: str) -> list[Form]:
    name = "rds" if name == "contacts" else name
    return [form for table in TABLES if table.name == name for form in table_forms(outline, table)]


def _best(
    place: Place, forms: Sequence[Form], header: Sequence[str], wanted: Headings
) -> Fit | None:
    every = (fit for form in forms for fit in fits(form, header))
    good = [fit for fit in every if fit.by_label > max(fit.by_name, 1)]
    if not good:
        return None

    def score(fit: Fit) -> int:
        return len(fit.found) + len(fit.doubtful)

    def meaning(fit: Fit) -> Mapping[int, object]:
        read = {i: column for i, column in fit.found.items() if _ours(wanted, column.path)}
        return {i: (c.name, fit.form.choices.get(c.item.choice_list)) for i, c in read.items()}

    best = max(good, key=score)
    for other in good:
        if score(other) == score(best) and meaning(other) != meaning(best):
            raise refusal(
                place,
                "The headings are the labels of questions. They fit more than one form or "
                "language, and these give the questions different names or codes.",
                'In KoBoToolbox, export it again with "XML values and headers".',
            )
    return best


def _check_settled(place: Place, fit: Fit, header: Sequence[str], wanted: Headings) -> None:
    for i, columns in fit.doubtful.items():
        if any(_ours(wanted, column.path) or column.name == "consent" for column in columns):
            raise refusal(
                place.at(header[i]),
                "More than one question has this label, and the order of the columns does not "
                "show which one this is.",
                _REMEDY,
            )


def _check_complete(
    folder: Folder,
    place: Place,
    fit: Fit,
    header: Sequence[str],
    wanted: Headings,
    named: Collection[str],
) -> None:
    """A heading that the form lacks could be a question that is read, in other words."""
    settled = {*fit.found, *fit.doubtful}
    others = (name for i, name in enumerate(header) if i not in settled)
    unknown = [name for name in others if _is_sentence(name) and not _ours(wanted, name)]
    if not unknown:
        return
    present = {_ours(wanted, name) for name in _names(fit, header, wanted)}
    asked = {_ours(wanted, column.path) for column in fit.columns if not column.option}
    if not fit.form.file:  # a study fields only some of the standard modules
        asked &= {*wanted.layout.required, *named}
    asked |= {*wanted.layout.required, *wanted.mapped} - set(WHERE)
    if missing := [c for c in wanted.layout.columns if c in asked and c not in present]:
        form = fit.form.file or "the standard form for this study"
        raise refusal(
            place,
            "The headings are the labels of questions, but some of them are not in "
            f'{form}. So it is not known which column is "{missing[0]}".',
            _REMEDY,
        )
    for name in unknown:
        folder.note("column-not-read", Place(place.file, column=name), column=name)


def _names(fit: Fit, header: Sequence[str], wanted: Headings) -> list[str]:
    """As in an export of names. A group's name stays only where it is needed."""
    short = [column.name for column in fit.found.values()]
    mapped = set(map(heading, _mapped(wanted)))

    def name(column: Column) -> str:
        is_asked_for = heading(column.path) in mapped or column.path in wanted.layout.columns
        return column.path if is_asked_for or short.count(column.name) > 1 else column.name

    names = [name(fit.found[i]) if i in fit.found else own for i, own in enumerate(header)]
    taken = {_ours(wanted, name) for name in names}
    # study.yml may name a column by its label, and a label may be our own name for the column.
    return [
        own if heading(own) in mapped or _ours(wanted, own) not in {"", *taken} else new
        for own, new in zip(header, names, strict=True)
    ]


def _declared(coding: SurveyFile) -> set[str]:
    return {code for by in (coding.yes, coding.no) for code in codes_for(by, *by)}
