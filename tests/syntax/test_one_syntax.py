"""What one view knows, they all know."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import sostav
from sostav.grammar.convert import to_sentence
from sostav.syntax.steps import insertions, syntax_of
from treebanks import treebanks
from trees import converted
from views import LIMIT, agree

PROGRAM = """
import json
from trees import converted
s = converted(None, "Стоим|стоять|VERB|Fin|0|root по|по|ADP|_|3|case милости|милость|NOUN|Dat|1|obl"
    " соседа|сосед|NOUN|Gen|3|nmod")
neighbour = s.school().words[3]
print(json.dumps([
    s.tree.find(role="preposition").text,
    [neighbour.member, neighbour.kind],
    s.phrases().brackets(functions=True),
    [member.head.text for member in s.clauses()[0].adverbials],
    [[argument.role, argument.head.text] for argument in s.events()[0].arguments],
]))
"""


def test_one_line_teaches_every_view_a_compound_preposition(tmp_path):
    ignored = shutil.ignore_patterns("*.onnx", "*.so")
    package = shutil.copytree(Path(sostav.__file__).parent, tmp_path / "sostav", ignore=ignored)
    paths = os.pathsep.join([str(tmp_path), str(Path(__file__).parents[1])])

    def views():
        env = os.environ | {"PYTHONPATH": paths, "SOSTAV_COMPILE": "0"}
        return json.loads(subprocess.check_output([sys.executable, "-c", PROGRAM], env=env, cwd=tmp_path))

    before = views()
    words = package / "lexicon" / "words" / "prepositions.txt"
    words.write_text(words.read_text("utf-8").replace("[почему?]\n", "[почему?]\nпо милости\n"), "utf-8")
    after = views()
    assert after == [
        "по милости",
        ["adverbial", "причины"],
        "(S (VP Стоим (PP-PRP по милости (NP соседа))))",
        ["соседа"],
        [["cause", "соседа"]],
    ]
    assert all(old != new for old, new in zip(before, after, strict=True))


@pytest.mark.usefixtures("data")
def test_the_unit_tree_and_the_school_analysis_have_the_same_clauses():
    found = [agree(to_sentence(one.segment, one.tree(), "given")) for one in treebanks("ud/train/*.conllu")]
    assert len(found) > 6000 and sum(found) / len(found) >= LIMIT


INSERTED = (
    "Он|он|PRON|Nom|6|nsubj (|(|PUNCT|_|4|punct я|я|PRON|Nom|4|nsubj знаю|знать|VERB|Fin|6|parataxis"
    " )|)|PUNCT|_|4|punct прав|правый|ADJ|Short|0|root"
)


def test_an_inserted_clause_has_a_syntax_of_its_own():
    sentence = converted(None, INSERTED)
    (inner,) = insertions(syntax_of(sentence))
    assert [(part.subjects[0].form, part.predicates[0].form) for part in inner.parts] == [("я", "знаю")]
    assert [(one.kind, one.unit.text) for one in sentence.clauses()] == [
        ("inserted", "я знаю"),
        ("main", "Он ( я знаю ) прав"),
    ]
    assert len(sentence.school().clauses) == 1


def test_no_view_changes_what_the_next_one_reads():
    views = [
        sostav.Sentence.school,
        lambda one: str(one.phrases()),
        sostav.Sentence.clauses,
        sostav.Sentence.events,
    ]
    alone = [view(converted(None, INSERTED)) for view in views]
    sentence = converted(None, INSERTED)
    assert [view(sentence) for view in views * 2] == alone * 2
