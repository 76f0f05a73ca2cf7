"""Deployments, against real Prefect servers on loopback."""

import json
import os
import re
import subprocess
import sys

import httpx
import pytest
import trustme

from epitide._prefect_settings import named_server
from tests.downloads.publisher import publishing
from tests.downloads.system_proxy import system_proxy_variables
from tests.operations.servers import free_port, running, wait_for
from tests.operations.small_workspace import locations, rows, write_counts
from tests.support import EPITIDE, REPOSITORY, run_command

PREFECT = [sys.executable, "-m", "prefect"]


class Api:
    def __init__(self, port, auth=None):
        self.url = f"http://127.0.0.1:{port}/api"
        self.options = {"auth": auth, "trust_env": False, "timeout": 30}

    def list(self, kind):
        try:
            answer = httpx.post(f"{self.url}/{kind}/filter", json={}, **self.options)
        except httpx.TransportError:
            return None
        return answer.json()

    def events(self, name):
        wanted = {"filter": {"event": {"name": [name]}}}
        return httpx.post(f"{self.url}/events/filter", json=wanted, **self.options).json()["events"]

    def table(self, key):
        tables = [each["data"] for each in self.list("artifacts") if each["key"] == key]
        return [row for table in tables for row in json.loads(table)]

    def finished_runs(self):
        runs = self.list("flow_runs") or []
        return [run for run in runs if run["state_type"] in ("COMPLETED", "FAILED", "CRASHED")]

    def artifact_of(self, run):
        ours = [each for each in self.list("artifacts") if each["key"] == "epitide-findings"]
        (artifact,) = (each for each in ours if each["flow_run_id"] == run["id"])
        return artifact["data"]


@pytest.fixture
def proxy(tmp_path):
    """The system's proxy, and the environment of a command that has it."""
    with publishing() as server:
        yield server, system_proxy_variables(tmp_path / "system", server.address)


def test_serve_runs_on_schedule_with_new_files_and_the_systems_proxy(workspace, tmp_path, proxy):
    proxy, env = proxy
    workspace.settings_file.write_text(
        f'[downloads]\nsources = ["flunet"]\nflunet_url = "http://localhost:{free_port()}"\n'
    )
    port, log = free_port(), tmp_path / "serve.log"
    api = Api(port)
    # A sixth cron field counts seconds, which spares the test a minute's wait.
    command = [*EPITIDE, "serve", workspace.root, "--cron", "* * * * * */10", "--port", port]
    with running([*command, "--only", "seasonality"], log, env, cwd=tmp_path):
        wait_for(lambda: api.list("deployments"), log)
        write_counts(workspace, "south.csv", "Southland")
        runs = wait_for(lambda: "Southland" in locations(workspace) and api.finished_runs(), log)

        # The publisher is down: each run publishes what it has, and shows as failed.
        assert {run["state_type"] for run in runs} == {"FAILED"}, log.read_text()
        assert "FluNet could not be downloaded" in runs[0]["state"]["message"]
        wait_for(lambda: api.events("epitide.download.failed"), log)
        assert len(api.events("epitide.download.failed")) == 1
        built = wait_for(lambda: api.table("epitide-models"), log)
        assert ("marts.seasons", "success") in {(each["Model"], each["Status"]) for each in built}
        assert "One row per location" in {check["Rule"] for check in api.table("epitide-checks")}
        wait_for(lambda: "Building features: done" in str(api.list("logs")), log)
        assert runs[0]["auto_scheduled"]
        assert runs[0]["parameters"]["only"] == ["seasonality"]
        assert "## Seasonality" in api.artifact_of(runs[0])
        assert "## Failed checks" in api.artifact_of(runs[0])
        assert f"findings are at http://127.0.0.1:{port}\n" in log.read_text()
    # The downloads went through the proxy, and nothing of Prefect's did.
    assert {request.path for request in proxy.requests} == {"/VIW_FNT"}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """A server that someone else runs, and the environment of its clients."""
    home, port = tmp_path_factory.mktemp("prefect"), free_port()
    api = Api(port, auth=("ada", "secret"))
    env = {"PREFECT_HOME": str(home), "PREFECT_API_URL": api.url, "NO_PROXY": "127.0.0.1"}
    env |= dict.fromkeys(
        ["PREFECT_API_AUTH_STRING", "PREFECT_SERVER_API_AUTH_STRING"], "ada:secret"
    )
    command = [*PREFECT, "server", "start", "--host", "127.0.0.1", "--port", port, "--no-ui"]
    with running(command, home / "server.log", env):
        wait_for(lambda: api.list("flows") is not None, home / "server.log")
        yield api, env


