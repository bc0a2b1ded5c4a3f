"""The README and the installed command line."""

import contextlib
import os
import pty
import re
import select
import shlex
import signal
import subprocess
import time
from xml.etree import ElementTree

import pytest
from support import QUICK_BUILD, ROOT, blocks, check_sessions, run, shell


def test_install_from_git(source, cli, tmp_path):
    (command,) = re.findall("`(cargo install .*?URL.*?)`", (ROOT / "docs/cli.md").read_text())
    where = {"CARGO_INSTALL_ROOT": tmp_path, "CARGO_TARGET_DIR": cli / "checkout/target"}
    shell(command.replace("URL", source.as_uri()), **where, **QUICK_BUILD)
    assert run(tmp_path / "bin/treegray", "count", 5) == "14\n"


def test_readme(cli):
    first_command = blocks("README.md", "sh")[0].splitlines()[0]
    options = {"cwd": cli / "checkout", "CARGO_TERM_QUIET": "true", **QUICK_BUILD}
    trees = shell(first_command, **options).splitlines()
    assert trees[0] == "0 1 1 1 1" and len(set(trees)) == 14


def test_readme_table_of_listings(path):
    rows = re.findall(r"\| `(treegray .*?)` \| `(.*?)` \|", (ROOT / "README.md").read_text())
    assert len(rows) == 5
    for command, line in rows:
        assert line in shell(command, PATH=path).splitlines()


def test_most_moves_are_among_the_last_three_vertices(path):
    """docs/concepts.md and docs/c.md give this share."""
    moves = shell("treegray list 13 --format moves", PATH=path).splitlines()
    at_the_end = sum(min(map(int, move.split()[:2])) >= 10 for move in moves)
    assert round(100 * at_the_end / len(moves)) == 98


@pytest.mark.parametrize("page", ["cli", "concepts", "expressions", "split"])
def test_documented_sessions(path, tmp_path, page):
    check_sessions(f"docs/{page}.md", cwd=tmp_path, PATH=path)


@pytest.mark.parametrize("listing", ["17", "17 --binary", "17 --symbols 'x sin/1 +/2 */2'"])
def test_documented_job_survives_being_killed(path, tmp_path, listing):
    (tmp_path / "job.sh").write_text(blocks("docs/cli.md", "sh")[1])
    job, out = ["bash", "job.sh", *shlex.split(listing)], tmp_path / "part5.txt"
    env = {"PATH": path, "SLURM_ARRAY_TASK_ID": "5"}
    want = shell(f"treegray list {listing} --shard 5/64", PATH=path).encode()
    out.touch()
    ends = []
    for _ in range(5):
        size = out.stat().st_size
        # Every process of the job holds this pipe, so its end shows that none can still write.
        process = subprocess.Popen(
            job, cwd=tmp_path, env=env, stderr=subprocess.PIPE, start_new_session=True
        )
        while process.poll() is None and out.stat().st_size <= size:
            pass
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        assert process.communicate()[1] == b""
        ends.append(process.returncode)
        # A kill seldom lands inside a write, so this leaves the half line that it can.
        os.truncate(out, out.stat().st_size - 5)
    assert -signal.SIGKILL in ends
    for _ in range(2):  # the second finds the shard finished
        assert run(*job, cwd=tmp_path, **env) == "" and out.read_bytes() == want


def run_job(path, folder, listing):
    """Runs the documented job for shard 5, and returns its exit status and its messages."""
    (folder / "job.sh").write_text(blocks("docs/cli.md", "sh")[1])
    job, env = ["bash", "job.sh", *listing.split()], {"PATH": path, "SLURM_ARRAY_TASK_ID": "5"}
    done = subprocess.run(job, cwd=folder, env=env, capture_output=True, text=True)
    return done.returncode, done.stderr


@pytest.mark.parametrize(
    "listing",
    ["9 --format moves", "9 --reverse", "9 --binary --full --format parens", "3", "9 --leaves 4"],
)
def test_documented_job_takes_any_format_and_direction(path, tmp_path, listing):
    want, out = shell(f"treegray list {listing} --shard 5/64", PATH=path), tmp_path / "part5.txt"
    for _ in range(2):
        assert run_job(path, tmp_path, listing) == (0, "") and out.read_text() == want
        os.truncate(out, len(want) // 2)


def test_documented_job_resumes_no_other_listing(path, tmp_path):
    out = tmp_path / "part5.txt"
    assert run_job(path, tmp_path, "12 --max-height 4") == (0, "")
    first = out.read_text()
    for listing in ["12", "12 --max-height 4 --reverse", "12 --max-height 4 --format parens"]:
        status, message = run_job(path, tmp_path, listing)
        assert status == 1 and "another listing" in message and out.read_text() == first
    (tmp_path / "part5.args").unlink()
    assert run_job(path, tmp_path, "12 --max-height 4")[0] == 1
    out.unlink()
    for refused in ["12 --count 3", "12 --format misspelt"]:  # neither may claim the file
        assert run_job(path, tmp_path, refused)[0] == 2
    assert run_job(path, tmp_path, "12") == (0, "")
    assert out.read_text() == shell("treegray list 12 --shard 5/64", PATH=path)


def test_documented_pictures(path, tmp_path):
    shell(blocks("docs/cli.md", "sh")[2], cwd=tmp_path, PATH=path)
    for name, ranks in dict(window=range(5000, 5020), family=range(14), binary=range(14)).items():
        picture = ElementTree.parse(tmp_path / f"{name}.svg")
        texts = [text.text for text in picture.iterfind(".//{*}text")]
        assert [int(text) for text in texts if text.isdigit()] == list(ranks)


def test_help_has_examples_that_work(path, tmp_path):
    examples = run("treegray", "--help", PATH=path).partition("Examples:\n")[2].splitlines()
    lines = [line.split("  ")[1] for line in examples]
    assert lines
    for line in lines:
        assert line.startswith("treegray ")
        shell(f"({line}) | head -n 1", cwd=tmp_path, PATH=path)


def watch(path, seconds, stdout_on_terminal, stderr_on_terminal, args="list 30", end=b" left"):
    """What a long run shows besides its digits, up to its first bar."""
    terminal, device = pty.openpty()
    process = subprocess.Popen(
        ["treegray", *args.split()],
        env={"PATH": path, "TERM": "xterm"},
        stdout=device if stdout_on_terminal else subprocess.DEVNULL,
        stderr=device if stderr_on_terminal else subprocess.PIPE,
    )
    watched = terminal if stderr_on_terminal else process.stderr.fileno()
    seen, deadline = b"", time.monotonic() + seconds
    while time.monotonic() < deadline and end not in seen[-8192:]:
        if select.select([watched], [], [], 0.1)[0]:
            seen += os.read(watched, 4096).translate(None, b"0123456789")
            seen = seen[-8192:]
    process.kill()
    process.communicate()
    os.close(terminal)
    os.close(device)
    return seen


def test_progress_shows_only_on_a_free_terminal(path):
    bar = watch(path, 60, stdout_on_terminal=False, stderr_on_terminal=True)
    assert b"lines/s" in bar and b" left" in bar
    assert watch(path, 2, stdout_on_terminal=False, stderr_on_terminal=False) == b""
    assert watch(path, 2, stdout_on_terminal=True, stderr_on_terminal=True).strip() == b""


def test_a_long_count_shows_progress(path):
    args = "count 500 --max-height 20 --max-degree 10"
    assert b"counting the trees" in watch(path, 60, True, True, args, end=b"trees")
