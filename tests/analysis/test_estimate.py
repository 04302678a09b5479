"""Asked again with other decisions, an `Estimator` gives what a fresh analysis gives."""

from importlib import import_module

from analysis.deciding import decide
from support.studies import append, edit

from pse_lib import load_study
from pse_lib.analysis.estimate import Estimator


def under_each(folder, *tables):
    """Each table's computed estimates, from one estimator and checked against a fresh one."""
    kept, found = Estimator.of_folder(folder), []
    for rows in tables:
        study = load_study(decide(folder, *rows))
        again, fresh = kept.under(study.decisions), Estimator(study).under(study.decisions)
        assert (again.rows, again.findings) == (fresh.rows, fresh.findings)
        found.append({(row.area, row.method, row.source): row.size for row in again.rows})
    return found


def test_a_decision_on_a_prior_weights_the_survey_anew(check):
    edit(check, "study.yml", "method: anchored-multiplier", "method: median")
    append(check, "reported.csv", "MSM,Birch,prior,Census,400,300,600\n")
    first, second, again = under_each(check, [], ["MSM,Birch,prior,Previous round,no,,x"], [])
    assert first == again
    assert {key[:2] for key in first if first[key] != second[key]} == {
        ("Birch", "multiplier"),
        ("Birch", "ss-pse"),
    }


def test_a_decision_on_the_people_counted_moves_the_floor_under_other_estimates(country):
    header = "population,area,source,first,second,both\n"
    folder = country(captures=f"{header}FSW,North,Keys,100,150,30\nFSW,North,Bags,200,300,60\n")
    first, second = under_each(folder, [], ["FSW,North,crc,Bags,no,,x"])
    keys = "North", "crc", "Keys"
    assert second[keys].lower < first[keys].lower == 200 + 300 - 60


def test_another_agreed_figure_in_the_same_row_is_not_taken_for_the_first(lakeland):
    found = under_each(lakeland, *([f"PWID,Reedham,agreed,,,,x,{size}"] for size in (600, 700)))
    assert [own["Reedham", "agreed-figure", ""].estimate for own in found] == [600, 700]


def test_a_method_that_no_decision_bears_on_is_not_run_again(country, monkeypatch):
    captures = "population,area,first,second,both\nFSW,North,100,150,30\nFSW,South,200,300,40\n"
    folder, module, ran = country(captures=captures), import_module(Estimator.__module__), []
    estimator, run = Estimator.of_folder(folder), module.run_plan
    monkeypatch.setattr(module, "run_plan", lambda *given: ran.append(given[1].area) or run(*given))
    estimator.under(())
    estimator.under(load_study(decide(folder, "FSW,South,crc,,yes,0.5,x")).decisions)
    assert ran == ["North", "South"]
