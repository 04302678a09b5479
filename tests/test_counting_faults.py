"""Slips in captures, lists and spots are refused or flagged, and no few spots' counts are shown."""

import re
from functools import partial

import pytest
from counting import DIVISIONS, counting_study
from studies import found, sentences

from pse_lib.analysis import analyse_folder
from pse_lib.present.questionnaires import questionnaires

AREAS = "area,total,women\nNorth,100000,25000\nSouth,300000,75000\n"
CAPTURES = "population,area,first,second,both\nFSW,{},100,150,{}\n"
IN_DIVISIONS = "division,lowest,highest\n" + "a,10,30\nb,4,8\nc,20,40\n" * 2
HIDDEN = "population,area,hidden\nFSW,{},37\n"


@pytest.fixture
def study(tmp_path):
    return partial(counting_study, tmp_path, areas=AREAS)


def estimate(folder, area="North"):
    (row,) = analyse_folder(folder).population("FSW").area(area).estimates
    return row


@pytest.mark.parametrize(
    ("spots", "shown"),
    [
        ({"bar": 6, "street": 5, "home": 1}, {"bar": 6, "other kinds": 6}),
        ({"bar": 6, "street": 5, "": 2}, {"bar": 6, "other kinds": 7}),
        ({"bar": 6, "street": 3, "home": 2}, {"bar": 6, "other kinds": 5}),
        ({"bar": 6, "street": 5}, {"bar": 6, "street": 5}),
        ({"bar": 6, "home": 1}, {}),
    ],
)
def test_no_row_of_kinds_has_under_five_spots(study, spots, shown):
    rows = "".join(f"North,{kind},2,4\n" * n for kind, n in spots.items())
    kinds = estimate(study(spots="area,kind,lowest,highest\n" + rows)).working.kinds
    assert kinds == {kind: (n, 3 * n) for kind, n in shown.items()}


@pytest.mark.parametrize(
    "files",
    [
        {"spots": "area,lowest,highest\nNorth,511,913\n", "mapping": HIDDEN.format("North")},
        {"mapping": "population,area,spots,lowest,highest,hidden\nFSW,North,4,511,913,37\n"},
        {
            "spots": "division,lowest,highest\na,511,913\n",
            "divisions": DIVISIONS,
            "mapping": HIDDEN.format("Lakeland"),
        },
    ],
)
def test_a_mapping_of_few_spots_shows_neither_its_count_nor_the_way_back(study, files):
    text = sentences(study(**files), "results")
    assert "withheld" in text
    assert not re.search(r"Counted at|\b(511|712|913)\b|37(\.0)?%|160,000", text)


def test_divisions_with_few_spots_are_not_drawn_and_cannot_be_worked_out(study):
    counts = [1, 5, 6, 7, 8, 9, 10]
    folder = study(
        divisions="division,area,total\n" + "".join(f"d{n},South,{9000 + n}\n" for n in counts),
        spots="division,lowest,highest\n" + "".join(f"d{n},1,3\n" * n for n in counts),
    )
    assert estimate(folder, "Lakeland").working.from_divisions.divisions == ((9009, 18), (9010, 20))
    assert "fewest spots are not drawn" in sentences(folder, "results")


NAMED = "area,name,lowest,highest\n" + "".join(f"North,Pier {n},10,20\n" for n in range(5))
LISTS = "area,a,b,c,count\n" + "".join(
    f"North,{','.join(marks)},{count}\n"
    for marks, count in {
        "100": 200, "010": 150, "001": 180, "110": 40, "101": 35, "011": 30, "111": 12,
    }.items()
)  # fmt: skip
THREE = "methods: {loglinear: {lists: [a, b, c]}}\n"
PEOPLE = "area,a,b,c\nNorth,1,0,0\nNorth,1,0,0\nNorth,0,1,1\n"
TOTALS = "population,area,lowest,highest,mobile,spots_visited,hidden\nFSW,{},100,200,{},2,{}\n"


@pytest.mark.parametrize("last", ["North,Total,50,100", ",TOTAL:,50,100", "Total,,50,100"])
def test_a_last_row_of_totals_is_no_spot(study, last):
    folder = study(spots=NAMED + last)
    assert estimate(folder).size.estimate == 75
    assert not found(analyse_folder(folder), "parts-do-not-sum")


