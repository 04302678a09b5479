"""One Jupyter kernel for many renders, since starting one takes longer than a small report."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

from pse_lib.render.job import Job
from pse_lib.render.kernel import running_kernel
from pse_lib.render.qmd import Part


class SharedKernel:
    """It starts when it is first needed. Each document still begins with no variables."""

    def __init__(self, folder):
        self.job, self.kernel, self.stack = Job([], [], folder, print), None, ExitStack()
        # Its sockets must stay with one event loop, and Playwright takes the main thread's.
        self.thread = ThreadPoolExecutor(1)

    @contextmanager
    def running(self, job):
        """Stands in for `running_kernel`."""
        if not self.kernel:
            self.kernel = self.call(self.stack.enter_context, running_kernel(self.job))
            self.execute([Part("import gc; gc.set_threshold(50_000)", is_code=True)], {})
        shutil.copyfile(job.handover, self.job.handover)
        yield self

    def execute(self, parts, parameters):
        return self.call(self.kernel.execute, parts, parameters)

    def close(self):
        self.call(self.stack.close)
        self.thread.shutdown()

    def call(self, function, *arguments):
        return self.thread.submit(function, *arguments).result()
