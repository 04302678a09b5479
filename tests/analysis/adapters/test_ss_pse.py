import pytest
from support.rds import causes, rows_of
from support.studies import edit, found

from pse_lib.analysis import analyse_folder


@pytest.mark.parametrize("prior", ["900,,", "900,0,900"])
def test_ss_pse_needs_a_prior_with_a_range(check, prior):
    edit(check, "reported.csv", "900,400,2025", prior)
    assert causes(analyse_folder(check)) == [("Birch", "prior-without-range")]


@pytest.mark.parametrize(
    ("prior", "runs"), [("100,90,110", False), ("250,120,600", True), ("300,299,301", True)]
)
def test_more_respondents_than_the_prior_allows(check, prior, runs):
    edit(check, "reported.csv", "900,400,2025", prior)
    results = analyse_folder(check)
    rows = rows_of(results, "Birch")
    assert found(results, "prior-below-sample") and not rows["prior"].used
    assert ("ss-pse" in rows, results.surveys[1].estimator) == (runs, "rds-ii")
    assert all(row.size.has_range and row.size.lower >= 300 for row in rows.values() if row.used)


def test_without_a_prior_the_weights_are_rds_ii_and_there_is_no_ss_pse(check):
    (check / "reported.csv").unlink()
    results = analyse_folder(check)
    rows = rows_of(results, "Alder")
    assert list(rows) == ["Service", "Bracelet"]
    assert rows["Service"].size.estimate == pytest.approx(883 / 0.21318851)
    assert len(found(results, "no-size-for-weights")) == 2
