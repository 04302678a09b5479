"""Nothing that a study or its results hold can be changed, however deep it lies."""

import copy
import json
import pickle
from dataclasses import dataclass, is_dataclass
from pathlib import Path

import pytest
from pydantic import BaseModel
from support.studies import append, write

from pse_lib import load_study
from pse_lib.analysis import analyse_folder, estimate
from pse_lib.analysis.privacy.published import published
from pse_lib.analysis.reuse import analyse_or_reuse
from pse_lib.frozen import FrozenDict, frozen


def changeable(value, path="record"):
    """The paths to all that could be changed in place."""
    if value is None or isinstance(value, str | bytes | int | float | Path):
        return []
    if isinstance(value, tuple | frozenset):
        parts = [("[]", item) for item in value]
    elif isinstance(value, FrozenDict):
        parts = [("{}", item) for item in value.items()]
    elif (is_dataclass(value) and value.__dataclass_params__.frozen) or (
        isinstance(value, BaseModel) and value.model_config.get("frozen")
    ):
        parts = [(f".{name}", item) for name, item in vars(value).items()]
    else:
        return [f"{path}: {type(value).__name__}"]
    return sorted({found for step, item in parts for found in changeable(item, path + step)})


@dataclass(frozen=True)
class Record:
    first: object
    second: object = None


def test_lists_and_dicts_are_frozen_in_a_copy_and_what_was_one_object_stays_one():
    shared = Record({"sizes": [1, {"a": 2}]})
    record = Record(shared, [shared])
    assert changeable(record) == ["record.first.first: dict", "record.second: list"]
    done = frozen(record)
    assert changeable(done) == [] and done.first is done.second[0]
    assert done.first.first == {"sizes": (1, {"a": 2})} and shared.first["sizes"] == [1, {"a": 2}]


@pytest.mark.parametrize(
    "change",
    [
        lambda d: d.clear(),
        lambda d: d.pop("MSM"),
        lambda d: d.popitem(),
        lambda d: d.update(a=1),
        lambda d: d.setdefault("a"),
        lambda d: d.__setitem__("a", 1),
        lambda d: d.__delitem__("MSM"),
        lambda d: d.__ior__({"a": 1}),
    ],
)
def test_the_populations_of_a_result_cannot_be_changed(georgia_results, change):
    with pytest.raises(TypeError, match="read-only"):
        change(georgia_results.study.settings.populations)
    assert list(georgia_results.study.settings.populations) == ["MSM"]


def test_a_program_can_still_copy_and_save_the_results(georgia_results):
    for other in (copy.deepcopy(georgia_results), pickle.loads(pickle.dumps(georgia_results))):
        assert other == georgia_results and changeable(other) == []
    assert json.loads(json.dumps(georgia_results.versions)) == georgia_results.versions


def test_the_demos_results_are_frozen(demo_results):
    assert changeable(demo_results) == []


@pytest.mark.parametrize("name", ["georgia-2018", "curitiba-2010", "uganda-2017", "sri-lanka-2018"])
def test_a_study_and_its_estimates_are_frozen(name):
    study = load_study(name)
    assert changeable(study) == changeable(estimate(study)) == []


def test_published_and_reused_results_are_frozen(lakeland):
    reuses = []
    analyse_or_reuse(write(lakeland, {"text/ethics.md": "One sentence."}))
    append(lakeland, "text/ethics.md", " One more.")
    assert changeable(analyse_or_reuse(lakeland, reused=lambda: reuses.append(1))) == [] != reuses
    append(lakeland, "study.yml", "withhold: [Reedham, Uplands]\n")
    results = analyse_folder(lakeland)
    assert published(results) != results and changeable(published(results)) == []
