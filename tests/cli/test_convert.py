import json

import conllu
import pytest

GOOD = """\
# sent_id = a
# text = Дождь идёт.
1\tДождь\tдождь\tNOUN\tS\tCase=Nom\t2\tnsubj\t2:nsubj\tNote=x
2-3\tидёт.\t_\t_\t_\t_\t_\t_\t_\t_
2\tидёт\tидти\tVERB\t_\t_\t0\troot\t_\t_
2.1\tидёт\t_\t_\t_\t_\t_\t_\t2:conj\t_
3\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_

"""
HEADLESS = "1\tТихо\t_\t_\t_\t_\t9\t_\t_\t_\n\n"
UNPARSED = """\
# sent_id = a
# genre = news
1\tКот\t_\t_\t_\t_\t_\t_\t_\tNote=x
2\tспит.\t_\t_\t_\t_\t_\t_\t_\t_

"""


def test_conllu_comes_back_whole_with_sentence_parts(cli):
    written = cli("convert", "--format", "conllu", stdin=GOOD).stdout
    (before,), (after,) = conllu.parse(GOOD), conllu.parse(written)
    assert after.metadata == before.metadata
    assert [{**row, "misc": None} for row in after] == [{**row, "misc": None} for row in before]
    assert after[0]["misc"] == {"Part": "subject", "Note": "x"}
    assert cli("convert", "--format", "conllu", stdin=written).stdout == written


def test_a_broken_line_is_named_and_the_rest_goes_on(cli, tmp_path):
    (tmp_path / "a.conllu").write_text(GOOD + "1\tслом\n\n" + HEADLESS, "utf-8")
    done = cli("convert", "a.conllu", "-o", "out", "--format", "json", cwd=tmp_path, code=2)
    assert "a.conllu:9:" in done.stderr and "1 of 3 sentences" in done.stderr
    written = [json.loads(line) for line in (tmp_path / "out").read_text("utf-8").splitlines()]
    assert [(item["text"], item["defects"]) for item in written] == [
        ("Дождь идёт.", []),
        ("Тихо", ["no_root", "bad_head"]),
    ]


@pytest.mark.parametrize("command", [["convert"], ["search", "subject"]])
def test_unparsed_input_is_named_once_with_the_way_to_parse_it(cli, tmp_path, command):
    (tmp_path / "a b.conllu").write_text(UNPARSED * 3, "utf-8")
    done = cli(*command, "a b.conllu", cwd=tmp_path, code=2)
    assert not done.stdout and done.stderr.count("a b.conllu:") == 1
    assert "unparsed input" in done.stderr and "sostav parse -i 'a b.conllu'" in done.stderr


def test_parse_keeps_the_tokens_and_the_notes_of_conllu(cli):
    done = cli("parse", "--parser", "natasha", "--format", "conllu", stdin=UNPARSED + GOOD)
    new, again = conllu.parse(done.stdout)
    assert new.metadata == {"sent_id": "a", "genre": "news", "text": "Кот спит."}
    assert [word["form"] for word in new] == ["Кот", "спит."] and new[0]["misc"]["Note"] == "x"
    assert all(word["upos"] != "_" and word["head"] is not None for word in new)
    assert [(word["id"], word["deps"]) for word in again] == [(id, None) for id in (1, (2, "-", 3), 2, 3)]
    assert done.stderr.count("parsed anew") == 1
