"""A teacher's choice holds in every view, and in what is saved."""

import random

import pytest

import sostav
from sostav.correcting.choices import MEMBERS, Choice, choice_of, holds
from sostav.correcting.corrections import RefusedError, corrected, other_readings
from sostav.dependency.defects import find_defects
from sostav.errors import InputError
from sostav.formats.conllu_reader import read_conllu
from sostav.grammar.convert import GIVEN, to_sentence
from sostav.scoring.bundled import suite
from sostav.syntax.steps import syntax_of

TAGS = {
    "N": "NOUN Case=Nom|Number=Sing",
    "A": "NOUN Case=Acc|Number=Sing",
    "L": "NOUN Case=Loc|Number=Sing",
    "G": "NOUN Case=Gen|Number=Sing",
    "I": "NOUN Case=Ins|Number=Sing",
    "V": "VERB Mood=Ind|Number=Sing|Tense=Past|VerbForm=Fin",
    "B": "AUX Mood=Ind|Number=Sing|Tense=Past|VerbForm=Fin",
    "P": "ADP _",
    "S": "SCONJ _",
    "C": "CCONJ _",
    ".": "PUNCT _",
}


def read(conllu):
    (given,) = read_conllu(conllu.splitlines(), "a.conllu")
    return to_sentence(given.segment, given.tree(), GIVEN)


def parsed(tree):
    """From words written as `form/tag/head/relation`, with `/lemma` after them if it is not the form."""
    rows = []
    for id, word in enumerate(tree.split(), 1):
        form, tag, head, relation, *lemma = word.split("/")
        upos, feats = TAGS[tag].split()
        rows.append(
            "\t".join([str(id), form, *(lemma or [form.lower()]), upos, "_", feats, head, relation, "_", "_"])
        )
    return read("\n".join(rows))


def after(tree, *choices):
    sentence = parsed(tree)
    for choice in choices:
        sentence = corrected(sentence, Choice(*choice))
    return sentence


def arcs(sentence):
    return " ".join(f"{token.head}/{token.deprel}" for token in sentence.tokens)


def bases(sentence):
    return [clause.base for clause in sentence.school().clauses]


CAT = "Кот/N/2/nsubj спал/V/0/root/спать на/P/4/case диване/L/2/obl/диван"
SHELF = "Книга/N/4/nsubj была/B/4/cop/быть на/P/4/case полке/L/0/root/полка"


@pytest.mark.parametrize(
    ("member", "head", "label", "question", "role"),
    [
        ("indirect-object", 2, "косвенное дополнение", "на чём?", "indirect-object"),
        ("place", 2, "обстоятельство места", "где?", "adverbial"),
        ("cause", 2, "обстоятельство причины", "почему?", "adverbial"),
        ("definition", 1, "несогласованное определение", "какой?", "definition"),
        ("indirect-object", 1, "косвенное дополнение", "на чём?", "indirect-object"),
    ],
)
def test_a_member_holds_where_the_relation_does_not_decide(member, head, label, question, role):
    sentence = after(CAT, (4, member, head))
    assert arcs(sentence).endswith("2/obl" if head == 2 else "1/nmod")
    conllu = sostav.dumps(sentence, "conllu")
    assert [row.split("\t")[5] for row in conllu.splitlines() if f"|Member={member}" in row] == [
        "Case=Loc|Number=Sing"
    ]
    for copy in (sentence, read(conllu), sostav.loads(sostav.dumps(sentence))[0]):
        word = copy.school().words[3]
        assert (word.label, word.question, word.head, word.also) == (label, question, head, None)
        assert copy.tree.find(role=role).text == "на диване"


def test_training_gets_the_tree_and_not_the_member():
    (given,) = read_conllu(sostav.dumps(after(CAT, (4, "definition", 1)), "conllu").splitlines(), "a.conllu")
    tree = given.tree(with_members=False)
    assert (tree.heads[3], str(tree.feats[3])) == (1, "Case=Loc|Number=Sing")


def test_a_new_subject_turns_the_old_one_into_the_object():
    sentence = after("Весло/N/2/nsubj задело/V/0/root/задеть платье/A/2/obj", (3, "subject", 2))
    assert arcs(sentence) == "2/obj 0/root 2/nsubj" and bases(sentence) == ["задело платье"]
    assert [sentence.tokens[at].feats["Case"] for at in (0, 2)] == ["Acc", "Nom"]


