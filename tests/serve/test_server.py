"""Nobody else gets in, and Ctrl-C leaves nothing running."""

import os
import signal
import socket
from urllib.parse import urlsplit

import psutil
import pytest
from support.page import ask, until
from support.processes import family_once_it_runs, is_alive
from support.studies import LAKELAND, write
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from benchmarks.speed.processes import serving

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Ctrl-C is sent as a signal")
PATHS = ["", "check", "decide", "report", "report.html", "page.js", "page.css", "regular.ttf"]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(write(tmp_path_factory.mktemp("study"), LAKELAND)) as (address, process):
        yield urlsplit(address), process


def test_it_listens_on_the_loopback_address_alone(server):
    address, process = server
    running = psutil.Process(process.pid)
    # The method has its older name in the oldest psutil that we allow.
    sockets = running.net_connections() if psutil.version_info >= (6,) else running.connections()
    listening = [tuple(own.laddr) for own in sockets if own.status == psutil.CONN_LISTEN]
    assert listening == [("127.0.0.1", address.port)]


@pytest.mark.parametrize("path", PATHS)
def test_every_address_needs_the_key_our_host_and_no_other_origin(server, path):
    address, _ = server
    key, own = address.path, f"http://{address.netloc}"
    status, _, headers = ask(address, key + path, Origin=own)
    assert (status, headers["Cache-Control"]) == (200, "no-store")
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    refused = [
        *(
            ask(address, wrong + path)
            for wrong in ("/", f"{key[:-2]}/", f"{key[:-1]}x/", "/%C3%A9/")
        ),
        *(ask(address, key + path, Host=h) for h in (f"other.invalid:{address.port}", "127.0.0.1")),
        *(ask(address, key + path, Origin=o) for o in ("null", "http://other.invalid", f"{own}0")),
    ]
    assert {(status, key in text or "Lakeland" in text) for status, text, _ in refused} == {
        (403, False)
    }


def test_an_action_from_elsewhere_does_nothing(server):
    address, _ = server
    until(address, "check", "ready for a report")
    action = {"name": "use", "about": ["PWID", "Port Heron", "woc", "Survey"], "value": "no"}
    assert ask(address, "/decide", action)[0] == 403
    assert ask(address, f"{address.path}decide", action, Origin="http://other.invalid")[0] == 403
    assert ask(address, f"{address.path}decide", {"name": "delete"})[0] == 400
    assert "1 change is not saved" not in ask(address, f"{address.path}decide")[1]
    assert "1 change is not saved" in ask(address, f"{address.path}decide", action)[1]


def test_so_does_the_socket(server):
    address, _ = server

    def first_news(path=address.path, host=address.netloc, origin=None):
        own = socket.create_connection((address.hostname, address.port))
        with connect(f"ws://{host}{path}news", sock=own, origin=origin) as news:
            return news.recv(timeout=60)

    assert first_news(origin=f"http://{address.netloc}").isdigit()
    for wrong in ({"path": "/"}, {"host": "other.invalid"}, {"origin": "http://other.invalid"}):
        with pytest.raises(InvalidStatus, match="403"):
            first_news(**wrong)


@pytest.mark.parametrize(
    "path", ["study.yml", "reported.csv", "../study.yml", "..%2Fareas.csv", "page.css/../app.py"]
)
def test_no_file_of_the_study_is_served(server, path):
    assert ask(server[0], server[0].path + path)[:2] == (404, "Not Found")


def test_a_port_that_is_taken_is_a_clear_error(server, lakeland, pse):
    code, _, said = pse("serve", lakeland, "--port", server[0].port, "--no-browser")
    assert code and f"Port {server[0].port} cannot be used" in said


@pytest.mark.parametrize(("stop", "code"), [(signal.SIGINT, 0), (signal.SIGTERM, 143)])
def test_a_stop_during_a_render_leaves_no_process_and_no_folder(server, tmp_path, stop, code):
    (temporary := tmp_path / "temporary").mkdir()
    study = write(tmp_path / "lakeland", LAKELAND)
    out = write(tmp_path / "output/lakeland", {"report.html": "old"})
    with serving(study, {"TMPDIR": str(temporary)}) as (printed, process):
        address = urlsplit(printed)
        assert address.path != server[0].path
        until(address, "check", "ready for a report")
        ask(address, f"{address.path}check", {"name": "write"})
        with connect(f"ws://{address.netloc}{address.path}news", proxy=None):  # an open tab
            family = family_once_it_runs(process, "--lua-filter")
            process.send_signal(stop)
            said = process.communicate()[1]
    assert (process.returncode, "Traceback" in said) == (code, False), said
    assert [child for child in family if is_alive(child)] == []
    assert list(temporary.iterdir()) == []
    assert {file.name: file.read_text() for file in out.iterdir()} == {"report.html": "old"}
