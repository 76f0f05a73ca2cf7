"""Freshness by the clock, the record of changes, and their announcement."""

import json
import math
import threading
from datetime import date, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from epitide.errors import EpitideError
from epitide.warehouse import audit
from epitide.warehouse._feeds import _missed_weeks
from tests.operations.small_workspace import FIRST_WEEK, WEEKS, rows, write_counts
from tests.operations.test_own_project import put, suite
from tests.support import build, run_command

SECRET = "T0ken-Xylophone"


def set_clock(monkeypatch, weeks):
    """To this many weeks after the small workspace's first."""
    day = FIRST_WEEK + timedelta(weeks=weeks)
    monkeypatch.setattr(audit, "utc_now", lambda: datetime(day.year, day.month, day.day))


def changes(workspace, summary):
    sql = f"select kind, subject from audit.changes where run_id = '{summary.run_id}'"
    return rows(workspace, sql)


def test_weeks_in_which_a_feed_paused_a_year_before_are_not_missed():
    sundays = [date(2022, 10, 9) + timedelta(weeks=week) for week in range(85)]
    winters = [day for day in sundays if not 6 <= day.month <= 9]
    assert winters[-1] == date(2024, 5, 19)
    assert _missed_weeks(sundays, date(2024, 9, 22), 7) == 18
    assert _missed_weeks(winters, date(2024, 9, 22), 7) == 1
    assert _missed_weeks(winters, date(2024, 11, 3), 7) == 7
    assert _missed_weeks(winters[-3:], date(2024, 6, 18), 7) == 4


def test_a_feed_that_freezes_is_noticed_once_with_no_new_file(workspace, monkeypatch):
    set_clock(monkeypatch, WEEKS + 1)
    fresh = build(workspace)
    assert fresh.stopped_feeds == fresh.outages == changes(workspace, fresh) == []
    assert "Not up to date" not in workspace.report.read_text("utf-8")

    set_clock(monkeypatch, WEEKS + 4)
    frozen = build(workspace)
    assert frozen.models_built == 0
    assert frozen.outages == ["Your weekly tables have nothing newer than 2 Dec 2018."]
    assert changes(workspace, frozen) == [("feed_stopped", "own_weekly")]
    assert frozen.outages[0] in workspace.report.read_text("utf-8")
    again = build(workspace)
    assert again.outages and changes(workspace, again) == []

    assert "list own_weekly in retired_feeds" in frozen.stopped_feeds[0]
    workspace.settings_file.write_text('[monitoring]\nretired_feeds = ["own_weekly"]\n')
    retired = build(workspace)
    assert retired.stopped_feeds == retired.outages == []


def test_an_epidemic_and_its_thresholds_are_news_once(workspace):
    def grow(weeks, factor):
        path = write_counts(workspace, weeks=range(WEEKS))
        with path.open("a") as file:
            for week in range(WEEKS, weeks):
                cases = round(factor * 80 * math.exp(-(((week % 52.18) - 18) ** 2) / 32))
                file.write(f"Northland,{FIRST_WEEK + timedelta(weeks=week)},{cases}\n")
        summary = build(workspace)
        found = changes(workspace, summary)
        return summary, {(kind, subject.rpartition("/")[2]) for kind, subject in found}

    assert rows(workspace, "select phase from marts.season_status") == [("pre_epidemic",)]
    summary, found = grow(WEEKS + 8, 1.5)
    assert {("epidemic_began", "epidemic"), ("threshold_passed", "very_high")} <= found
    assert "RSV in Northland is in an epidemic as of the week of 21 Jan 2019." in summary.changes
    build(workspace)
    assert "RSV in Northland is in an epidemic" in workspace.report.read_text("utf-8")
    summary, found = grow(WEEKS + 9, 1.5)
    assert summary.changes == []
    assert "Nothing new" in workspace.report.read_text("utf-8")


def test_a_check_that_stops_runs_is_news_once_and_again_after_it_has_passed(workspace):
    def fail():
        put(workspace, "expectations/raw/low.yml", suite("raw.surveillance", 50))
        for _ in range(2):
            with pytest.raises(EpitideError):
                build(workspace)
        (workspace.root / "expectations/raw/low.yml").unlink()
        build(workspace)

    fail()
    fail()
    recorded = "select ended_at is not null from audit.changes where kind = 'check_failed'"
    assert rows(workspace, recorded) == [(True,), (True,)]


@pytest.fixture
def receiver():
    """A webhook on loopback."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            server.received.append((self.path, body))
            self.send_response(server.status)
            self.end_headers()

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.received, server.status = [], 200
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def test_changes_are_sent_once_and_the_address_stays_secret(workspace, receiver):
    def run(scheme):
        env = {"EPITIDE_NOTIFY_URL": f"{scheme}://127.0.0.1:{receiver.server_port}/{SECRET}"}
        result = run_command("run", workspace.root, env=env)
        assert SECRET not in result.stdout + result.stderr
        return result

    receiver.status = 503
    refused = run("http")
    assert refused.returncode == 0
    assert "could not be sent to EPITIDE_NOTIFY_URL (HTTP 503)" in " ".join(refused.stdout.split())
    ((path, body),) = receiver.received
    assert path == f"/{SECRET}" and "nothing newer than 2 Dec 2018" in body["text"]

    # Any address that is not http is Apprise's, as is this one.
    receiver.status = 200
    put(workspace, "expectations/raw/low.yml", suite("raw.surveillance", 50))
    assert [run("json").returncode for _ in range(2)] == [1, 1]
    _, (_, body) = receiver.received
    assert body["message"].splitlines() == [
        "Your weekly tables have nothing newer than 2 Dec 2018.",
        'The check "Cases stay under 50" fails in raw.surveillance. Nothing was published.',
    ]
    stored = [path for path in workspace.root.rglob("*") if path.is_file()]
    assert [path for path in stored if SECRET.encode() in path.read_bytes()] == []
