import ast
import subprocess
import sys
import zipfile
from graphlib import TopologicalSorter

import pytest

import pse_lib
from pse_lib import methods
from pse_lib.paths import PROJECT

MAY_IMPORT = {
    "methods": set(),
    "synthesis": {"methods"},
    "study": set(),
    "simulation": {"methods"},
    "analysis": {"methods", "synthesis", "study"},
    "present": {"analysis", "study"},
    "render": {"analysis", "present"},
    "start": {"analysis", "present", "simulation", "study"},
}
MODULES = {
    ".".join(path.relative_to(PROJECT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (PROJECT / "pse_lib").rglob("*.py")
}


def imported_by(module):
    """Our own modules, also those imported within a function."""
    names = set()
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            whole = (f"{node.module}.{alias.name}" for alias in node.names)
            names |= {name if name in MODULES else node.module for name in whole}
    return names & set(MODULES)


def layer_of(module):
    return module.removeprefix("pse_lib.").partition(".")[0]


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_one_way(layer):
    own = [module for module in MODULES if layer_of(module) == layer]
    imported = {layer_of(other) for module in own for other in imported_by(module)}
    assert own and imported & {*MAY_IMPORT, "cli", "pse_lib"} <= MAY_IMPORT[layer] | {layer}


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: imported_by(module) for module in MODULES}
    assert set(TopologicalSorter(graph).static_order()) == set(MODULES)


def test_every_public_name_can_be_imported():
    assert all(callable(getattr(pse_lib, name)) for name in pse_lib.__all__)
    assert set(methods.__all__) <= set(pse_lib.__all__)


def test_the_wheel_renders_the_example_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=PROJECT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path)
    (tmp_path / "pse_lib/project/chapters/passages/objectives.qmd").write_text("From the wheel.")
    command = ["render", "georgia-2018", "--engine", "embedded"]
    subprocess.run([sys.executable, "-m", "pse_lib", *command], cwd=tmp_path, check=True)
    assert "From the wheel." in (tmp_path / "output/georgia-2018/report.html").read_text("utf-8")
