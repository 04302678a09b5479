"""The local page in Chromium: from a click to the new figures, and from a text to the new HTML."""

import shutil
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.speed.processes import serving
from benchmarks.speed.tenfold import write_tenfold
from pse_lib.paths import EXAMPLES

MOST_FOR_TEXT = 3.0  # seconds
# Until the browser has drawn the frame that holds the new plot, which comes with the new figures.
_CLICK = """box => new Promise(done => {
  const started = performance.now();
  const drawn = () => setTimeout(() => done((performance.now() - started) / 1000));
  new MutationObserver(() => requestAnimationFrame(drawn))
    .observe(document.getElementById("plot"), {childList: true});
  box.click();
})"""
_UNTIL_SHOWN = """words => new Promise(done => {
  const report = () => document.querySelector("#document:not(.old)")?.contentDocument?.body;
  const look = () => report()?.textContent.includes(words) ? done() : setTimeout(look, 50);
  look();
})"""


def page(runs: int) -> Iterator[str]:
    print("| Study | Click, median | Slowest | Budget | Saved text | Budget |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        tab.set_default_timeout(300_000)
        georgia, demo = (
            shutil.copytree(EXAMPLES / name, Path(scratch, name))
            for name in ("georgia-2018", "demo")
        )
        for name, study, most, most_for_text in (
            ("Georgia", georgia, 0.3, MOST_FOR_TEXT),
            ("The demo", demo, 0.3, MOST_FOR_TEXT),
            ("30 cities", write_tenfold(Path(scratch, "tenfold")), 1.0, None),
        ):
            with serving(study, {"PSE_CACHE": f"{study}-cache"}) as (address, _):
                text = statistics.median(_texts(tab, address, study, runs))
                clicks = list(_clicks(tab, address))
            click = statistics.median(clicks)
            cells = [
                name,
                f"{click:.2f} s, of {len(clicks)}",
                f"{max(clicks):.2f} s",
                f"{most:g} s",
            ]
            cells += [f"{text:.1f} s", f"{most_for_text:g} s" if most_for_text else ""]
            print(f"| {' | '.join(cells)} |", flush=True)
            if click > most:
                yield f"a click in {name}"
            if most_for_text and text > most_for_text:
                yield f"a saved text in {name}"


def _clicks(tab: Page, address: str) -> Iterator[float]:
    """Switches estimates off in three areas. No state comes twice, so none has been kept."""
    tab.goto(f"{address}decide")
    for area in range(3):
        tab.select_option("#area", index=area)
        tab.locator("#heading", has_text=tab.input_value("#area")).wait_for(state="attached")
        in_use = tab.locator("#estimates li:not(.out) [role=switch]")
        while in_use.count() > 2:
            yield in_use.last.evaluate(_CLICK)


def _texts(tab: Page, address: str, study: Path, runs: int) -> Iterator[float]:
    tab.goto(f"{address}report")
    tab.evaluate(_UNTIL_SHOWN, "References")
    for run in range(runs):
        words, started = f"This is sentence number {run}.", time.perf_counter()
        with (study / "text" / "discussion.md").open("a", encoding="utf-8") as file:
            file.write(f"\n{words}\n")
        tab.evaluate(_UNTIL_SHOWN, words)
        yield time.perf_counter() - started