def test_a_total_in_the_names_column_is_checked_against_the_spots(study):
    folder = study(
        "tables: {spots: {area: North}}", spots=NAMED.replace("North,", "")[5:] + "Total,50,110"
    )
    (finding,) = found(analyse_folder(folder), "parts-do-not-sum")
    assert finding.values == {"added": 100, "total": 110}


@pytest.mark.parametrize("column", ["name", "nombre"])
def test_pasted_spots_are_flagged_without_their_names(study, column):
    spots = NAMED.replace("name", column) + "North,Pier 1,10,20\nNorth,pier 2,10,20\n"
    repeats = found(analyse_folder(study(spots=spots)), "spot-repeated")
    assert [finding.place.row for finding in repeats] == [7, 8]
    assert "pier" not in str(repeats[0]).lower()


def test_nameless_spots_may_have_the_same_counts(study):
    spots = "area,team,lowest,highest\n" + "North,A,1,2\nNorth,A,2,4\n" * 3
    assert not found(analyse_folder(study(spots=spots)), "spot-repeated")


@pytest.mark.parametrize(
    ("settings", "files", "message"),
    [
        ("", {"spots": NAMED + "North,Total,50,100\nSouth,Pier,1,2\n"}, "row 7: .* called a total"),
        (THREE, {"lists": LISTS.replace("count", "women")}, 'occurs once .* no column "count"'),
        ("", {"lists": LISTS.replace("count", "n")}, 'occurs once .* no column "count"'),
        (
            "",
            {
                "mapping": TOTALS.format("Lakeland", 20, 30),
                "divisions": DIVISIONS,
                "areas": AREAS + "Lakeland,400000,100000\n",
            },
            'row 2, column "sampled": .* only 160,000',
        ),
        (
            "",
            {
                "spots": "area,division,lowest,highest\nNorth,a,1,2\nNorth,,1,2\n",
                "divisions": DIVISIONS,
            },
            'row 3, column "division": This spot has no division',
        ),
        (
            "",
            {
                "spots": "area,division,lowest,highest\nNorth,a,1,2\nNorth,c,1,2\n",
                "divisions": DIVISIONS,
            },
            'row 3, column "area": .* divisions.csv, row 4 puts its division in South',
        ),
        (
            "",
            {"spots": IN_DIVISIONS, "divisions": DIVISIONS, "areas": AREAS + "East,5000,1200\n"},
            'areas.csv, row 4, column "total": The divisions of East hold only 0',
        ),
        ("", {"spots": "area,division,lowest,highest\nNorth,a,1,2\n"}, "there is no divisions.csv"),
        ("", {"lists": PEOPLE + "North,1,NA,0\n"}, 'row 5, column "b": "NA" stands for no answer'),
        (
            "tables: {lists: {missing: 99}}",
            {"lists": PEOPLE.replace("0", "") + "North,1,99,\n"},
            'row 5, column "b": "99" stands for no answer',
        ),
        (
            "tables: {spots: {missing: 999}}",
            {"spots": NAMED + "North,Inn,1,999\n"},
            'row 7, column "highest": "999" stands for no answer',
        ),
        ("", {"lists": PEOPLE + "Checked by the clinic,,,\n"}, 'row 5, column "area"'),
        ("", {"lists": PEOPLE + "South,,,\n"}, "row 5: This row is on no list"),
        (
            "",
            {"lists": LISTS.replace("area,", "area,consent,").replace("North,", "North,1,")},
            'column "consent": .* yes for everyone in North',
        ),
        (
            "",
            {"spots": "area,lowest,highest\nLakeland,1,2\n", "areas": AREAS + "Lakeland,,100000\n"},
            '"Lakeland" is the whole country',
        ),
    ],
)
def test_a_slip_is_refused_for_what_it_is(study, problems, settings, files, message):
    (problem,) = problems(study(settings, **files))
    assert re.search(message, problem)


