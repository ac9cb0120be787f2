"""What the spaCy component writes into a document when it runs our parser."""

from xml.etree import ElementTree

import pytest

import sostav

HYPHENS = "Кто-то не пришёл из-за дождя."
TEXT = "\nСтарый рыбак чинит  сеть.\n\nКакая-то кошка спит. "


@pytest.fixture(scope="module")
def spacy():
    import spacy

    return spacy


@pytest.fixture(scope="module")
def nlp(spacy):
    nlp = spacy.blank("ru")
    nlp.add_pipe("sostav", config={"labels": "penn"})
    return nlp


def test_a_hyphenated_word_is_parsed_whole_and_keeps_its_pieces(nlp):
    doc = nlp(HYPHENS)
    assert doc._.sostav == sostav.load()(HYPHENS)
    assert [(token.text, token.dep_, token.head.text) for token in doc] == [
        *[("Кто", "nsubj", "пришёл"), ("-", "punct", "Кто"), ("то", "goeswith", "Кто")],
        *[("не", "advmod", "пришёл"), ("пришёл", "ROOT", "пришёл")],
        *[("из", "case", "дождя"), ("-", "punct", "из"), ("за", "goeswith", "из")],
        *[("дождя", "obl", "пришёл"), (".", "punct", "пришёл")],
    ]
    assert (doc[0].lemma_, doc[0].pos_, doc[8].morph.get("Case")) == ("кто-то", "PRON", ["Gen"])
    assert [token._.part for token in doc[:3]] == ["subject"] * 3
    assert doc[:3]._.parse_string == "(NP (PRON Кто-то))"
    assert [span.text for span in doc[5:9]._.children] == ["из-за", "дождя"]


def test_blanks_get_heads_and_make_no_sentences_of_their_own(nlp):
    doc = nlp(TEXT)
    assert [span.text.strip() for span in doc.sents] == ["Старый рыбак чинит  сеть.", "Какая-то кошка спит."]
    assert [span.root.text for span in doc.sents] == ["чинит", "спит"]
    assert all(doc.has_annotation(name, require_complete=True) for name in ("POS", "LEMMA", "MORPH", "DEP"))
    assert [token.pos_ for token in doc if token.is_space] == ["SPACE"] * 3


@pytest.mark.parametrize("copy_user_data", [False, True])
def test_a_sentence_taken_out_of_its_document_has_its_own_chunks(nlp, copy_user_data):
    first, second = (span.as_doc(copy_user_data=copy_user_data) for span in nlp(TEXT).sents)
    assert [chunk.text for chunk in first.noun_chunks] == ["Старый рыбак", "сеть"]
    assert [chunk.text for chunk in second.noun_chunks] == ["Какая-то кошка"]


@pytest.mark.parametrize("text", ["", " ", "\n\n"])
def test_a_document_with_no_words(nlp, text):
    assert (nlp(text)._.sostav, list(nlp(text).noun_chunks)) == ([], [])


def test_noun_chunks_survive_storage_and_merging(spacy, nlp):
    chunks = ["Старый рыбак", "сеть", "Какая-то кошка"]
    saved = spacy.tokens.DocBin(docs=[nlp(TEXT)], store_user_data=True).to_bytes()
    (doc,) = spacy.tokens.DocBin().from_bytes(saved).get_docs(nlp.vocab)
    assert [(span.text, span.label_) for span in doc.noun_chunks] == [(text, "NP") for text in chunks]
    assert [span.text for span in list(doc.sents)[1].noun_chunks] == chunks[2:]
    doc = spacy.pipeline.merge_noun_chunks(doc)
    assert [(token.text, token._.part, token._.labels) for token in doc if token.text in chunks] == [
        ("Старый рыбак", "subject", ("NP",)),
        ("сеть", "object", ("NP",)),
        ("Какая-то кошка", "subject", ("NP",)),
    ]


@pytest.mark.parametrize(("options", "first"), [({}, "Старый"), ({"collapse_phrases": True}, "Старый рыбак")])
def test_displacy_draws_the_dependencies(spacy, nlp, options, first):
    picture = spacy.displacy.render(nlp("Старый рыбак чинит сеть."), options=options, jupyter=False)
    texts = [text.strip() for text in ElementTree.fromstring(picture).itertext() if text.strip()]
    assert texts[0] == first and {"VERB", "nsubj", "obj"} <= set(texts)


def test_a_sentence_too_long_to_parse_stays_a_sentence(spacy):
    nlp = spacy.blank("ru")
    nlp.add_pipe("sentencizer")
    nlp.add_pipe("sostav")
    with pytest.warns(match="over 500"):
        doc = nlp("Он спит. " + "кот " * 600 + ". Он спит.")
    assert [len(span) for span in doc.sents] == [3, 601, 3] and doc[10]._.part is None
