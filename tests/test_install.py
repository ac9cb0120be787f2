"""The project as users get it: installed into a clean environment, away from the checkout."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=500)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_parses(tmp_path, source):
    copy = tmp_path / "checkout"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "dist"))
    if source == "wheel":
        run(sys.executable, "-m", "build", "--outdir", tmp_path, cwd=copy)  # through the source archive
        (target,) = tmp_path.glob("*.whl")
    else:
        run("git", "init", cwd=copy)
        run("git", "add", ".", cwd=copy)
        run(
            "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Copy", cwd=copy
        )
        target = f"git+{copy.as_uri()}"
    run(sys.executable, "-m", "venv", "--without-pip", "clean", cwd=tmp_path)
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        "clean/bin/python",
        "install",
        "--no-compile",
        target,
        cwd=tmp_path,
    )
    shutil.rmtree(copy)

    sentence = json.loads(run("clean/bin/sostav", "parse", "Кошка спит.", "--format", "json", cwd=tmp_path))
    assert [token["part"] for token in sentence["tokens"]] == ["subject", "predicate", "endpunct"]
    count = run(
        "clean/bin/python",
        "-c",
        "from sostav.scoring.bundled import suite; print(len(suite()))",
        cwd=tmp_path,
    )
    assert int(count) >= 200
    (packages,) = tmp_path.glob("clean/lib/*/site-packages")
    assert (packages / "sostav/py.typed").exists() and (packages / "sostav_gateway/page/index.html").exists()
