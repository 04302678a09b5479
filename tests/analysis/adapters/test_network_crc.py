import pytest
from support.rds import causes, option, rows_of
from support.studies import found, frame, save, write

from pse_lib.analysis import analyse_folder

MATCHES = "population,area,respondents,contacts,matches\nMSM,Alder,150,445,{}\n"


def test_network_crc_from_summary_counts(check, problems):
    option(write(check, {"matches.csv": MATCHES.format(7)}), "network-crc: {interval: wald}")
    size = rows_of(analyse_folder(check), "Alder")["network-crc"].size
    assert (size.estimate, size.upper) == pytest.approx((9536, 16_378), abs=1)
    assert found(analyse_folder(write(check, {"matches.csv": MATCHES.format(3)})), "few-matches")
    results = analyse_folder(write(check, {"matches.csv": MATCHES.format(0)}))
    assert causes(results) == [("Alder", "no-match")]
    assert (
        'row 2, column "matches"' in problems(write(check, {"matches.csv": MATCHES.format(446)}))[0]
    )


def test_no_match_among_the_codes_gives_a_finding(demo):
    rows = frame(demo, "survey/contacts.csv").drop_duplicates("participant")
    rows = rows.drop(rows.index[rows["participant"].str[0] == "S"][1:])
    rows.loc[rows.index[-1], "contact_parity"] = "none"
    results = analyse_folder(save(demo, rows, "survey/contacts.csv"))
    assert causes(results) == [("Saltmarsh", "no-match")]
    assert len(results.cities) == 3


def test_codes_that_are_spelt_differently_give_no_estimate(demo):
    rows = frame(demo, "survey/contacts.csv").replace("grey", "gray")
    results = analyse_folder(save(demo, rows, "survey/contacts.csv"))
    assert [cause for _, cause in causes(results)] == ["codes-differ"] * 3
