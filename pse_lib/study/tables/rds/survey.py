"""The respondent-driven surveys. No id or coupon is kept once the links are known."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from pse_lib.errors import InputError
from pse_lib.names import fold, suggest
from pse_lib.records import Place
from pse_lib.study.files.dates import read_dates
from pse_lib.study.files.folder import Folder
from pse_lib.study.files.row import Columns
from pse_lib.study.files.table import check_unique
from pse_lib.study.settings.rds import RdsOptions
from pse_lib.study.settings.tables import EVERY_COLUMN, codes_for
from pse_lib.study.surveys import answers
from pse_lib.study.surveys.answers import HIV, Answers
from pse_lib.study.surveys.columns import SurveyColumns, check_traits, trait_columns
from pse_lib.study.surveys.export import Export, read_exports
from pse_lib.study.surveys.headings import SurveyLayout, missing_column
from pse_lib.study.tables.areas import Scope
from pse_lib.study.tables.multiplier import Multiplier
from pse_lib.study.tables.network_crc import Code, code_columns, read_code, read_contacts
from pse_lib.study.tables.nsum.inputs import KnownGroup, game_columns
from pse_lib.study.tables.rds.recruitment import Respondent, trace

GUESSES = ("best", "lowest", "highest")
_IDENTIFIERS = ("population", "area", "id", "recruiter", "coupon", "issued")
_LISTS = {"issued": r"issued|(issued|coupon)_?\d+", **code_columns("own")}
_FEWEST_DATES = 5  # fewer, such as the days of upload, do not put a sample in order
PRIVATE = (*_IDENTIFIERS, *_LISTS, "date")


@dataclass(frozen=True)
class Survey:
    """A respondent-driven sample, in order of enrolment."""

    population: str
    area: str
    place: Place
    dated: bool
    untraced: int  # respondents who count as seeds because their link was cut
    answers: Answers = field(repr=False)
    recruiters: tuple[int, ...] = field(repr=False)
    degrees: tuple[float, ...] = field(repr=False)  # repaired
    codes: tuple[Code | None, ...] = field(repr=False)
    contacts: tuple[tuple[Code, ...], ...] = field(repr=False)

    @property
    def origin(self) -> tuple[str, str, Place]:
        return self.population, self.area, self.place


def _check_questions(
    folder: Folder, multipliers: Sequence[Multiplier], surveys: Sequence[Survey]
) -> None:
    asked = {(survey.population, survey.area): survey for survey in surveys}
    for entry in multipliers:
        survey = asked.get((entry.population, entry.area))
        if entry.question and survey is None:
            folder.report(
                entry.place.at("question"),
                f"No survey has rows for {entry.population} in {entry.area}.",
                'Add them to rds.csv, or give the share under "percent", "lower" and "upper".',
            )
        elif entry.question and survey and entry.question not in survey.answers.yes_no:
            close = suggest(entry.question, folder.headings.get(survey.place.file, ()))
            folder.report(
                entry.place.at("question"),
                f'{survey.place.file} has no yes-or-no column "{entry.question}".',
                close,
            )


def read_surveys(
    folder: Folder, scope: Scope, multipliers: Sequence[Multiplier], known: Sequence[KnownGroup]
) -> list[Survey]:
    surveys = list(_surveys(folder, scope, multipliers, known))
    if scope.settings:
        _check_questions(folder, multipliers, surveys)
    return surveys


def _surveys(
    folder: Folder, scope: Scope, multipliers: Sequence[Multiplier], known: Sequence[KnownGroup]
) -> Iterator[Survey]:
    traits = scope.settings.options(RdsOptions).characteristics if scope.settings else {}
    questions = [HIV, *(m.question for m in multipliers if m.question not in ("", *PRIVATE))]
    game = dict.fromkeys(game_columns(group.question) for group in known)
    kinds: Columns = dict.fromkeys([*PRIVATE, *questions], "text")
    kinds |= trait_columns(traits)
    kinds |= dict.fromkeys([*GUESSES, *chain(*game)], "count")
    kinds["degree"] = "size"
    required = ["population", "area", "id", "degree"]
    exports = read_exports(
        folder, scope, SurveyLayout("rds", kinds, required, _IDENTIFIERS, _LISTS)
    )
    check_traits(folder, "rds", traits, exports, PRIVATE)
    columns = SurveyColumns(exports, kinds, questions, traits)
    read = [(e, list(_respondents(e, scope, columns.numbers["degree"]))) for e in exports]
    check_unique(
        [row for e in exports for row in e.rows], ["population", "area", "id"], answers.code
    )

    for export in exports:
        played = [column for pair in game if all(map(export.has, pair)) for column in pair]
        export.note_unread(r"(contacts|aware)_\w+" if known else "", played)

    contacts: dict[Place, list[Code]] = {}
    with folder.collecting():
        contacts = read_contacts(folder, scope, read)
    codes: dict[Place, Code | None] = {}
    areas: dict[tuple[str, str], list[Respondent]] = defaultdict(list)
    for export, people in read:
        for person in people:
            where = person.population, person.area
            areas[where].append(person)
            if contacts:
                codes[person.row.place] = read_code(export, person.row, "own", where)
    for where, people in areas.items():
        found = trace(people)
        places = [person.row.place for person in (found.people if found else people)]
        if len(places) > (limit := scope.denominator(*where)):
            message = (
                f"{where[1]} has {len(places):,} respondents, and a denominator of {limit:,.0f}."
            )
            folder.report(Place(places[0].file), message, "Correct the denominator in areas.csv.")
        for column in chain(*game):
            columns.check_zeros([person.row for person in people], column)
        for person in people:
            _check_answers(person, columns, game)
        yield Survey(
            *where,
            Place(places[0].file),
            dated=len({person.date for person in people}) >= _FEWEST_DATES,
            untraced=found.untraced if found else 0,
            recruiters=tuple(found.recruiters if found else ()),
            degrees=tuple(found.degrees if found else ()),
            answers=columns.of(places),
            codes=tuple(codes.get(place) for place in places),
            contacts=tuple(tuple(contacts.get(place, ())) for place in places),
        )


def _link_column(export: Export) -> str:
    by_coupon = export.has("coupon") and export.has("issued")
    if export.has("recruiter"):
        filled = any(answers.identifier(row, "recruiter") for row in export.rows)
        return "coupon" if by_coupon and not filled else "recruiter"
    if by_coupon:
        return "coupon"
    absent = "issued" if export.has("coupon") else "coupon" if export.has("issued") else "recruiter"
    raise InputError([missing_column(Place(export.coding.file), absent)])


def _respondents(
    export: Export, scope: Scope, degrees: Mapping[Place, float]
) -> Iterator[Respondent]:
    link, rows = _link_column(export), export.rows
    issued = [[answers.identifier(row, p) for p in export.parts.get("issued", ())] for row in rows]
    # A code for no answer marks a seed too, unless it happens to be someone's id or coupon.
    real = Counter(chain(*issued) if link == "coupon" else (answers.code(r, "id") for r in rows))
    gaps = codes_for(export.coding.missing, EVERY_COLUMN, link)
    seeds = {*map(fold, export.coding.seeds), *(code for code in gaps if real[code] != 1)}
    dates = read_dates(rows, "date", export.coding.dates)
    for row, date, coupons in zip(rows, dates, issued, strict=True):
        by = answers.identifier(row, link)
        yield Respondent(
            scope.population(row),
            scope.area(row),
            row,
            id=row.text("id") and (answers.identifier(row, "id") or answers.code(row, "id")),
            link=link,
            by="" if by in seeds else by,
            issued=coupons,
            date=date,
            degree=degrees[row.place],
        )


def _check_answers(
    person: Respondent, columns: SurveyColumns, game: Iterable[tuple[str, str]]
) -> None:
    row = person.row
    best, lowest, highest = (columns.number(guess, row.place) for guess in GUESSES)
    if lowest > best or best > highest or lowest > highest:
        person.note("guesses-out-of-order", "best")
    for contacts, aware in game:
        row.at_most(
            aware, columns.number(aware, row.place), contacts, columns.number(contacts, row.place)
        )
