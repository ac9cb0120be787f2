import json
import re
import select
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from sostav.cli import parse

TEXT = "Я стал с силой стучаться в железную дверь."


def test_the_default_format_is_a_tree(cli):
    assert cli("parse", "Идёт сильный дождь.").stdout == (
        "Идёт сильный дождь.\n"
        "sentence\n"
        "├─ core\n"
        "│  ├─ predicate  Идёт\n"
        "│  └─ subject\n"
        "│     ├─ definition  сильный\n"
        "│     └─ subject  дождь\n"
        "└─ endpunct  .\n"
    )


def test_russian_labels_and_explanations(cli):
    assert "подлежащее  Я    ← production: word; criterion: is_subject" in (
        cli("parse", TEXT, "--labels", "ru", "--explain").stdout
    )


def test_json_from_standard_input(cli):
    first, second = map(
        json.loads, cli("parse", "--format", "json", stdin=f"{TEXT} Никто не открыл.").stdout.splitlines()
    )
    assert (first["text"], first["defects"], second["offset"]) == (TEXT, [], len(TEXT) + 1)
    assert (
        first["tokens"][0].items() >= {"id": 1, "text": "Я", "start": 0, "end": 1, "part": "subject"}.items()
    )


@pytest.mark.parametrize(
    ("format", "expected"), [("tree", ""), ("json", ""), ("conllu", ""), ("units", "[\n]\n")]
)
def test_empty_input(cli, format, expected):
    done = cli("parse", "--format", format)
    assert done.stdout == expected and "no sentence" in done.stderr


def test_lines_of_a_legacy_file_go_to_a_file(cli, tmp_path):
    (tmp_path / "in.txt").write_bytes("Пришла весна. Тает снег.\r\n\r\nПоют птицы\r\n".encode("cp1251"))
    assert not cli(
        "parse", "-i", "in.txt", "-o", "out", "--split", "lines", "-f", "units", cwd=tmp_path
    ).stdout
    written = json.loads((tmp_path / "out").read_text("utf-8"))
    assert [sentence["text"] for sentence in written] == ["Пришла весна. Тает снег.", "Поют птицы"]


def test_a_result_comes_before_the_input_ends_and_a_closed_pipe_is_quiet():
    command = [sys.executable, "-m", "sostav", "parse", "--split", "lines", "--format", "json"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, bufsize=0, **pipes) as process:
        process.stdin.write(f"{TEXT}\n".encode())
        assert select.select([process.stdout], [], [], 60)[0]
        assert json.loads(process.stdout.readline())["text"] == TEXT
        process.stdout.close()
        process.stdin.write(f"{TEXT}\n".encode())
        assert (process.wait(60), process.stderr.read()) == (0, b"")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-i", "absent.txt"], "absent.txt: no such file"),
        (["-i", "."], "is a folder"),
        (["Да", "-i", "in.txt"], "not both"),
        (["Да", "--parser", "nope"], "no parser 'nope'"),
        (["Да", "--format", "nope"], "'nope' is not one of"),
        (["Да", "-o", "absent/out"], "cannot write absent/out"),
        (["-i", "in.txt", "-o", "./in.txt"], "is also the input"),
        (["-i", "in.txt", "--encoding", "ascii", "-o", "old.txt"], "--encoding"),
    ],
)
def test_bad_usage_changes_no_file(cli, tmp_path, arguments, message):
    for name in ("in.txt", "old.txt"):
        (tmp_path / name).write_text(TEXT, "utf-8")
    assert message in cli("parse", *arguments, cwd=tmp_path, code=2).stderr
    assert [path.read_text("utf-8") for path in tmp_path.iterdir()] == [TEXT, TEXT]


def test_control_characters_do_not_reach_the_terminal(cli):
    assert "\x1b" not in cli("parse", "Крас\x1b[31mный шар").stdout


@pytest.mark.parametrize(
    ("name", "meant"),
    [("a.json", "json"), ("a.jsonl", "json"), ("a.conllu", "conllu"), ("a.CSV", "csv"), ("a.svg", "svg"),
     ("a.html", "html"), ("a.txt", None), ("a.tree", None)],
)  # fmt: skip
def test_a_file_name_that_suggests_a_format_gets_a_hint(name, meant, capsys):
    assert parse.command.make_context("parse", ["-o", name]).params["format"] == "tree"
    assert re.findall(r"did you mean --format (\w+)", capsys.readouterr().err) == [meant] * bool(meant)
    assert parse.command.make_context("parse", ["-o", name, "-f", "tree"]).params["format"] == "tree"
    assert not capsys.readouterr().err


def test_the_hint_leaves_the_text_tree_in_the_file(cli, tmp_path):
    assert "--format json" in cli("parse", "Идёт снег.", "-o", "out.json", cwd=tmp_path).stderr
    assert (tmp_path / "out.json").read_text("utf-8").startswith("Идёт снег.\nsentence\n")


@pytest.mark.parametrize("format", ["svg", "units"])
def test_what_came_before_broken_input_is_a_whole_file(cli, tmp_path, format):
    (tmp_path / "good.txt").write_text("Идёт снег.", "utf-8")
    (tmp_path / "bad.txt").write_bytes(b"\xff" * 20)
    done = cli(
        "parse", "-i", "good.txt", "bad.txt", "--encoding", "utf-8", "-f", format, cwd=tmp_path, code=2
    )
    assert "bad.txt" in done.stderr and "снег" in done.stdout
    assert len((ElementTree.fromstring if format == "svg" else json.loads)(done.stdout))
