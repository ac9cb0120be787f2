"""Documents that users already have, and the spaCy component."""

import subprocess
import sys

import pytest

import sostav
from trees import assert_lossless

TEXT = "Старый рыбак чинит сеть.  Он стал\nработать."


@pytest.fixture(scope="module")
def spacy():
    import spacy

    return spacy


def check(sentences, parser):
    assert "".join(token.text for one in sentences for token in one.tokens) == "".join(TEXT.split())
    for sentence in sentences:
        assert_lossless(sentence)
        assert sentence.parser == parser and TEXT[sentence.offset :].startswith(sentence.text)


def test_natasha():
    import natasha

    doc, embedding = natasha.Doc(TEXT), natasha.NewsEmbedding()
    doc.segment(natasha.Segmenter())
    with pytest.raises(sostav.InputError, match="parse_syntax"):
        sostav.convert(doc)
    doc.tag_morph(natasha.NewsMorphTagger(embedding))
    doc.parse_syntax(natasha.NewsSyntaxParser(embedding))
    check(sentences := sostav.convert(doc), "natasha")
    assert sentences[1].tree.find("compound-predicate").text == "стал работать"
    assert sostav.convert(doc.sents[1]) == sentences[1:]


def test_stanza(models):
    import stanza

    options = {"dir": models["stanza"], "tokenize_pretokenized": True, "download_method": None}
    text = "Рыбак чинит сеть .\nОн спит ."
    doc = stanza.Pipeline("ru", processors="tokenize,pos,lemma,depparse", **options)(text)
    sentences = sostav.convert(doc)
    assert [(one.text, one.offset) for one in sentences] == [("Рыбак чинит сеть .", 0), ("Он спит .", 19)]
    assert [token.raw_head for token in sentences[1].tokens] == [word.head for word in doc.sentences[1].words]
    assert sostav.convert(doc.sentences[1]) == sentences[1:]
    with pytest.raises(sostav.InputError, match="depparse"):
        sostav.convert(stanza.Pipeline("ru", processors="tokenize", **options)(text))


def test_spacy_with_its_own_parser(spacy, models):
    nlp = spacy.load(models["spacy"])
    nlp.add_pipe("sostav")
    doc = nlp(TEXT)
    check(sentences := sostav.convert(doc), "spacy")
    assert doc._.sostav == sentences and sostav.convert(next(doc.sents)) == sentences[:1]
    assert nlp("")._.sostav == sostav.convert(nlp(" ")) == []
    with pytest.raises(sostav.InputError, match="no dependency parse"):
        sostav.convert(spacy.blank("ru")(TEXT))
    with pytest.raises(sostav.InputError, match="not str"):
        sostav.convert(TEXT)


def test_extensions_in_the_manner_of_benepar(spacy):
    nlp = spacy.blank("ru")
    nlp.add_pipe("sostav", config={"parser": "natasha", "labels": "penn"})
    saved = spacy.tokens.DocBin(docs=[nlp(TEXT)], store_user_data=True).to_bytes()
    (doc,) = spacy.tokens.DocBin().from_bytes(saved).get_docs(nlp.vocab)
    check(doc._.sostav, "natasha")
    first, second = doc.sents
    assert first._.labels == ("S",) and first._.parent is None and second._.sostav == doc._.sostav[1]
    assert [span.text for span in first._.constituents] == [
        *("Старый рыбак чинит сеть.", "Старый рыбак", "Старый", "рыбак"),
        *("чинит сеть", "чинит", "сеть", "."),
    ]
    assert doc[:2]._.parse_string == "(NP (ADJ Старый) (NOUN рыбак))"
    assert [span.text for span in doc[:2]._.children] == ["Старый", "рыбак"] and doc[1]._.parent == doc[:2]
    assert [token._.part for token in doc[3:7]] == ["object", "endpunct", None, "subject"]
    with pytest.raises(sostav.InputError, match="not a constituent"):
        _ = doc[1:3]._.labels
    assert sum(len(one.tokens) for one in nlp("кот " * 600)._.sostav) == 600
    nlp.add_pipe("sentencizer", first=True)
    with pytest.warns(match="over 500"):
        assert [one.text for one in nlp("кот " * 600 + ". Он спит.")._.sostav] == ["Он спит."]


def test_spacy_finds_the_component_without_an_import(tmp_path):
    script = f"""import spacy
nlp = spacy.blank("ru")
nlp.add_pipe("sostav")
nlp.to_disk({str(tmp_path)!r})
print([doc[0]._.part for doc in spacy.load({str(tmp_path)!r}).pipe(["Кошка спит."] * 2, n_process=2)])"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "['subject', 'subject']\n"
