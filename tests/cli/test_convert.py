import json

import conllu

GOOD = """\
# sent_id = a
# text = Дождь идёт.
1\tДождь\tдождь\tNOUN\tS\tCase=Nom\t2\tnsubj\t2:nsubj\tNote=x
2-3\tидёт.\t_\t_\t_\t_\t_\t_\t_\t_
2\tидёт\tидти\tVERB\t_\t_\t0\troot\t_\t_
2.1\tидёт\t_\t_\t_\t_\t_\t_\t2:conj\t_
3\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_

"""
HEADLESS = "1\tТихо\t_\t_\t_\t_\t_\t_\t_\t_\n\n"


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
