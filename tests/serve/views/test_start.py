"""A first study, from a new or an empty folder."""

import pytest
from support.page import opened
from support.studies import write

from pse_lib.analysis import analyse_folder
from pse_lib.paths import examples

ANSWERS = {"country": "Norland", "round": "2026", "populations": ["FSW"], "methods": ["crc"]}


@pytest.mark.parametrize("name", [".", "new/study"])
def test_every_example_is_offered_and_one_is_copied(tmp_path, name):
    tab = opened(tmp_path / name)
    assert tab.page.xpath("//*[@id='examples']//button/@value") == list(examples())
    assert list(tmp_path.iterdir()) == []
    assert tab.press("copy", value="georgia-2018") == ""
    assert tab.follow().figures()["Georgia"][0] == "18,600"


def test_the_form_gives_a_study_with_figures_that_is_marked_as_simulated(tmp_path):
    tab = opened(tmp_path)
    assert tab.press("start", **ANSWERS, other="long-distance drivers", tables="simulated") == ""
    assert tab.follow().figures() and "simulated" in tab.text("top").lower()
    settings = analyse_folder(tmp_path).study.settings
    assert (settings.country, "simulated" in settings.source.lower()) == ("Norland", True)
    names = [population.name for population in settings.populations.values()]
    assert names == ["female sex workers", "long-distance drivers"]


def test_a_refused_answer_or_example_writes_nothing(tmp_path):
    tab = opened(tmp_path)
    assert "population" in tab.press("start", **ANSWERS | {"populations": []})
    assert "no such example" in tab.press("copy", value="../tests")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("action", ["copy", "start"])
def test_a_folder_that_has_got_a_file_meanwhile_is_not_written_to(tmp_path, action):
    tab = opened(tmp_path)
    write(tmp_path, {"study.yml": "mine"})
    assert tab.press(action, value="georgia-2018", **ANSWERS)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"study.yml": "mine"}
