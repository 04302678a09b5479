from dataclasses import replace

import pytest

from pse_lib.present.sections.rds import Estimators
from pse_lib.present.view import View
from pse_lib.study.settings.rds import RdsOptions


@pytest.mark.parametrize(
    ("bootstrap", "estimators", "named"),
    [
        (None, ["gile-ss"], {"gile"}),
        (None, ["rds-i"], {"salganik"}),
        ("gile", ["gile-ss", "rds-ii"], {"gile", "salganik"}),
        ("salganik", ["gile-ss"], {"salganik"}),
        ("tree", ["gile-ss", "rds-ii"], {"tree"}),
    ],
)
def test_the_bootstraps_that_are_named_are_those_that_ran(
    demo_results, bootstrap, estimators, named
):
    view = View(demo_results)
    methods = view.settings.methods.model_copy(update={"rds": RdsOptions(bootstrap=bootstrap)})
    view.settings = view.settings.model_copy(update={"methods": methods})
    view.surveys = [replace(view.surveys[0], estimator=estimator) for estimator in estimators]
    values = vars(Estimators(view))
    assert {name for name in ("gile", "salganik", "tree") if values[f"{name}_bootstrap"]} == named
