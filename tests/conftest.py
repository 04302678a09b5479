import shutil
import sys
from functools import cache, partial

import pytest
from hypothesis import settings
from playwright.sync_api import sync_playwright
from support.counting import PLAIN_AREAS, counting_study
from support.household import NSUM_CHECK
from support.studies import LAKELAND, RDS_CHECK, copy_georgia, edit, write

from pse_lib import InputError, cli
from pse_lib.analysis import analyse_folder
from pse_lib.paths import EXAMPLES
from pse_lib.render import render

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """No test reads or fills the cache of whoever runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PSE_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("SOURCE_DATE_EPOCH", raising=False)
        yield


@pytest.fixture
def lakeland(tmp_path):
    return write(tmp_path / "lakeland", LAKELAND)


@pytest.fixture
def georgia(tmp_path):
    return copy_georgia(tmp_path / "georgia")


@pytest.fixture(scope="session")
def georgia_results():
    return analyse_folder("georgia-2018")


@pytest.fixture(scope="session")
def georgia_out(georgia_results, tmp_path_factory):
    out = tmp_path_factory.mktemp("georgia")
    render(georgia_results, out, cities=georgia_results.cities, engine="embedded")
    return out


@pytest.fixture
def check(tmp_path):
    """A copy of the simulated study that R's packages were run on."""
    return shutil.copytree(RDS_CHECK, tmp_path / "rds-check")


@pytest.fixture
def nsum_check(tmp_path):
    """A copy of the simulated household survey."""
    folder = shutil.copytree(NSUM_CHECK, tmp_path / "nsum-check")
    edit(folder, "study.yml", "    top_code: 30\n", "    top_code: 30\n    replicates: 200\n")
    return folder


@pytest.fixture
def country(tmp_path):
    """Writes a study of two areas in one province, from the settings and tables given."""
    return partial(counting_study, tmp_path)


@pytest.fixture
def plain_country(country):
    """The same areas, in no province."""
    return partial(country, areas=PLAIN_AREAS)


@pytest.fixture
def demo(tmp_path):
    return shutil.copytree(EXAMPLES / "demo", tmp_path / "demo")


@pytest.fixture(scope="session")
def demo_results():
    return analyse_folder("demo")


@pytest.fixture(scope="session")
def demo_out(demo_results, tmp_path_factory):
    out = tmp_path_factory.mktemp("demo")
    render(demo_results, out, cities=["Saltmarsh"], engine="embedded")
    return out


@pytest.fixture(scope="session")
def example_out(tmp_path_factory):
    """Renders a shipped example, once."""

    @cache
    def out(name, *cities):
        folder = tmp_path_factory.mktemp(name)
        render(analyse_folder(name), folder, cities=cities, engine="embedded")
        return folder

    return out


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
    if not program:
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def problems():
    """A folder's problems, each as the analyst reads it."""

    def of(folder, **options):
        with pytest.raises(InputError) as refused:
            analyse_folder(folder, **options)
        assert all(problem.remedy for problem in refused.value.problems)
        return [str(problem) for problem in refused.value.problems]

    return of


@pytest.fixture
def pse(monkeypatch, capsys, tmp_path):
    """Run the command line in an empty folder. Gives the exit code, stdout and stderr."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PSE_DEBUG", raising=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["pse", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            cli.main()
        return stopped.value.code, *capsys.readouterr()

    return run
