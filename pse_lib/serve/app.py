"""The page's addresses. Each view is whole HTML, which a small script puts in place."""

from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import jinja2
from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, PlainTextResponse, Response
from starlette.routing import BaseRoute, Route, WebSocketRoute

from pse_lib.errors import InputError, Problem
from pse_lib.language import capital
from pse_lib.names import from_disk
from pse_lib.paths import FONTS
from pse_lib.serve.actions import Action, act
from pse_lib.serve.guard import REPORT_POLICY
from pse_lib.serve.meeting import Meeting
from pse_lib.serve.news import News
from pse_lib.serve.renders import Renders
from pse_lib.serve.snapshot import as_problem
from pse_lib.serve.views.check import Check
from pse_lib.serve.views.decide import Decide
from pse_lib.serve.views.page import Page
from pse_lib.serve.views.report import Report
from pse_lib.serve.views.start import Start

_PAGE = Path(__file__).with_name("page")
# No file is ever looked up by a name from a request.
_FILES = {
    "page.css": (_PAGE / "page.css", "text/css"),
    "page.js": (_PAGE / "page.js", "text/javascript"),
    "regular.ttf": (FONTS / "SourceSans3-Regular.ttf", "font/ttf"),
    "semibold.ttf": (FONTS / "SourceSans3-Semibold.ttf", "font/ttf"),
}


def application(meeting: Meeting, renders: Renders, news: News) -> Starlette:
    views: dict[str, Callable[[Page], object]] = {
        "check": Check,
        "decide": Decide,
        "report": partial(Report, renders=renders),
    }

    def answer(name: str, request: Request, action: Action | None) -> Response:
        done, refused = "", tuple[Problem, ...]()
        try:
            done = act(action, meeting, renders) if action else ""
        except InputError as error:
            refused = error.problems
        except Exception as error:
            refused = (as_problem(error),)
        revision = news.revision  # before the state, so that no change can be missed
        with meeting.lock:
            page, view = Page(meeting, name, request.query_params), None
            template = "start" if meeting.is_new else name if meeting.snapshot else "page"
            try:
                view = Start() if meeting.is_new else meeting.snapshot and views[name](page)
            except Exception as error:
                template, refused = "page", (*refused, as_problem(error))
        values = {"revision": revision, "done": done, "refused": page.shown_problems(refused)}
        html = _templates().get_template(f"{template}.html").render(values, page=page, view=view)
        return HTMLResponse(from_disk(html).encode(errors="replace"))

    async def view(name: str, request: Request) -> Response:
        action = None
        if request.method == "POST":
            try:
                action = Action.model_validate_json(await request.body())
            except ValidationError:
                return PlainTextResponse("This is no action of the page.", 400)
        return await run_in_threadpool(answer, name, request, action)

    def report(request: Request) -> Response:
        return HTMLResponse(renders.html, headers={"Content-Security-Policy": REPORT_POLICY})

    def file(path: Path, kind: str, request: Request) -> Response:
        return FileResponse(path, media_type=kind)

    paths = {"/": "check", **{f"/{name}": name for name in views}}
    routes: list[BaseRoute] = [
        *(Route(path, partial(view, n), methods=["GET", "POST"]) for path, n in paths.items()),
        *(Route(f"/{name}", partial(file, *own)) for name, own in _FILES.items()),
        Route("/report.html", report),
        WebSocketRoute("/news", news.follow),
    ]
    return Starlette(routes=routes)


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_PAGE),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["capital"] = capital
    return environment
