"""`estimate` runs the methods, and `combine` does all the rest without them."""

import sys

from support.counting import CAPTURES, counting_study

from pse_lib import analyse, load_study
from pse_lib.analysis import combine, estimate
from pse_lib.study import Study


def test_combine_runs_no_method_and_gives_what_analyse_gives(tmp_path, monkeypatch):
    study = load_study(counting_study(tmp_path, captures=CAPTURES.format(3)))
    whole, estimates = analyse(study), estimate(study)
    monkeypatch.delattr(sys.modules["pse_lib.analysis.adapters.crc"], "capture_recapture")
    assert combine(estimates) == combine(estimates) == whole
    assert [row.used for row in estimates.rows] == [False, False]  # nothing is selected yet


def test_each_step_returns_its_own_findings(tmp_path):
    settings = "sources: {Clinic: {kind: service}}\n"
    estimates = estimate(
        load_study(counting_study(tmp_path, settings, captures=CAPTURES.format(3)))
    )
    codes = [finding.code for finding in combine(estimates).findings]
    of_combine = ["share-implausible", *["range-too-narrow"] * 2, "source-not-used"]
    assert codes == ["few-recaptures", *of_combine]
    assert [finding.code for finding in estimates.findings] == ["few-recaptures"]


def test_the_sensitivity_analysis_builds_no_altered_study(monkeypatch):
    estimates, made, make = estimate(load_study("georgia-2018")), [], Study.__init__

    def recorded(study, **fields):
        made.append(fields["settings"])
        make(study, **fields)

    monkeypatch.setattr(Study, "__init__", recorded)
    assert len(combine(estimates).population("MSM").national.variants) > 20
    # Only to drop the respondents' rows.
    assert 0 < len(made) <= 2 and all(own is estimates.study.settings for own in made)