def test_prefect_yaml_deploys_to_a_work_pool_whose_worker_runs_it(server, workspace, tmp_path):
    api, env = server
    env = env | {"EPITIDE_WORKSPACE": str(workspace.root)}
    for command in (
        ["work-pool", "create", "epitide", "--type", "process"],
        ["--no-prompt", "deploy", "--name", "weekly", "--interval", "10"],
    ):
        done = subprocess.run(
            [*PREFECT, *command], cwd=REPOSITORY, env=os.environ | env, capture_output=True
        )
        assert done.returncode == 0, done.stdout.decode() + done.stderr.decode()

    log = tmp_path / "worker.log"
    worker = [*PREFECT, "worker", "start", "--pool", "epitide", "--install-policy", "never"]
    with running([*worker, "--limit", "1"], log, env, cwd=tmp_path):
        run, *_ = wait_for(lambda: [r for r in api.finished_runs() if r["deployment_id"]], log)

    assert run["state_type"] == "COMPLETED", log.read_text()
    assert run["auto_scheduled"]
    assert "## Seasonality" in api.artifact_of(run)
    assert rows(workspace, "select count(*) > 1 from audit.runs") == [(True,)]


def test_a_failed_run_on_the_users_server_leaves_an_artifact_that_says_why(server, workspace):
    api, env = server
    (workspace.inputs / "surveillance" / "counts.csv").write_text(
        "location,week_start,cases\nNorthland,soon,1\n"
    )
    assert run_command("run", workspace.root, env=env).returncode == 1
    (run,) = (each for each in api.finished_runs() if not each["deployment_id"])
    assert run["state_type"] == "FAILED"
    assert "counts.csv" in api.artifact_of(run)


@pytest.fixture
def prefect(tmp_path, monkeypatch):
    """Prefect's own command, for a user with a fresh PREFECT_HOME."""
    for name in [name for name in os.environ if name.startswith(("PREFECT_API", "PREFECT_PROF"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PREFECT_HOME", str(tmp_path / "home"))
    return lambda *words: subprocess.run([*PREFECT, *words], input=b"y\n", cwd=tmp_path, check=True)


def test_serve_uses_the_server_and_password_of_a_profile(
    server, workspace, tmp_path, prefect, proxy
):
    (api, _), (proxy, env) = server, proxy
    prefect("config", "set", f"PREFECT_API_URL={api.url}", "PREFECT_API_AUTH_STRING=ada:wrong")
    refused = run_command("run", workspace.root, env=env)
    message = " ".join(refused.stderr.split())
    assert refused.returncode == 1
    assert "which the Prefect profile 'ephemeral' in" in message
    assert "refuses access (HTTP 401). Set its PREFECT_API_AUTH_STRING" in message

    prefect("config", "set", "PREFECT_API_AUTH_STRING=ada:secret")
    log = tmp_path / "serve.log"
    command = [*EPITIDE, "serve", workspace.root, "--cron", "* * * * * */10"]

    def own_runs():
        ours = str(workspace.root)
        return [run for run in api.finished_runs() if run["parameters"]["workspace"] == ours]

    with running([*command, "--only", "seasonality"], log, env, cwd=tmp_path):
        run, *_ = wait_for(own_runs, log)
    assert run["state_type"] == "COMPLETED", log.read_text()
    assert proxy.connections == 0


def test_a_profiles_dead_server_is_named_with_a_remedy_that_works(workspace, prefect):
    address = Api(free_port()).url
    prefect("config", "set", f"PREFECT_API_URL={address}")
    message = " ".join(run_command("run", workspace.root).stderr.split())
    assert f"No Prefect server answers at {address}, which the Prefect profile" in message
    prefect(*re.search("`prefect (.*)`", message)[1].split())
    assert named_server() is None


def test_a_prefect_servers_certificate_is_not_taken_for_a_dead_server(workspace):
    with publishing(trustme.CA().issue_cert("127.0.0.1")) as server:
        result = run_command("run", workspace.root, env={"PREFECT_API_URL": server.address})
    message = " ".join(result.stderr.split())
    assert "certificate is not trusted" in message
    assert "Set PREFECT_API_SSL_CERT_FILE" in message
