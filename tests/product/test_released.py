"""What was released keeps working. expected/released.yml lists it: add to that, never take away."""

import inspect
from importlib import import_module

import pytest
import yaml
from support.studies import EXPECTED, write

RELEASED = yaml.safe_load((EXPECTED / "released.yml").read_text("utf-8"))


def calls(parameters):
    """The fullest and the barest call that a released list of parameters allowed."""
    names = [parameter.removesuffix("=") for parameter in parameters]
    star = names.index("*") if "*" in names else len(names)
    needed = [name for name in parameters if name != "*" and not name.endswith("=")]
    yield names[:star], names[star + 1 :]
    yield [], [name for name in names if name != "*"]
    yield [], needed


@pytest.mark.parametrize("path", RELEASED["python"])
def test_a_name_is_exported_and_takes_the_same_calls(path):
    package, _, name = path.rpartition(".")
    module = import_module(package)
    exported, parameters = getattr(module, name), RELEASED["python"][path]
    assert name in module.__all__
    for by_position, by_name in calls(parameters) if parameters else ():
        bound = inspect.signature(exported).bind(*by_position, **{key: key for key in by_name})
        assert bound.arguments == {key: key for key in (*by_position, *by_name)}


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_command_takes_the_same_flags(pse, tmp_path, command):
    """The folder is no study, and is refused only once the flags have been accepted."""
    folder = write(tmp_path / "no-study", {"notes.txt": ""})
    for flags in ("", *RELEASED["commands"][command]):
        code, _, errors = pse(command, folder, *flags.split())
        assert code == 2 and str(folder) in errors and "Usage:" not in errors, flags


def test_the_csv_starts_with_the_same_columns(pse, lakeland):
    code, out, _ = pse("estimate", lakeland, "--format", "csv")
    header = out.splitlines()[0].split(",")
    assert (code, header[: len(RELEASED["csv"])]) == (0, RELEASED["csv"])