@pytest.mark.parametrize(
    ("files", "code", "places"),
    [
        (
            {"mapping": TOTALS.format("North", 0.25, 0.4)},
            "share-as-fraction",
            ['mapping.csv, row 2, column "mobile"', 'mapping.csv, row 2, column "hidden"'],
        ),
        ({"mapping": TOTALS.format("North", 0, "0.4%")}, "share-as-fraction", []),
        (
            {"spots": "area,lowest,highest,mobile,spots_visited\n" + "North,1,3,0.2,2\n" * 5},
            "share-as-fraction",
            ['spots.csv, column "mobile"'],
        ),
        ({"spots": NAMED + "North,Inn,5,999\n"}, "code-piles-up", ['spots.csv, column "highest"']),
        (
            {"spots": IN_DIVISIONS, "divisions": DIVISIONS, "areas": AREAS.replace("25000", "20")},
            "part-above-denominator",
            ['areas.csv, row 2, column "women"'],
        ),
        ({"spots": NAMED, "divisions": DIVISIONS}, "divisions-not-used", []),
        (
            {"spots": NAMED.replace("North", "South"), "divisions": DIVISIONS},
            "divisions-not-used",
            ["spots.csv"],
        ),
        (
            {"lists": LISTS.replace("count", "freq") + LISTS.partition("\n")[2]},
            "column-not-read",
            ['lists.csv, column "freq"'],
        ),
    ],
)
def test_a_likely_slip_gives_a_finding(study, files, code, places):
    findings = found(analyse_folder(study(**files)), code)
    assert [str(finding.place) for finding in findings if finding.message] == places


@pytest.mark.parametrize(
    ("one", "other", "flagged"),
    [
        ("dense.", "dense", True),
        ("dnese", "dense", True),
        ("peri urban", "Periurban", True),
        ("zone A", "zone B", False),
        ("suburban", "urban", False),
        ("<50000", ">50000", False),
    ],
)
def test_strata_that_look_alike_are_flagged(study, one, other, flagged):
    divisions = DIVISIONS.replace("dense", one, 1).replace("South,dense", f"South,{other}")
    results = analyse_folder(study(spots=IN_DIVISIONS, divisions=divisions))
    assert len(found(results, "stratum-misspelt")) == flagged


def test_an_area_without_divisions_gets_the_pooled_share(study):
    folder = study(
        "methods: {mapping: {extrapolation: pooled}}",
        spots=IN_DIVISIONS,
        divisions=DIVISIONS,
        areas=AREAS + "East,5000,1200\n",
    )
    nation = estimate(folder, "Lakeland").working.from_divisions.nation
    assert {way: size.estimate for way, size in nation.items()} == {
        "pooled": pytest.approx(112 / 160_000 * 405_000)
    }


def test_excluded_lists_set_no_floor(study):
    files = {"lists": LISTS, "captures": CAPTURES.format("North", 20)}
    exclude = "triangulation: {exclude: [{method: loglinear, reason: They held duplicates.}]}"
    for settings, lowest in (("", 647), (exclude, 230)):
        results = analyse_folder(study(settings, **files))
        assert max(met.count for met in results.counted) == lowest


@pytest.mark.parametrize(
    "files",
    [
        {"spots": IN_DIVISIONS, "divisions": re.sub("North|South", "Lakeland", DIVISIONS)},
        {"mapping": "population,area,lowest,highest,sampled\nFSW,Lakeland,100,200,50000\n"},
    ],
)
def test_one_area_that_is_the_country_has_its_mapping_once(study, files):
    folder = study(areas="area,total,women\nLakeland,400000,100000\n", **files)
    assert estimate(folder, "Lakeland").used
    assert "tbl-spread" not in sentences(folder, "results")


def test_captures_and_lists_can_be_for_the_country(study):
    folder = study(
        areas=AREAS + "Lakeland,400000,100000\n",
        captures=CAPTURES.format("lakeland", 6),
        lists=LISTS.replace("North", "Lakeland"),
        distributors="population,area,distributor,recaptures\nFSW,Lakeland,A,6\n",
    )
    rows = analyse_folder(folder).population("FSW").national.estimates
    assert [(row.method, row.used) for row in rows] == [("crc", True), ("loglinear", True)]
    assert "Captures and recaptures" in sentences(folder, "results")


def test_one_recapture_is_not_a_plural(study):
    (finding,) = found(
        analyse_folder(study(captures=CAPTURES.format("North", 1))), "few-recaptures"
    )
    assert finding.message.endswith("fewer than 7 recaptures: it has 1.")


def test_a_service_question_is_not_asked_where_only_an_object_was_used():
    forms = questionnaires(analyse_folder("sri-lanka-2018"))
    notes = [item.label for form in forms for item in form.items if item.name == "service_note"]
    assert notes[0].startswith("Ask in Colombo and Galle,")
