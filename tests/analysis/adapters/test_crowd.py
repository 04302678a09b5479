from support.rds import ROWS, rows_of
from support.studies import found, save

from pse_lib.analysis import analyse_folder


def test_guesses_below_the_people_met_stay_as_given_and_are_not_used(check):
    results = analyse_folder(save(check, ROWS.assign(best=350, lowest=100, highest=360)))
    crowds = [rows_of(results, area)["woc"] for area in ("Alder", "Birch")]
    assert [(r.size.estimate, r.size.lower, r.used) for r in crowds] == [
        (350, 100, False),
        (350, 100, True),
    ]
    assert [finding.area for finding in found(results, "estimate-below-counted")] == ["Alder"]