def test_a_noun_that_is_made_the_predicate_is_read_as_a_verb():
    sentence = after(
        "Масло/N/0/root стекло/N/1/appos на/P/4/case пол/A/2/nmod", (2, "predicate", 1), (4, "place", 2)
    )
    assert arcs(sentence) == "2/nsubj 0/root 4/case 2/obl" and sentence.tokens[1].lemma == "стечь"
    assert sentence.school().clauses[0].predicate_kinds == ("простое глагольное",)


def test_the_treebanks_head_stays_where_school_has_another():
    sentence = after(SHELF, (4, "indirect-object", 2))
    assert arcs(sentence) == arcs(parsed(SHELF)) and bases(sentence) == ["Книга была"]
    assert sentence.school().words[3].member == "object"
    assert bases(after(SHELF, (4, "predicate", 1))) == ["Книга была на полке"]


def test_words_join_a_predicate_and_leave_it():
    tree = "Брат/N/2/nsubj стал/V/0/root/стать врачом/I/2/xcomp/врач"
    assert bases(after(tree, (3, "indirect-object", 2))) == ["Брат стал"]
    (clause,) = after(tree, (3, "indirect-object", 2), (3, "joined", 2)).school().clauses
    assert (clause.base, clause.predicate_kinds) == ("Брат стал врачом", ("составное именное",))


def test_the_main_and_the_subordinate_clause_change_places():
    tree = "Когда/S/2/mark стемнело/V/0/root/стемнеть ,/./5/punct кот/N/5/nsubj ушёл/V/2/conj/уйти"
    sentence = after(tree, (2, "subordinate", 5))
    assert (
        sentence.school().scheme == "(когда =), [— =]"
        and "придаточное времени" in sentence.school().clauses[0].traits
    )


def test_a_homogeneous_predicate_becomes_a_clause_and_back():
    tree = "Кот/N/2/nsubj поел/V/0/root/поесть и/C/4/cc уснул/V/2/conj/уснуть"
    assert bases(after(tree, (4, "independent", 2))) == ["Кот поел", "уснул"]
    assert bases(after(tree, (4, "independent", 2), (4, "homogeneous", 2))) == ["Кот поел, уснул"]


def test_an_introduction_becomes_a_member_and_a_subject_an_address():
    tree = "Правда/N/4/parataxis ,/./1/punct брат/N/4/nsubj победил/V/0/root/победить"
    words = after(tree, (1, "subject", 4), (3, "address", 4)).school().words
    assert [word.label for word in words[:3]] == ["подлежащее", "", "обращение"]


@pytest.mark.parametrize(
    ("choice", "reason"),
    [
        ((3, "definition", 3), "itself"),
        ((3, "definition", 4), "circle"),
        ((2, "definition", 4), "circle"),
        ((3, "place", 0), "headless"),
        ((3, "subordinate", 2), "unjoined"),
    ],
)
def test_a_choice_that_makes_no_tree_is_refused(choice, reason):
    with pytest.raises(RefusedError) as error:
        after("Кот/N/2/nsubj съел/V/0/root/съесть обед/A/2/obj хозяина/G/3/nmod/хозяин", choice)
    assert error.value.reason == reason


@pytest.mark.parametrize("choice", [(0, "place", 2), (5, "place", 2), (4, "place", -1), (4, "where", 2)])
def test_unknown_words_and_members(choice):
    with pytest.raises(InputError, match="ids of words"):
        after(CAT, choice)


def test_other_readings_are_new_ones_in_school_terms():
    found = other_readings(parsed(CAT), 4, [(2, "obl"), (1, "nmod"), (1, "nmod")])
    assert list(found) == [Choice(4, "definition", 1)]


def test_any_choice_holds_in_a_whole_tree_or_is_refused():
    chance, held = random.Random(1), 0
    for case in suite()[::2]:
        sentence = to_sentence(case.segment, case.dependencies, GIVEN)
        ids = [node.id for node in syntax_of(sentence).words]
        for node in syntax_of(sentence).words[::3]:  # to confirm what stands changes no underline
            same = corrected(sentence, choice_of(node)).school().words
            assert [word.member for word in same] == [word.member for word in sentence.school().words], (
                sentence
            )
        for _ in range(4):
            choice = Choice(chance.choice(ids), chance.choice(MEMBERS), chance.choice([0, *ids]))
            try:
                sentence = corrected(sentence, choice)
            except RefusedError:
                continue
            held += 1
            assert not find_defects([token.head for token in sentence.tokens])
            nodes = syntax_of(read(sostav.dumps(sentence, "conllu"))).nodes
            assert holds(choice, nodes[choice.word], nodes[choice.head]), (sentence, choice)
            assert sentence.phrases().tokens == sentence.tree.tokens
    assert held > len(suite()) / 2
