"""A tree is the same whether the parser gives lemmas, bare forms or nothing."""

from dataclasses import replace

import pytest

from sostav.grammar.convert import to_sentence
from sostav.scoring.bundled import suite
from treebanks import treebanks
from trees import as_dict, converted


def changed_by_lemmas(pairs):
    """The texts whose trees depend on the lemmas."""
    changed = []
    for segment, tree in pairs:
        variants = tree.lemmas, tuple(segment.words), ("_",) * len(tree.lemmas)
        given, bare, none = (to_sentence(segment, replace(tree, lemmas=one), "given") for one in variants)
        if not as_dict(given.tree) == as_dict(bare.tree) == as_dict(none.tree):
            changed.append(segment.text)
    return changed


def test_the_suite():
    assert changed_by_lemmas((case.segment, case.dependencies) for case in suite()) == []


@pytest.mark.usefixtures("data")
def test_a_treebank():
    assert changed_by_lemmas((given.segment, given.tree()) for given in treebanks("ud/eval/pud.conllu")) == []


def test_a_relative_word_with_no_lemma_is_a_member_of_its_clause():
    sentence = converted(
        None,
        "Книга|_|NOUN|Nom|0|root ,|_|PUNCT|_|4|punct которую|_|PRON|Acc|4|obj читаю|_|VERB|Fin|1|acl:relcl",
    )
    assert sentence.tree.find(role="joined-by").text == ", которую"
    assert [member.text for member in sentence.clauses()[-1].objects] == ["которую"]
