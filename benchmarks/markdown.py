"""What the benchmarks print, in the form that the docs take."""

from collections.abc import Iterable, Sequence


def show(title: str, text: str) -> None:
    print(f"### {title}\n\n{text}\n", flush=True)


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (head, *rows)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])


def signed(part: float) -> str:
    return f"{part:+z.0%}".replace("-", "−")
