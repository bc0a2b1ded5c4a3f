"""How the scripts get system packages, with stand-ins for apt-get, id and sudo."""

import pytest
from support import ROOT, shell

SCRIPT = f""". '{ROOT}/scripts/packages.sh'
need first false; need present true; need second no-such-command
install_needed; echo started"""
ALLOWED = 'shift; exec "$@"'


def attempt(folder, user, sudo, ci="", script=SCRIPT):
    stand_ins = {"id": f"echo {user}", "apt-get": 'echo apt-get "$@"', "sudo": sudo}
    for name, body in stand_ins.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    return shell(script, check=False, PATH=f"{folder}:/usr/bin:/bin", CI=ci).splitlines()


@pytest.mark.parametrize(("user", "sudo", "ci"), [(0, "exit 1", ""), (1000, ALLOWED, "true")])
def test_missing_packages_are_installed_as_root_or_in_ci(tmp_path, user, sudo, ci):
    update, install, end = attempt(tmp_path, user, sudo, ci)
    assert update.endswith(" update") and install.endswith(" first second") and end == "started"


@pytest.mark.parametrize(("sudo", "ci"), [(ALLOWED, ""), ("exit 1", "true")])
def test_otherwise_they_are_all_named(tmp_path, sudo, ci):
    (message,) = attempt(tmp_path, 1000, sudo, ci)
    assert message.endswith(": first second")


def test_no_rights_are_needed_when_nothing_is_missing(tmp_path):
    script = SCRIPT.replace("false", "true").replace("no-such-command", "true")
    assert attempt(tmp_path, 1000, "exit 1", script=script) == ["started"]
