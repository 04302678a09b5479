"""Bias, error, coverage and width of every method in simulated studies, as Markdown.

Fails if a default 95% interval is outside 92–98% with its assumptions met, or if `pse init` does
not choose the triangulation with the lowest mean interval score.
"""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from benchmarks.validity import tables
from benchmarks.validity.cases import CASES
from benchmarks.validity.outcomes import ESTIMATORS
from benchmarks.validity.runs import FINALS, run_case, run_scenario
from benchmarks.validity.scenarios import MET, SCENARIOS
from benchmarks.validity.verdict import miscalibrated, wrong_starter


def show(title: str, text: str) -> None:
    print(f"### {title}\n\n{text}\n", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--studies", type=int, default=500, help="per scenario; twice that with assumptions met"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--workers", type=int, help="default: one for each processor")
    asked = parser.parse_args()
    if asked.studies < 1 or asked.seed < 0 or (asked.workers is not None and asked.workers < 1):
        parser.error("give at least one study and one worker, and a seed from 0 up")
    studies, seed = asked.studies, asked.seed
    print(
        f"Simulated: {studies:,} studies per scenario and {2 * studies:,} with assumptions met, "
        f"from seed {seed}. A range promises no coverage: how often it held is in [brackets].\n",
        flush=True,
    )
    with ProcessPoolExecutor(asked.workers) as pool:
        each = partial(pool.map, chunksize=10)
        scores = {
            name: run_scenario(scenario, studies * (2 if name == MET else 1), seed, each)
            for name, scenario in SCENARIOS.items()
        }
        show("Estimators: coverage (bias)", tables.coverage_and_bias(scores, ESTIMATORS))
        show("Final figures: coverage (bias)", tables.coverage_and_bias(scores, FINALS))
        show("Error (width)", tables.error_and_width(scores, (*ESTIMATORS, *FINALS)))
        show("Failures", tables.failures(scores))
        show("Triangulations, the best first", tables.triangulations(scores))
        scored = ((case, run_case(case, studies, seed, each)) for case in CASES)
        show("Options and harder cases", tables.cases(scored))
    sys.exit("\n".join([*miscalibrated(scores[MET]), *wrong_starter(scores)]) or 0)


if __name__ == "__main__":
    main()
