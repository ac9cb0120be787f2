import json
import zipfile

import pytest

WRONG, RIGHT = "Я знаю что он придёт.", "Я знаю, что он придёт."


def places(done):
    return [line.split(": ")[0] for line in done.stdout.splitlines()]


def test_a_problem_has_its_place_and_reason_and_sets_the_exit_code(cli, tmp_path):
    (tmp_path / "a.txt").write_text(
        f"Шёл дождь.\r\n\r\n😀 Тихо. Я знаю\r\nчто он придёт. {WRONG}", "utf-16", newline=""
    )
    (tmp_path / "b.csv").write_text(f"id;текст\nа;Шёл дождь.\nб;Тихо. {WRONG}\n", "cp1251")
    with zipfile.ZipFile(tmp_path / "c.docx", "w") as docx:
        paragraphs = "".join(f"<p><r><t>{text}</t></r></p>" for text in ("Шёл дождь.", WRONG))
        namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
        docx.writestr(
            "word/document.xml", f'<document xmlns="{namespace}"><body>{paragraphs}</body></document>'
        )
    done = cli("punctuation", "-i", "a.txt", "b.csv", "c.docx", cwd=tmp_path, code=1)
    assert places(done) == ["a.txt:3:15", "a.txt:4:22", "b.csv:3:13", "c.docx:3:7"]
    assert (
        "Пропущена запятая, нужно «Я знаю, что он». Придаточное изъяснительное «что он придёт»" in done.stdout
    )
    assert cli("punctuation", RIGHT).stdout == ""


MARKED_UP = {
    "a.md": "# Вести\n\n```\nЯ знаю что он придёт.\n```\n\n- Я [знаю{}](http://a.ru/b,c) что **он** придёт.\n",
    "a.html": '<html><p title="Я знаю что он придёт">\nЯ&nbsp;<b>знаю{}</b> что он придёт.</p></html>\n',
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\nЯ знаю{}\n\n2\n00:00:02,000 --> 00:00:03,000\nчто он придёт.\n",
}


def test_fix_changes_only_commas_and_no_file(cli, tmp_path):
    texts = {"a.txt": "\ufeff  Шёл  дождь…\r\n\r\n\tЯ знаю{}\r\nчто он придёт.  \r\n\r\n", **MARKED_UP}
    for name, text in texts.items():
        (tmp_path / name).write_bytes(text.format("").encode())
    cli("punctuation", "--fix", "-o", "out", "-i", *texts, cwd=tmp_path, code=1)
    assert (tmp_path / "out").read_bytes().decode() == "".join(text.format(",") for text in texts.values())
    assert all((tmp_path / name).read_bytes().decode() == text.format("") for name, text in texts.items())
    done = cli("punctuation", "-i", *MARKED_UP, cwd=tmp_path, code=1)
    assert places(done) == ["a.md:7:10", "a.html:2:15", "a.srt:3:7"]


def test_a_needless_comma_is_taken_from_among_markup(cli):
    text = "«Ура!» Мы купили **хлеб**{} и *молоко*."
    done = cli("punctuation", "--fix", "--input-format", "markdown", stdin=text.format(","), code=1)
    assert done.stdout == text.format("")


def test_json_has_an_object_for_each_sentence(cli):
    done = cli("punctuation", "--json", stdin="Тихо.\nКогда стемнело мы ушли, конечно.", code=1)
    calm, found = map(json.loads, done.stdout.splitlines())
    assert (calm["problems"], calm["corrected"]) == ([], "Тихо.")
    assert (found["version"], found["line"], found["column"]) == (1, 2, 1)
    assert found["corrected"] == "Когда стемнело, мы ушли, конечно."
    assert [(one["start"], one["mark"], one["rules"]) for one in found["marks"]] == [
        *((22, ",", ["introduction"]), (31, ".", ["end"]))
    ]
    (problem,) = found["problems"]
    assert (problem["kind"], problem["start"], problem["rules"]) == ("missing", 14, ["subordinate"])


def test_restore_prints_the_text_with_the_likeliest_commas(cli):
    assert cli("punctuation", "--restore", "Я, знаю что он придёт.").stdout == RIGHT + "\n"


def test_explain_gives_marks_and_absent_commas(cli):
    done = cli("punctuation", "--explain", "Конечно, мы купили хлеб и молоко.")
    assert places(done) == ["TEXT:1:8", "TEXT:1:24", "TEXT:1:33"]
    assert [line.rpartition(" ")[2] for line in done.stdout.splitlines()] == [
        "[introduction]",
        "[homogeneous]",
        "[end]",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("-i", "absent.txt"), "no such file"), (("--fix", "--explain", "Да."), "leave out")],
)
def test_bad_usage_is_told_apart_from_a_wrong_comma(cli, arguments, message):
    assert message in cli("punctuation", *arguments, code=2).stderr
