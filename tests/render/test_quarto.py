import pytest

from pse_lib.render.quarto import find_quarto


@pytest.mark.parametrize(("version", "chosen"), [("1.10.18\n", "quarto"), ("1.4.557\n", None)])
def test_auto_takes_a_quarto_that_is_recent_enough(monkeypatch, version, chosen):
    monkeypatch.setattr("shutil.which", lambda program: program)
    monkeypatch.setattr("pse_lib.render.quarto.run_program", lambda *arguments: version)
    said = []
    assert find_quarto(False, said.append) == chosen
    assert ["too old" in line for line in said] == ([] if chosen else [True])
