"""Check: what `pse check` prints."""

from pse_lib.analysis.privacy.published import published
from pse_lib.analysis.readiness import MethodStatus, method_statuses, unwritten
from pse_lib.analysis.results import PopulationResult, Results
from pse_lib.language import method_name
from pse_lib.present import tables_read
from pse_lib.present.checkup import national_advice, status_in_words
from pse_lib.present.findings import grouped
from pse_lib.serve.views.page import Page


class Check:
    def __init__(self, page: Page) -> None:
        snapshot = page.meeting.snapshot
        assert snapshot
        self.problems = page.shown_problems(snapshot.problems)
        self.any_masked = any(problem.is_masked for problem in self.problems)
        # A file or a count in it can be that of a withheld area.
        read = snapshot.study.tables_read if snapshot.study and not page.hidden else ()
        self.tables = [(table, list(tables_read.details(table))) for table in read]
        self.findings, self.hidden_count, self.methods, self.unwritten = [], 0, [], []
        if snapshot.sound:
            whole = snapshot.sound.results
            results = published(whole) if page.hidden else whole
            self.findings = sorted(grouped(results.findings), key=lambda f: bool(f[0].acknowledged))
            self.hidden_count = len(whole.findings) - len(results.findings)
            statuses = list(method_statuses(results))
            self.methods = [Methods(results, p, statuses) for p in results.populations]
            self.unwritten = unwritten(results)


class Methods:
    def __init__(self, results: Results, p: PopulationResult, statuses: list[MethodStatus]) -> None:
        self.population, self.advice = p.name, national_advice(results, p)
        self.running, self.others = list[tuple[str, str]](), list[tuple[str, str]]()
        for status in (status for status in statuses if status.population == p.key):
            group = self.running if status.computed or status.reported else self.others
            group.append((method_name(status.method), status_in_words(status)))
