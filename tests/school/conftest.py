import re

import pytest

from sostav.dependency.tree import DependencyTree
from sostav.grammar.convert import to_sentence
from sostav.lexicon import dictionary
from sostav.text.segment import from_words


def tagged(form, wanted):
    """The likeliest reading of the dictionary that has the wanted tag and feature values."""
    if not form[0].isalnum():
        return form, "PUNCT", "_"
    for lemma, tag, _ in sorted(dictionary.readings(form), key=lambda reading: -reading[2]):
        if set(wanted) <= set(re.split("[|=]", tag)):
            return lemma, tag.partition("|")[0], tag
    assert len(wanted) == 1 and wanted[0].isupper(), f"the dictionary has no {form} with {wanted}"
    return form, wanted[0], "_"


@pytest.fixture(scope="session")
def given():
    """A sentence from `word:head:relation` items, so that no parser takes part.

    Further fields choose the word's reading, as in `стол:2:obj:Acc`. A mark needs no fields.
    """

    def make(tree):
        rows = [item.split(":") if len(item) > 1 else [item] for item in tree.split()]
        root = next(id for id, row in enumerate(rows, 1) if row[1:2] == ["0"])
        rows = [row if len(row) > 1 else [row[0], root, "punct"] for row in rows]
        forms = [row[0] for row in rows]
        lemmas, upos, feats = zip(*(tagged(row[0], row[3:]) for row in rows), strict=True)
        dependencies = DependencyTree.repaired(
            lemmas=lemmas,
            upos=upos,
            feats=feats,
            heads=[int(row[1]) for row in rows],
            deprels=[row[2] for row in rows],
        )
        assert not dependencies.defects
        text = re.sub(r" (?=[,.:;!?»)])|(?<=[«(]) ", "", " ".join(forms))
        return to_sentence(from_words(forms, text), dependencies, "given")

    return make
