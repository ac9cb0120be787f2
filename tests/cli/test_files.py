import gzip
import json
import os
import pty
import subprocess
import termios
import time
from pathlib import Path

import pytest

from stack import SOSTAV, eventually, own_environment

TABLE = "Отзывы за май\r\n\r\nid;текст\r\nа-1;Кошка спит. Идёт дождь.\r\n;\r\nа-2;\r\nа-3;Пришла зима.\r\n"
FAST = ("--parser", "natasha", "-f", "json")


def ids(done):
    return [(found.get("id"), found["text"]) for found in map(json.loads, done.stdout.splitlines())]


@pytest.mark.parametrize("how", ["local", "jobs", "server"])
def test_ids_are_carried_through_from_several_files(cli, tmp_path, stack, how):
    (tmp_path / "a.CSV.gz").write_bytes(gzip.compress(TABLE.encode("cp1251")))
    (tmp_path / "b.jsonl").write_text('{"id": 7, "text": "Светает."}\n', "utf-16")
    (tmp_path / "c.txt").write_text("Поют птицы, тает снег.", "koi8-r")
    flags = {"local": [], "jobs": ["-j", "2"], "server": ["--server", stack.address]}[how]
    done = cli("parse", "-i", "a.CSV.gz", "b.jsonl", "c.txt", *FAST, *flags, cwd=tmp_path)
    assert ids(done) == [
        *(("а-1", "Кошка спит."), ("а-1", "Идёт дождь."), ("а-3", "Пришла зима.")),
        *((7, "Светает."), (None, "Поют птицы, тает снег.")),
    ]
    assert "rows with no text: 1, the first at line 6" in done.stderr


def test_a_broken_row_is_reported_and_the_rest_are_written(cli):
    done = cli("parse", "--column", "body", *FAST, stdin="id,body\n1,Да, нет\n2,Светает.\n", code=2)
    assert (
        ids(done) == [("2", "Светает.")]
        and "<stdin>:2: 3 cells" in done.stderr
        and "1 of 2 rows" in done.stderr
    )


def test_a_repeated_warning_is_counted(cli):
    warnings = cli("parse", *FAST, stdin="The cat sleeps. " * 50).stderr.splitlines()
    assert len(warnings) == 4 and "50 of 50 sentences: the text is mostly not Russian" in warnings[-1]


def test_what_surrounds_the_words_does_no_harm(cli):
    starts = ["", "— ", "1. ", "2) ", "• ", "- ", "* ", "а) ", "🙂 "]
    ends = [".", " 🙂", "!!! 👍🏽", ". https://example.org/a?b=1", " в Telegram."]
    lines = [f"{start}Старый рыбак чинит сеть{end}" for start in starts for end in ends]
    for line in cli("parse", "--split", "lines", "-f", "json", stdin="\n".join(lines)).stdout.splitlines():
        found = json.loads(line)
        parts = {token["text"]: token["part"] for token in found["tokens"]}
        wanted = {"Старый": "definition", "рыбак": "subject", "чинит": "predicate", "сеть": "object"}
        assert wanted.items() <= parts.items() and not found["warnings"], found["text"]


def test_progress_shows_on_a_terminal_and_a_stopped_run_leaves_no_file(tmp_path):
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    os.set_blocking(ours, False)
    command = [*SOSTAV, "parse", *FAST, "-o", tmp_path / "out"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stderr=theirs, env=own_environment(), bufsize=0
    ) as process:

        def shows_a_rate():
            process.stdin.write("Кошка спит.\n\n".encode())
            time.sleep(0.1)
            return b"B/s" in os.read(ours, 4096)

        try:
            eventually(shows_a_rate, 30)
        finally:
            process.terminate()
        assert process.wait(30) == 143
    os.close(ours), os.close(theirs)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("sostav sea", "search"),
        ("sostav parse --format disc", "discbracket"),
        ("sostav parse --parser na", "natasha"),
    ],
)
def test_completion_in_bash(line, offered):
    script = f"""eval "$(sostav completion bash)"; COMP_WORDS=({line}); COMP_CWORD={line.count(" ")}
_sostav_completion sostav; echo "${{COMPREPLY[@]}}" """
    env = own_environment({"PATH": f"{Path(SOSTAV[0]).parent}:{os.environ['PATH']}"})
    assert subprocess.check_output(["bash", "-c", script], env=env, text=True) == f"{offered}\n"


def test_russian_arguments_in_an_ascii_locale(cli):
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert ids(cli("parse", "Кошка спит.", *FAST, env=env)) == [(None, "Кошка спит.")]
    assert (
        "\tКошка\t"
        in cli("search", "[lemma=кошка]", "--column", "отзыв", stdin="отзыв\nКошка спит.", env=env).stdout
    )
