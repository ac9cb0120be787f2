"""The project as users get it: installed into a clean environment, away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from containers import stages
from sostav import __version__

ROOT = Path(__file__).parents[1]
CAN_COMPILE = shutil.which("cc") and Path(sysconfig.get_path("include"), "Python.h").exists()
UNSET = ("SOSTAV_COMPILE", "PYTHONPATH")

# Prints the JSON of the bundled suite, of random trees and of the deepest ones after a trip through pickle,
# and then their school analyses.
RESULTS = """
import dataclasses, pickle, sys
import numpy, sostav, trees
from sostav.grammar.convert import to_sentence
from sostav.scoring.bundled import suite

sentences = [to_sentence(case.segment, case.dependencies, "given") for case in suite()]
assert len(sentences) >= 200
tree = suite()[0].dependencies  # a user's own parser may be loose about types
loose = dataclasses.replace(tree, heads=numpy.array(tree.heads), upos=list(tree.upos))
assert to_sentence(suite()[0].segment, loose, "given") == sentences[0]
sentences += [*map(trees.random_sentence, range(1000)), *trees.extreme_sentences()]
sys.stdout.buffer.write(sostav.dumps(pickle.loads(pickle.dumps(sentences)), "json", explain=True).encode())
assert all(pickle.loads(pickle.dumps(one.school())) for one in sentences[:200])
sys.stdout.buffer.write(sostav.dumps(sentences, "school-json", explain=True).encode())
"""


def run(*command, cwd, code=0, **variables):
    environment = {name: value for name, value in os.environ.items() if name not in UNSET} | variables
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, timeout=500)
    assert done.returncode == code, (done.stdout[-5000:] + done.stderr).decode()
    return done.stdout + done.stderr * code


def results(python, cwd, **variables):
    return run(python, "-c", RESULTS, cwd=cwd, PYTHONPATH=str(ROOT / "tests"), **variables).splitlines()


def grammars_file(python, cwd, **variables):
    code = "from sostav.grammar import builder; print(builder.__file__, end='')"
    return Path(run(python, "-c", code, cwd=cwd, **variables).decode())


@pytest.fixture(scope="module")
def checkouts_results():
    assert grammars_file(sys.executable, ROOT, SOSTAV_COMPILE="0").suffix == ".py"
    return results(sys.executable, ROOT, SOSTAV_COMPILE="0")


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(
        ROOT, tmp_path / "checkout", ignore=shutil.ignore_patterns(".*", "__pycache__", "dist")
    )


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    """The grammar is compiled once for these sources: by scripts/setup if that made this environment."""
    made = Path(sys.prefix, "sostav-compiled").exists()
    return {"SOSTAV_COMPILE_CACHE": sys.prefix if made else str(tmp_path_factory.mktemp("cache"))}


@pytest.fixture(scope="module")
def users(tmp_path_factory):
    """A folder whose environment gets only what Sostav declares. That is fetched for the first install alone."""
    return tmp_path_factory.mktemp("user")


def install(target, folder, *options, **variables):
    pip = (sys.executable, "-m", "pip", "--python", "clean/bin/python")
    if (folder / "clean").exists():
        run(*pip, "uninstall", "--yes", "sostav", cwd=folder)
    else:
        run(sys.executable, "-m", "venv", "--without-pip", "clean", cwd=folder)
    run(*pip, "install", "--no-compile", *options, target, cwd=folder, **variables)


def assert_works(folder, expected, *, compiled):
    sentence = json.loads(run("clean/bin/sostav", "parse", "Кошка спит.", "--format", "json", cwd=folder))
    assert [token["part"] for token in sentence["tokens"]] == ["subject", "predicate", "endpunct"]
    assert results("clean/bin/python", folder) == expected
    (packages,) = folder.glob("clean/lib/*/site-packages")
    assert (packages / "sostav/py.typed").exists() and (packages / "sostav_gateway/page/index.html").exists()

    assert grammars_file("clean/bin/python", folder).suffix == (".so" if compiled else ".py")
    said = run("clean/bin/sostav", "--version", cwd=folder).decode()
    assert said == f"sostav, version {__version__} ({'compiled grammar' if compiled else 'plain Python'})\n"
    (metadata,) = packages.glob("sostav-*.dist-info/WHEEL")
    assert ("Tag: cp3" if compiled else "Tag: py3-none-any") in metadata.read_text()


@pytest.mark.skipif(not CAN_COMPILE, reason="needs a C compiler and Python's headers")
def test_a_wheel_is_compiled_and_gives_the_same_results(tmp_path, copy, users, cache, checkouts_results):
    run(sys.executable, "-m", "build", "--outdir", tmp_path, cwd=copy, **cache)  # through the source archive
    shutil.rmtree(copy)
    (wheel,) = tmp_path.glob("*.whl")
    install(wheel, users)
    assert_works(users, checkouts_results, compiled=True)


def test_an_install_from_git_needs_no_working_compiler(users, copy, checkouts_results):
    run("git", "init", cwd=copy)
    run("git", "add", ".", cwd=copy)
    run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Copy", cwd=copy)
    install(f"git+{copy.as_uri()}", users, CC="false")
    shutil.rmtree(copy)
    assert_works(users, checkouts_results, compiled=False)


def test_compiling_can_be_turned_off(tmp_path, copy):
    run(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, cwd=copy, SOSTAV_COMPILE="0")
    (wheel,) = tmp_path.glob("*.whl")
    assert wheel.name.endswith("-py3-none-any.whl")


def test_the_images_build_fails_if_it_cannot_compile(copy):
    wanted = {"SOSTAV_COMPILE": stages()["build"]["ENV"]["SOSTAV_COMPILE"], "CC": "no-such-cc"}
    said = run(sys.executable, "-m", "build", "--wheel", cwd=copy, code=1, **wanted)
    assert b"cannot be compiled: the C compiler no-such-cc is not installed" in said


@pytest.mark.skipif(not CAN_COMPILE, reason="needs a C compiler and Python's headers")
def test_a_checkout_runs_compiled_code_only_while_its_sources_are_unchanged(
    tmp_path, copy, cache, checkouts_results
):
    install(copy, tmp_path, "--no-deps", "--editable", **cache)
    (packages,) = tmp_path.glob("clean/lib/*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    python, source = tmp_path / "clean/bin/python", copy / "src/sostav/grammar/builder.py"
    assert grammars_file(python, tmp_path).suffix == ".so" and not list(copy.glob("src/**/*.so"))
    assert results(python, tmp_path) == checkouts_results
    assert grammars_file(python, tmp_path, SOSTAV_COMPILE="0").samefile(source)

    for edited in (source, copy / "src/sostav/units/labels.py"):  # a compiled module, and one that it imports
        before, times = edited.read_bytes(), edited.stat()
        edited.write_bytes(before.replace(b"The ", b"Our ", 1))
        os.utime(edited, ns=(times.st_atime_ns, times.st_mtime_ns))
        assert grammars_file(python, tmp_path).samefile(source)
        edited.write_bytes(before)
    assert grammars_file(python, tmp_path).suffix == ".so"
