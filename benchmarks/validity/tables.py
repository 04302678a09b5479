"""The scores as Markdown tables."""

import statistics
from collections.abc import Callable, Iterable, Iterator, Sequence

from benchmarks.validity.cases import Case
from benchmarks.validity.scores import Score
from benchmarks.validity.verdict import Scores, everywhere, ranking


def coverage_and_bias(scores: Scores, names: Iterable[str]) -> str:
    return _by_scenario(scores, names, lambda found: f"{_coverage(found)} ({_bias(found)})")


def error_and_width(scores: Scores, names: Iterable[str]) -> str:
    return _by_scenario(scores, names, lambda found: f"{found.error:.2f} ({found.width:.0%})")


def failures(scores: Scores) -> str:
    rows = [
        [scenario, name, f"{found.failed} of {found.studies:,}"]
        for scenario, own in scores.items()
        for name, found in own.items()
        if found.failed
    ]
    return _table(["Scenario", "Figure", "Studies without it"], rows) if rows else "None."


def triangulations(scores: Scores) -> str:
    def rows() -> Iterator[list[str]]:
        for method, mean in ranking(scores).items():
            own = everywhere(scores, method)
            error = statistics.mean(found.error for found in own)
            width = statistics.mean(found.width for found in own)
            worst = min(own, key=lambda found: found.coverage)
            yield [method, f"{mean:.2f}", f"{error:.3f}", f"{width:.0%}", _coverage(worst)]

    return _table(["Triangulation", "Interval score", "Error", "Width", "Lowest coverage"], rows())


def cases(scored: Iterable[tuple[Case, Sequence[Score]]]) -> str:
    rows = (
        [
            *(case.name, estimator, f"`{option}`" if option else "Default"),
            *(_coverage(s), _bias(s), f"{s.error:.2f}", f"{s.width:.0%}", str(s.failed)),
        ]
        for case, own in scored
        for (estimator, option), s in zip(case.rows, own, strict=True)
    )
    return _table(
        ["Case", "Figure", "Option", "Coverage", "Bias", "Error", "Width", "Failed"], rows
    )


def _by_scenario(scores: Scores, names: Iterable[str], cell: Callable[[Score], str]) -> str:
    def row(name: str) -> list[str]:
        own = [column[name] for column in scores.values()]
        title = f"{name}, a range" if own[0].kind == "plausibility" else name
        return [title, *map(cell, own)]

    return _table(["Figure", *scores], map(row, names))


def _coverage(found: Score) -> str:
    """A range promises no coverage, so how often it held the truth goes in square brackets."""
    return f"[{found.coverage:.0%}]" if found.kind == "plausibility" else f"{found.coverage:.1%}"


def _bias(found: Score) -> str:
    return f"{found.bias:+z.0%}".replace("-", "−")


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (head, *rows)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])
