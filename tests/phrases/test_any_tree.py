"""What holds of the phrase structure of every sentence."""

import pickle

import pytest
from nltk import Tree

import sostav
from phrase_coverage import CLAUSES, INFINITIVES, LEAST, NOUNS, coverage, gold_sentences
from sostav.formats.branches import Branch, branches
from sostav.phrases.labels import CATEGORIES, FUNCTIONS
from trees import converted, extreme_sentences, random_sentence


def assert_well_formed(sentence):
    root = sentence.phrases()
    assert root.tokens == sentence.tokens
    assert root.label in ("S", "SBARQ", "FRAG")
    for phrase in root.walk():
        assert phrase.label in CATEGORIES and phrase.function in ("", *FUNCTIONS)
        assert phrase.head in phrase.tokens
        assert phrase.label != "VP" or phrase.head.upos in ("VERB", "AUX")
    assert_continuous(sentence)


def assert_continuous(sentence):
    words, stack = [], [branches(sentence, "penn-functions", continuous=True)]
    while stack:
        item = stack.pop()
        if isinstance(item, Branch):
            assert item.first <= item.head <= item.last
            stack += reversed(item.children)
        else:
            words.append(item)
    assert tuple(words) == sentence.tokens


def assert_nouns_apart(sentence):
    for maximal in (False, True):
        found = sentence.noun_phrases(maximal=maximal)
        ids = [token.id for phrase in found for token in phrase.tokens]
        assert ids == sorted(set(ids))
        for phrase in found:
            assert phrase.head in phrase.tokens and phrase.normal_form
            assert sentence.text[phrase.start : phrase.end] == phrase.text


@pytest.mark.parametrize("start", range(0, 2000, 500))
def test_any_tree_keeps_every_token_once(start):
    for seed in range(start, start + 500):
        sentence = random_sentence(seed)
        assert_well_formed(sentence)
        assert_nouns_apart(sentence)


def test_a_function_word_is_never_taken_for_a_question_word():
    assert_well_formed(
        converted("как дом то", "как|как|VERB|_|2|cop дом|дом|NOUN|_|0|root то|то|VERB|_|2|cop")
    )


def test_the_deepest_trees_need_no_recursion():
    for sentence in extreme_sentences():
        root = sentence.phrases()
        assert pickle.loads(pickle.dumps(root)).tokens == sentence.tokens
        assert_continuous(sentence)
        assert_nouns_apart(sentence)


def test_gold_subtrees_come_out_as_their_phrases(data):
    sentences = list(gold_sentences("ud/eval/*.conllu"))
    found = coverage(sentences)
    for kind in (NOUNS, INFINITIVES, CLAUSES):
        share, total = found[kind]
        assert share >= LEAST and total > 200, kind
    for sentence in sentences:
        assert_well_formed(sentence)


FRONTED = converted(
    "Эту книгу я прочитал.",
    "Эту|этот|DET|Acc|2|det книгу|книга|NOUN|Acc|4|obj я|я|PRON|Nom|4|nsubj прочитал|прочитать|VERB|Fin|0|root"
    " .|.|PUNCT|_|4|punct",
)


def test_free_word_order_is_discontinuous_only_where_the_format_allows():
    assert sostav.dumps(FRONTED, "discbracket", labels="penn") == (
        "(S (VP (NP (DET 0=Эту) (NOUN 1=книгу)) (VERB 3=прочитал)) (NP (PRON 2=я)) (PUNCT 4=.))\n"
    )
    ptb = "(S (NP (DET Эту) (NOUN книгу)) (NP-SBJ (PRON я)) (VP (VERB прочитал)) (PUNCT .))\n"
    assert sostav.dumps(FRONTED, "ptb", labels="penn-functions") == ptb
    assert FRONTED.to_nltk(labels="penn") == Tree.fromstring(ptb.replace("-SBJ", ""))


def test_a_phrase_is_a_value_that_knows_its_relatives():
    root = FRONTED.phrases()
    verb_phrase, subject, mark = root
    assert (verb_phrase.text, subject.function, mark) == ("Эту книгу прочитал", "SBJ", FRONTED.tokens[-1])
    assert root.find("NP") == root.find(function="SBJ") == FRONTED.phrases().children[1]
    assert [phrase.parent for phrase in root.find_all("NP")] == [verb_phrase, root]
    assert root.parent is None and root.find("PP") is None
    assert len({*root.walk(), *FRONTED.phrases().walk()}) == 4
    assert repr(subject) == "<Phrase NP 'я'>"


@pytest.mark.parametrize(
    ("query", "advice"),
    [
        ({"label": "np"}, "the categories are S, "),
        ({"label": "NP-SBJ"}, "write 'NP', function='SBJ'"),
        ({"label": "subject"}, "sentence.tree"),
        ({"function": "SUBJ"}, "the tags are SBJ, "),
    ],
)
def test_a_label_that_no_phrase_can_have_finds_nothing_and_warns(query, advice):
    with pytest.warns(UserWarning, match=advice) as caught:
        assert FRONTED.phrases().find(**query) is None
        assert FRONTED.phrases().find_all(**query) == []
    assert [warning.filename for warning in caught] == [__file__] * 2


def test_a_sentence_of_marks_is_a_fragment():
    assert str(converted("?!", "?|?|PUNCT|_|0|root !|!|PUNCT|_|1|punct").phrases()) == "(FRAG ? !)"
