import ast
import hashlib
import os
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from email import message_from_bytes
from graphlib import TopologicalSorter
from importlib import metadata
from urllib.parse import urlsplit

import docx
import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from support.page import ask, until
from support.projects import keep_only
from support.reading import page, pdf_pages
from support.studies import write

import pse_lib
from benchmarks.speed.processes import serving
from pse_lib import methods
from pse_lib.own_project import RECORD, new_project
from pse_lib.paths import EXAMPLES, PROJECT

DECLARED = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NEEDED = [Requirement(line) for line in DECLARED["dependencies"]]
# Jupyter starts the first, Quarto calls the second, the third brings a program, and uvicorn takes
# the fourth.
NOT_IMPORTED = {"ipykernel", "papermill", "pypandoc-binary", "websockets"}
CONSTRAINTS = PROJECT / "constraints.txt"

MAY_IMPORT = {
    "methods": set(),
    "synthesis": {"methods"},
    "study": set(),
    "simulation": {"methods"},
    "analysis": {"methods", "synthesis", "study"},
    "present": {"analysis", "study"},
    "render": {"analysis", "present"},
    "start": {"analysis", "present", "simulation", "study"},
    "serve": {"analysis", "present", "render", "start", "study"},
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
    gathered = {name for name, value in vars(methods).items() if callable(value)}
    assert "scale_up" in gathered and gathered <= set(pse_lib.__all__)


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


def test_the_dependencies_are_what_the_library_imports():
    names = {name for path in MODULES.values() for name in imports(path)}
    modules = {name.split(".")[0] for name in names} - sys.stdlib_module_names - {"pse_lib"}
    # pydantic pins its own core exactly, so a bound of ours would say nothing.
    owners = metadata.packages_distributions() | {"pydantic_core": ["pydantic"]}
    used = {canonicalize_name(owners[module][0]) for module in modules}
    assert used | NOT_IMPORTED == {needed.name for needed in NEEDED}


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14", "3.15"])
def test_every_dependency_has_a_lower_bound_and_a_pin_within_it(python):
    lines = CONSTRAINTS.read_text(encoding="utf-8").splitlines()
    pins, there = {}, {"python_version": python, "python_full_version": f"{python}.0"}
    for pin in (Requirement(line) for line in lines if not line.startswith("#")):
        (exact,) = pin.specifier
        assert exact.operator == "==" and not pin.url, pin
        if not pin.marker or pin.marker.evaluate(there):
            pins[canonicalize_name(pin.name)] = exact.version
    for needed in NEEDED:
        assert [bound.operator for bound in needed.specifier] == [">="], needed
        assert pins[needed.name] in needed.specifier, needed
    extras = DECLARED["optional-dependencies"].values()
    tools = {canonicalize_name(Requirement(line).name) for lines in extras for line in lines}
    assert tools - set(pins) == {"pse-report"}


def build(target, source, out):
    command = [sys.executable, "-m", "hatchling", "build", "-t", target, "-d", out]
    subprocess.run(command, cwd=source, check=True)
    return next(out.iterdir())


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """From the sdist, to test that too, and among the files that Quarto and Python leave behind."""
    folder = tmp_path_factory.mktemp("build")
    with tarfile.open(build("sdist", PROJECT, folder / "sdist")) as sdist:
        sdist.extraction_filter = getattr(tarfile, "data_filter", None)  # new in 3.11.4
        sdist.extractall(folder / "source")
    (source,) = (folder / "source").iterdir()
    for name in ("report_files/stray.png", "stray.quarto_ipynb", "__pycache__/stray.pyc"):
        (source / "report" / name).parent.mkdir(exist_ok=True)
        (source / "report" / name).touch()
    return build("wheel", source, folder / "wheel")


def test_the_wheel_holds_the_library_documents_and_examples_and_nothing_else(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert [name for name in names if "stray" in name or not name.startswith("pse_lib/")] == []
    for pattern, inside in {
        "pse_lib/**/*.py": "",
        "pse_lib/py.typed": "",
        "pse_lib/serve/page/*": "",
        "_quarto.yml": "pse_lib/project/",
        "chapters/**/*.qmd": "pse_lib/project/",
        "report/theme/fonts/*.*": "pse_lib/project/",
        "data/**/*.csv": "pse_lib/project/",
    }.items():
        ours = {inside + path.relative_to(PROJECT).as_posix() for path in PROJECT.glob(pattern)}
        assert ours and ours <= names, pattern


def test_the_wheel_states_and_holds_its_licences(wheel):
    with zipfile.ZipFile(wheel) as archive:
        info = zipfile.Path(archive, f"pse_report-{DECLARED['version']}.dist-info/")
        stated = message_from_bytes((info / "METADATA").read_bytes())
        texts = [(info / "licenses" / name).read_bytes() for name in stated.get_all("License-File")]
    assert stated["License-Expression"] == "MIT AND OFL-1.1"
    for words in (b"Permission is hereby granted", b"SIL OPEN FONT LICENSE", b"# Credits"):
        assert any(words in text for text in texts), words


def test_every_example_is_credited():
    credits = (PROJECT / "CREDITS.md").read_text(encoding="utf-8")
    examples = [path.parent.name for path in EXAMPLES.glob("*/study.yml")]
    assert examples and [name for name in examples if f"`data/{name}`" not in credits] == []


def contents(folder):
    return {
        path: hashlib.sha256(path.read_bytes()).digest() if path.is_file() else None
        for path in folder.rglob("*")
    }


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    """A new environment with the wheel and an empty home in it, all read-only."""
    if os.name != "posix":
        pytest.skip("A folder's mode does not make it read-only on Windows")
    venv = tmp_path_factory.mktemp("venv")
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    # Without PYTHONPATH, on which pip could find packages and take them for installed.
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    pip = [sys.executable, "-m", "pip", "--python", venv, "install", "--quiet", "--no-compile"]
    subprocess.run([*pip, "--constraint", CONSTRAINTS, wheel], env=environment, check=True)
    (venv / "home").mkdir()
    subprocess.run(["chmod", "-R", "a-w", venv], check=True)
    yield venv
    subprocess.run(["chmod", "-R", "u+w", venv], check=True)


def run(command, folder, **environment):
    # Root ignores file modes until it gives up this capability.
    drop = ["setpriv", "--inh-caps=-dac_override", "--bounding-set=-dac_override"]
    command = [*drop, *command] if os.geteuid() == 0 else command
    environment["PATH"] = os.defpath
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


@pytest.mark.install
def test_the_installed_wheel_renders_the_example_read_only(installed, tmp_path):
    touch = "from pse_lib.paths import REPORT; (REPORT / 'probe').touch()"
    probe = run([installed / "bin/python", "-c", touch], tmp_path)
    assert "PermissionError" in probe.stderr and str(installed) in probe.stderr

    before = contents(installed)
    command = [installed / "bin/pse", "render", "georgia-2018"]
    rendered = run(command, tmp_path, HOME=installed / "home")
    assert rendered.returncode == 0, rendered.stderr
    assert contents(installed) == before
    report = tmp_path / "output" / "georgia-2018" / "report"
    for text in (
        page(report.with_suffix(".html")).text_content(),
        " ".join(pdf_pages(report.with_suffix(".pdf"))),
        " ".join(line.text for line in docx.Document(report.with_suffix(".docx")).paragraphs),
    ):
        assert "18,600" in text


@pytest.mark.install
def test_the_installed_wheel_writes_a_project_and_renders_with_it(installed, tmp_path):
    pse, home = installed / "bin/pse", installed / "home"
    assert run([pse, "init", "ours", "--project"], tmp_path, HOME=home).returncode == 0
    assert (tmp_path / "ours" / RECORD).read_bytes() == new_project()[RECORD]

    keep_only(tmp_path / "ours", "# Our own chapter\n")
    write(tmp_path / "ours", {"pse_lib/__init__.py": "raise ImportError('A checkout has one.')"})
    command = [pse, "render", "georgia-2018", "--project", "ours", "--to", "html"]
    rendered = run(command, tmp_path, HOME=home)
    assert rendered.returncode == 0, rendered.stderr
    assert "Our own chapter" in page(tmp_path / "output/georgia-2018/report.html").text_content()


@pytest.mark.install
def test_the_installed_wheel_serves_the_page_and_its_report(installed, georgia):
    python, home = str(installed / "bin/python"), str(georgia.parent / "home")
    with serving(georgia, {"PYTHONPATH": "", "HOME": home}, python) as (printed, _):
        address = urlsplit(printed)
        until(address, "report", "<iframe")
        for path, words in (("report.html", "18,600"), ("decide", "18,600"), ("page.js", "fetch")):
            assert words in ask(address, address.path + path)[1]


@pytest.mark.install
def test_the_installed_wheel_renders_for_a_user_with_no_home(installed, tmp_path):
    # As in a container that runs under a number with no account.
    (tmp_path / "sitecustomize.py").write_text("import pwd; pwd.getpwuid = {}.__getitem__")
    folder = tmp_path / "empty"
    folder.mkdir()
    home = [installed / "bin/python", "-c", "import os; print(os.path.expanduser('~'))"]
    assert run(home, folder, PYTHONPATH=tmp_path).stdout == "~\n"

    command = [installed / "bin/pse", "render", "georgia-2018", "--city", "Batumi", "--to", "html"]
    rendered = run(command, folder, PYTHONPATH=tmp_path)
    assert rendered.returncode == 0, rendered.stderr
    written = [path.name for path in folder.rglob("*")]
    assert sorted(written) == ["appendix-batumi.html", "georgia-2018", "output"]
