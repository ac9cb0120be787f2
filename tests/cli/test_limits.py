"""Input at and past each limit, in a process with a cap on its memory and its processor time."""

import json
import resource
import subprocess

import pytest

from cluster import MEMORY_CAP
from sostav.formats import FORMATS
from stack import SOSTAV, own_environment


def capped(*arguments, stdin, code=0):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    done = subprocess.run(
        [*SOSTAV, *arguments],
        input=stdin,
        capture_output=True,
        text=True,
        preexec_fn=cap,
        env=own_environment(),
    )
    assert done.returncode == code, done.stderr[-500:]
    return done.stdout


def test_endless_sentences_and_tokens():
    text = "\n\n".join(["и кот " * 2000, "я" * 5_000_000, "«(" * 1500, "дом, который " * 700])
    found = map(json.loads, capped("parse", "-f", "json", stdin=text).splitlines())
    assert "".join(token["text"] for one in found for token in one["tokens"]) == "".join(text.split())


@pytest.mark.parametrize("format", FORMATS)
def test_the_deepest_and_the_widest_tree_in_every_format(format):
    word, tags, below = "дом", "дом\tNOUN\t_\t_", "nmod"
    if format == "events":  # nouns alone make no event
        word, tags, below = "знал", "знать\tVERB\t_\tVerbForm=Fin", "ccomp"

    def tree(heads, relation):
        rows = (f"{id}\t{word}\t{tags}\t{head}\t{relation}\t_\t_\n" for id, head in enumerate(heads, 1))
        return "".join(rows) + "\n"

    trees = tree(range(500), below) + tree([0] + [1] * 499, "conj") + tree(range(501), below)
    assert capped("convert", "-f", format, stdin=trees, code=2).count(word) >= 1000
