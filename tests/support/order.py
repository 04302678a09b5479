"""Which tests share a worker, and which go first. No test depends on either."""

import pytest

# The tests that read one of these renders share a worker, so that it is made only once.
RENDERS = {"marked_demo": "demo", "demo_out": "demo", "georgia_out": "georgia-2018"}
# The longest go first, so that no worker is left alone with one of them at the end.
FIRST = (
    "render ",
    "tests/analysis/privacy",
    "tests/render",
    "tests/product",
    "tests/benchmarks",
    "tests/study/test_load",
    "tests/test_cache",
    "tests/methods",
    "tests/start",
)


def reads(render):
    """Marks a test that names its render only as it runs: a fixture above, or an example."""
    return pytest.mark.xdist_group(f"render {RENDERS.get(render, render)}")


def documents(*names):
    """Parameters such as "georgia_out/report", each marked with its render."""
    return [pytest.param(name, marks=reads(name.partition("/")[0])) for name in names]


def put_in_groups(tests):
    """A test that reads no shared render stays with its file, and so with that file's fixtures."""
    for test in tests:
        if not test.get_closest_marker("xdist_group"):
            renders = (reads(fixture) for fixture in RENDERS if fixture in test.fixturenames)
            test.add_marker(next(renders, pytest.mark.xdist_group(test.nodeid.partition("::")[0])))


def rank(test):
    (group,) = test.get_closest_marker("xdist_group").args
    return next((i for i, start in enumerate(FIRST) if group.startswith(start)), len(FIRST))
