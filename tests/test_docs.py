"""The examples in the manual are run as they are written, but for their ports and the length of training."""

import doctest
import os
import re
import shlex
import subprocess
import sys
import tomllib
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from google.protobuf import json_format

import sostav
from cluster import tool
from sostav.grammar.convert import to_sentence
from sostav.scoring.bundled import suite
from sostav.wire.v1 import analyzer_pb2
from stack import Stack, own_environment

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")])


def pages(pattern):
    return pytest.mark.parametrize(
        "page",
        [page for page in PAGES if re.search(pattern, page.read_text("utf-8"))],
        ids=lambda page: page.name,
    )


@pages(">>>")
def test_python_examples(page, stack):
    text = page.read_text("utf-8").replace("127.0.0.1:50051", stack.address)
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    )
    assert result.attempted and not result.failed


def commands(page):
    """Each command, with the output that the page shows for it, if it shows any."""
    for kind, block in re.findall(r"^```(console|sh|toml)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
        if kind == "toml":
            yield f"sostav eval suite --parser natasha --penalties <(echo {shlex.quote(block)})", None
        elif kind == "sh":
            yield from ((line, None) for line in block.splitlines())
        else:
            yield from (example.split("\n", 1) for example in re.split(r"^\$ ", block, flags=re.M)[1:])


def write_the_readers_files(folder):
    cases = suite()[:4]
    trees = "".join(
        sostav.dumps(to_sentence(case.segment, case.dependencies, "given"), "conllu") for case in cases
    )
    for name in ("gsd", "poetry", "taiga", "taiga-2.7"):
        (folder / f"{name}.conllu").write_text(trees, "utf-8")
    for name in ("corpus", "текст"):
        (folder / f"{name}.txt").write_text("\n\n".join(case.segment.text for case in cases), "utf-8")


def as_grpcurl(words, stack):
    service, method = words[-1].split("/")
    assert service == analyzer_pb2.DESCRIPTOR.services_by_name["AnalyzerService"].full_name
    body = words[words.index("-d") + 1] if "-d" in words else "{}"
    request = json_format.Parse(body, getattr(analyzer_pb2, f"{method}Request")())
    assert getattr(stack.stub, method)(request, timeout=60).ByteSize()


@pages("```(console|sh|toml)")
def test_shell_examples(page, stack, tmp_path):
    write_the_readers_files(tmp_path)
    env = own_environment({"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}", "no_proxy": "*"})
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]
    with ExitStack() as servers:
        for command, shown in commands(page):
            words = shlex.split(command := re.sub(r"^\./run", "sostav", command))
            if words[0] in ("pip", "docker", "kubectl"):
                assert all((ROOT / word).exists() for word in words if word.startswith("deploy/"))
                assert set(re.findall(r"\[(\w+)\]", command)) <= set(extras)
            elif words[0] == "grpcurl":
                as_grpcurl(words, stack)
            elif words[:2] == ["sostav", "up"]:
                stack = servers.enter_context(Stack(tmp_path / "up", *words[2:], "--http-port", "0"))
            else:
                command += " --epochs 1" * (words[1] == "train")
                if words[0] == "curl":
                    tool("curl")
                command = command.replace("127.0.0.1:50051", stack.address)
                command = command.replace("127.0.0.1:8080", urlsplit(stack.printed["page"]).netloc)
                done = subprocess.run(
                    ["bash", "-c", command], cwd=tmp_path, env=env, capture_output=True, text=True
                )
                if "cannot reach the Hugging Face Hub" in done.stderr:
                    pytest.skip("the encoder is not downloaded, and there is no network")
                assert done.returncode == ("# exits with 1" in command), (command, done.stderr)
                got = f"{done.stdout.rstrip()}\n".lstrip("\n")
                assert shown is None or doctest.OutputChecker().check_output(shown, got, doctest.ELLIPSIS), (
                    got
                )
    for picture in tmp_path.glob("*.svg"):
        assert picture.read_bytes() == (ROOT / "docs" / picture.name).read_bytes()


@pages(r"\]\(")
def test_links(page):
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M) if anchor else []
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings
        ]
