from dataclasses import replace

from support.studies import sentences

from pse_lib.present.style import numbers


def test_what_only_some_areas_did_is_said_of_those_areas(demo_results):
    first, *others = (replace(survey, census=()) for survey in demo_results.households)
    surveys = [replace(first, weighted=True, clustered=True)]
    surveys += [replace(survey, weighted=False, clustered=False) for survey in others]
    text = sentences(replace(demo_results, households=tuple(surveys)), "household/method")
    assert f"own sampling weights were used (only in {first.area})." in text
    assert f"whole clusters within each stratum (only in {first.area}), since" in text


def test_the_checks_of_many_areas_are_left_to_the_appendices(demo_results, monkeypatch):
    monkeypatch.setattr(numbers, "MOST_AREAS", 1)
    text = sentences(demo_results, "household/checks")
    assert "each area's appendix plots its own checks" in text
    assert "fig-" not in text
