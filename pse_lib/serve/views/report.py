"""Report: the HTML report of the study as it is saved, and the writing of every format."""

from pse_lib.paths import output_folder
from pse_lib.serve.renders import Renders
from pse_lib.serve.views.page import Page


class Report:
    def __init__(self, page: Page, renders: Renders) -> None:
        self.out = output_folder(page.folder).resolve()
        self.writing, self.version, self.error, self.is_current = renders.writing, 0, "", False
        if not page.problem_count:
            task = renders.preview(page.meeting.sound.results)
            self.is_current = task.is_done and not page.is_reading
            self.error, self.version = task.error, 0 if task.error else renders.version
        # Files that were written before the last change have other numbers.
        now = None if page.problem_count or page.is_reading else page.meeting.sound.results
        self.written_is_current = bool(self.writing and self.writing.results is now)
