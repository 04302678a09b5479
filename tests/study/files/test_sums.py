"""On simulated tables, totals are found and true rows are kept."""

import random
from dataclasses import replace
from pathlib import Path

import pytest

from pse_lib.study.files import Folder, Layout, sums
from pse_lib.study.files.sum_rows import without_totals
from pse_lib.study.files.table import table_rows

SPOTS = Layout(
    "spots", {"id": "text", "area": "text", "kind": "text", "lowest": "size", "highest": "size"}, ()
)
AREAS = Layout(
    "areas",
    {"area": "text", "province": "text", "class": "text", "total": "size", "men": "size"},
    (),
)
SHAPES = ["foot", "top", "middle", "below", "above", "below and foot", "summary"]


def spots(rng, count, typical=None):
    """Small, skewed counts, which some teams heap on fives."""
    typical, heaped = typical or rng.choice([2, 4, 10]), rng.random() < 0.3
    groups, rows = rng.randint(2, max(2, min(count // 5, 40))), []
    for i in range(count):
        low = round(rng.lognormvariate(0, 0.8) * typical)
        high = low + 1 + round(rng.random() * low)
        if heaped and high > 7:
            low, high = 5 * round(low / 5), 5 * round(high / 5)
        kind = rng.choice(["bar", "street", "home"])
        rows.append([f"s{i}", f"zone {i * groups // count}", kind, low, high])
    return rows


def areas(rng, count, unit=None):
    """Round numbers, with men often a fixed share of the total."""
    unit, fixed = unit or rng.choice([1, 1000, 10_000]), rng.random() < 0.5
    groups, rows = rng.randint(1, max(1, count // 3)), []
    for i in range(count):
        total = unit * max(1, round(rng.lognormvariate(11.5, 0.9) / unit))
        men = total / 4 if fixed else round(total * rng.uniform(0.2, 0.3), -2 if unit > 1 else 0)
        kind = rng.choice(["urban", "rural"])
        rows.append([f"a{i}", f"province {i * groups // count}", kind, total, men])
    return rows


def with_totals(rows, shape):
    """Nothing in their names or cells gives them away. Each name starts with x."""

    def total(parts, i):
        return [f"x{i}", *parts[0][1:3], *(sum(part[c] for part in parts) for c in (3, 4))]

    blocks = [[r for r in rows if r[1] == label] for label in dict.fromkeys(r[1] for r in rows)]
    own = [total(block, i) for i, block in enumerate(blocks)]
    below = [row for block, one in zip(blocks, own, strict=True) for row in (*block, one)]
    whole, half = total(rows, ""), len(rows) // 2
    return {
        "foot": [*rows, whole],
        "top": [whole, *rows],
        "middle": [*rows[:half], whole, *rows[half:]],
        "below": below,
        "above": [row for block, one in zip(blocks, own, strict=True) for row in (one, *block)],
        "below and foot": [*below, whole],
        "summary": [*rows, *own],
    }[shape]


def judged(layout, rows):
    """The names of the rows that were passed over, and of those that were doubted."""
    folder, (name, *groups) = Folder(Path()), list(layout.columns)[:3]
    cells = [[c if isinstance(c, str) else float(c) for c in row] for row in rows]
    read = table_rows(folder, "table.csv", [list(layout.columns), *cells], layout)
    kept = {row.text(name) for row in without_totals(read, name, groups)}
    noted = {rows[finding.place.row - 2][0] for finding in folder.findings}
    assert noted >= {row[0] for row in rows} - kept
    return {row[0] for row in rows} - kept, noted & kept


@pytest.mark.parametrize(
    ("layout", "make", "sizes"),
    [(SPOTS, spots, [20, 50, 200] * 30 + [2000]), (AREAS, areas, [3, 5, 12, 60] * 30)],
)
def test_true_rows_are_kept_and_seldom_doubted(layout, make, sizes):
    rng = random.Random(1)
    verdicts = [judged(layout, make(rng, size)) for size in sizes]
    assert not any(passed for passed, _ in verdicts)
    assert sum(bool(doubted) for _, doubted in verdicts) <= 0.04 * len(sizes)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("layout", "make", "scale"), [(SPOTS, spots, 10), (AREAS, areas, 1)])
def test_totals_are_found_by_their_numbers_alone(layout, make, scale, shape):
    rng = random.Random(2)
    for size in (30, 60, 300):
        rows = with_totals(make(rng, size, scale), shape)
        assert judged(layout, rows)[0] == {row[0] for row in rows if row[0].startswith("x")}


@pytest.mark.parametrize("count", [6, 30, 200])
def test_counts_that_repeat_in_a_pattern_are_no_totals(count):
    rows = [[f"s{i}", "zone", "bar", 10 + i % 3 * 10, 21 + i % 3 * 20] for i in range(count)]
    assert not judged(SPOTS, rows)[0]


def test_the_work_grows_with_the_rows_and_no_faster(monkeypatch):
    compared, compare = [], sums._Table.compare
    monkeypatch.setattr(
        sums._Table, "compare", lambda *a: compared.append(len(a[2])) or compare(*a)
    )
    line = sums.Line(0, (2, 4))
    lines = [replace(line, number=i, values=(1 + i % 3, 2 + 2 * (i % 3))) for i in range(3000)]
    assert not sums.find_sums(lines)
    assert sum(compared) < 10 * len(lines)


@pytest.mark.parametrize("place", ["foot", "top", "scattered", "under a total"])
@pytest.mark.parametrize(("layout", "make", "scale"), [(SPOTS, spots, 40), (AREAS, areas, 1)])
def test_subtotals_are_found_though_no_column_gives_their_groups(layout, make, scale, place):
    rng = random.Random(3)
    rows = [[name, "", *cells] for name, _, *cells in make(rng, 45, scale)]

    def total(name, parts):
        return [name, *parts[0][1:3], *(sum(part[c] for part in parts) for c in (3, 4))]

    own = [total(f"x{i}", rows[i : i + 15]) for i in (0, 15, 30)]
    every = {
        "foot": [*rows, *own],
        "top": [*own, *rows],
        "scattered": rng.sample([*rows, *own], 48),
        "under a total": [total("x", rows), *own, *rows],
    }[place]
    passed, doubted = judged(layout, every)
    # Out of order, small counts heaped on fives could be chance, and are only pointed out.
    told = doubted if (layout, place) == (SPOTS, "scattered") else passed
    assert told == passed | doubted == {row[0] for row in every if row[0].startswith("x")}
