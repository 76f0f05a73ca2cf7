"""What the lock file may name, and that telemetry is off. `make lint` holds the layers."""

import os
import re
import subprocess
import sys

from tests.support import REPOSITORY


def test_the_lock_file_names_no_private_mirror():
    lock = (REPOSITORY / "uv.lock").read_text(encoding="utf-8")
    (registry,) = set(re.findall(r'registry = "(.*?)"', lock))
    file_hosts = set(re.findall(r'url = "https://(.*?)/', lock))
    # The public index has a bare two-part name, and one host for its files.
    assert re.fullmatch(r"https://\w+\.org/simple", registry)
    assert len(file_hosts) == 1
    assert file_hosts.pop().endswith(".org")


def test_importing_epitide_turns_telemetry_off_whatever_the_environment_says():
    script = (
        "import epitide, os, prefect.settings;"
        "prefect = prefect.settings.Settings();"
        "print(prefect.server.analytics_enabled, prefect.cloud.enable_orchestration_telemetry,"
        " os.environ['GX_ANALYTICS_ENABLED'].title())"
    )
    switched_on = {"PREFECT_SERVER_ANALYTICS_ENABLED": "true", "GX_ANALYTICS_ENABLED": "true"}
    printed = subprocess.check_output([sys.executable, "-c", script], env=os.environ | switched_on)
    assert printed.split() == [b"False"] * 3
