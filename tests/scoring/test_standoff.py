"""Labels that are stored without their words."""

import gzip
import re
import subprocess
import sys
from pathlib import Path

import pytest

from sostav.dependency.tree import DependencyTree
from sostav.errors import InputError
from sostav.formats.conllu_reader import read_parsed
from sostav.scoring.standoff import Texts, checksum
from sostav.scoring.standoff_trees import record, restore

TREEBANKS = Path(__file__).parents[2] / "treebanks"
LINE = "Сети чинят зимой."
TREE = DependencyTree.repaired(
    lemmas=["сеть", "чинить", "зима", "."],
    upos=["NOUN", "VERB", "NOUN", "PUNCT"],
    feats=["Case=Acc|Number=Plur", "Number=Plur|Person=3|VerbForm=Fin", "Case=Ins|Number=Sing", "_"],
    heads=[2, 0, 2, 2],
    deprels=["obj", "root", "obl", "punct"],
)
ROW = record("notes", LINE, [(0, 4), (5, 10), (11, 16), (16, 17)], TREE)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "notes.txt.gz").write_bytes(gzip.compress(f"Светает.\n{LINE}\n".encode()))
    (tmp_path / "labels.tsv").write_text(ROW + "\n")
    return tmp_path


def test_the_checksum_is_the_start_of_sha_256():
    assert checksum("abc\n") == "ba7816bf8f01"  # the example of FIPS 180-2


def test_a_byte_order_mark_and_windows_line_ends_change_nothing(tmp_path):
    (tmp_path / "notes.txt.gz").write_bytes(gzip.compress(f"{LINE}\r\nСветает.\r\n".encode("utf-8-sig")))
    assert Texts(tmp_path).line("notes", checksum(LINE)) == LINE


@pytest.mark.parametrize(
    "content",
    [b"plain", gzip.compress(b"cut short")[:-9], gzip.compress(b"\xff")],
    ids=["plain", "cut short", "not UTF-8"],
)
def test_an_unreadable_text_is_named(tmp_path, content):
    (tmp_path / "notes.txt.gz").write_bytes(content)
    with pytest.raises(InputError, match=r"cannot read .*notes\.txt\.gz"):
        Texts(tmp_path).line("notes", checksum(LINE))


def test_a_tree_comes_back_whole_from_a_row_without_words(folder):
    assert not re.search("[а-я]", ROW)
    (text,) = restore(folder / "labels.tsv", folder)
    (sentence,) = read_parsed(text.splitlines(), "restored")
    assert (sentence.segment.text, sentence.segment.words) == (LINE, ("Сети", "чинят", "зимой", "."))
    assert sentence.tree() == TREE
    assert text.count("SpaceAfter=No") == 1


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("notes", "letters", "cannot read"),
        (checksum(LINE), "0" * 12, "no line of"),
        ("2 0 2 2", "2 1 2 2", "the heads are no tree"),
        (" punct", "", "the row is damaged"),
        ("\t", " ", "the row is damaged"),
    ],
)
def test_a_bad_row_is_named(folder, old, new, message):
    (folder / "labels.tsv").write_text(f"{ROW}\n{ROW.replace(old, new)}\n")
    with pytest.raises(InputError, match=rf"labels\.tsv:2: {message}"):
        list(restore(folder / "labels.tsv", folder))


def test_the_module_prints_conllu(folder):
    command = [sys.executable, "-m", "sostav.scoring.standoff_trees", folder / "labels.tsv", folder]
    printed = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    assert printed == "".join(restore(folder / "labels.tsv", folder))


def test_the_reviewed_sets_hold_no_words_and_share_no_sentence():
    texts = [path.read_text("utf-8") for path in TREEBANKS.glob("reviewed-*.tsv")]
    checksums = [row.split("\t")[1] for text in texts for row in text.splitlines()]
    assert len(texts) == 3
    assert all(text.isascii() for text in texts)
    assert len(set(checksums)) == len(checksums)


def test_the_reviewed_test_set_is_restored_from_the_corpus(data):
    text = "".join(restore(TREEBANKS / "reviewed-test.tsv", data / "text"))
    assert [sentence.tree().defects for sentence in read_parsed(text.splitlines(), "restored")] == [()] * 400
