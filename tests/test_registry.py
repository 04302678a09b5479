"""Each line of the registry leads to its code, its chapter, its labels and its forms."""

from importlib.util import find_spec

import pytest

from pse_lib.language import catalogue
from pse_lib.paths import CHAPTERS
from pse_lib.present.questionnaires import standard_modules
from pse_lib.registry import AGREED, BY_ID, INTERVALS, METHODS, TABLES


@pytest.mark.parametrize("method", METHODS, ids=BY_ID)
def test_a_family_has_one_name_in_every_layer(method):
    assert find_spec(f"pse_lib.methods.{method.family}")
    assert find_spec(f"pse_lib.start.tables.{method.survey or method.family}")
    assert callable(method.code_in("analysis.adapters").plans)
    assert (CHAPTERS / "methods" / method.family / f"{method.id}.qmd").is_file()
    assert set(method.tables) <= {table.name for table in TABLES}


def test_every_method_has_its_labels():
    assert set(catalogue()["methods"]) == {*INTERVALS, AGREED}
    assert set(catalogue()["needs"]) == set(BY_ID)


def test_every_module_is_in_one_form_and_for_known_methods():
    forms = {table.name: table.form for table in TABLES if table.form}
    assert set(forms) == set(catalogue()["forms"]["titles"])
    modules = [name for form in forms.values() for name in form]
    assert sorted(modules) == sorted(module.name for module in standard_modules())
    named = {id for form in forms.values() for ids in form.values() for id in ids.split()}
    assert named == set(BY_ID)


def test_a_table_is_read_after_those_that_it_needs():
    keys = [table.key for table in TABLES]
    assert all(keys.index(need) < keys.index(table.key) for table in TABLES for need in table.needs)
    assert [table.name for table in TABLES if table.role == "estimates"][-1] == "reported"
